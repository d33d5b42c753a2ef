#include "optimise/search/area-search.h"

#include "measure/sums.h"
#include "solve/reduce/problem-private.h"

/* Shares of the time. */
#define AREA_SHARE 0.7 /* for the area's roads alone, where others are open too */
#define TIE_SHARE 0.15 /* for a better tie, once the bound is met */

enum { MOST_TRIPS_TO_RECALL = 64 };

typedef struct {
    const OwSearch *search;
    const OwScorer *scorer;
    GHashTable *local_trips; /* of the layouts that have lately tied */
} TieBreak;

/* The problem in which only the area's roads may differ from the start. NULL if no others can
 * anyway, if those cannot either, or if cancelled. */
static OwProblem *
narrow_to_area(const OwScoredSearch *self)
{
    g_autoptr(OwLayout) kept = ow_layout_copy(self->start.layout);
    guint n_inside = 0, n_outside = 0;

    for (guint r = 0; r < kept->n_roads; r++) {
        if (self->search.problem->first->literal[r] == OW_NONE)
            continue;
        if (self->scorer->area->neighbourhood[r] == OW_NONE) {
            n_outside++;
        } else {
            n_inside++;
            kept->way[r] = OW_OPEN;
        }
    }
    return n_inside > 0 && n_outside > 0
               ? ow_problem_new_keeping(self->search.problem->network, kept, self->search.progress)
               : NULL;
}

/* Roads elsewhere seldom matter to the area, and in a city they would take nearly every move. */
static gboolean
improve(OwSearch *search)
{
    OwScoredSearch *self = (OwScoredSearch *)search;
    g_autoptr(OwProblem) narrowed = narrow_to_area(self);
    const OwProblem *stages[] = {narrowed, search->problem};
    double seconds = search->options->seconds, goal = ow_scored_search_get_goal(self);

    for (guint i = !narrowed; i < G_N_ELEMENTS(stages); i++) {
        ow_scored_search_anneal(self, stages[i], goal, i == 0 ? seconds * AREA_SHARE : INFINITY);
        if (ow_ranking_get_threshold(search->ranking) <= goal) {
            ow_scored_search_anneal(self, stages[i], -INFINITY, seconds * TIE_SHARE);
            break;
        }
    }
    return FALSE;
}

static double
recall_local_trip(const TieBreak *self, const OwLayout *layout)
{
    double *trip = g_hash_table_lookup(self->local_trips, layout);

    if (!trip) {
        OwScore score =
            ow_scorer_score_by(self->scorer, layout, OW_MEASURE_LOCAL_TRIP, self->search->progress);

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
    const TieBreak *self = data;
    const OwNetwork *network = self->search->problem->network;
    const OwMeasure trip = OW_MEASURE_LOCAL_TRIP;
    double n_more = ow_layout_add_up(a, network, ow_reversals_of_direction) -
                    ow_layout_add_up(b, network, ow_reversals_of_direction);

    if (n_more != 0 || self->search->options->measure == trip ||
        !ow_measure_applies(trip, network) || ow_progress_is_cancelled(&self->search->timed))
        return n_more < 0;
    return recall_local_trip(self, a) < recall_local_trip(self, b);
}

void
ow_search_area(OwScoredSearch *self)
{
    g_autoptr(GHashTable) local_trips =
        g_hash_table_new_full(NULL, NULL, (GDestroyNotify)ow_layout_unref, g_free);
    TieBreak tie_break = {&self->search, self->scorer, local_trips};

    ow_ranking_set_tie_break(self->search.ranking, wins_tie, &tie_break);
    ow_scored_search_run(self, improve);
    ow_ranking_set_tie_break(self->search.ranking, NULL, NULL);
}
