/* Which changes are worth an equilibrium, going by the flows as they are.
 *
 * A change stands to gain where a road's delay falls once it has both lanes, where a reversal cuts
 * a long way round, and where drivers use a road more than is good for all, as in Braess's paradox.
 * It stands to lose by the traffic that must go round the block. Hints ignore bans and connectors:
 * they only put changes in order. */
#pragma once

#include "optimise/congestion/reversal-savings.h"
#include "optimise/plans/plan-space.h"
#include "traffic/flows.h"

/* For each arc, the share of its traffic in @flows that would leave it if all drivers chose for the
 * common good. Costs a rough equilibrium. The caller frees it. NULL if cancelled. */
double *ow_find_overuse(const OwFlows *flows, OwProgress *progress);

/* For one thread. */
typedef struct OwCongestionHints OwCongestionHints;

/* Borrows all three. The caller frees the result. Linear. */
OwCongestionHints *ow_congestion_hints_new(const OwPlanSpace *space,
                                           const OwReversalSavings *savings, const double *overuse);
void ow_congestion_hints_free(OwCongestionHints *hints);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwCongestionHints, ow_congestion_hints_free)

/* Works out from @flows what reversals would open up. That costs about as much as a rough
 * equilibrium, so it serves for the layouts near by as well. */
void ow_congestion_hints_weigh_reversals(OwCongestionHints *hints, const OwFlows *flows);

/* For each change of the space, the time that it may well save if added to the layout of @flows; 0
 * if its road is changed there. The caller frees it. Two short searches for each road. */
double *ow_congestion_hints_find_promise(OwCongestionHints *hints, const OwFlows *flows);

/* Finds the fewest roads to reverse in @plan so that there is a way round for the traffic that
 * @change, which is made there, has turned away. Puts them in @reversals, and returns their number;
 * 0 if it would be above @most. */
guint ow_congestion_hints_find_way_round(OwCongestionHints *hints, const OwLayout *plan,
                                         OwRoadWay change, const OwPlanChange **reversals,
                                         guint most);
