/* Undo, the clipboard, and the commands that act on the selection. */
#include "app/window/window-private.h"

#include "app/canvas/tool.h"
#include "app/util/ask.h"
#include "formats/read/open.h"
#include "formats/write/oneway.h"
#include "model/edit/edit.h"
#include "model/plan/changes.h"

static OwDocument *
document_of(gpointer window)
{
    return ow_workspace_of(window)->document;
}

static OwSelection *
selection_of(gpointer window)
{
    return ow_document_get_selection(document_of(window));
}

/* Calls @change on each selected road, as one edit. It is told how the road runs on screen. */
static void
change_roads(OwWindow *self, void (*change)(OwRoad *road, OwWay shown, guint value), guint value)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->workspace->document);
    const OwLayout *layout = ow_browser_get_layout(self->workspace->browser);

    for (guint r = 0; r < network->n_roads; r++)
        if (selection_of(self)->roads[r])
            change(&network->roads[r], layout->way[r], value);
    ow_document_commit(self->workspace->document, network);
}

static void
set_kind(OwRoad *road, OwWay shown, guint kind)
{
    ow_road_propose_kind(road, kind);
    road->is_filter = FALSE;
}

static void
set_locked(OwRoad *road, OwWay shown, guint locked)
{
    if (shown != OW_BOTH && shown != OW_CLOSED)
        road->lock = !locked ? OW_OPEN : shown == OW_BACKWARD ? OW_BACKWARD : OW_FORWARD;
}

/* Only a lock can keep a road running against the arrow that the solver gave it. */
static void
reverse(OwRoad *road, OwWay shown, guint unused)
{
    if (shown != OW_BOTH && shown != OW_CLOSED)
        road->lock = shown == OW_BACKWARD ? OW_FORWARD : OW_BACKWARD;
}

/* Commits an edit that may have made crossings; see ow_commit_joining(). */
static void
commit_joining(gpointer window, OwNetwork *network, OwSelection **selection)
{
    guint n = ow_commit_joining(document_of(window), network, selection, 0);

    g_action_group_activate_action(window, "report-joined", g_variant_new_uint32(n));
}

OW_ACTION(on_kind)
{
    guint kind = ow_find_word(ow_road_kind_words, g_variant_get_string(parameter, NULL));

    if (kind != OW_NONE)
        change_roads(self, set_kind, kind);
}

OW_ACTION(on_lock)
{
    change_roads(self, set_locked, g_variant_get_boolean(parameter));
}

OW_ACTION(on_reverse)
{
    change_roads(self, reverse, 0);
}

OW_ACTION(on_straighten)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document_of(self));

    for (guint r = 0; r < network->n_roads; r++)
        if (selection_of(self)->roads[r])
            ow_network_set_bends(network, r, NULL, 0);
    commit_joining(self, network, NULL);
}

OW_ACTION(on_report_unlocked)
{
    ow_window_toast(self, TRUE, _("Road unlocked: it may now run either way"));
}

OW_ACTION(on_split)
{
    const OwGeometry *geometry = ow_document_get_geometry(document_of(self));
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document_of(self));
    guint road = ow_selection_first_road(selection_of(self)), n_points;
    const OwPoint *line = ow_geometry_get_line(geometry, road, &n_points);
    OwPoint at =
        ow_line_nearest(line, n_points, ow_canvas_get_focus_point(OW_WINDOW(self)->canvas)).at;

    if (ow_point_distance(at, line[0]) == 0 || ow_point_distance(at, line[n_points - 1]) == 0)
        at = ow_line_walk(line, n_points, ow_line_length(line, n_points) / 2).at;
    ow_edit_split_road(network, road, at);
    ow_document_commit(document_of(self), network);
}

OW_ACTION(on_delete)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document_of(self));
    guint n_gone = network->n_roads;

    ow_edit_delete(network, selection_of(self));
    n_gone -= network->n_roads;
    ow_document_commit(document_of(self), network);
    if (n_gone > 0)
        ow_window_toast(self, TRUE, ngettext("%'u road deleted", "%'u roads deleted", n_gone),
                        n_gone);
}

/* The clipboard holds a .oneway file as text, so that it works between windows. */
OW_ACTION(on_copy)
{
    g_autoptr(OwNetwork) part = ow_network_new();

    ow_edit_append(part, ow_document_get_network(document_of(self)), selection_of(self),
                   (OwPoint){0, 0});

    g_autoptr(GBytes) bytes = ow_oneway_write(part);
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_for_bytes("text/plain;charset=utf-8", bytes);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(self), content);
}

OW_ACTION(on_cut)
{
    on_copy(action, parameter, self);
    on_delete(action, parameter, self);
}

void
ow_window_insert(OwWindow *self, const OwNetwork *part)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->workspace->document);
    g_autoptr(OwSelection) all = ow_selection_new(part);
    guint n_nodes = network->n_nodes, n_roads = network->n_roads;

    ow_selection_set_all(all, TRUE);

    OwBox bounds = ow_selection_bounds(all, part);
    OwPoint by = ow_point_sub(ow_canvas_get_focus_point(self->canvas),
                              ow_point_mix(bounds.min, bounds.max, 0.5));

    ow_edit_append(network, part, all, ow_canvas_snap_to_grid(self->canvas, by));
    ow_window_choose_tool(self, "select");

    g_autoptr(OwSelection) selection = ow_selection_new(network);
    memset(selection->nodes + n_nodes, TRUE, network->n_nodes - n_nodes);
    memset(selection->roads + n_roads, TRUE, network->n_roads - n_roads);
    commit_joining(self, network, &selection);
}

static void
on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(OwWindow) self = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, text ? strlen(text) : 0);
    g_autoptr(OwNetwork) part = ow_formats_open_bytes("clipboard", bytes, NULL);

    if (!gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    if (part && part->n_nodes > 0)
        ow_window_insert(self, part);
    else
        ow_window_toast(self, FALSE, _("The clipboard holds no roads"));
}

OW_ACTION(on_paste)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(self), NULL, on_clipboard_read,
                                  g_object_ref(self));
}

OW_ACTION(on_select_all)
{
    ow_window_choose_tool(self, "select");
    ow_selection_set_all(selection_of(self), TRUE);
    ow_document_announce_selection(document_of(self));
}

/* Ends the tool's work if it has any, and otherwise drops the selection and the trip. */
OW_ACTION(on_escape)
{
    if (ow_canvas_finish_tool(OW_WINDOW(self)->canvas))
        return;
    ow_trip_set_ends(ow_display_get_trip(ow_workspace_of(self)->display), OW_NONE, OW_NONE);
    ow_shortcut_stepper_end(ow_display_get_shortcut_stepper(ow_workspace_of(self)->display));
    ow_selection_set_all(selection_of(self), FALSE);
    ow_document_announce_selection(document_of(self));
}

OW_ACTION(on_undo)
{
    ow_document_undo(document_of(self));
}

OW_ACTION(on_redo)
{
    ow_document_redo(document_of(self));
}

OW_ACTION(on_name)
{
    ow_inspector_start_naming(OW_WINDOW(self)->inspector);
}

OW_ACTION(on_details)
{
    ow_inspector_show_details(OW_WINDOW(self)->inspector);
}

static void
on_network_named(gpointer self, const char *name, GVariant *context)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document_of(self));

    if (g_strcmp0(network->properties.name, name) != 0)
        network->properties.name = ow_network_keep_text(network, name);
    ow_document_commit(document_of(self), network);
}

OW_ACTION(on_name_network)
{
    ow_ask_for_text(self, _("Name This Network"), ow_document_get_title(document_of(self)),
                    on_network_named, NULL);
}

void
ow_window_add_edit_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "undo", .activate = on_undo},
        {.name = "redo", .activate = on_redo},
        {.name = "cut", .activate = on_cut},
        {.name = "copy", .activate = on_copy},
        {.name = "paste", .activate = on_paste},
        {.name = "delete", .activate = on_delete},
        {.name = "select-all", .activate = on_select_all},
        {.name = "escape", .activate = on_escape},
        {.name = "name", .activate = on_name},
        {.name = "details", .activate = on_details},
        {.name = "name-network", .activate = on_name_network},
        {.name = "kind", .change_state = on_kind, .parameter_type = "s", .state = "''"},
        {.name = "lock", .change_state = on_lock, .state = "false"},
        {.name = "report-unlocked", .activate = on_report_unlocked},
        {.name = "reverse", .activate = on_reverse},
        {.name = "straighten", .activate = on_straighten},
        {.name = "split", .activate = on_split},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

void
ow_window_update_edit_actions(OwWindow *self)
{
    const OwNetwork *network = ow_document_get_network(self->workspace->document);
    const OwSelection *selection = selection_of(self);
    guint n_roads = 0, n_directed = 0, n_locked = 0, n_bent = 0, n_of_kind[3] = {0};
    const char *kind = "";

    for (guint r = 0; r < network->n_roads; r++) {
        if (!selection->roads[r])
            continue;
        n_roads++;
        n_of_kind[network->roads[r].kind] +=
            network->roads[r].kind != OW_ROAD_CLOSED || !network->roads[r].is_filter;
        n_bent += network->roads[r].n_bends > 0;
        n_directed += ow_network_directs(network, r);
        n_locked += ow_network_directs(network, r) && network->roads[r].lock != OW_OPEN;
    }
    for (guint k = 0; k < G_N_ELEMENTS(n_of_kind); k++)
        if (n_roads > 0 && n_of_kind[k] == n_roads)
            kind = ow_road_kind_words[k];

    ow_window_enable(self, "undo", ow_document_can_undo(self->workspace->document));
    ow_window_enable(self, "redo", ow_document_can_redo(self->workspace->document));
    ow_window_enable(self, "cut copy delete name", !ow_selection_is_empty(selection));
    ow_window_enable(self, "kind details", n_roads > 0);
    ow_window_enable(self, "split", n_roads == 1);
    ow_window_enable(self, "straighten", n_bent > 0);
    ow_window_enable(self, "lock reverse", n_directed > 0);
    ow_window_set_state(self, "kind", g_variant_new_string(kind));
    ow_window_set_state(self, "lock",
                        g_variant_new_boolean(n_directed > 0 && n_locked == n_directed));
}
