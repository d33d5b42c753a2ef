/* Verdicts, obstacles, fixes and every lister, against brute force under each goal. */
#include "optimise/repair/fix.h"
#include "solve/list/cursor.h"
#include "support/networks.h"
#include "support/oracle.h"
#include "words/obstacle-words.h"

enum { N_TRIALS = 700 };

typedef struct {
    const char *path;
    OwGoal goal;
    gboolean streets;
    double locked;
    gboolean terminals;
} Case;

static GPtrArray *
list(OwCursor *cursor, OwHeading heading)
{
    GPtrArray *listed = g_ptr_array_new_with_free_func(g_free);

    ow_cursor_start(cursor, heading);
    do
        g_ptr_array_add(listed, g_strdup(ow_cursor_get_digits(cursor, NULL)));
    while (ow_cursor_step(cursor, heading));
    return listed;
}

static void
check_listers(const OwProblem *problem, const GPtrArray *wanted, GRand *rand)
{
    const OwNetwork *network = ow_problem_get_network(problem);
    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);
    g_autoptr(OwCursor) steady = ow_cursor_new_steady(order, NULL, NULL);
    g_autoptr(GPtrArray) forwards = list(cursor, OW_NEXT);
    g_autoptr(GPtrArray) backwards = list(cursor, OW_PREVIOUS);
    g_autoptr(GPtrArray) queued = list(steady, OW_NEXT);
    guint n = wanted->len, at = g_rand_int_range(rand, 0, n);

    ow_assert_same_layouts(forwards, wanted);
    g_assert_cmpuint(backwards->len, ==, n);
    g_assert_cmpuint(queued->len, ==, n);
    for (guint i = 0; i < n; i++) {
        g_assert_cmpstr(forwards->pdata[i], ==, backwards->pdata[n - 1 - i]);
        g_assert_cmpstr(forwards->pdata[i], ==, queued->pdata[i]);
    }

    /* A random walk from a random layout stays in step with the list. */
    g_autoptr(OwLayout) start = ow_layout_from_digits(network, forwards->pdata[at], NULL);
    ow_cursor_seek(cursor, start);
    for (guint i = 0; i < 12; i++) {
        OwHeading heading = g_rand_boolean(rand);
        guint next = heading == OW_NEXT ? at + 1 : at - 1;

        g_assert_cmpint(ow_cursor_step(cursor, heading), ==, next < n);
        at = next < n ? next : at;
        g_assert_cmpstr(ow_cursor_get_digits(cursor, NULL), ==, forwards->pdata[at]);
    }
}

static void
check_single_layouts(const OwProblem *problem, GRand *rand)
{
    const OwNetwork *network = ow_problem_get_network(problem);
    g_autoptr(OwLayout) found = ow_problem_find_layout(problem, NULL);
    g_autoptr(OwLayout) hint = ow_layout_copy(found);

    g_assert_true(ow_oracle_is_feasible(network, found));
    for (guint r = 0; r < network->n_roads; r++)
        if (ow_network_directs(network, r) && g_rand_double(rand) < 0.2)
            hint->way[r] ^= 1;

    g_autoptr(OwLayout) near = ow_problem_find_layout_near(problem, hint, NULL);
    g_assert_true(ow_oracle_is_feasible(network, near));
    g_assert_cmpint(ow_layout_is_feasible(hint, network), ==, ow_oracle_is_feasible(network, hint));
    g_assert_cmpint(ow_layout_equal(near, hint), ==, ow_oracle_is_feasible(network, hint));
}

/* Taking each fix that is offered must end in a network with a layout. */
static void
check_fixes(const OwNetwork *broken)
{
    g_autoptr(OwNetwork) network = ow_network_ref(broken);

    for (guint n_fixes = 0;; n_fixes++) {
        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        const OwObstacle *obstacle = ow_problem_get_obstacle(problem);

        if (!obstacle)
            return;
        g_assert_cmpuint(n_fixes, <, 2 * (broken->n_roads + broken->n_nodes));

        g_autofree char *why = ow_obstacle_describe(obstacle, network);
        g_autoptr(OwFix) fix = ow_fix_new(obstacle, network);
        OwNetwork *mended = ow_network_copy(network);

        g_assert_true(g_str_has_suffix(why, "."));
        ow_fix_apply(fix, mended);
        ow_network_unref(network);
        network = mended;
    }
}

static void
test_against_brute_force(gconstpointer data)
{
    const Case *test = data;
    g_autoptr(GRand) rand = g_rand_new_with_seed(g_str_hash(test->path));
    OwRecipe recipe = OW_SMALL_RECIPE;
    guint n_feasible = 0;

    recipe.streets = test->streets;
    recipe.locked = test->locked;
    for (guint trial = 0; trial < N_TRIALS; trial++) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, recipe);

        network->properties.goal = test->goal;
        for (guint i = test->terminals ? g_rand_int_range(rand, 1, 4) : 0; i > 0; i--)
            network->nodes[g_rand_int_range(rand, 0, network->n_nodes)].terminal = TRUE;

        g_autoptr(GPtrArray) wanted = ow_oracle_list(network);
        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);

        g_assert_cmpint(ow_problem_get_obstacle(problem) == NULL, ==, wanted->len > 0);
        if (wanted->len == 0) {
            check_fixes(network);
            continue;
        }
        n_feasible++;
        check_listers(problem, wanted, rand);
        check_single_layouts(problem, rand);
    }
    g_assert_cmpuint(n_feasible, >, N_TRIALS / 10);
}

static char *
describe_obstacle(const OwNetwork *network)
{
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    const OwObstacle *obstacle = ow_problem_get_obstacle(problem);
    GString *text = g_string_new(ow_obstacle_get_word(obstacle));

    for (guint i = 0; i < obstacle->roads->len; i++)
        g_string_append_printf(text, " %u", g_array_index(obstacle->roads, guint, i));
    for (guint i = 0; i < obstacle->nodes->len; i++)
        g_string_append_printf(text, " %s",
                               network->nodes[g_array_index(obstacle->nodes, guint, i)].id);
    return g_string_free(text, FALSE);
}

static void
test_obstacles(void)
{
    static const char *const cases[][2] = {
        {"a-b b-c c-a d-e e-d c|d", "disconnected d e"},
        {"a-b b-c c-a c>d d=e e-f", "bridge 3 5"},
        {"a-b b-c c-a a>d c>d", "one-way-cut 3 4 d"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OwNetwork) network = ow_test_network_from_text(cases[i][0]);
        g_autofree char *found = describe_obstacle(network);

        g_assert_cmpstr(found, ==, cases[i][1]);
    }
}

static void
test_evacuation_obstacles(void)
{
    /* The roads, how many of the first nodes are sources, and what is wrong. */
    static const char *const cases[][3] = {
        {"a-b b>c c>d d>b", "1", "locked-cycle 3 1 2"},
        {"a-b b-c c-a", "2", "adjacent-terminals 0 a b"},
        {"a-b b-c c>a", "1", "locked-terminal 2 a"},
        {"a-b c>b", "1", "unreachable 1 b c"},
        {"a-b c-d", "1", "unreachable c d"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OwNetwork) network = ow_test_network_from_text(cases[i][0]);

        network->properties.goal.kind = OW_GOAL_ACYCLIC;
        for (int v = 0; v < g_ascii_digit_value(*cases[i][1]); v++)
            network->nodes[v].terminal = TRUE;

        g_autofree char *found = describe_obstacle(network);
        g_assert_cmpstr(found, ==, cases[i][2]);
    }
}

static void
test_known_counts(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(4, 4);
    g_autoptr(OwNetwork) ring = ow_test_ring(100000);
    const struct {
        OwNetwork *network;
        guint count;
    } cases[] = {{grid, 50556}, {ring, 2}};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OwProblem) problem = ow_problem_new(cases[i].network, NULL);
        g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
        g_autoptr(OwCursor) cursor = ow_cursor_new_steady(order, NULL, NULL);
        g_autoptr(GPtrArray) listed = list(cursor, OW_NEXT);

        g_assert_cmpuint(listed->len, ==, cases[i].count);
    }
}

static void
test_cancelling(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(5, 5);
    g_autoptr(OwProblem) problem = ow_problem_new(grid, NULL);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    OwProgress progress = {.cancellable = cancellable};

    g_cancellable_cancel(cancellable);
    g_assert_null(ow_problem_new(grid, &progress));
    g_assert_null(ow_layout_order_new(problem, &progress));
}

int
main(int argc, char **argv)
{
    static const Case cases[] = {
        {.path = "/listing/strong"},
        {.path = "/listing/strong/locks", .locked = 0.3},
        {.path = "/listing/streets", .streets = TRUE},
        {.path = "/listing/streets/locks", .streets = TRUE, .locked = 0.15},
        {.path = "/listing/streets/split",
         .goal.split_streets = TRUE,
         .streets = TRUE,
         .locked = 0.1},
        {.path = "/listing/cyclic", .goal.kind = OW_GOAL_CYCLIC, .streets = TRUE, .locked = 0.1},
        {.path = "/listing/acyclic", .goal.kind = OW_GOAL_ACYCLIC},
        {.path = "/listing/acyclic/locks", .goal.kind = OW_GOAL_ACYCLIC, .locked = 0.3},
    };

    Case evacuations[12];
    g_auto(GStrv) paths = g_new0(char *, G_N_ELEMENTS(evacuations) + 1);

    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        g_test_add_data_func(cases[i].path, &cases[i], test_against_brute_force);
    for (guint i = 0; i < G_N_ELEMENTS(evacuations); i++) {
        OwGoal goal = {.kind = OW_GOAL_ACYCLIC, .rule = i / 4, .sinks = i / 2 % 2};

        paths[i] = g_strdup_printf("/listing/%s/%s/%s", goal.sinks ? "sinks" : "sources",
                                   ow_rule_words[goal.rule], i % 2 ? "locks" : "free");
        evacuations[i] =
            (Case){.path = paths[i], .goal = goal, .locked = i % 2 * 0.15, .terminals = TRUE};
        g_test_add_data_func(paths[i], &evacuations[i], test_against_brute_force);
    }
    g_test_add_func("/listing/evacuation-obstacles", test_evacuation_obstacles);
    g_test_add_func("/listing/obstacles", test_obstacles);
    g_test_add_func("/listing/known-counts", test_known_counts);
    g_test_add_func("/listing/cancelling", test_cancelling);
    return g_test_run();
}
