/* The offers for a network that has no layout. */
#include "model/street.h"
#include "optimise/repair/fix.h"
#include "solve/reduce/problem.h"
#include "support/networks.h"
#include "support/oracle.h"
#include "words/obstacle-words.h"

static gboolean
works_after(const OwFix *fix, const OwNetwork *network)
{
    g_autoptr(OwNetwork) mended = ow_network_copy(network);

    ow_fix_apply(fix, mended);

    g_autoptr(GPtrArray) layouts = ow_oracle_list(mended);
    return layouts->len > 0;
}

static void
assert_offer(const OwFix *fix, const OwNetwork *network, const char *wanted)
{
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_BESIDE_MAP);
    g_autofree char *order = ow_fix_describe(fix, describer);

    g_assert_cmpstr(order, ==, wanted);
    g_assert_true(works_after(fix, network));
}

static OwFix *
fix_for(const OwNetwork *network)
{
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);

    return ow_fix_new(ow_problem_get_obstacle(problem), network);
}

static void
test_cut(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a>b c>b a-c");
    g_autoptr(OwFix) fix = fix_for(network);

    assert_offer(fix, network, "Unlock one of the marked roads");
    assert_offer(ow_fix_get_alternative(fix), network, "Make one of the marked roads two-way");
}

static void
test_opposed_locks(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a>b b>c d>c d=a c=a");
    const OwStreet *street = ow_network_new_street(network, "Mill Lane");

    for (guint r = 0; r < 3; r++)
        ow_road_set_street(&network->roads[r], street, r, r < 2 ? OW_FORWARD : OW_BACKWARD);
    network->roads[3].name = "High Street";
    network->roads[4].name = "Quay Close";

    g_autoptr(OwFix) fix = fix_for(network);
    assert_offer(fix, network, "Unlock Mill Lane between High Street and Quay Close");
    assert_offer(ow_fix_get_alternative(fix), network, "Split Mill Lane into single roads");
}

/* Traffic enters the cycle at a, so only the road that leads back there can turn. */
static void
test_locked_cycle(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("s-a a>b b>c c>a");

    network->properties.goal.kind = OW_GOAL_ACYCLIC;
    network->nodes[0].terminal = TRUE;
    network->roads[3].name = "Back Lane";

    g_autoptr(OwFix) fix = fix_for(network);
    assert_offer(fix, network, "Unlock Back Lane");
    g_assert_null(ow_fix_get_alternative(fix));
}

static gboolean
one_unlocking_works(const OwNetwork *network, const GArray *roads)
{
    for (guint i = 0; i < roads->len; i++) {
        g_autoptr(OwNetwork) unlocked = ow_network_copy(network);

        unlocked->roads[g_array_index(roads, guint, i)].lock = OW_OPEN;

        g_autoptr(GPtrArray) layouts = ow_oracle_list(unlocked);
        if (layouts->len > 0)
            return TRUE;
    }
    return FALSE;
}

static void
assert_no_id(const char *text)
{
    g_assert_false(g_regex_match_simple("[a-z][0-9]|(road|intersection) [0-9]", text, 0, 0));
}

/* Wherever unlocking one culprit gives a layout, so does the offer; and nothing shows an id. */
static void
test_random(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    OwRecipe recipe = OW_SMALL_RECIPE;
    guint n_clashes = 0;

    recipe.locked = 0.6;
    for (guint round = 0; round < 600; round++) {
        recipe.streets = round % 2;

        g_autoptr(OwNetwork) network = ow_test_random_network(rand, recipe);
        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        const OwObstacle *obstacle = ow_problem_get_obstacle(problem);

        if (!obstacle)
            continue;

        g_autoptr(OwFix) fix = ow_fix_new(obstacle, network);
        g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_BESIDE_MAP);
        g_autofree char *order = ow_fix_describe(fix, describer);
        g_autofree char *why = ow_obstacle_explain(obstacle, describer);

        assert_no_id(order);
        assert_no_id(why);
        if (one_unlocking_works(network, obstacle->roads)) {
            g_assert_true(g_str_has_prefix(order, "Unlock"));
            g_assert_true(works_after(fix, network));
            n_clashes++;
        }
    }
    g_assert_cmpuint(n_clashes, >, 20);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fix/cut", test_cut);
    g_test_add_func("/fix/opposed-locks", test_opposed_locks);
    g_test_add_func("/fix/locked-cycle", test_locked_cycle);
    g_test_add_func("/fix/random", test_random);
    return g_test_run();
}
