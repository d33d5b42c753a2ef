#include "optimise/time-limit.h"

enum { MICROSECONDS_BETWEEN_LOOKS = 10000 };

struct OwTimeLimit {
    gint64 deadline;
    OwProgress *outer, inner;
    GThread *watcher;   /* NULL without a deadline */
    GAsyncQueue *leave; /* anything in it dismisses the watcher */
};

static gpointer
watch(gpointer data)
{
    OwTimeLimit *self = data;
    double reported = 0;

    while (g_get_monotonic_time() < self->deadline && !ow_progress_is_cancelled(self->outer)) {
        double fraction = ow_progress_get_fraction(&self->inner);

        /* An idle limit keeps quiet, since others may share the outer progress. */
        if (fraction != reported)
            ow_progress_report(self->outer, reported = fraction);
        if (g_async_queue_timeout_pop(self->leave, MICROSECONDS_BETWEEN_LOOKS))
            return NULL;
    }
    g_cancellable_cancel(self->inner.cancellable);
    return NULL;
}

OwTimeLimit *
ow_time_limit_new(gint64 deadline, OwProgress *outer)
{
    OwTimeLimit *self = g_new0(OwTimeLimit, 1);

    self->deadline = deadline;
    self->outer = outer;
    if (deadline == 0)
        return self;
    self->inner.cancellable = g_cancellable_new();
    self->leave = g_async_queue_new();
    if (g_get_monotonic_time() >= deadline)
        g_cancellable_cancel(self->inner.cancellable);
    self->watcher = g_thread_new("time limit", watch, self);
    return self;
}

void
ow_time_limit_free(OwTimeLimit *limit)
{
    if (limit->watcher) {
        g_async_queue_push(limit->leave, limit);
        g_thread_join(limit->watcher);
        g_async_queue_unref(limit->leave);
        g_object_unref(limit->inner.cancellable);
    }
    g_free(limit);
}

OwProgress *
ow_time_limit_get_progress(OwTimeLimit *limit)
{
    return limit->watcher ? &limit->inner : limit->outer;
}
