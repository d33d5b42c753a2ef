/* The line between long work and whoever waits for it: a fraction one way, a stop the other.
 * The waiting side polls, so a fast worker cannot flood it. Workers accept a NULL progress.
 *
 * A part of the work may get a progress of its own, with a deadline. To that part, the deadline is
 * one more way of being cancelled; its caller tells the two apart by asking the outer progress.
 * Such a progress is a plain value that needs no freeing, and must not outlive the outer one. */
#pragma once

#include "base/base.h"

typedef struct OwProgress OwProgress;
struct OwProgress {
    GCancellable *cancellable; /* may be NULL */
    gint ten_thousandths;      /* atomic */
    OwProgress *outer;         /* which gets the reports instead, or NULL */
    gint64 began, deadline;    /* on the monotonic clock; a deadline of 0 is none */
};

/* Records how far the work has come, from 0 to 1. Returns whether to carry on. Takes no lock. */
gboolean ow_progress_report(OwProgress *progress, double fraction);

/* The last report, for any thread to read. Here @progress must not be NULL. */
double ow_progress_get_fraction(OwProgress *progress);

/* Whether the work is cancelled or past its deadline, which it then stays. Only a deadline costs a
 * look at the clock, about as much as a cache miss. */
gboolean ow_progress_is_cancelled(const OwProgress *progress);

/* Returns whether to carry on, and sets G_IO_ERROR_CANCELLED if not. */
gboolean ow_progress_check(const OwProgress *progress, GError **error);

/* For a part of the work whose reports nobody is to see. It stops when @progress does. */
OwProgress ow_progress_unwatched(const OwProgress *progress);

/* For a part that begins now, and stops after @seconds or when @outer does. They may be INFINITY;
 * with 0 or less it has stopped already. Its reports go to @outer. */
OwProgress ow_progress_within(OwProgress *outer, double seconds);

/* The same for a @share, above 0, of the time that @outer has left. */
OwProgress ow_progress_share(OwProgress *outer, double share);

/* INFINITY without a deadline, and 0 after it. */
double ow_progress_get_seconds_left(const OwProgress *progress);

/* These three need a progress from ow_progress_within() or ow_progress_share(). The seconds are
 * never quite 0, and the share runs from 0 to 1 at the deadline. */
double ow_progress_get_seconds_spent(const OwProgress *progress);
double ow_progress_get_share_spent(const OwProgress *progress);

/* Reports the share spent, for work that takes all its time. Returns whether to carry on. */
gboolean ow_progress_report_time(OwProgress *progress);
