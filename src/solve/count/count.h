/* How many layouts there are: exactly, or else by estimate. */
#pragma once

#include "solve/diagram/index.h"

/* The truth lies from @low to @high at least 99 times in 100, and so does @number, always. */
typedef struct {
    OwInteger number, low, high;
    gboolean is_exact; /* then the three are equal */
} OwCount;

/* Counts that are exactly @number. The caller clears them, like every OwCount returned by value. */
OwCount ow_count_exact(gulong number);
OwCount ow_count_from_integer(mpz_srcptr number);

OwCount ow_count_copy(const OwCount *count);
void ow_count_clear(OwCount *count);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwCount, ow_count_clear)

/* How many of the number's leading digits are worth showing, up to 3. It is 0 if the interval spans
 * more than a factor of 10: then show only its ends. */
guint ow_count_get_known_digits(const OwCount *count);

/* The whole percentage of the number, rounded to its known digits, that covers the interval on both
 * sides. There must be a known digit. */
guint ow_count_get_margin(const OwCount *count);

/* Sets @low and @high to the powers of ten next outside the interval. */
void ow_count_get_powers(const OwCount *count, guint *low, guint *high);

/* A copy whose number is rounded to @n_digits digits, and whose ends are rounded outwards. */
OwCount ow_count_round(const OwCount *count, guint n_digits);

typedef enum {
    OW_COUNT_EXACTLY_OR_ESTIMATE,
    OW_COUNT_EXACTLY, /* or give up: then the number is 0 */
    OW_COUNT_QUICKLY, /* estimate every part that is not small */
} OwCountEffort;

/* Counts each part by partitions, by a tally or by a diagram, or else as @effort says. Uses at most
 * about @budget bytes at a time, and keeps no diagram. The caller clears the count, which means
 * nothing if cancelled. */
OwCount ow_count_layouts(const OwLayoutOrder *order, OwCountEffort effort, gsize budget,
                         OwProgress *progress);
