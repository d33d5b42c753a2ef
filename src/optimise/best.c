#include "optimise/best.h"

#include "base/fixed.h"
#include "graph/radius.h"
#include "optimise/anneal-by-scorer.h"
#include "optimise/anneal.h"
#include "optimise/cheapest.h"
#include "optimise/forest.h"
#include "solve/list/cursor.h"
#include "solve/reduce/problem-private.h"

/* For guessing whether every layout can be measured in the time. */
#define SECONDS_AN_ARC 2.5e-8
enum { MOST_TO_TRY = 2000000, MOST_VARIABLES_TO_TRY = 64, DIFFERENT_SHARE = 10 };

/* However little time is given, a small network gets its proof. */
#define LEAST_SECONDS_FOR_COSTS 0.5

static double *
find_costs(const OwNetwork *network, OwRoadCostFunc road_cost, OwWay direction)
{
    double *costs = g_new0(double, network->n_roads + 1);

    for (guint r = 0; r < network->n_roads; r++)
        costs[r] = road_cost(&network->roads[r], direction);
    return costs;
}

/* Rounds only once, so that a dearer layout never seems the cheaper. */
static double
add_up_costs(const OwLayout *layout, const OwNetwork *network, OwRoadCostFunc road_cost)
{
    g_autofree double *terms = g_new0(double, network->n_roads + 1);

    for (guint r = 0; r < network->n_roads; r++)
        if (ow_way_is_directed(layout->way[r]))
            terms[r] = road_cost(&network->roads[r], layout->way[r]);
    return ow_add_up_exactly(terms, network->n_roads);
}

/* The runners-up are cheapest under tolls on the directions of those before them. A random few
 * roads pay more each round, so that the answers drift away gradually. */
static void
find_cheap(const OwProblem *problem, const OwSearchOptions *options, OwRanking *ranking,
           OwProgress *progress)
{
    const OwNetwork *network = problem->network;
    OwRoadCostFunc road_cost = ow_measure_get_row(options->measure)->road_cost;
    g_autofree double *costs = find_costs(network, road_cost, OW_BACKWARD);
    g_autofree double *forward_costs = find_costs(network, road_cost, OW_FORWARD);
    g_autoptr(GRand) rand = g_rand_new_with_seed(options->seed);
    gint64 deadline = g_get_monotonic_time() + (gint64)(options->seconds * G_USEC_PER_SEC);
    guint n_rounds = 8 * ow_ranking_get_size(ranking) - 7, n_priced = 0;
    OwPrices prices = {.costs = costs,
                       .forward_costs = forward_costs,
                       .budget = options->budget,
                       .seconds = options->seconds / (n_rounds > 1 ? 2 : 1),
                       .seed = options->seed};
    double toll = 0;

    if (options->seconds > 0)
        prices.deadline = MAX(deadline, g_get_monotonic_time() +
                                            (gint64)(LEAST_SECONDS_FOR_COSTS * G_USEC_PER_SEC));
    for (guint r = 0; r < network->n_roads; r++) {
        toll += fabs(costs[r] - forward_costs[r]);
        n_priced += costs[r] != forward_costs[r];
    }
    toll = n_priced > 0 ? toll / n_priced : 1;

    for (guint round = 0; round < n_rounds && (round == 0 || g_get_monotonic_time() < deadline);
         round++) {
        gboolean is_proven;
        g_autoptr(OwLayout) layout = ow_find_cheapest(problem, &prices, &is_proven, progress);

        if (!layout)
            return;
        ow_ranking_offer(ranking,
                         &(OwRankedCandidate){layout, add_up_costs(layout, network, road_cost),
                                              is_proven && round == 0, FALSE, NAN});
        for (guint r = 0; r < network->n_roads; r++)
            if (ow_way_is_directed(layout->way[r]) && g_rand_double(rand) < 0.15)
                costs[r] += layout->way[r] == OW_FORWARD ? -toll : toll;
        prices.seconds = options->seconds / 2 / n_rounds;
    }
}

/* The small-radius construction, bent as little as may be to keep the streets. */
static OwLayout *
construct_small_radius(const OwProblem *problem, const OwScorer *scorer, OwProgress *progress)
{
    g_autoptr(OwLayout) layout = ow_layout_new(problem->network);

    return ow_orient_for_radius(scorer->graph, layout->way, progress)
               ? ow_problem_find_layout_near(problem, layout, progress)
               : NULL;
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
find_start(const OwProblem *problem, const OwScorer *scorer, OwMeasure measure,
           OwSearchMethod method, OwProgress *progress)
{
    if (method == OW_SEARCH_BY_TRIP_TABLE)
        return construct_small_radius(problem, scorer, progress);
    if (method == OW_SEARCH_BY_FOREST)
        return construct_forest(problem, scorer, measure, progress);
    return ow_problem_find_layout(problem, progress);
}

static double
guess_seconds_for_trips(const OwScorer *scorer)
{
    return SECONDS_AN_ARC * (scorer->n_places + 4.0) *
           (scorer->graph->n_edges + scorer->graph->n_nodes);
}

/* From one scoring that @began then and has just ended, doubled to cover listing and ranking. */
static double
guess_seconds_from_clock(gint64 began)
{
    return 2.0 * (g_get_monotonic_time() - began + 1) / G_USEC_PER_SEC;
}

/* Measures every layout, if they are few enough for the time. Returns whether it did. */
static gboolean
try_all(const OwProblem *problem, const OwSearchOptions *options, const OwScorer *scorer,
        double seconds_each, OwRanking *ranking, OwProgress *progress)
{
    guint most = (guint)MIN(options->seconds / seconds_each, MOST_TO_TRY), n = 1, n_tried = 0;

    for (guint i = 0; i < problem->n_reductions; i++) {
        g_autoptr(OwReduction) reduction = ow_problem_dup_reduction(problem, i);

        if (reduction->n_variables >= MIN(most, MOST_VARIABLES_TO_TRY))
            return FALSE;
    }

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);

    for (ow_cursor_start(cursor, OW_NEXT); ow_cursor_step(cursor, OW_NEXT); n++)
        if (n == most || ow_progress_is_cancelled(progress))
            return FALSE;
    do {
        g_autoptr(OwLayout) layout = ow_cursor_dup_layout(cursor);
        OwScore score = ow_scorer_score_by(scorer, layout, options->measure, NULL);

        ow_ranking_offer(ranking, &(OwRankedCandidate){layout, score.values[options->measure],
                                                       FALSE, score.is_sampled, NAN});
    } while (ow_progress_report(progress, (double)++n_tried / n) &&
             ow_cursor_step(cursor, OW_PREVIOUS));
    return n_tried == n;
}

/* The trip table's own figures are rounded, or of another sample. */
static void
measure_candidates(const OwSearchOptions *options, const OwScorer *scorer, OwRanking *ranking)
{
    g_autoptr(GArray) candidates = ow_ranking_dup_candidates(ranking);

    for (guint i = 0; i < candidates->len; i++) {
        OwRankedCandidate *candidate = &g_array_index(candidates, OwRankedCandidate, i);
        OwScore score = ow_scorer_score_by(scorer, candidate->layout, options->measure, NULL);

        candidate->value = score.values[options->measure];
        candidate->is_sampled = score.is_sampled;
    }
    ow_ranking_replace(ranking, candidates);
}

/* A value that no layout beats, raised by a hair for rounding; -INFINITY if none is known. */
static double
find_bound(const OwProblem *problem, const OwScorer *scorer, OwMeasure measure,
           OwProgress *progress)
{
    const OwMeasureRow *row = ow_measure_get_row(measure);
    double bound = INFINITY;

    if (!row->lower_bound)
        return -INFINITY;
    for (guint i = 0; i < problem->n_reductions; i++) {
        g_autoptr(OwReduction) reduction = ow_problem_dup_reduction(problem, i);

        bound = fmin(bound, row->lower_bound(scorer, reduction->settled, measure, progress));
    }
    return bound * (1 + copysign(1e-12, bound));
}

/* Starts from one layout, and then tries them all if there is time, or else anneals. */
static void
find_by_trial(const OwProblem *problem, const OwSearchOptions *options, OwSearchMethod method,
              OwRanking *ranking, OwProgress *progress)
{
    const OwReduction *first = problem->first;
    gboolean has_trip_table = method == OW_SEARCH_BY_TRIP_TABLE;
    gboolean has_one_layout = problem->n_reductions == 1 && first->n_variables == 0;
    OwMeasure measure = options->measure;
    gint64 deadline = g_get_monotonic_time() + (gint64)(options->seconds * G_USEC_PER_SEC);
    g_autoptr(OwScorer) scorer = ow_scorer_new(problem->network, FALSE);
    g_autoptr(OwLayout) start = find_start(problem, scorer, measure, method, progress);

    if (!start)
        return;

    gint64 before_scoring = g_get_monotonic_time();
    OwScore score = ow_scorer_score_by(scorer, start, measure, progress);
    double seconds_each =
        has_trip_table ? guess_seconds_for_trips(scorer) : guess_seconds_from_clock(before_scoring);
    double value = score.values[measure], bound = find_bound(problem, scorer, measure, progress);

    if (ow_progress_is_cancelled(progress))
        return;
    ow_ranking_offer(ranking, &(OwRankedCandidate){start, value, FALSE, score.is_sampled, NAN});
    if (!score.is_sampled && isfinite(bound))
        ow_ranking_raise_bound(ranking, bound * (1 - 2e-12));

    gboolean wants_more = value > bound || ow_ranking_get_size(ranking) > 1;
    gboolean is_exhausted =
        has_one_layout ||
        (wants_more && try_all(problem, options, scorer, seconds_each, ranking, progress));
    if (wants_more && !is_exhausted && options->seconds > 0) {
        if (has_trip_table) {
            ow_anneal(&(OwAnnealing){scorer, first, start, value, measure, bound, deadline,
                                     options->seed},
                      ranking, progress);
            measure_candidates(options, scorer, ranking);
        } else {
            ow_anneal_by_scorer(&(OwScorerAnnealing){scorer, problem, start, measure, bound,
                                                     deadline, options->seed},
                                ranking, progress);
        }
    }

    g_autoptr(GArray) candidates = ow_ranking_dup_candidates(ranking);
    OwRankedCandidate *best = &g_array_index(candidates, OwRankedCandidate, 0);
    best->is_proven =
        has_one_layout || (!best->is_sampled && (is_exhausted || best->value <= bound));
    ow_ranking_replace(ranking, candidates);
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

    g_return_if_fail(method == row->search || method == OW_SEARCH_BY_SCORER);

    for (guint r = 0; r < problem->network->n_roads; r++)
        n_directed += ow_network_directs(problem->network, r);
    ow_ranking_set_distance(ranking, n_open / DIFFERENT_SHARE + (n_open > 4), n_open,
                            row->mirrors_alike && n_open == n_directed);
    if (method == OW_SEARCH_BY_ROAD_COST)
        find_cheap(problem, options, ranking, progress);
    else
        find_by_trial(problem, options, method, ranking, progress);
}

void
ow_find_best(const OwProblem *problem, const OwSearchOptions *options, OwRanking *ranking,
             OwProgress *progress)
{
    g_return_if_fail(options && options->measure < OW_N_MEASURES);

    ow_find_best_with(problem, options, ow_measure_get_row(options->measure)->search, ranking,
                      progress);
}
