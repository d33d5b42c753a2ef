#include "sift/mending.h"

#include "solve/reduce/problem.h"

#include <math.h>

/* A move may turn the roads round so many nodes. A loss of this share of the fault is put up with
 * about one time in three. */
enum { FEWEST_NODES = 4, MOST_NODES = 40 };
#define TEMPERATURE 0.02

/* The same for a measure, as a share of what each node has of it. */
#define TOLERANCE 0.2

static double
find_excess(const OwConditionChecker *checker, const OwCondition *condition, const OwLayout *layout,
            OwProgress *progress)
{
    double value = ow_condition_checker_measure(checker, condition, layout, progress);

    if (ow_is_within(value, condition->limit))
        return 0;
    return isfinite(value) ? (value - condition->limit) / (fabs(value) + fabs(condition->limit))
                           : 1;
}

/* How far @layout is from meeting the conditions. Fills @blamed with nodes at which it fails. */
static double
find_fault(const OwConditionChecker *checker, const OwLayout *layout, GArray *blamed,
           OwProgress *progress)
{
    const OwGraph *graph = checker->scorer->graph;
    double fault = 0;

    for (guint i = 0; i < checker->n_in_force; i++) {
        OwCondition condition = checker->network->properties.conditions[checker->in_force[i]];
        gboolean is_of_each_node = condition.kind == OW_CONDITION_INFLOW && condition.n_nodes == 0;

        for (guint v = 0; v < (is_of_each_node ? graph->n_nodes : 1); v++) {
            if (is_of_each_node) {
                condition.nodes = &v;
                condition.n_nodes = 1;
            }

            double excess = find_excess(checker, &condition, layout, progress);
            if (excess == 0)
                continue;
            fault += excess;
            g_array_append_vals(blamed, condition.nodes, condition.n_nodes);
            for (guint a = 0; a < condition.n_arcs; a++)
                g_array_append_val(blamed, graph->tail[condition.arcs[a]]);
        }
    }
    return fault;
}

/* Opens the roads round the @n nodes nearest to @centre, and adds them to @opened, nearest first.
 */
static void
open_around(const OwGraph *graph, guint centre, guint n, const OwLayout *blank, OwLayout *layout,
            GArray *opened)
{
    g_autofree guint8 *is_seen = ow_bytes_new(graph->n_nodes, FALSE);
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(guint));

    g_array_append_val(queue, centre);
    is_seen[centre] = TRUE;
    for (guint i = 0; i < MIN(queue->len, n); i++) {
        OW_FOR_ARCS (graph, g_array_index(queue, guint, i), arc) {
            guint road = ow_arc_edge(arc), head = ow_graph_head(graph, arc);

            if (layout->way[road] != blank->way[road]) {
                layout->way[road] = blank->way[road];
                g_array_append_val(opened, road);
            }
            if (!is_seen[head])
                g_array_append_val(queue, head);
            is_seen[head] = TRUE;
        }
    }
}

/* A street turns only as a whole. */
static void
open_streets(const OwNetwork *network, const GArray *opened, const OwLayout *blank,
             OwLayout *layout)
{
    g_autoptr(GHashTable) streets = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < opened->len; i++)
        g_hash_table_add(streets, (gpointer)network->roads[g_array_index(opened, guint, i)].street);
    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].street && g_hash_table_contains(streets, network->roads[r].street))
            layout->way[r] = blank->way[r];
}

/* Turns a road near @centre, and what else must turn with it. NULL if that cannot be done. */
static OwLayout *
move(const OwConditionChecker *checker, const OwLayout *layout, guint centre, GRand *rand,
     OwProgress *progress)
{
    g_autoptr(OwLayout) blank = ow_layout_new(checker->network), kept = ow_layout_copy(layout);
    g_autoptr(GArray) opened = g_array_new(FALSE, FALSE, sizeof(guint));

    open_around(checker->scorer->graph, centre, g_rand_int_range(rand, FEWEST_NODES, MOST_NODES),
                blank, kept, opened);
    if (opened->len == 0)
        return NULL;
    open_streets(checker->network, opened, blank, kept);

    guint road = g_array_index(opened, guint, (guint)(pow(g_rand_double(rand), 3) * opened->len));
    kept->way[road] = ow_direction_reverse(layout->way[road]);

    g_autoptr(OwProblem) problem = ow_problem_new_keeping(checker->network, kept, progress);
    return problem ? ow_problem_find_layout_near(problem, layout, progress) : NULL;
}

OwLayout *
ow_mend_layout(const OwConditionChecker *checker, const OwLayout *start, guint64 n_moves,
               GRand *rand, OwProgress *progress)
{
    g_autoptr(OwLayout) layout = ow_layout_ref(start);
    g_autoptr(GArray) blamed = g_array_new(FALSE, FALSE, sizeof(guint));
    double fault = find_fault(checker, layout, blamed, progress);
    guint n_nodes = checker->network->n_nodes;

    for (guint64 i = 0;
         i < n_moves && fault > 0 && n_nodes > 0 && !ow_progress_is_cancelled(progress); i++) {
        guint centre =
            blamed->len > 0 && g_rand_double(rand) < 0.8
                ? g_array_index(blamed, guint, g_rand_int_range(rand, 0, (gint32)blamed->len))
                : (guint)g_rand_int_range(rand, 0, (gint32)n_nodes);
        g_autoptr(OwLayout) moved = move(checker, layout, centre, rand, progress);
        g_autoptr(GArray) newly_blamed = g_array_new(FALSE, FALSE, sizeof(guint));
        double new_fault = moved ? find_fault(checker, moved, newly_blamed, progress) : INFINITY;

        if (moved && new_fault <= fault * (1 - TEMPERATURE * log1p(-g_rand_double(rand)))) {
            OW_SWAP(OwLayout *, layout, moved);
            OW_SWAP(GArray *, blamed, newly_blamed);
            fault = new_fault;
        }
    }
    return fault == 0 && !ow_progress_is_cancelled(progress) ? g_steal_pointer(&layout) : NULL;
}

OwLayout *
ow_lower_figure(const OwConditionChecker *checker, const OwCondition *condition,
                const OwLayout *start, guint64 n_moves, GRand *rand, OwProgress *progress)
{
    g_autoptr(OwLayout) layout = ow_layout_ref(start);
    OwLayout *lowest = ow_layout_ref(start);
    double figure = ow_condition_checker_measure(checker, condition, start, progress),
           least = figure;
    guint n_nodes = checker->network->n_nodes;

    for (guint64 i = 0; i < n_moves && n_nodes > 0 && !ow_progress_is_cancelled(progress); i++) {
        g_autoptr(OwLayout) moved =
            move(checker, layout, g_rand_int_range(rand, 0, (gint32)n_nodes), rand, progress);

        if (!moved || !ow_condition_checker_accepts(checker, moved, progress))
            continue;

        /* A move changes a measure by less in a larger network. */
        double new_figure = ow_condition_checker_measure(checker, condition, moved, progress);
        double tolerated = -log1p(-g_rand_double(rand)) * fabs(figure) * TOLERANCE / n_nodes;

        if (new_figure > figure + tolerated || ow_progress_is_cancelled(progress))
            continue;
        OW_SWAP(OwLayout *, layout, moved);
        figure = new_figure;
        if (figure < least) {
            ow_layout_unref(lowest);
            lowest = ow_layout_ref(layout);
            least = figure;
        }
    }
    return lowest;
}
