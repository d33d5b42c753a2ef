#include "optimise/congestion/congestion-search.h"

#include "optimise/congestion/congestion-descent.h"
#include "optimise/congestion/congestion-proof.h"

/* Shares of the time that is left: the most for descents before a proof, and for the proof. */
#define DESCENT_SHARE 0.2
#define PROOF_SHARE 0.6

/* With nothing else left to try, a proof is begun that may take this many times too long. */
#define LONG_SHOT 2.0

/* Proves one size after another while the next is likely to fit into the time. Each proof follows
 * descents for as long as it is expected to take, so that larger plans come early, and so that it
 * can rule most plans out at a loose gap. Descents get what time is left. */
static void
descend_and_prove(const OwCongestionSearch *congestion, OwCongestionDescent *descent, double pace)
{
    const OwPlanSearch *search = congestion->search;

    for (guint size = 1; size <= search->options->most_changes; size++) {
        double n_plans = ow_count_plans(search->space, size);
        double span =
            fmin(n_plans * pace, DESCENT_SHARE * ow_progress_get_seconds_left(&search->timed));

        ow_congestion_descent_run(descent, span);
        if (size == 1)
            pace = ow_congestion_descent_get_pace(descent);
        if (n_plans * pace > PROOF_SHARE * ow_progress_get_seconds_left(&search->timed))
            ow_congestion_descent_run(descent, INFINITY);

        OwProgress watch = ow_progress_within(NULL, INFINITY);
        if (n_plans * pace > LONG_SHOT * ow_progress_get_seconds_left(&search->timed) ||
            !ow_try_all_plans(congestion, size))
            return;
        ow_plan_list_prove(search->list, size);
        pace = ow_progress_get_seconds_spent(&watch) / MAX(n_plans, 1);
    }
}

void
ow_cut_congestion(const OwPlanSearch *search)
{
    const OwPlanSpace *space = search->space;
    OwProgress unwatched = ow_progress_unwatched(search->progress);
    OwProgress watch = ow_progress_within(NULL, INFINITY);
    g_autoptr(OwEquilibrium) start = ow_equilibrium_new(space->network);

    if (!ow_equilibrium_solve(start, space->start, OW_FINE_GAP, &unwatched))
        return;

    g_autoptr(OwPlan) plan = ow_plan_new(space->start, NULL, 0);
    OwTrafficTotals totals = ow_equilibrium_get_totals(start);
    double pace = ow_progress_get_seconds_spent(&watch);

    ow_plan_list_offer(search->list, &(OwScoredPlan){.plan = plan,
                                                     .score = ow_make_plan_score(
                                                         search->options->measure,
                                                         totals.total_time, search->start_trip),
                                                     .error = totals.error});
    ow_plan_list_prove(search->list, 0);

    g_autoptr(OwCongestionMoves) moves = ow_congestion_moves_new();
    OwCongestionSearch congestion = {search, start, moves};
    g_autoptr(OwCongestionDescent) descent = ow_congestion_descent_new(&congestion);

    if (descent)
        descend_and_prove(&congestion, descent, pace);
}
