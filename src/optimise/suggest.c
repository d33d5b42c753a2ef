#include "optimise/suggest.h"

#include "optimise/congestion/congestion-search.h"
#include "optimise/shortcuts/shortcut-annealing.h"
#include "optimise/shortcuts/shortcut-proof.h"

/* Each pair of a border and a road of its neighbourhood takes about 25 bytes on each thread. */
enum { MOST_PAIRS = 5000000 };

/* The most of the time that may go by before proofs are given up. */
#define PROOF_SHARE 0.7

/* A proof is expected to take at least so many times as long as the one before. */
#define LEAST_GROWTH 8.0

/* Proofs that are quicker than this, in seconds, say nothing of their growth. */
#define SHORTEST_TIMED 1e-3

OwHindrance
ow_suggest_find_hindrance(const OwNetwork *network, OwMeasure measure)
{
    if (network->properties.goal.kind != OW_GOAL_STRONG)
        return OW_HINDRANCE_GOAL;
    return ow_measure_applies(measure, network) ? OW_HINDRANCE_NONE : OW_HINDRANCE_MEASURE;
}

gboolean
ow_suggest_check_area(const OwNetwork *network, GError **error)
{
    g_return_val_if_fail(network, FALSE);

    g_autoptr(OwArea) area = ow_area_new(network);
    guint64 n_pairs = 0;

    for (guint part = 0; part < area->n_neighbourhoods; part++)
        n_pairs +=
            (guint64)ow_groups_size(&area->borders, part) * ow_groups_size(&area->roads, part);
    if (n_pairs > MOST_PAIRS)
        g_set_error_literal(
            error, OW_ERROR, OW_ERROR_LIMIT,
            _("The area is too large to search for changes. Pick one neighbourhood, "
              "or divide it by marking more main roads."));
    return n_pairs <= MOST_PAIRS;
}

gboolean
ow_suggest_check_size(const OwNetwork *network, OwMeasure measure, GError **error)
{
    return ow_suggest_check_area(network, error) && ow_measure_check_size(measure, network, error);
}

gboolean
ow_suggest_check_start(const OwNetwork *network, const OwLayout *start, OwProgress *progress,
                       GError **error)
{
    g_autoptr(OwConditionChecker) checker =
        ow_network_has_conditions(network) ? ow_condition_checker_new(network) : NULL;

    if (!checker || ow_condition_checker_accepts(checker, start, progress))
        return TRUE;
    g_set_error_literal(error, OW_ERROR, OW_ERROR_USAGE,
                        _("This layout breaks a condition, so no plan can start from it"));
    return FALSE;
}

/* Proves one size after another while the next is likely to fit into the time. Each proof follows
 * as much annealing as it is expected to take, which sharpens its bound and improves the larger
 * plans meanwhile. Annealing gets what time is left. */
static void
cut_shortcuts(const OwPlanSearch *search, const OwThroughGraphs *graphs)
{
    OwProgress proofs =
        ow_plan_search_begin_phase(search, PROOF_SHARE * search->options->seconds -
                                               ow_progress_get_seconds_spent(&search->timed));
    double took = 0, expected = 0;

    ow_cut_shortcuts_greedily(search, graphs);
    ow_plan_list_prove(search->list, 0);
    for (guint size = 1; size <= search->options->most_changes &&
                         ow_plan_list_get_value(search->list, size - 1) > 0;
         size++) {
        gboolean has_time = expected / 2 + expected < ow_progress_get_seconds_left(&proofs);

        if (has_time)
            ow_cut_shortcuts_by_annealing(search, graphs, size, expected / 2);

        OwProgress proof = ow_progress_within(&proofs, INFINITY);
        if (!has_time || !ow_prove_fewest_shortcuts(search, graphs, size, &proof)) {
            ow_cut_shortcuts_by_annealing(search, graphs, size, INFINITY);
            return;
        }
        ow_plan_list_prove(search->list, size);

        double before = MAX(took, SHORTEST_TIMED);
        took = ow_progress_get_seconds_spent(&proof);
        expected = took * MAX(took / before / 2, LEAST_GROWTH);
    }
}

void
ow_suggest(const OwNetwork *network, const OwLayout *start, const OwSuggestOptions *options,
           OwPlanList *list, OwProgress *progress)
{
    g_return_if_fail(network && start && start->n_roads == network->n_roads && list);
    g_return_if_fail(options && options->most_changes <= OW_MOST_CHANGES && options->seconds >= 0);

    g_auto(OwPlanSearch) search;

    ow_plan_search_init(&search, network, start, options, list, progress);
    if (ow_measure_get_row(options->measure)->search == OW_SEARCH_BY_TRAFFIC) {
        ow_cut_congestion(&search);
        return;
    }

    g_autoptr(OwThroughGraphs) graphs = ow_through_graphs_new(search.space, progress);
    if (!ow_progress_is_cancelled(progress))
        cut_shortcuts(&search, graphs);
}
