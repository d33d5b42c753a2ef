#include "optimise/best.h"

#include "graph/radius.h"
#include "model/bans.h"
#include "optimise/search/area-search.h"
#include "optimise/time/least-time.h"
#include "optimise/trips/forest.h"
#include "optimise/trips/short-trips.h"
#include "solve/reduce/problem-private.h"

/* Shares of the time. */
#define START_SHARE 0.2 /* for the fewest reversals, which start a search of the area */
#define TRIPS_SHARE 0.3 /* for short trips, where they start a search by total time */

enum { DIFFERENT_SHARE = 10 };

/* The small-radius construction, bent as little as may be to keep the streets and bans. */
static OwLayout *
construct_small_radius(const OwProblem *problem, const OwScorer *scorer, OwProgress *progress)
{
    g_autoptr(OwLayout) layout = ow_layout_new(problem->network);
    g_autofree guint8 *ways = ow_routing_dup_ways(scorer->routing, layout);

    if (!ow_orient_for_radius(scorer->routing->unbanned, ways, progress))
        return NULL;
    memcpy(layout->way, ways, layout->n_roads);
    return ow_problem_find_layout_near(problem, layout, progress);
}

/* The best of the forests, of which the rule "one" has one for each terminal. NULL if cancelled. */
static OwLayout *
construct_forest(const OwProblem *problem, const OwScorer *scorer, OwMeasure measure,
                 OwProgress *progress)
{
    g_autoptr(OwLayout) best = NULL;
    double least = INFINITY;

    for (guint i = 0; i < problem->n_reductions; i++) {
        g_autoptr(OwReduction) reduction = ow_problem_dup_reduction(problem, i);
        g_autoptr(OwLayout) layout = ow_direct_along_forest(scorer, reduction->settled);
        double value = ow_scorer_score_by(scorer, layout, measure, progress).values[measure];

        if (ow_progress_is_cancelled(progress))
            return NULL;
        if (value < least) {
            least = value;
            OW_SWAP(OwLayout *, best, layout);
        }
    }
    return g_steal_pointer(&best);
}

static OwLayout *
find_start(const OwProblem *problem, const OwScorer *scorer, const OwSearchOptions *options,
           OwSearchMethod method, OwProgress *progress)
{
    if (ow_measure_get_row(options->measure)->is_of_area)
        return ow_find_fewest_reversals(problem, START_SHARE * options->seconds, options->budget,
                                        progress);
    if (method == OW_SEARCH_BY_DISTANCE_TABLE)
        return construct_small_radius(problem, scorer, progress);
    if (method == OW_SEARCH_BY_FOREST)
        return construct_forest(problem, scorer, options->measure, progress);
    return ow_problem_find_layout(problem, progress);
}

static void
search_by_scorer(const OwSearch *search, OwSearchMethod method)
{
    g_autoptr(OwScorer) scorer = ow_scorer_new(search->problem->network, FALSE);
    g_autoptr(OwLayout) start =
        find_start(search->problem, scorer, search->options, method, search->progress);
    OwScoredSearch self = {.search = *search, .scorer = scorer, .bound = -INFINITY};

    if (!start)
        return;
    ow_scored_search_offer_start(&self, start);
    if (method == OW_SEARCH_BY_DISTANCE_TABLE)
        ow_search_short_trips(&self);
    else if (ow_measure_get_row(search->options->measure)->is_of_area)
        ow_search_area(&self);
    else
        ow_scored_search_run(&self, NULL);
}

/* Annealing for short trips makes a thousand moves in the time of one equilibrium, and short trips
 * are half the battle. */
static OwLayout *
find_short_trips(OwSearch *search)
{
    OwSearchOptions options = *search->options;
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);

    options.measure = OW_MEASURE_MEAN_TRIP;
    options.seconds *= TRIPS_SHARE;
    if (ow_measure_applies(options.measure, search->problem->network))
        ow_find_best(search->problem, &options, ranking, &search->timed);
    return ow_ranking_dup_leader(ranking);
}

void
ow_find_best_with(const OwProblem *problem, const OwSearchOptions *options, OwSearchMethod method,
                  OwRanking *ranking, OwProgress *progress)
{
    g_return_if_fail(problem && !problem->obstacle && ranking);
    g_return_if_fail(options && options->seconds >= 0);
    g_return_if_fail(ow_measure_applies(options->measure, problem->network));

    const OwMeasureRow *row = ow_measure_get_row(options->measure);
    guint n_open = ow_network_count_open(problem->network), n_directed = 0;
    OwSearch search = {.problem = problem,
                       .options = options,
                       .ranking = ranking,
                       .progress = progress,
                       .timed = ow_progress_within(progress, options->seconds)};

    g_return_if_fail(method == row->search || method == OW_SEARCH_BY_SCORER);

    for (guint r = 0; r < problem->network->n_roads; r++)
        n_directed += ow_network_directs(problem->network, r);
    ow_ranking_set_distance(ranking, n_open / DIFFERENT_SHARE + (n_open > 4), n_open,
                            row->mirrors_alike && n_open == n_directed &&
                                !ow_network_has_bans(problem->network));
    if (method == OW_SEARCH_BY_ROAD_COST)
        ow_find_least_cost(problem, options, ranking, progress);
    else if (method == OW_SEARCH_BY_TRAFFIC &&
             problem->network->properties.goal.kind != OW_GOAL_ACYCLIC)
        ow_search_least_time(&search, find_short_trips);
    else
        search_by_scorer(&search, method);
}

void
ow_find_best(const OwProblem *problem, const OwSearchOptions *options, OwRanking *ranking,
             OwProgress *progress)
{
    g_return_if_fail(options && options->measure < OW_N_MEASURES);

    ow_find_best_with(problem, options, ow_measure_get_row(options->measure)->search, ranking,
                      progress);
}
