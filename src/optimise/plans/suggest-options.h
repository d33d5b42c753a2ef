/* What a search for plans is asked for. */
#pragma once

#include "measure/measure.h"

enum { OW_DEFAULT_CHANGES = 10, OW_MOST_CHANGES = 100 };

typedef struct {
    OwMeasure measure;  /* OW_MEASURE_SHORTCUTS or OW_MEASURE_TOTAL_TIME */
    guint most_changes; /* up to OW_MOST_CHANGES */
    gboolean allows_one_way, allows_filters;
    double most_detour; /* by which the local trip may grow: 0.25 for a quarter, or INFINITY */
    double seconds;
    guint32 seed; /* a search also follows the clock, so runs may still differ */
} OwSuggestOptions;
