#include "solve/reduce/problem-private.h"

#include "solve/reduce/evacuation.h"
#include "solve/reduce/witness.h"

/* Up to so many edges, following a hint one choice at a time is quick. In an evacuation or with
 * turns each choice takes a pass over the network, and otherwise most often a search round the
 * block. */
enum { MOST_HINTED_BY_PASSES = 2000, MOST_HINTED = 60000 };

/* Up to so many edges, directing streets in turn is the faster. Beyond, it is on some networks and
 * is quadratic on others; see bench-trails. */
enum { FEW_EDGES = 2000 };

/* Under the rule "one", each marked place that can be the only source makes a reduction. If none
 * can, the first one's obstacle stands for all. */
static OwReduction *
reduce_evacuation(OwProblem *problem, OwProgress *progress)
{
    const OwNetwork *network = problem->network;
    guint source = OW_NONE;

    if (network->properties.goal.rule == OW_RULE_ONE) {
        g_autoptr(GArray) sources = ow_evacuation_find_single_sources(network, &source, progress);

        if (sources->len > 0) {
            source = g_array_index(sources, guint, 0);
            problem->sources = g_steal_pointer(&sources);
        }
    }
    return ow_reduce_acyclic(network, source, &problem->obstacle);
}

/* Finding out which bans are to blame costs far more than the verdict. */
typedef enum { VERDICT_ONLY, WITH_BLAME } Detail;

static OwReduction *
reduce_traffic(OwProblem *problem, Detail detail, OwProgress *progress)
{
    const OwNetwork *network = problem->network;
    g_autoptr(OwReduction) plain = ow_reduce_strong(network, &problem->obstacle, progress);

    if (!plain || !ow_network_has_bans(network))
        return g_steal_pointer(&plain);

    g_autoptr(GArray) bans = ow_network_list_bans(network);
    OwReduction *reduction = ow_reduce_turns(network, plain, bans, progress);

    if (!reduction)
        problem->obstacle = detail == WITH_BLAME ? ow_blame_bans(network, plain, bans, progress)
                                                 : ow_obstacle_new(OW_OBSTACLE_BANS);
    return reduction;
}

static OwProblem *
problem_new(const OwNetwork *network, Detail detail, OwProgress *progress)
{
    g_autoptr(OwProblem) problem = g_atomic_rc_box_new0(OwProblem);

    problem->network = ow_network_ref(network);
    problem->first = network->properties.goal.kind == OW_GOAL_ACYCLIC
                         ? reduce_evacuation(problem, progress)
                         : reduce_traffic(problem, detail, progress);
    problem->n_reductions = problem->sources ? problem->sources->len : problem->first != NULL;
    return ow_progress_is_cancelled(progress) ? NULL : g_steal_pointer(&problem);
}

OwProblem *
ow_problem_new(const OwNetwork *network, OwProgress *progress)
{
    g_return_val_if_fail(network, NULL);

    return problem_new(network, WITH_BLAME, progress);
}

OwProblem *
ow_problem_new_for_trial(const OwNetwork *network, OwProgress *progress)
{
    g_return_val_if_fail(network, NULL);

    return problem_new(network, VERDICT_ONLY, progress);
}

static void
problem_clear(gpointer data)
{
    OwProblem *problem = data;

    g_clear_pointer(&problem->obstacle, ow_obstacle_free);
    g_clear_pointer(&problem->first, ow_reduction_unref);
    g_clear_pointer(&problem->sources, g_array_unref);
    ow_network_unref(problem->network);
}

OW_DEFINE_SHARED(OwProblem, problem, problem_clear)

const OwNetwork *
ow_problem_get_network(const OwProblem *problem)
{
    return problem->network;
}

const OwObstacle *
ow_problem_get_obstacle(const OwProblem *problem)
{
    return problem->obstacle;
}

OwReduction *
ow_problem_dup_reduction(const OwProblem *problem, guint i)
{
    g_return_val_if_fail(i < problem->n_reductions, NULL);

    g_autoptr(OwObstacle) none = NULL;

    if (i == 0)
        return ow_reduction_ref(problem->first);
    return ow_reduce_acyclic(problem->network, g_array_index(problem->sources, guint, i), &none);
}

/* Without locks, the number of acyclic orientations with one source does not depend on which node
 * that is (Greene and Zaslavsky). */
gboolean
ow_problem_has_equal_reductions(const OwProblem *problem)
{
    const OwNetwork *network = problem->network;

    for (guint r = 0; problem->n_reductions > 1 && r < network->n_roads; r++)
        if (ow_network_directs(network, r) && network->roads[r].lock != OW_OPEN)
            return FALSE;
    return TRUE;
}

static guint
count_edges(const OwReduction *reduction)
{
    guint n = 0;

    for (guint p = 0; p < reduction->parts->len; p++)
        n += ((OwCore *)reduction->parts->pdata[p])->graph->n_edges;
    return n;
}

/* Streets as drawn may all run one way, and each search for a way back would cross the network. */
static OwLayout *
direct_by_coin(const OwReduction *reduction, OwProgress *progress)
{
    g_autoptr(OwLayout) hint = ow_layout_copy(reduction->settled);
    g_autoptr(GRand) rand = g_rand_new_with_seed(0);

    for (guint r = 0; r < hint->n_roads; r++)
        hint->way[r] = g_rand_boolean(rand);
    return ow_direct_in_turn(reduction, hint, progress);
}

OwLayout *
ow_problem_find_layout(const OwProblem *problem, OwProgress *progress)
{
    g_return_val_if_fail(problem, NULL);

    if (problem->obstacle)
        return NULL;

    const OwReduction *reduction = problem->first;
    if (reduction->witness)
        return ow_layout_ref(reduction->witness);
    if (count_edges(reduction) <= FEW_EDGES)
        return ow_direct_in_turn(reduction, NULL, progress);

    /* An evacuation always has a witness, so this is a large network with streets. */
    OwLayout *layout = ow_direct_at_once(reduction, problem->network, progress);
    return layout ? layout : direct_by_coin(reduction, progress);
}

static OwProblem *
problem_new_keeping(const OwNetwork *network, const OwLayout *kept, Detail detail,
                    OwProgress *progress)
{
    g_autoptr(OwNetwork) locked = ow_network_copy(network);

    for (guint r = 0; r < locked->n_roads; r++) {
        OwRoad *road = &locked->roads[r];

        if (!ow_network_directs(locked, r) || !ow_way_is_directed(kept->way[r]))
            continue;
        if (road->lock == ow_direction_reverse(kept->way[r]))
            return NULL;
        road->lock = kept->way[r];
    }
    return problem_new(locked, detail, progress);
}

OwProblem *
ow_problem_new_keeping(const OwNetwork *network, const OwLayout *kept, OwProgress *progress)
{
    g_return_val_if_fail(network && kept && kept->n_roads == network->n_roads, NULL);

    return problem_new_keeping(network, kept, WITH_BLAME, progress);
}

/* A feasible layout that keeps every direction in @kept, or NULL. */
static OwLayout *
complete(const OwNetwork *network, const OwLayout *kept, OwProgress *progress)
{
    g_autoptr(OwProblem) problem = problem_new_keeping(network, kept, VERDICT_ONLY, progress);

    return problem ? ow_problem_find_layout(problem, progress) : NULL;
}

OwLayout *
ow_layout_complete(const OwLayout *kept, const OwNetwork *network, OwProgress *progress)
{
    g_return_val_if_fail(network && kept && kept->n_roads == network->n_roads, NULL);

    g_autoptr(OwLayout) drawn = ow_layout_fill_as_drawn(kept, network);
    OwLayout *layout = complete(network, drawn, progress);

    if (layout || ow_layout_equal(drawn, kept))
        return layout;

    g_autoptr(OwProblem) problem = problem_new_keeping(network, kept, VERDICT_ONLY, progress);

    if (!problem || problem->obstacle)
        return NULL;

    const OwReduction *reduction = problem->first;
    return count_edges(reduction) <= FEW_EDGES ? ow_direct_in_turn(reduction, drawn, progress)
                                               : ow_problem_find_layout(problem, progress);
}

OwLayout *
ow_problem_find_layout_near(const OwProblem *problem, const OwLayout *hint, OwProgress *progress)
{
    g_return_val_if_fail(problem, NULL);
    g_return_val_if_fail(hint && hint->n_roads == problem->network->n_roads, NULL);

    if (problem->obstacle)
        return NULL;

    const OwReduction *reduction = problem->first;
    OwLayout *layout = complete(problem->network, hint, progress);

    if (layout)
        return layout;

    guint most = problem->network->properties.goal.kind == OW_GOAL_ACYCLIC ||
                         ow_reduction_has_turns(reduction)
                     ? MOST_HINTED_BY_PASSES
                     : MOST_HINTED;
    return count_edges(reduction) <= most ? ow_direct_in_turn(reduction, hint, progress)
                                          : ow_problem_find_layout(problem, progress);
}

gboolean
ow_layout_is_feasible(const OwLayout *layout, const OwNetwork *network)
{
    g_return_val_if_fail(layout && network, FALSE);
    g_return_val_if_fail(layout->n_roads == network->n_roads, FALSE);

    if (memchr(layout->way, OW_OPEN, layout->n_roads))
        return FALSE;

    g_autoptr(OwLayout) completed = complete(network, layout, NULL);
    return completed && ow_layout_equal(completed, layout);
}
