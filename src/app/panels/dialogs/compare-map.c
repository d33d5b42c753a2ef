#include "app/panels/dialogs/compare-map.h"

#include "app/canvas/scene-cache.h"

#define LEGEND_SIZE 0.85
#define KEY_INSET 6.0

struct _OwCompareMap {
    GtkBox parent_instance;

    OwComparer *comparer; /* NULL until there is something to show */
    guint index;
    OwLegend legend;

    GtkWidget *views, *room;
    GtkToggleButton *flows_button, *change_button;
    GtkPicture *picture;
    GtkDrawingArea *key;
};

G_DEFINE_FINAL_TYPE(OwCompareMap, ow_compare_map, GTK_TYPE_BOX)

/* The key only ever grows, or the map would change size, and be drawn again, with each layout. */
static void
make_room_for_key(OwCompareMap *self)
{
    OwPainter ruler = {0};

    ow_painter_init_text(&ruler);

    double height = ow_legend_measure(&self->legend, &ruler,
                                      gtk_widget_get_width(self->room) - KEY_INSET, LEGEND_SIZE);

    ow_painter_clear_text(&ruler);
    gtk_drawing_area_set_content_height(
        self->key, MAX((int)ceil(height), gtk_drawing_area_get_content_height(self->key)));
}

static void
on_drawn(OwCompareMap *self)
{
    const OwComparedMap *map = ow_comparer_get_map(self->comparer);

    self->legend = map->legend;
    gtk_picture_set_paintable(self->picture, GDK_PAINTABLE(map->texture));
    make_room_for_key(self);
    gtk_widget_queue_draw(GTK_WIDGET(self->key));
}

static void
redraw(OwCompareMap *self)
{
    OwViewport view = {.width = gtk_widget_get_width(self->room),
                       .height = gtk_widget_get_height(self->room)};
    OwShow traffic = gtk_toggle_button_get_active(self->flows_button)    ? OW_SHOW_FLOWS
                     : gtk_toggle_button_get_active(self->change_button) ? OW_SHOW_FLOW_CHANGE
                                                                         : 0;

    if (self->comparer)
        ow_comparer_draw(self->comparer, (OwComparedMap){.index = self->index,
                                                         .traffic = traffic,
                                                         .palette = ow_get_screen_palette(),
                                                         .view = view,
                                                         .pixel_ratio = gtk_widget_get_scale_factor(
                                                             GTK_WIDGET(self))});
}

void
ow_compare_map_show(OwCompareMap *self, OwComparer *comparer, guint index)
{
    const OwComparison *comparison = ow_comparer_get_comparison(comparer);

    if (g_set_object(&self->comparer, comparer))
        ow_watch(comparer, "drawn", on_drawn, self);
    self->index = index;
    gtk_widget_set_visible(self->views, comparison->today_flows != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->key), comparison->today_flows != NULL);
    redraw(self);
}

static void
draw_key(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const OwLegend *legend = &OW_COMPARE_MAP(data)->legend;
    OwPainter *painter = ow_cairo_painter_new(cr);

    if (legend->palette)
        ow_legend_draw(legend, painter, (OwPoint){KEY_INSET, 0}, width - KEY_INSET, LEGEND_SIZE);
    ow_cairo_painter_finish(painter);
}

static void
ow_compare_map_dispose(GObject *object)
{
    g_clear_object(&OW_COMPARE_MAP(object)->comparer);
    G_OBJECT_CLASS(ow_compare_map_parent_class)->dispose(object);
}

static void
ow_compare_map_class_init(OwCompareMapClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_compare_map_dispose;
    OW_SET_TEMPLATE(klass, "compare-map.ui");
    OW_BIND_CHILDREN(klass, OwCompareMap, views, room, flows_button, change_button, picture, key);
    OW_BIND_CALLBACKS(klass, redraw);
}

static void
ow_compare_map_init(OwCompareMap *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->key, draw_key, self, NULL);
}
