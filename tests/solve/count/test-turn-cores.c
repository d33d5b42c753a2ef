/* Sweeps, subcores and estimates of random cores with turns, against trying every orientation. */
#include "solve/count/ceiling.h"
#include "solve/count/estimate.h"
#include "solve/count/particles.h"
#include "solve/diagram/folds.h"
#include "solve/diagram/frontier.h"
#include "solve/diagram/tally.h"
#include "solve/list/subcore.h"
#include "solve/reduce/sweep.h"

#include <math.h>

enum { MOST_VARIABLES = 9 };

static guint
pick(GRand *rand, guint n)
{
    return (guint)g_rand_int_range(rand, 0, (gint32)n);
}

/* A ring and some chords. Every variable has an edge, and some have several. Beside it lie
 * @n_crowded nodes that are all joined both ways. */
static OwCore *
random_core(GRand *rand, gboolean is_cyclic, guint n_crowded)
{
    guint n_nodes = 2 + pick(rand, 6), n_variables = 1 + pick(rand, MOST_VARIABLES);
    guint n_edges = MAX(n_nodes, n_variables) + 2 + pick(rand, 10);
    g_autoptr(GArray) edges = ow_core_edges_new();

    for (guint e = 0; e < n_edges; e++) {
        guint other = pick(rand, 6) == 0 ? pick(rand, n_variables) : OW_NONE;

        ow_core_edges_add(edges, e < n_nodes ? e : pick(rand, n_nodes),
                          e < n_nodes ? (e + 1) % n_nodes : pick(rand, n_nodes),
                          e < n_variables ? e : other);
    }
    for (guint i = 0; i < n_crowded * n_crowded; i++)
        ow_core_edges_add(edges, n_nodes + i / n_crowded, n_nodes + i % n_crowded, OW_NONE);

    OwCore *core = ow_core_new(n_nodes + n_crowded, edges, n_variables, NULL);
    ow_core_add_turns(core, is_cyclic);
    for (guint i = 0; i < 2 * n_edges; i++)
        if (core->variable[i / 2] == OW_NONE && pick(rand, 4) > 0)
            core->guards[i] = pick(rand, 2 * n_variables);
    for (guint e = 0; is_cyclic && e < n_edges; e++)
        core->needs_cycle[e] = core->guards[2 * e] == OW_NONE &&
                               core->guards[2 * e + 1] == OW_NONE && pick(rand, 3) > 0;
    return core;
}

/* The first variable is the highest bit, so that numbers and orientations have one order. */
static void
spell(guint number, guint n, guint8 *values)
{
    for (guint x = 0; x < n; x++)
        values[x] = number >> (n - 1 - x) & 1;
}

static guint
count_by_trying(const OwCore *core)
{
    guint8 values[MOST_VARIABLES];
    guint count = 0;

    for (guint number = 0; number < 1U << core->n_variables; number++) {
        spell(number, core->n_variables, values);
        count += ow_core_accepts(core, values);
    }
    return count;
}

/* The diagram of @tried must hold just those settings of @variables that @core accepts. */
static void
check_diagram(const OwCore *tried, const OwCore *core, const guint *variables, guint8 *values)
{
    g_autoptr(OwDiagram) diagram = ow_diagram_new(tried, G_MAXSIZE, NULL);
    g_auto(OwInteger) rank = ow_integer(0);
    guint8 wanted[MOST_VARIABLES], found[MOST_VARIABLES];
    guint n = tried->n_variables;
    mpz_t view;

    g_assert_nonnull(diagram);
    for (guint number = 0; number < 1U << n; number++) {
        spell(number, n, wanted);
        for (guint i = 0; i < n; i++)
            values[variables ? variables[i] : i] = wanted[i];
        if (!ow_core_accepts(core, values))
            continue;
        g_assert_cmpint(mpz_cmp(rank.z, ow_diagram_count(diagram, view)), <, 0);
        ow_diagram_unrank(diagram, rank.z, found);
        g_assert_cmpmem(found, n, wanted, n);
        mpz_add_ui(rank.z, rank.z, 1);
    }
    g_assert_cmpint(mpz_cmp(rank.z, ow_diagram_count(diagram, view)), ==, 0);
}

static void
check_subcore(const OwCore *core, GRand *rand)
{
    guint8 values[MOST_VARIABLES];
    guint variables[MOST_VARIABLES], n = 0;

    do
        spell(g_rand_int(rand), core->n_variables, values);
    while (!ow_core_accepts(core, values));
    for (guint x = 0; x < core->n_variables; x++)
        if (g_rand_boolean(rand))
            variables[n++] = x;

    g_autoptr(OwCore) subcore = ow_subcore_new(core, variables, n, values);
    check_diagram(subcore, core, variables, values);
}

static void
test_sweeps(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_tested = 0;

    for (guint i = 0; i < 1500; i++) {
        g_autoptr(OwCore) core = random_core(rand, i % 2, 0);
        g_autoptr(OwCore) swept = ow_core_sweep(core, NULL);
        g_auto(OwInteger) tally = ow_integer(0);
        guint count = count_by_trying(core);
        guint8 values[MOST_VARIABLES];

        if (count == 0)
            continue;
        n_tested++;
        check_diagram(swept, swept, NULL, values);
        if (!swept->needs_cycle)
            check_subcore(swept, rand);
        g_assert_true(ow_tally(swept, G_MAXSIZE, INFINITY, tally.z, NULL));
        g_assert_cmpuint(mpz_get_ui(tally.z), ==, count);
        g_assert_cmpfloat(log2(count), <=, ow_find_ceiling(swept) + 1e-9);
    }
    g_assert_cmpuint(n_tested, >, 1000);
}

static void
test_too_wide_to_sweep(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);

    for (guint i = 0; i < 20; i++) {
        g_autoptr(OwCore) core = random_core(rand, i % 2, OW_MAX_SLOTS + 2);
        g_autoptr(OwCore) swept = ow_core_sweep(core, NULL);
        guint8 values[MOST_VARIABLES];

        g_assert_null(ow_frontier_new(swept));
        if (count_by_trying(core) > 0)
            check_diagram(swept, swept, NULL, values);
    }
}

static void
test_estimates(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);

    for (guint i = 0; i < 100; i++) {
        g_autoptr(OwCore) core = random_core(rand, i % 4 == 0, 0);
        g_autoptr(OwCore) swept = ow_core_sweep(core, NULL);
        guint count = count_by_trying(core);

        if (count == 0)
            continue;

        g_auto(OwCount) estimate = ow_estimate(swept, i, 1, NULL, NULL);
        g_assert_cmpuint(mpz_get_ui(estimate.low.z), <=, count);
        g_assert_cmpuint(mpz_get_ui(estimate.high.z), >=, count);
        if (swept->needs_cycle)
            continue;

        g_autoptr(OwGuide) guide = ow_guide_new(swept);
        double shares[MOST_VARIABLES];
        OwEstimateRun run = {.shares = shares};

        ow_run_particles(guide, 4000, rand, &run, NULL);
        g_assert_cmpfloat_with_epsilon(run.log_count, log2(count), 0.2);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/turn-cores/sweeps", test_sweeps);
    g_test_add_func("/turn-cores/too-wide-to-sweep", test_too_wide_to_sweep);
    g_test_add_func("/turn-cores/estimates", test_estimates);
    return g_test_run();
}
