/* The commands for filters, classes, gates, banned turns and conditions. */
#include "app/window/window-private.h"

#include "app/state/document/rules.h"

OW_ACTION(on_filter)
{
    ow_rules_set_filter(ow_workspace_of(self)->document, g_variant_get_boolean(parameter));
}

OW_ACTION(on_main_road)
{
    ow_rules_set_main(ow_workspace_of(self)->document, g_variant_get_boolean(parameter));
}

/* Nothing on the canvas shows this, so a message does. */
OW_ACTION(on_fixed)
{
    OwDocument *document = ow_workspace_of(self)->document;
    guint n = ow_selection_count_roads(ow_document_get_selection(document));

    ow_rules_set_fixed(document, g_variant_get_boolean(parameter));
    ow_window_toast(self, TRUE,
                    g_variant_get_boolean(parameter)
                        ? ngettext("%'u road is kept as it is", "%'u roads are kept as they are", n)
                        : ngettext("%'u road may be changed", "%'u roads may be changed", n),
                    n);
}

OW_ACTION(on_gate)
{
    ow_rules_set_gate(ow_workspace_of(self)->document, g_variant_get_boolean(parameter));
}

OW_ACTION(on_gate_role)
{
    for (OwGateRole role = 0; role < OW_ROLE_NONE; role++)
        if (g_str_equal(g_variant_get_string(parameter, NULL), ow_gate_role_words[role]))
            ow_rules_set_gate_role(ow_workspace_of(self)->document, role);
}

OW_ACTION(on_turns)
{
    ow_inspector_show_turns(OW_WINDOW(self)->inspector);
}

OW_ACTION(on_add_condition)
{
    ow_pane_offer_conditions(OW_WINDOW(self)->pane);
}

void
ow_window_add_rule_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "filter", .change_state = on_filter, .state = "false"},
        {.name = "main-road", .change_state = on_main_road, .state = "false"},
        {.name = "fixed", .change_state = on_fixed, .state = "false"},
        {.name = "gate", .change_state = on_gate, .state = "false"},
        {.name = "gate-role",
         .parameter_type = "s",
         .change_state = on_gate_role,
         .state = "'none'"},
        {.name = "turns", .activate = on_turns},
        {.name = "add-condition", .activate = on_add_condition},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

/* A switch is on when it holds for all that is selected. */
static void
update_switch(OwWindow *self, const char *name, guint n_on, guint n_selected)
{
    ow_window_enable(self, name, n_selected > 0);
    ow_window_set_state(self, name, g_variant_new_boolean(n_selected > 0 && n_on == n_selected));
}

/* The role that all selected loose ends have, if they agree. */
static void
update_gate_role(OwWindow *self)
{
    const OwGeometry *geometry = ow_document_get_geometry(self->workspace->document);
    const OwSelection *selection = ow_document_get_selection(self->workspace->document);
    const OwNetwork *network = geometry->network;
    OwGateRole shared = OW_ROLE_NONE;
    guint n = 0;

    for (guint v = 0; v < network->n_nodes; v++) {
        if (selection->nodes[v] && ow_find_loose_arc(network, geometry->graph, v) != OW_NONE) {
            OwGateRole role = ow_find_gate_role(network, geometry->graph, v);

            shared = n++ == 0 || role == shared ? role : OW_ROLE_NONE;
        }
    }
    ow_window_enable(self, "gate-role", n > 0 && network->properties.goal.kind != OW_GOAL_ACYCLIC);
    ow_window_set_state(self, "gate-role", g_variant_new_string(ow_gate_role_words[shared]));
}

void
ow_window_update_rule_actions(OwWindow *self)
{
    OwDocument *document = self->workspace->document;
    const OwNetwork *network = ow_document_get_network(document);
    const OwSelection *selection = ow_document_get_selection(document);
    guint n_roads = 0, n_filters = 0, n_main = 0, n_fixed = 0, n_gates = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];

        if (!selection->roads[r])
            continue;
        n_roads++;
        n_filters += road->kind == OW_ROAD_CLOSED && road->is_filter;
        n_main += road->is_main;
        n_fixed += road->is_fixed;
    }
    for (guint v = 0; v < network->n_nodes; v++)
        n_gates += selection->nodes[v] && network->nodes[v].is_gate;

    update_switch(self, "filter", n_filters, n_roads);
    update_switch(self, "main-road", n_main, n_roads);
    update_switch(self, "fixed", n_fixed, n_roads);
    update_switch(self, "gate", n_gates, ow_selection_count_nodes(selection));
    update_gate_role(self);
    ow_window_enable(self, "add-condition", ow_network_count_open(network) > 0);
    ow_window_enable(self, "turns", ow_rules_find_junction(document) != OW_NONE);
}
