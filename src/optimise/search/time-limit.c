#include "optimise/search/time-limit.h"

enum { MICROSECONDS_BETWEEN_LOOKS = 10000 };

struct OwTimeLimit {
    gint64 deadline;
    OwProgress *outer, inner;
    GThread *watcher; /* NULL without a deadline */

    GMutex lock;
    GCond dismissal;
    gboolean is_dismissed;
};

/* Returns whether the watcher is still wanted. */
static gboolean
doze(OwTimeLimit *self)
{
    g_mutex_lock(&self->lock);
    if (!self->is_dismissed)
        g_cond_wait_until(&self->dismissal, &self->lock,
                          g_get_monotonic_time() + MICROSECONDS_BETWEEN_LOOKS);

    gboolean is_wanted = !self->is_dismissed;
    g_mutex_unlock(&self->lock);
    return is_wanted;
}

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
        if (!doze(self))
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
    g_mutex_init(&self->lock);
    g_cond_init(&self->dismissal);
    if (g_get_monotonic_time() >= deadline)
        g_cancellable_cancel(self->inner.cancellable);
    self->watcher = g_thread_new("time limit", watch, self);
    return self;
}

void
ow_time_limit_free(OwTimeLimit *limit)
{
    if (limit->watcher) {
        g_mutex_lock(&limit->lock);
        limit->is_dismissed = TRUE;
        g_cond_signal(&limit->dismissal);
        g_mutex_unlock(&limit->lock);
        g_thread_join(limit->watcher);
        g_cond_clear(&limit->dismissal);
        g_mutex_clear(&limit->lock);
        g_object_unref(limit->inner.cancellable);
    }
    g_free(limit);
}

OwProgress *
ow_time_limit_get_progress(OwTimeLimit *limit)
{
    return limit->watcher ? &limit->inner : limit->outer;
}
