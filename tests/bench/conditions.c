/* Times conditions on one network, a grid such as 5x5 or a file, and prints a row for each: the
 * first count as the window gets it, and then the full one and a jump to the middle.
 *
 * The conditions follow the network. Without any, it makes up one of each kind. */
#include "bench.h"

#include "sift/layout-set.h"
#include "words/condition-text.h"

#include <stdio.h>

#define FIRST_SECONDS 0.1
#define FULL_SECONDS 10.0

/* Limits are those of a random layout, which leaves about half the others: the hardest case. */
static void
make_up_conditions(OwNetwork *network, const OwIndex *index)
{
    const guint arcs[] = {0, 2 * network->n_roads - 1},
                nodes[] = {0, network->n_nodes - 1, network->n_nodes / 2};
    OwCondition conditions[] = {
        {OW_CONDITION_TOGETHER, .arcs = arcs, .n_arcs = 2},
        {OW_CONDITION_EITHER, .arcs = arcs, .n_arcs = 2},
        {OW_CONDITION_INFLOW, .limit = 2},
        {OW_CONDITION_TRIP, .limit = INFINITY, .nodes = nodes, .n_nodes = 3},
        {OW_CONDITION_TRIP, .limit = NAN, .nodes = nodes, .n_nodes = 2},
        {OW_CONDITION_LIMIT, .measure = "reversals", .limit = NAN},
        {OW_CONDITION_LIMIT, .measure = "cost", .limit = NAN},
        {OW_CONDITION_LIMIT, .measure = "mean-trip", .limit = NAN},
    };
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(OwLayout) layout = ow_index_sample(index, rand, NULL);

    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].cost[OW_BACKWARD] = g_rand_double_range(rand, -1, 3);

    g_autoptr(OwNetwork) costed = ow_network_copy(network);
    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(costed);
    for (guint i = 0; i < G_N_ELEMENTS(conditions); i++) {
        if (isnan(conditions[i].limit))
            conditions[i].limit =
                ow_condition_checker_measure(checker, &conditions[i], layout, NULL);
        ow_network_add_condition(network, &conditions[i]);
    }
}

static void
time_count(const OwNetwork *network, const OwLayoutOrder *order, const OwIndex *index,
           double seconds)
{
    double began = ow_bench_now();
    g_autoptr(OwLayoutSet) set =
        ow_layout_set_new(network, order, index,
                          &(OwSiftOptions){.budget = OW_DEFAULT_BUDGET, .seconds = seconds}, NULL);
    OwProgress counting = ow_progress_within(NULL, seconds);
    g_auto(OwCount) count = ow_layout_set_count(set, &counting);

    if (ow_layout_set_is_numbered(set) && mpz_sgn(count.number.z) > 0) {
        g_auto(OwInteger) middle = ow_integer(0);

        mpz_fdiv_q_2exp(middle.z, count.number.z, 1);
        ow_layout_unref(ow_layout_set_dup_layout(set, middle.z));
    }
    printf("| %.0f | %.4g", 1e3 * (ow_bench_now() - began), mpz_get_d(count.number.z));
    if (!count.is_exact)
        printf(" (%.3g to %.3g)", mpz_get_d(count.low.z), mpz_get_d(count.high.z));
    putchar(' ');
}

int
main(int argc, char **argv)
{
    const char *name = argc > 1 ? argv[1] : "5x5";
    double began = ow_bench_now();
    g_autoptr(OwNetwork) plain = ow_bench_network(name), network = ow_network_copy(plain);
    g_autoptr(OwLayoutOrder) order = ow_bench_order(plain);
    g_autoptr(OwIndex) index = ow_index_new(order, OW_DEFAULT_BUDGET, NULL);

    printf("%s: read and indexed in %.0f ms\n\n", name, 1e3 * (ow_bench_now() - began));
    for (int i = 2; i < argc; i++) {
        g_autoptr(GError) error = NULL;

        if (ow_network_parse_condition(network, argv[i], &error) == OW_NONE) {
            g_printerr("%s\n", error->message);
            return 1;
        }
    }
    if (argc <= 2)
        make_up_conditions(network, index);

    puts("| Condition | First, ms | Layouts | Full and a jump, ms | Layouts |");
    puts("| --- | --- | --- | --- | --- |");
    for (guint i = 0; i < network->properties.n_conditions; i++) {
        g_autoptr(OwNetwork) single = ow_network_copy(network);
        g_autofree char *text = ow_condition_to_text(&network->properties.conditions[i], network);

        for (guint k = 0; k < network->properties.n_conditions; k++)
            ow_network_switch_condition(single, k, k == i);
        printf("| %s ", text);
        time_count(single, order, index, FIRST_SECONDS);
        time_count(single, order, index, FULL_SECONDS);
        puts("|");
    }
    return 0;
}
