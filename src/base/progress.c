#include "base/progress.h"

#include <errno.h>
#include <math.h>

/* A longer time counts as no deadline, so that the clock cannot overflow. */
#define MOST_SECONDS 1e12

static void
record(OwProgress *progress, double fraction)
{
    while (progress->outer)
        progress = progress->outer;
    g_atomic_int_set(&progress->ten_thousandths, (gint)(CLAMP(fraction, 0, 1) * 10000));
}

gboolean
ow_progress_report(OwProgress *progress, double fraction)
{
    if (progress)
        record(progress, fraction);
    return !ow_progress_is_cancelled(progress);
}

double
ow_progress_get_fraction(OwProgress *progress)
{
    return g_atomic_int_get(&progress->ten_thousandths) / 10000.0;
}

gboolean
ow_progress_is_cancelled(const OwProgress *progress)
{
    return progress && (g_cancellable_is_cancelled(progress->cancellable) ||
                        (progress->deadline && g_get_monotonic_time() >= progress->deadline));
}

gboolean
ow_progress_check(const OwProgress *progress, GError **error)
{
    if (!ow_progress_is_cancelled(progress))
        return TRUE;
    if (!g_cancellable_set_error_if_cancelled(progress->cancellable, error))
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, g_strerror(ECANCELED));
    return FALSE;
}

OwProgress
ow_progress_unwatched(const OwProgress *progress)
{
    if (!progress)
        return (OwProgress){0};
    return (OwProgress){progress->cancellable, 0, NULL, progress->began, progress->deadline};
}

OwProgress
ow_progress_within(OwProgress *outer, double seconds)
{
    OwProgress inner = ow_progress_unwatched(outer);

    inner.outer = outer;
    inner.began = g_get_monotonic_time();
    if (seconds < MOST_SECONDS) {
        gint64 deadline = inner.began + (gint64)(MAX(seconds, 0) * G_USEC_PER_SEC);

        inner.deadline = inner.deadline ? MIN(inner.deadline, deadline) : deadline;
    }
    return inner;
}

OwProgress
ow_progress_share(OwProgress *outer, double share)
{
    return ow_progress_within(outer, share * ow_progress_get_seconds_left(outer));
}

double
ow_progress_get_seconds_left(const OwProgress *progress)
{
    if (!progress || !progress->deadline)
        return INFINITY;
    return fmax((double)(progress->deadline - g_get_monotonic_time()) / G_USEC_PER_SEC, 0);
}

double
ow_progress_get_seconds_spent(const OwProgress *progress)
{
    return (double)(g_get_monotonic_time() - progress->began + 1) / G_USEC_PER_SEC;
}

double
ow_progress_get_share_spent(const OwProgress *progress)
{
    gint64 now = g_get_monotonic_time();

    if (!progress->deadline)
        return 0;
    if (now >= progress->deadline)
        return 1;
    return (double)(now - progress->began) / (double)(progress->deadline - progress->began);
}

gboolean
ow_progress_report_time(OwProgress *progress)
{
    double spent = ow_progress_get_share_spent(progress);

    record(progress, spent);
    return spent < 1 && !g_cancellable_is_cancelled(progress->cancellable);
}
