/* The listers for evacuations, on networks too large for brute force. */
#include "solve/count/road-shares.h"
#include "solve/list/cursor-private.h"
#include "support/networks.h"

static guint64
sum_effort(const OwCursor *cursor)
{
    guint64 effort = 0;

    for (guint p = 0; p < cursor->listers->len; p++)
        effort += ow_acyclic_lister_get_effort(cursor->listers->pdata[p]);
    return effort;
}

/* Only the paper's lister counts its effort, so a step that shows none was made by another. */
static void
check_steady_delay(const OwNetwork *network, guint64 most)
{
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    g_autoptr(OwCursor) cursor = ow_cursor_new_steady(order, NULL, NULL);

    g_assert_nonnull(cursor);
    ow_cursor_start(cursor, OW_NEXT);
    g_assert_cmpuint(sum_effort(cursor), <=, most);
    for (guint i = 0; i < 300; i++) {
        guint64 before = sum_effort(cursor);

        g_assert_true(ow_cursor_step(cursor, OW_NEXT));
        g_assert_cmpuint(sum_effort(cursor), >, before);
        g_assert_cmpuint(sum_effort(cursor) - before, <=, most);
    }
}

/* The largest grid has more roads than a steady listing with a queue would take. */
static void
test_steady_delay(void)
{
    static const guint sides[] = {5, 40, 150};

    for (guint i = 0; i < G_N_ELEMENTS(sides); i++) {
        g_autoptr(OwNetwork) grid = ow_test_grid(sides[i], sides[i]);

        grid->properties.goal.kind = OW_GOAL_ACYCLIC;
        check_steady_delay(grid, 12 * grid->n_roads);
    }
}

/* The strip is one whose diagram needs a narrow order, with its source at either end. */
static void
test_steady_delay_from_source(void)
{
    static const struct {
        guint rows, columns, source;
    } cases[] = {{5, 5, 12}, {40, 40, 820}, {60, 8, 0}, {60, 8, 479}};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OwNetwork) grid = ow_test_grid(cases[i].rows, cases[i].columns);

        grid->properties.goal.kind = OW_GOAL_ACYCLIC;
        grid->nodes[cases[i].source].terminal = TRUE;
        check_steady_delay(grid, 4 * grid->n_roads * grid->n_nodes);
    }
}

/* The tree tests every choice in full, so it is the judge of the guesses. */
static void
check_guesses(const OwCore *core, OwHeading heading)
{
    guint n = core->n_variables;
    g_autofree guint8 *guessed = ow_bytes_new(n, 0), *tested = ow_bytes_new(n, 0);
    g_autoptr(OwLister) guesser = ow_guessing_lister_new(core, n, guessed, NULL);
    g_autoptr(OwLister) tree = ow_tree_lister_new(core, n, tested, NULL);

    guesser->start(guesser, heading);
    tree->start(tree, heading);
    for (guint i = 0; i < 30; i++) {
        g_assert_cmpmem(guessed, n, tested, n);
        g_assert_cmpint(guesser->step(guesser, heading), ==, tree->step(tree, heading));
    }
}

static OwNetwork *
random_locked_grid(GRand *rand, OwGoal goal, guint n_marked)
{
    OwNetwork *grid = ow_test_grid(g_rand_int_range(rand, 3, 9), g_rand_int_range(rand, 3, 14));
    double locked = g_rand_double_range(rand, 0, 0.3);

    grid->properties.goal = goal;
    for (guint r = 0; r < grid->n_roads; r++)
        if (g_rand_double(rand) < locked)
            grid->roads[r].lock = g_rand_boolean(rand);
    for (guint i = 0; i < n_marked; i++)
        grid->nodes[g_rand_int_range(rand, 0, grid->n_nodes)].terminal = TRUE;
    return grid;
}

static void
test_guesses(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    OwGoal goal = {.kind = OW_GOAL_ACYCLIC, .rule = OW_RULE_SOME};
    guint n_checked = 0;

    for (guint trial = 0; trial < 200; trial++) {
        g_autoptr(OwNetwork) grid = random_locked_grid(rand, goal, trial % 4);
        g_autoptr(OwProblem) problem = ow_problem_new(grid, NULL);

        if (problem->obstacle)
            continue;

        g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
        g_autoptr(OwBranch) branch = ow_layout_order_dup_branch(order, 0);

        for (guint p = 0; p < branch->n_parts; p++, n_checked++) {
            check_guesses(branch->parts[p], OW_NEXT);
            check_guesses(branch->parts[p], OW_PREVIOUS);
        }
    }
    g_assert_cmpuint(n_checked, >, 100);
}

/* Marked places that share a verdict get the one that each would get alone. */
static void
test_single_sources(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    OwGoal goal = {.kind = OW_GOAL_ACYCLIC, .rule = OW_RULE_ONE};

    for (guint trial = 0; trial < 200; trial++) {
        g_autoptr(OwNetwork) grid = random_locked_grid(rand, goal, 20);
        g_autoptr(OwProblem) problem = ow_problem_new(grid, NULL);
        guint n = 0;

        for (guint v = 0; v < grid->n_nodes; v++) {
            g_autoptr(OwObstacle) obstacle = NULL;
            g_autoptr(OwReduction) alone =
                grid->nodes[v].terminal ? ow_reduce_acyclic(grid, v, &obstacle) : NULL;

            if (alone) {
                g_assert_cmpuint(n, <, problem->n_reductions);
                g_assert_cmpuint(g_array_index(problem->sources, guint, n++), ==, v);
            }
        }
        g_assert_cmpuint(n, ==, problem->n_reductions);
    }
}

/* A cursor crosses between branches that the order does not keep, and finds its way back. */
static void
test_branches_on_demand(void)
{
    g_autoptr(OwNetwork) path = ow_test_grid(1, 20000);

    path->properties.goal = (OwGoal){.kind = OW_GOAL_ACYCLIC, .rule = OW_RULE_ONE};
    for (guint v = 0; v < path->n_nodes; v += 2000)
        path->nodes[v].terminal = TRUE;

    g_autoptr(OwProblem) problem = ow_problem_new(path, NULL);
    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);

    g_assert_cmpuint(order->n_kept, <, order->n_branches);
    ow_cursor_start(cursor, OW_NEXT);
    for (guint b = 0; b < 10; b++) {
        g_autoptr(OwLayout) layout = ow_cursor_dup_layout(cursor);

        for (guint r = 0; r < path->n_roads; r++)
            g_assert_cmpint(layout->way[r], ==, r < 2000 * b ? OW_BACKWARD : OW_FORWARD);
        ow_cursor_start(cursor, OW_PREVIOUS);
        ow_cursor_seek(cursor, layout);
        g_assert_cmpint(ow_cursor_step(cursor, OW_NEXT), ==, b < 9);
    }
}

/* An index without diagrams holds one branch, and the shares of the others are kept rounded. */
static void
test_shares_without_diagrams(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(4, 4);

    grid->properties.goal = (OwGoal){.kind = OW_GOAL_ACYCLIC, .rule = OW_RULE_ONE};
    grid->nodes[0].terminal = grid->nodes[1].terminal = grid->nodes[7].terminal = TRUE;

    g_autoptr(OwProblem) problem = ow_problem_new(grid, NULL);
    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    g_autoptr(OwIndex) full = ow_index_new(order, G_MAXSIZE, NULL);
    g_autoptr(OwIndex) empty = ow_index_new(order, 0, NULL);
    g_autoptr(OwRoadShares) exact = ow_road_shares_new(full, NULL);
    g_autoptr(OwRoadShares) estimated = ow_road_shares_new(empty, NULL);

    g_assert_false(ow_index_is_complete(empty));
    for (guint r = 0; r < grid->n_roads; r++) {
        g_auto(OwCount) forward = ow_road_shares_count_forward(estimated, r);
        double share = ow_road_shares_get_share(exact, r);

        g_assert_cmpfloat_with_epsilon(ow_road_shares_get_share(estimated, r), share, 0.1);
        g_assert_cmpfloat_with_epsilon(ow_integer_ratio(forward.number.z, ow_index_get_count(full)),
                                       share, 0.1);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/evacuations/steady-delay", test_steady_delay);
    g_test_add_func("/evacuations/steady-delay-from-source", test_steady_delay_from_source);
    g_test_add_func("/evacuations/guesses", test_guesses);
    g_test_add_func("/evacuations/single-sources", test_single_sources);
    g_test_add_func("/evacuations/branches-on-demand", test_branches_on_demand);
    g_test_add_func("/evacuations/shares-without-diagrams", test_shares_without_diagrams);
    return g_test_run();
}
