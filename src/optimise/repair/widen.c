#include "optimise/repair/widen.h"

#include "measure/routing.h"
#include "model/plan/changes.h"
#include "solve/reduce/problem.h"

/* Each trial is a reduction, so a large network gets fewer. */
enum { ROADS_IN_ALL_TRIALS = 100000, FEWEST_TRIALS = 4 };

typedef struct {
    const OwNetwork *network;
    OwRouting *routing;
    GArray *one_way; /* the roads that might be widened */
    guint n_trials_left;
    OwProgress *progress;
} Search;

static GArray *
indices_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(guint));
}

/* Some layout once the @roads are two-way, or NULL. */
static OwLayout *
find_layout(const Search *self, const GArray *roads, gboolean keeps_bans)
{
    g_autoptr(OwNetwork) network = ow_network_copy(self->network);

    network->properties.goal.split_streets = TRUE;
    if (!keeps_bans)
        network->properties.n_bans = 0;
    for (guint i = 0; i < roads->len; i++)
        ow_road_propose_kind(&network->roads[g_array_index(roads, guint, i)], OW_ROAD_TWO_WAY);

    g_autoptr(OwLayout) locks = ow_layout_new(network);
    return ow_layout_complete(locks, network, self->progress);
}

static gboolean
may_try(const Search *self)
{
    return self->n_trials_left > 0 && !ow_progress_is_cancelled(self->progress);
}

static gboolean
suffices(Search *self, const GArray *roads)
{
    g_autoptr(OwLayout) layout = find_layout(self, roads, TRUE);

    self->n_trials_left--;
    return layout != NULL;
}

/* Gives each road of @layout the directions that have this @label. FALSE if one lacks what its kind
 * or its lock demands. */
static gboolean
keep_circuit(OwLayout *layout, const guint *labels, guint label)
{
    for (guint r = 0; r < layout->n_roads; r++) {
        gboolean forward = labels[ow_edge_arc(r, OW_FORWARD)] == label,
                 backward = labels[ow_edge_arc(r, OW_BACKWARD)] == label;
        OwWay way = forward && backward ? OW_BOTH : forward ? OW_FORWARD : OW_BACKWARD;

        if (layout->way[r] == OW_CLOSED)
            continue;
        if (!(forward || backward) ||
            (way != OW_BOTH && layout->way[r] != OW_OPEN && layout->way[r] != way))
            return FALSE;
        layout->way[r] = way;
    }
    return TRUE;
}

/* A drivable layout with as many two-way roads as can be, or NULL if there is none. The arcs of a
 * strong one all lie in one circuit of the network that is two-way throughout. */
static OwLayout *
find_widest(const Search *self)
{
    g_autoptr(OwLayout) two_way = ow_layout_new(self->network);
    guint first = OW_NONE;

    for (guint r = two_way->n_roads; r-- > 0;)
        if (two_way->way[r] != OW_CLOSED)
            two_way->way[first = r] = OW_BOTH;
    if (self->routing->is_cyclic || first == OW_NONE)
        return g_steal_pointer(&two_way);

    g_autofree guint8 *ways = ow_routing_dup_ways(self->routing, two_way);
    g_autofree guint *labels = ow_routing_label_circuits(self->routing, ways);

    for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++) {
        g_autoptr(OwLayout) layout = ow_layout_new(self->network);
        guint label = labels[ow_edge_arc(first, direction)];

        if (label != OW_NONE && keep_circuit(layout, labels, label))
            return g_steal_pointer(&layout);
    }
    return NULL;
}

/* Directs @n two-way @roads as in @wanted, or if @is_contrary against it, if that is drivable. */
static gboolean
try_narrowing(const Search *self, guint8 *ways, const guint *roads, guint n, const OwLayout *wanted,
              gboolean is_contrary)
{
    for (guint i = 0; i < n; i++)
        ow_routing_set_way(self->routing, ways, roads[i],
                           (wanted->way[roads[i]] == OW_BACKWARD) != is_contrary ? OW_BACKWARD
                                                                                 : OW_FORWARD);
    if (ow_routing_is_drivable(self->routing, ways))
        return TRUE;
    for (guint i = 0; i < n; i++)
        ow_routing_set_way(self->routing, ways, roads[i], OW_BOTH);
    return FALSE;
}

static GArray *
list_widened(const Search *self, const guint8 *ways)
{
    GArray *roads = indices_new();

    for (guint i = 0; i < self->one_way->len; i++)
        if (ways[g_array_index(self->one_way, guint, i)] == OW_BOTH)
            g_array_append_val(roads, g_array_index(self->one_way, guint, i));
    return roads;
}

/* Narrows the roads of @widest again, in ever smaller batches, and lists those that resist. */
static GArray *
narrow(const Search *self, const OwLayout *widest, const GArray *needed)
{
    g_autoptr(OwLayout) wanted = find_layout(self, needed, FALSE);
    g_autofree guint8 *ways = ow_routing_dup_ways(self->routing, widest);

    if (!wanted)
        return NULL;

    g_autoptr(OwLayout) locked = ow_layout_copy(wanted);
    for (guint r = 0; r < locked->n_roads; r++)
        if (self->network->roads[r].lock != OW_OPEN)
            locked->way[r] = self->network->roads[r].lock;

    for (guint batch = 1U << g_bit_storage(self->one_way->len); batch > 0; batch /= 2) {
        g_autoptr(GArray) left = list_widened(self, ways);

        for (guint i = 0; i < left->len && !ow_progress_is_cancelled(self->progress); i += batch) {
            const guint *roads = &g_array_index(left, guint, i);

            if (!try_narrowing(self, ways, roads, MIN(batch, left->len - i), locked, FALSE) &&
                batch == 1 && self->network->roads[*roads].lock == OW_OPEN)
                try_narrowing(self, ways, roads, 1, locked, TRUE);
        }
    }
    return list_widened(self, ways);
}

/* A road may only have been needed for the directions that the others happened to get. */
static void
drop_needless(Search *self, GArray *roads, guint fewest)
{
    for (guint i = roads->len; i-- > 0 && roads->len > fewest && may_try(self);) {
        guint road = g_array_index(roads, guint, i);

        g_array_remove_index(roads, i);
        if (!suffices(self, roads))
            g_array_insert_val(roads, i, road);
    }
}

/* Steps to the next ascending choice of @size numbers below @n. FALSE after the last. */
static gboolean
next_subset(guint *chosen, guint size, guint n)
{
    guint i = size;

    while (i > 0 && chosen[i - 1] == n - size + i - 1)
        i--;
    if (i == 0)
        return FALSE;
    for (chosen[i - 1]++; i < size; i++)
        chosen[i] = chosen[i - 1] + 1;
    return TRUE;
}

/* Tries the sets smaller than @roads, from the size @fewest up, and replaces it by the first that
 * suffices. Returns FALSE if the trials run out first. */
static gboolean
try_smaller_sets(Search *self, GArray *roads, guint fewest)
{
    g_autofree guint *chosen = ow_indices_new(roads->len, 0);
    g_autoptr(GArray) trial = indices_new();

    for (guint size = fewest; size < roads->len; size++) {
        g_array_set_size(trial, size);
        for (guint i = 0; i < size; i++)
            chosen[i] = i;
        do {
            if (!may_try(self))
                return FALSE;
            for (guint i = 0; i < size; i++)
                g_array_index(trial, guint, i) = g_array_index(self->one_way, guint, chosen[i]);
            if (suffices(self, trial)) {
                g_array_append_vals(g_array_set_size(roads, 0), trial->data, size);
                return TRUE;
            }
        } while (next_subset(chosen, size, self->one_way->len));
    }
    return TRUE;
}

GArray *
ow_widen_under_bans(const OwNetwork *network, const GArray *needed, gboolean *is_least,
                    OwProgress *progress)
{
    g_return_val_if_fail(network && needed && is_least, NULL);

    g_autoptr(OwRouting) routing = ow_routing_new(network);
    g_autoptr(GArray) one_way = indices_new();
    Search self = {network, routing, one_way,
                   MAX(ROADS_IN_ALL_TRIALS / (network->n_roads + 1), FEWEST_TRIALS), progress};

    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].kind == OW_ROAD_ONE_WAY)
            g_array_append_val(one_way, r);

    g_autoptr(OwLayout) widest = find_widest(&self);
    if (!widest)
        return NULL;
    *is_least = suffices(&self, needed);
    if (*is_least)
        return g_array_copy((GArray *)needed);

    g_autoptr(GArray) roads = narrow(&self, widest, needed);
    guint fewest = MAX(needed->len, 1);

    if (!roads)
        return NULL;
    drop_needless(&self, roads, fewest);
    *is_least = try_smaller_sets(&self, roads, fewest);
    return ow_progress_is_cancelled(progress) ? NULL : g_steal_pointer(&roads);
}
