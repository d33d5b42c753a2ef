#include "app/panels/layouts/chosen-list.h"

#include "app/util/ask.h"
#include "base/text.h"
#include "model/plan/changes.h"

struct _OwChosenList {
    OwPanel parent_instance;

    OwChosenLayouts *chosen_layouts;
    OwDisplay *display;

    GtkListBox *list;
    GtkWidget *hint, *trouble, *offer_buttons;
    GtkLabel *trouble_title, *reason, *offer;
};

G_DEFINE_FINAL_TYPE(OwChosenList, ow_chosen_list, OW_TYPE_PANEL)

static const OwCheckedChosen *
chosen_at(OwChosenList *self, guint index)
{
    GArray *checked = ow_chosen_layouts_get_checked(self->chosen_layouts);

    return checked && index < checked->len ? &g_array_index(checked, OwCheckedChosen, index) : NULL;
}

static void
on_row_activated(OwChosenList *self, GtkWidget *row)
{
    ow_display_show_faulty(self->display, NULL, NULL, NULL, NULL);
    ow_chosen_layouts_show(self->chosen_layouts, ow_widget_get_row_index(row));
}

static void
on_inspected(OwChosenList *self)
{
    const OwCheckedChosen *chosen = ow_chosen_layouts_get_inspected(self->chosen_layouts);
    g_autofree char *banner = ow_checked_chosen_describe(chosen);

    ow_display_show_faulty(self->display, chosen->layout, chosen->culprits->roads,
                           chosen->culprits->nodes, banner);
}

static void
on_show_substitute_clicked(OwChosenList *self)
{
    ow_display_show_faulty(self->display, NULL, NULL, NULL, NULL);
    ow_chosen_layouts_show_substitute(self->chosen_layouts);
}

static void
on_accept_substitute_clicked(OwChosenList *self)
{
    ow_chosen_layouts_accept_substitute(self->chosen_layouts);
}

static void
on_named(gpointer owner, const char *name, GVariant *index)
{
    OwChosenList *self = owner;

    ow_chosen_layouts_rename(self->chosen_layouts, g_variant_get_uint32(index), name);
}

static void
on_rename_clicked(OwChosenList *self, GtkWidget *button)
{
    guint index = ow_widget_get_row_index(button);
    const OwCheckedChosen *chosen = chosen_at(self, index);

    if (chosen)
        ow_ask_for_text(GTK_WIDGET(self), _("Name This Layout"), chosen->name, on_named,
                        g_variant_new_uint32(index));
}

static void
on_remove_clicked(OwChosenList *self, GtkWidget *button)
{
    ow_chosen_layouts_remove(self->chosen_layouts, ow_widget_get_row_index(button));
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
        g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE, NULL);

    add_button(self, row, "document-edit-symbolic", _("Rename"), G_CALLBACK(on_rename_clicked));
    add_button(self, row, "user-trash-symbolic", _("Remove"), G_CALLBACK(on_remove_clicked));
    gtk_list_box_append(self->list, GTK_WIDGET(row));
    return GTK_LIST_BOX_ROW(row);
}

static char *
dup_subtitle(const OwCheckedChosen *chosen)
{
    guint n = chosen->n_changes;

    if (!chosen->is_feasible)
        return g_strdup(chosen->is_network_to_blame ? _("The network has no layout")
                                                    : _("No longer works"));
    if (chosen->unmet)
        return g_strdup(chosen->unmet);
    if (!chosen->is_plan || !ow_network_has_today(chosen->network))
        return g_strdup("");
    return n == 0
               ? g_strdup(_("As today"))
               : ow_text_printf(
                     ngettext("%'u road differs from today", "%'u roads differ from today", n), n);
}

static void
show_chosen(GtkListBoxRow *row, const OwCheckedChosen *chosen)
{
    g_autofree char *label = ow_checked_chosen_describe(chosen);
    g_autofree char *subtitle = dup_subtitle(chosen);

    g_object_set(row, "title", chosen->name, "subtitle", subtitle, "icon-name",
                 chosen->is_feasible && !chosen->unmet ? "starred-symbolic"
                                                       : "dialog-warning-symbolic",
                 NULL);
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

static void
mark_current(OwChosenList *self)
{
    gboolean is_faulty = ow_display_is_faulty(self->display);
    const OwCheckedChosen *current =
        is_faulty ? ow_chosen_layouts_get_inspected(self->chosen_layouts)
                  : chosen_at(self, ow_chosen_layouts_find_current(self->chosen_layouts));
    GtkListBoxRow *row;

    for (guint i = 0; (row = gtk_list_box_get_row_at_index(self->list, i)); i++)
        ow_widget_set_class(GTK_WIDGET(row), "current", current && chosen_at(self, i) == current);
}

static char *
describe_offer(const OwSubstitute *substitute)
{
    if (!substitute)
        return g_strdup(_("Looking for the nearest layout that works…"));

    guint n = substitute->n_turned;

    if (substitute->is_proven)
        return g_strdup_printf(ngettext("The nearest layout that works turns %u road round.",
                                        "The nearest layout that works turns %u roads round.", n),
                               n);
    return g_strdup_printf(ngettext("The nearest working layout found turns %u road round.",
                                    "The nearest working layout found turns %u roads round.", n),
                           n);
}

static void
show_trouble(OwChosenList *self)
{
    const OwCheckedChosen *chosen = ow_chosen_layouts_get_inspected(self->chosen_layouts);
    const OwSubstitute *substitute = ow_chosen_layouts_get_substitute(self->chosen_layouts);

    /* If the network has no layout at all, the pane says why already. */
    gtk_widget_set_visible(self->trouble, chosen && !chosen->is_network_to_blame);
    if (!chosen)
        return;

    g_autofree char *title = ow_checked_chosen_describe(chosen);
    g_autofree char *offer = describe_offer(substitute);

    gtk_label_set_text(self->trouble_title, title);
    gtk_label_set_text(self->reason, chosen->reason);
    gtk_label_set_text(self->offer, offer);
    gtk_widget_set_visible(GTK_WIDGET(self->offer), !chosen->is_hopeless);
    gtk_widget_set_visible(self->offer_buttons, substitute != NULL);
}

static void
refresh(OwChosenList *self)
{
    const OwCheckedChosen *chosen;
    GtkListBoxRow *row;
    guint n = 0;

    for (; (chosen = chosen_at(self, n)); n++) {
        row = gtk_list_box_get_row_at_index(self->list, n);
        show_chosen(row ? row : add_row(self), chosen);
    }
    while ((row = gtk_list_box_get_row_at_index(self->list, n)))
        gtk_list_box_remove(self->list, GTK_WIDGET(row));
    gtk_widget_set_visible(GTK_WIDGET(self->list), n > 0);
    gtk_widget_set_visible(self->hint, n == 0);
    show_trouble(self);
    mark_current(self);
}

static void
ow_chosen_list_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwChosenList *self = OW_CHOSEN_LIST(panel);

    self->chosen_layouts = workspace->chosen_layouts;
    self->display = workspace->display;
    ow_watch(workspace->chosen_layouts, "inspected", on_inspected, self);
    ow_watch(workspace->chosen_layouts, "changed", refresh, self);
    ow_watch(workspace->browser, "changed", mark_current, self);
    ow_watch(workspace->display, "changed", mark_current, self);
}

static void
ow_chosen_list_class_init(OwChosenListClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_chosen_list_attach;
    OW_SET_TEMPLATE(klass, "chosen-list.ui");
    OW_BIND_CHILDREN(klass, OwChosenList, list, hint, trouble, trouble_title, reason, offer);
    OW_BIND_CHILDREN(klass, OwChosenList, offer_buttons);
    OW_BIND_CALLBACKS(klass, on_row_activated, on_show_substitute_clicked);
    OW_BIND_CALLBACKS(klass, on_accept_substitute_clicked);
}

static void
ow_chosen_list_init(OwChosenList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
