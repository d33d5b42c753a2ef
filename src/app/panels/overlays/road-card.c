#include "app/panels/overlays/road-card.h"

struct _OwRoadCard {
    OwPanel parent_instance;

    OwDocument *document;
    OwDisplay *display;
    GtkLabel *label;
};

G_DEFINE_FINAL_TYPE(OwRoadCard, ow_road_card, OW_TYPE_PANEL)

static char *
explain_selection(OwRoadCard *self)
{
    const OwSelection *selection = ow_document_get_selection(self->document);
    guint road = 0;

    if (ow_selection_count_roads(selection) != 1)
        return NULL;
    while (!selection->roads[road])
        road++;
    return ow_display_explain_traffic(self->display, road);
}

static void
refresh(OwRoadCard *self)
{
    g_autofree char *text = explain_selection(self);

    gtk_label_set_text(self->label, text);
    gtk_widget_set_visible(GTK_WIDGET(self), text != NULL);
}

static void
ow_road_card_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwRoadCard *self = OW_ROAD_CARD(panel);

    self->document = workspace->document;
    self->display = workspace->display;
    ow_watch(self->display, "changed", refresh, self);
    refresh(self);
}

static void
ow_road_card_class_init(OwRoadCardClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_road_card_attach;
}

static void
ow_road_card_init(OwRoadCard *self)
{
    self->label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 64,
                               "css-classes", (const char *[]){"caption", "numeric", NULL}, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->label));
    gtk_widget_add_css_class(GTK_WIDGET(self), "floating");
    gtk_widget_set_can_target(GTK_WIDGET(self), FALSE);
}
