/* The values of measures, for people. */
#pragma once

#include "measure/measure.h"

/* To the metre, since good layouts differ by little: "3,419 m"; or "No way". */
char *ow_format_trip(double metres);

/* A dash if the measure does not apply. */
char *ow_format_measure(OwMeasure measure, double value);

const char *ow_get_sample_note(void);
