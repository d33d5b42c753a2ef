#include "optimise/cost/sifted-cost.h"

#include "measure/sums.h"
#include "optimise/cost/least-cost.h"
#include "optimise/search/scored-search.h"
#include "sift/diagram/layout-diagram.h"
#include "solve/diagram/folds.h"

/* Of the time, for the cheapest layout with the conditions set aside. */
#define UNSIFTED_SHARE 0.3

static OwLayout *
find_cheapest_path(const OwLayoutDiagram *diagram, const OwNetwork *network,
                   OwRoadCostFunc road_cost, OwFixedScale *scale)
{
    const OwBranch *branch = diagram->branch;
    g_autofree OwFixed *costs = g_new0(OwFixed, branch->n_variables + 1);
    g_autofree guint8 *values = ow_bytes_new(branch->n_variables, OW_FORWARD);

    for (guint r = 0; r < network->n_roads; r++) {
        guint literal = branch->literal[r];
        OwFixed rise = ow_fixed_from_double(scale, road_cost(&network->roads[r], OW_BACKWARD)) -
                       ow_fixed_from_double(scale, road_cost(&network->roads[r], OW_FORWARD));

        if (literal != OW_NONE)
            costs[ow_literal_variable(literal)] += ow_literal_is_flipped(literal) ? -rise : rise;
    }
    ow_diagram_find_cheapest_exactly(diagram->diagram, costs, values);
    return ow_branch_expand(branch, values);
}

static OwRankedLayout
find_cheapest_in_diagrams(const GPtrArray *diagrams, const OwNetwork *network,
                          OwRoadCostFunc road_cost)
{
    OwRankedLayout best = {.value = INFINITY};
    double total = 0;

    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
        total += fabs(road_cost(road, OW_FORWARD)) + fabs(road_cost(road, OW_BACKWARD));

    OwFixedScale scale = ow_fixed_scale_for(total);

    for (guint i = 0; i < diagrams->len; i++) {
        g_autoptr(OwLayout) layout =
            find_cheapest_path(diagrams->pdata[i], network, road_cost, &scale);
        double value = ow_layout_add_up(layout, network, road_cost);

        if (value < best.value) {
            best.value = value;
            OW_SWAP(OwLayout *, best.layout, layout);
        }
    }
    best.is_proven = scale.is_exact;
    return best;
}

/* The cheapest of some layouts that include the set. The caller unrefs its layout, which is NULL if
 * the diagrams are empty or the work is cancelled. */
static OwRankedLayout
find_ideal(const OwSearch *search)
{
    OwSearchOptions options = *search->options;

    if (search->diagrams)
        return find_cheapest_in_diagrams(search->diagrams, search->problem->network,
                                         ow_measure_get_row(options.measure)->road_cost);

    g_autoptr(OwRanking) ranking = ow_ranking_new(1);

    options.seconds *= UNSIFTED_SHARE;
    ow_find_least_cost(search->problem, &options, ranking, search->progress);

    g_autoptr(GArray) found = ow_ranking_dup_layouts(ranking);
    OwRankedLayout ideal = {0};

    if (found->len > 0) {
        ideal = g_array_index(found, OwRankedLayout, 0);
        ow_layout_ref(ideal.layout);
    }
    return ideal;
}

OwVerdict
ow_find_least_cost_in(OwSearch *search)
{
    OwRankedLayout ideal = find_ideal(search);
    g_autoptr(OwLayout) near = ideal.layout;
    OwVerdict verdict = ow_search_judge(search, near);

    if (verdict.kind != OW_VERDICT_MET)
        return verdict;
    if (near && ideal.is_proven && ow_layout_equal(verdict.layout, near)) {
        ow_ranking_offer(search->ranking, &ideal);
        return verdict;
    }

    g_autoptr(OwScorer) scorer = ow_scorer_new(search->problem->network, FALSE);
    OwScoredSearch scored = {.search = *search, .scorer = scorer, .bound = -INFINITY};

    if (near && ideal.is_proven)
        ow_scored_search_raise_bound(&scored, ideal.value);
    ow_scored_search_offer_start(&scored, verdict.layout);
    ow_scored_search_run(&scored, NULL);
    return verdict;
}

OwLayout *
ow_search_find_cheapest(const OwSearch *search, OwMeasure measure, double seconds)
{
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);
    OwSearchOptions options = {measure, seconds, 0, search->options->budget};
    OwSearch inner = *search;

    inner.options = &options;
    inner.ranking = ranking;
    inner.is_met_good = FALSE;
    inner.timed = ow_progress_within(search->progress, seconds);
    if (search->set) {
        OwVerdict verdict = ow_find_least_cost_in(&inner);

        ow_verdict_clear(&verdict);
    } else {
        ow_find_least_cost(search->problem, &options, ranking, search->progress);
    }
    return ow_ranking_dup_leader(ranking);
}
