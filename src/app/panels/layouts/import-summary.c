#include "app/panels/layouts/import-summary.h"

struct _OwImportSummary {
    OwPanel parent_instance;
    OwDocument *document;
    OwOpener *opener;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(OwImportSummary, ow_import_summary, OW_TYPE_PANEL)

static GtkWidget *
row_new(const OwNote *note)
{
    gboolean has_roads = note->road_ids && note->road_ids->len > 0;
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", note->text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                     PANGO_WRAP_WORD_CHAR, "max-width-chars", 20, "css-classes",
                     (const char *[]){"caption", has_roads ? "accent" : NULL, NULL}, NULL);

    return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", label, "activatable", has_roads,
                        "focusable", has_roads, "tooltip-text",
                        has_roads ? _("Show on the Map") : NULL, NULL);
}

static void
refresh(OwImportSummary *self)
{
    const OwSummary *summary = ow_opener_get_summary(self->opener);

    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->list, 0));)
        gtk_list_box_remove(self->list, GTK_WIDGET(row));
    for (guint i = 0; summary && i < summary->notes->len; i++)
        gtk_list_box_append(self->list, row_new(&g_array_index(summary->notes, OwNote, i)));
    gtk_widget_set_visible(GTK_WIDGET(self), summary != NULL);
}

static void
on_row_activated(OwImportSummary *self, GtkListBoxRow *row)
{
    const GArray *notes = ow_opener_get_summary(self->opener)->notes;
    OwSelection *selection = ow_document_get_selection(self->document);

    ow_selection_set_all(selection, FALSE);

    guint n = ow_note_select_roads(&g_array_index(notes, OwNote, gtk_list_box_row_get_index(row)),
                                   ow_document_get_network(self->document), selection);
    ow_document_announce_selection(self->document);
    if (n > 0)
        gtk_widget_activate_action(GTK_WIDGET(self), "win.show-selection", NULL);
}

static void
dismiss(OwImportSummary *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

static void
on_restarted(OwImportSummary *self)
{
    if (ow_document_can_undo(self->document))
        dismiss(self);
}

static void
ow_import_summary_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwImportSummary *self = OW_IMPORT_SUMMARY(panel);

    self->document = workspace->document;
    self->opener = workspace->opener;
    ow_watch(workspace->opener, "summary-changed", refresh, self);
    ow_watch(workspace->analysis, "restarted", on_restarted, self);
    refresh(self);
}

static void
ow_import_summary_class_init(OwImportSummaryClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_import_summary_attach;
    OW_SET_TEMPLATE(klass, "import-summary.ui");
    OW_BIND_CHILDREN(klass, OwImportSummary, list);
    OW_BIND_CALLBACKS(klass, on_row_activated, dismiss);
}

static void
ow_import_summary_init(OwImportSummary *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
