#include "app/panels/conditions/offer-list.h"

#include "app/panels/base/attention.h"
#include "app/panels/conditions/limit-form.h"
#include "app/panels/conditions/parts.h"
#include "app/state/measures/offer-counts.h"
#include "words/condition-words.h"

struct _OwOfferList {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    OwSpotlight *spotlight;
    OwOfferCounts *offer_counts;
    GArray *places; /* guint: the selected nodes, in their roles for a trip */
    GArray *offers; /* NULL while the list is closed */
    gboolean is_of_selection;

    GtkLabel *hint;
    GtkBox *place_rows, *rows;
    GtkWidget *list_page, *form_page;
    OwLimitForm *form;
};

G_DEFINE_FINAL_TYPE(OwOfferList, ow_offer_list, OW_TYPE_PANEL)

static const OwOffer *
offer_of(OwOfferList *self, GtkWidget *row)
{
    guint i = ow_widget_get_number(row);

    return self->offers && i < self->offers->len ? &g_array_index(self->offers, OwOffer, i) : NULL;
}

static void
close_popover(OwOfferList *self)
{
    if (self->offers)
        gtk_popover_popdown(
            GTK_POPOVER(gtk_widget_get_ancestor(GTK_WIDGET(self), GTK_TYPE_POPOVER)));
}

/* The selection has served, and would hide the marks and the other offers. */
static void
on_accepted(OwOfferList *self)
{
    close_popover(self);
    if (self->is_of_selection) {
        ow_selection_set_all(ow_document_get_selection(self->workspace->document), FALSE);
        ow_document_announce_selection(self->workspace->document);
    }
}

static void
show_page(OwOfferList *self, GtkWidget *page)
{
    gtk_widget_set_visible(page, TRUE);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        gtk_widget_child_focus(page == self->form_page ? GTK_WIDGET(self->form)
                                                       : GTK_WIDGET(self->rows),
                               GTK_DIR_TAB_FORWARD);
    gtk_widget_set_visible(page == self->form_page ? self->list_page : self->form_page, FALSE);
}

static void
on_back_clicked(OwOfferList *self)
{
    show_page(self, self->list_page);
}

static void
on_row_clicked(OwOfferList *self, GtkWidget *row)
{
    const OwOffer *offer = offer_of(self, row);

    if (offer && ow_offer_needs_limit(offer)) {
        ow_limit_form_ask(self->form, offer);
        show_page(self, self->form_page);
    } else if (offer) {
        GArray *offers = g_array_ref(self->offers); /* the edit closes the list */

        ow_offer_accept(offer, self->workspace->browser);
        g_array_unref(offers);
        on_accepted(self);
    }
}

/* A trip of any length stands for one whose limit is yet to be chosen. */
static void
show_on_map(OwOfferList *self, const OwOffer *offer)
{
    if (!offer || !offer->condition || !self->is_of_selection)
        return;

    OwCondition shown = *offer->condition;

    shown.limit = ow_offer_needs_limit(offer) ? INFINITY : shown.limit;
    ow_spotlight_aim(self->spotlight, self, &shown);
}

static void
on_attention(gpointer self, GtkWidget *row, gboolean is_attended)
{
    if (is_attended)
        show_on_map(self, offer_of(self, row));
}

static char *
name_offer(const OwOffer *offer, const OwDescriber *describer)
{
    if (!offer->condition)
        return g_strdup(_("Hide mirror images"));
    if (offer->condition->kind == OW_CONDITION_EITHER && offer->condition->n_arcs > 1)
        return g_strdup(_("At least one runs as shown"));
    if (!ow_offer_needs_limit(offer))
        return ow_condition_describe(offer->condition, describer);
    return g_strdup(offer->condition->kind == OW_CONDITION_TRIP
                        ? _("Within so many metres")
                        : ow_measure_get_label(ow_condition_get_measure(offer->condition)));
}

static char *
explain_offer(const OwOffer *offer, const OwDescriber *describer)
{
    if (!offer->condition)
        return g_strdup(_("Of two layouts that differ by turning every road round, show one."));
    if (!ow_offer_needs_limit(offer))
        return ow_condition_explain(offer->condition, describer);
    if (offer->condition->kind == OW_CONDITION_TRIP)
        return NULL;
    return g_strdup(_(ow_measure_get_row(ow_condition_get_measure(offer->condition))->meaning));
}

static void
add_row(OwOfferList *self, guint i, const OwDescriber *describer)
{
    const OwOffer *offer = &g_array_index(self->offers, OwOffer, i);
    g_autofree char *name = name_offer(offer, describer), *more = explain_offer(offer, describer);
    gboolean leads_on = ow_offer_needs_limit(offer);
    GtkBox *box =
        GTK_BOX(gtk_box_new(leads_on ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL, 0));
    GtkWidget *row = g_object_new(GTK_TYPE_BUTTON, "child", box, "tooltip-text", more,
                                  "css-classes", (const char *[]){"flat", "offer", NULL}, NULL);
    GtkWidget *aside = leads_on ? gtk_image_new_from_icon_name("go-next-symbolic")
                                : ow_wrapping_label_new("", "caption");

    gtk_widget_add_css_class(aside, leads_on ? "dim-label" : "accent");
    gtk_box_append(box, ow_wrapping_label_new(name, NULL));
    gtk_label_set_max_width_chars(GTK_LABEL(gtk_widget_get_first_child(GTK_WIDGET(box))), 34);
    gtk_box_append(box, aside);
    ow_widget_set_number(row, i);
    ow_widget_set_accessible_name(row, name);
    ow_watch_attention(row, on_attention, self);
    g_signal_connect_swapped(row, "clicked", G_CALLBACK(on_row_clicked), self);
    gtk_box_append(self->rows, row);
}

static void
on_counted(OwOfferList *self)
{
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->rows)); row;
         row = gtk_widget_get_next_sibling(row)) {
        GtkWidget *aside = GTK_IS_BUTTON(row)
                               ? gtk_widget_get_last_child(gtk_button_get_child(GTK_BUTTON(row)))
                               : NULL;
        g_autofree char *leaves =
            ow_offer_counts_describe(self->offer_counts, ow_widget_get_number(row));

        if (!GTK_IS_LABEL(aside))
            continue;
        gtk_label_set_text(GTK_LABEL(aside), leaves);
        gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                       leaves, -1);
    }
}

/* The end changes places with the start, and an avoided place with the end. */
static void
on_swap_clicked(OwOfferList *self, GtkWidget *button)
{
    guint i = ow_widget_get_number(button), *places = (guint *)self->places->data;
    guint other = i == OW_TRIP_TO ? OW_TRIP_FROM : OW_TRIP_TO;

    OW_SWAP(guint, places[i], places[other]);
    ow_offer_list_fill(self);
}

static void
add_place_row(OwOfferList *self, guint i)
{
    GtkBox *row = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));

    gtk_box_append(row, ow_wrapping_label_new("", NULL));
    gtk_box_append(self->place_rows, GTK_WIDGET(row));
    if (i == OW_TRIP_FROM)
        return;

    GtkWidget *swap = i == OW_TRIP_TO
                          ? ow_icon_button_new("ow-reverse-symbolic", _("Swap Start and End"))
                          : ow_icon_button_new("go-up-symbolic", _("Make This the End"));

    ow_widget_set_number(swap, i);
    g_signal_connect_swapped(swap, "clicked", G_CALLBACK(on_swap_clicked), self);
    gtk_box_append(row, swap);
}

/* The rows stay, so that a button that has swapped two places keeps the focus. */
static void
show_places(OwOfferList *self, const OwDescriber *describer)
{
    static const char *const named[] = {N_("From A: %s"), N_("To B: %s"), N_("Not past: %s")};
    guint n = self->places->len;
    GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->place_rows));

    gtk_widget_set_visible(GTK_WIDGET(self->place_rows), n > 1 && n <= OW_MOST_TRIP_PLACES);
    for (guint i = 0; row; i++, row = gtk_widget_get_next_sibling(row)) {
        gtk_widget_set_visible(row, i < n);
        if (i >= n)
            continue;

        g_autofree char *name =
            ow_describer_name_node(describer, g_array_index(self->places, guint, i));
        g_autofree char *text = g_strdup_printf(_(named[MIN(i, OW_TRIP_AVOIDED)]), name);

        gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(row)), text);
    }
}

static const char *
find_hint(OwOfferList *self)
{
    if (ow_selection_is_empty(ow_document_get_selection(self->workspace->document)))
        return _("Select one-way roads, a place, or two places on the map to ask about those.");
    if (!self->is_of_selection)
        return _(
            "Nothing more can be asked of this selection. Select a few one-way roads, a place, "
            "or two places.");
    return self->places->len == 2 ? _("Select more places for the trip to avoid them.") : NULL;
}

void
ow_offer_list_fill(OwOfferList *self)
{
    OwBrowser *browser = self->workspace->browser;
    g_autoptr(OwDescriber) describer =
        ow_describer_new(ow_browser_get_network(browser), OW_BESIDE_MAP);

    g_clear_pointer(&self->offers, g_array_unref);
    ow_box_empty(self->rows);
    self->offers = ow_offers_for_selection(browser, self->places);
    self->is_of_selection = self->offers->len > 0;
    if (!self->is_of_selection) {
        g_array_unref(self->offers);
        self->offers = ow_offers_for_network(browser);
    }
    for (guint i = 0; i < self->offers->len; i++) {
        const OwOffer *offer = &g_array_index(self->offers, OwOffer, i);

        if (!self->is_of_selection && ow_offer_needs_limit(offer) &&
            (i == 0 || !ow_offer_needs_limit(offer - 1)))
            gtk_box_append(self->rows, ow_wrapping_label_new(_("Limits"), "offer-heading"));
        add_row(self, i, describer);
        show_on_map(self, offer);
    }
    show_places(self, describer);
    g_object_set(self->hint, "label", find_hint(self) ? find_hint(self) : "", "visible",
                 find_hint(self) != NULL, NULL);
    gtk_widget_set_visible(self->list_page, TRUE);
    gtk_widget_set_visible(self->form_page, FALSE);
    ow_offer_counts_set_offers(self->offer_counts, self->offers);
}

static void
follow_selection(OwOfferList *self)
{
    close_popover(self);
    ow_places_follow(self->places, ow_document_get_selection(self->workspace->document));
}

static void
ow_offer_list_unmap(GtkWidget *widget)
{
    OwOfferList *self = OW_OFFER_LIST(widget);

    GTK_WIDGET_CLASS(ow_offer_list_parent_class)->unmap(widget);
    g_clear_pointer(&self->offers, g_array_unref);
    if (self->offer_counts) {
        ow_offer_counts_set_offers(self->offer_counts, NULL);
        ow_spotlight_aim(self->spotlight, self, NULL);
    }
}

static void
ow_offer_list_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwOfferList *self = OW_OFFER_LIST(panel);

    self->workspace = workspace;
    self->spotlight = ow_display_get_spotlight(workspace->display);
    self->offer_counts = ow_offer_counts_new(workspace->browser);
    ow_watch(self->offer_counts, "changed", on_counted, self);
    ow_watch(workspace->document, "changed", follow_selection, self);
    ow_watch(workspace->document, "selection-changed", follow_selection, self);
}

static void
ow_offer_list_dispose(GObject *object)
{
    OwOfferList *self = OW_OFFER_LIST(object);

    g_clear_object(&self->offer_counts);
    g_clear_pointer(&self->offers, g_array_unref);
    g_clear_pointer(&self->places, g_array_unref);
    G_OBJECT_CLASS(ow_offer_list_parent_class)->dispose(object);
}

static void
ow_offer_list_class_init(OwOfferListClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_offer_list_attach;
    G_OBJECT_CLASS(klass)->dispose = ow_offer_list_dispose;
    GTK_WIDGET_CLASS(klass)->unmap = ow_offer_list_unmap;
    g_type_ensure(OW_TYPE_LIMIT_FORM);
    OW_SET_TEMPLATE(klass, "offer-list.ui");
    OW_BIND_CHILDREN(klass, OwOfferList, hint, place_rows, rows, list_page, form_page, form);
    OW_BIND_CALLBACKS(klass, on_accepted, on_back_clicked);
}

static void
ow_offer_list_init(OwOfferList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->places = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < OW_MOST_TRIP_PLACES; i++)
        add_place_row(self, i);
}
