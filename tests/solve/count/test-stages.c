/* The stages that are shown, against the solver's cores and against brute force. */
#include "solve/count/factors.h"
#include "solve/count/stages-private.h"
#include "support/networks.h"
#include "support/oracle.h"

enum { N_NETWORKS = 1500 };

static OwNetwork *
random_network(GRand *rand, OwGoalKind kind)
{
    OwRecipe recipe = OW_SMALL_RECIPE;

    recipe.streets = g_rand_boolean(rand);

    OwNetwork *network = ow_test_random_network(rand, recipe);

    network->properties.goal.kind = kind;
    network->properties.goal.rule = g_rand_int_range(rand, OW_RULE_ALL, OW_RULE_ONE + 1);
    network->properties.goal.sinks = g_rand_boolean(rand);
    for (guint v = 0; v < network->n_nodes; v++)
        network->nodes[v].terminal = g_rand_double(rand) < 0.3;
    if (g_rand_boolean(rand))
        ow_test_add_rules(network, rand, g_rand_boolean(rand) ? 0.08 : 0, 0.2);
    return network;
}

/* Roads and choices only go, and what is settled holds in every one of the @layouts. */
static void
check_steps(const OwStages *stages, const GPtrArray *layouts)
{
    const OwNetwork *network = stages->problem->network;

    for (const OwStage *stage = stages->stages + 1; stage < stages->stages + stages->n_stages;
         stage++) {
        g_assert_cmpuint(stage->n_roads, <=, stage[-1].n_roads);
        g_assert_cmpuint(stage->n_choices, <=, stage[-1].n_choices);
        if (stage->is_idle && stage->kind != OW_STAGE_CORES) {
            g_assert_cmpuint(stage->n_roads, ==, stage[-1].n_roads);
            g_assert_cmpuint(stage->n_choices, ==, stage[-1].n_choices);
        }
        for (guint i = 0; stages->n_sources <= 1 && i < layouts->len; i++) {
            g_autoptr(OwLayout) layout = ow_layout_from_digits(network, layouts->pdata[i], NULL);

            for (guint r = 0; r < network->n_roads; r++)
                g_assert_true(stage->settled->way[r] == OW_OPEN ||
                              stage->settled->way[r] == layout->way[r]);
        }
    }
}

/* The degrees of a graph, as a number in which the order of the nodes and all loops are lost. */
static guint64
sum_up_degrees(const OwGraph *graph, const guint *core, guint wanted)
{
    guint64 sum = 0;

    for (guint v = 0; v < graph->n_nodes; v++) {
        guint degree = 0;

        OW_FOR_ARCS (graph, v, arc)
            degree += ow_graph_head(graph, arc) != v && (!core || core[ow_arc_edge(arc)] == wanted);
        sum += degree ? 1ULL << 4 * degree : 0;
    }
    return sum;
}

/* Where bans matter, the solver's cores have turns for edges too, so only the choices agree. */
static void
check_cores(const OwStages *stages)
{
    const OwReduction *reduction = stages->problem->first;
    const OwStage *last = &stages->stages[stages->n_stages - 1];
    g_autofree guint8 *way = NULL;
    g_autoptr(OwGraph) graph = ow_stage_to_graph(last, &way);

    g_assert_cmpint(last->kind, ==, OW_STAGE_CORES);
    g_assert_cmpuint(stages->n_cores, ==, reduction->parts->len);
    g_assert_cmpuint(last->n_choices, ==, reduction->n_variables);
    for (guint c = 0; c < stages->n_cores; c++) {
        const OwCore *part = reduction->parts->pdata[stages->n_cores - 1 - c];
        guint drawn = 0, wanted = 0;

        for (guint r = 0; r < graph->n_edges; r++)
            if (stages->core[r] == c && way[r] == OW_OPEN)
                drawn |= 1U << ow_literal_variable(reduction->literal[r]);
        for (guint x = 0; x < part->n_variables; x++)
            wanted |= 1U << ow_literal_variable(part->literal[x]);
        g_assert_cmphex(drawn, ==, wanted);
        if (last[-1].kind != OW_STAGE_TURNS || last[-1].is_idle) {
            g_assert_cmpuint(stages->cores[c].n_roads, ==, part->graph->n_edges);
            g_assert_cmphex(sum_up_degrees(graph, stages->core, c), ==,
                            sum_up_degrees(part->graph, NULL, 0));
        }
    }
}

static gulong
multiply(const OwStages *stages, const OwFactors *factors)
{
    g_auto(OwCount) product = ow_factors_multiply(factors, 0, stages->n_cores);

    g_assert_cmpuint(factors->counts->len, ==, stages->n_cores);
    g_assert_true(product.is_exact);
    return mpz_get_ui(product.number.z);
}

/* Under the rule "one", the product that is shown is the count with no other place marked. */
static void
check_count(const OwStages *stages, guint n_layouts)
{
    g_autoptr(OwFactors) factors = ow_factors_new(stages->problem, OW_SMALL_BUDGET, NULL);
    g_autoptr(OwNetwork) alone = ow_network_copy(stages->problem->network);

    g_assert_cmpuint(mpz_get_ui(factors->total.number.z), ==, n_layouts);
    if (stages->n_sources > 1) {
        for (guint v = 0; v < alone->n_nodes; v++)
            alone->nodes[v].terminal = v == stages->source;

        g_autoptr(GPtrArray) layouts = ow_oracle_list(alone);
        n_layouts = layouts->len;
    }
    g_assert_cmpuint(multiply(stages, factors), ==, n_layouts);
}

static void
test_random(gconstpointer kind)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(24);
    guint n_stuck = 0, n_split = 0, busy = 0;

    for (guint i = 0; i < N_NETWORKS; i++) {
        g_autoptr(OwNetwork) network = random_network(rand, GPOINTER_TO_INT(kind));
        g_autoptr(GPtrArray) layouts = ow_oracle_list(network);
        g_autoptr(OwStages) stages = ow_stages_new(network, NULL);

        if (layouts->len == 0) {
            g_assert_cmpint(stages->stages[stages->n_stages - 1].kind, ==, OW_STAGE_STUCK);
            n_stuck++;
            continue;
        }
        check_steps(stages, layouts);
        check_cores(stages);
        check_count(stages, layouts->len);
        n_split += stages->n_cores > 1;
        for (guint s = 0; s < stages->n_stages; s++)
            busy |= (guint)!stages->stages[s].is_idle << s;
    }
    g_assert_cmpuint(n_stuck, >, 20);
    g_assert_cmpuint(n_split, >, 20);
    g_assert_cmphex(busy, ==, GPOINTER_TO_INT(kind) == OW_GOAL_ACYCLIC ? 0xf : 0x3f);
}

/* A square with a diagonal, a ring that a lock settles, and a ring beyond a two-way road. */
static void
test_example(void)
{
    g_autoptr(OwNetwork) network =
        ow_test_network_from_text("a-b b-c c-d d-a a-c a>e e-f f-a c=g g-h h-i i-g");
    g_autoptr(OwStages) stages = ow_stages_new(network, NULL);
    g_autoptr(OwFactors) factors = ow_factors_new(stages->problem, OW_SMALL_BUDGET, NULL);
    const guint roads[] = {12, 11, 8, 4, 4}, choices[] = {10, 10, 8, 4, 4};

    g_assert_cmpuint(stages->n_stages, ==, G_N_ELEMENTS(roads));
    for (guint s = 0; s < G_N_ELEMENTS(roads); s++) {
        g_assert_cmpuint(stages->stages[s].n_roads, ==, roads[s]);
        g_assert_cmpuint(stages->stages[s].n_choices, ==, choices[s]);
    }

    g_auto(OwCount) largest = ow_factors_multiply(factors, 0, 1);
    g_assert_cmpuint(mpz_get_ui(largest.number.z), ==, 6);
    g_assert_cmpuint(multiply(stages, factors), ==, 12);
}

static void
test_empty(void)
{
    g_autoptr(OwNetwork) network = ow_network_new();
    g_autoptr(OwStages) stages = ow_stages_new(network, NULL);

    check_cores(stages);
    check_count(stages, 1);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/stages/example", test_example);
    g_test_add_func("/stages/empty", test_empty);
    g_test_add_data_func("/stages/strong", GINT_TO_POINTER(OW_GOAL_STRONG), test_random);
    g_test_add_data_func("/stages/cyclic", GINT_TO_POINTER(OW_GOAL_CYCLIC), test_random);
    g_test_add_data_func("/stages/acyclic", GINT_TO_POINTER(OW_GOAL_ACYCLIC), test_random);
    return g_test_run();
}
