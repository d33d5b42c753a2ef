/* Bans and gates, against brute force. */
#include "model/differences.h"
#include "optimise/repair/fix.h"
#include "solve/list/cursor.h"
#include "solve/reduce/clauses.h"
#include "support/networks.h"
#include "support/oracle.h"

enum { N_NETWORKS = 1000 };

typedef void (*Check)(const OwProblem *problem, const GPtrArray *wanted, GRand *rand);

static OwNetwork *
random_network(GRand *rand)
{
    OwRecipe recipe = OW_SMALL_RECIPE;

    recipe.most_nodes = (guint)g_rand_int_range(rand, 4, 8);
    recipe.streets = g_rand_int_range(rand, 0, 3) == 0;
    recipe.two_way = g_rand_boolean(rand) ? 0.1 : 0.35;

    OwNetwork *network = ow_test_random_network(rand, recipe);
    double banned = g_rand_double_range(rand, 0, 0.4);

    network->properties.goal.kind = g_rand_boolean(rand) ? OW_GOAL_STRONG : OW_GOAL_CYCLIC;
    ow_test_add_rules(network, rand, banned, g_rand_int_range(rand, 0, 3) == 0 ? 0.3 : 0);
    return network;
}

static void
on_random_networks(gconstpointer data)
{
    for (guint seed = 0; seed < N_NETWORKS * (g_test_thorough() ? 20u : 1u); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OwNetwork) network = random_network(rand);
        g_autoptr(GPtrArray) wanted = ow_oracle_list(network);
        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);

        g_assert_cmpint(ow_problem_get_obstacle(problem) == NULL, ==, wanted->len > 0);
        (*(const Check *)data)(problem, wanted, rand);
    }
}

static void
check_listing(const OwProblem *problem, const GPtrArray *wanted, GRand *rand)
{
    if (wanted->len == 0)
        return;

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);
    g_autoptr(OwCursor) steady = ow_cursor_new_steady(order, NULL, NULL);
    g_autoptr(GPtrArray) listed = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(OwLayout) sought = NULL;
    guint at = (guint)g_rand_int_range(rand, 0, (gint)wanted->len);

    ow_cursor_start(cursor, OW_NEXT);
    ow_cursor_start(steady, OW_NEXT);
    do {
        if (listed->len == at)
            sought = ow_cursor_dup_layout(cursor);
        g_ptr_array_add(listed, g_strdup(ow_cursor_get_digits(cursor, NULL)));
        g_assert_cmpstr(ow_cursor_get_digits(steady, NULL), ==, listed->pdata[listed->len - 1]);
        g_assert_cmpint(ow_cursor_step(steady, OW_NEXT), ==, listed->len < wanted->len);
    } while (ow_cursor_step(cursor, OW_NEXT));
    ow_assert_same_layouts(listed, wanted);

    ow_cursor_start(cursor, OW_PREVIOUS);
    g_assert_cmpstr(ow_cursor_get_digits(cursor, NULL), ==, listed->pdata[listed->len - 1]);
    ow_cursor_seek(cursor, sought);
    while (ow_cursor_step(cursor, OW_PREVIOUS))
        g_assert_cmpstr(ow_cursor_get_digits(cursor, NULL), ==, listed->pdata[--at]);
    g_assert_cmpuint(at, ==, 0);
}

static void
check_layouts(const OwProblem *problem, const GPtrArray *wanted, GRand *rand)
{
    if (wanted->len == 0)
        return;

    const OwNetwork *network = ow_problem_get_network(problem);
    g_autoptr(OwLayout) found = ow_problem_find_layout(problem, NULL);
    g_autoptr(OwLayout) hint = ow_layout_copy(found);

    g_assert_true(ow_oracle_is_feasible(network, found));
    for (guint r = 0; r < network->n_roads; r++)
        if (ow_network_directs(network, r) && g_rand_int_range(rand, 0, 4) == 0)
            hint->way[r] = ow_direction_reverse(hint->way[r]);

    g_autoptr(OwLayout) near = ow_problem_find_layout_near(problem, hint, NULL);
    gboolean is_feasible = ow_oracle_is_feasible(network, hint);

    g_assert_true(ow_oracle_is_feasible(network, near));
    g_assert_cmpint(ow_layout_equal(near, hint), ==, is_feasible);
    g_assert_cmpint(ow_layout_is_feasible(hint, network), ==, is_feasible);
}

static gboolean
has_layouts(const OwNetwork *network)
{
    g_autoptr(GPtrArray) layouts = ow_oracle_list(network);

    return layouts->len > 0;
}

static void
check_blame(const OwProblem *problem, const GPtrArray *wanted, GRand *rand)
{
    if (wanted->len > 0)
        return;

    const OwNetwork *network = ow_problem_get_network(problem);
    const OwObstacle *obstacle = ow_problem_get_obstacle(problem);
    g_autoptr(OwNetwork) unbanned = ow_network_copy(network);
    g_autoptr(GArray) none = g_array_new(FALSE, FALSE, sizeof(OwTurn));

    ow_network_set_bans(unbanned, none);
    g_assert_cmpint(obstacle->kind == OW_OBSTACLE_BANS, ==, has_layouts(unbanned));
    if (obstacle->kind != OW_OBSTACLE_BANS)
        return;

    g_autoptr(OwFix) fix = ow_fix_new(obstacle, network);
    g_autoptr(OwNetwork) fixed = ow_network_copy(network);
    gint spared = g_rand_int_range(rand, 0, (gint)obstacle->bans->len);

    g_assert_cmpuint(g_array_index(obstacle->roads, guint, 0), <, network->n_roads);
    ow_fix_apply(fix, fixed);
    g_assert_true(has_layouts(fixed));
    g_assert_true(ow_networks_differ(network, fixed, OW_ASPECTS_OF_LAYOUTS));
    ow_network_set_banned(fixed, g_array_index(obstacle->bans, OwTurn, spared), TRUE);
    g_assert_false(has_layouts(fixed));
}

static void
test_dead_end(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a-b b-c c-a c=d");

    ow_network_set_banned(network, (OwTurn){3, 3, 3}, TRUE);

    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    const OwObstacle *obstacle = ow_problem_get_obstacle(problem);

    g_assert_cmpstr(ow_obstacle_get_word(obstacle), ==, "bans");
    g_assert_cmpuint(g_array_index(obstacle->roads, guint, 0), ==, 3);
    g_assert_cmpuint(g_array_index(obstacle->nodes, guint, 0), ==, 3);
}

/* Too large for brute force, so the search has to learn: each layout listed must be new and hold.
 */
static void
test_grids(void)
{
    guint n_listed = 0;

    for (guint seed = 0; seed < 4; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OwNetwork) network = ow_test_grid(6, 6);

        ow_test_cut_into_streets(network, rand, seed % 2 ? 0.4 : 0);
        ow_test_add_rules(network, rand, 0.08, 0);

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        if (ow_problem_get_obstacle(problem))
            continue;

        g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
        g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);
        g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

        ow_cursor_start(cursor, OW_NEXT);
        do {
            g_autoptr(OwLayout) layout = ow_cursor_dup_layout(cursor);

            g_assert_true(ow_oracle_is_feasible(network, layout));
            g_assert_true(g_hash_table_add(seen, g_strdup(ow_cursor_get_digits(cursor, NULL))));
        } while (++n_listed % 5 != 0 && ow_cursor_step(cursor, OW_NEXT));
    }
    g_assert_cmpuint(n_listed, >, 0);
}

enum { N_VARIABLES = 10, N_CLAUSES = 50, CLAUSE_LENGTH = 3 };

static gboolean
satisfies(const guint8 *values, const guint8 *fixed, const guint *literals, guint n_clauses)
{
    for (guint x = 0; x < N_VARIABLES; x++)
        if (fixed[x] != OW_OPEN && fixed[x] != values[x])
            return FALSE;
    for (guint c = 0; c < n_clauses; c++) {
        gboolean holds = FALSE;

        for (guint i = 0; i < CLAUSE_LENGTH; i++)
            holds |= ow_literal_value(literals[c * CLAUSE_LENGTH + i], values) == OW_FORWARD;
        if (!holds)
            return FALSE;
    }
    return TRUE;
}

static gboolean
is_satisfiable(const guint8 *fixed, const guint *literals, guint n_clauses)
{
    guint8 values[N_VARIABLES];

    for (guint bits = 0; bits < 1 << N_VARIABLES; bits++) {
        for (guint x = 0; x < N_VARIABLES; x++)
            values[x] = bits >> x & 1;
        if (satisfies(values, fixed, literals, n_clauses))
            return TRUE;
    }
    return FALSE;
}

/* What is learnt under some fixed values must not spoil the answer under others. */
static void
test_clauses(void)
{
    for (guint seed = 0; seed < 100; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        OwClauses *clauses = ow_clauses_new(N_VARIABLES);
        guint literals[N_CLAUSES * CLAUSE_LENGTH];
        guint8 fixed[N_VARIABLES], values[N_VARIABLES];

        for (guint c = 0; c < N_CLAUSES; c++) {
            for (guint x = 0; x < N_VARIABLES; x++) {
                values[x] = g_rand_boolean(rand);
                fixed[x] = g_rand_int_range(rand, 0, 8) == 0 ? g_rand_boolean(rand) : OW_OPEN;
            }
            for (guint i = 0; i < CLAUSE_LENGTH; i++) {
                guint x = (guint)g_rand_int_range(rand, 0, N_VARIABLES);

                literals[c * CLAUSE_LENGTH + i] = ow_literal(x, values[x] == OW_FORWARD);
            }
            ow_clauses_add(clauses, &literals[c * CLAUSE_LENGTH], CLAUSE_LENGTH);
            if (ow_clauses_solve(clauses, fixed, values, NULL))
                g_assert_true(satisfies(values, fixed, literals, c + 1));
            else
                g_assert_false(is_satisfiable(fixed, literals, c + 1));
        }
        ow_clauses_free(clauses);
    }
}

int
main(int argc, char **argv)
{
    static const Check listing = check_listing, layouts = check_layouts, blame = check_blame;

    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/turns/clauses", test_clauses);
    g_test_add_data_func("/turns/layouts", &layouts, on_random_networks);
    g_test_add_data_func("/turns/blame", &blame, on_random_networks);
    g_test_add_func("/turns/dead-end", test_dead_end);
    g_test_add_data_func("/turns/listing", &listing, on_random_networks);
    g_test_add_func("/turns/grids", test_grids);
    return g_test_run();
}
