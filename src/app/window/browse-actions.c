/* Moving among the layouts, choosing some, and fixing a network that has none. */
#include "app/window/window-private.h"

#include "app/util/ask.h"

static OwBrowser *
browser_of(gpointer window)
{
    return ow_workspace_of(window)->browser;
}

OW_ACTION(on_first)
{
    ow_browser_start(browser_of(self), OW_NEXT);
}

OW_ACTION(on_previous)
{
    ow_browser_step(browser_of(self), OW_PREVIOUS);
}

OW_ACTION(on_next)
{
    ow_browser_step(browser_of(self), OW_NEXT);
}

OW_ACTION(on_last)
{
    ow_browser_start(browser_of(self), OW_PREVIOUS);
}

OW_ACTION(on_go_to)
{
    ow_pane_focus_position(OW_WINDOW(self)->pane);
}

OW_ACTION(on_shuffle)
{
    ow_browser_shuffle(browser_of(self));
}

static void
on_memory_changed(OwWindow *self)
{
    ow_analysis_set_budget(self->workspace->analysis,
                           (gsize)g_settings_get_int(self->settings, "memory") << 20);
}

static void
on_refused(OwWindow *self, const char *why)
{
    ow_tell(GTK_WIDGET(self), _("Out of Reach"), why);
}

OW_ACTION(on_copy_digits)
{
    g_autofree char *digits = ow_layout_to_digits(ow_browser_get_layout(browser_of(self)),
                                                  ow_browser_get_network(browser_of(self)));

    gdk_clipboard_set_text(gtk_widget_get_clipboard(self), digits);
    ow_window_toast(self, FALSE, _("Copied this layout’s digits"));
}

static void
on_digits_received(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(OwDigitReader) reader = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);

    ow_digit_reader_read(reader, text ? text : "");
}

OW_ACTION(on_paste_digits)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(self), NULL, on_digits_received,
                                  g_object_ref(ow_workspace_of(self)->digit_reader));
}

static void
on_digits_refused(OwWindow *self, const char *why)
{
    ow_tell(GTK_WIDGET(self), _("Cannot Paste This Layout"), why);
}

OW_ACTION(on_play)
{
    ow_browser_set_playing(browser_of(self), !ow_browser_is_playing(browser_of(self)));
}

OW_ACTION(on_stop)
{
    ow_browser_stop(browser_of(self));
}

OW_ACTION(on_star)
{
    ow_chosen_layouts_toggle_current(ow_workspace_of(self)->chosen_layouts);
}

OW_ACTION(on_fix)
{
    OwWorkspace *workspace = ow_workspace_of(self);

    ow_display_apply_fix(workspace->display, ow_analysis_get_fix(workspace->analysis));
}

OW_ACTION(on_show_obstacle)
{
    OwWorkspace *workspace = ow_workspace_of(self);
    const OwObstacle *obstacle = ow_analysis_get_obstacle(workspace->analysis);

    ow_display_reveal(workspace->display, obstacle->roads, obstacle->nodes);
}

static void
on_reveal(OwWindow *self, const OwBox *bounds)
{
    ow_canvas_reveal(self->canvas, *bounds);
}

void
ow_window_add_browse_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "first", .activate = on_first},
        {.name = "previous", .activate = on_previous},
        {.name = "next", .activate = on_next},
        {.name = "last", .activate = on_last},
        {.name = "go-to", .activate = on_go_to},
        {.name = "shuffle", .activate = on_shuffle},
        {.name = "copy-digits", .activate = on_copy_digits},
        {.name = "paste-digits", .activate = on_paste_digits},
        {.name = "play", .activate = on_play},
        {.name = "stop", .activate = on_stop},
        {.name = "star", .activate = on_star},
        {.name = "fix", .activate = on_fix},
        {.name = "show-obstacle", .activate = on_show_obstacle},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    ow_window_add_property(self, "shares", self->workspace->display, "shading");
    ow_window_add_property(self, "hide-mirrors", self->workspace->analysis, "hides-mirrors");
    ow_window_add_setting(self, "memory");
    ow_watch(self->settings, "changed::memory", on_memory_changed, self);
    on_memory_changed(self);
    ow_watch(self->workspace->browser, "refused", on_refused, self);
    ow_watch(self->workspace->digit_reader, "refused", on_digits_refused, self);
    ow_watch(self->workspace->display, "reveal", on_reveal, self);
}

void
ow_window_update_browse_actions(OwWindow *self)
{
    ow_window_enable(self, "first previous",
                     ow_browser_can_step(self->workspace->browser, OW_PREVIOUS));
    ow_window_enable(self, "next last play",
                     ow_browser_can_step(self->workspace->browser, OW_NEXT));
    ow_window_enable(self, "go-to star copy-digits paste-digits",
                     ow_browser_has_layout(self->workspace->browser) &&
                         ow_document_get_network(self->workspace->document)->n_roads > 0);
    ow_window_enable(self, "shuffle", ow_analysis_get_index(self->workspace->analysis) != NULL);
    ow_window_enable(self, "fix show-obstacle",
                     ow_analysis_get_obstacle(self->workspace->analysis) != NULL);
}
