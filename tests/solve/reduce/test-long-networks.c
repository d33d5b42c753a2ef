/* The short cuts that only long or large networks bring out, against slow and plain methods. */
#include "graph/dominators.h"
#include "graph/orient.h"
#include "model/street.h"
#include "solve/list/cursor.h"
#include "solve/reduce/partial-layout.h"
#include "solve/reduce/reduction.h"
#include "solve/reduce/sweep.h"
#include "solve/reduce/waves.h"
#include "support/networks.h"
#include "support/oracle.h"

/* A grid whose rows are cut into streets of @length roads, staggered from row to row. */
static OwNetwork *
strip(guint rows, guint columns, guint length)
{
    OwNetwork *network = ow_test_grid(rows, columns);
    g_autofree const OwStreet **street = g_new0(const OwStreet *, rows);
    g_autofree guint *n_legs = ow_indices_new(rows, 0);

    for (guint r = 0; r < network->n_roads && length > 1; r++) {
        OwRoad *road = &network->roads[r];
        guint row = road->from / columns, column = road->from % columns;

        if (road->to != road->from + 1)
            continue;
        if (!street[row] || column % length == row % length) {
            street[row] = ow_network_new_street(network, NULL);
            n_legs[row] = 0;
        }
        ow_road_set_street(road, street[row], n_legs[row]++, OW_FORWARD);
    }
    ow_network_mend_streets(network);
    return network;
}

static void
lock_at_random(OwNetwork *network, GRand *rand, guint n_locks)
{
    while (n_locks-- > 0)
        network->roads[g_rand_int_range(rand, 0, network->n_roads)].lock = g_rand_boolean(rand);
}

static void
direct(const OwCore *core, guint8 *way, guint variable, OwWay value)
{
    for (guint i = core->edges.first[variable]; i < core->edges.first[variable + 1]; i++)
        way[core->edges.items[i]] = value;
}

/* Directs one forced street after another, with a pass for each. */
static gboolean
settle_slowly(const OwCore *core, guint8 *way)
{
    g_autoptr(OwDominators) dominators = ow_dominators_new(core->graph);

    while (ow_pieces_are_strong(core->graph, way)) {
        guint n_arcs, i = 0;
        const guint *arcs = ow_dominators_find_strong_bridges(dominators, way, &n_arcs);

        while (i < n_arcs && way[ow_arc_edge(arcs[i])] != OW_OPEN)
            i++;
        if (i == n_arcs)
            return TRUE;
        direct(core, way, core->variable[ow_arc_edge(arcs[i])], ow_arc_direction(arcs[i]));
    }
    return FALSE;
}

/* Sets the variables from @first on, checking each answer. */
static void
descend(const OwCore *core, OwPartialLayout *partial, guint8 *way, guint first, guint end,
        GRand *rand)
{
    for (guint x = first; x < end; x++) {
        OwWay forced = way[core->edges.items[core->edges.first[x]]];

        g_assert_cmpint(ow_partial_layout_is_choice(partial, x), ==, forced == OW_OPEN);
        if (forced == OW_OPEN) {
            OwWay value = g_rand_boolean(rand);

            ow_partial_layout_set(partial, x, value);
            direct(core, way, x, value);
            g_assert_true(settle_slowly(core, way));
        } else {
            g_assert_cmpint(ow_partial_layout_get(partial, x), ==, forced);
        }
    }
}

static void
check_choices(const OwCore *core, GRand *rand)
{
    g_autoptr(OwPartialLayout) partial = ow_partial_layout_new(core, NULL);
    g_autofree guint8 *way = ow_core_dup_ways(core);
    guint middle = g_rand_int_range(rand, 0, core->n_variables);

    g_assert_true(settle_slowly(core, way));
    descend(core, partial, way, 0, middle, rand);
    while (middle < core->n_variables && !ow_partial_layout_is_choice(partial, middle))
        middle++;

    guint mark = ow_partial_layout_get_mark(partial);
    for (guint round = 0; round < 2; round++) {
        g_autofree guint8 *copy = g_memdup2(way, core->graph->n_edges);

        descend(core, partial, copy, middle, core->n_variables, rand);
        ow_partial_layout_rewind(partial, mark);
    }
}

static void
test_choices(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_checked = 0;

    for (guint i = 0; i < 48; i++) {
        g_autoptr(OwNetwork) network = strip(2 + i % 3, 240 / (2 + i % 3), 1 + i / 3 % 4);
        g_autoptr(OwObstacle) obstacle = NULL;

        if (i % 5 == 0)
            ow_test_cut_into_streets(network, rand, 0.6);
        lock_at_random(network, rand, i / 12);

        g_autoptr(OwReduction) reduction = ow_reduce_strong(network, &obstacle, NULL);
        for (guint p = 0; reduction && p < reduction->parts->len; p++, n_checked++) {
            g_autoptr(OwCore) core = ow_core_sweep(reduction->parts->pdata[p], NULL);

            check_choices(core, rand);
        }
    }
    g_assert_cmpuint(n_checked, >, 30);
}

/* Where both rails run the same way, the way back leads round the whole ring. */
static void
test_choices_on_rings(void)
{
    enum { COLUMNS = 500 };
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);

    for (guint length = 1; length <= 3; length++) {
        g_autoptr(OwNetwork) network = strip(2, COLUMNS, length);
        g_autoptr(OwObstacle) obstacle = NULL;

        for (guint first = 0; first < network->n_nodes; first += COLUMNS)
            ow_network_add_road(network, NULL, first + COLUMNS - 1, first, OW_ROAD_ONE_WAY);

        g_autoptr(OwReduction) reduction = ow_reduce_strong(network, &obstacle, NULL);
        g_autoptr(OwCore) core = ow_core_sweep(reduction->parts->pdata[0], NULL);

        check_choices(core, rand);
    }
}

/* On a ladder of staggered streets, any one street forces all the others. */
static void
test_waves(void)
{
    g_autoptr(OwNetwork) network = strip(2, 300, 2);
    g_autoptr(OwObstacle) obstacle = NULL;
    g_autoptr(OwReduction) reduction = ow_reduce_strong(network, &obstacle, NULL);
    const OwCore *core = reduction->parts->pdata[0];

    for (guint x = 0; x < core->n_variables; x += 13) {
        g_autofree guint8 *way = ow_core_dup_ways(core);
        g_autoptr(GArray) seeds = g_array_new(FALSE, FALSE, sizeof(guint));

        direct(core, way, x, OW_FORWARD);
        for (guint i = core->edges.first[x]; i < core->edges.first[x + 1]; i++)
            g_array_append_vals(seeds, &(guint){ow_edge_arc(core->edges.items[i], OW_FORWARD)}, 1);

        g_autoptr(GArray) arcs = ow_follow_waves(core, way, seeds);
        g_assert_true(settle_slowly(core, way));
        for (guint i = 0; i < arcs->len; i++) {
            guint arc = g_array_index(arcs, guint, i);

            g_assert_cmpint(way[ow_arc_edge(arc)], ==, ow_arc_direction(arc));
        }
        if (x == 0)
            g_assert_cmpuint(arcs->len, >, 250);
    }
}

static void
test_locks_on_short_ladders(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);

    for (guint i = 0; i < 30; i++) {
        g_autoptr(OwNetwork) network = strip(2, 6, 2);

        lock_at_random(network, rand, 2 + i % 2);

        g_autoptr(GPtrArray) wanted = ow_oracle_list(network);
        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);

        g_assert_cmpint(!ow_problem_get_obstacle(problem), ==, wanted->len > 0);
        if (wanted->len == 0)
            continue;

        g_autoptr(GPtrArray) listed = g_ptr_array_new_with_free_func(g_free);
        g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
        g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);

        ow_cursor_start(cursor, OW_NEXT);
        do
            g_ptr_array_add(listed, g_strdup(ow_cursor_get_digits(cursor, NULL)));
        while (ow_cursor_step(cursor, OW_NEXT));
        ow_assert_same_layouts(listed, wanted);
    }
}

/* Two locks on one rail work just if they agree, however far apart they are. */
static void
test_locks_on_a_long_ladder(void)
{
    for (OwWay second = OW_FORWARD; second <= OW_BACKWARD; second++) {
        enum { COLUMNS = 2000 };
        g_autoptr(OwNetwork) network = strip(2, COLUMNS, 2);

        for (guint r = 0; r < network->n_roads; r++) {
            OwRoad *road = &network->roads[r];

            if (road->to == road->from + 1 && (road->from == 700 || road->from == 1900))
                road->lock = road->from == 700 ? OW_FORWARD : second;
        }

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        g_autoptr(OwLayout) layout = ow_problem_find_layout(problem, NULL);

        g_assert_cmpint(layout != NULL, ==, second == OW_FORWARD);
        g_assert_true(!layout || ow_layout_is_feasible(layout, network));
    }
}

/* From either end of the order, a cursor that seeks each layout afresh keeps up with one that
 * steps, and finds nothing beyond the end. */
static void
check_end(const OwLayoutOrder *order, OwHeading heading)
{
    g_autoptr(OwCursor) stepper = ow_cursor_new(order, NULL);
    g_autoptr(OwCursor) seeker = ow_cursor_new(order, NULL);

    ow_cursor_start(stepper, heading);
    for (guint i = 0; i < 20; i++) {
        g_autoptr(OwLayout) layout = ow_cursor_dup_layout(stepper);

        g_assert_true(ow_layout_is_feasible(layout, ow_layout_order_get_network(order)));
        ow_cursor_seek(seeker, layout);
        if (i == 0)
            g_assert_false(ow_cursor_step(seeker, heading == OW_NEXT ? OW_PREVIOUS : OW_NEXT));
        g_assert_true(ow_cursor_step(seeker, heading) && ow_cursor_step(stepper, heading));
        g_assert_cmpstr(ow_cursor_get_digits(seeker, NULL), ==,
                        ow_cursor_get_digits(stepper, NULL));
    }
}

static void
test_ends_of_large_networks(void)
{
    for (guint i = 0; i < 4; i++) {
        g_autoptr(OwNetwork) network = i < 2 ? strip(40, 40, 1 + i % 2) : strip(2, 1000, 1 + i % 2);

        network->roads[0].lock = OW_BACKWARD;

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);

        check_end(order, OW_NEXT);
        check_end(order, OW_PREVIOUS);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/long-networks/choices", test_choices);
    g_test_add_func("/long-networks/choices-on-rings", test_choices_on_rings);
    g_test_add_func("/long-networks/waves", test_waves);
    g_test_add_func("/long-networks/locks-on-short-ladders", test_locks_on_short_ladders);
    g_test_add_func("/long-networks/locks-on-a-long-ladder", test_locks_on_a_long_ladder);
    g_test_add_func("/long-networks/ends-of-large-networks", test_ends_of_large_networks);
    return g_test_run();
}
