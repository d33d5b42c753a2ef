#include "app/panels/improve/area-panel.h"

#include "base/text.h"

struct _OwAreaPanel {
    OwPanel parent_instance;

    OwDocument *document;
    OwAreaMeasures *area_measures;

    GtkLabel *name, *today, *shown;
};

G_DEFINE_FINAL_TYPE(OwAreaPanel, ow_area_panel, OW_TYPE_PANEL)

static char *
word_count(OwAreaMeasures *area_measures, OwSubject subject)
{
    const OwShortcuts *shortcuts = ow_area_measures_get_findings(area_measures, subject)->shortcuts;

    if (!shortcuts)
        return g_strdup("…");

    guint n = shortcuts->list->len;

    if (subject == OW_SUBJECT_TODAY)
        return ow_text_printf(ngettext("%'u shortcut today", "%'u shortcuts today", n), n);
    /* Translators: a number of shortcuts. */
    return ow_text_printf(subject == OW_SUBJECT_PROPOSAL
                              ? ngettext("%'u in this preview", "%'u in this preview", n)
                              : ngettext("%'u in this layout", "%'u in this layout", n),
                          n);
}

static void
refresh(OwAreaPanel *self)
{
    const OwMeasuredArea *area = ow_area_measures_get_area(self->area_measures);
    gboolean is_previewing = ow_area_measures_get_shown(self->area_measures) == OW_SUBJECT_PROPOSAL;
    g_autofree char *today = word_count(self->area_measures, OW_SUBJECT_TODAY);
    g_autofree char *shown =
        word_count(self->area_measures, is_previewing ? OW_SUBJECT_PROPOSAL : OW_SUBJECT_LAYOUT);

    gtk_label_set_text(self->name, area ? area->name : "…");
    gtk_label_set_text(self->today, today);
    gtk_label_set_text(self->shown, shown);
}

static void
on_edited(OwAreaPanel *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);

    gtk_widget_set_visible(GTK_WIDGET(self), ow_measure_applies(OW_MEASURE_SHORTCUTS, network));
}

static void
ow_area_panel_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwAreaPanel *self = OW_AREA_PANEL(panel);

    self->document = workspace->document;
    self->area_measures = ow_display_get_area_measures(workspace->display);
    ow_watch(self->area_measures, "changed", refresh, self);
    ow_watch(self->document, "changed", on_edited, self);
    on_edited(self);
}

static void
ow_area_panel_class_init(OwAreaPanelClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_area_panel_attach;
    OW_SET_TEMPLATE(klass, "area-panel.ui");
    OW_BIND_CHILDREN(klass, OwAreaPanel, name, today, shown);
}

static void
ow_area_panel_init(OwAreaPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
