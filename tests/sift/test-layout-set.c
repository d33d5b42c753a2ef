/* Sets of layouts and their verdicts against brute force, with room for diagrams and without. */
#include "sift/verdict.h"
#include "support/conditions.h"
#include "support/networks.h"
#include "support/oracle.h"
#include "words/condition-text.h"

enum { N_CASES = 400 };

typedef struct {
    gboolean has_index;
    OwSiftOptions options;
} Means;

static const Means ample = {TRUE, {.budget = OW_DEFAULT_BUDGET, .seconds = INFINITY}};
static const Means tight = {TRUE, {.budget = 1500, .seconds = INFINITY}};
static const Means hurried = {TRUE, {.budget = OW_DEFAULT_BUDGET}};
static const Means unindexed = {FALSE, {.seconds = INFINITY}};

static OwLayoutSet *
set_new(const OwNetwork *network, const Means *means)
{
    g_autoptr(OwNetwork) frozen = ow_network_copy(network);
    g_autoptr(OwProblem) problem = ow_problem_new(frozen, NULL);

    if (ow_problem_get_obstacle(problem))
        return NULL;

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
    g_autoptr(OwIndex) index =
        means->has_index ? ow_index_new(order, OW_DEFAULT_BUDGET, NULL) : NULL;
    return ow_layout_set_new(frozen, order, index, &means->options, NULL);
}

static gboolean
append_text(const char *text, gsize length, gpointer all)
{
    g_string_append_len(all, text, (gssize)length);
    return TRUE;
}

static GPtrArray *
list(const OwLayoutSet *set, guint skip, guint64 limit, guint shard, guint n_shards)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_auto(OwInteger) skipped = ow_integer(skip);
    OwListing listing = {skipped,           limit, shard,       n_shards,
                         OW_DEFAULT_BUDGET, FALSE, append_text, text};
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);

    g_assert_true(ow_layout_set_list(set, &listing, NULL, NULL));
    for (char *line = text->str, *end; (end = memchr(line, '\n', text->str + text->len - line));
         line = end + 1)
        g_ptr_array_add(lines, g_strndup(line, end - line));
    return lines;
}

static GPtrArray *
list_all(const OwLayoutSet *set)
{
    return list(set, 0, G_MAXUINT64, 0, 1);
}

/* A network under any goal, with real costs, and all its layouts in their order. */
static OwNetwork *
random_network(GRand *rand, GPtrArray **all)
{
    for (;;) {
        OwRecipe recipe = OW_SMALL_RECIPE;

        recipe.locked = g_rand_boolean(rand) ? 0 : 0.1;
        recipe.streets = g_rand_double(rand) < 0.3;

        g_autoptr(OwNetwork) network = ow_test_random_network(rand, recipe);
        OwGoal *goal = &network->properties.goal;

        goal->kind = g_rand_boolean(rand) ? OW_GOAL_STRONG : g_rand_int_range(rand, 1, 3);
        for (guint v = 0; goal->kind == OW_GOAL_ACYCLIC && v < network->n_nodes; v++) {
            goal->rule = g_rand_int_range(rand, 0, 3);
            network->nodes[v].terminal = g_rand_double(rand) < 0.4;
        }
        if (goal->kind != OW_GOAL_ACYCLIC && g_rand_double(rand) < 0.4)
            ow_test_add_rules(network, rand, 0.06, 0.2);
        for (guint arc = 0; arc < 2 * network->n_roads; arc++)
            network->roads[ow_arc_edge(arc)].cost[ow_arc_direction(arc)] =
                g_rand_double_range(rand, -3, 9);

        g_autoptr(OwLayoutSet) set = set_new(network, &unindexed);
        if (set) {
            *all = list_all(set);
            return g_steal_pointer(&network);
        }
    }
}

static void
assert_digits(const OwLayout *layout, const OwNetwork *network, const char *wanted)
{
    g_autofree char *digits = layout ? ow_layout_to_digits(layout, network) : NULL;

    g_assert_cmpstr(digits, ==, wanted);
}

static void
assert_among(const OwLayout *layout, const OwNetwork *network, GPtrArray *wanted)
{
    g_autofree char *digits = ow_layout_to_digits(layout, network);

    g_assert_true(g_ptr_array_find_with_equal_func(wanted, digits, g_str_equal, NULL));
}

static void
check_listing(const OwLayoutSet *set, const GPtrArray *wanted, GRand *rand)
{
    guint skip = g_rand_int_range(rand, 0, (gint32)wanted->len + 1);
    g_autoptr(GPtrArray) whole = list_all(set), few = list(set, skip, 2, 0, 1);
    g_autoptr(GPtrArray) shards = list(set, 0, G_MAXUINT64, 0, 2);

    g_assert_cmpuint(whole->len, ==, wanted->len);
    for (guint i = 0; i < wanted->len; i++)
        g_assert_cmpstr(whole->pdata[i], ==, wanted->pdata[i]);
    g_assert_cmpuint(few->len, ==, MIN(2, wanted->len - skip));
    for (guint i = 0; i < few->len; i++)
        g_assert_cmpstr(few->pdata[i], ==, wanted->pdata[skip + i]);
    g_ptr_array_extend_and_steal(shards, list(set, 0, G_MAXUINT64, 1, 2));
    ow_assert_same_layouts(shards, wanted);
}

static void
check_counts(const OwLayoutSet *set, const GPtrArray *wanted)
{
    const OwNetwork *network = ow_layout_set_get_network(set);
    g_auto(OwCount) count = ow_layout_set_count(set, NULL);
    g_autoptr(OwRoadShares) shares = ow_layout_set_find_shares(set, NULL);

    g_assert_true(count.is_exact);
    g_assert_cmpuint(mpz_get_ui(count.number.z), ==, wanted->len);
    for (guint r = 0, digit = 0; r < network->n_roads; r++) {
        if (!ow_network_directs(network, r))
            continue;

        g_auto(OwCount) forward = ow_road_shares_count_forward(shares, r);
        guint n = 0;

        for (guint i = 0; i < wanted->len; i++)
            n += ((char *)wanted->pdata[i])[digit] == '0';
        digit++;
        g_assert_cmpuint(mpz_get_ui(forward.number.z), ==, n);
    }
}

/* From a layout that need not be in the set. */
static void
check_steps(const OwLayoutSet *set, const GPtrArray *all, const GPtrArray *wanted, GRand *rand)
{
    const OwNetwork *network = ow_layout_set_get_network(set);
    guint at = g_rand_int_range(rand, 0, (gint32)all->len), n_before = 0;
    g_autoptr(OwLayout) from = ow_layout_from_digits(network, all->pdata[at], NULL);

    for (guint i = 0; i < at && n_before < wanted->len; i++)
        n_before += g_str_equal(all->pdata[i], wanted->pdata[n_before]);

    guint next = n_before + ow_layout_set_has(set, from, NULL);
    g_autoptr(OwLayout) after = ow_layout_set_step(set, from, OW_NEXT, NULL);
    g_autoptr(OwLayout) before = ow_layout_set_step(set, from, OW_PREVIOUS, NULL);

    assert_digits(after, network, next < wanted->len ? wanted->pdata[next] : NULL);
    assert_digits(before, network, n_before > 0 ? wanted->pdata[n_before - 1] : NULL);
    if (after && ow_layout_set_is_numbered(set)) {
        g_auto(OwInteger) number = ow_integer(0);

        ow_layout_set_find_number(set, after, number.z);
        g_assert_cmpuint(mpz_get_ui(number.z), ==, next);

        g_autoptr(OwLayout) numbered = ow_layout_set_dup_layout(set, number.z);
        g_assert_true(ow_layout_equal(numbered, after));
    }
}

static guint
count_kept(const OwNetwork *network, const GPtrArray *all)
{
    g_autoptr(GPtrArray) kept = ow_oracle_sift(network, all);

    return kept->len;
}

static void
check_clash(const OwNetwork *network, const GPtrArray *all, const OwVerdict *verdict)
{
    g_autoptr(OwNetwork) clashing = ow_network_copy(network);

    for (guint i = 0; i < network->properties.n_conditions; i++)
        ow_network_switch_condition(clashing, i, FALSE);
    for (guint i = 0; i < verdict->clash->len; i++)
        ow_network_switch_condition(clashing, g_array_index(verdict->clash, guint, i), TRUE);
    g_assert_cmpuint(count_kept(clashing, all), ==, 0);
    g_assert_true(verdict->is_minimal);
    for (guint i = 0; i < verdict->clash->len; i++) {
        g_autoptr(OwNetwork) spared = ow_network_copy(clashing);

        ow_network_switch_condition(spared, g_array_index(verdict->clash, guint, i), FALSE);
        g_assert_cmpuint(count_kept(spared, all), >, 0);
    }
}

static double
find_nearest_limit(const OwNetwork *network, const GPtrArray *all, guint index)
{
    const OwCondition *condition = &network->properties.conditions[index];
    g_autoptr(OwNetwork) others = ow_network_copy(network);
    double least = INFINITY;

    if (condition->kind == OW_CONDITION_TOGETHER || condition->kind == OW_CONDITION_EITHER)
        return INFINITY;
    ow_network_switch_condition(others, index, FALSE);

    g_autoptr(GPtrArray) kept = ow_oracle_sift(others, all);
    for (guint i = 0; i < kept->len; i++) {
        g_autoptr(OwLayout) layout = ow_layout_from_digits(network, kept->pdata[i], NULL);

        least = fmin(least, ow_oracle_measure_condition(network, layout, condition));
    }
    return least;
}

static OwVerdict
judge_knowing_cheapest(const OwLayoutSet *set, const GPtrArray *all)
{
    const OwNetwork *network = ow_layout_set_get_network(set);
    g_autoptr(OwLayout) cheapest = NULL;

    for (guint i = 0; i < all->len; i++) {
        g_autoptr(OwLayout) layout = ow_layout_from_digits(network, all->pdata[i], NULL);

        if (!cheapest || ow_oracle_measure(network, layout, "cost") <
                             ow_oracle_measure(network, cheapest, "cost"))
            OW_SWAP(OwLayout *, cheapest, layout);
    }
    return ow_layout_set_judge_knowing(set, OW_MEASURE_COST, cheapest, TRUE, NULL);
}

static void
check_verdict(const OwLayoutSet *set, const GPtrArray *all, GPtrArray *wanted,
              gboolean knows_cheapest)
{
    const OwNetwork *network = ow_layout_set_get_network(set);
    g_auto(OwVerdict) verdict =
        knows_cheapest ? judge_knowing_cheapest(set, all) : ow_layout_set_judge(set, NULL, NULL);
    guint n_nearest = 0;

    g_assert_cmpint(verdict.kind, ==, wanted->len > 0 ? OW_VERDICT_MET : OW_VERDICT_CLASH);
    if (wanted->len > 0) {
        assert_among(verdict.layout, network, wanted);
        return;
    }
    check_clash(network, all, &verdict);
    for (guint i = 0; i < verdict.clash->len; i++) {
        guint index = g_array_index(verdict.clash, guint, i);
        double least = find_nearest_limit(network, all, index);

        if (isinf(least))
            continue;
        g_assert_cmpuint(n_nearest, <, verdict.nearest->len);

        OwNearestLimit nearest = g_array_index(verdict.nearest, OwNearestLimit, n_nearest++);
        g_assert_cmpuint(nearest.condition, ==, index);
        g_assert_cmpfloat_with_epsilon(nearest.limit, least, 1e-6);
        g_assert_true(nearest.is_proven);
    }
    g_assert_cmpuint(verdict.nearest->len, ==, n_nearest);
}

/* A random limit is one that some layout keeps. This may leave none. */
static void
tighten_last_limit(OwNetwork *network, GRand *rand)
{
    guint last = network->properties.n_conditions - 1;
    OwCondition condition = network->properties.conditions[last];

    condition.limit *= g_rand_double_range(rand, 0.3, 1);
    ow_network_replace_condition(network, last, &condition);
}

static void
test_against_brute_force(gconstpointer means)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_clashes = 0, n_numbered = 0;

    for (guint i = 0; i < N_CASES; i++) {
        g_autoptr(GPtrArray) all = NULL;
        g_autoptr(OwNetwork) network = random_network(rand, &all);

        for (guint n = 0; n <= i % 5; n++)
            ow_test_add_condition(network, rand, all);
        if (i % 3 == 0)
            tighten_last_limit(network, rand);

        g_autoptr(GPtrArray) wanted = ow_oracle_sift(network, all);
        g_autoptr(OwLayoutSet) set = set_new(network, means);
        g_autoptr(OwLayout) drawn = ow_layout_set_sample(set, rand, NULL);

        check_listing(set, wanted, rand);
        check_counts(set, wanted);
        check_steps(set, all, wanted, rand);
        check_verdict(set, all, wanted, i % 2 == 0);
        g_assert_cmpint(drawn != NULL, ==, wanted->len > 0);
        if (drawn)
            assert_among(drawn, network, wanted);
        n_clashes += wanted->len == 0;
        n_numbered += ow_layout_set_is_numbered(set);
    }
    g_assert_cmpuint(n_clashes, >, N_CASES / 20);
    g_assert_cmpint(n_numbered == N_CASES, ==, means == &ample);
}

static void
test_mirror_images(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    Means hiding = ample;
    guint n_halved = 0;

    hiding.options.hides_mirrors = TRUE;
    for (guint i = 0; i < N_CASES; i++) {
        g_autoptr(GPtrArray) all = NULL;
        g_autoptr(OwNetwork) network = random_network(rand, &all);

        if (i % 2 == 0)
            ow_test_add_condition(network, rand, all);

        g_autoptr(GPtrArray) wanted = ow_oracle_sift(network, all);
        g_autoptr(OwLayoutSet) set = set_new(network, &hiding);
        g_autoptr(GPtrArray) listed = list_all(set);
        guint n_mirrored = ow_network_has_mirror_images(network) ? listed->len : 0;

        for (guint k = 0; k < n_mirrored; k++) {
            char *image = g_strdup(listed->pdata[k]);

            for (char *digit = image; *digit; digit++)
                *digit ^= 1;
            g_ptr_array_add(listed, image);
        }
        ow_assert_same_layouts(listed, wanted);
        n_halved += n_mirrored > 0;
    }
    g_assert_cmpuint(n_halved, >, N_CASES / 20);
}

static OwNetwork *
grid_with(guint side, const char *condition)
{
    OwNetwork *network = ow_test_grid(side, side);

    g_assert_cmpuint(ow_network_parse_condition(network, condition, NULL), ==, 0);
    return network;
}

/* These have more variables than a block of the line writer. */
static void
test_long_lists(void)
{
    g_autoptr(OwNetwork) network = grid_with(5, "reversals <= 12");
    g_autoptr(OwLayoutSet) set = set_new(network, &ample);
    g_autoptr(GPtrArray) listed = list(set, 1000, 20000, 0, 1);
    g_auto(OwInteger) number = ow_integer(1000);

    g_assert_cmpuint(listed->len, ==, 20000);
    for (guint i = 0; i < listed->len; i++, mpz_add_ui(number.z, number.z, 1)) {
        g_autoptr(OwLayout) layout = ow_layout_set_dup_layout(set, number.z);

        assert_digits(layout, network, listed->pdata[i]);
    }
}

/* The tighter limit leaves too few for a sample to hit one. */
static void
test_estimates(void)
{
    const char *const conditions[] = {"reversals <= 27", "reversals <= 14"};

    for (guint i = 0; i < 2 * G_N_ELEMENTS(conditions); i++) {
        g_autoptr(OwNetwork) network = grid_with(6, conditions[i / 2]);
        g_autoptr(OwLayoutSet) exact = set_new(network, &ample);
        g_autoptr(OwLayoutSet) rough = set_new(network, i % 2 ? &unindexed : &hurried);
        OwProgress brief = ow_progress_within(NULL, 0.2);
        g_auto(OwCount) truth = ow_layout_set_count(exact, NULL);
        g_auto(OwCount) guess = ow_layout_set_count(rough, &brief);

        g_assert_true(truth.is_exact && !guess.is_exact);
        g_assert_cmpint(ow_layout_set_samples_uniformly(rough), ==, i % 2 == 0);
        g_assert_cmpint(mpz_cmp(guess.low.z, truth.number.z), <=, 0);
        g_assert_cmpint(mpz_cmp(guess.high.z, truth.number.z), >=, 0);
    }
}

static void
test_too_wide(void)
{
    g_autoptr(OwNetwork) network = grid_with(12, "inflow <= 2");
    g_autoptr(OwLayoutSet) set = set_new(network, &unindexed);
    g_auto(OwVerdict) verdict = ow_layout_set_judge(set, NULL, NULL);
    OwProgress no_time = ow_progress_within(NULL, 0);
    g_auto(OwVerdict) hasty = ow_layout_set_judge(set, NULL, &no_time);

    g_assert_cmpint(verdict.kind, ==, OW_VERDICT_MET);
    g_assert_true(ow_layout_is_feasible(verdict.layout, network));
    g_assert_true(ow_layout_set_has(set, verdict.layout, NULL));
    g_assert_cmpint(hasty.kind, ==, OW_VERDICT_UNKNOWN);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/set/ample", &ample, test_against_brute_force);
    g_test_add_data_func("/set/tight", &tight, test_against_brute_force);
    g_test_add_data_func("/set/hurried", &hurried, test_against_brute_force);
    g_test_add_data_func("/set/unindexed", &unindexed, test_against_brute_force);
    g_test_add_func("/set/mirror-images", test_mirror_images);
    g_test_add_func("/set/long-lists", test_long_lists);
    g_test_add_func("/set/estimates", test_estimates);
    g_test_add_func("/set/too-wide", test_too_wide);
    return g_test_run();
}
