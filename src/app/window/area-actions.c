/* Picking the area, and looking at its shortcuts. */
#include "app/window/window-private.h"

static OwShortcutStepper *
stepper_of(gpointer window)
{
    return ow_display_get_shortcut_stepper(ow_workspace_of(window)->display);
}

static void
pick(OwDocument *document, const GArray *roads)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    ow_network_pick_area(network, roads ? (const guint *)roads->data : NULL,
                         roads ? roads->len : 0);
    ow_document_commit(document, network);
}

OW_ACTION(on_pick_selection)
{
    OwDocument *document = ow_workspace_of(self)->document;
    const OwSelection *selection = ow_document_get_selection(document);
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint r = 0; r < selection->n_roads; r++)
        if (selection->roads[r])
            g_array_append_val(roads, r);
    pick(document, roads);
    g_action_group_activate_action(self, "escape", NULL);
    ow_pane_show_page(OW_WINDOW(self)->pane, "improve");
}

OW_ACTION(on_unpick)
{
    pick(ow_workspace_of(self)->document, NULL);
}

OW_ACTION(on_next_shortcut)
{
    ow_shortcut_stepper_step(stepper_of(self), OW_NEXT);
}

OW_ACTION(on_previous_shortcut)
{
    ow_shortcut_stepper_step(stepper_of(self), OW_PREVIOUS);
}

/* By the last count, so that the buttons do not blink at each step through the layouts. */
static void
on_area_measured(OwWindow *self)
{
    OwAreaMeasures *area_measures = ow_display_get_area_measures(self->workspace->display);
    const OwShortcuts *shortcuts =
        ow_area_measures_get_findings(area_measures, ow_area_measures_get_shown(area_measures))
            ->shortcuts;

    ow_window_enable(self, "next-shortcut previous-shortcut",
                     shortcuts && shortcuts->list->len > 0);
}

void
ow_window_add_area_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "pick-selection", .activate = on_pick_selection},
        {.name = "unpick", .activate = on_unpick},
        {.name = "next-shortcut", .activate = on_next_shortcut},
        {.name = "previous-shortcut", .activate = on_previous_shortcut},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    ow_window_add_property(self, "bands", self->workspace->display, "shows-bands");
    ow_watch(ow_display_get_area_measures(self->workspace->display), "changed", on_area_measured,
             self);
    on_area_measured(self);
}

void
ow_window_update_area_actions(OwWindow *self)
{
    const OwNetwork *network = ow_document_get_network(self->workspace->document);
    const OwSelection *selection = ow_document_get_selection(self->workspace->document);
    gboolean is_picked = ow_network_has_picked_area(network), has_local = FALSE;

    for (guint r = 0; r < selection->n_roads; r++)
        has_local |= selection->roads[r] && !network->roads[r].is_main;
    ow_window_enable(self, "pick-selection", has_local && ow_network_has_main_roads(network));
    ow_window_enable(self, "unpick", is_picked);
    ow_window_enable(self, "decide", is_picked || ow_selection_count_roads(selection) > 0);
}
