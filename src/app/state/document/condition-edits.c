#include "app/state/document/condition-edits.h"

OwCondition *
ow_condition_dup(const OwCondition *condition)
{
    OwCondition *copy =
        g_malloc(sizeof *copy + ((gsize)condition->n_arcs + condition->n_nodes) * sizeof(guint));
    guint *arcs = (guint *)(copy + 1), *nodes = arcs + condition->n_arcs;

    for (guint i = 0; i < condition->n_arcs; i++)
        arcs[i] = condition->arcs[i];
    for (guint i = 0; i < condition->n_nodes; i++)
        nodes[i] = condition->nodes[i];
    *copy = *condition;
    copy->arcs = arcs;
    copy->nodes = nodes;
    return copy;
}

guint
ow_network_find_alike(const OwNetwork *network, const OwCondition *condition)
{
    for (guint i = 0; i < network->properties.n_conditions; i++) {
        OwCondition other = network->properties.conditions[i];

        other.limit = condition->limit;
        if (ow_condition_equal(&other, condition))
            return i;
    }
    return OW_NONE;
}

void
ow_network_put_condition(OwNetwork *network, guint index, const OwCondition *condition)
{
    if (index == OW_NONE)
        ow_network_add_condition(network, condition);
    else
        ow_network_replace_condition(network, index, condition);
}

void
ow_conditions_add(OwDocument *document, const OwCondition *conditions, guint n)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    for (guint i = 0; i < n; i++)
        ow_network_put_condition(network, ow_network_find_alike(network, &conditions[i]),
                                 &conditions[i]);
    ow_document_commit(document, network);
}

void
ow_conditions_put(OwDocument *document, guint index, const OwCondition *condition)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    ow_network_put_condition(network, index, condition);
    ow_document_commit(document, network);
}

void
ow_conditions_switch(OwDocument *document, guint index, gboolean is_on)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    ow_network_switch_condition(network, index, is_on);
    ow_document_commit(document, network);
}

void
ow_conditions_remove(OwDocument *document, guint index)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    ow_network_remove_condition(network, index);
    ow_document_commit(document, network);
}

void
ow_conditions_switch_street_rule(OwDocument *document, gboolean is_on)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    network->properties.goal.split_streets = !is_on;
    ow_document_commit(document, network);
}
