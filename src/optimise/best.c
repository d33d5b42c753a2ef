#include "optimise/best.h"

#include "graph/radius.h"
#include "model/bans.h"
#include "optimise/cost/sifted-cost.h"
#include "optimise/priced-limit.h"
#include "optimise/search/area-search.h"
#include "optimise/time/least-time.h"
#include "optimise/trips/forest.h"
#include "optimise/trips/short-trips.h"
#include "solve/list/layout-order-private.h"

/* Shares of the time. */
#define START_SHARE 0.2  /* for the fewest reversals, which start a search of the area */
#define TRIPS_SHARE 0.3  /* for short trips, where they start a search by total time */
#define PRICED_SHARE 0.7 /* for a limit with a price, where that starts the search */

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
construct(const OwSearch *search, const OwScorer *scorer, OwSearchMethod method)
{
    const OwSearchOptions *options = search->options;

    if (ow_measure_get_row(options->measure)->is_of_area)
        return ow_search_find_cheapest(search, OW_MEASURE_REVERSALS,
                                       START_SHARE * options->seconds);
    if (method == OW_SEARCH_BY_DISTANCE_TABLE)
        return construct_small_radius(search->problem, scorer, search->progress);
    if (method == OW_SEARCH_BY_FOREST)
        return construct_forest(search->problem, scorer, options->measure, search->progress);
    return ow_problem_find_layout(search->problem, search->progress);
}

static OwLayout *
find_start(const OwSearch *search, const OwScorer *scorer, OwSearchMethod method)
{
    g_autoptr(OwLayout) constructed = construct(search, scorer, method);

    if (!constructed || !search->set)
        return g_steal_pointer(&constructed);

    g_auto(OwVerdict) verdict = ow_search_judge(search, constructed);

    return g_steal_pointer(&verdict.layout);
}

static void
search_by_scorer(const OwSearch *search, OwSearchMethod method)
{
    g_autoptr(OwScorer) scorer = ow_scorer_new(search->problem->network, FALSE);
    g_autoptr(OwLayout) start = find_start(search, scorer, method);
    OwScoredSearch self = {.search = *search, .scorer = scorer, .bound = -INFINITY};

    if (!start)
        return;
    ow_scored_search_offer_start(&self, start);
    if (search->is_met_good)
        ow_scored_search_offer_start(&self, (OwLayout *)search->met);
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
    OwSearch inner = *search;

    options.measure = OW_MEASURE_MEAN_TRIP;
    options.seconds *= TRIPS_SHARE;
    inner.options = &options;
    inner.ranking = ranking;
    inner.progress = &search->timed;
    inner.timed = ow_progress_within(&search->timed, options.seconds);
    if (ow_measure_applies(options.measure, search->problem->network))
        search_by_scorer(&inner, OW_SEARCH_BY_DISTANCE_TABLE);
    return ow_ranking_dup_leader(ranking);
}

static void
set_distance(const OwSearch *search)
{
    const OwNetwork *network = search->problem->network;
    guint n_open = ow_network_count_open(network), n_directed = 0;

    for (guint r = 0; r < network->n_roads; r++)
        n_directed += ow_network_directs(network, r);
    ow_ranking_set_distance(search->ranking, n_open / DIFFERENT_SHARE + (n_open > 4), n_open,
                            ow_measure_get_row(search->options->measure)->mirrors_alike &&
                                n_open == n_directed && !ow_network_has_bans(network));
}

static void
search_by(const OwSearch *search, OwSearchMethod method)
{
    if (method == OW_SEARCH_BY_ROAD_COST)
        ow_find_least_cost(search->problem, search->options, search->ranking, search->progress);
    else if (method == OW_SEARCH_BY_TRAFFIC &&
             search->problem->network->properties.goal.kind != OW_GOAL_ACYCLIC)
        ow_search_least_time(search, find_short_trips);
    else
        search_by_scorer(search, method);
}

/* The methods share out the time that sifting and the verdict have left. */
static OwVerdict
search_in_set(OwSearch search, OwSearchMethod method)
{
    OwProgress unwatched = ow_progress_unwatched(search.progress);
    g_autoptr(GPtrArray) diagrams = ow_layout_set_dup_diagrams(search.set, &unwatched);
    OwSearchOptions options = *search.options;

    search.diagrams = diagrams;
    search.options = &options;

    g_autoptr(OwLayout) lead = ow_search_with_priced_limit(
        &search, PRICED_SHARE * ow_progress_get_seconds_left(&search.timed));

    search.met = lead;
    search.is_met_good = lead != NULL;
    options.seconds = ow_progress_get_seconds_left(&search.timed);
    if (method == OW_SEARCH_BY_ROAD_COST)
        return ow_find_least_cost_in(&search);

    g_autoptr(OwLayout) today = ow_layout_new_today(search.problem->network);
    g_autoptr(OwLayout) near = ow_problem_find_layout_near(search.problem, today, &unwatched);
    OwVerdict verdict = ow_search_judge(&search, lead ? lead : near);

    search.met = verdict.layout;
    options.seconds = ow_progress_get_seconds_left(&search.timed);
    if (verdict.kind == OW_VERDICT_MET)
        search_by(&search, method);
    return verdict;
}

/* Builds the @set if it is NULL and there are conditions. */
static OwVerdict
find_best(const OwProblem *problem, const OwLayoutSet *set, const OwSearchOptions *options,
          OwSearchMethod method, OwRanking *ranking, OwProgress *progress)
{
    OwVerdict verdict = {.kind = OW_VERDICT_UNKNOWN};

    g_return_val_if_fail(problem && !problem->obstacle && ranking, verdict);
    g_return_val_if_fail(options && options->seconds >= 0, verdict);
    g_return_val_if_fail(ow_measure_applies(options->measure, problem->network), verdict);

    OwSearch search = {.problem = problem,
                       .options = options,
                       .ranking = ranking,
                       .progress = progress,
                       .timed = ow_progress_within(progress, options->seconds)};

    set_distance(&search);
    if (ow_network_has_conditions(problem->network)) {
        g_autoptr(OwLayoutSet) held =
            set ? ow_layout_set_ref(set)
                : ow_sift_for_search(problem, options->budget, options->seconds, progress);

        search.set = held;
        if (held)
            verdict = search_in_set(search, method);
    } else {
        search_by(&search, method);
    }
    if (verdict.kind != OW_VERDICT_CLASH) {
        g_clear_pointer(&verdict.layout, ow_layout_unref);
        verdict.layout = ow_ranking_dup_leader(ranking);
        verdict.kind = verdict.layout ? OW_VERDICT_MET : OW_VERDICT_UNKNOWN;
    }
    return verdict;
}

void
ow_find_best_with(const OwProblem *problem, const OwSearchOptions *options, OwSearchMethod method,
                  OwRanking *ranking, OwProgress *progress)
{
    g_return_if_fail(method == ow_measure_get_row(options->measure)->search ||
                     method == OW_SEARCH_BY_SCORER);

    OwVerdict verdict = find_best(problem, NULL, options, method, ranking, progress);

    ow_verdict_clear(&verdict);
}

void
ow_find_best(const OwProblem *problem, const OwSearchOptions *options, OwRanking *ranking,
             OwProgress *progress)
{
    ow_find_best_with(problem, options, ow_measure_get_row(options->measure)->search, ranking,
                      progress);
}

OwVerdict
ow_find_best_and_judge(const OwProblem *problem, const OwSearchOptions *options, OwRanking *ranking,
                       OwProgress *progress)
{
    return find_best(problem, NULL, options, ow_measure_get_row(options->measure)->search, ranking,
                     progress);
}

OwVerdictKind
ow_find_best_in(const OwLayoutSet *set, const OwSearchOptions *options, OwRanking *ranking,
                OwProgress *progress)
{
    /* The order may be of another network with the same layouts, but other costs or conditions. */
    const OwProblem *ordered = ow_layout_set_get_order(set)->problem;
    const OwNetwork *network = ow_layout_set_get_network(set);
    g_autoptr(OwProblem) own =
        ordered->network == network ? ow_problem_ref(ordered) : ow_problem_new(network, progress);

    if (!own)
        return OW_VERDICT_UNKNOWN;

    g_auto(OwVerdict) verdict = find_best(
        own, set, options, ow_measure_get_row(options->measure)->search, ranking, progress);

    return verdict.kind;
}

OwLayout *
ow_find_fewest_reversals(const OwProblem *problem, double seconds, gsize budget,
                         OwProgress *progress)
{
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);

    ow_find_best(problem, &(OwSearchOptions){OW_MEASURE_REVERSALS, seconds, 0, budget}, ranking,
                 progress);
    return ow_ranking_dup_leader(ranking);
}
