#include "optimise/best.h"

#include "graph/radius.h"
#include "measure/large-trips.h"
#include "measure/round-trips.h"
#include "measure/sums.h"
#include "model/bans.h"
#include "optimise/cost/least-cost.h"
#include "optimise/least-time.h"
#include "optimise/search/anneal-by-scorer.h"
#include "optimise/search/few-layouts.h"
#include "optimise/search/idle-reversals.h"
#include "optimise/trips/anneal-trips.h"
#include "optimise/trips/branch-and-bound.h"
#include "optimise/trips/forest.h"
#include "solve/reduce/problem-private.h"

/* For guessing whether every layout can be measured in the time. */
#define SECONDS_AN_ARC 2.5e-8
enum { DIFFERENT_SHARE = 10 };

/* Shares of the time: the most for a bound, for a layout to seed a proof, and for the proof. */
#define BOUND_SHARE 0.4
#define SEED_SHARE 0.1
#define PROOF_SHARE 0.85
#define LATE_BOUND_SHARE 0.15 /* for the branch and bound, where it has no hope of a proof */
#define START_SHARE 0.2       /* for the fewest reversals */
#define TODAY_SHARE 0.05      /* the same, where they only rival a construction */
#define AREA_SHARE 0.7        /* for the area's roads alone, where others are open too */
#define TIE_SHARE 0.15        /* for a better tie, once the bound is met */
#define TIDY_SHARE 0.1        /* kept for dropping idle reversals */
#define SECONDS_TO_SEED_A_VARIABLE 0.01
enum { MOST_VARIABLES_TO_PROVE = 64, MOST_TRIPS_TO_RECALL = 64 };

/* Sums of lengths depend on the order of adding, by less than this share. */
#define ROUNDING 1e-12

/* The nodes that may be searched to check one value that came from a sample. */
enum { NODES_TO_CHECK = 1 << 23 };

OwLayout *
ow_find_fewest_reversals(const OwProblem *problem, double seconds, gsize budget,
                         OwProgress *progress)
{
    g_return_val_if_fail(problem && !problem->obstacle && seconds >= 0, NULL);

    g_autoptr(OwRanking) ranking = ow_ranking_new(1);

    ow_find_least_cost(problem, &(OwSearchOptions){OW_MEASURE_REVERSALS, seconds, 0, budget},
                       ranking, progress);
    return ow_ranking_dup_leader(ranking);
}

/* The small-radius construction, bent as little as may be to keep the streets and bans. */
static OwLayout *
construct_small_radius(const OwProblem *problem, const OwScorer *scorer, OwProgress *progress)
{
    g_autoptr(OwLayout) layout = ow_layout_new(problem->network);
    g_autofree guint8 *ways = ow_routing_dup_ways(scorer->routing, layout);

    if (!ow_orient_for_radius(scorer->routing->unbanned, ways, progress))
        return NULL;
    memcpy(layout->way, ways, layout->n_roads);
    return ow_problem_find_layout_near(problem, layout, progress);
}

/* The best of the forests, of which the rule "one" has one for each terminal. NULL if cancelled. */
static OwLayout *
construct_forest(const OwProblem *problem, const OwScorer *scorer, OwMeasure measure,
                 OwProgress *progress)
{
    g_autoptr(OwLayout) best = NULL;
    double least = INFINITY;

    for (guint i = 0; i < problem->n_reductions; i++) {
        g_autoptr(OwReduction) reduction = ow_problem_dup_reduction(problem, i);
        g_autoptr(OwLayout) layout = ow_direct_along_forest(scorer, reduction->settled);
        double value = ow_scorer_score_by(scorer, layout, measure, progress).values[measure];

        if (ow_progress_is_cancelled(progress))
            return NULL;
        if (value < least) {
            least = value;
            OW_SWAP(OwLayout *, best, layout);
        }
    }
    return g_steal_pointer(&best);
}

static OwLayout *
find_start(const OwProblem *problem, const OwScorer *scorer, const OwSearchOptions *options,
           OwSearchMethod method, OwProgress *progress)
{
    if (ow_measure_get_row(options->measure)->is_of_area)
        return ow_find_fewest_reversals(problem, START_SHARE * options->seconds, options->budget,
                                        progress);
    if (method == OW_SEARCH_BY_DISTANCE_TABLE)
        return construct_small_radius(problem, scorer, progress);
    if (method == OW_SEARCH_BY_FOREST)
        return construct_forest(problem, scorer, options->measure, progress);
    return ow_problem_find_layout(problem, progress);
}

static double
guess_seconds_for_trips(const OwScorer *scorer)
{
    return SECONDS_AN_ARC * (scorer->n_places + 4.0) *
           (scorer->routing->graph->n_edges + scorer->routing->graph->n_nodes);
}

/* From one scoring that @began then and has just ended, doubled to cover listing and ranking. */
static double
guess_seconds_from_clock(gint64 began)
{
    return 2.0 * (g_get_monotonic_time() - began + 1) / G_USEC_PER_SEC;
}

/* Measures every layout, if they are few enough for the time. Returns whether it did. */
static gboolean
try_all(const OwProblem *problem, const OwSearchOptions *options, const OwScorer *scorer,
        double n_affordable, OwRanking *ranking, OwProgress *progress)
{
    guint n = 0, n_tried = 0;
    g_autoptr(OwCursor) cursor = ow_find_last_of_few(problem, n_affordable, &n, progress);

    if (!cursor)
        return FALSE;
    do {
        g_autoptr(OwLayout) layout = ow_cursor_dup_layout(cursor);
        OwScore score = ow_scorer_score_by(scorer, layout, options->measure, NULL);

        ow_ranking_offer(ranking, &(OwRankedLayout){layout, score.values[options->measure], FALSE,
                                                    score.is_sampled, NAN});
    } while (ow_progress_report(progress, (double)++n_tried / n) &&
             ow_cursor_step(cursor, OW_PREVIOUS));
    return n_tried == n;
}

/* A search that starts from one layout and measures others. */
typedef struct {
    const OwProblem *problem;
    const OwSearchOptions *options;
    const OwScorer *scorer;
    OwRanking *ranking;
    OwProgress *progress;
    gint64 deadline;
    OwRankedLayout start;
    double start_at_least;   /* what its exact value is known to be */
    double bound;            /* that no layout beats, but for rounding */
    GHashTable *local_trips; /* of the layouts that have lately tied, for the tie-break alone */
} Search;

/* The time @seconds from now, or the deadline if that is sooner. */
static gint64
time_after(const Search *self, double seconds)
{
    return MIN(g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC), self->deadline);
}

static void
raise_bound(Search *self, double bound)
{
    if (isfinite(bound)) {
        self->bound = MAX(self->bound, bound);
        ow_ranking_raise_bound(self->ranking, bound - fabs(bound) * OW_PROOF_TOLERANCE);
    }
}

/* The highest value that counts as meeting the bound. */
static double
get_goal(const Search *self)
{
    return self->bound * (1 + copysign(ROUNDING, self->bound));
}

static gboolean
samples_trips(const Search *self)
{
    return ow_measure_get_row(self->options->measure)->search == OW_SEARCH_BY_DISTANCE_TABLE &&
           self->scorer->n_starts < self->scorer->n_places;
}

static guint
count_starts_to_check(const Search *self)
{
    return MAX(NODES_TO_CHECK / self->scorer->graph->n_nodes, OW_SAMPLED_PLACES);
}

/* A sample may miss an extreme trip by far, so those are bracketed, and get the upper limit.
 * Returns the lower one, or else the value. */
static double
measure_candidate(const Search *self, OwRankedLayout *candidate, OwProgress *progress)
{
    OwMeasure measure = self->options->measure;

    if (samples_trips(self) && measure != OW_MEASURE_MEAN_TRIP) {
        OwBracket bracket = ow_bracket_extreme_trip(self->scorer, candidate->layout, measure,
                                                    count_starts_to_check(self) / 2);

        candidate->value = bracket.high;
        candidate->is_sampled = bracket.low < bracket.high;
        return bracket.low;
    }

    OwScore score = ow_scorer_score_by(self->scorer, candidate->layout, measure, progress);

    candidate->is_sampled = score.is_sampled;
    return candidate->value = score.values[measure];
}

/* Whether only a sample puts the candidate level with the start or ahead of it. */
static gboolean
is_flattered(const Search *self, const OwRankedLayout *candidate)
{
    if (!samples_trips(self) || candidate->value > self->start.value)
        return FALSE;
    if (self->options->measure != OW_MEASURE_MEAN_TRIP)
        return candidate->value > self->start_at_least;
    return ow_layout_equal(candidate->layout, self->start.layout) ||
           !ow_mean_trip_is_shorter(self->scorer, candidate->layout, self->start.layout,
                                    count_starts_to_check(self));
}

/* Annealing goes by figures that are rounded, or of a sample, and they may have pushed the start
 * out. Returns the leader's value. */
static double
correct_ranking(const Search *self)
{
    g_autoptr(GArray) candidates = ow_ranking_dup_layouts(self->ranking);
    double least = self->start.value;

    for (guint i = candidates->len; i-- > 0;) {
        OwRankedLayout *candidate = &g_array_index(candidates, OwRankedLayout, i);

        measure_candidate(self, candidate, NULL);
        if (is_flattered(self, candidate))
            g_array_remove_index(candidates, i);
        else
            least = MIN(least, candidate->value);
    }
    ow_ranking_replace(self->ranking, candidates);
    ow_ranking_offer(self->ranking, &self->start);
    return least;
}

/* A real town is often better as it stands than any construction. @start owns the start's layout.
 */
static void
start_from_today(Search *self, OwLayout **start)
{
    g_autoptr(OwLayout) layout = ow_find_fewest_reversals(
        self->problem, TODAY_SHARE * self->options->seconds, self->options->budget, self->progress);
    OwRankedLayout today = {.layout = layout};

    if (!layout)
        return;

    double at_least = measure_candidate(self, &today, self->progress);

    if (today.value > self->start.value || is_flattered(self, &today))
        return;
    self->start = today;
    self->start_at_least = at_least;
    OW_SWAP(OwLayout *, *start, layout);
}

/* The row's own bound. A sample of trips gives none for their mean, but can only miss extremes. */
static double
find_bound(const Search *self)
{
    OwMeasure measure = self->options->measure;
    const OwMeasureRow *row = ow_measure_get_row(measure);
    double bound = INFINITY;

    if (!row->lower_bound || (samples_trips(self) && measure == OW_MEASURE_MEAN_TRIP))
        return -INFINITY;
    for (guint i = 0; i < self->problem->n_reductions; i++) {
        g_autoptr(OwReduction) reduction = ow_problem_dup_reduction(self->problem, i);

        bound = fmin(bound,
                     row->lower_bound(self->scorer, reduction->settled, measure, self->progress));
    }
    return bound;
}

/* Returns the leader's value. */
static double
anneal_trips(const Search *self, gint64 until)
{
    ow_anneal_trips(&(OwTripAnnealing){self->scorer, self->problem->first, self->start.layout,
                                       self->start.value, self->options->measure, get_goal(self),
                                       until, self->options->seed},
                    self->ranking, self->progress);
    return correct_ranking(self);
}

/* The branch and bound knows nothing of bans and gates. */
static gboolean
may_branch(const Search *self)
{
    return self->scorer->n_places <= OW_MOST_PLACES_TO_PROVE &&
           !ow_routing_has_rules(self->scorer->routing);
}

static gboolean
may_prove(const Search *self)
{
    return self->problem->first->n_variables <= MOST_VARIABLES_TO_PROVE && may_branch(self);
}

/* Returns whether the leader, whose value is @incumbent, or a better one is proven best. */
static gboolean
branch(Search *self, double incumbent, gint64 until)
{
    double bound;

    if (incumbent <= get_goal(self) ||
        ow_branch_and_bound(&(OwBranchAndBound){self->scorer, self->problem->first,
                                                self->options->measure, incumbent, until},
                            self->ranking, &bound, self->progress))
        return TRUE;
    raise_bound(self, bound);
    return FALSE;
}

/* Bounds, then tries for a proof if there is hope of one, and anneals for the time that is left.
 * Returns whether the leader is proven best. */
static gboolean
shorten_trips(Search *self)
{
    const OwReduction *reduction = self->problem->first;
    OwMeasure measure = self->options->measure;
    double seconds = self->options->seconds;

    raise_bound(self,
                ow_bound_by_round_trips(self->scorer, reduction->settled, measure,
                                        time_after(self, seconds * BOUND_SHARE), self->progress));
    if (may_prove(self)) {
        double seconds_to_seed =
            MIN(seconds * SEED_SHARE, reduction->n_variables * SECONDS_TO_SEED_A_VARIABLE);
        double incumbent = anneal_trips(self, time_after(self, seconds_to_seed));

        if (branch(self, incumbent, time_after(self, seconds * PROOF_SHARE)))
            return TRUE;
    } else if (may_branch(self)) {
        /* The bound rises fastest against a good layout, so it comes last. */
        gint64 until = self->deadline - (gint64)(seconds * LATE_BOUND_SHARE * G_USEC_PER_SEC);
        double incumbent = anneal_trips(self, until);

        return !ow_progress_is_cancelled(self->progress) && branch(self, incumbent, self->deadline);
    }
    if (!ow_progress_is_cancelled(self->progress))
        anneal_trips(self, self->deadline);
    return FALSE;
}

/* Anneals from the leader, which must be a layout of @problem. */
static void
anneal_leader(const Search *self, const OwProblem *problem, double goal, gint64 until)
{
    g_autoptr(OwLayout) leader = ow_ranking_dup_leader(self->ranking);

    ow_anneal_by_scorer(&(OwScorerAnnealing){self->scorer, problem, leader, self->options->measure,
                                             goal, until, self->options->seed},
                        self->ranking, self->progress);
}

/* The problem in which only the area's roads may differ from the start. NULL if no others can
 * anyway, if those cannot either, or if cancelled. */
static OwProblem *
narrow_to_area(const Search *self)
{
    g_autoptr(OwLayout) kept = ow_layout_copy(self->start.layout);
    guint n_inside = 0, n_outside = 0;

    for (guint r = 0; r < kept->n_roads; r++) {
        if (self->problem->first->literal[r] == OW_NONE)
            continue;
        if (self->scorer->area->neighbourhood[r] == OW_NONE) {
            n_outside++;
        } else {
            n_inside++;
            kept->way[r] = OW_OPEN;
        }
    }
    return n_inside > 0 && n_outside > 0
               ? ow_problem_new_keeping(self->problem->network, kept, self->progress)
               : NULL;
}

/* Roads elsewhere seldom matter to the area, and in a city they would take nearly every move. */
static void
calm_area(const Search *self)
{
    g_autoptr(OwProblem) narrowed = narrow_to_area(self);
    const OwProblem *stages[] = {narrowed, self->problem};
    double seconds = self->options->seconds;

    for (guint i = !narrowed; i < G_N_ELEMENTS(stages); i++) {
        anneal_leader(self, stages[i], get_goal(self),
                      i == 0 ? time_after(self, seconds * AREA_SHARE) : self->deadline);
        if (ow_ranking_get_threshold(self->ranking) <= get_goal(self)) {
            anneal_leader(self, stages[i], -INFINITY, time_after(self, seconds * TIE_SHARE));
            return;
        }
    }
}

static double
recall_local_trip(const Search *self, const OwLayout *layout)
{
    double *trip = g_hash_table_lookup(self->local_trips, layout);

    if (!trip) {
        OwScore score =
            ow_scorer_score_by(self->scorer, layout, OW_MEASURE_LOCAL_TRIP, self->progress);

        if (g_hash_table_size(self->local_trips) == MOST_TRIPS_TO_RECALL)
            g_hash_table_remove_all(self->local_trips);
        trip = g_memdup2(&score.values[OW_MEASURE_LOCAL_TRIP], sizeof *trip);
        g_hash_table_insert(self->local_trips, ow_layout_ref(layout), trip);
    }
    return *trip;
}

/* Local trips cost more than shortcuts, so they are compared only while there is time. */
static gboolean
wins_tie(const OwLayout *a, const OwLayout *b, gconstpointer data)
{
    const Search *self = data;
    const OwNetwork *network = self->problem->network;
    const OwMeasure trip = OW_MEASURE_LOCAL_TRIP;
    double n_more = ow_layout_add_up(a, network, ow_reversals_of_direction) -
                    ow_layout_add_up(b, network, ow_reversals_of_direction);

    if (n_more != 0 || self->options->measure == trip || !ow_measure_applies(trip, network) ||
        g_get_monotonic_time() >= self->deadline)
        return n_more < 0;
    return recall_local_trip(self, a) < recall_local_trip(self, b);
}

/* A ranked layout that is losing its idle reversals. */
typedef struct {
    const Search *search;
    double most; /* that its value may become */
    OwRankedLayout *candidate;
} Tidying;

/* If so, the candidate takes on the figures of @layout, which is about to replace its own. */
static gboolean
is_no_worse(const OwLayout *layout, gpointer data)
{
    Tidying *tidying = data;
    const Search *self = tidying->search;
    OwProgress unwatched = ow_progress_unwatched(self->progress);
    OwRankedLayout tried = {.layout = (OwLayout *)layout};

    measure_candidate(self, &tried, &unwatched);
    if (tried.value > tidying->most || is_flattered(self, &tried) ||
        ow_progress_is_cancelled(&unwatched))
        return FALSE;
    tidying->most = MIN(tidying->most, tried.value * (1 + ROUNDING));
    tidying->candidate->value = tried.value;
    tidying->candidate->is_sampled = tried.is_sampled;
    return TRUE;
}

/* The leader may take half the time that is left, and so on down. Layouts that differed only by
 * idle reversals end up as one. */
static void
drop_idle_reversals(const Search *self, gint64 deadline)
{
    g_autoptr(GArray) candidates = ow_ranking_dup_layouts(self->ranking);

    for (guint i = 0; i < candidates->len; i++) {
        OwRankedLayout *candidate = &g_array_index(candidates, OwRankedLayout, i);
        g_autoptr(OwLayout) before = candidate->layout;
        Tidying tidying = {self, candidate->value * (1 + ROUNDING), candidate};
        gint64 now = g_get_monotonic_time();
        gint64 until = i + 1 < candidates->len ? now + (deadline - now) / 2 : deadline;

        candidate->layout = ow_drop_idle_reversals(
            &(OwReversalTrial){self->problem->network, self->scorer->routing, self->problem->first,
                               is_no_worse, &tidying, until},
            before, self->progress);
    }
    ow_ranking_refill(self->ranking, candidates);
}

/* Tries all layouts if there is time, or else searches. Returns whether that proved the leader
 * best. @seconds_each is a guess at the time for measuring one. */
static gboolean
improve_on_start(Search *self, OwSearchMethod method, double seconds_each)
{
    const OwSearchOptions *options = self->options;
    gboolean has_trip_table = method == OW_SEARCH_BY_DISTANCE_TABLE;
    double seconds_to_try = options->seconds * (has_trip_table && may_prove(self) ? SEED_SHARE : 1);

    if (!samples_trips(self) &&
        try_all(self->problem, options, self->scorer, seconds_to_try / seconds_each, self->ranking,
                self->progress))
        return TRUE;
    if (has_trip_table)
        return shorten_trips(self);
    if (ow_measure_get_row(options->measure)->is_of_area)
        calm_area(self);
    else
        anneal_leader(self, self->problem, get_goal(self), self->deadline);
    if (samples_trips(self))
        correct_ranking(self);
    return FALSE;
}

static void
find_by_trial(const OwProblem *problem, const OwSearchOptions *options, OwSearchMethod method,
              OwRanking *ranking, OwProgress *progress)
{
    const OwReduction *first = problem->first;
    const OwMeasureRow *row = ow_measure_get_row(options->measure);
    gboolean tidies = row->is_of_area || row->search == OW_SEARCH_BY_DISTANCE_TABLE;
    gboolean is_proven = problem->n_reductions == 1 && first->n_variables == 0;
    gint64 deadline = g_get_monotonic_time() + (gint64)(options->seconds * G_USEC_PER_SEC);
    g_autoptr(OwScorer) scorer = ow_scorer_new(problem->network, FALSE);
    g_autoptr(OwLayout) start = find_start(problem, scorer, options, method, progress);
    g_autoptr(GHashTable) local_trips =
        g_hash_table_new_full(NULL, NULL, (GDestroyNotify)ow_layout_unref, g_free);
    Search self = {.problem = problem,
                   .options = options,
                   .scorer = scorer,
                   .ranking = ranking,
                   .progress = progress,
                   .deadline = deadline,
                   .start = {.layout = start},
                   .bound = -INFINITY,
                   .local_trips = local_trips};

    if (!start)
        return;

    gint64 before_scoring = g_get_monotonic_time();
    self.start_at_least = measure_candidate(&self, &self.start, progress);

    double seconds_each = method == OW_SEARCH_BY_DISTANCE_TABLE
                              ? guess_seconds_for_trips(scorer)
                              : guess_seconds_from_clock(before_scoring);

    if (method == OW_SEARCH_BY_DISTANCE_TABLE && options->seconds > 0 && !is_proven &&
        ow_network_knows_today(problem->network))
        start_from_today(&self, &start);

    double bound = find_bound(&self);

    if (ow_progress_is_cancelled(progress))
        return;
    ow_ranking_set_tie_break(ranking, row->is_of_area ? wins_tie : NULL, &self);
    ow_ranking_offer(ranking, &self.start);
    raise_bound(&self, bound);
    if (!is_proven && options->seconds > 0) {
        /* A drawing has no today worth searching less for, and makes do with any time left over. */
        if (tidies && (row->is_of_area || ow_network_knows_today(problem->network)))
            self.deadline -= (gint64)(TIDY_SHARE * options->seconds * G_USEC_PER_SEC);
        if (self.start.value > get_goal(&self) || ow_ranking_get_size(ranking) > 1)
            is_proven = improve_on_start(&self, method, seconds_each);
        if (tidies)
            drop_idle_reversals(&self, deadline);
    }
    ow_ranking_set_tie_break(ranking, NULL, NULL);

    g_autoptr(GArray) candidates = ow_ranking_dup_layouts(ranking);
    OwRankedLayout *best = &g_array_index(candidates, OwRankedLayout, 0);
    best->is_proven = is_proven || (!best->is_sampled && best->value <= get_goal(&self));
    ow_ranking_replace(ranking, candidates);
}

void
ow_find_best_with(const OwProblem *problem, const OwSearchOptions *options, OwSearchMethod method,
                  OwRanking *ranking, OwProgress *progress)
{
    g_return_if_fail(problem && !problem->obstacle && ranking);
    g_return_if_fail(options && options->seconds >= 0);
    g_return_if_fail(ow_measure_applies(options->measure, problem->network));

    const OwMeasureRow *row = ow_measure_get_row(options->measure);
    guint n_open = ow_network_count_open(problem->network), n_directed = 0;

    g_return_if_fail(method == row->search || method == OW_SEARCH_BY_SCORER);

    for (guint r = 0; r < problem->network->n_roads; r++)
        n_directed += ow_network_directs(problem->network, r);
    ow_ranking_set_distance(ranking, n_open / DIFFERENT_SHARE + (n_open > 4), n_open,
                            row->mirrors_alike && n_open == n_directed &&
                                !ow_network_has_bans(problem->network));
    if (method == OW_SEARCH_BY_ROAD_COST)
        ow_find_least_cost(problem, options, ranking, progress);
    else if (method == OW_SEARCH_BY_TRAFFIC &&
             problem->network->properties.goal.kind != OW_GOAL_ACYCLIC)
        ow_find_least_time(problem, options, ranking, progress);
    else
        find_by_trial(problem, options, method, ranking, progress);
}

void
ow_find_best(const OwProblem *problem, const OwSearchOptions *options, OwRanking *ranking,
             OwProgress *progress)
{
    g_return_if_fail(options && options->measure < OW_N_MEASURES);

    ow_find_best_with(problem, options, ow_measure_get_row(options->measure)->search, ranking,
                      progress);
}
