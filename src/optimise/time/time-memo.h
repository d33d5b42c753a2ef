/* The total times that a search has found, so that it solves no layout twice. Threads may share it.
 *
 * A layout is known by a key of 64 bits. Two may share one, however seldom, so no proof and no
 * figure that is shown may rest on the memo. */
#pragma once

#include "traffic/flows.h"

typedef struct OwTimeMemo OwTimeMemo;

/* What a @road that runs this @way adds to a key. Sums may wrap round. */
guint64 ow_key_of_way(guint road, OwWay way);

OwTimeMemo *ow_time_memo_new(void);
void ow_time_memo_free(OwTimeMemo *memo);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwTimeMemo, ow_time_memo_free)

/* Once it holds about a million, it forgets them all. */
void ow_time_memo_note(OwTimeMemo *memo, guint64 key, OwTrafficTotals totals);

/* The total time is NAN if none is noted. */
OwTrafficTotals ow_time_memo_recall(OwTimeMemo *memo, guint64 key);
