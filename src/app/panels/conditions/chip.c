#include "app/panels/conditions/chip.h"

#include "app/panels/base/attention.h"
#include "app/panels/conditions/limit-form.h"
#include "app/panels/conditions/parts.h"
#include "words/condition-words.h"

struct _OwChip {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    OwChipKind kind;
    guint index;
    gboolean is_attended;

    GtkToggleButton *toggle;
    GtkLabel *words;
    GtkMenuButton *edit;
    GtkWidget *remove;
};

G_DEFINE_FINAL_TYPE(OwChip, ow_chip, OW_TYPE_PANEL)

/* NULL for the other kinds, and for a chip that is about to go. */
static const OwCondition *
get_condition(OwChip *self)
{
    const OwProperties *properties =
        &ow_document_get_network(self->workspace->document)->properties;

    return self->kind == OW_CHIP_CONDITION && self->index < properties->n_conditions
               ? &properties->conditions[self->index]
               : NULL;
}

static gboolean
is_on(OwChip *self)
{
    if (self->kind == OW_CHIP_STREET_RULE)
        return !ow_document_get_network(self->workspace->document)->properties.goal.split_streets;
    if (self->kind == OW_CHIP_MIRRORS)
        return ow_hides_mirrors(self->workspace->browser);
    return get_condition(self) && !get_condition(self)->is_off;
}

static gboolean
is_clashing(OwChip *self)
{
    const OwVerdict *verdict = ow_analysis_get_verdict(self->workspace->analysis);
    const GArray *clash = verdict && verdict->kind == OW_VERDICT_CLASH ? verdict->clash : NULL;

    for (guint i = 0; clash && self->kind == OW_CHIP_CONDITION && i < clash->len; i++)
        if (g_array_index(clash, guint, i) == self->index)
            return TRUE;
    return FALSE;
}

static void
show_on_map(OwChip *self)
{
    ow_spotlight_aim(ow_display_get_spotlight(self->workspace->display), self,
                     self->is_attended ? get_condition(self) : NULL);
}

static void
on_attention(gpointer owner, GtkWidget *widget, gboolean is_attended)
{
    OW_CHIP(owner)->is_attended = is_attended;
    show_on_map(owner);
}

static void
on_toggled(OwChip *self)
{
    gboolean wanted = gtk_toggle_button_get_active(self->toggle);

    if (wanted == is_on(self))
        return;
    if (self->kind == OW_CHIP_STREET_RULE)
        ow_conditions_switch_street_rule(self->workspace->document, wanted);
    else if (self->kind == OW_CHIP_MIRRORS)
        g_object_set(self->workspace->analysis, "hides-mirrors", wanted, NULL);
    else
        ow_conditions_switch(self->workspace->document, self->index, wanted);
}

static void
on_remove_clicked(OwChip *self)
{
    if (self->kind == OW_CHIP_MIRRORS)
        gtk_toggle_button_set_active(self->toggle, FALSE);
    else
        ow_conditions_remove(self->workspace->document, self->index);
}

/* The form is made when it is first wanted. */
static void
fill_form(GtkMenuButton *edit, gpointer data)
{
    OwChip *self = data;
    g_autofree OwCondition *condition = ow_condition_dup(get_condition(self));

    if (!gtk_menu_button_get_popover(edit)) {
        GtkWidget *form = g_object_new(OW_TYPE_LIMIT_FORM, "workspace", self->workspace, NULL);
        GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", form, NULL);

        ow_watch(form, "accepted", gtk_popover_popdown, popover);
        ow_watch(self->workspace->document, "changed", gtk_popover_popdown, popover);
        gtk_menu_button_set_popover(edit, popover);
    }
    ow_limit_form_ask(OW_LIMIT_FORM(gtk_popover_get_child(gtk_menu_button_get_popover(edit))),
                      &(OwOffer){condition, self->index});
}

static void
ow_chip_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OW_CHIP(panel)->workspace = workspace;
}

static void
ow_chip_class_init(OwChipClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_chip_attach;
    OW_SET_TEMPLATE(klass, "chip.ui");
    OW_BIND_CHILDREN(klass, OwChip, toggle, words, edit, remove);
    OW_BIND_CALLBACKS(klass, on_toggled, on_remove_clicked);
}

static void
ow_chip_init(OwChip *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->edit, fill_form, self, NULL);
    ow_watch_attention(GTK_WIDGET(self), on_attention, self);
}

OwChip *
ow_chip_new(OwWorkspace *workspace, OwChipKind kind, guint index)
{
    OwChip *self = g_object_new(OW_TYPE_CHIP, "workspace", workspace, NULL);

    self->kind = kind;
    self->index = index;
    gtk_widget_set_visible(self->remove, kind != OW_CHIP_STREET_RULE);
    ow_widget_set_class(GTK_WIDGET(self->toggle), "alone", kind == OW_CHIP_STREET_RULE);
    return self;
}

static void
show_words(OwChip *self, const char *words, const char *meaning, gboolean applies)
{
    g_autofree char *label =
        applies ? g_strdup(words) : g_strdup_printf(_("%s (does not apply now)"), words);
    g_autofree char *tip =
        g_strjoin("\n", meaning,
                  is_on(self) ? _("Click to switch it off.") : _("Click to switch it on."), NULL);
    g_autofree char *edit = g_strdup_printf(_("Change the limit of “%s”"), words);
    g_autofree char *remove = g_strdup_printf(_("Remove “%s”"), words);

    gtk_label_set_text(self->words, label);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->toggle), tip);
    ow_widget_set_accessible_name(self->toggle, label);
    ow_widget_set_accessible_name(self->edit, edit);
    ow_widget_set_accessible_name(gtk_widget_get_first_child(GTK_WIDGET(self->edit)), edit);
    ow_widget_set_accessible_name(self->remove, remove);
    gtk_toggle_button_set_active(self->toggle, is_on(self));
    ow_widget_set_class(GTK_WIDGET(self), "idle", !applies || !is_on(self));
    ow_widget_set_class(GTK_WIDGET(self), "clashing", is_clashing(self));
}

void
ow_chip_refresh(OwChip *self, const OwDescriber *describer)
{
    const OwCondition *condition = get_condition(self);

    if (self->kind == OW_CHIP_STREET_RULE) {
        show_words(self, _("Each street one direction"),
                   _("All one-way roads of a street run the same way along it."), TRUE);
    } else if (self->kind == OW_CHIP_MIRRORS) {
        show_words(self, _("Mirror images hidden"),
                   _("Of two layouts that differ by turning every road round, show one."),
                   !is_on(self) || ow_network_has_mirror_images(
                                       ow_document_get_network(self->workspace->document)));
    } else {
        g_autofree char *words = ow_condition_describe(condition, describer);
        g_autofree char *meaning = ow_condition_explain(condition, describer);
        gboolean applies = ow_condition_applies(condition, describer->network);

        show_words(self, words, meaning, applies);
        gtk_widget_set_visible(GTK_WIDGET(self->edit), applies && condition->n_arcs == 0);
        if (self->is_attended &&
            !ow_spotlight_get_condition(ow_display_get_spotlight(self->workspace->display)))
            show_on_map(self);
    }
}
