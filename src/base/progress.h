/* The line between long work and whoever waits for it: a fraction one way, a stop the other.
 * The waiting side polls, so a fast worker cannot flood it. Workers accept a NULL progress. */
#pragma once

#include "base/base.h"

typedef struct {
    GCancellable *cancellable; /* may be NULL */
    gint ten_thousandths;      /* atomic */
} OwProgress;

/* Records how far the work has come, from 0 to 1. Returns whether to carry on. Takes no lock. */
gboolean ow_progress_report(OwProgress *progress, double fraction);

/* The last report, for any thread to read. Here @progress must not be NULL. */
double ow_progress_get_fraction(OwProgress *progress);
gboolean ow_progress_is_cancelled(const OwProgress *progress);

/* For a part of the work whose reports nobody is to see. It stops when @progress does. */
static inline OwProgress
ow_progress_unwatched(const OwProgress *progress)
{
    return (OwProgress){progress ? progress->cancellable : NULL, 0};
}

/* Returns whether to carry on, and sets G_IO_ERROR_CANCELLED if not. */
gboolean ow_progress_check(const OwProgress *progress, GError **error);
