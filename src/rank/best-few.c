#include "rank/best-few.h"

#include "base/parallel.h"
#include "rank/candidates.h"
#include "sift/walk/walk.h"

/* At best, bounds make a walk so many times quicker. */
#define GAIN_FROM_BOUNDS 200.0

typedef struct {
    double value;
    guint branch, depth;
    guint8 *values; /* of the variables above the depth */
} Entry;

typedef struct {
    const OwLayoutSet *set;
    guint n;
    OwProgress unwatched;
    double *ceilings; /* for each worker, to spare it the lock: no higher value stands a chance */

    GMutex lock;
    GArray *entries;  /* up to 2n */
    gboolean is_full; /* the first n are sorted, and a newcomer must beat the last of them */
} Shortlist;

static void
ranked_layout_clear(gpointer data)
{
    g_clear_pointer(&((OwRankedLayout *)data)->layout, ow_layout_unref);
}

GArray *
ow_ranked_layouts_new(void)
{
    GArray *layouts = g_array_new(FALSE, FALSE, sizeof(OwRankedLayout));

    g_array_set_clear_func(layouts, ranked_layout_clear);
    return layouts;
}

static void
entry_clear(gpointer data)
{
    g_free(((Entry *)data)->values);
}

static gint
compare_entries(gconstpointer first, gconstpointer second)
{
    const Entry *a = first, *b = second;

    if (a->value != b->value)
        return a->value < b->value ? -1 : 1;
    if (a->branch != b->branch)
        return a->branch < b->branch ? -1 : 1;
    return a->depth > 0 ? memcmp(a->values, b->values, MIN(a->depth, b->depth)) : 0;
}

static void
cut_down(Shortlist *self)
{
    g_array_sort(self->entries, compare_entries);
    self->is_full = self->entries->len >= self->n;
    g_array_set_size(self->entries, MIN(self->entries->len, self->n));
}

/* For a whole layout, or for the bound of those below a point. */
static gboolean
stands_a_chance(Shortlist *self, const Entry *entry, guint worker)
{
    if (entry->value > self->ceilings[worker])
        return FALSE;

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
    if (!self->is_full)
        return TRUE;

    const Entry *last = &g_array_index(self->entries, Entry, self->n - 1);
    self->ceilings[worker] = last->value + OW_PROOF_TOLERANCE * fabs(last->value);
    return entry->value == last->value ? compare_entries(entry, last) <= 0
                                       : entry->value <= self->ceilings[worker];
}

static void
admit(Shortlist *self, Entry entry)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);

    entry.values = g_memdup2(entry.values, entry.depth);
    g_array_append_val(self->entries, entry);
    if (self->entries->len >= 2 * self->n)
        cut_down(self);
}

static Entry
entry_at(const OwWaypoint *point)
{
    return (Entry){point->figures[0], point->diagram->branch->number, point->depth,
                   (guint8 *)point->values};
}

static gboolean
is_promising(const OwWaypoint *point, gpointer data)
{
    Entry entry = entry_at(point);

    return stands_a_chance(data, &entry, point->worker);
}

static gboolean
visit(const OwWaypoint *point, gpointer data)
{
    Shortlist *self = data;

    if (is_promising(point, self) &&
        (ow_layout_set_is_numbered(self->set) ||
         ow_layout_set_has(self->set, point->layout, &self->unwatched)))
        admit(self, entry_at(point));
    return TRUE;
}

static void
visit_without_diagrams(Shortlist *self, const OwScorer *scorer, OwMeasure measure)
{
    OwProgress *progress = &self->unwatched;

    for (OwLayout *next = ow_layout_set_step(self->set, NULL, OW_NEXT, progress); next;) {
        g_autoptr(OwLayout) layout = next;
        g_autofree guint8 *values = NULL;
        g_autoptr(OwBranch) branch =
            ow_layout_order_locate(ow_layout_set_get_order(self->set), layout, &values);
        Entry entry = {ow_scorer_score_by(scorer, layout, measure, progress).values[measure],
                       branch->number, branch->n_variables, values};

        if (ow_progress_is_cancelled(progress))
            return;
        if (stands_a_chance(self, &entry, 0))
            admit(self, entry);
        next = ow_layout_set_step(self->set, layout, OW_NEXT, progress);
    }
}

static GArray *
dup_ranked(Shortlist *self, gboolean is_sampled)
{
    GArray *layouts = ow_ranked_layouts_new();

    cut_down(self);
    for (guint i = 0; i < self->entries->len; i++) {
        const Entry *entry = &g_array_index(self->entries, Entry, i);
        g_autoptr(OwBranch) branch =
            ow_layout_order_dup_branch(ow_layout_set_get_order(self->set), entry->branch);
        OwRankedLayout ranked = {ow_branch_expand(branch, entry->values), entry->value, !is_sampled,
                                 is_sampled, NAN};

        g_array_append_val(layouts, ranked);
    }
    return layouts;
}

double
ow_guess_seconds_to_walk(const OwLayoutSet *set, OwMeasure measure, OwProgress *progress)
{
    g_autoptr(OwScorer) scorer = ow_scorer_new(ow_layout_set_get_network(set), FALSE);
    OwWalk walk = {.scorer = scorer, .measures = &measure, .n_measures = 1};

    return ow_count_candidates(set, progress) / (ow_walk_guess_rate(&walk) * ow_count_threads());
}

GArray *
ow_find_best_few(const OwLayoutSet *set, OwMeasure measure, guint n, double seconds,
                 OwProgress *progress)
{
    g_return_val_if_fail(set && n > 0, NULL);

    const OwMeasureRow *row = ow_measure_get_row(measure);
    gboolean has_bounds = row->lower_bound || row->road_cost;
    g_autoptr(OwScorer) scorer = ow_scorer_new(ow_layout_set_get_network(set), FALSE);
    OwProgress timed = ow_progress_within(progress, seconds);
    Shortlist self = {.set = set, .n = n, .unwatched = ow_progress_unwatched(&timed)};
    OwWalk walk = {scorer, &measure, 1, has_bounds ? is_promising : NULL, visit, .data = &self};

    if (ow_guess_seconds_to_walk(set, measure, &timed) >
        seconds * (has_bounds ? GAIN_FROM_BOUNDS : 2))
        return NULL;

    g_autoptr(GPtrArray) diagrams = ow_layout_set_dup_diagrams(set, &timed);
    g_autoptr(GArray) entries = self.entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_autofree double *ceilings = self.ceilings = g_new(double, ow_count_threads());

    g_array_set_clear_func(entries, entry_clear);
    for (guint worker = 0; worker < ow_count_threads(); worker++)
        ceilings[worker] = INFINITY;
    g_mutex_init(&self.lock);
    if (!diagrams)
        visit_without_diagrams(&self, scorer, measure);
    for (guint b = 0; diagrams && b < diagrams->len; b++)
        if (!ow_walk_run(&walk, diagrams->pdata[b], &timed))
            break;
    g_mutex_clear(&self.lock);
    if (ow_progress_is_cancelled(&timed))
        return NULL;
    return dup_ranked(
        &self, ow_score_is_sampled(&(OwScore){.is_sampled = scorer->n_starts < scorer->n_places},
                                   measure));
}
