#include "rank/overview.h"

#include "base/parallel.h"
#include "rank/candidates.h"

enum {
    FEW_TO_SIFT = 10000,   /* candidates, which are sooner gone through than sampled and checked */
    DRAWS_A_LAYOUT = 8,    /* after so many, nearly all that can be drawn have been */
    POOL_FOR_VARIED = 128, /* beside twice as many as are wanted */
    MOST_PASSES = 16,
};

static GPtrArray *
layouts_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)ow_layout_unref);
}

/* In random order. Returns whether it came through. */
static gboolean
gather_all(GPtrArray *layouts, const OwLayoutSet *set, GRand *rand, OwProgress *progress)
{
    OwLayout *layout = NULL;

    while (!ow_progress_is_cancelled(progress) &&
           (layout = ow_layout_set_step(set, layout, OW_NEXT, progress))) {
        guint slot = g_rand_int_range(rand, 0, layouts->len + 1);

        g_ptr_array_add(layouts, layout);
        OW_SWAP(gpointer, layouts->pdata[slot], layouts->pdata[layouts->len - 1]);
    }
    return !ow_progress_is_cancelled(progress);
}

/* Up to @most different layouts, of which any first few are as fair a sample as all. */
static GPtrArray *
gather(const OwLayoutSet *set, guint most, guint32 seed, OwSpreadKind *kind, OwProgress *progress)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(GHashTable) seen = ow_layout_table_new();
    OwProgress listing = ow_progress_share(progress, 0.5);
    GPtrArray *layouts = layouts_new();

    if (ow_count_candidates(set, &listing) <=
            2.0 * most + (ow_layout_set_is_numbered(set) ? 0 : FEW_TO_SIFT) &&
        gather_all(layouts, set, rand, &listing)) {
        *kind = layouts->len <= most ? OW_SPREAD_WHOLE : OW_SPREAD_UNIFORM;
        g_ptr_array_set_size(layouts, MIN(layouts->len, most));
        return layouts;
    }
    *kind = ow_layout_set_samples_uniformly(set) ? OW_SPREAD_UNIFORM : OW_SPREAD_VARIED;
    g_ptr_array_set_size(layouts, 0);
    for (guint64 i = 0; layouts->len < most && i < (guint64)DRAWS_A_LAYOUT * most; i++) {
        g_autoptr(OwLayout) layout = ow_layout_set_sample(set, rand, progress);

        if (!layout || ow_progress_is_cancelled(progress))
            break;
        if (ow_layout_table_add(seen, layout))
            g_ptr_array_add(layouts, g_steal_pointer(&layout));
    }
    return layouts;
}

typedef struct {
    const OwScorer *scorer;
    const OwMeasure *measures;
    const GPtrArray *layouts;
    OwPlotPoint *points; /* without a layout until measured */
    OwProgress *progress;
} Measuring;

static void
measure_point(guint i, gpointer data)
{
    const Measuring *self = data;
    OwProgress unwatched = ow_progress_unwatched(self->progress);
    OwLayout *layout = self->layouts->pdata[i];
    OwMeasure first = self->measures[0], second = self->measures[1];

    if (!ow_progress_report(self->progress, (double)i / self->layouts->len))
        return;

    OwScore score = ow_scorer_score_by(self->scorer, layout, first, &unwatched);
    double value = score.values[first];

    if (isnan(score.values[second]))
        score = ow_scorer_score_by(self->scorer, layout, second, &unwatched);
    if (!ow_progress_is_cancelled(&unwatched))
        self->points[i] = (OwPlotPoint){ow_layout_ref(layout), {value, score.values[second]}};
}

GArray *
ow_find_spread(const OwLayoutSet *set, const OwMeasure measures[2], guint most, guint32 seed,
               OwSpreadKind *kind, OwProgress *progress)
{
    g_return_val_if_fail(set && measures && kind, NULL);

    OwProgress unwatched = ow_progress_unwatched(progress);
    OwProgress gathering = ow_progress_share(&unwatched, 0.6);
    g_autoptr(GPtrArray) layouts = gather(set, most, seed, kind, &gathering);
    g_autoptr(OwScorer) scorer = ow_scorer_new(ow_layout_set_get_network(set), FALSE);
    g_autofree OwPlotPoint *measured = g_new0(OwPlotPoint, layouts->len + 1);
    GArray *points = ow_plot_points_new();

    ow_run_in_parallel(layouts->len, measure_point,
                       &(Measuring){scorer, measures, layouts, measured, progress});
    for (guint i = 0; i < layouts->len; i++)
        if (measured[i].layout)
            g_array_append_val(points, measured[i]);
    if (points->len < layouts->len && *kind == OW_SPREAD_WHOLE)
        *kind = OW_SPREAD_UNIFORM;
    return points;
}

/* Moves to the front, one at a time, the layout that is farthest from those before it. */
static void
keep_farthest(GPtrArray *layouts, guint n, OwProgress *progress)
{
    g_autofree guint *nearest = ow_indices_new(layouts->len, G_MAXUINT);

    n = MIN(n, layouts->len);
    for (guint next = 1; next < n && !ow_progress_is_cancelled(progress); next++) {
        guint farthest = next;

        for (guint i = next; i < layouts->len; i++) {
            guint distance =
                ow_layout_count_differences(layouts->pdata[i], layouts->pdata[next - 1]);

            nearest[i] = MIN(nearest[i], distance);
            if (nearest[i] > nearest[farthest])
                farthest = i;
        }
        OW_SWAP(gpointer, layouts->pdata[next], layouts->pdata[farthest]);
        OW_SWAP(guint, nearest[next], nearest[farthest]);
    }
    g_ptr_array_set_size(layouts, n);
}

/* How well a @layout would stand apart in the place of number @i: the distance to the nearest
 * other, and a fraction that is larger the fewer others are nearly as near. */
static double
rate_place(const GPtrArray *layouts, guint i, const OwLayout *layout)
{
    double nearest = layout->n_roads, crowd = 0;

    for (guint j = 0; j < layouts->len; j++) {
        if (j == i)
            continue;

        double distance = ow_layout_count_differences(layout, layouts->pdata[j]);
        if (distance < nearest) {
            crowd *= exp2(distance - nearest);
            nearest = distance;
        }
        crowd += exp2(nearest - distance);
    }
    return nearest + 1 / (1 + crowd);
}

/* Turns round each choice of one layout that takes it away from the others. Returns whether any
 * did. */
static gboolean
move_apart(GPtrArray *layouts, guint i, const OwLayoutSet *set, OwProgress *progress)
{
    g_autoptr(OwBranch) branch = ow_dup_branch_of(layouts->pdata[i], set);
    double at_first = rate_place(layouts, i, layouts->pdata[i]), best = at_first;

    for (guint x = 0; x < branch->n_variables && !ow_progress_is_cancelled(progress); x++) {
        g_autoptr(OwLayout) neighbour = ow_dup_neighbour(layouts->pdata[i], branch, x);
        double rating = rate_place(layouts, i, neighbour);

        if (rating > best && ow_is_in_set(neighbour, set, progress)) {
            best = rating;
            ow_layout_unref(layouts->pdata[i]);
            layouts->pdata[i] = g_steal_pointer(&neighbour);
        }
    }
    return best > at_first;
}

GPtrArray *
ow_find_varied(const OwLayoutSet *set, guint n, guint32 seed, OwProgress *progress)
{
    g_return_val_if_fail(set, NULL);

    OwProgress unwatched = ow_progress_unwatched(progress);
    OwProgress gathering = ow_progress_share(&unwatched, 0.6);
    OwSpreadKind kind;
    GPtrArray *layouts =
        gather(set, MIN(2 * (guint64)n + POOL_FOR_VARIED, G_MAXINT), seed, &kind, &gathering);
    gboolean has_moved = n > 1 && layouts->len > n;

    keep_farthest(layouts, n, progress);
    for (guint pass = 0; has_moved && pass < MOST_PASSES; pass++) {
        has_moved = FALSE;
        for (guint i = 0;
             i < layouts->len && ow_progress_report(progress, (double)pass / MOST_PASSES); i++)
            has_moved |= move_apart(layouts, i, set, progress);
    }
    return layouts;
}
