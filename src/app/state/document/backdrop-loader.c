#include "app/state/document/backdrop-loader.h"

#include "app/util/job.h"

#include <gtk/gtk.h>

enum { MOST_PIXELS_A_SIDE = 4096, MOST_PIXELS_TO_DECODE = 250 * 1000 * 1000 };

typedef struct {
    char *file, *document_path;
    cairo_surface_t *image;
    GError *error;
} Loading;

struct _OwBackdropLoader {
    GObject parent_instance;

    OwDocument *document;
    Loading loaded;
    OwJob *job;
};

G_DEFINE_FINAL_TYPE(OwBackdropLoader, ow_backdrop_loader, G_TYPE_OBJECT)

static guint changed_signal, failed_signal;

static void
loading_clear(gpointer data)
{
    Loading *loading = data;

    g_clear_pointer(&loading->file, g_free);
    g_clear_pointer(&loading->document_path, g_free);
    g_clear_pointer(&loading->image, cairo_surface_destroy);
    g_clear_error(&loading->error);
}

/* An image that has moved together with the document is found beside it. */
static char *
locate(const Loading *loading)
{
    g_autofree char *folder =
        g_path_get_dirname(loading->document_path ? loading->document_path : ".");
    g_autofree char *stated = g_canonicalize_filename(folder, NULL);
    g_autofree char *path = g_canonicalize_filename(loading->file, stated);
    g_autofree char *name = g_path_get_basename(path);

    return g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_steal_pointer(&path)
                                                     : g_build_filename(folder, name, NULL);
}

static void
loading_work(gpointer data, OwProgress *progress)
{
    Loading *loading = data;
    g_autofree char *path = locate(loading);
    int width = 0, height = 0;

    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR) ||
        !gdk_pixbuf_get_file_info(path, &width, &height) ||
        (gint64)width * height > MOST_PIXELS_TO_DECODE) {
        g_set_error(&loading->error, G_FILE_ERROR, G_FILE_ERROR_FAILED,
                    _("“%s” is missing, or is not an image of at most 250 megapixels"),
                    loading->file);
        return;
    }

    int side = MIN(MAX(width, height), MOST_PIXELS_A_SIDE);
    g_autoptr(GdkPixbuf) stored =
        gdk_pixbuf_new_from_file_at_size(path, side, side, &loading->error);
    g_autoptr(GdkPixbuf) pixbuf = stored ? gdk_pixbuf_apply_embedded_orientation(stored) : NULL;
    if (!pixbuf)
        return;
    loading->image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, gdk_pixbuf_get_width(pixbuf),
                                                gdk_pixbuf_get_height(pixbuf));

    cairo_t *cr = cairo_create(loading->image);
    gdk_cairo_set_source_pixbuf(cr, pixbuf, 0, 0);
    cairo_paint(cr);
    cairo_destroy(cr);
}

static void
loading_done(gpointer owner, gpointer data)
{
    OwBackdropLoader *self = owner;

    OW_SWAP(Loading, self->loaded, *(Loading *)data);
    if (self->loaded.error)
        g_signal_emit(self, failed_signal, 0, self->loaded.error->message);
    else
        g_signal_emit(self, changed_signal, 0);
}

static const OwJobKind loading_kind = {loading_work, loading_done, loading_clear, sizeof(Loading),
                                       OW_JOB_LENGTHY};

static void
forget(OwBackdropLoader *self)
{
    ow_job_cancel(&self->job);
    loading_clear(&self->loaded);
}

static void
follow(OwBackdropLoader *self)
{
    const OwBackdrop *backdrop = ow_document_get_network(self->document)->properties.backdrop;

    if (g_strcmp0(backdrop ? backdrop->file : NULL, self->loaded.file) == 0)
        return;
    forget(self);
    if (!backdrop)
        return;
    self->loaded.file = g_strdup(backdrop->file);
    ow_job_start(&self->job, &loading_kind, self,
                 &(Loading){.file = g_strdup(backdrop->file),
                            .document_path = g_strdup(ow_document_get_path(self->document))});
}

static void
ow_backdrop_loader_dispose(GObject *object)
{
    forget(OW_BACKDROP_LOADER(object));
    g_clear_object(&OW_BACKDROP_LOADER(object)->document);
    G_OBJECT_CLASS(ow_backdrop_loader_parent_class)->dispose(object);
}

static void
ow_backdrop_loader_class_init(OwBackdropLoaderClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_backdrop_loader_dispose;
    changed_signal = ow_signal_new(klass, "changed");
    failed_signal = ow_message_signal_new(klass, "failed");
}

static void
ow_backdrop_loader_init(OwBackdropLoader *self)
{
}

OwBackdropLoader *
ow_backdrop_loader_new(OwDocument *document)
{
    OwBackdropLoader *self = g_object_new(OW_TYPE_BACKDROP_LOADER, NULL);

    self->document = g_object_ref(document);
    ow_watch(document, "replaced", forget, self);
    ow_watch(document, "changed", follow, self);
    return self;
}

cairo_surface_t *
ow_backdrop_loader_get_image(OwBackdropLoader *self)
{
    return self->loaded.image;
}
