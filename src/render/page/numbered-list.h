/* The list that says what the numbers on a map stand for, set in columns. All in pixels. */
#pragma once

#include "render/map/symbols.h"

typedef struct {
    const GPtrArray *texts; /* borrowed; text i bears the number i + 1, and a NULL is left out */
    double width, size;
    guint n_columns;
    double height;
} OwNumberedList;

/* Sets @texts in few columns if they are few, and otherwise in more, and smaller, until they are at
 * most as high as @room. If they cannot be, the result is higher. */
OwNumberedList ow_numbered_list_fit(const GPtrArray *texts, const OwStyle *style, OwPoint room);

/* @at is its top left corner. */
void ow_numbered_list_draw(const OwNumberedList *list, const OwStyle *style, OwPoint at);
