/* The cheapest layout under any goal. Each part takes the first method that applies: Fujishige and
 * Tomizawa's without streets, a diagram where one fits, and otherwise a search. */
#pragma once

#include "solve/reduce/problem.h"

typedef struct {
    const double *costs; /* for each road, what backward costs more than forward */
    gsize budget;
    double seconds; /* for searching, should it come to that */
    guint32 seed;
} OwPrices;

/* A new layout, for the caller to unref, and in @is_proven whether none is cheaper. The problem
 * must be feasible. If the work is cancelled during the search, the best so far is returned; if
 * before, NULL. See reorient.h and diagram.h for the cost. */
OwLayout *ow_find_cheapest(const OwProblem *problem, const OwPrices *prices, gboolean *is_proven,
                           OwProgress *progress);
