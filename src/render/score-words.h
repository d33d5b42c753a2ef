/* The values of measures, for people. */
#pragma once

#include "measure/measure.h"

/* To the metre, as good layouts differ by little: "3,419 m"; or "No way". The caller frees it. */
char *ow_format_trip(double metres);

/* To the second: "45 s", "3 min 20 s"; from an hour on, to the minute. The caller frees it. */
char *ow_format_time(double seconds);

/* A value in the unit of its measure, or a dash for NAN. The caller frees it. */
char *ow_format_measure(OwMeasure measure, double value);

/* Lends the translated sentence that goes with a sampled score. */
const char *ow_get_sample_note(void);
