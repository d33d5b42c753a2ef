#include "app/state/layouts/worker.h"

G_DEFINE_ABSTRACT_TYPE(OwWorker, ow_worker, G_TYPE_OBJECT)

static guint changed_signal;

static void
ow_worker_dispose(GObject *object)
{
    OwWorker *self = (OwWorker *)object;
    GDestroyNotify clear = ((OwWorkerClass *)G_OBJECT_GET_CLASS(self))->clear;

    ow_job_cancel(&self->job);
    if (clear)
        clear(self);
    g_clear_object(&self->browser);
    G_OBJECT_CLASS(ow_worker_parent_class)->dispose(object);
}

static void
ow_worker_class_init(OwWorkerClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_worker_dispose;
    changed_signal = ow_signal_new(klass, "changed");
}

static void
ow_worker_init(OwWorker *self)
{
}

void
ow_worker_class_set_up(gpointer klass, GDestroyNotify clear, const char *const *signals)
{
    ((OwWorkerClass *)klass)->clear = clear;
    for (; *signals; signals++)
        ow_signal_new(klass, *signals);
}

gpointer
ow_worker_new(GType type, OwBrowser *browser, GCallback follow)
{
    OwWorker *self = g_object_new(type, NULL);

    self->browser = g_object_ref(browser);
    if (follow) {
        ow_watch(browser, "changed", follow, self);
        ow_watch(ow_browser_get_document(browser), "changed", follow, self);
    }
    return self;
}

void
ow_worker_announce(gpointer self)
{
    g_signal_emit(self, changed_signal, 0);
}

gboolean
ow_worker_is_busy(gpointer self)
{
    return ((OwWorker *)self)->job != NULL;
}

double
ow_worker_get_fraction(gpointer self)
{
    return ow_job_get_fraction(((OwWorker *)self)->job);
}

void
ow_worker_stop(gpointer self)
{
    if (!ow_worker_is_busy(self))
        return;
    ow_job_cancel(&((OwWorker *)self)->job);
    ow_worker_announce(self);
}
