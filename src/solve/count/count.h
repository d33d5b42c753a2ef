/* How many layouts there are: exactly, or else by estimate. */
#pragma once

#include "solve/diagram/index.h"

typedef struct {
    OwInteger number;
    gboolean is_exact;
    double spread; /* of an estimate: its standard error as a share of it */
} OwCount;

/* A count that is exactly @number. The caller clears it, like every OwCount returned by value. */
static inline OwCount
ow_count_exact(gulong number)
{
    return (OwCount){ow_integer(number), TRUE, 0};
}

static inline void
ow_count_clear(OwCount *count)
{
    ow_integer_clear(&count->number);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwCount, ow_count_clear)

typedef enum {
    OW_COUNT_EXACTLY_OR_ESTIMATE,
    OW_COUNT_EXACTLY, /* or give up: then the number is 0 */
    OW_COUNT_QUICKLY, /* estimate every part that is not small */
} OwCountEffort;

/* Counts each part by partitions, or else by a diagram, or else as @effort says. Uses at most about
 * @budget bytes at a time, and keeps no diagram. The caller clears the count, which means nothing
 * if cancelled. */
OwCount ow_count_layouts(const OwLayoutOrder *order, OwCountEffort effort, gsize budget,
                         OwProgress *progress);
