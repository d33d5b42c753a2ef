/* The measures of an evacuation: the mean and the longest distance, along the layout's directions,
 * from the nearest starting point to each other place, or from each other place to its nearest
 * exit. Here both kinds of marked place are terminals.
 *
 * Under the rules "all" and "some" every terminal counts, even one that traffic can pass through.
 * Under "one" only the best does, and the rest are places like any other. In a feasible layout that
 * is the only source or sink, since no other is connected with every place. */
#pragma once

#include "measure/scorer.h"

/* Whether the goal is an evacuation and some place is marked. Linear. */
gboolean ow_network_has_terminals(const OwNetwork *network);

/* Sets both, to 0 if there is no other place; see OwMeasureRow. One shortest-path search, or one
 * for each terminal if the rule is "one" and the layout has not singled one out. */
void ow_score_evacuation(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                         OwProgress *progress);

/* The guint nodes that count as terminals in @layout, for the caller to unref. Under the rule "one"
 * that is the first which no road leads into (out of, for exits), or all if there is none such. */
GArray *ow_scorer_find_terminals(const OwScorer *scorer, const OwLayout *layout);

/* Gives each node's distance from the nearest of @terminals, or to it if they are exits; INFINITY
 * if there is no way. The caller frees it. O(n + m log m). */
double *ow_scorer_find_distances(const OwScorer *scorer, const OwLayout *layout,
                                 const guint *terminals, guint n_terminals);

/* Whether @layout lets one follow @arc away from the terminals: with the traffic from starting
 * points, and against it from exits. */
static inline gboolean
ow_scorer_leads_outwards(const OwScorer *scorer, const OwLayout *layout, guint arc)
{
    gboolean has_exits = scorer->network->properties.goal.sinks != FALSE;

    return ow_arc_is_usable(layout->way, ow_arc_reverse_if(arc, has_exits));
}
