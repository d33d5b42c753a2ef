/* A number of metres that is typed on the canvas, and shown beside the pointer. */
#pragma once

#include "app/canvas/tool.h"

typedef struct {
    char text[10];
} OwTypedLength;

/* Returns whether the key was one that writes or erases. */
gboolean ow_typed_length_take_key(OwTypedLength *typed, guint key);

/* Whether the key is Enter, and something has been typed. */
gboolean ow_typed_length_is_entered(const OwTypedLength *typed, guint key);

/* 0 unless it is a positive number. */
double ow_typed_length_get(const OwTypedLength *typed);

/* Shows what has been typed, or else @metres; and under that a @note, if there is one. */
void ow_typed_length_draw(const OwTypedLength *typed, double metres, const char *note,
                          OwPoint pixel, const OwStyle *style);
