#include "app/state/sketcher.h"

#include "render/page/sheet.h"

enum { MARGIN = 8 };

struct _OwSketcher {
    OwWorker worker;

    OwViewport view;
    GPtrArray *textures; /* or NULL */
};

typedef struct {
    OwGeometry *geometry;
    OwLayout *shown; /* or NULL */
    OwViewport view;
    const OwPalette *palette;
    int pixel_ratio;
    GPtrArray *layouts, *textures;
} Drawing;

static void
drawing_work(gpointer data, OwProgress *progress)
{
    Drawing *self = data;

    ow_viewport_fit(&self->view, ow_sheet_frame(self->geometry), MARGIN);
    for (guint i = 0; i < self->layouts->len && !ow_progress_is_cancelled(progress); i++) {
        g_autoptr(OwScene) scene = ow_scene_new(self->geometry, self->layouts->pdata[i],
                                                self->palette, OW_DETAIL_THUMBNAIL);

        if (self->shown)
            ow_scene_mark_changes(scene, self->shown);
        g_ptr_array_add(self->textures, ow_render_texture(scene, &self->view, self->pixel_ratio));
    }
}

static void
drawing_done(gpointer self, gpointer data)
{
    OW_SWAP(GPtrArray *, OW_SKETCHER(self)->textures, ((Drawing *)data)->textures);
    ow_worker_announce(self);
}

static void
drawing_clear(gpointer data)
{
    Drawing *self = data;

    ow_geometry_unref(self->geometry);
    g_clear_pointer(&self->shown, ow_layout_unref);
    g_ptr_array_unref(self->layouts);
    g_clear_pointer(&self->textures, g_ptr_array_unref);
}

static const OwJobKind drawing_kind = {drawing_work, drawing_done, drawing_clear, sizeof(Drawing),
                                       OW_JOB_BRIEF};

static void
sketcher_clear(OwSketcher *self)
{
    g_clear_pointer(&self->textures, g_ptr_array_unref);
}

OW_DEFINE_WORKER(OwSketcher, ow_sketcher, sketcher_clear, NULL)

OwSketcher *
ow_sketcher_new(OwBrowser *browser, int width, int height)
{
    OwSketcher *self = ow_worker_new(OW_TYPE_SKETCHER, browser, NULL);

    self->view = (OwViewport){.width = width, .height = height};
    return self;
}

void
ow_sketcher_draw(OwSketcher *self, const OwPlotPoint *points, guint n_points,
                 const OwPalette *palette, int pixel_ratio)
{
    OwBrowser *browser = self->worker.browser;

    /* A caller may hear of the browser's change after an edit before it hears of the edit. */
    if (n_points == 0 || points->layout->n_roads != ow_browser_get_network(browser)->n_roads) {
        ow_job_cancel(&self->worker.job);
        sketcher_clear(self);
        ow_worker_announce(self);
        return;
    }

    Drawing drawing = {
        .geometry = ow_geometry_ref(ow_document_get_geometry(ow_browser_get_document(browser))),
        .shown =
            ow_browser_has_layout(browser) ? ow_layout_ref(ow_browser_get_layout(browser)) : NULL,
        .view = self->view,
        .palette = palette,
        .pixel_ratio = pixel_ratio,
        .layouts = g_ptr_array_new_with_free_func((GDestroyNotify)ow_layout_unref),
        .textures = g_ptr_array_new_with_free_func(g_object_unref),
    };

    for (guint i = 0; i < n_points; i++)
        g_ptr_array_add(drawing.layouts, ow_layout_ref(points[i].layout));
    ow_job_start(&self->worker.job, &drawing_kind, self, &drawing);
}

GdkTexture *
ow_sketcher_get(OwSketcher *self, guint index)
{
    return self->textures && index < self->textures->len ? self->textures->pdata[index] : NULL;
}
