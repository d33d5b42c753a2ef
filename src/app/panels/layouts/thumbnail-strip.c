#include "app/panels/layouts/thumbnail-strip.h"

#include "app/canvas/scene-cache.h"
#include "app/util/job.h"
#include "solve/list/cursor.h"

enum { BEFORE, CURRENT, AFTER, N_THUMBNAILS };
enum { WIDTH = 92, HEIGHT = 72 };

struct _OwThumbnailStrip {
    OwPanel parent_instance;

    OwBrowser *browser;
    OwJob *job;
    OwLayout *shown; /* that the thumbnails are of, or soon will be */
    GtkPicture *pictures[N_THUMBNAILS];
};

G_DEFINE_FINAL_TYPE(OwThumbnailStrip, ow_thumbnail_strip, OW_TYPE_PANEL)

typedef struct {
    OwLayoutOrder *order;
    OwGeometry *geometry;
    OwLayout *layout;
    const OwPalette *palette;
    int pixel_ratio;
    GdkTexture *textures[N_THUMBNAILS];
} Thumbnails;

/* In a town, neighbouring layouts differ in one corner, so that is what the thumbnails show. */
static OwViewport
frame_changes(const OwGeometry *geometry, OwLayout *const *layouts, const OwLayout *current)
{
    OwViewport whole = {.width = WIDTH, .height = HEIGHT}, close = whole;
    OwBox changes = OW_BOX_EMPTY;

    for (guint i = 0; i < N_THUMBNAILS; i++) {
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
thumbnails_draw(gpointer data, OwProgress *progress)
{
    Thumbnails *self = data;
    g_autoptr(OwCursor) cursor = ow_cursor_new(self->order, progress);
    OwLayout *layouts[N_THUMBNAILS] = {[CURRENT] = ow_layout_ref(self->layout)};

    ow_cursor_seek(cursor, self->layout);
    if (ow_cursor_step(cursor, OW_PREVIOUS)) {
        layouts[BEFORE] = ow_cursor_dup_layout(cursor);
        ow_cursor_step(cursor, OW_NEXT);
    }
    if (ow_cursor_step(cursor, OW_NEXT))
        layouts[AFTER] = ow_cursor_dup_layout(cursor);

    OwViewport view = frame_changes(self->geometry, layouts, self->layout);
    for (guint i = 0; i < N_THUMBNAILS; i++) {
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
thumbnails_done(gpointer owner, gpointer data)
{
    for (guint i = 0; i < N_THUMBNAILS; i++)
        gtk_picture_set_paintable(OW_THUMBNAIL_STRIP(owner)->pictures[i],
                                  GDK_PAINTABLE(((Thumbnails *)data)->textures[i]));
}

static void
thumbnails_clear(gpointer data)
{
    Thumbnails *self = data;

    ow_layout_order_unref(self->order);
    ow_geometry_unref(self->geometry);
    ow_layout_unref(self->layout);
    for (guint i = 0; i < N_THUMBNAILS; i++)
        g_clear_object(&self->textures[i]);
}

static const OwJobKind thumbnails_kind = {thumbnails_draw, thumbnails_done, thumbnails_clear,
                                          sizeof(Thumbnails), OW_JOB_BRIEF};

static void
forget(OwThumbnailStrip *self)
{
    ow_job_cancel(&self->job);
    g_clear_pointer(&self->shown, ow_layout_unref);
}

static void
refresh(OwThumbnailStrip *self)
{
    const OwLayoutOrder *order = ow_analysis_get_order(ow_browser_get_analysis(self->browser));
    const OwLayout *layout = ow_browser_get_layout(self->browser);

    if (layout != self->shown)
        forget(self);
    if (self->shown || !order || !ow_browser_has_layout(self->browser) ||
        ow_browser_is_moving(self->browser))
        return;
    self->shown = ow_layout_ref(layout);
    ow_job_start(&self->job, &thumbnails_kind, self,
                 &(Thumbnails){
                     .order = ow_layout_order_ref(order),
                     .geometry = ow_geometry_ref(
                         ow_document_get_geometry(ow_browser_get_document(self->browser))),
                     .layout = ow_layout_ref(layout),
                     .palette = ow_get_screen_palette(),
                     .pixel_ratio = gtk_widget_get_scale_factor(GTK_WIDGET(self)),
                 });
}

static void
redraw(OwThumbnailStrip *self)
{
    forget(self);
    refresh(self);
}

static void
on_replaced(OwThumbnailStrip *self)
{
    thumbnails_done(self, &(Thumbnails){0});
}

static void
ow_thumbnail_strip_dispose(GObject *object)
{
    forget(OW_THUMBNAIL_STRIP(object));
    G_OBJECT_CLASS(ow_thumbnail_strip_parent_class)->dispose(object);
}

static void
ow_thumbnail_strip_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwThumbnailStrip *self = OW_THUMBNAIL_STRIP(panel);

    self->browser = workspace->browser;
    ow_watch(self->browser, "changed", refresh, self);
    ow_watch(workspace->document, "changed", redraw, self);
    ow_watch(workspace->document, "replaced", on_replaced, self);
    ow_watch(adw_style_manager_get_default(), "notify", redraw, self);
}

static void
ow_thumbnail_strip_class_init(OwThumbnailStripClass *klass)
{
    static const char *const names[] = {"before", "current", "after"};

    OW_PANEL_CLASS(klass)->attach = ow_thumbnail_strip_attach;
    G_OBJECT_CLASS(klass)->dispose = ow_thumbnail_strip_dispose;
    OW_SET_TEMPLATE(klass, "thumbnail-strip.ui");
    for (guint i = 0; i < N_THUMBNAILS; i++)
        gtk_widget_class_bind_template_child_full(GTK_WIDGET_CLASS(klass), names[i], FALSE,
                                                  offsetof(OwThumbnailStrip, pictures) +
                                                      i * sizeof(GtkPicture *));
}

static void
ow_thumbnail_strip_init(OwThumbnailStrip *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
