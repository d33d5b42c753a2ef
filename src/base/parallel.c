#include "base/parallel.h"

enum { MOST_THREADS = 16 };

typedef struct {
    OwPieceFunc work;
    gpointer data;
    guint n_pieces;
    gint next; /* atomic */
} Team;

static gpointer
take_pieces(gpointer data)
{
    Team *team = data;

    for (guint piece; (piece = g_atomic_int_add(&team->next, 1)) < team->n_pieces;)
        team->work(piece, team->data);
    return NULL;
}

void
ow_run_in_parallel(guint n_pieces, OwPieceFunc work, gpointer data)
{
    Team team = {work, data, n_pieces, 0};
    GThread *helpers[MOST_THREADS];
    guint n_threads = n_pieces > 1 ? MIN(n_pieces, ow_count_threads()) : 1;

    /* If a thread cannot be had, the others do its share. */
    for (guint i = 1; i < n_threads; i++)
        helpers[i] = g_thread_try_new("helper", take_pieces, &team, NULL);
    take_pieces(&team);
    for (guint i = 1; i < n_threads; i++)
        if (helpers[i])
            g_thread_join(helpers[i]);
}

guint
ow_count_threads(void)
{
    return MIN(g_get_num_processors(), MOST_THREADS);
}
