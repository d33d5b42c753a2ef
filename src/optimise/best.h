/* The search for good layouts by any measure. */
#pragma once

#include "optimise/cost/least-cost.h"
#include "optimise/search/sifting.h"

#define OW_DEFAULT_SECONDS 10.0

/* Searches by the method in the measure's row, for about the seconds given; constructing the first
 * layout may take longer. The problem must be feasible, and the caller's @ranking empty. Fills it
 * as it goes, so cancelling leaves the best so far there, which may be none. The first layout is
 * marked as proven only if it is, and is no worse than the start; see ow_mean_trip_is_shorter() for
 * a mean trip that is sampled. The ranking also gets the best bound known.
 *
 * A search by a measure of the area starts from the fewest reversals. Among its ties it prefers
 * fewer reversals, and then a shorter local trip. Such a search, and one by trips, ends by dropping
 * the reversals that gain nothing. One by total time does all this but look at the local trip, and
 * takes layouts within the equilibrium's error for ties. The network must then pass
 * ow_equilibrium_check_size().
 *
 * Layouts, proofs and bounds are all of those that meet the network's conditions. The ranking
 * stays empty if none is found. */
void ow_find_best(const OwProblem *problem, const OwSearchOptions *options, OwRanking *ranking,
                  OwProgress *progress);

/* The same, with a verdict that says why if the ranking is empty. The caller clears it. */
OwVerdict ow_find_best_and_judge(const OwProblem *problem, const OwSearchOptions *options,
                                 OwRanking *ranking, OwProgress *progress);

/* The same by a @method of the caller's choice: the row's own, or OW_SEARCH_BY_SCORER. */
void ow_find_best_with(const OwProblem *problem, const OwSearchOptions *options,
                       OwSearchMethod method, OwRanking *ranking, OwProgress *progress);

/* As ow_find_best(), in a @set that is built already. With no condition in force, it may give a
 * mirror image that the set hides. */
OwVerdictKind ow_find_best_in(const OwLayoutSet *set, const OwSearchOptions *options,
                              OwRanking *ranking, OwProgress *progress);

/* The layout of a feasible problem with the fewest reversals, or the fewest found in about these
 * @seconds. The caller unrefs it. NULL if none is found to meet the conditions, or if cancelled. */
OwLayout *ow_find_fewest_reversals(const OwProblem *problem, double seconds, gsize budget,
                                   OwProgress *progress);
