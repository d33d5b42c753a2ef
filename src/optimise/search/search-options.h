/* What a search for good layouts is asked for. */
#pragma once

#include "measure/measure.h"

typedef struct {
    OwMeasure measure; /* which must apply to the goal */
    double seconds;    /* for searching; with 0, only what can be constructed */
    guint32 seed;      /* a search also follows the clock, so runs may still differ */
    gsize budget;      /* bytes for a diagram */
} OwSearchOptions;
