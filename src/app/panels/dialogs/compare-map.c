#include "app/panels/dialogs/compare-map.h"

#include "app/canvas/scene-cache.h"
#include "app/util/job.h"
#include "render/page/legend.h"
#include "render/page/sheet.h"

#define FIT_MARGIN 24.0
#define LEGEND_SIZE 0.85
#define KEY_INSET 6.0

struct _OwCompareMap {
    GtkBox parent_instance;

    OwComparison *comparison; /* NULL until there is something to show */
    guint index;
    OwJob *job;
    OwLegend legend;

    GtkWidget *views, *room;
    GtkToggleButton *flows_button, *change_button;
    GtkPicture *picture;
    GtkDrawingArea *key;
};

G_DEFINE_FINAL_TYPE(OwCompareMap, ow_compare_map, GTK_TYPE_BOX)

typedef struct {
    OwComparison *comparison;
    guint index;
    OwShow traffic; /* 0 for the layout */
    const OwPalette *palette;
    OwViewport view;
    int pixel_ratio;

    GdkTexture *texture;
    OwLegend legend;
} Drawing;

static void
drawing_clear(gpointer data)
{
    ow_comparison_unref(((Drawing *)data)->comparison);
    g_clear_object(&((Drawing *)data)->texture);
}

static OwScene *
dup_scene(const Drawing *drawing)
{
    const OwComparison *comparison = drawing->comparison;

    if (drawing->traffic)
        return ow_comparison_dup_traffic(comparison, drawing->index, drawing->traffic,
                                         drawing->palette);
    if (drawing->index < comparison->candidates->len)
        return ow_comparison_dup_scene(comparison, drawing->index, drawing->palette);
    return ow_scene_new(comparison->town, comparison->town_layout, drawing->palette,
                        OW_DETAIL_PAPER);
}

static void
drawing_work(gpointer data, OwProgress *progress)
{
    Drawing *drawing = data;
    g_autoptr(OwScene) scene = dup_scene(drawing);

    ow_viewport_fit(&drawing->view,
                    drawing->traffic ? ow_comparison_frame_traffic(drawing->comparison)
                                     : ow_sheet_frame(drawing->comparison->geometry),
                    FIT_MARGIN);
    drawing->texture = ow_render_texture(scene, &drawing->view, drawing->pixel_ratio);
    ow_legend_collect(&drawing->legend, scene, &drawing->view);
}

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
drawing_done(gpointer owner, gpointer data)
{
    OwCompareMap *self = owner;
    Drawing *drawing = data;

    self->legend = drawing->legend;
    gtk_picture_set_paintable(self->picture, GDK_PAINTABLE(drawing->texture));
    make_room_for_key(self);
    gtk_widget_queue_draw(GTK_WIDGET(self->key));
}

static const OwJobKind drawing_kind = {drawing_work, drawing_done, drawing_clear, sizeof(Drawing),
                                       OW_JOB_BRIEF};

static void
redraw(OwCompareMap *self)
{
    OwViewport view = {.width = gtk_widget_get_width(self->room),
                       .height = gtk_widget_get_height(self->room)};
    OwShow traffic = gtk_toggle_button_get_active(self->flows_button)    ? OW_SHOW_FLOWS
                     : gtk_toggle_button_get_active(self->change_button) ? OW_SHOW_FLOW_CHANGE
                                                                         : 0;

    if (!self->comparison || MIN(view.width, view.height) <= 2 * FIT_MARGIN)
        return;
    ow_job_start(&self->job, &drawing_kind, self,
                 &(Drawing){.comparison = ow_comparison_ref(self->comparison),
                            .index = self->index,
                            .traffic = traffic,
                            .palette = ow_get_screen_palette(),
                            .view = view,
                            .pixel_ratio = gtk_widget_get_scale_factor(GTK_WIDGET(self))});
}

void
ow_compare_map_show(OwCompareMap *self, const OwComparison *comparison, guint index)
{
    OwComparison *before = self->comparison;

    self->comparison = ow_comparison_ref(comparison);
    self->index = index;
    g_clear_pointer(&before, ow_comparison_unref);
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
    OwCompareMap *self = OW_COMPARE_MAP(object);

    ow_job_cancel(&self->job);
    g_clear_pointer(&self->comparison, ow_comparison_unref);
    G_OBJECT_CLASS(ow_compare_map_parent_class)->dispose(object);
}

static void
ow_compare_map_class_init(OwCompareMapClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_compare_map_dispose;
    OW_SET_TEMPLATE(klass, "compare-map.ui");
    OW_BIND_CHILD(klass, OwCompareMap, views);
    OW_BIND_CHILD(klass, OwCompareMap, room);
    OW_BIND_CHILD(klass, OwCompareMap, flows_button);
    OW_BIND_CHILD(klass, OwCompareMap, change_button);
    OW_BIND_CHILD(klass, OwCompareMap, picture);
    OW_BIND_CHILD(klass, OwCompareMap, key);
    OW_BIND_CALLBACK(klass, redraw);
}

static void
ow_compare_map_init(OwCompareMap *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->key, draw_key, self, NULL);
}
