/* The sweep over partitions and the tally, against diagrams and against each other. */
#include "solve/count/tutte.h"
#include "solve/diagram/folds.h"
#include "solve/diagram/index.h"
#include "solve/diagram/tally.h"
#include "solve/list/layout-order-private.h"
#include "support/networks.h"

#include <math.h>

static OwLayoutOrder *
order_of(const OwNetwork *network)
{
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);

    return ow_problem_get_obstacle(problem) ? NULL : ow_layout_order_new(problem, NULL);
}

static void
check_part(const OwCore *part)
{
    g_autoptr(OwDiagram) diagram = ow_diagram_new(part, OW_DEFAULT_BUDGET, NULL);
    g_auto(OwInteger) tallied = ow_integer(0), summed = ow_integer(0);
    mpz_t view;

    g_assert_true(ow_tally(part, OW_DEFAULT_BUDGET, INFINITY, tallied.z, NULL));
    g_assert_cmpint(mpz_cmp(tallied.z, ow_diagram_count(diagram, view)), ==, 0);
    if (ow_core_has_locks(part) || ow_core_has_streets(part))
        return;
    g_assert_true(ow_count_by_partitions(part, OW_DEFAULT_BUDGET, summed.z, NULL));
    g_assert_cmpint(mpz_cmp(summed.z, tallied.z), ==, 0);
}

static void
test_random_networks(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(14);

    for (guint n_checked = 0; n_checked < 1500;) {
        OwRecipe recipe = {.most_nodes = 14, .most_roads = 26, .locked = n_checked % 4 ? 0 : 0.1};
        g_autoptr(OwNetwork) network = n_checked % 50
                                           ? ow_test_random_network(rand, recipe)
                                           : ow_test_grid(4, g_rand_int_range(rand, 4, 60));

        network->properties.goal =
            (OwGoal){g_rand_int_range(rand, 0, 3), g_rand_int_range(rand, 0, 3),
                     g_rand_boolean(rand), g_rand_boolean(rand)};
        for (guint i = g_rand_int_range(rand, 0, 4); i > 0; i--)
            network->nodes[g_rand_int_range(rand, 0, network->n_nodes)].terminal = TRUE;

        g_autoptr(OwLayoutOrder) order = order_of(network);
        for (guint b = 0; order && b < order->n_branches; b++) {
            g_autoptr(OwBranch) branch = ow_layout_order_dup_branch(order, b);

            for (guint p = 0; p < branch->n_parts; p++, n_checked++)
                check_part(branch->parts[p]);
        }
    }
}

/* By diagonals, or with the dead partitions, this takes several times the memory. */
static void
test_a_grid_goes_by_rows(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(12, 12);
    g_autoptr(OwLayoutOrder) order = order_of(network);
    g_autoptr(OwBranch) branch = ow_layout_order_dup_branch(order, 0);
    g_auto(OwInteger) count = ow_integer(0);

    g_assert_cmpuint(branch->n_parts, ==, 1);
    g_assert_true(ow_count_by_partitions(branch->parts[0], 4 << 20, count.z, NULL));

    g_autofree char *digits = ow_integer_to_text(count.z);
    g_assert_cmpstr(digits, ==,
                    "9788393823423085786309121966633551553378761171357949589350774081376");
    g_assert_false(ow_count_by_partitions(branch->parts[0], 1 << 16, count.z, NULL));
}

static void
test_a_long_strip_takes_little_room(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(4, 600);
    g_autoptr(OwLayoutOrder) order = order_of(network);
    g_autoptr(OwBranch) branch = ow_layout_order_dup_branch(order, 0);
    const OwCore *part = branch->parts[0];
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    OwProgress cancelled = {.cancellable = cancellable};
    g_auto(OwInteger) tallied = ow_integer(0), summed = ow_integer(0);

    g_assert_null(ow_diagram_new(part, 1 << 20, NULL));
    g_assert_true(ow_tally(part, 1 << 20, INFINITY, tallied.z, NULL));
    g_assert_true(ow_count_by_partitions(part, 1 << 20, summed.z, NULL));
    g_assert_cmpint(mpz_cmp(tallied.z, summed.z), ==, 0);

    g_assert_false(ow_tally(part, 1 << 10, INFINITY, tallied.z, NULL));
    g_assert_false(ow_tally(part, 1 << 20, 1000, tallied.z, NULL));
    g_cancellable_cancel(cancellable);
    g_assert_false(ow_tally(part, 1 << 20, INFINITY, tallied.z, &cancelled));
    g_assert_false(ow_count_by_partitions(part, 1 << 20, summed.z, &cancelled));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sweeps/random-networks", test_random_networks);
    g_test_add_func("/sweeps/a-grid-goes-by-rows", test_a_grid_goes_by_rows);
    g_test_add_func("/sweeps/a-long-strip-takes-little-room", test_a_long_strip_takes_little_room);
    return g_test_run();
}
