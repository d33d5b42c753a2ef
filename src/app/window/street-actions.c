/* The commands for streets, and for marking the places of an evacuation. */
#include "app/window/window-private.h"

#include "model/edit/street-edit.h"

OW_ACTION(on_join)
{
    OwDocument *document = ow_workspace_of(self)->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    if (ow_streets_join(network, ow_document_get_selection(document)))
        ow_document_commit(document, network);
    else
        ow_window_toast(self, FALSE, _("A street is one run of roads, with no gap or branch"));
}

OW_ACTION(on_split)
{
    OwDocument *document = ow_workspace_of(self)->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    ow_streets_split(network, ow_document_get_selection(document));
    ow_document_commit(document, network);
}

OW_ACTION(on_select)
{
    OwDocument *document = ow_workspace_of(self)->document;

    ow_streets_select(ow_document_get_network(document), ow_document_get_selection(document));
    ow_document_announce_selection(document);
}

OW_ACTION(on_detect)
{
    OwDocument *document = ow_workspace_of(self)->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    const OwSelection *selection = ow_document_get_selection(document);
    guint n = ow_streets_detect(network, ow_selection_count_roads(selection) > 1 ? selection : NULL,
                                NULL);

    ow_document_commit(document, network);
    ow_window_toast(self, n > 0, ngettext("%'u new street found", "%'u new streets found", n), n);
}

OW_ACTION(on_terminal)
{
    OwDocument *document = ow_workspace_of(self)->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    for (guint v = 0; v < network->n_nodes; v++)
        if (ow_document_get_selection(document)->nodes[v])
            network->nodes[v].terminal = g_variant_get_boolean(parameter);
    network->properties.goal.kind = OW_GOAL_ACYCLIC;
    ow_document_commit(document, network);
}

void
ow_window_add_street_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "join-street", .activate = on_join},
        {.name = "split-street", .activate = on_split},
        {.name = "select-street", .activate = on_select},
        {.name = "detect-streets", .activate = on_detect},
        {.name = "terminal", .change_state = on_terminal, .state = "false"},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

void
ow_window_update_street_actions(OwWindow *self)
{
    const OwNetwork *network = ow_document_get_network(self->workspace->document);
    const OwSelection *selection = ow_document_get_selection(self->workspace->document);
    gboolean in_street = FALSE, at_street = FALSE,
             all_marked = network->properties.goal.kind == OW_GOAL_ACYCLIC;

    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];

        in_street |= road->street && selection->roads[r];
        at_street |= road->street && (selection->nodes[road->from] || selection->nodes[road->to]);
    }
    for (guint v = 0; v < network->n_nodes; v++)
        all_marked &= !selection->nodes[v] || network->nodes[v].terminal;

    ow_window_enable(self, "join-street", ow_selection_count_roads(selection) > 1);
    ow_window_enable(self, "split-street", in_street || at_street);
    ow_window_enable(self, "select-street", in_street);
    ow_window_enable(self, "detect-streets", network->n_roads > 1);
    ow_window_enable(self, "terminal", ow_selection_first_node(selection) != OW_NONE);
    ow_window_set_state(self, "terminal", g_variant_new_boolean(all_marked));
}
