#include "optimise/suggest.h"

#include "optimise/congestion/congestion-search.h"
#include "optimise/shortcuts/shortcut-annealing.h"
#include "optimise/shortcuts/shortcut-proof.h"
#include "traffic/equilibrium.h"

/* Each pair of a border and a road of its neighbourhood takes about 25 bytes on each thread. */
enum { MOST_PAIRS = 5000000 };

/* The most of the time that may go by before proofs are given up. */
#define PROOF_SHARE 0.7

/* A proof is expected to take at least so many times as long as the one before. */
#define LEAST_GROWTH 8.0

/* Proofs that are quicker than this, in microseconds, say nothing of their growth. */
#define SHORTEST_TIMED 1000.0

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
    return ow_suggest_check_area(network, error) &&
           (measure != OW_MEASURE_TOTAL_TIME || ow_equilibrium_check_size(network, error));
}

/* Proves one size after another while the next is likely to fit into the time. Each proof follows
 * as much annealing as it is expected to take, which sharpens its bound and improves the larger
 * plans meanwhile. Annealing gets what time is left. */
static void
calm(const OwPlanSearch *search, const OwThroughGraphs *graphs)
{
    gint64 last_proof_by =
        search->began + (gint64)(PROOF_SHARE * (search->deadline - search->began));
    double took = 0, expected = 0;

    ow_cut_shortcuts_greedily(search, graphs);
    ow_plan_list_prove(search->list, 0);
    for (guint size = 1; size <= search->options->most_changes &&
                         ow_plan_list_get_figures(search->list, size - 1).value > 0;
         size++) {
        gint64 now = g_get_monotonic_time(), began = now + (gint64)(expected / 2);
        gboolean has_time = began + (gint64)expected < last_proof_by;

        if (has_time)
            ow_cut_shortcuts_by_annealing(search, graphs, size, began);
        if (!has_time || !ow_prove_fewest_shortcuts(search, graphs, size, last_proof_by)) {
            ow_cut_shortcuts_by_annealing(search, graphs, size, search->deadline);
            return;
        }
        ow_plan_list_prove(search->list, size);

        double before = MAX(took, SHORTEST_TIMED);
        took = (double)(g_get_monotonic_time() - began);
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
    if (options->measure == OW_MEASURE_TOTAL_TIME) {
        ow_cut_congestion(&search);
        return;
    }

    g_autoptr(OwThroughGraphs) graphs = ow_through_graphs_new(search.space, progress);
    if (!ow_progress_is_cancelled(progress))
        calm(&search, graphs);
}
