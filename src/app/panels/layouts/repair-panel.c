#include "app/panels/layouts/repair-panel.h"

#include "app/panels/base/attention.h"
#include "base/text.h"

struct _OwRepairPanel {
    OwPanel parent_instance;

    OwDisplay *display;
    OwRepairer *repairer;

    GtkWidget *waiting;
    GtkListBox *list;
    GtkToggleButton *preview_reverse, *preview_widen;
};

G_DEFINE_FINAL_TYPE(OwRepairPanel, ow_repair_panel, OW_TYPE_PANEL)

/* As markup, which is what a row takes. */
static char *
describe(const OwRepair *repair, OwRepairKind kind)
{
    guint n = repair->roads->len;
    g_autofree char *what = ow_text_printf(
        kind == OW_REPAIR_WIDEN ? ngettext("Make %'u road two-way", "Make %'u roads two-way", n)
                                : ngettext("Turn %'u road round", "Turn %'u roads round", n),
        n);
    const char *where = repair->where ? repair->where
                                      : ngettext("Point here to mark it on the map",
                                                 "Point here to mark them on the map", n);
    g_autoptr(GString) text = g_string_new(what);

    g_string_append_printf(text, "\n%s", where);
    if (repair->outcome == OW_REPAIR_IS_UNPROVEN)
        g_string_append_printf(text, "\n%s", _("The fewest found; fewer may do"));
    if (!repair->suffices)
        g_string_append_printf(text, "\n%s", _("A street must be split too"));
    return g_markup_escape_text(text->str, -1);
}

static void
end_preview(OwRepairPanel *self)
{
    gtk_toggle_button_set_active(self->preview_reverse, FALSE);
    gtk_toggle_button_set_active(self->preview_widen, FALSE);
}

static void
refresh(OwRepairPanel *self)
{
    gboolean has_any = FALSE;

    end_preview(self);
    for (OwRepairKind kind = 0; kind < OW_N_REPAIR_KINDS; kind++) {
        const OwRepair *repair = ow_repairer_get(self->repairer, kind);
        g_autofree char *text = repair->network ? describe(repair, kind) : NULL;

        g_object_set(gtk_list_box_get_row_at_index(self->list, kind), "subtitle", text ? text : "",
                     "visible", text != NULL, NULL);
        has_any |= text != NULL;
    }
    gtk_widget_set_visible(GTK_WIDGET(self->list), has_any);
    gtk_widget_set_visible(self->waiting, ow_worker_is_busy(self->repairer));
}

static const OwRepair *
repair_of(OwRepairPanel *self, gpointer button)
{
    return ow_repairer_get(self->repairer, ow_widget_get_row_index(button));
}

static void
on_preview_toggled(OwRepairPanel *self, GtkToggleButton *button)
{
    const OwRepair *repair = repair_of(self, button);

    if (!gtk_toggle_button_get_active(button)) {
        ow_display_set_preview(self->display, NULL, NULL);
        return;
    }
    gtk_toggle_button_set_active(
        button == self->preview_widen ? self->preview_reverse : self->preview_widen, FALSE);
    ow_display_set_preview(self->display, repair->network, repair->layout);
    ow_display_reveal(self->display, repair->roads, NULL);
}

static void
on_attention(gpointer owner, GtkWidget *row, gboolean is_attended)
{
    OwRepairPanel *self = owner;

    ow_display_point_at(self->display, is_attended ? repair_of(self, row)->roads : NULL, NULL);
}

/* Something else may take the preview away, such as a drag. */
static void
on_display_changed(OwRepairPanel *self)
{
    if (!ow_display_get_banner(self->display))
        end_preview(self);
}

static void
on_apply_clicked(OwRepairPanel *self, GtkWidget *button)
{
    OwRepair repair = *repair_of(self, button);
    g_autoptr(OwNetwork) network = ow_network_ref(repair.network);
    g_autoptr(OwLayout) layout = ow_layout_ref(repair.layout);

    ow_display_commit_repair(self->display, network, repair.suffices ? layout : NULL);
}

static void
ow_repair_panel_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwRepairPanel *self = OW_REPAIR_PANEL(panel);

    self->display = workspace->display;
    self->repairer = workspace->repairer;
    refresh(self);
    ow_watch(self->repairer, "changed", refresh, self);
    ow_watch(workspace->display, "changed", on_display_changed, self);
    for (OwRepairKind kind = 0; kind < OW_N_REPAIR_KINDS; kind++)
        ow_watch_attention(GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, kind)),
                           on_attention, self);
}

static void
ow_repair_panel_class_init(OwRepairPanelClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_repair_panel_attach;
    OW_SET_TEMPLATE(klass, "repair-panel.ui");
    OW_BIND_CHILDREN(klass, OwRepairPanel, waiting, list, preview_reverse, preview_widen);
    OW_BIND_CALLBACKS(klass, on_preview_toggled, on_apply_clicked);
}

static void
ow_repair_panel_init(OwRepairPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
