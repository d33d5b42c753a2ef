/* Diagrams, counts, samples and text listings, against the listers and brute force. */
#include "solve/count/road-shares.h"
#include "solve/diagram/listing.h"
#include "solve/list/cursor.h"
#include "support/networks.h"
#include "support/oracle.h"

static OwLayoutOrder *
order_of(const OwNetwork *network)
{
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);

    return ow_problem_get_obstacle(problem) ? NULL : ow_layout_order_new(problem, NULL);
}

static void
pick_goal(OwNetwork *network, GRand *rand)
{
    network->properties.goal = (OwGoal){g_rand_int_range(rand, 0, 3), g_rand_int_range(rand, 0, 3),
                                        g_rand_boolean(rand), g_rand_boolean(rand)};
    for (guint i = g_rand_int_range(rand, 0, 4); i > 0; i--)
        network->nodes[g_rand_int_range(rand, 0, network->n_nodes)].terminal = TRUE;
}

static gboolean
append(const char *text, gsize length, gpointer string)
{
    g_string_append_len(string, text, length);
    return TRUE;
}

static char *
list_text(const OwLayoutOrder *order, guint64 skip, guint64 limit, guint shard, guint n_shards,
          gsize budget)
{
    GString *text = g_string_new(NULL);
    OwListing listing = {ow_integer(skip), limit, shard, n_shards, budget, FALSE, append, text};

    g_assert_true(ow_list_layouts(order, &listing, NULL, NULL));
    ow_integer_clear(&listing.skip);
    return g_string_free(text, FALSE);
}

static char *
step_text(OwCursor *cursor, guint limit)
{
    GString *text = g_string_new(NULL);

    do
        g_string_append_c(g_string_append(text, ow_cursor_get_digits(cursor, NULL)), '\n');
    while (--limit > 0 && ow_cursor_step(cursor, OW_NEXT));
    return g_string_free(text, FALSE);
}

static void
check_numbers(const OwLayoutOrder *order, const OwIndex *index)
{
    g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);
    g_auto(OwInteger) number = ow_integer(0), found = ow_integer(0);

    ow_cursor_start(cursor, OW_NEXT);
    do {
        g_autoptr(OwLayout) stepped = ow_cursor_dup_layout(cursor);
        g_autoptr(OwLayout) looked_up = ow_index_dup_layout(index, number.z);

        g_assert_true(ow_layout_equal(stepped, looked_up));
        ow_index_find_layout(index, stepped, found.z);
        g_assert_cmpint(mpz_cmp(found.z, number.z), ==, 0);
        mpz_add_ui(number.z, number.z, 1);
    } while (ow_cursor_step(cursor, OW_NEXT));
}

static void
check_shares(const OwNetwork *network, const OwIndex *index, const GPtrArray *wanted)
{
    g_autoptr(OwRoadShares) road_shares = ow_road_shares_new(index, NULL);

    for (guint r = 0, digit = 0; r < network->n_roads; r++) {
        guint n_forward = 0;

        if (!ow_network_directs(network, r))
            continue;
        for (guint i = 0; i < wanted->len; i++)
            n_forward += ((const char *)wanted->pdata[i])[digit] == '0';
        digit++;

        g_auto(OwCount) count = ow_road_shares_count_forward(road_shares, r);
        double share = ow_road_shares_get_share(road_shares, r);
        g_assert_true(count.is_exact);
        g_assert_cmpuint(mpz_get_ui(count.number.z), ==, n_forward);
        g_assert_cmpfloat_with_epsilon(share, (double)n_forward / wanted->len, 1e-9);
        g_assert_cmpint(share == 0 || share == 1, ==, n_forward % wanted->len == 0);
    }
}

static void
check_shards(const OwLayoutOrder *order, const GPtrArray *wanted, gsize budget)
{
    g_autoptr(GPtrArray) listed = g_ptr_array_new_with_free_func(g_free);

    for (guint shard = 0; shard < 3; shard++) {
        g_autofree char *text = list_text(order, 0, G_MAXUINT64, shard, 3, budget);

        for (const char *line = text, *end; (end = strchr(line, '\n')); line = end + 1)
            g_ptr_array_add(listed, g_strndup(line, end - line));
    }
    ow_assert_same_layouts(listed, wanted);
}

static void
check_network(const OwNetwork *network, GRand *rand, gsize shard_budget)
{
    g_autoptr(OwLayoutOrder) order = order_of(network);
    if (!order)
        return;

    g_autoptr(GPtrArray) wanted = ow_oracle_list(network);
    g_autoptr(OwIndex) index = ow_index_new(order, OW_DEFAULT_BUDGET, NULL);
    g_autoptr(OwIndex) empty = ow_index_new(order, 0, NULL);
    g_autoptr(OwLayout) tossed = ow_index_sample(empty, rand, NULL);
    g_auto(OwCount) count = ow_count_layouts(order, OW_COUNT_EXACTLY, OW_DEFAULT_BUDGET, NULL);

    g_assert_cmpuint(mpz_get_ui(ow_index_get_count(index)), ==, wanted->len);
    g_assert_cmpuint(mpz_get_ui(count.number.z), ==, wanted->len);
    g_assert_true(ow_oracle_is_feasible(network, tossed));
    check_numbers(order, index);
    check_shares(network, index, wanted);
    check_shards(order, wanted, shard_budget);
}

static void
test_small_networks(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);

    for (guint trial = 0; trial < 3000; trial++) {
        OwRecipe recipe = OW_SMALL_RECIPE;

        recipe.streets = TRUE;
        recipe.locked = trial % 2 * 0.15;

        g_autoptr(OwNetwork) network = ow_test_random_network(rand, recipe);
        pick_goal(network, rand);
        check_network(network, rand, trial % 3 ? OW_DEFAULT_BUDGET : 0);
    }
}

static void
test_bans_and_gates(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(15);

    for (guint trial = 0; trial < 1000; trial++) {
        OwRecipe recipe = OW_SMALL_RECIPE;

        recipe.streets = trial % 4 == 0;

        g_autoptr(OwNetwork) network = ow_test_random_network(rand, recipe);
        network->properties.goal.kind = trial % 2 ? OW_GOAL_CYCLIC : OW_GOAL_STRONG;
        ow_test_add_rules(network, rand, g_rand_double_range(rand, 0, 0.25), 0.1);
        check_network(network, rand, trial % 3 ? OW_DEFAULT_BUDGET : 0);
    }
}

/* Too large for brute force, and for a tail to be the whole of a part. */
static void
test_routes_agree(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    guint n_checked = 0;

    while (n_checked < 120) {
        g_autoptr(OwNetwork) network =
            g_rand_boolean(rand)
                ? ow_test_grid(g_rand_int_range(rand, 4, 6), g_rand_int_range(rand, 5, 14))
                : ow_test_random_network(rand, (OwRecipe){.most_nodes = 24, .most_roads = 42});
        ow_test_cut_into_streets(network, rand, 0.4);
        pick_goal(network, rand);
        for (guint i = n_checked % 2 * 5; i > 0; i--)
            network->roads[g_rand_int_range(rand, 0, network->n_roads)].lock = g_rand_boolean(rand);

        g_autoptr(OwLayoutOrder) order = order_of(network);
        g_autoptr(OwIndex) index = order ? ow_index_new(order, 1 << 24, NULL) : NULL;
        if (!index || !ow_index_is_complete(index))
            continue;
        n_checked++;

        g_auto(OwCount) count = ow_count_layouts(order, OW_COUNT_EXACTLY, OW_DEFAULT_BUDGET, NULL);
        g_assert_cmpint(mpz_cmp(count.number.z, ow_index_get_count(index)), ==, 0);

        guint64 skip = g_rand_double(rand) *
                       MIN(ow_integer_saturate(count.number.z), n_checked % 3 ? 3e6 : 1e18);
        g_auto(OwInteger) number = ow_integer(skip);
        g_autoptr(OwLayout) start = ow_index_dup_layout(index, number.z);
        g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);

        g_assert_true(ow_oracle_is_feasible(network, start));
        ow_cursor_seek(cursor, start);

        g_autofree char *stepped = step_text(cursor, 3000),
                        *listed = list_text(order, skip, 3000, 0, 1, OW_DEFAULT_BUDGET);
        g_assert_cmpstr(listed, ==, stepped);
    }
}

static void
test_listing_without_a_diagram(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(40, 40);
    g_autoptr(OwLayoutOrder) order = order_of(network);
    g_autoptr(OwCursor) cursor = ow_cursor_new(order, NULL);
    g_autoptr(GError) error = NULL;
    OwListing listing = {.skip = ow_integer(OW_MAX_BLIND_SKIP + 1),
                         .limit = 1,
                         .n_shards = 1,
                         .budget = OW_DEFAULT_BUDGET};

    ow_cursor_start(cursor, OW_NEXT);

    g_autofree char *stepped = step_text(cursor, 500), *listed = list_text(order, 0, 500, 0, 1, 0);
    g_assert_cmpstr(listed, ==, stepped);
    g_assert_false(ow_list_layouts(order, &listing, NULL, &error));
    g_assert_error(error, OW_ERROR, OW_ERROR_LIMIT);
    ow_integer_clear(&listing.skip);
}

static void
test_estimate(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(7, 9);

    network->roads[20].lock = network->roads[60].lock = OW_FORWARD;

    g_autoptr(OwLayoutOrder) order = order_of(network);
    g_autoptr(OwIndex) whole = ow_index_new(order, OW_DEFAULT_BUDGET, NULL),
                       starved = ow_index_new(order, 1 << 16, NULL);
    g_autoptr(OwRoadShares) exact = ow_road_shares_new(whole, NULL),
                            rough = ow_road_shares_new(starved, NULL);
    const OwCount *estimate = ow_road_shares_get_count(rough);

    g_assert_false(estimate->is_exact);
    g_assert_cmpuint(ow_count_get_margin(estimate), <=, 5);
    g_assert_cmpint(mpz_cmp(estimate->low.z, ow_index_get_count(whole)), <=, 0);
    g_assert_cmpint(mpz_cmp(estimate->high.z, ow_index_get_count(whole)), >=, 0);
    for (guint r = 0; r < network->n_roads; r++)
        g_assert_cmpfloat_with_epsilon(ow_road_shares_get_share(rough, r),
                                       ow_road_shares_get_share(exact, r), 0.03);
}

static void
test_samples_are_uniform(void)
{
    enum { N_LAYOUTS = 78, EACH = 500 };
    g_autoptr(OwNetwork) network = ow_test_grid(3, 3);
    g_autoptr(OwLayoutOrder) order = order_of(network);
    g_autoptr(OwIndex) index = ow_index_new(order, OW_DEFAULT_BUDGET, NULL);
    g_autoptr(GRand) rand = g_rand_new_with_seed(6);
    g_auto(OwInteger) number = ow_integer(0);
    double drawn[N_LAYOUTS] = {0}, chi_square = 0;

    for (guint i = 0; i < N_LAYOUTS * EACH; i++) {
        g_autoptr(OwLayout) layout = ow_index_sample(index, rand, NULL);

        ow_index_find_layout(index, layout, number.z);
        drawn[mpz_get_ui(number.z)]++;
    }
    for (guint i = 0; i < N_LAYOUTS; i++)
        chi_square += (drawn[i] - EACH) * (drawn[i] - EACH) / EACH;
    g_assert_cmpfloat_with_epsilon(chi_square, N_LAYOUTS - 1, 45);
}

static void
test_scientific(void)
{
    static const struct {
        gulong number;
        double leading;
        guint exponent;
    } cases[] = {{0, 0, 0}, {7, 7, 0}, {1249, 1.2, 3}, {1250, 1.3, 3}, {99600, 1, 5}};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(OwInteger) number = ow_integer(cases[i].number);
        guint exponent;

        g_assert_cmpfloat_with_epsilon(ow_integer_to_scientific(number.z, 2, &exponent),
                                       cases[i].leading, 1e-9);
        g_assert_cmpuint(exponent, ==, cases[i].exponent);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/counting/small-networks", test_small_networks);
    g_test_add_func("/counting/bans-and-gates", test_bans_and_gates);
    g_test_add_func("/counting/routes-agree", test_routes_agree);
    g_test_add_func("/counting/without-a-diagram", test_listing_without_a_diagram);
    g_test_add_func("/counting/estimate", test_estimate);
    g_test_add_func("/counting/uniform-samples", test_samples_are_uniform);
    g_test_add_func("/counting/scientific", test_scientific);
    return g_test_run();
}
