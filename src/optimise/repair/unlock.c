#include "optimise/repair/unlock.h"

#include "solve/reduce/problem.h"

/* The verdict waits for the trials, so a large network gets fewer. */
enum { FEWEST_TRIALS = 2, MOST_TRIALS = 16, ROADS_IN_ALL_TRIALS = 100000 };

typedef enum { STAYS, GIVES_WAY_TO_ANOTHER, GOES } Outcome;

typedef struct {
    const OwObstacle *obstacle;
    const OwNetwork *network;
    GArray *best;
    Outcome outcome; /* of the best */
} Trials;

static gboolean
same_indices(const GArray *a, const GArray *b)
{
    return a->len == b->len &&
           (a->len == 0 || memcmp(a->data, b->data, a->len * sizeof(guint)) == 0);
}

static Outcome
judge(const OwObstacle *before, const OwObstacle *after)
{
    if (!after)
        return GOES;
    return after->kind == before->kind && same_indices(after->roads, before->roads) &&
                   same_indices(after->nodes, before->nodes)
               ? STAYS
               : GIVES_WAY_TO_ANOTHER;
}

/* Keeps @roads as the best if unlocking them does better than all before, and at @least so well. */
static void
try_unlocking(Trials *trials, const guint *roads, guint n_roads, Outcome least)
{
    if (n_roads == 0 || trials->outcome == GOES)
        return;

    g_autoptr(OwNetwork) network = ow_network_copy(trials->network);
    for (guint i = 0; i < n_roads; i++)
        network->roads[roads[i]].lock = OW_OPEN;

    g_autoptr(OwProblem) problem = ow_problem_new_for_trial(network, NULL);
    Outcome outcome = judge(trials->obstacle, ow_problem_get_obstacle(problem));

    if (outcome > trials->outcome && outcome >= least) {
        trials->outcome = outcome;
        g_array_append_vals(g_array_set_size(trials->best, 0), roads, n_roads);
    }
}

static void
try_all(Trials *trials, const GArray *roads, Outcome least)
{
    try_unlocking(trials, (const guint *)roads->data, roads->len, least);
}

static void
try_each_then_all(Trials *trials, const GArray *roads, Outcome least)
{
    guint n_trials =
        CLAMP(ROADS_IN_ALL_TRIALS / MAX(trials->network->n_roads, 1), FEWEST_TRIALS, MOST_TRIALS);

    for (guint i = 0; i < MIN(roads->len, n_trials); i++)
        try_unlocking(trials, &g_array_index(roads, guint, i), 1, least);
    if (roads->len > 1)
        try_all(trials, roads, least);
}

/* Nobody wants a roundabout or a motorway to run the other way. */
static gboolean
may_unlock(const OwRoad *road)
{
    return road->lock != OW_OPEN && road->kind != OW_ROAD_CLOSED && !road->is_fixed;
}

static GArray *
indices_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(guint));
}

/* A street whose locks disagree gives up those of one direction, the fewer first. */
static void
try_opposed_locks(Trials *trials)
{
    const GArray *legs = trials->obstacle->roads;
    g_autoptr(GArray) along = indices_new(), against = indices_new();

    for (guint i = 0; i < legs->len; i++) {
        guint r = g_array_index(legs, guint, i);
        const OwRoad *road = &trials->network->roads[r];

        if (may_unlock(road))
            g_array_append_val(road->lock == road->runs ? along : against, r);
    }

    Outcome least = along->len > 0 && against->len > 0 ? GIVES_WAY_TO_ANOTHER : GOES;
    try_all(trials, along->len < against->len ? along : against, least);
    try_all(trials, along->len < against->len ? against : along, least);
}

/* The locks on a street and on the roads that meet it. The blame may merely pass to another street,
 * so only a layout counts as success. */
static void
try_locks_nearby(Trials *trials)
{
    const OwNetwork *network = trials->network;
    const GArray *legs = trials->obstacle->roads;
    g_autofree guint8 *is_on_street = ow_bytes_new(network->n_nodes, FALSE);
    g_autoptr(GArray) nearby = indices_new();

    for (guint i = 0; i < legs->len; i++) {
        const OwRoad *road = &network->roads[g_array_index(legs, guint, i)];

        is_on_street[road->from] = is_on_street[road->to] = TRUE;
    }
    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];

        if (may_unlock(road) && (is_on_street[road->from] || is_on_street[road->to]))
            g_array_append_val(nearby, r);
    }
    try_each_then_all(trials, nearby, GOES);
}

static void
try_culprits(Trials *trials)
{
    const GArray *culprits = trials->obstacle->roads;
    g_autoptr(GArray) locked = indices_new();

    for (guint i = 0; i < culprits->len; i++)
        if (may_unlock(&trials->network->roads[g_array_index(culprits, guint, i)]))
            g_array_append_val(locked, g_array_index(culprits, guint, i));
    try_each_then_all(trials, locked, GIVES_WAY_TO_ANOTHER);
}

GArray *
ow_find_unlocking(const OwObstacle *obstacle, const OwNetwork *network)
{
    g_autoptr(GArray) best = indices_new();
    Trials trials = {obstacle, network, best, STAYS};

    if (obstacle->kind == OW_OBSTACLE_STREETS) {
        try_opposed_locks(&trials);
        try_locks_nearby(&trials);
    } else if (obstacle->roads->len > 0 && obstacle->kind != OW_OBSTACLE_BRIDGE &&
               obstacle->kind != OW_OBSTACLE_BANS &&
               obstacle->kind != OW_OBSTACLE_ADJACENT_TERMINALS) {
        try_culprits(&trials);
    }
    return trials.outcome == STAYS ? NULL : g_steal_pointer(&best);
}
