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
typedef struct OwReliefHints OwReliefHints;

/* Borrows all three. The caller frees the result. Linear. */
OwReliefHints *ow_relief_hints_new(const OwPlanSpace *space, const OwOpenings *openings,
                                   const double *overuse);
void ow_relief_hints_free(OwReliefHints *hints);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwReliefHints, ow_relief_hints_free)

/* Works out from @flows what reversals would open up. That costs about as much as a rough
 * equilibrium, so it serves for the layouts near by as well. */
void ow_relief_hints_weigh_openings(OwReliefHints *hints, const OwFlows *flows);

/* For each change of the space, the time that it may well save if added to the layout of @flows; 0
 * if its road is changed there. The caller frees it. Two short searches for each road. */
double *ow_relief_hints_find_promise(OwReliefHints *hints, const OwFlows *flows);

/* Finds the fewest roads to reverse in @plan so that there is a way round for the traffic that
 * @change, which is made there, has turned away. Puts them in @reversals, and returns their number;
 * 0 if it would be above @most. */
guint ow_relief_hints_find_way_round(OwReliefHints *hints, const OwLayout *plan,
                                     OwPlanChange change, OwPlanChange *reversals, guint most);
