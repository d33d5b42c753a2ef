/* Puts a deadline on work that knows only how to be cancelled. */
#pragma once

#include "base/progress.h"

typedef struct OwTimeLimit OwTimeLimit;

/* @deadline is by the monotonic clock, or 0 for none. Borrows @outer, which may be NULL. A deadline
 * costs a sleeping thread, until the caller frees the limit. */
OwTimeLimit *ow_time_limit_new(gint64 deadline, OwProgress *outer);
void ow_time_limit_free(OwTimeLimit *limit);

/* Lends the progress to give to the work. It is cancelled at the deadline, or soon after the outer
 * one is, and passes its reports on to that. */
OwProgress *ow_time_limit_get_progress(OwTimeLimit *limit);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwTimeLimit, ow_time_limit_free)
