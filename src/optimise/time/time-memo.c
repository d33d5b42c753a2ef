#include "optimise/time/time-memo.h"

#include <math.h>

enum { MOST_NOTES = 1 << 20 };

typedef struct {
    guint64 key; /* first, so that a note is its own key */
    OwTrafficTotals totals;
} Note;

struct OwTimeMemo {
    GMutex lock;
    GHashTable *notes;
};

/* The finaliser of SplitMix64. */
guint64
ow_key_of_way(guint road, OwWay way)
{
    guint64 key = ((guint64)road * (OW_OPEN + 1) + way + 1) * 0x9e3779b97f4a7c15;

    key = (key ^ key >> 30) * 0xbf58476d1ce4e5b9;
    key = (key ^ key >> 27) * 0x94d049bb133111eb;
    return key ^ key >> 31;
}

OwTimeMemo *
ow_time_memo_new(void)
{
    OwTimeMemo *memo = g_new(OwTimeMemo, 1);

    g_mutex_init(&memo->lock);
    memo->notes = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    return memo;
}

void
ow_time_memo_free(OwTimeMemo *memo)
{
    g_mutex_clear(&memo->lock);
    g_hash_table_unref(memo->notes);
    g_free(memo);
}

void
ow_time_memo_note(OwTimeMemo *memo, guint64 key, OwTrafficTotals totals)
{
    Note note = {key, totals};

    g_mutex_lock(&memo->lock);
    if (g_hash_table_size(memo->notes) == MOST_NOTES)
        g_hash_table_remove_all(memo->notes);
    g_hash_table_add(memo->notes, g_memdup2(&note, sizeof note));
    g_mutex_unlock(&memo->lock);
}

OwTrafficTotals
ow_time_memo_recall(OwTimeMemo *memo, guint64 key)
{
    g_mutex_lock(&memo->lock);
    const Note *note = g_hash_table_lookup(memo->notes, &key);
    OwTrafficTotals totals = note ? note->totals : (OwTrafficTotals){.total_time = NAN};
    g_mutex_unlock(&memo->lock);
    return totals;
}
