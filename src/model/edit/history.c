#include "model/edit/history.h"

/* The records that only one side of a step has, with their indices on that side. */
typedef struct {
    GArray *indices;
    GArray *records;
} Own;

typedef struct {
    Own nodes, roads;
    OwProperties properties;
    guint64 state;
} Side;

typedef struct {
    Side before, after;
} Step;

struct OwHistory {
    OwNetwork *network;
    GPtrArray *steps;
    guint n_done;
    guint64 state, last_state;
};

/* Records are copied whole, so equal bytes mean "untouched"; a false alarm costs one record. */
static gboolean
same_bytes(const void *a, const void *b, gsize size)
{
    return memcmp(a, b, size) == 0;
}

static Own
own_new(const void *records, gsize size, const guint8 *shared, guint n)
{
    Own own = {g_array_new(FALSE, FALSE, sizeof(guint)), g_array_new(FALSE, FALSE, size)};

    for (guint i = 0; i < n; i++) {
        if (!shared[i]) {
            g_array_append_val(own.indices, i);
            g_array_append_vals(own.records, (const char *)records + i * size, 1);
        }
    }
    return own;
}

static void
side_clear(Side *side)
{
    g_array_unref(side->nodes.indices);
    g_array_unref(side->nodes.records);
    g_array_unref(side->roads.indices);
    g_array_unref(side->roads.records);
}

static void
step_free(gpointer data)
{
    Step *step = data;

    side_clear(&step->before);
    side_clear(&step->after);
    g_free(step);
}

/* Finds the records that are the same on both sides and in the same order. On entry @partner
 * pairs records by id; on return it is OW_NONE for those that differ. A road counts as the same
 * only if its nodes do, as told by @node_partner, which is NULL when comparing the nodes. */
static void
compare(const void *before, guint n_before, const void *after, guint n_after, gsize size,
        guint *partner, const guint *node_partner, Own *own_before, Own *own_after)
{
    g_autofree guint8 *shared_before = ow_bytes_new(n_before, FALSE);
    g_autofree guint8 *shared_after = ow_bytes_new(n_after, FALSE);
    guint earliest = 0;

    for (guint i = 0; i < n_before; i++) {
        const void *record = (const char *)before + i * size;
        OwRoad renumbered;

        if (node_partner) {
            record = memcpy(&renumbered, record, sizeof renumbered);
            renumbered.from = node_partner[renumbered.from];
            renumbered.to = node_partner[renumbered.to];
        }
        if (partner[i] != OW_NONE && partner[i] >= earliest &&
            same_bytes(record, (const char *)after + partner[i] * size, size)) {
            shared_before[i] = shared_after[partner[i]] = TRUE;
            earliest = partner[i] + 1;
        } else {
            partner[i] = OW_NONE;
        }
    }
    *own_before = own_new(before, size, shared_before, n_before);
    *own_after = own_new(after, size, shared_after, n_after);
}

static Step *
step_new(const OwNetwork *before, const OwNetwork *after)
{
    g_autofree guint *nodes = ow_network_match_nodes(before, after);
    g_autofree guint *roads = ow_network_match_roads(before, after);
    Step *step = g_new0(Step, 1);

    compare(before->nodes, before->n_nodes, after->nodes, after->n_nodes, sizeof(OwNode), nodes,
            NULL, &step->before.nodes, &step->after.nodes);
    compare(before->roads, before->n_roads, after->roads, after->n_roads, sizeof(OwRoad), roads,
            nodes, &step->before.roads, &step->after.roads);
    step->before.properties = before->properties;
    step->after.properties = after->properties;
    return step;
}

static gboolean
is_next(const Own *own, guint n_passed, guint index)
{
    return n_passed < own->indices->len && g_array_index(own->indices, guint, n_passed) == index;
}

/* Fills @to with the records of @from, less @out and plus @in. Returns where each one went. */
static guint *
exchange(const void *from, guint n_from, void *to, guint n_to, gsize size, const Own *out,
         const Own *in)
{
    guint *went = ow_indices_new(n_from, OW_NONE);
    guint source = 0, n_out = 0, n_in = 0;

    for (guint i = 0; i < n_to; i++) {
        if (is_next(in, n_in, i)) {
            memcpy((char *)to + i * size, in->records->data + n_in++ * size, size);
            continue;
        }
        for (; is_next(out, n_out, source); source++)
            n_out++;
        memcpy((char *)to + i * size, (const char *)from + source * size, size);
        went[source++] = i;
    }
    return went;
}

static void
cross(OwHistory *history, const Side *here, const Side *there)
{
    g_autoptr(OwNetwork) from = history->network;
    OwNetwork *to = ow_network_copy(from);

    ow_network_resize(to, from->n_nodes - here->nodes.indices->len + there->nodes.indices->len,
                      from->n_roads - here->roads.indices->len + there->roads.indices->len);

    g_autofree guint *nodes = exchange(from->nodes, from->n_nodes, to->nodes, to->n_nodes,
                                       sizeof(OwNode), &here->nodes, &there->nodes);
    g_autofree guint *roads = exchange(from->roads, from->n_roads, to->roads, to->n_roads,
                                       sizeof(OwRoad), &here->roads, &there->roads);

    for (guint r = 0; r < from->n_roads; r++) {
        if (roads[r] != OW_NONE) {
            to->roads[roads[r]].from = nodes[from->roads[r].from];
            to->roads[roads[r]].to = nodes[from->roads[r].to];
        }
    }
    to->properties = there->properties;
    history->network = to;
    history->state = there->state;
}

OwHistory *
ow_history_new(const OwNetwork *network)
{
    g_return_val_if_fail(network, NULL);

    OwHistory *history = g_new0(OwHistory, 1);

    history->network = ow_network_ref(network);
    history->steps = g_ptr_array_new_with_free_func(step_free);
    return history;
}

void
ow_history_free(OwHistory *history)
{
    ow_network_unref(history->network);
    g_ptr_array_unref(history->steps);
    g_free(history);
}

const OwNetwork *
ow_history_get_network(const OwHistory *history)
{
    return history->network;
}

gboolean
ow_history_commit(OwHistory *history, const OwNetwork *edited)
{
    g_return_val_if_fail(edited->arena == history->network->arena, FALSE);

    Step *step = step_new(history->network, edited);
    guint n_changes = step->before.nodes.indices->len + step->after.nodes.indices->len +
                      step->before.roads.indices->len + step->after.roads.indices->len;

    if (n_changes == 0 &&
        same_bytes(&history->network->properties, &edited->properties, sizeof(OwProperties))) {
        step_free(step);
        return FALSE;
    }
    step->before.state = history->state;
    step->after.state = history->state = ++history->last_state;
    g_ptr_array_set_size(history->steps, history->n_done++);
    g_ptr_array_add(history->steps, step);
    ow_network_unref(history->network);
    history->network = ow_network_ref(edited);
    return TRUE;
}

gboolean
ow_history_can_undo(const OwHistory *history)
{
    return history->n_done > 0;
}

gboolean
ow_history_can_redo(const OwHistory *history)
{
    return history->n_done < history->steps->len;
}

void
ow_history_undo(OwHistory *history)
{
    g_return_if_fail(ow_history_can_undo(history));

    const Step *step = history->steps->pdata[--history->n_done];
    cross(history, &step->after, &step->before);
}

void
ow_history_redo(OwHistory *history)
{
    g_return_if_fail(ow_history_can_redo(history));

    const Step *step = history->steps->pdata[history->n_done++];
    cross(history, &step->before, &step->after);
}

guint64
ow_history_get_state(const OwHistory *history)
{
    return history->state;
}
