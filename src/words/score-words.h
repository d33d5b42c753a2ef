/* The values of measures, for people. */
#pragma once

#include "measure/measure.h"

/* To the metre, as good layouts differ by little: "3,419 m"; or "No way". The caller frees it. */
char *ow_format_trip(double metres);

/* To the second: "45 s", "3 min 20 s"; from an hour on, to the minute. The caller frees it. */
char *ow_format_time(double seconds);

/* A value in the unit of its measure, or a dash for NAN. The caller frees it. */
char *ow_format_measure(OwMeasure measure, double value);

/* The same for any measure of @network, which alone knows the unit of its total time. */
char *ow_format_value(const OwNetwork *network, OwMeasure measure, double value);

/* Whether two total times from a scorer are closer than it can tell apart. */
gboolean ow_are_same_total_time(double a, double b);

/* How far @value is from @today's, with a sign and so many @decimals: "+12.4 m", "−16", for a total
 * time "−1.4%"; or "as today". A change too small for the decimals gets more. Where either is not
 * finite, the value itself. The caller frees it. */
char *ow_format_change(OwMeasure measure, double value, double today, int decimals);

/* The fewest decimals at which the changes of unequal @values read differently. Quadratic. */
int ow_count_telling_decimals(const double *values, guint n_values, double today);

/* The same for the changes of any @measure, some of which are in per cent. */
int ow_count_change_decimals(OwMeasure measure, const double *values, guint n_values, double today);

/* What the trips of a drawn site assume about the way outside it, for the caller to free. NULL if
 * none goes there. Linear. */
char *ow_describe_outside_trips(const OwNetwork *network);

/* Lends the translated sentence that goes with a sampled score. */
const char *ow_get_sample_note(void);
