/* The order is made in stages. Each adds to the layouts found so far for as long as it can, and
 * then hands over to the next. */
#include "rank/measure-order.h"

#include "measure/sums.h"
#include "optimise/best.h"
#include "rank/best-few.h"
#include "rank/candidates.h"
#include "rank/cheap-paths.h"
#include "rank/outward.h"
#include "rank/reversal-ranks.h"

/* However little time is given, a small network gets its proof. */
#define LEAST_SECONDS 1.0

/* Of the seconds, what an exact method may add to the search for the first layout. */
#define EXACT_SHARE 0.25

/* Of the seconds, what the search gets where there is time to measure every layout instead. */
#define BRIEF_SHARE 0.05

#define MOST_BYTES ((gsize)1 << 30)

enum {
    BYTES_A_RANK = 200, /* beside its ways */
    FIRST_BATCH = 256,
    GROWTH = 16,
    LONGEST_JUMP_OUTWARDS = 10000,
    MICROSECONDS_TO_WAIT = 2000,
};

typedef enum {
    STAGE_START,
    STAGE_COUNTS, /* reversals in a numbered set; needs no other stage, and keeps no layouts */
    STAGE_PATHS,  /* a sum of road costs, while the paths meet the conditions often enough */
    STAGE_BRIEF_SEARCH, /* to have a leader to show, and then the first batch */
    STAGE_SEARCH,       /* for the first layout alone */
    STAGE_BATCHES,      /* the best few, for more and more */
    STAGE_OUTWARDS,
    STAGE_END,
} Stage;

struct OwMeasureOrder {
    OwLayoutSet *set;
    OwMeasure measure;
    double seconds;

    GMutex ranking_lock;
    OwRanking *ranking; /* of the search, or NULL */

    GMutex lock; /* for all below */
    Stage stage;
    guint64 count;        /* G_MAXUINT64 if unknown, or more */
    GArray *found;        /* OwRankedLayout */
    double bound;         /* that none beats of those yet to be found; or NAN */
    double batch_seconds; /* that the last batch took */
    OwReversalRanks *counts;
    OwCheapPaths *paths;
    OwOutward *outward;
};

OwMeasureOrder *
ow_measure_order_new(const OwLayoutSet *set, OwMeasure measure, double seconds)
{
    g_return_val_if_fail(set && seconds >= 0, NULL);
    g_return_val_if_fail(ow_measure_applies(measure, ow_layout_set_get_network(set)), NULL);

    OwMeasureOrder *self = g_atomic_rc_box_new0(OwMeasureOrder);

    *self = (OwMeasureOrder){.set = ow_layout_set_ref(set),
                             .measure = measure,
                             .seconds = seconds,
                             .count = G_MAXUINT64,
                             .found = ow_ranked_layouts_new(),
                             .bound = NAN};
    g_mutex_init(&self->lock);
    g_mutex_init(&self->ranking_lock);
    return self;
}

static void
order_clear(gpointer data)
{
    OwMeasureOrder *self = data;

    g_clear_pointer(&self->ranking, ow_ranking_unref);
    g_clear_pointer(&self->counts, ow_reversal_ranks_free);
    g_clear_pointer(&self->paths, ow_cheap_paths_free);
    g_clear_pointer(&self->outward, ow_outward_free);
    g_array_unref(self->found);
    ow_layout_set_unref(self->set);
    g_mutex_clear(&self->lock);
    g_mutex_clear(&self->ranking_lock);
}

OW_DEFINE_SHARED(OwMeasureOrder, measure_order, order_clear)

static OwRankedLayout *
ranked_at(const GArray *layouts, guint rank)
{
    return &g_array_index(layouts, OwRankedLayout, rank);
}

static guint
count_most_kept(const OwMeasureOrder *self)
{
    return MOST_BYTES / (ow_layout_set_get_network(self->set)->n_roads + BYTES_A_RANK);
}

static gboolean
meets_bound(const OwRankedLayout *ranked, double bound)
{
    return !ranked->is_sampled && ranked->value <= bound + OW_PROOF_TOLERANCE * fabs(bound);
}

static void
append(OwMeasureOrder *self, const OwRankedLayout *next)
{
    OwRankedLayout ranked = *next;

    ow_layout_ref(ranked.layout);
    ranked.is_proven |= meets_bound(&ranked, self->bound);
    if (ranked.is_proven && !ranked.is_sampled)
        self->bound = ranked.value;
    ranked.bound = self->found->len == 0 ? self->bound : NAN;
    g_array_append_val(self->found, ranked);
}

static double
count_exact_seconds(const OwMeasureOrder *self)
{
    return MAX(self->seconds * (self->found->len == 0 ? EXACT_SHARE : 1),
               MAX(GROWTH * self->batch_seconds, LEAST_SECONDS));
}

/* Searches by the area or by traffic are always given their time, for their care with ties. */
static Stage
choose_search(const OwMeasureOrder *self, OwProgress *progress)
{
    const OwMeasureRow *row = ow_measure_get_row(self->measure);

    return ow_layout_set_is_numbered(self->set) && !row->is_of_area && !row->is_of_traffic &&
                   ow_guess_seconds_to_walk(self->set, self->measure, progress) < self->seconds / 2
               ? STAGE_BRIEF_SEARCH
               : STAGE_SEARCH;
}

static void
start(OwMeasureOrder *self, OwProgress *progress)
{
    OwRoadCostFunc road_cost = ow_measure_get_row(self->measure)->road_cost;

    if (ow_layout_set_is_numbered(self->set)) {
        g_auto(OwCount) count = ow_layout_set_count(self->set, NULL);

        self->count = ow_integer_saturate(count.number.z);
    }
    if (self->count == 0)
        self->stage = STAGE_END;
    else if (self->measure == OW_MEASURE_REVERSALS &&
             (self->counts = ow_reversal_ranks_new(self->set, progress)))
        self->stage = STAGE_COUNTS;
    else if (road_cost && (self->paths = ow_cheap_paths_new(self->set, road_cost, progress)))
        self->stage = STAGE_PATHS;
    else if (!ow_progress_is_cancelled(progress))
        self->stage = choose_search(self, progress);
}

/* Whether a condition on the measure itself rules out this @value, and so all that follow. */
static gboolean
is_past_limit(const OwMeasureOrder *self, double value)
{
    const OwNetwork *network = ow_layout_set_get_network(self->set);

    for (guint i = 0; i < network->properties.n_conditions; i++) {
        const OwCondition *condition = &network->properties.conditions[i];

        if (condition->kind == OW_CONDITION_LIMIT && !condition->is_off &&
            ow_condition_get_measure(condition) == self->measure &&
            !ow_is_within(value, condition->limit))
            return TRUE;
    }
    return FALSE;
}

static void
add_path(OwMeasureOrder *self, OwProgress *progress)
{
    OwProgress unwatched = ow_progress_unwatched(progress);
    OwProgress timed = ow_progress_within(&unwatched, count_exact_seconds(self));
    OwRankedLayout path;

    while (ow_cheap_paths_peek(self->paths, &path)) {
        g_autoptr(OwLayout) layout = path.layout;
        gboolean is_in_set = ow_layout_set_is_numbered(self->set) ||
                             ow_layout_set_has(self->set, layout, &unwatched);

        if (ow_progress_is_cancelled(progress))
            return;
        ow_cheap_paths_advance(self->paths);
        if (is_in_set) {
            append(self, &path);
            return;
        }
        if (path.is_proven && is_past_limit(self, path.value))
            break;
        if (ow_progress_is_cancelled(&timed)) {
            self->bound = path.is_proven ? path.value : NAN;
            self->stage = self->found->len == 0 ? STAGE_SEARCH : STAGE_BATCHES;
            g_clear_pointer(&self->paths, ow_cheap_paths_free);
            return;
        }
    }
    self->stage = STAGE_END;
}

static void
append_new(OwMeasureOrder *self, GArray *layouts)
{
    g_autoptr(GHashTable) given = ow_layout_table_new();

    for (guint rank = 0; rank < self->found->len; rank++)
        ow_layout_table_add(given, ranked_at(self->found, rank)->layout);
    for (guint i = 0; i < layouts->len; i++)
        if (!g_hash_table_contains(given, ranked_at(layouts, i)->layout))
            append(self, ranked_at(layouts, i));
}

/* Tells an unproven @ranked layout what the very @best is. */
static void
hold_against(OwRankedLayout *ranked, const OwRankedLayout *best)
{
    if (ranked->is_proven || !best->is_proven)
        return;
    ranked->is_proven = meets_bound(ranked, best->value);
    ranked->bound = ranked->is_proven ? ranked->value : best->value;
}

static void
add_batch(OwMeasureOrder *self, guint rank, OwProgress *progress)
{
    OwProgress timed = ow_progress_within(progress, INFINITY);
    guint64 n = FIRST_BATCH;

    while (n <= MAX(rank, 2 * self->found->len))
        n *= GROWTH;
    n = MIN(n, count_most_kept(self));

    g_autoptr(GArray) best =
        ow_find_best_few(self->set, self->measure, n, count_exact_seconds(self), progress);

    if (!best) {
        self->stage = ow_progress_is_cancelled(progress) ? STAGE_BATCHES : STAGE_OUTWARDS;
        return;
    }
    if (self->found->len > 0 && best->len > 0)
        hold_against(ranked_at(self->found, 0), ranked_at(best, 0));
    append_new(self, best);
    self->batch_seconds = ow_progress_get_seconds_spent(&timed);
    if (best->len < n)
        self->stage = STAGE_END;
}

/* A search knows nothing of hidden mirror images, so it may have found one. Gives the layout of the
 * set that stands for @layout, or NULL. */
static OwLayout *
dup_member(const OwLayoutSet *set, const OwLayout *layout, OwProgress *progress)
{
    if (ow_layout_set_has(set, layout, progress))
        return ow_layout_ref(layout);

    g_autoptr(OwLayout) mirror = ow_layout_copy(layout);

    for (guint r = 0; r < layout->n_roads; r++)
        if (ow_way_is_directed(layout->way[r]))
            mirror->way[r] = ow_direction_reverse(layout->way[r]);
    return ow_is_in_set(mirror, set, progress) ? g_steal_pointer(&mirror) : NULL;
}

/* The search's leader as a layout of the set, which the caller unrefs; or without a layout. */
static OwRankedLayout
dup_search_result(OwMeasureOrder *self)
{
    g_autoptr(GArray) layouts = ow_ranking_dup_layouts(self->ranking);

    if (layouts->len == 0)
        return (OwRankedLayout){.bound = NAN};

    OwRankedLayout best = *ranked_at(layouts, 0);
    const OwLayout *leader = best.layout;

    best.layout = dup_member(self->set, leader, NULL);
    if (best.layout && best.layout != leader) {
        g_autoptr(OwScorer) scorer = ow_scorer_new(ow_layout_set_get_network(self->set), FALSE);
        double value = best.value;

        best.value =
            ow_scorer_score_by(scorer, best.layout, self->measure, NULL).values[self->measure];
        best.is_proven &= meets_bound(&best, value);
    }
    return best;
}

static OwVerdictKind
run_search(OwMeasureOrder *self, double seconds, OwProgress *progress)
{
    OwSearchOptions options = {self->measure, seconds, 0, ow_layout_set_get_budget(self->set)};

    g_mutex_lock(&self->ranking_lock);
    g_clear_pointer(&self->ranking, ow_ranking_unref);
    self->ranking = ow_ranking_new(1);
    g_mutex_unlock(&self->ranking_lock);
    return ow_find_best_in(self->set, &options, self->ranking, progress);
}

/* Of the @layouts that tie for first place, the one with the fewest reversals. */
static const OwRankedLayout *
choose_first(const GArray *layouts, const OwNetwork *network)
{
    const OwRankedLayout *first = ranked_at(layouts, 0), *chosen = first;
    double fewest = INFINITY;

    for (guint i = 0; i < layouts->len && meets_bound(ranked_at(layouts, i), first->value); i++) {
        double n =
            ow_layout_add_up(ranked_at(layouts, i)->layout, network, ow_reversals_of_direction);

        if (n < fewest) {
            fewest = n;
            chosen = ranked_at(layouts, i);
        }
    }
    return chosen;
}

/* Starts the order from what the search found @best, if anything, and the @exact first few. */
static void
append_exact(OwMeasureOrder *self, OwRankedLayout *best, GArray *exact)
{
    if (best->layout)
        hold_against(best, ranked_at(exact, 0));
    append(self, best->layout && (best->is_proven || best->is_sampled)
                     ? best
                     : choose_first(exact, ow_layout_set_get_network(self->set)));
    append_new(self, exact);
}

/* Whoever stops the search for the first layout settles for the best so far. */
static void
add_first(OwMeasureOrder *self, guint64 rank, OwProgress *progress)
{
    gboolean is_brief = self->stage == STAGE_BRIEF_SEARCH;

    if (run_search(self, self->seconds * (is_brief ? BRIEF_SHARE : 1), progress) ==
        OW_VERDICT_CLASH) {
        self->stage = STAGE_END;
        return;
    }

    OwRankedLayout best = dup_search_result(self);
    g_autoptr(OwLayout) layout = best.layout;

    self->bound = fmax(self->bound, best.bound);

    gboolean is_proven = layout && (best.is_proven || meets_bound(&best, self->bound));
    double seconds = MAX(count_exact_seconds(self), is_brief ? self->seconds : 0);
    g_autoptr(GArray) exact = is_proven
                                  ? NULL
                                  : ow_find_best_few(self->set, self->measure,
                                                     is_brief ? FIRST_BATCH : 1, seconds, progress);

    if (!is_proven && !exact) {
        gboolean is_stopped = ow_progress_is_cancelled(progress);

        if (is_stopped && (rank > 0 || !layout))
            return;
        if (!is_stopped && is_brief) {
            self->stage = STAGE_SEARCH;
            return;
        }
    }
    if (exact && exact->len > 0)
        append_exact(self, &best, exact);
    else if (layout)
        append(self, &best);
    self->stage = exact && exact->len == 0 ? STAGE_END : STAGE_BATCHES;
}

/* Returns FALSE if no layout turned up in the time. */
static gboolean
add_outwards(OwMeasureOrder *self, OwProgress *progress)
{
    OwProgress timed = ow_progress_within(progress, MAX(self->seconds, LEAST_SECONDS));
    OwRankedLayout next;

    if (!self->outward)
        self->outward = ow_outward_new(self->set, self->measure, self->found);

    OwRankOutcome outcome = ow_outward_find_next(self->outward, &next, &timed);

    if (outcome == OW_RANK_FOUND)
        append(self, &next);
    if (outcome == OW_RANK_PAST_THE_END)
        self->stage = STAGE_END;
    return outcome != OW_RANK_OUT_OF_REACH;
}

/* Does some of the work towards a @rank. Returns whether there is hope of getting there. */
static gboolean
work_towards(OwMeasureOrder *self, guint64 rank, OwProgress *progress)
{
    /* A set that is not numbered may yet turn out to end sooner. */
    gboolean is_too_far = rank >= count_most_kept(self);

    if (self->stage == STAGE_START)
        start(self, progress);
    else if (is_too_far && (ow_layout_set_is_numbered(self->set) || self->found->len > FIRST_BATCH))
        return FALSE;
    else if (self->stage == STAGE_PATHS)
        add_path(self, progress);
    else if (self->stage == STAGE_BRIEF_SEARCH || self->stage == STAGE_SEARCH)
        add_first(self, rank, progress);
    else if (self->stage == STAGE_BATCHES)
        add_batch(self, is_too_far ? 0 : rank, progress);
    else
        return rank - self->found->len < LONGEST_JUMP_OUTWARDS && add_outwards(self, progress);
    return TRUE;
}

static OwRankOutcome
find(OwMeasureOrder *self, guint64 rank, OwRankedLayout *found, OwProgress *progress)
{
    while (rank >= self->found->len) {
        if (self->stage == STAGE_END || (rank >= self->count && self->count < G_MAXUINT64))
            return OW_RANK_PAST_THE_END;
        if (self->stage == STAGE_COUNTS)
            return ow_reversal_ranks_find(self->counts, rank, found, progress);
        if (rank > self->found->len)
            ow_progress_report(progress, self->found->len / (double)rank);
        if (ow_progress_is_cancelled(progress) || !work_towards(self, rank, progress))
            return OW_RANK_OUT_OF_REACH;
    }
    *found = *ranked_at(self->found, rank);
    ow_layout_ref(found->layout);
    return OW_RANK_FOUND;
}

OwRankOutcome
ow_measure_order_find(OwMeasureOrder *self, guint64 rank, OwRankedLayout *found,
                      OwProgress *progress)
{
    g_return_val_if_fail(self && found, OW_RANK_OUT_OF_REACH);

    /* Waiting for one's turn can be cancelled too. */
    while (!g_mutex_trylock(&self->lock)) {
        if (ow_progress_is_cancelled(progress))
            return OW_RANK_OUT_OF_REACH;
        g_usleep(MICROSECONDS_TO_WAIT);
    }

    OwRankOutcome outcome = find(self, rank, found, progress);

    g_mutex_unlock(&self->lock);
    return outcome;
}

gboolean
ow_measure_order_locate(OwMeasureOrder *self, const OwLayout *layout, guint64 *rank)
{
    g_return_val_if_fail(self && layout && rank, FALSE);

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);

    if (self->counts)
        return ow_reversal_ranks_locate(self->counts, layout, rank);
    for (*rank = 0; *rank < self->found->len; ++*rank)
        if (ow_layout_equal(ranked_at(self->found, *rank)->layout, layout))
            return TRUE;
    return FALSE;
}

OwLayout *
ow_measure_order_dup_leader(OwMeasureOrder *self)
{
    g_return_val_if_fail(self, NULL);

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->ranking_lock);

    return self->ranking ? ow_ranking_dup_leader(self->ranking) : NULL;
}
