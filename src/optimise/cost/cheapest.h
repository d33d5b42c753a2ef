/* The cheapest layout under any goal. Each part takes the first method that applies: Fujishige and
 * Tomizawa's without streets or turns, a diagram where one fits, and otherwise a search. */
#pragma once

#include "solve/reduce/problem.h"

typedef struct {
    const double *costs;         /* of each road, backward */
    const double *forward_costs; /* NULL if they are all 0 */
    gsize budget;
    double seconds;    /* for searching, should it come to that */
    OwProgress *timed; /* within the progress, with a deadline for the exact methods too; or NULL */
    guint32 seed;
} OwPrices;

/* A new layout, for the caller to unref, and in @is_proven whether none is cheaper. That takes
 * costs that fit one exact scale; see fixed.h. The problem must be feasible. At the deadline, or if
 * the work is cancelled during the search, the best so far is returned; if it is cancelled before,
 * NULL. See reorient.h and diagram.h for the cost. */
OwLayout *ow_find_cheapest(const OwProblem *problem, const OwPrices *prices, gboolean *is_proven,
                           OwProgress *progress);
