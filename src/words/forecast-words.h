/* A layout's traffic against today's, for people. Texts are translated and plain, and the caller
 * frees them. */
#pragma once

#include "traffic/flow-cache.h"

typedef enum { OW_GAINERS, OW_LOSERS } OwShiftKind;

/* A street, by the block of it whose traffic changes most. */
typedef struct {
    guint road;
    char *name;         /* of that block */
    double today, flow; /* whole vehicles, both ways together */
} OwShift;

/* An OwShift for each of the @most streets that gain or lose most, the greatest first. Where
 * roads have names, one without is left out if it only echoes a greater. The caller
 * unrefs the array, which owns the names. O(n log n). */
GArray *ow_list_shifts(const OwForecast *forecast, OwShiftKind kind, guint most);

/* "+320" or "−85". */
char *ow_format_shift(const OwShift *shift);

/* Lends the heading of such a list. */
const char *ow_get_shift_heading(OwShiftKind kind);

/* A sentence on the total time, which claims no difference that is within the error. */
char *ow_describe_total_time(const OwForecast *forecast);

/* What must be said beside a map of it: that sentence, whether it is illustrative, and any trips
 * without a route. It starts with the layout's @name, unless that is NULL. */
char *ow_caption_forecast(const OwForecast *forecast, const char *name);
