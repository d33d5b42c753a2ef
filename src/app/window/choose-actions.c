/* Weighing layouts: ordering them by a measure, comparing them, and setting them against today. */
#include "app/window/window-private.h"

#include "app/panels/dialogs/compare.h"
#include "model/plan/changes.h"
#include "model/plan/plan.h"

/* The word of a measure, or any other for the layout order. */
OW_ACTION(on_order)
{
    OwWindow *window = self;
    OwWorkspace *workspace = window->workspace;
    guint measure = ow_find_word(ow_measure_get_words(), g_variant_get_string(parameter, NULL));
    const OwMeasureRow *row = measure == OW_NONE ? NULL : ow_measure_get_row(measure);
    const char *refusal = ow_traffic_get_refusal(workspace->traffic);

    if (row && row->is_of_traffic && refusal) {
        ow_window_toast(window, FALSE, "%s", refusal);
        return;
    }
    ow_browser_order_by(workspace->browser, row ? measure : OW_NO_MEASURE,
                        g_settings_get_int(window->settings, "seconds"));

    /* A sum over the roads is paid for by those that differ from today. */
    if (row && row->road_cost)
        ow_display_mark_against_today(workspace->display);
}

OW_ACTION(on_open_order_menu)
{
    ow_pane_open_order_menu(OW_WINDOW(self)->pane);
}

OW_ACTION(on_stop_search)
{
    ow_ordering_stop(ow_workspace_of(self)->ordering);
}

/* Not a property action, which would hold the panel, and so the workspace, beyond the window. */
OW_ACTION(on_see_all)
{
    gtk_widget_set_visible(OW_WINDOW(self)->see_all, g_variant_get_boolean(parameter));
}

static void
on_see_all_toggled(OwWindow *self)
{
    ow_window_set_state(self, "see-all",
                        g_variant_new_boolean(gtk_widget_get_visible(self->see_all)));
}

OW_ACTION(on_compare)
{
    ow_browser_set_playing(ow_workspace_of(self)->browser, FALSE);
    ow_compare_present(self, ow_workspace_of(self));
}

OW_ACTION(on_adopt_as_today)
{
    OwWindow *window = self;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(window->workspace->document);

    ow_network_adopt_as_today(network, ow_browser_get_layout(window->workspace->browser));
    ow_document_commit(window->workspace->document, network);
    ow_window_toast(window, TRUE, _("This layout now counts as today’s"));
}

OW_ACTION(on_show_trip)
{
    OwWindow *window = self;
    const OwNetwork *network = ow_document_get_network(window->workspace->document);
    OwBox bounds = OW_BOX_EMPTY;
    guint32 from, to;

    g_variant_get(parameter, "(uu)", &from, &to);
    if (MAX(from, to) >= network->n_nodes)
        return;
    ow_trip_set_ends(ow_display_get_trip(window->workspace->display), from, to);
    ow_box_include(&bounds, network->nodes[from].at);
    ow_box_include(&bounds, network->nodes[to].at);
    ow_canvas_reveal(
        window->canvas,
        ow_box_grow(bounds, ow_document_get_geometry(window->workspace->document)->typical_length));
}

static void
flick(OwWindow *self, gboolean is_held)
{
    if (self->holds_flick_key != is_held)
        g_action_group_change_action_state(G_ACTION_GROUP(self), "today",
                                           g_variant_new_boolean(is_held));
    self->holds_flick_key = is_held;
}

static gboolean
on_key_pressed(OwWindow *self, guint key, guint code, GdkModifierType modifiers)
{
    if (gdk_keyval_to_lower(key) != GDK_KEY_b ||
        modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK | GDK_ALT_MASK) ||
        !ow_network_has_today(ow_document_get_network(self->workspace->document)))
        return GDK_EVENT_PROPAGATE;
    flick(self, TRUE);
    return GDK_EVENT_STOP;
}

static void
on_key_released(OwWindow *self, guint key)
{
    if (gdk_keyval_to_lower(key) == GDK_KEY_b)
        flick(self, FALSE);
}

/* The release would go to another window. */
static void
on_activity_changed(OwWindow *self)
{
    flick(self, FALSE);
}

void
ow_window_add_choose_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "order", .activate = on_order, .parameter_type = "s", .state = "'none'"},
        {.name = "open-order-menu", .activate = on_open_order_menu},
        {.name = "stop-search", .activate = on_stop_search},
        {.name = "see-all", .change_state = on_see_all, .state = "false"},
        {.name = "compare", .activate = on_compare},
        {.name = "adopt-as-today", .activate = on_adopt_as_today},
        {.name = "show-trip", .activate = on_show_trip, .parameter_type = "(uu)"},
    };
    GtkEventController *keys = gtk_event_controller_key_new();

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    ow_window_add_property(self, "today", self->workspace->display, "shows-today");
    ow_watch(self->see_all, "notify::visible", on_see_all_toggled, self);
    ow_window_add_setting(self, "seconds");
    ow_watch(keys, "key-pressed", on_key_pressed, self);
    ow_watch(keys, "key-released", on_key_released, self);
    ow_watch(self, "notify::is-active", on_activity_changed, self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

void
ow_window_update_choose_actions(OwWindow *self)
{
    GArray *all_chosen = ow_chosen_layouts_get_checked(self->workspace->chosen_layouts);
    OwMeasure measure = ow_ordering_get_measure(self->workspace->ordering);

    ow_window_set_state(
        self, "order",
        g_variant_new_string(measure == OW_NO_MEASURE ? "none" : ow_measure_get_words()[measure]));
    ow_window_enable(self, "order open-order-menu adopt-as-today",
                     ow_browser_has_layout(self->workspace->browser) &&
                         ow_document_get_network(self->workspace->document)->n_roads > 0);
    ow_window_enable(self, "compare", all_chosen && all_chosen->len > 0);
    ow_window_enable(self, "report", ow_reporter_can_write(self->workspace->reporter));
}
