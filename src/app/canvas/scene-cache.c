#include "app/canvas/scene-cache.h"

#include "app/canvas/cards.h"
#include "app/util/job.h"

#include <adwaita.h>

#define QUICK_MICROSECONDS 8000
#define QUICK_ROADS 250        /* in view */
#define OVERSCAN 160.0         /* pixels that a worker draws beyond each edge, for panning into */
#define GRID_OVER_SCENERY 0.08 /* the opacity of its ink */

typedef struct {
    OwScene *scene;
    OwViewport view;
    double grid;
    int pixel_ratio;
    OwCards cards;
    double overscan;
    cairo_surface_t *surface;
    GdkTexture *texture; /* of the same pixels */
    OwFooter footer;
    gint64 microseconds;
} Picture;

struct OwSceneCache {
    GtkWidget *widget;
    Picture picture;
    OwJob *job;
    gboolean is_sharp;
};

const OwPalette *
ow_get_screen_palette(void)
{
    AdwStyleManager *style = adw_style_manager_get_default();

    return ow_palette_for_screen(adw_style_manager_get_dark(style),
                                 adw_style_manager_get_high_contrast(style));
}

static void
draw_grid(OwPainter *painter, const OwViewport *view, double spacing, OwColor color)
{
    OwPoint corner = ow_viewport_to_world(view, (OwPoint){0, 0});
    OwPoint first = ow_viewport_to_screen(
        view, (OwPoint){ceil(corner.x / spacing) * spacing, floor(corner.y / spacing) * spacing});

    for (int i = 0; i * spacing * view->scale < MAX(view->width, view->height); i++) {
        double x = floor(first.x + i * spacing * view->scale),
               y = floor(first.y + i * spacing * view->scale);

        ow_paint_box(painter, (OwBox){{x, 0}, {x + 1, view->height}}, color);
        ow_paint_box(painter, (OwBox){{0, y}, {view->width, y + 1}}, color);
    }
}

static OwViewport
covered_by(const Picture *picture)
{
    OwViewport view = picture->view;

    view.width += 2 * picture->overscan;
    view.height += 2 * picture->overscan;
    return view;
}

static void
picture_draw(gpointer data, OwProgress *progress)
{
    Picture *picture = data;
    OwViewport view = covered_by(picture);
    gint64 start = g_get_monotonic_time();
    cairo_t *cr = ow_image_begin(picture->scene, &view, picture->pixel_ratio);
    OwPainter *painter = ow_cairo_painter_new(cr);
    const OwPalette *palette = picture->scene->palette;
    gboolean has_scenery = ow_scene_get_scenery(picture->scene) != NULL;
    OwPoint corner = {picture->overscan, picture->overscan};
    OwBox taken[OW_N_MARGINS + OW_MOST_CARDS];
    guint n_taken = OW_N_MARGINS;

    picture->footer = ow_footer_lay_out(picture->scene, &picture->view, painter);
    ow_margins_find(&picture->footer, &picture->view, picture->overscan, taken);
    for (guint i = 0; i < picture->cards.n_boxes; i++)
        taken[n_taken++] = (OwBox){ow_point_add(picture->cards.boxes[i].min, corner),
                                   ow_point_add(picture->cards.boxes[i].max, corner)};
    if (picture->grid > 0 && !has_scenery)
        draw_grid(painter, &view, picture->grid, palette->grid);
    ow_scene_paint_backdrop(picture->scene, &view, cr);
    ow_scene_draw_around(picture->scene, &view, painter,
                         &(OwClearance){taken, n_taken, picture->overscan});
    if (picture->grid > 0 && has_scenery)
        draw_grid(painter, &view, picture->grid,
                  ow_color_with_alpha(palette->ink, GRID_OVER_SCENERY));
    picture->surface = ow_image_finish(cr, painter);
    picture->texture = ow_image_to_texture(picture->surface);
    picture->microseconds = g_get_monotonic_time() - start;
}

static void
picture_clear(gpointer data)
{
    Picture *picture = data;

    g_clear_pointer(&picture->scene, ow_scene_unref);
    g_clear_object(&picture->texture);
}

static void
adopt(OwSceneCache *cache, Picture *picture)
{
    picture_clear(&cache->picture);
    cache->picture = *picture;
    *picture = (Picture){0};
}

static void
picture_done(gpointer owner, gpointer data)
{
    adopt(owner, data);
    gtk_widget_queue_draw(((OwSceneCache *)owner)->widget);
}

static const OwJobKind picture_kind = {picture_draw, picture_done, picture_clear, sizeof(Picture),
                                       OW_JOB_BRIEF};

OwSceneCache *
ow_scene_cache_new(GtkWidget *widget)
{
    OwSceneCache *cache = g_new0(OwSceneCache, 1);

    cache->widget = widget;
    ow_cards_watch(widget);
    return cache;
}

void
ow_scene_cache_reset(OwSceneCache *cache)
{
    ow_job_cancel(&cache->job);
    picture_clear(&cache->picture);
}

void
ow_scene_cache_free(OwSceneCache *cache)
{
    ow_scene_cache_reset(cache);
    g_free(cache);
}

gboolean
ow_scene_cache_is_sharp(const OwSceneCache *cache)
{
    return cache->is_sharp;
}

const OwFooter *
ow_scene_cache_get_footer(const OwSceneCache *cache)
{
    return cache->picture.scene ? &cache->picture.footer : NULL;
}

static gboolean
shows_same(const Picture *a, const Picture *b)
{
    return a->scene == b->scene && a->grid == b->grid && a->pixel_ratio == b->pixel_ratio &&
           a->view.scale == b->view.scale && a->view.width == b->view.width &&
           a->view.height == b->view.height && ow_cards_equal(&a->cards, &b->cards) &&
           ow_point_distance(a->view.centre, b->view.centre) == 0;
}

static gboolean
is_quick(const OwSceneCache *cache, const Picture *wanted)
{
    if (cache->picture.microseconds > QUICK_MICROSECONDS)
        return FALSE;

    /* Few roads may run among many buildings, so the last picture speaks only for its own zoom. */
    if (ow_scene_get_scenery(wanted->scene) &&
        (!cache->picture.scene || !cache->picture.scene->shows_scenery ||
         cache->picture.view.scale != wanted->view.scale))
        return FALSE;

    g_autoptr(GArray) roads =
        ow_geometry_find_roads(wanted->scene->geometry, ow_viewport_get_bounds(&wanted->view, 0));
    return roads->len <= QUICK_ROADS;
}

/* Without a graphics card, GTK would convert the whole texture and smooth it for every frame. */
static void
append_picture(const OwSceneCache *cache, GtkSnapshot *snapshot, const graphene_rect_t *place,
               const OwViewport *view)
{
    if (!GSK_IS_CAIRO_RENDERER(gtk_native_get_renderer(gtk_widget_get_native(cache->widget)))) {
        gtk_snapshot_append_texture(snapshot, cache->picture.texture, place);
        return;
    }

    cairo_t *cr =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, view->width, view->height));
    double scale = place->size.width / gdk_texture_get_width(cache->picture.texture);

    cairo_translate(cr, place->origin.x, place->origin.y);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, cache->picture.surface, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_FAST);
    cairo_paint(cr);
    cairo_destroy(cr);
}

void
ow_scene_cache_snapshot(OwSceneCache *cache, GtkSnapshot *snapshot, const OwScene *scene,
                        const OwViewport *view, double grid)
{
    Picture wanted = {.scene = ow_scene_ref(scene),
                      .view = *view,
                      .grid = grid,
                      .pixel_ratio = gtk_widget_get_scale_factor(cache->widget),
                      .cards = ow_cards_find(cache->widget)};
    GdkRGBA paper = ow_color_to_rgba(scene->palette->paper);

    /* A running job is left to finish, or continuous panning would never see a new picture. */
    if (cache->job || shows_same(&cache->picture, &wanted)) {
        picture_clear(&wanted);
    } else if (is_quick(cache, &wanted)) {
        picture_draw(&wanted, NULL);
        adopt(cache, &wanted);
    } else {
        OwBox sight = ow_viewport_get_bounds(view, 0), all = scene->geometry->frame;

        wanted.overscan =
            ow_box_contains(sight, all.min) && ow_box_contains(sight, all.max) ? 0 : OVERSCAN;
        ow_job_start(&cache->job, &picture_kind, cache, &wanted);
    }

    cache->is_sharp = !cache->job;
    gtk_snapshot_append_color(snapshot, &paper,
                              &GRAPHENE_RECT_INIT(0, 0, view->width, view->height));
    if (!cache->picture.texture)
        return;

    OwViewport old = covered_by(&cache->picture);
    OwPoint corner = ow_viewport_to_screen(view, ow_viewport_to_world(&old, (OwPoint){0, 0}));
    double zoom = view->scale / old.scale;

    /* Whole pixels keep it sharp; and scaled very far, it would show nothing. */
    if (zoom < 32 && zoom > 1.0 / 32)
        append_picture(cache, snapshot,
                       &GRAPHENE_RECT_INIT(round(corner.x), round(corner.y), old.width * zoom,
                                           old.height * zoom),
                       view);
}
