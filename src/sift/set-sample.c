/* Random layouts of a set. */
#include "sift/mending.h"
#include "sift/set-search.h"

enum { FIRST_EFFORT = 256 };

OwLayout *
ow_layout_set_draw_candidate(const OwLayoutSet *set, GRand *rand, OwProgress *progress)
{
    if (set->diagrams) {
        g_auto(OwInteger) number = ow_integer(0);

        ow_draw_below(ow_layout_set_count_candidates(set), rand, number.z);
        return ow_layout_set_dup_layout(set, number.z);
    }

    g_autoptr(OwIndex) index =
        set->index ? ow_index_ref(set->index) : ow_index_new(set->order, 0, progress);
    return index ? ow_index_sample(index, rand, progress) : NULL;
}

gboolean
ow_layout_set_samples_uniformly(const OwLayoutSet *set)
{
    return ow_layout_set_count_candidates(set->locked ? set->locked : set) != NULL;
}

typedef struct {
    GRand *rand;
    double n_seen;
    OwLayout *kept;
} Reservoir;

static gboolean
keep_by_lot(const OwLayout *layout, const OwBranch *branch, const guint8 *values, gpointer data)
{
    Reservoir *self = data;

    if (g_rand_double(self->rand) * ++self->n_seen < 1) {
        g_clear_pointer(&self->kept, ow_layout_unref);
        self->kept = ow_layout_ref(layout);
    }
    return TRUE;
}

/* Draws up to @effort candidates. If they cannot be uniform anyway, it mends one instead. */
static OwLayout *
draw_until_hit(const OwLayoutSet *set, guint64 effort, GRand *rand, OwProgress *progress)
{
    for (guint64 i = 0; i < effort; i++) {
        g_autoptr(OwLayout) layout = ow_layout_set_draw_candidate(set, rand, progress);
        gboolean is_hit =
            layout && (!set->rest || ow_condition_checker_accepts(set->rest, layout, progress));

        if (ow_progress_is_cancelled(progress))
            break;
        if (is_hit)
            return g_steal_pointer(&layout);
        if (!ow_layout_set_samples_uniformly(set))
            return ow_mend_layout(set->checker, layout, effort, rand, progress);
    }
    return NULL;
}

/* Drawing suits a set with many of the candidates, and going through it one with few or none. They
 * take turns, with ever more effort; whichever ends first is uniform. */
OwLayout *
ow_layout_set_sample(const OwLayoutSet *set, GRand *rand, OwProgress *progress)
{
    set = set->locked ? set->locked : set;
    if (set->diagrams && set->diagrams->len == 0)
        return NULL;
    for (guint64 effort = FIRST_EFFORT; !ow_progress_is_cancelled(progress); effort *= 2) {
        OwLayout *hit = draw_until_hit(set, effort, rand, progress);
        Reservoir reservoir = {.rand = rand};

        if (hit)
            return hit;
        if (ow_layout_set_search(
                set,
                &(OwSetSearch){.most_checks = effort, .found = keep_by_lot, .data = &reservoir},
                progress))
            return reservoir.kept;
        g_clear_pointer(&reservoir.kept, ow_layout_unref);
    }
    return NULL;
}
