#include "optimise/search/ranking.h"

struct OwRanking {
    GMutex mutex;       /* to read the layouts, or to change them */
    GMutex offer_mutex; /* throughout an offer, which may then read them without the other */
    GArray *layouts;
    guint size, distance, n_open;
    gboolean mirrors;
    double bound;
    OwTieBreakFunc tie_break;
    gconstpointer tie_data;
};

double
ow_ranked_layout_get_gap(const OwRankedLayout *ranked)
{
    if (ranked->is_sampled || !(ranked->bound > 0))
        return NAN;

    double gap = 100 * (ranked->value - ranked->bound) / ranked->bound;
    return gap < 10 ? ceil(10 * gap) / 10 : ceil(gap);
}

static void
ranked_layout_clear(gpointer data)
{
    ow_layout_unref(((OwRankedLayout *)data)->layout);
}

static GArray *
layouts_new(void)
{
    GArray *layouts = g_array_new(FALSE, FALSE, sizeof(OwRankedLayout));

    g_array_set_clear_func(layouts, ranked_layout_clear);
    return layouts;
}

static OwRankedLayout *
layout_at(const OwRanking *self, guint rank)
{
    return &g_array_index(self->layouts, OwRankedLayout, rank);
}

OwRanking *
ow_ranking_new(guint size)
{
    g_return_val_if_fail(size > 0, NULL);

    OwRanking *self = g_atomic_rc_box_new0(OwRanking);

    g_mutex_init(&self->mutex);
    g_mutex_init(&self->offer_mutex);
    self->layouts = layouts_new();
    self->size = size;
    self->distance = 1;
    self->bound = NAN;
    return self;
}

static void
ranking_clear(gpointer data)
{
    g_array_unref(((OwRanking *)data)->layouts);
    g_mutex_clear(&((OwRanking *)data)->mutex);
    g_mutex_clear(&((OwRanking *)data)->offer_mutex);
}

OW_DEFINE_SHARED(OwRanking, ranking, ranking_clear)

guint
ow_ranking_get_size(const OwRanking *ranking)
{
    return ranking->size;
}

void
ow_ranking_set_distance(OwRanking *ranking, guint n_roads, guint n_open, gboolean mirrors)
{
    ranking->distance = MAX(n_roads, 1);
    ranking->n_open = n_open;
    ranking->mirrors = mirrors;
}

void
ow_ranking_set_tie_break(OwRanking *ranking, OwTieBreakFunc tie_break, gconstpointer data)
{
    ranking->tie_break = tie_break;
    ranking->tie_data = data;
}

double
ow_ranking_get_threshold(OwRanking *ranking)
{
    g_mutex_lock(&ranking->mutex);
    double threshold = ranking->layouts->len == ranking->size
                           ? layout_at(ranking, ranking->size - 1)->value
                           : INFINITY;
    g_mutex_unlock(&ranking->mutex);
    return threshold;
}

static gboolean
are_alike(const OwRanking *self, const OwLayout *a, const OwLayout *b)
{
    guint n = ow_layout_count_differences(a, b);

    return n < self->distance || (self->mirrors && n + self->distance > self->n_open);
}

static gboolean
is_better(const OwRanking *self, const OwRankedLayout *a, const OwRankedLayout *b)
{
    if (a->value != b->value || !self->tie_break)
        return a->value < b->value;
    return !ow_layout_equal(a->layout, b->layout) &&
           self->tie_break(a->layout, b->layout, self->tie_data);
}

/* A layout gets in unless a better one is like it, and pushes out the worse ones that are. */
static void
admit(OwRanking *self, const OwRankedLayout *ranked)
{
    guint rank = 0;

    for (; rank < self->layouts->len && !is_better(self, ranked, layout_at(self, rank)); rank++)
        if (are_alike(self, layout_at(self, rank)->layout, ranked->layout))
            return;
    g_mutex_lock(&self->mutex);
    for (guint i = self->layouts->len; i-- > rank;)
        if (are_alike(self, layout_at(self, i)->layout, ranked->layout))
            g_array_remove_index(self->layouts, i);
    g_array_insert_vals(self->layouts, rank, ranked, 1);
    ow_layout_ref(ranked->layout);
    g_array_set_size(self->layouts, MIN(self->layouts->len, self->size));
    g_mutex_unlock(&self->mutex);
}

void
ow_ranking_offer(OwRanking *ranking, const OwRankedLayout *ranked)
{
    g_mutex_lock(&ranking->offer_mutex);
    admit(ranking, ranked);
    g_mutex_unlock(&ranking->offer_mutex);
}

void
ow_ranking_raise_bound(OwRanking *ranking, double bound)
{
    g_mutex_lock(&ranking->mutex);
    ranking->bound = fmax(ranking->bound, bound);
    g_mutex_unlock(&ranking->mutex);
}

GArray *
ow_ranking_dup_layouts(OwRanking *ranking)
{
    GArray *copy = layouts_new();

    g_mutex_lock(&ranking->mutex);
    g_array_append_vals(copy, ranking->layouts->data, ranking->layouts->len);
    for (guint rank = 0; rank < copy->len; rank++) {
        OwRankedLayout *ranked = &g_array_index(copy, OwRankedLayout, rank);

        ow_layout_ref(ranked->layout);
        if (rank > 0)
            ranked->bound = NAN;
        else if (ranked->is_proven ? !ranked->is_sampled : ranking->bound > ranked->value)
            ranked->bound = ranked->value;
        else
            ranked->bound = ranking->bound;
    }
    g_mutex_unlock(&ranking->mutex);
    return copy;
}

static gint
compare_values(gconstpointer a, gconstpointer b)
{
    return ow_compare_doubles(&((const OwRankedLayout *)a)->value,
                              &((const OwRankedLayout *)b)->value);
}

void
ow_ranking_replace(OwRanking *ranking, GArray *layouts)
{
    g_array_sort(layouts, compare_values);
    g_mutex_lock(&ranking->mutex);
    g_array_unref(ranking->layouts);
    ranking->layouts = g_array_ref(layouts);
    g_mutex_unlock(&ranking->mutex);
}

void
ow_ranking_refill(OwRanking *ranking, const GArray *layouts)
{
    g_autoptr(OwRanking) fresh = ow_ranking_new(ranking->size);

    ow_ranking_set_distance(fresh, ranking->distance, ranking->n_open, ranking->mirrors);
    ow_ranking_set_tie_break(fresh, ranking->tie_break, ranking->tie_data);
    for (guint i = 0; i < layouts->len; i++)
        admit(fresh, &g_array_index(layouts, OwRankedLayout, i));
    ow_ranking_replace(ranking, fresh->layouts);
}

OwLayout *
ow_ranking_dup_leader(OwRanking *ranking)
{
    g_autoptr(GArray) layouts = ow_ranking_dup_layouts(ranking);

    return layouts->len > 0 ? ow_layout_ref(g_array_index(layouts, OwRankedLayout, 0).layout)
                            : NULL;
}
