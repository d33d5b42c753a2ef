#include "optimise/search/scored-search.h"

#include "measure/large-trips.h"
#include "optimise/search/anneal-by-scorer.h"
#include "optimise/search/idle-reversals.h"
#include "optimise/search/walk-proof.h"
#include "solve/reduce/problem-private.h"

/* Sums of lengths depend on the order of adding, by less than this share. */
#define ROUNDING 1e-12

/* Under conditions, shares of the time for a walk and for a layout to seed it. */
#define WALK_SHARE 0.5
#define SEED_SHARE 0.1
#define SECONDS_TO_SEED_A_VARIABLE 0.005
enum { MOST_VARIABLES_TO_WALK = 64 };

/* With more layouts than this to check one by one, a walk is quicker than trying them all. */
enum { MOST_TO_CHECK = 2000 };

/* The nodes that may be searched to check one value that came from a sample. */
enum { NODES_TO_CHECK = 1 << 23 };

void
ow_scored_search_raise_bound(OwScoredSearch *self, double bound)
{
    if (isfinite(bound)) {
        self->bound = MAX(self->bound, bound);
        ow_ranking_raise_bound(self->search.ranking, bound - fabs(bound) * OW_PROOF_TOLERANCE);
    }
}

double
ow_scored_search_get_goal(const OwScoredSearch *self)
{
    return self->bound * (1 + copysign(ROUNDING, self->bound));
}

static gboolean
samples_trips(const OwScoredSearch *self)
{
    return ow_measure_get_row(self->search.options->measure)->search ==
               OW_SEARCH_BY_DISTANCE_TABLE &&
           self->scorer->n_starts < self->scorer->n_places;
}

static guint
count_starts_to_check(const OwScoredSearch *self)
{
    return MAX(NODES_TO_CHECK / self->scorer->graph->n_nodes, OW_SAMPLED_PLACES);
}

/* A sample may miss an extreme trip by far, so those are bracketed, and get the upper limit.
 * Returns the lower one, or else the value. */
static double
measure_layout(const OwScoredSearch *self, OwRankedLayout *ranked, OwProgress *progress)
{
    OwMeasure measure = self->search.options->measure;

    if (samples_trips(self) && measure != OW_MEASURE_MEAN_TRIP) {
        OwBracket bracket = ow_bracket_extreme_trip(self->scorer, ranked->layout, measure,
                                                    count_starts_to_check(self) / 2);

        ranked->value = bracket.high;
        ranked->is_sampled = bracket.low < bracket.high;
        return bracket.low;
    }

    OwScore score = ow_scorer_score_by(self->scorer, ranked->layout, measure, progress);

    ranked->is_sampled = score.is_sampled;
    return ranked->value = score.values[measure];
}

/* Whether only a sample puts the layout level with the start or ahead of it. */
static gboolean
is_flattered(const OwScoredSearch *self, const OwRankedLayout *ranked)
{
    if (!samples_trips(self) || ranked->value > self->start.value)
        return FALSE;
    if (self->search.options->measure != OW_MEASURE_MEAN_TRIP)
        return ranked->value > self->start_at_least;
    return ow_layout_equal(ranked->layout, self->start.layout) ||
           !ow_mean_trip_is_shorter(self->scorer, ranked->layout, self->start.layout,
                                    count_starts_to_check(self));
}

double
ow_scored_search_correct_ranking(const OwScoredSearch *self)
{
    g_autoptr(GArray) layouts = ow_ranking_dup_layouts(self->search.ranking);
    double least = self->start.value;

    for (guint i = layouts->len; i-- > 0;) {
        OwRankedLayout *ranked = &g_array_index(layouts, OwRankedLayout, i);

        measure_layout(self, ranked, NULL);
        if (is_flattered(self, ranked))
            g_array_remove_index(layouts, i);
        else
            least = MIN(least, ranked->value);
    }
    ow_ranking_replace(self->search.ranking, layouts);
    ow_ranking_offer(self->search.ranking, &self->start);
    return least;
}

void
ow_scored_search_offer_start(OwScoredSearch *self, OwLayout *layout)
{
    OwProgress timed = ow_progress_within(self->search.progress, INFINITY);
    OwRankedLayout offered = {.layout = layout};
    double at_least = measure_layout(self, &offered, &timed);

    /* Listing and ranking a layout take about as long again as measuring it. */
    if (!self->start.layout)
        self->search.n_affordable =
            self->search.options->seconds / (2 * ow_progress_get_seconds_spent(&timed));
    else if (offered.value > self->start.value || is_flattered(self, &offered))
        return;
    self->start = offered;
    self->start_at_least = at_least;
}

/* The row's own bound. A sample of trips gives none for their mean, but can only miss extremes. */
static double
find_bound(const OwScoredSearch *self)
{
    OwMeasure measure = self->search.options->measure;
    const OwMeasureRow *row = ow_measure_get_row(measure);
    double bound = INFINITY;

    if (!row->lower_bound || (samples_trips(self) && measure == OW_MEASURE_MEAN_TRIP))
        return -INFINITY;
    for (guint i = 0; i < self->search.problem->n_reductions; i++) {
        g_autoptr(OwReduction) reduction = ow_problem_dup_reduction(self->search.problem, i);

        bound = fmin(bound, row->lower_bound(self->scorer, reduction->settled, measure,
                                             self->search.progress));
    }
    return bound;
}

/* How long the conditions take to check is not known, so under them the clock is watched. */
static gboolean
try_all(OwSearch *search, OwTour *tour)
{
    const OwScoredSearch *self = (OwScoredSearch *)search;
    OwMeasure measure = search->options->measure;
    OwProgress *progress = search->set ? &search->timed : search->progress;

    while (tour->n_taken < tour->n_layouts) {
        g_autoptr(OwLayout) layout = ow_tour_take(tour);
        OwScore score = ow_scorer_score_by(self->scorer, layout, measure, NULL);

        if (!search->set || (score.values[measure] <= ow_ranking_get_threshold(search->ranking) &&
                             ow_sifting_allows(search->set, layout, progress)))
            ow_ranking_offer(search->ranking, &(OwRankedLayout){layout, score.values[measure],
                                                                FALSE, score.is_sampled, NAN});
        if (!ow_progress_report(progress, (double)tour->n_taken / tour->n_layouts))
            return FALSE;
    }
    return TRUE;
}

void
ow_scored_search_anneal(OwScoredSearch *self, const OwProblem *problem, double goal, double seconds)
{
    const OwSearchOptions *options = self->search.options;
    g_autoptr(OwLayout) leader = ow_ranking_dup_leader(self->search.ranking);
    OwProgress timed = ow_progress_within(&self->search.timed, seconds);

    ow_anneal_by_scorer(&(OwScorerAnnealing){self->scorer, problem, leader, options->measure, goal,
                                             options->seed, self->search.set},
                        self->search.ranking, &timed);
}

static gboolean
anneal(OwSearch *search)
{
    OwScoredSearch *self = (OwScoredSearch *)search;

    ow_scored_search_anneal(self, search->problem, ow_scored_search_get_goal(self), INFINITY);
    if (samples_trips(self))
        ow_scored_search_correct_ranking(self);
    return FALSE;
}

/* Conditions may leave few enough layouts to measure, and limits cut the tree of the others. */
static gboolean
walk_or_improve(OwSearch *search)
{
    OwScoredSearch *self = (OwScoredSearch *)search;
    double seconds = search->options->seconds, goal = ow_scored_search_get_goal(self);
    guint n_variables = search->problem->first->n_variables;

    if (ow_prove_by_walk(search, self->scorer, FALSE, WALK_SHARE * seconds))
        return TRUE;
    if (!self->has_own_proof && n_variables <= MOST_VARIABLES_TO_WALK) {
        ow_scored_search_anneal(
            self, search->problem, goal,
            MIN(SEED_SHARE * seconds, SECONDS_TO_SEED_A_VARIABLE * n_variables));
        if (ow_ranking_get_threshold(search->ranking) > goal &&
            ow_prove_by_walk(search, self->scorer, TRUE, WALK_SHARE * seconds))
            return TRUE;
    }
    return self->improve(search);
}

/* A ranked layout that is losing its idle reversals. */
typedef struct {
    const OwScoredSearch *search;
    double most; /* that its value may become */
    OwRankedLayout *ranked;
} Tidying;

/* If so, the ranked layout takes on the figures of @layout, which is about to replace its own. */
static gboolean
is_no_worse(const OwLayout *layout, gpointer data)
{
    Tidying *tidying = data;
    const OwScoredSearch *self = tidying->search;
    OwProgress unwatched = ow_progress_unwatched(self->search.progress);
    OwRankedLayout tried = {.layout = (OwLayout *)layout};

    measure_layout(self, &tried, &unwatched);
    if (tried.value > tidying->most || is_flattered(self, &tried) ||
        ow_progress_is_cancelled(&unwatched) ||
        !ow_sifting_allows(self->search.set, layout, &unwatched))
        return FALSE;
    tidying->most = MIN(tidying->most, tried.value * (1 + ROUNDING));
    tidying->ranked->value = tried.value;
    tidying->ranked->is_sampled = tried.is_sampled;
    return TRUE;
}

static void
tidy(OwSearch *search, OwRankedLayout *ranked, OwProgress *timed)
{
    const OwScoredSearch *self = (OwScoredSearch *)search;
    g_autoptr(OwLayout) before = ranked->layout;
    Tidying tidying = {self, ranked->value * (1 + ROUNDING), ranked};

    ranked->layout =
        ow_drop_idle_reversals(&(OwReversalTrial){search->problem->network, self->scorer->routing,
                                                  search->problem->first, is_no_worse, &tidying},
                               before, timed);
}

/* Layouts that differed only by idle reversals end up as one. */
static void
finish(OwSearch *search, GArray *tidied, gboolean is_proven)
{
    ow_ranking_refill(search->ranking, tidied);
    ow_ranking_set_tie_break(search->ranking, NULL, NULL);

    g_autoptr(GArray) layouts = ow_ranking_dup_layouts(search->ranking);
    OwRankedLayout *best = &g_array_index(layouts, OwRankedLayout, 0);

    best->is_proven =
        is_proven ||
        (!best->is_sampled && best->value <= ow_scored_search_get_goal((OwScoredSearch *)search));
    ow_ranking_replace(search->ranking, layouts);
}

void
ow_scored_search_run(OwScoredSearch *self, gboolean (*improve)(OwSearch *search))
{
    OwSearch *search = &self->search;
    const OwMeasureRow *row = ow_measure_get_row(search->options->measure);
    gboolean is_of_trips = row->search == OW_SEARCH_BY_DISTANCE_TABLE;
    OwSearchSteps steps = {try_all, improve ? improve : anneal,
                           row->is_of_area || is_of_trips ? tidy : NULL, finish};
    double bound = find_bound(self);

    if (ow_progress_is_cancelled(search->progress))
        return;
    ow_ranking_offer(search->ranking, &self->start);
    ow_scored_search_raise_bound(self, bound);
    self->improve = steps.improve;
    if (search->diagrams && self->scorer->n_starts == self->scorer->n_places) {
        steps.improve = walk_or_improve;
        if (!ow_layout_set_is_numbered(search->set))
            search->n_affordable = MIN(search->n_affordable, MOST_TO_CHECK);
    }
    if (self->start.value <= ow_scored_search_get_goal(self) &&
        ow_ranking_get_size(search->ranking) == 1)
        steps.improve = NULL;
    if (samples_trips(self))
        search->n_affordable = 0;

    /* A drawing has no today worth searching less for, and makes do with any time left over. */
    search->keeps_time_to_tidy =
        row->is_of_area || (is_of_trips && ow_network_knows_today(search->problem->network));
    ow_search_run(search, &steps);
}
