/* Making up a demand, and looking at the traffic. */
#include "app/window/window-private.h"

static void
set_demand_scale(OwWindow *self, double scale)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->workspace->document);

    network->properties.demand_scale = scale;
    ow_document_commit(self->workspace->document, network);
}

OW_ACTION(on_make_up_trips)
{
    set_demand_scale(self, 1);
}

OW_ACTION(on_drop_made_up_trips)
{
    set_demand_scale(self, 0);
}

OW_ACTION(on_show_traffic)
{
    g_object_set(ow_workspace_of(self)->display, "shows-traffic", TRUE, "shows-bands", TRUE, NULL);
    ow_pane_show_page(OW_WINDOW(self)->pane, "improve");
}

OW_ACTION(on_stop_traffic)
{
    ow_traffic_stop(ow_display_get_traffic(ow_workspace_of(self)->display));
}

static void
on_edited(OwWindow *self)
{
    const OwNetwork *network = ow_document_get_network(self->workspace->document);

    ow_window_enable(self, "make-up-trips",
                     network->n_roads > 0 && !ow_network_has_demand(network));
    ow_window_enable(self, "drop-made-up-trips", ow_network_has_made_up_demand(network));
}

void
ow_window_add_traffic_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "make-up-trips", .activate = on_make_up_trips},
        {.name = "drop-made-up-trips", .activate = on_drop_made_up_trips},
        {.name = "show-traffic", .activate = on_show_traffic},
        {.name = "stop-traffic", .activate = on_stop_traffic},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    ow_watch(self->workspace->document, "changed", on_edited, self);
    on_edited(self);
}
