#include "optimise/best.h"

#include "graph/radius.h"
#include "optimise/anneal.h"
#include "optimise/cheapest.h"
#include "solve/list/cursor.h"
#include "solve/reduce/problem-private.h"

/* For guessing whether every layout can be measured in the time. */
#define SECONDS_AN_ARC 2.5e-8
enum { MOST_TO_TRY = 2000000, MOST_VARIABLES_TO_TRY = 64, DIFFERENT_SHARE = 10 };

static double *
find_costs(const OwNetwork *network, OwMeasure measure)
{
    double *costs = g_new0(double, network->n_roads + 1);

    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];

        if (measure == OW_MEASURE_REVERSALS)
            costs[r] =
                (ow_road_get_today(road) == OW_FORWARD) - (ow_road_get_today(road) == OW_BACKWARD);
        else if (road->kind == OW_ROAD_ONE_WAY)
            costs[r] = road->cost[OW_BACKWARD] - road->cost[OW_FORWARD];
    }
    return costs;
}

/* The runners-up are cheapest under tolls on the directions of those before them. A random few
 * roads pay more each round, so that the answers drift away gradually. */
static void
find_cheap(const OwProblem *problem, const OwSearchOptions *options, OwRanking *ranking,
           OwProgress *progress)
{
    const OwNetwork *network = problem->network;
    g_autofree double *costs = find_costs(network, options->measure);
    g_autoptr(GRand) rand = g_rand_new_with_seed(options->seed);
    gint64 deadline = g_get_monotonic_time() + (gint64)(options->seconds * G_USEC_PER_SEC);
    guint n_rounds = 8 * ow_ranking_get_size(ranking) - 7, n_priced = 0;
    OwPrices prices = {costs, options->budget, options->seconds / (n_rounds > 1 ? 2 : 1),
                       options->seed};
    double toll = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        toll += fabs(costs[r]);
        n_priced += costs[r] != 0;
    }
    toll = n_priced > 0 ? toll / n_priced : 1;

    for (guint round = 0; round < n_rounds && (round == 0 || g_get_monotonic_time() < deadline);
         round++) {
        gboolean is_proven;
        g_autoptr(OwLayout) layout = ow_find_cheapest(problem, &prices, &is_proven, progress);

        if (!layout)
            return;
        ow_ranking_offer(ranking, &(OwRankedCandidate){
                                      layout, ow_layout_add_up(layout, network, options->measure),
                                      is_proven && round == 0, FALSE});
        for (guint r = 0; r < network->n_roads; r++)
            if (ow_way_is_directed(layout->way[r]) && g_rand_double(rand) < 0.15)
                costs[r] += layout->way[r] == OW_FORWARD ? -toll : toll;
        prices.seconds = options->seconds / 2 / n_rounds;
    }
}

/* The small-radius construction, bent as little as may be to keep the streets. */
static OwLayout *
construct(const OwProblem *problem, const OwScorer *scorer, OwProgress *progress)
{
    g_autoptr(OwLayout) layout = ow_layout_new(problem->network);

    return ow_orient_for_radius(scorer->graph, layout->way, progress)
               ? ow_problem_find_layout_near(problem, layout, progress)
               : NULL;
}

/* Measures every layout, if they are few enough for the time. Returns whether it did. */
static gboolean
try_all(const OwProblem *problem, const OwSearchOptions *options, const OwScorer *scorer,
        OwRanking *ranking, OwProgress *progress)
{
    const OwReduction *reduction = problem->reductions->pdata[0];
    double each = SECONDS_AN_ARC * (scorer->n_places + 4.0) *
                  (scorer->graph->n_edges + scorer->graph->n_nodes);
    guint most = (guint)MIN(options->seconds / each, MOST_TO_TRY), n = 1, n_tried = 0;

    if (reduction->n_variables >= MIN(most, MOST_VARIABLES_TO_TRY))
        return FALSE;

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);

    for (ow_cursor_start(cursor, OW_NEXT); ow_cursor_step(cursor, OW_NEXT); n++)
        if (n == most || ow_progress_is_cancelled(progress))
            return FALSE;
    do {
        g_autoptr(OwLayout) layout = ow_cursor_dup_layout(cursor);
        OwScore score = ow_scorer_score(scorer, layout, NULL);

        ow_ranking_offer(ranking, &(OwRankedCandidate){layout, score.values[options->measure],
                                                       FALSE, score.is_sampled});
    } while (ow_progress_report(progress, (double)++n_tried / n) &&
             ow_cursor_step(cursor, OW_PREVIOUS));
    return n_tried == n;
}

/* The search's own figures are rounded, or of another sample. */
static void
measure_candidates(const OwSearchOptions *options, const OwScorer *scorer, OwRanking *ranking)
{
    g_autoptr(GArray) candidates = ow_ranking_dup_candidates(ranking);

    for (guint i = 0; i < candidates->len; i++) {
        OwRankedCandidate *candidate = &g_array_index(candidates, OwRankedCandidate, i);
        OwScore score = ow_scorer_score(scorer, candidate->layout, NULL);

        candidate->value = score.values[options->measure];
        candidate->is_sampled = score.is_sampled;
    }
    ow_ranking_replace(ranking, candidates);
}

static void
find_short(const OwProblem *problem, const OwSearchOptions *options, OwRanking *ranking,
           OwProgress *progress)
{
    const OwReduction *reduction = problem->reductions->pdata[0];
    gint64 deadline = g_get_monotonic_time() + (gint64)(options->seconds * G_USEC_PER_SEC);
    g_autoptr(OwScorer) scorer = ow_scorer_new(problem->network, FALSE);
    g_autoptr(OwLayout) start = construct(problem, scorer, progress);
    OwScore score = start ? ow_scorer_score(scorer, start, progress) : (OwScore){0};

    /* No layout beats the one in which every choice goes both ways. */
    double bound = ow_scorer_score(scorer, reduction->settled, progress).values[options->measure] *
                   (1 + 1e-12);
    if (ow_progress_is_cancelled(progress))
        return;
    ow_ranking_offer(ranking, &(OwRankedCandidate){start, score.values[options->measure], FALSE,
                                                   score.is_sampled});

    gboolean is_exhausted =
        reduction->n_variables == 0 || try_all(problem, options, scorer, ranking, progress);
    if (!is_exhausted && options->seconds > 0 &&
        (score.values[options->measure] > bound || ow_ranking_get_size(ranking) > 1)) {
        ow_anneal(&(OwAnnealing){scorer, reduction, start, score.values[options->measure],
                                 options->measure, bound, deadline, options->seed},
                  ranking, progress);
        measure_candidates(options, scorer, ranking);
    }

    g_autoptr(GArray) candidates = ow_ranking_dup_candidates(ranking);
    OwRankedCandidate *best = &g_array_index(candidates, OwRankedCandidate, 0);
    best->is_proven = reduction->n_variables == 0 ||
                      (!best->is_sampled && (is_exhausted || best->value <= bound));
    ow_ranking_replace(ranking, candidates);
}

void
ow_find_best(const OwProblem *problem, const OwSearchOptions *options, OwRanking *ranking,
             OwProgress *progress)
{
    g_return_if_fail(!problem->obstacle && ow_measure_applies(options->measure, problem->network));

    gboolean is_of_trips = ow_measure_is_of_trips(options->measure);
    guint n_open = ow_network_count_open(problem->network), n_directed = 0;

    for (guint r = 0; r < problem->network->n_roads; r++)
        n_directed += ow_network_directs(problem->network, r);
    ow_ranking_set_distance(ranking, n_open / DIFFERENT_SHARE + (n_open > 4), n_open,
                            is_of_trips && n_open == n_directed);
    (is_of_trips ? find_short : find_cheap)(problem, options, ranking, progress);
}
