#include "app/panels/overlays/shortcut-bar.h"

#include "base/text.h"
#include "words/area-words.h"
#include "words/score-words.h"

struct _OwShortcutBar {
    OwPanel parent_instance;

    OwDocument *document;
    OwShortcutStepper *stepper;
    GtkLabel *title, *through, *round;
};

G_DEFINE_FINAL_TYPE(OwShortcutBar, ow_shortcut_bar, OW_TYPE_PANEL)

/* @format takes a time and a list of streets. The tooltip has what does not fit. */
static void
show_route(OwShortcutBar *self, GtkLabel *label, const char *format, const OwRoute *route)
{
    g_autofree char *time = ow_format_time(route->time);
    g_autofree char *streets =
        ow_name_streets_along(ow_document_get_network(self->document), route->arcs);
    g_autofree char *text = isinf(route->time) ? g_strdup(_("No way round on main roads"))
                                               : ow_text_printf(format, time, streets);

    gtk_label_set_text(label, text);
    gtk_widget_set_tooltip_text(GTK_WIDGET(label), text);
}

static void
refresh(OwShortcutBar *self)
{
    const OwShownShortcut *stop = ow_shortcut_stepper_get_shown(self->stepper);

    gtk_widget_set_visible(GTK_WIDGET(self), stop != NULL);
    if (!stop)
        return;

    g_autofree char *title =
        ow_text_printf(_("Shortcut %'u of %'u"), stop->rank + 1, stop->n_shortcuts);

    gtk_label_set_text(self->title, title);
    /* Translators: a time, and a list of streets. */
    show_route(self, self->through, _("Through in %s: %s"), &stop->through);
    /* Translators: a time, and a list of main roads. */
    show_route(self, self->round, _("Round in %s, twice that at rush hour: %s"), &stop->round);
}

static void
on_dismissed(OwShortcutBar *self)
{
    ow_shortcut_stepper_end(self->stepper);
}

static void
ow_shortcut_bar_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwShortcutBar *self = OW_SHORTCUT_BAR(panel);

    self->document = workspace->document;
    self->stepper = ow_display_get_shortcut_stepper(workspace->display);
    ow_watch(self->stepper, "changed", refresh, self);
    refresh(self);
}

static void
ow_shortcut_bar_class_init(OwShortcutBarClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_shortcut_bar_attach;
    OW_SET_TEMPLATE(klass, "shortcut-bar.ui");
    OW_BIND_CHILDREN(klass, OwShortcutBar, title, through, round);
    OW_BIND_CALLBACKS(klass, on_dismissed);
}

static void
ow_shortcut_bar_init(OwShortcutBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
