/* The definition of conditions, against the oracle's. */
#include "measure/condition-checker.h"
#include "support/conditions.h"
#include "support/networks.h"
#include "support/oracle.h"

static OwNetwork *
make_network(GRand *rand, OwGoalKind goal)
{
    OwRecipe recipe = {.most_nodes = 6,
                       .most_roads = 8,
                       .locked = 0.05,
                       .two_way = 0.15,
                       .closed = 0.06,
                       .streets = g_rand_boolean(rand)};
    OwNetwork *network = ow_test_random_network(rand, recipe);

    network->properties.goal =
        (OwGoal){goal, g_rand_int_range(rand, 0, 3), g_rand_boolean(rand), FALSE};
    for (guint v = 0; v < network->n_nodes; v++)
        network->nodes[v].terminal = g_rand_double(rand) < 0.3;
    if (g_rand_boolean(rand))
        ow_test_add_rules(network, rand, 0.1, 0.2);
    return network;
}

/* Opens random roads, of which no figure may then be worse. */
static void
check_partial(const OwConditionChecker *checker, const OwLayout *layout, GRand *rand)
{
    const OwNetwork *network = checker->network;
    g_autoptr(OwLayout) partial = ow_layout_copy(layout);

    for (guint r = 0; r < network->n_roads; r++)
        if (ow_network_directs(network, r) && g_rand_double(rand) < 0.3)
            partial->way[r] = OW_OPEN;
    for (guint i = 0; i < network->properties.n_conditions; i++) {
        const OwCondition *condition = &network->properties.conditions[i];

        g_assert_cmpfloat(ow_condition_checker_measure(checker, condition, partial, NULL), <=,
                          ow_oracle_measure_condition(network, layout, condition) + 1e-6);
    }
}

/* Returns whether it meets them all. */
static gboolean
check_layout(const OwConditionChecker *checker, const OwLayout *layout)
{
    const OwNetwork *network = checker->network;
    const OwCondition *conditions = network->properties.conditions;
    guint broken = ow_condition_checker_find_broken(checker, layout, NULL);

    for (guint i = 0; i < network->properties.n_conditions; i++) {
        double found = ow_condition_checker_measure(checker, &conditions[i], layout, NULL);
        double wanted = ow_oracle_measure_condition(network, layout, &conditions[i]);

        g_assert_true(ow_condition_applies(&conditions[i], network));
        if (found != wanted)
            g_assert_cmpfloat_with_epsilon(found, wanted, 1e-6);
    }
    g_assert_cmpint(broken == OW_NONE, ==, ow_oracle_meets_all(network, layout));
    if (broken != OW_NONE)
        g_assert_false(conditions[broken].is_off ||
                       ow_oracle_meets(network, layout, &conditions[broken]));
    return broken == OW_NONE;
}

static void
test_against_oracle(gconstpointer goal)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(23);
    guint n_verdicts[2] = {0};

    for (guint round = 0; round < 600; round++) {
        g_autoptr(OwNetwork) network = make_network(rand, GPOINTER_TO_UINT(goal));
        g_autoptr(GPtrArray) layouts = ow_oracle_list(network);

        if (layouts->len == 0)
            continue;
        for (OwConditionKind kind = 0; kind <= OW_CONDITION_TRIP; kind++) {
            guint index = ow_test_add_condition_of_kind(network, rand, layouts, kind);

            if (index != OW_NONE)
                ow_network_switch_condition(network, index, g_rand_boolean(rand));
        }

        g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(network);

        for (guint i = 0; i < layouts->len; i += 1 + layouts->len / 12) {
            g_autoptr(OwLayout) layout = ow_layout_from_digits(network, layouts->pdata[i], NULL);

            n_verdicts[check_layout(checker, layout)]++;
            check_partial(checker, layout, rand);
        }
    }
    g_assert_cmpuint(MIN(n_verdicts[FALSE], n_verdicts[TRUE]), >, 100);
}

static void
test_waiting(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a-b b-c c-a");
    const guint arcs[] = {ow_edge_arc(0, OW_FORWARD), ow_edge_arc(1, OW_BACKWARD)};
    OwCondition together = {.kind = OW_CONDITION_TOGETHER, .arcs = arcs, .n_arcs = 2};
    OwCondition either = {.kind = OW_CONDITION_EITHER, .arcs = arcs, .n_arcs = 2};

    ow_network_add_condition(network, &(OwCondition){.measure = "radius", .limit = 1});
    g_assert_true(ow_network_has_conditions(network));
    network->properties.goal.kind = OW_GOAL_CYCLIC;
    g_assert_false(ow_network_has_conditions(network));

    network->roads[0].kind = OW_ROAD_TWO_WAY;
    g_assert_false(ow_condition_applies(&together, network));
    g_assert_true(ow_condition_applies(&either, network));
    network->roads[1].kind = OW_ROAD_CLOSED;
    g_assert_false(ow_condition_applies(&either, network));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/conditions/strong", GUINT_TO_POINTER(OW_GOAL_STRONG),
                         test_against_oracle);
    g_test_add_data_func("/conditions/cyclic", GUINT_TO_POINTER(OW_GOAL_CYCLIC),
                         test_against_oracle);
    g_test_add_data_func("/conditions/acyclic", GUINT_TO_POINTER(OW_GOAL_ACYCLIC),
                         test_against_oracle);
    g_test_add_func("/conditions/waiting", test_waiting);
    return g_test_run();
}
