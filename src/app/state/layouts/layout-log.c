#include "app/state/layouts/layout-log.h"

/* A block is an interned string. Each character, less one, is three ways as a number in base 5. */
enum { N_WAYS = 5, WAYS_PER_CHARACTER = 3, BLOCK_LENGTH = 340 };
enum { WAYS_PER_BLOCK = WAYS_PER_CHARACTER * BLOCK_LENGTH };
static const guint place_values[WAYS_PER_CHARACTER] = {1, N_WAYS, N_WAYS *N_WAYS};

G_STATIC_ASSERT((int)MAX(OW_OPEN, MAX(OW_BOTH, OW_CLOSED)) < N_WAYS);

struct OwLayoutLog {
    GPtrArray *states; /* for each an array of blocks, or NULL */
};

static void
blocks_free(gpointer blocks)
{
    if (blocks)
        g_ptr_array_unref(blocks);
}

OwLayoutLog *
ow_layout_log_new(void)
{
    OwLayoutLog *log = g_new(OwLayoutLog, 1);

    log->states = g_ptr_array_new_with_free_func(blocks_free);
    return log;
}

void
ow_layout_log_free(OwLayoutLog *log)
{
    g_ptr_array_unref(log->states);
    g_free(log);
}

static char *
block_new(const guint8 *ways, guint n_ways)
{
    char text[BLOCK_LENGTH + 1] = {0};

    memset(text, 1, (n_ways + WAYS_PER_CHARACTER - 1) / WAYS_PER_CHARACTER);
    for (guint i = 0; i < n_ways; i++)
        text[i / WAYS_PER_CHARACTER] += ways[i] * place_values[i % WAYS_PER_CHARACTER];
    return g_ref_string_new_intern(text);
}

void
ow_layout_log_note(OwLayoutLog *log, guint64 state, const OwLayout *layout)
{
    GPtrArray *blocks = g_ptr_array_new_with_free_func((GDestroyNotify)g_ref_string_release);

    for (guint r = 0; r < layout->n_roads; r += WAYS_PER_BLOCK)
        g_ptr_array_add(blocks,
                        block_new(layout->way + r, MIN(WAYS_PER_BLOCK, layout->n_roads - r)));
    if (state >= log->states->len)
        g_ptr_array_set_size(log->states, state + 1);
    blocks_free(log->states->pdata[state]);
    log->states->pdata[state] = blocks;
}

OwLayout *
ow_layout_log_recall(const OwLayoutLog *log, guint64 state, const OwNetwork *network)
{
    const GPtrArray *blocks = state < log->states->len ? log->states->pdata[state] : NULL;

    if (!blocks)
        return NULL;

    OwLayout *layout = ow_layout_new(network);

    for (guint r = 0; r < layout->n_roads; r++) {
        const char *block = blocks->pdata[r / WAYS_PER_BLOCK];
        guint number = block[r % WAYS_PER_BLOCK / WAYS_PER_CHARACTER] - 1;

        layout->way[r] = number / place_values[r % WAYS_PER_CHARACTER] % N_WAYS;
    }
    return layout;
}

void
ow_layout_log_forget_from(OwLayoutLog *log, guint64 state)
{
    if (state < log->states->len)
        g_ptr_array_set_size(log->states, state);
}
