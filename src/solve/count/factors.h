/* A count with its working: the counts of the cores, which multiply. */
#pragma once

#include "solve/count/count.h"

typedef struct {
    GArray *counts; /* OwCount, of each part; under the rule "one", for the first source */
    OwCount total;  /* as from ow_count_layouts() */
} OwFactors;

/* Counts exactly what fits the @budget, and estimates the rest. @problem must have no obstacle. The
 * caller frees the result. NULL if cancelled. */
OwFactors *ow_factors_new(const OwProblem *problem, gsize budget, OwProgress *progress);
void ow_factors_free(OwFactors *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwFactors, ow_factors_free)

/* The product of the cores from @first to before @end, where the largest is number 0. The caller
 * clears it. */
OwCount ow_factors_multiply(const OwFactors *self, guint first, guint end);
