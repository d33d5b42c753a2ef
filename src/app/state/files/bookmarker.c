#include "app/state/files/bookmarker.h"

#include "model/differences.h"

struct _OwBookmarker {
    GObject parent_instance;
    OwBrowser *browser;
    char *path; /* that the document was read from or saved to, or NULL */
    OwBookmark bookmark;
    OwNetwork *network; /* that the bookmark's layout belongs to */
};

G_DEFINE_FINAL_TYPE(OwBookmarker, ow_bookmarker, G_TYPE_OBJECT)

static guint view_recalled_signal;

static void
take_layout(OwBookmarker *self)
{
    ow_bookmark_clear(&self->bookmark);
    g_clear_pointer(&self->network, ow_network_unref);
    self->network = ow_network_ref(ow_browser_get_network(self->browser));
    self->bookmark.layout = ow_layout_ref(ow_browser_get_layout(self->browser));
}

/* Unsaved edits may be discarded, and the layouts that they brought about go with them. */
static void
follow_browser(OwBookmarker *self)
{
    OwDocument *document = ow_browser_get_document(self->browser);

    if (self->path && ow_browser_has_layout(self->browser) &&
        (!ow_document_is_modified(document) ||
         !ow_networks_differ(self->network, ow_document_get_network(document),
                             OW_ASPECTS_OF_LAYOUTS)))
        take_layout(self);
}

static void
set_path(OwBookmarker *self, const char *path)
{
    g_free(self->path);
    self->path = g_strdup(path);
    take_layout(self);
}

static void
on_replaced(OwBookmarker *self)
{
    set_path(self, NULL);
    self->bookmark.has_view = FALSE;
}

static void
on_saved(OwBookmarker *self, const char *path)
{
    set_path(self, path);
    ow_bookmarker_store(self);
}

void
ow_bookmarker_resume(OwBookmarker *self, const char *path, const OwBookmark *bookmark)
{
    g_return_if_fail(OW_IS_BOOKMARKER(self) && path && bookmark);

    if (bookmark->layout)
        ow_browser_prefer(self->browser, bookmark->layout);
    set_path(self, path);
    if (bookmark->has_view) {
        ow_bookmarker_set_view(self, &bookmark->view);
        g_signal_emit(self, view_recalled_signal, 0);
    }
}

void
ow_bookmarker_store(OwBookmarker *self)
{
    if (self->path)
        ow_bookmark_store(&self->bookmark, self->network, self->path);
}

void
ow_bookmarker_set_view(OwBookmarker *self, const OwViewport *view)
{
    self->bookmark.has_view = view != NULL;
    if (view)
        self->bookmark.view = *view;
}

const OwViewport *
ow_bookmarker_get_view(OwBookmarker *self)
{
    return self->bookmark.has_view ? &self->bookmark.view : NULL;
}

static void
ow_bookmarker_finalize(GObject *object)
{
    OwBookmarker *self = OW_BOOKMARKER(object);

    ow_bookmark_clear(&self->bookmark);
    g_clear_pointer(&self->network, ow_network_unref);
    g_free(self->path);
    g_object_unref(self->browser);
    G_OBJECT_CLASS(ow_bookmarker_parent_class)->finalize(object);
}

static void
ow_bookmarker_class_init(OwBookmarkerClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ow_bookmarker_finalize;
    view_recalled_signal = ow_signal_new(klass, "view-recalled");
}

static void
ow_bookmarker_init(OwBookmarker *self)
{
}

OwBookmarker *
ow_bookmarker_new(OwBrowser *browser, OwSaver *saver)
{
    OwBookmarker *self = g_object_new(OW_TYPE_BOOKMARKER, NULL);

    self->browser = g_object_ref(browser);
    ow_watch(browser, "changed", follow_browser, self);
    ow_watch(ow_browser_get_document(browser), "replaced", on_replaced, self);
    ow_watch(saver, "saved", on_saved, self);
    return self;
}
