#include "app/panels/overview/gallery-view.h"

#include "app/canvas/scene-cache.h"
#include "app/panels/overview/plot-view.h"
#include "app/state/sketcher.h"

enum { SKETCH_WIDTH = 168, SKETCH_HEIGHT = 116 };

typedef struct {
    GtkWidget *cell, *button, *sketch, *figures, *star;
} Card;

struct _OwGalleryView {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    OwOverview *overview;
    const OwOverviewFindings *findings;
    OwSketcher *sketcher;
    Card cards[OW_GALLERY_SIZE];
};

G_DEFINE_FINAL_TYPE(OwGalleryView, ow_gallery_view, OW_TYPE_PANEL)

static void
fill_card(OwGalleryView *self, const Card *card, const OwPlotPoint *point)
{
    OwBrowser *browser = self->workspace->browser;
    g_autofree char *figures = ow_describe_plot_point(self->findings, point);
    gboolean is_starred =
        ow_chosen_layouts_find_plan(self->workspace->chosen_layouts, point->layout) != OW_NONE;
    const char *command = is_starred ? _("Remove the Star") : _("Show and Star");

    gtk_label_set_text(GTK_LABEL(card->figures), figures);
    gtk_accessible_update_property(GTK_ACCESSIBLE(card->button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   figures, -1);
    ow_widget_set_class(card->button, "current",
                        ow_browser_has_layout(browser) &&
                            ow_layout_equal(ow_browser_get_layout(browser), point->layout));
    gtk_button_set_icon_name(GTK_BUTTON(card->star),
                             is_starred ? "starred-symbolic" : "non-starred-symbolic");
    gtk_widget_set_tooltip_text(card->star, command);
    gtk_accessible_update_property(GTK_ACCESSIBLE(card->star), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   command, -1);
}

static void
refresh(OwGalleryView *self)
{
    const GArray *points = self->findings->varied;
    guint n = gtk_widget_get_mapped(GTK_WIDGET(self)) ? points->len : 0;

    for (guint i = 0; i < OW_GALLERY_SIZE; i++) {
        gtk_widget_set_visible(self->cards[i].cell, i < n);
        if (i < n)
            fill_card(self, &self->cards[i], &g_array_index(points, OwPlotPoint, i));
    }
    ow_sketcher_draw(self->sketcher, (const OwPlotPoint *)points->data, n, ow_get_screen_palette(),
                     gtk_widget_get_scale_factor(GTK_WIDGET(self)));
}

static void
on_sketched(OwGalleryView *self)
{
    for (guint i = 0; i < OW_GALLERY_SIZE; i++)
        gtk_picture_set_paintable(GTK_PICTURE(self->cards[i].sketch),
                                  GDK_PAINTABLE(ow_sketcher_get(self->sketcher, i)));
}

static void
on_clicked(OwGalleryView *self, GtkWidget *button)
{
    GtkWidget *cell = gtk_widget_get_ancestor(button, GTK_TYPE_FLOW_BOX_CHILD);
    guint index = gtk_flow_box_child_get_index(GTK_FLOW_BOX_CHILD(cell));

    if (index >= self->findings->varied->len)
        return;
    ow_browser_show(self->workspace->browser,
                    g_array_index(self->findings->varied, OwPlotPoint, index).layout);
    if (button == self->cards[index].star)
        ow_chosen_layouts_toggle_current(self->workspace->chosen_layouts);
}

static Card
card_new(OwGalleryView *self)
{
    Card card = {
        .sketch =
            g_object_new(GTK_TYPE_PICTURE, "width-request", SKETCH_WIDTH, "height-request",
                         SKETCH_HEIGHT, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL),
        .figures = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1, "css-classes",
                                (const char *[]){"caption", "numeric", NULL}, NULL),
        .star = g_object_new(GTK_TYPE_BUTTON, "valign", GTK_ALIGN_CENTER, "css-classes",
                             (const char *[]){"flat", "circular", NULL}, NULL),
    };
    GtkWidget *grid =
        g_object_new(GTK_TYPE_GRID, "halign", GTK_ALIGN_CENTER, "row-spacing", 2, NULL);

    card.button =
        g_object_new(GTK_TYPE_BUTTON, "child", card.sketch, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
    card.cell = g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", grid, "focusable", FALSE, NULL);
    gtk_widget_add_css_class(card.button, "thumbnail");
    gtk_grid_attach(GTK_GRID(grid), card.button, 0, 0, 2, 1);
    gtk_grid_attach(GTK_GRID(grid), card.figures, 0, 1, 1, 1);
    gtk_grid_attach(GTK_GRID(grid), card.star, 1, 1, 1, 1);
    ow_watch(card.button, "clicked", on_clicked, self);
    ow_watch(card.star, "clicked", on_clicked, self);
    return card;
}

static void
ow_gallery_view_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwGalleryView *self = OW_GALLERY_VIEW(panel);

    self->workspace = workspace;
    self->sketcher = ow_sketcher_new(workspace->browser, SKETCH_WIDTH, SKETCH_HEIGHT);
    ow_watch(self->sketcher, "changed", on_sketched, self);
}

static void
ow_gallery_view_finalize(GObject *object)
{
    g_object_unref(OW_GALLERY_VIEW(object)->sketcher);
    g_object_unref(OW_GALLERY_VIEW(object)->overview);
    G_OBJECT_CLASS(ow_gallery_view_parent_class)->finalize(object);
}

static void
ow_gallery_view_class_init(OwGalleryViewClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_gallery_view_attach;
    G_OBJECT_CLASS(klass)->finalize = ow_gallery_view_finalize;
}

static void
ow_gallery_view_init(OwGalleryView *self)
{
    GtkFlowBox *cards =
        g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous", TRUE,
                     "max-children-per-line", OW_GALLERY_SIZE, "valign", GTK_ALIGN_START, NULL);

    for (guint i = 0; i < OW_GALLERY_SIZE; i++) {
        self->cards[i] = card_new(self);
        gtk_flow_box_append(cards, self->cards[i].cell);
    }
    gtk_box_append(GTK_BOX(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", cards, "hexpand",
                                               TRUE, "hscrollbar-policy", GTK_POLICY_NEVER,
                                               "overlay-scrolling", FALSE, NULL));
}

GtkWidget *
ow_gallery_view_new(OwWorkspace *workspace, OwOverview *overview)
{
    OwGalleryView *self = g_object_new(OW_TYPE_GALLERY_VIEW, "workspace", workspace, NULL);

    self->overview = g_object_ref(overview);
    self->findings = ow_overview_get_findings(overview);
    ow_watch(overview, "changed", refresh, self);
    ow_watch(workspace->browser, "changed", refresh, self);
    ow_watch(workspace->chosen_layouts, "changed", refresh, self);
    ow_watch(adw_style_manager_get_default(), "notify", refresh, self);
    ow_watch(self, "notify::scale-factor", refresh, self);
    g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
    return GTK_WIDGET(self);
}
