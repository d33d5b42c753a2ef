#include "optimise/congestion/congestion-search.h"

#include "optimise/congestion/congestion-descent.h"
#include "optimise/congestion/congestion-proof.h"
#include "optimise/search/time-limit.h"

/* Shares of the time that is left: the most for descents before a proof, and for the proof. */
#define DESCENT_SHARE 0.2
#define PROOF_SHARE 0.6

/* With nothing else left to try, a proof is begun that may take this many times too long. */
#define LONG_SHOT 2.0

/* In microseconds. */
static double
get_time_left(const OwPlanSearch *search)
{
    return (double)MAX(search->deadline - g_get_monotonic_time(), 0);
}

/* Proves one size after another while the next is likely to fit into the time. Each proof follows
 * descents for as long as it is expected to take, so that larger plans come early, and so that it
 * can rule most plans out at a loose gap. Descents get what time is left. */
static void
descend_and_prove(const OwCongestionSearch *congestion, OwCongestionDescent *descent, double pace)
{
    const OwPlanSearch *search = congestion->search;

    for (guint size = 1; size <= search->options->most_changes; size++) {
        double n_plans = ow_count_plans(search->space, size);
        double span = fmin(n_plans * pace, DESCENT_SHARE * get_time_left(search));

        ow_congestion_descent_run(descent, g_get_monotonic_time() + (gint64)span);
        if (size == 1)
            pace = ow_congestion_descent_get_pace(descent);
        if (n_plans * pace > PROOF_SHARE * get_time_left(search))
            ow_congestion_descent_run(descent, search->deadline);

        gint64 began = g_get_monotonic_time();
        if (n_plans * pace > LONG_SHOT * get_time_left(search) ||
            !ow_try_all_plans(congestion, size))
            return;
        ow_plan_list_prove(search->list, size);
        pace = (double)(g_get_monotonic_time() - began) / MAX(n_plans, 1);
    }
}

void
ow_cut_congestion(const OwPlanSearch *search)
{
    const OwPlanSpace *space = search->space;
    OwProgress unwatched = ow_progress_unwatched(search->progress);
    gint64 began = g_get_monotonic_time();
    g_autoptr(OwEquilibrium) start = ow_equilibrium_new(space->network);

    if (!ow_equilibrium_solve(start, space->start, OW_FINE_GAP, &unwatched))
        return;

    OwTrafficTotals totals = ow_equilibrium_get_totals(start);
    double pace = (double)(g_get_monotonic_time() - began);

    ow_plan_list_offer(search->list, &(OwPlan){.layout = space->start,
                                               .value = totals.total_time,
                                               .local_trip = search->start_trip,
                                               .error = totals.error});
    ow_plan_list_prove(search->list, 0);

    g_autoptr(OwTimeLimit) limit = ow_time_limit_new(search->deadline, search->progress);
    g_autoptr(OwCongestionMoves) moves = ow_congestion_moves_new();
    OwCongestionSearch congestion = {search, start, ow_time_limit_get_progress(limit), moves};
    g_autoptr(OwCongestionDescent) descent = ow_congestion_descent_new(&congestion);

    if (descent)
        descend_and_prove(&congestion, descent, pace);
}
