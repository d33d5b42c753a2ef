#include "app/state/layouts/thumbnails.h"

#include "app/state/layouts/navigation.h"

enum { WIDTH = 92, HEIGHT = 72 };

/* A neighbour that takes longer to find is left blank. */
#define NEIGHBOUR_SECONDS 1.0

struct _OwThumbnails {
    OwWorker worker;

    const OwPalette *palette;
    int pixel_ratio;
    OwLayout *shown;   /* that the thumbnails are of, or soon will be */
    gboolean is_alone; /* since its neighbours could not be known yet */
    GdkTexture *textures[OW_N_THUMBNAILS];
};

typedef struct {
    OwLayoutSet *set; /* NULL to draw no neighbours */
    OwMeasureOrder *ranks;
    OwGeometry *geometry;
    OwLayout *layout;
    const OwPalette *palette;
    int pixel_ratio;
    GdkTexture *textures[OW_N_THUMBNAILS];
} Drawing;

/* In a town, neighbouring layouts differ in one corner, so that is what the thumbnails show. */
static OwViewport
frame_changes(const OwGeometry *geometry, OwLayout *const *layouts, const OwLayout *current)
{
    OwViewport whole = {.width = WIDTH, .height = HEIGHT}, close = whole;
    OwBox changes = OW_BOX_EMPTY;

    for (guint i = 0; i < OW_N_THUMBNAILS; i++) {
        for (guint r = 0; layouts[i] && r < layouts[i]->n_roads; r++) {
            if (layouts[i]->way[r] != current->way[r])
                ow_box_cover(&changes, geometry->boxes[r]);
        }
    }
    ow_viewport_fit(&whole, geometry->frame, 6);
    ow_viewport_fit(&close, ow_box_grow(changes, geometry->typical_length / 2), 6);
    return ow_box_is_empty(changes) || whole.scale * geometry->typical_length > 12 ||
                   close.scale < whole.scale
               ? whole
               : close;
}

static void
drawing_work(gpointer data, OwProgress *progress)
{
    Drawing *self = data;
    OwLayout *layouts[OW_N_THUMBNAILS] = {[OW_THUMBNAIL_CURRENT] = ow_layout_ref(self->layout)};

    for (OwHeading heading = OW_NEXT; self->set && heading <= OW_PREVIOUS; heading++) {
        OwProgress timed = ow_progress_within(progress, NEIGHBOUR_SECONDS);

        layouts[heading == OW_NEXT ? OW_THUMBNAIL_AFTER : OW_THUMBNAIL_BEFORE] =
            ow_find_neighbour(self->set, self->ranks, self->layout, heading, &timed);
    }

    OwViewport view = frame_changes(self->geometry, layouts, self->layout);
    for (guint i = 0; i < OW_N_THUMBNAILS; i++) {
        g_autoptr(OwLayout) layout = layouts[i];

        if (layout && !ow_progress_is_cancelled(progress)) {
            g_autoptr(OwScene) scene =
                ow_scene_new(self->geometry, layout, self->palette, OW_DETAIL_THUMBNAIL);

            ow_scene_mark_changes(scene, self->layout);
            self->textures[i] = ow_render_texture(scene, &view, self->pixel_ratio);
        }
    }
}

static void
drawing_done(gpointer self, gpointer data)
{
    for (guint i = 0; i < OW_N_THUMBNAILS; i++)
        OW_SWAP(GdkTexture *, OW_THUMBNAILS(self)->textures[i], ((Drawing *)data)->textures[i]);
    ow_worker_announce(self);
}

static void
drawing_clear(gpointer data)
{
    Drawing *self = data;

    g_clear_pointer(&self->set, ow_layout_set_unref);
    g_clear_pointer(&self->ranks, ow_measure_order_unref);
    ow_geometry_unref(self->geometry);
    ow_layout_unref(self->layout);
    for (guint i = 0; i < OW_N_THUMBNAILS; i++)
        g_clear_object(&self->textures[i]);
}

static const OwJobKind drawing_kind = {drawing_work, drawing_done, drawing_clear, sizeof(Drawing),
                                       OW_JOB_BRIEF};

static void
forget(OwThumbnails *self)
{
    ow_job_cancel(&self->worker.job);
    g_clear_pointer(&self->shown, ow_layout_unref);
}

static void
refresh(OwThumbnails *self)
{
    const OwLayoutSet *set = ow_analysis_get_set(ow_browser_get_analysis(self->worker.browser));
    OwOrdering *ordering = ow_browser_get_ordering(self->worker.browser);
    OwMeasureOrder *ranks = ow_ordering_get_best(ordering) ? ow_ordering_get_order(ordering) : NULL;
    gboolean is_alone = !ranks && ow_ordering_get_measure(ordering) != OW_NO_MEASURE;
    const OwLayout *layout = ow_browser_get_layout(self->worker.browser);

    if (layout != self->shown || is_alone != self->is_alone)
        forget(self);
    if (self->shown || !self->palette || !set || !ow_browser_has_layout(self->worker.browser) ||
        ow_browser_is_moving(self->worker.browser))
        return;
    self->shown = ow_layout_ref(layout);
    self->is_alone = is_alone;
    ow_job_start(&self->worker.job, &drawing_kind, self,
                 &(Drawing){
                     .set = is_alone ? NULL : ow_layout_set_ref(set),
                     .ranks = ranks ? ow_measure_order_ref(ranks) : NULL,
                     .geometry = ow_geometry_ref(
                         ow_document_get_geometry(ow_browser_get_document(self->worker.browser))),
                     .layout = ow_layout_ref(layout),
                     .palette = self->palette,
                     .pixel_ratio = self->pixel_ratio,
                 });
}

static void
redraw(OwThumbnails *self)
{
    forget(self);
    refresh(self);
}

static void
thumbnails_clear(OwThumbnails *self)
{
    forget(self);
    for (guint i = 0; i < OW_N_THUMBNAILS; i++)
        g_clear_object(&self->textures[i]);
}

static void
on_replaced(OwThumbnails *self)
{
    thumbnails_clear(self);
    ow_worker_announce(self);
}

OW_DEFINE_WORKER(OwThumbnails, ow_thumbnails, thumbnails_clear, NULL)

OwThumbnails *
ow_thumbnails_new(OwBrowser *browser)
{
    OwThumbnails *self = ow_worker_new(OW_TYPE_THUMBNAILS, browser, NULL);

    ow_watch(browser, "changed", refresh, self);
    ow_watch(ow_browser_get_analysis(browser), "resifted", forget, self);
    ow_watch(ow_browser_get_ordering(browser), "restarted", forget, self);
    ow_watch(ow_browser_get_document(browser), "changed", redraw, self);
    ow_watch(ow_browser_get_document(browser), "replaced", on_replaced, self);
    return self;
}

void
ow_thumbnails_set_style(OwThumbnails *self, const OwPalette *palette, int pixel_ratio)
{
    self->palette = palette;
    self->pixel_ratio = pixel_ratio;
    redraw(self);
}

GdkTexture *
ow_thumbnails_get(OwThumbnails *self, OwThumbnail which)
{
    return self->textures[which];
}
