#include "model/conditions.h"

static gboolean
same_indices(const guint *a, const guint *b, guint n)
{
    return n == 0 || memcmp(a, b, n * sizeof *a) == 0;
}

gboolean
ow_condition_equal(const OwCondition *a, const OwCondition *b)
{
    return a->kind == b->kind && g_strcmp0(a->measure, b->measure) == 0 && a->limit == b->limit &&
           a->n_arcs == b->n_arcs && same_indices(a->arcs, b->arcs, a->n_arcs) &&
           a->n_nodes == b->n_nodes && same_indices(a->nodes, b->nodes, a->n_nodes);
}

static guint *
keep_indices(OwNetwork *network, const guint *indices, guint n)
{
    return ow_arena_copy(network->arena, indices, n * sizeof *indices);
}

static OwCondition
keep(OwNetwork *network, const OwCondition *condition)
{
    OwCondition kept = *condition;

    kept.arcs = keep_indices(network, kept.arcs, kept.n_arcs);
    kept.nodes = keep_indices(network, kept.nodes, kept.n_nodes);
    return kept;
}

/* Gives the network a list of its own, with room for one more, and lends it to be changed. */
static OwCondition *
edit_list(OwNetwork *network)
{
    guint n = network->properties.n_conditions;
    OwCondition *list = ow_arena_alloc(network->arena, (n + 1) * sizeof *list);

    for (guint i = 0; i < n; i++)
        list[i] = network->properties.conditions[i];
    network->properties.conditions = list;
    return list;
}

guint
ow_network_add_condition(OwNetwork *network, const OwCondition *condition)
{
    OwCondition *list = edit_list(network);
    guint *n = &network->properties.n_conditions;

    for (guint i = 0; i < *n; i++) {
        if (ow_condition_equal(&list[i], condition)) {
            list[i].is_off &= condition->is_off;
            return i;
        }
    }
    list[*n] = keep(network, condition);
    return (*n)++;
}

void
ow_network_replace_condition(OwNetwork *network, guint index, const OwCondition *condition)
{
    g_return_if_fail(index < network->properties.n_conditions);

    edit_list(network)[index] = keep(network, condition);
}

void
ow_network_remove_condition(OwNetwork *network, guint index)
{
    g_return_if_fail(index < network->properties.n_conditions);

    OwCondition *list = edit_list(network);

    memmove(list + index, list + index + 1,
            (--network->properties.n_conditions - index) * sizeof *list);
}

void
ow_network_switch_condition(OwNetwork *network, guint index, gboolean is_on)
{
    g_return_if_fail(index < network->properties.n_conditions);

    edit_list(network)[index].is_off = !is_on;
}

static void
renumber_arcs(OwNetwork *network, OwCondition *condition, const guint *roads)
{
    guint *arcs = keep_indices(network, condition->arcs, condition->n_arcs), n = 0;

    for (guint i = 0; i < condition->n_arcs; i++)
        if (roads[ow_arc_edge(arcs[i])] != OW_NONE)
            arcs[n++] = ow_edge_arc(roads[ow_arc_edge(arcs[i])], ow_arc_direction(arcs[i]));
    condition->arcs = arcs;
    condition->n_arcs = n;
}

/* Returns FALSE if a node has gone that the condition was about; a trip can spare one to avoid. */
static gboolean
renumber_nodes(OwNetwork *network, OwCondition *condition, const guint *nodes)
{
    guint *kept = keep_indices(network, condition->nodes, condition->n_nodes), n = 0;

    for (guint i = 0; i < condition->n_nodes; i++) {
        if (nodes[kept[i]] != OW_NONE)
            kept[n++] = nodes[kept[i]];
        else if (i < OW_TRIP_AVOIDED)
            return FALSE;
    }
    condition->nodes = kept;
    condition->n_nodes = n;
    return TRUE;
}

static gboolean
has_its_roads(const OwCondition *condition)
{
    return condition->kind == OW_CONDITION_TOGETHER ? condition->n_arcs == 2
           : condition->kind == OW_CONDITION_EITHER ? condition->n_arcs > 0
                                                    : TRUE;
}

void
ow_network_renumber_conditions(OwNetwork *network, const guint *nodes, const guint *roads)
{
    if (network->properties.n_conditions == 0)
        return;

    OwCondition *list = edit_list(network);
    guint n = 0;

    for (guint i = 0; i < network->properties.n_conditions; i++) {
        if (roads)
            renumber_arcs(network, &list[i], roads);
        if (has_its_roads(&list[i]) && (!nodes || renumber_nodes(network, &list[i], nodes)))
            list[n++] = list[i];
    }
    network->properties.n_conditions = n;
}

void
ow_network_hand_conditions_over(OwNetwork *network, guint road, guint forward_arc)
{
    if (network->properties.n_conditions == 0)
        return;

    OwCondition *list = edit_list(network);

    for (OwCondition *c = list; c < list + network->properties.n_conditions; c++) {
        guint *arcs = keep_indices(network, c->arcs, c->n_arcs);

        for (guint i = 0; i < c->n_arcs; i++)
            if (ow_arc_edge(arcs[i]) == road)
                arcs[i] = ow_arc_direction(arcs[i]) == OW_FORWARD ? forward_arc
                                                                  : ow_arc_reverse(forward_arc);
        c->arcs = arcs;
    }
}
