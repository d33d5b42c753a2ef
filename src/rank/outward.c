#include "rank/outward.h"

#include "graph/heap.h"
#include "rank/candidates.h"

/* For looking round before each layout is given. Neighbours left over wait for the next time. */
#define SECONDS_A_LAYOUT 0.25

/* Once so much is held, only those that wait are still given. */
#define MOST_BYTES ((gsize)512 << 20)
enum { BYTES_A_LAYOUT = 128 /* beside its ways */ };

struct OwOutward {
    const OwLayoutSet *set;
    OwMeasure measure;
    OwScorer *scorer;
    GHashTable *seen; /* owns all the layouts below */
    GArray *measured; /* OwRankedLayout */
    OwHeap waiting;   /* those of them that are yet to be given */
    GQueue centres;   /* given layouts whose neighbours are yet to be tried */
    guint variable;   /* the next to turn round in the first of those */
    OwLayout *swept;  /* how far it has come along the layout order; a reference of its own */
};

OwOutward *
ow_outward_new(const OwLayoutSet *set, OwMeasure measure, const GArray *given)
{
    OwOutward *self = g_new(OwOutward, 1);

    *self = (OwOutward){.set = set,
                        .measure = measure,
                        .scorer = ow_scorer_new(ow_layout_set_get_network(set), FALSE),
                        .seen = ow_layout_table_new(),
                        .measured = g_array_new(FALSE, FALSE, sizeof(OwRankedLayout))};
    for (guint i = 0; i < given->len; i++) {
        OwLayout *layout = g_array_index(given, OwRankedLayout, i).layout;

        ow_layout_table_add(self->seen, layout);
        g_queue_push_tail(&self->centres, layout);
    }
    return self;
}

void
ow_outward_free(OwOutward *self)
{
    ow_scorer_free(self->scorer);
    g_hash_table_unref(self->seen);
    g_array_unref(self->measured);
    ow_heap_clear(&self->waiting);
    g_queue_clear(&self->centres);
    g_clear_pointer(&self->swept, ow_layout_unref);
    g_free(self);
}

static void
consider(OwOutward *self, OwLayout *layout, OwProgress *progress)
{
    if (g_hash_table_contains(self->seen, layout) || !ow_is_in_set(layout, self->set, progress))
        return;

    OwScore score = ow_scorer_score_by(self->scorer, layout, self->measure, progress);
    OwRankedLayout ranked = {layout, score.values[self->measure], FALSE,
                             ow_score_is_sampled(&score, self->measure), NAN};

    if (ow_progress_is_cancelled(progress))
        return;
    ow_layout_table_add(self->seen, layout);
    ow_heap_push(&self->waiting, ranked.value, self->measured->len);
    g_array_append_val(self->measured, ranked);
}

static void
try_neighbour(OwOutward *self, OwProgress *progress)
{
    const OwLayout *centre = g_queue_peek_head(&self->centres);
    g_autoptr(OwBranch) branch = ow_dup_branch_of(centre, self->set);

    if (self->variable == branch->n_variables) {
        g_queue_pop_head(&self->centres);
        self->variable = 0;
        return;
    }

    g_autoptr(OwLayout) neighbour = ow_dup_neighbour(centre, branch, self->variable++);
    consider(self, neighbour, progress);
}

/* Returns FALSE at the end of the layout order, or if cancelled. */
static gboolean
sweep_on(OwOutward *self, OwProgress *progress)
{
    g_autoptr(OwLayout) layout = ow_layout_set_step(self->set, self->swept, OW_NEXT, progress);

    if (layout)
        consider(self, layout, progress);
    if (!layout || ow_progress_is_cancelled(progress))
        return FALSE;
    OW_SWAP(OwLayout *, self->swept, layout);
    return TRUE;
}

static gboolean
has_room(const OwOutward *self)
{
    return (gsize)self->measured->len * (self->scorer->network->n_roads + BYTES_A_LAYOUT) <
           MOST_BYTES;
}

OwRankOutcome
ow_outward_find_next(OwOutward *self, OwRankedLayout *next, OwProgress *progress)
{
    OwProgress unwatched = ow_progress_unwatched(progress);
    OwProgress timed = ow_progress_within(&unwatched, SECONDS_A_LAYOUT);

    while (self->centres.length > 0 && has_room(self) &&
           !ow_progress_is_cancelled(self->waiting.size > 0 ? &timed : progress))
        try_neighbour(self, &unwatched);
    while (self->waiting.size == 0) {
        if (!has_room(self))
            return OW_RANK_OUT_OF_REACH;
        if (!sweep_on(self, &unwatched))
            return ow_progress_is_cancelled(progress) ? OW_RANK_OUT_OF_REACH : OW_RANK_PAST_THE_END;
    }
    *next = g_array_index(self->measured, OwRankedLayout, ow_heap_pop(&self->waiting).item);
    g_queue_push_tail(&self->centres, next->layout);
    return OW_RANK_FOUND;
}
