/* Proves a front by a walk that cuts every subtree whose bounds some point already matches. The
 * search gives it points to cut with, and takes over where the layouts are too many. */
#include "rank/front.h"

#include "base/parallel.h"
#include "rank/front-of-sums.h"
#include "rank/search-front.h"
#include "sift/walk/walk.h"
#include "solve/diagram/folds.h"

/* The most that cuts can be hoped to save, as a factor. */
#define BEST_SAVING 300
/* In seconds; a search needs a deadline, and the caller may have none. */
#define LONGEST_SEARCH 1e6

/* A worker's own copy of the front, so that the walk takes no lock. */
typedef struct {
    GArray *points;
    guint revision;
} Copy;

typedef struct {
    const OwLayoutSet *set;
    OwFront *front;
    Copy *copies;
    OwProgress unwatched;
} Proof;

static gboolean
is_promising(const OwWaypoint *point, gpointer data)
{
    Proof *proof = data;
    Copy *copy = &proof->copies[point->worker];
    guint revision = ow_front_get_revision(proof->front);

    if (!copy->points || copy->revision != revision) {
        g_clear_pointer(&copy->points, g_array_unref);
        *copy = (Copy){ow_front_dup_points(proof->front), revision};
    }
    return !ow_plot_points_cover(copy->points, point->figures);
}

static gboolean
visit(const OwWaypoint *point, gpointer data)
{
    Proof *proof = data;

    if (!is_promising(point, proof))
        return TRUE;

    gboolean is_in_set = ow_layout_set_is_numbered(proof->set) ||
                         ow_layout_set_has(proof->set, point->layout, &proof->unwatched);
    if (ow_progress_is_cancelled(&proof->unwatched))
        return FALSE;
    if (is_in_set)
        ow_front_offer(proof->front, point->layout, point->figures);
    return TRUE;
}

/* Returns whether it went through all the @diagrams. */
static gboolean
prove(const OwLayoutSet *set, OwFront *front, OwWalk walk, const GPtrArray *diagrams,
      OwProgress *progress)
{
    guint n_workers = ow_count_threads();
    g_autofree Copy *copies = g_new0(Copy, n_workers);
    Proof proof = {set, front, copies, ow_progress_unwatched(progress)};
    gboolean is_done = TRUE;

    walk.is_promising = is_promising;
    walk.visit = visit;
    walk.data = &proof;
    for (guint i = 0; is_done && i < diagrams->len; i++)
        is_done = ow_walk_run(&walk, diagrams->pdata[i], progress);
    for (guint i = 0; i < n_workers; i++)
        g_clear_pointer(&copies[i].points, g_array_unref);
    return is_done;
}

/* How long the @walk would take if it cut nothing. */
static double
guess_seconds(const OwWalk *walk, const GPtrArray *diagrams)
{
    double n_layouts = 0;

    for (guint i = 0; i < diagrams->len; i++) {
        const OwLayoutDiagram *diagram = diagrams->pdata[i];
        mpz_t view;
        mpz_srcptr count = ow_diagram_count(diagram->diagram, view);

        n_layouts += mpz_sizeinbase(count, 2) > 100 ? 1e30 : mpz_get_d(count);
    }
    return n_layouts / ow_walk_guess_rate(walk) / ow_count_threads();
}

static gboolean
is_sampled(const OwScorer *scorer, OwMeasure measure)
{
    return scorer->n_starts < scorer->n_places && ow_measure_get_row(measure)->may_be_sampled;
}

/* Returns whether the front is complete. Even among far too many layouts the bounds may settle it,
 * as when one measure is the same for all, so the walk always gets a little time. */
static gboolean
try_proof(const OwLayoutSet *set, OwFront *front, guint32 seed, OwProgress *progress)
{
    OwProgress preparing = ow_progress_share(progress, 0.5);
    g_autoptr(GPtrArray) diagrams = ow_layout_set_dup_diagrams(set, &preparing);

    if (!diagrams)
        return FALSE;
    if (ow_find_front_of_sums(set, diagrams, front, &preparing)) {
        ow_front_mark_proven(front);
        return TRUE;
    }

    g_autoptr(OwScorer) scorer = ow_scorer_new(ow_layout_set_get_network(set), FALSE);
    OwMeasure measures[] = {ow_front_get_measure(front, 0), ow_front_get_measure(front, 1)};
    OwWalk walk = {.scorer = scorer, .measures = measures, .n_measures = 2};
    double needed = guess_seconds(&walk, diagrams), left = ow_progress_get_seconds_left(progress);
    gboolean is_in_reach = needed < BEST_SAVING * left;

    if (needed > MIN(1, left / 4)) {
        OwProgress seeding = ow_progress_within(progress, fmin(fmin(needed / 100, left / 5), 1));

        ow_search_front(set, front, seed, &seeding);
    }

    OwProgress proving = ow_progress_share(progress, is_in_reach ? 1 : 0.05);
    if (!prove(set, front, walk, diagrams, &proving))
        return FALSE;
    if (!is_sampled(scorer, measures[0]) && !is_sampled(scorer, measures[1]))
        ow_front_mark_proven(front);
    return TRUE;
}

/* For when the time was up before any layout was measured. Only a search for one that meets the
 * conditions could take long, so only that keeps to the deadline. */
static void
offer_first(const OwLayoutSet *set, OwFront *front, OwProgress *progress)
{
    const OwNetwork *network = ow_layout_set_get_network(set);
    OwProgress unhurried = {.cancellable = progress ? progress->cancellable : NULL};
    gboolean may_take_long = ow_network_has_conditions(network) && !ow_layout_set_is_numbered(set);
    g_autoptr(OwLayout) first =
        ow_layout_set_step(set, NULL, OW_NEXT, may_take_long ? progress : &unhurried);

    if (!first)
        return;

    g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
    double values[2];

    for (guint axis = 0; axis < 2; axis++) {
        OwMeasure measure = ow_front_get_measure(front, axis);

        values[axis] = ow_scorer_score_by(scorer, first, measure, &unhurried).values[measure];
    }
    if (!ow_progress_is_cancelled(&unhurried))
        ow_front_offer(front, first, values);
}

void
ow_find_front(const OwLayoutSet *set, OwFront *front, guint32 seed, OwProgress *progress)
{
    g_return_if_fail(set && front);

    if (try_proof(set, front, seed, progress))
        return;

    OwProgress searching = ow_progress_within(progress, LONGEST_SEARCH);
    ow_search_front(set, front, seed + 1, &searching);
    if (ow_front_get_revision(front) == 0)
        offer_first(set, front, progress);
}
