#include "app/panels/chosen-list.h"

#include "app/util/ask.h"

struct _OwChosenList {
    OwPanel parent_instance;

    OwShortlist *shortlist;

    GtkListBox *list;
    GtkWidget *hint;
};

G_DEFINE_FINAL_TYPE(OwChosenList, ow_chosen_list, OW_TYPE_PANEL)

static const OwCandidate *
candidate_at(OwChosenList *self, guint index)
{
    GArray *candidates = ow_shortlist_get_candidates(self->shortlist);

    return candidates && index < candidates->len ? &g_array_index(candidates, OwCandidate, index)
                                                 : NULL;
}

static void
on_row_activated(OwChosenList *self, GtkWidget *row)
{
    const OwCandidate *candidate = candidate_at(self, ow_widget_get_row_index(row));

    if (candidate && candidate->is_feasible)
        ow_browser_show(ow_shortlist_get_browser(self->shortlist), candidate->layout);
}

static void
on_named(gpointer owner, const char *name, GVariant *index)
{
    OwChosenList *self = owner;

    ow_shortlist_rename(self->shortlist, g_variant_get_uint32(index), name);
}

static void
on_rename_clicked(OwChosenList *self, GtkWidget *button)
{
    guint index = ow_widget_get_row_index(button);
    const OwCandidate *candidate = candidate_at(self, index);

    if (candidate)
        ow_ask_for_text(GTK_WIDGET(self), _("Name This Layout"), candidate->name, on_named,
                        g_variant_new_uint32(index));
}

static void
on_remove_clicked(OwChosenList *self, GtkWidget *button)
{
    ow_shortlist_remove(self->shortlist, ow_widget_get_row_index(button));
}

static void
add_button(OwChosenList *self, AdwActionRow *row, const char *icon, const char *label,
           GCallback clicked)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", label,
                                     "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);

    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                   -1);
    g_signal_connect_swapped(button, "clicked", clicked, self);
    adw_action_row_add_suffix(row, button);
}

static GtkListBoxRow *
add_row(OwChosenList *self)
{
    AdwActionRow *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title-lines", 1, NULL);

    add_button(self, row, "document-edit-symbolic", _("Rename"), G_CALLBACK(on_rename_clicked));
    add_button(self, row, "user-trash-symbolic", _("Remove"), G_CALLBACK(on_remove_clicked));
    gtk_list_box_append(self->list, GTK_WIDGET(row));
    return GTK_LIST_BOX_ROW(row);
}

static void
show_candidate(GtkListBoxRow *row, const OwCandidate *candidate)
{
    g_autofree char *label = ow_candidate_describe(candidate);

    g_object_set(row, "title", candidate->name, "activatable", candidate->is_feasible, "subtitle",
                 candidate->is_feasible ? "" : _("No longer works"), "icon-name",
                 candidate->is_feasible ? "starred-symbolic" : "dialog-warning-symbolic", NULL);
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

static void
mark_current(OwChosenList *self)
{
    guint current = ow_shortlist_find_current(self->shortlist);
    GtkListBoxRow *row;

    for (guint i = 0; (row = gtk_list_box_get_row_at_index(self->list, i)); i++)
        ow_widget_set_class(GTK_WIDGET(row), "current", i == current);
}

static void
refresh(OwChosenList *self)
{
    const OwCandidate *candidate;
    GtkListBoxRow *row;
    guint n = 0;

    for (; (candidate = candidate_at(self, n)); n++) {
        row = gtk_list_box_get_row_at_index(self->list, n);
        show_candidate(row ? row : add_row(self), candidate);
    }
    while ((row = gtk_list_box_get_row_at_index(self->list, n)))
        gtk_list_box_remove(self->list, GTK_WIDGET(row));
    gtk_widget_set_visible(GTK_WIDGET(self->list), n > 0);
    gtk_widget_set_visible(self->hint, n == 0);
    mark_current(self);
}

static void
ow_chosen_list_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwChosenList *self = OW_CHOSEN_LIST(panel);

    self->shortlist = workspace->shortlist;
    ow_watch(workspace->shortlist, "changed", refresh, self);
    ow_watch(workspace->browser, "changed", mark_current, self);
}

static void
ow_chosen_list_class_init(OwChosenListClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_chosen_list_attach;
    OW_SET_TEMPLATE(klass, "chosen-list.ui");
    OW_BIND_CHILD(klass, OwChosenList, list);
    OW_BIND_CHILD(klass, OwChosenList, hint);
    OW_BIND_CALLBACK(klass, on_row_activated);
}

static void
ow_chosen_list_init(OwChosenList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
