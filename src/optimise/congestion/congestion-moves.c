#include "optimise/congestion/congestion-moves.h"

#include "optimise/time/time-memo.h"

/* A move that fails for one plan may still suit others, so it keeps this share of its gain. */
#define SHARE_AFTER_FAILURE 0.25

/* What a promise keeps with each try, unless it has risen by this factor since. */
#define SHARE_AFTER_TRY 1e-3
#define NOTABLE_RISE 1.5

typedef struct {
    guint64 key; /* first, so that a record is its own key */
    OwCongestionMove move;
    double gain;    /* for each change */
    double promise; /* the highest for which it was tried */
    guint n_tries;
    gboolean has_gained;
} Record;

struct OwCongestionMoves {
    GMutex lock;
    GHashTable *records;
    GPtrArray *gainers; /* some of the records */
};

guint64
ow_key_of_changes(const OwPlanChange *const *changes, guint n_changes)
{
    guint64 key = 0;

    for (guint i = 0; i < n_changes; i++)
        OW_FOR_WAYS (changes[i], it)
            key += ow_key_of_way(it->road, it->way);
    return key;
}

OwCongestionMoves *
ow_congestion_moves_new(void)
{
    OwCongestionMoves *moves = g_new(OwCongestionMoves, 1);

    g_mutex_init(&moves->lock);
    moves->records = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    moves->gainers = g_ptr_array_new();
    return moves;
}

void
ow_congestion_moves_free(OwCongestionMoves *moves)
{
    g_mutex_clear(&moves->lock);
    g_hash_table_unref(moves->records);
    g_ptr_array_unref(moves->gainers);
    g_free(moves);
}

/* Adds one if need be. The moves must be locked. */
static Record *
get_record(OwCongestionMoves *moves, const OwCongestionMove *move)
{
    Record fresh = {.key = ow_key_of_changes(move->changes, move->n_changes), .move = *move};
    Record *record = g_hash_table_lookup(moves->records, &fresh);

    if (!record)
        g_hash_table_add(moves->records, record = g_memdup2(&fresh, sizeof fresh));
    return record;
}

void
ow_congestion_moves_note_gain(OwCongestionMoves *moves, const OwCongestionMove *move, double gain)
{
    g_mutex_lock(&moves->lock);

    Record *record = get_record(moves, move);
    if (gain > 0 && !record->has_gained) {
        g_ptr_array_add(moves->gainers, record);
        record->has_gained = TRUE;
    }
    record->gain = gain > 0 ? gain / move->n_changes : record->gain * SHARE_AFTER_FAILURE;
    g_mutex_unlock(&moves->lock);
}

void
ow_congestion_moves_note_promise(OwCongestionMoves *moves, const OwPlanChange *change,
                                 double promise)
{
    g_mutex_lock(&moves->lock);

    Record *record = get_record(moves, &(OwCongestionMove){{change}, 1});
    record->promise = MAX(record->promise, promise);
    record->n_tries++;
    g_mutex_unlock(&moves->lock);
}

double
ow_congestion_moves_discount(OwCongestionMoves *moves, const OwPlanChange *change, double promise)
{
    guint64 key = ow_key_of_changes(&change, 1);

    g_mutex_lock(&moves->lock);

    const Record *record = g_hash_table_lookup(moves->records, &key);
    if (record)
        promise = MAX(promise - NOTABLE_RISE * record->promise,
                      promise * pow(SHARE_AFTER_TRY, record->n_tries));
    g_mutex_unlock(&moves->lock);
    return promise;
}

static gint
compare_gains(gconstpointer a, gconstpointer b)
{
    return ow_compare_doubles(&(*(Record *const *)b)->gain, &(*(Record *const *)a)->gain);
}

GArray *
ow_congestion_moves_dup_gainers(OwCongestionMoves *moves)
{
    GArray *gainers = g_array_new(FALSE, FALSE, sizeof(OwCongestionMove));

    g_mutex_lock(&moves->lock);
    g_ptr_array_sort(moves->gainers, compare_gains);
    for (guint i = 0; i < moves->gainers->len; i++)
        g_array_append_val(gainers, ((const Record *)moves->gainers->pdata[i])->move);
    g_mutex_unlock(&moves->lock);
    return gainers;
}
