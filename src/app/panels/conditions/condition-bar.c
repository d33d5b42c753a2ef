#include "app/panels/conditions/condition-bar.h"

#include "app/panels/conditions/chip.h"
#include "app/panels/conditions/offer-list.h"
#include "app/panels/conditions/parts.h"
#include "app/panels/conditions/wrap-box.h"
#include "app/state/measures/offers.h"
#include "app/state/measures/street-rule.h"

struct _OwConditionBar {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    OwStreetRule *street_rule;
    OwDescriber *describer; /* made when first needed after an edit */
    GPtrArray *chips;       /* of the conditions */
    OwChip *street_chip, *mirror_chip;

    GtkWidget *row, *add_label;
    GtkMenuButton *add;
    OwOfferList *offers;
};

G_DEFINE_FINAL_TYPE(OwConditionBar, ow_condition_bar, OW_TYPE_PANEL)

static OwChip *
add_chip(OwConditionBar *self, OwChipKind kind, guint index)
{
    OwChip *chip = ow_chip_new(self->workspace, kind, index);

    gtk_widget_insert_before(GTK_WIDGET(chip), self->row, GTK_WIDGET(self->add));
    return chip;
}

/* A chip that goes hands the focus to the button. */
static void
set_shown(OwConditionBar *self, gpointer chip, gboolean is_shown)
{
    if (!is_shown && gtk_widget_get_focus_child(self->row) == chip)
        gtk_widget_grab_focus(GTK_WIDGET(self->add));
    gtk_widget_set_visible(chip, is_shown);
}

/* Chips are kept, so that the focus stays where it is. */
static void
show_conditions(OwConditionBar *self, const OwNetwork *network)
{
    guint n = network->properties.n_conditions;

    if (self->describer && self->describer->network != network)
        g_clear_pointer(&self->describer, ow_describer_free);
    if (!self->describer && n > 0)
        self->describer = ow_describer_new(network, OW_BESIDE_MAP);
    while (self->chips->len < n)
        g_ptr_array_add(self->chips, add_chip(self, OW_CHIP_CONDITION, self->chips->len));
    for (guint i = 0; i < self->chips->len; i++) {
        set_shown(self, self->chips->pdata[i], i < n);
        if (i < n)
            ow_chip_refresh(self->chips->pdata[i], self->describer);
    }
}

static void
refresh(OwConditionBar *self)
{
    if (!self->chips)
        return;

    const OwNetwork *network = ow_document_get_network(self->workspace->document);
    gboolean has_streets = ow_street_rule_matters(self->street_rule);
    gboolean hides_mirrors = ow_hides_mirrors(self->workspace->browser);
    gboolean has_chips = has_streets || hides_mirrors || network->properties.n_conditions > 0;
    gboolean can_add =
        !ow_analysis_get_obstacle(self->workspace->analysis) && ow_network_count_open(network) > 0;

    show_conditions(self, network);
    ow_chip_refresh(self->street_chip, NULL);
    ow_chip_refresh(self->mirror_chip, NULL);
    set_shown(self, self->street_chip, has_streets);
    set_shown(self, self->mirror_chip, hides_mirrors);
    gtk_widget_set_visible(self->add_label, !has_chips);
    ow_widget_set_class(GTK_WIDGET(self->add), "worded", !has_chips);
    gtk_widget_set_visible(GTK_WIDGET(self->add), can_add);
    gtk_widget_set_visible(GTK_WIDGET(self), has_chips || can_add);
}

/* They open under the middle of the bar, so as to cover none of the map. */
static void
fill_offers(GtkMenuButton *button, gpointer data)
{
    OwConditionBar *self = data;
    GtkAllocation place;

    gtk_widget_get_allocation(GTK_WIDGET(button), &place);
    gtk_popover_set_pointing_to(
        gtk_menu_button_get_popover(button),
        &(GdkRectangle){-place.x, 0, gtk_widget_get_width(self->row), place.height + 4});
    ow_offer_list_fill(self->offers);
}

static void
ow_condition_bar_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwConditionBar *self = OW_CONDITION_BAR(panel);

    self->workspace = workspace;
    self->street_rule = ow_street_rule_new(workspace->browser);
    self->chips = g_ptr_array_new();
    self->street_chip = add_chip(self, OW_CHIP_STREET_RULE, 0);
    self->mirror_chip = add_chip(self, OW_CHIP_MIRRORS, 0);
    ow_watch(self->street_rule, "changed", refresh, self);
    ow_watch(workspace->analysis, "changed", refresh, self);
    ow_watch(workspace->analysis, "notify::hides-mirrors", refresh, self);
    ow_watch(workspace->document, "changed", refresh, self);
    refresh(self);
}

static void
ow_condition_bar_dispose(GObject *object)
{
    OwConditionBar *self = OW_CONDITION_BAR(object);

    g_clear_object(&self->street_rule);
    g_clear_pointer(&self->describer, ow_describer_free);
    g_clear_pointer(&self->chips, g_ptr_array_unref);
    G_OBJECT_CLASS(ow_condition_bar_parent_class)->dispose(object);
}

static void
ow_condition_bar_class_init(OwConditionBarClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_condition_bar_attach;
    G_OBJECT_CLASS(klass)->dispose = ow_condition_bar_dispose;
    g_type_ensure(OW_TYPE_OFFER_LIST);
    g_type_ensure(OW_TYPE_WRAP_BOX);
    OW_SET_TEMPLATE(klass, "condition-bar.ui");
    OW_BIND_CHILDREN(klass, OwConditionBar, row, add, add_label, offers);
}

static void
ow_condition_bar_init(OwConditionBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->add, fill_offers, self, NULL);
    /* The tooltip would cover the first offer. */
    g_object_bind_property(gtk_menu_button_get_popover(self->add), "visible", self->add,
                           "has-tooltip", G_BINDING_INVERT_BOOLEAN);
}

/* The pane may just have been turned to the bar, which has no place until the next frame. */
static gboolean
open_when_placed(GtkWidget *add, GdkFrameClock *clock, gpointer unused)
{
    if (gtk_widget_get_mapped(add) && gtk_widget_get_width(add) == 0)
        return G_SOURCE_CONTINUE;
    if (gtk_widget_get_mapped(add))
        gtk_menu_button_popup(GTK_MENU_BUTTON(add));
    return G_SOURCE_REMOVE;
}

void
ow_condition_bar_offer(OwConditionBar *self)
{
    if (gtk_widget_is_visible(GTK_WIDGET(self->add)))
        gtk_widget_add_tick_callback(GTK_WIDGET(self->add), open_when_placed, NULL, NULL);
}
