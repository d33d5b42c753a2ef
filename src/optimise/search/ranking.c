#include "optimise/search/ranking.h"

struct OwRanking {
    GMutex mutex;       /* to read the candidates, or to change them */
    GMutex offer_mutex; /* throughout an offer, which may then read them without the other */
    GArray *candidates;
    guint size, distance, n_open;
    gboolean mirrors;
    double bound;
    OwTieBreakFunc tie_break;
    gconstpointer tie_data;
};

double
ow_ranked_layout_get_gap(const OwRankedLayout *candidate)
{
    if (candidate->is_sampled || !(candidate->bound > 0))
        return NAN;

    double gap = 100 * (candidate->value - candidate->bound) / candidate->bound;
    return gap < 10 ? ceil(10 * gap) / 10 : ceil(gap);
}

static void
candidate_clear(gpointer data)
{
    ow_layout_unref(((OwRankedLayout *)data)->layout);
}

static GArray *
candidates_new(void)
{
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(OwRankedLayout));

    g_array_set_clear_func(candidates, candidate_clear);
    return candidates;
}

static OwRankedLayout *
candidate_at(const OwRanking *self, guint rank)
{
    return &g_array_index(self->candidates, OwRankedLayout, rank);
}

OwRanking *
ow_ranking_new(guint size)
{
    g_return_val_if_fail(size > 0, NULL);

    OwRanking *self = g_atomic_rc_box_new0(OwRanking);

    g_mutex_init(&self->mutex);
    g_mutex_init(&self->offer_mutex);
    self->candidates = candidates_new();
    self->size = size;
    self->distance = 1;
    self->bound = NAN;
    return self;
}

OwRanking *
ow_ranking_ref(OwRanking *ranking)
{
    return g_atomic_rc_box_acquire(ranking);
}

static void
ranking_clear(gpointer data)
{
    g_array_unref(((OwRanking *)data)->candidates);
    g_mutex_clear(&((OwRanking *)data)->mutex);
    g_mutex_clear(&((OwRanking *)data)->offer_mutex);
}

void
ow_ranking_unref(OwRanking *ranking)
{
    g_atomic_rc_box_release_full(ranking, ranking_clear);
}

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
    double threshold = ranking->candidates->len == ranking->size
                           ? candidate_at(ranking, ranking->size - 1)->value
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
admit(OwRanking *self, const OwRankedLayout *candidate)
{
    guint rank = 0;

    for (; rank < self->candidates->len && !is_better(self, candidate, candidate_at(self, rank));
         rank++)
        if (are_alike(self, candidate_at(self, rank)->layout, candidate->layout))
            return;
    g_mutex_lock(&self->mutex);
    for (guint i = self->candidates->len; i-- > rank;)
        if (are_alike(self, candidate_at(self, i)->layout, candidate->layout))
            g_array_remove_index(self->candidates, i);
    g_array_insert_vals(self->candidates, rank, candidate, 1);
    ow_layout_ref(candidate->layout);
    g_array_set_size(self->candidates, MIN(self->candidates->len, self->size));
    g_mutex_unlock(&self->mutex);
}

void
ow_ranking_offer(OwRanking *ranking, const OwRankedLayout *candidate)
{
    g_mutex_lock(&ranking->offer_mutex);
    admit(ranking, candidate);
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
    GArray *copy = candidates_new();

    g_mutex_lock(&ranking->mutex);
    g_array_append_vals(copy, ranking->candidates->data, ranking->candidates->len);
    for (guint rank = 0; rank < copy->len; rank++) {
        OwRankedLayout *candidate = &g_array_index(copy, OwRankedLayout, rank);

        ow_layout_ref(candidate->layout);
        if (rank > 0)
            candidate->bound = NAN;
        else if (candidate->is_proven ? !candidate->is_sampled : ranking->bound > candidate->value)
            candidate->bound = candidate->value;
        else
            candidate->bound = ranking->bound;
    }
    g_mutex_unlock(&ranking->mutex);
    return copy;
}

static gint
compare_candidates(gconstpointer a, gconstpointer b)
{
    return ow_compare_doubles(&((const OwRankedLayout *)a)->value,
                              &((const OwRankedLayout *)b)->value);
}

void
ow_ranking_replace(OwRanking *ranking, GArray *candidates)
{
    g_array_sort(candidates, compare_candidates);
    g_mutex_lock(&ranking->mutex);
    g_array_unref(ranking->candidates);
    ranking->candidates = g_array_ref(candidates);
    g_mutex_unlock(&ranking->mutex);
}

void
ow_ranking_refill(OwRanking *ranking, const GArray *candidates)
{
    g_autoptr(OwRanking) fresh = ow_ranking_new(ranking->size);

    ow_ranking_set_distance(fresh, ranking->distance, ranking->n_open, ranking->mirrors);
    ow_ranking_set_tie_break(fresh, ranking->tie_break, ranking->tie_data);
    for (guint i = 0; i < candidates->len; i++)
        admit(fresh, &g_array_index(candidates, OwRankedLayout, i));
    ow_ranking_replace(ranking, fresh->candidates);
}

OwLayout *
ow_ranking_dup_leader(OwRanking *ranking)
{
    g_autoptr(GArray) candidates = ow_ranking_dup_layouts(ranking);

    return candidates->len > 0 ? ow_layout_ref(g_array_index(candidates, OwRankedLayout, 0).layout)
                               : NULL;
}
