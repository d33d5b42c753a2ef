#include "rank/search-front.h"

#include "base/parallel.h"
#include "optimise/best.h"
#include "optimise/wanderer.h"
#include "solve/list/layout-order-private.h"

/* Temperatures, in units of about what a step changes. Each run draws its first. */
#define HOTTEST 2.5
#define MILDEST 0.25
#define COLD 0.02

/* Runs grow with the time spent, so that points come early and good ones in the end. */
#define SHORTEST_RUN 0.02 /* in seconds */
#define RUN_SHARE 0.06
#define MOST_STEPS_A_ROAD 200.0
#define END_CHANCE 0.25
#define END_STRETCH 3.0 /* an end is the hardest to reach */

#define TIE_WEIGHT 1e-3 /* of the other measure, at an end */
#define SEED_SHARE 0.05 /* of the time, for the cheapest layout by a sum of road costs */

/* A wanderer's values are off by less than this share. */
#define SLACK 1e-7

typedef struct {
    const OwLayoutSet *set;
    const OwProblem *problem;
    const OwScorer *scorer;
    OwFront *front;
    OwMeasure measures[2];
    guint32 seed;
    OwProgress *progress;
} Team;

typedef struct {
    const OwPlotPoint *start;
    double weights[2];
    double first_temperature, seconds;
} Run;

static void
score_and_offer(const Team *team, const OwLayout *layout)
{
    OwProgress unwatched = ow_progress_unwatched(team->progress);
    OwScore score = ow_scorer_score_by(team->scorer, layout, team->measures[0], &unwatched);
    double values[2] = {score.values[team->measures[0]], score.values[team->measures[1]]};

    if (isnan(values[1]))
        values[1] = ow_scorer_score_by(team->scorer, layout, team->measures[1], &unwatched)
                        .values[team->measures[1]];
    if (!ow_progress_is_cancelled(&unwatched))
        ow_front_offer(team->front, layout, values);
}

static double
find_unit(const Team *team, guint axis, double value)
{
    return ow_guess_step_size(team->scorer->network, team->measures[axis], value);
}

static Run
plan_run(const Team *team, const GArray *front, GRand *rand)
{
    const OwPlotPoint *points = (gconstpointer)front->data;
    guint last = front->len - 1, at = g_rand_int_range(rand, 0, (gint32)front->len);
    guint reach = g_rand_int_range(rand, 1, (gint32)front->len / 4 + 2);
    const double *left = points[at - MIN(at, reach)].values;
    const double *right = points[MIN(at + reach, last)].values;
    Run run = {.start = &points[at],
               .weights = {left[1] - right[1], right[0] - left[0]},
               .first_temperature = MILDEST * pow(HOTTEST / MILDEST, g_rand_double(rand)),
               .seconds = SHORTEST_RUN + RUN_SHARE * ow_progress_get_seconds_spent(team->progress)};

    if (!isnormal(run.weights[0] * run.weights[1]) || g_rand_double(rand) < END_CHANCE) {
        guint axis = g_rand_boolean(rand);

        run.start = &points[axis == 0 ? 0 : last];
        run.weights[axis] = 1 / find_unit(team, axis, run.start->values[axis]);
        run.weights[!axis] = TIE_WEIGHT / find_unit(team, !axis, run.start->values[!axis]);
        if (!ow_measure_get_row(team->measures[axis])->road_cost)
            run.seconds *= END_STRETCH;
    }

    double unit = run.weights[0] * find_unit(team, 0, run.start->values[0]) +
                  run.weights[1] * find_unit(team, 1, run.start->values[1]);

    run.weights[0] /= unit;
    run.weights[1] /= unit;
    return run;
}

/* Gathers in @found the layouts that look as if they would join the @front, which is as it was. */
static void
anneal(const Team *team, const Run *run, const GArray *front, OwFront *found, GRand *rand)
{
    g_autoptr(OwWanderer) wanderer = ow_wanderer_new(team->problem, team->scorer, team->measures,
                                                     run->start->layout, run->start->values, rand);
    const OwLayout *layout = ow_wanderer_get_layout(wanderer);
    OwProgress unwatched = ow_progress_unwatched(team->progress);
    OwProgress timed = ow_progress_within(
        &unwatched, MIN(run->seconds, 0.8 * ow_progress_get_seconds_left(&unwatched)));
    double done = 0;

    for (guint n_steps = 1; done < 1 && !ow_progress_is_cancelled(&unwatched); n_steps++) {
        double temperature = run->first_temperature * pow(COLD / run->first_temperature, done);

        done = fmax(ow_progress_get_share_spent(&timed),
                    n_steps / MOST_STEPS_A_ROAD / layout->n_roads);
        if (!ow_wanderer_step(wanderer, run->weights, -temperature * log1p(-g_rand_double(rand)),
                              &unwatched))
            continue;
        if (!ow_sifting_allows(team->set, layout, &unwatched)) {
            ow_wanderer_undo(wanderer);
            continue;
        }
        ow_wanderer_keep(wanderer);

        OwFigurePair figures = ow_wanderer_get_figures(wanderer);
        const double *values = figures.values;

        if (!ow_plot_points_cover(front, (double[]){values[0] + SLACK * fabs(values[0]),
                                                    values[1] + SLACK * fabs(values[1])}))
            ow_front_offer(found, layout, values);
    }
}

/* Only what is left of a run's finds at its end is worth the scorer's time. */
static void
run_once(const Team *team, GRand *rand)
{
    g_autoptr(GArray) front = ow_front_dup_points(team->front);
    g_autoptr(OwFront) found = ow_front_new(team->measures[0], team->measures[1]);
    Run run = plan_run(team, front, rand);

    anneal(team, &run, front, found, rand);

    g_autoptr(GArray) finds = ow_front_dup_points(found);

    for (guint i = 0; i < finds->len; i++) {
        const OwPlotPoint *point = &g_array_index(finds, OwPlotPoint, i);

        if (ow_front_would_take(team->front, point->values))
            score_and_offer(team, point->layout);
    }
}

static void
run_chain(guint piece, gpointer data)
{
    const Team *team = data;
    g_autoptr(GRand) rand = g_rand_new_with_seed_array((guint32[]){team->seed, piece}, 2);

    while (ow_progress_report_time(team->progress))
        run_once(team, rand);
}

/* Offers what a search by one measure finds in these @seconds. */
static void
seed_end(const Team *team, OwMeasure measure, double seconds)
{
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);
    OwProgress unwatched = ow_progress_unwatched(team->progress);

    ow_find_best_in(team->set, &(OwSearchOptions){measure, seconds, team->seed, OW_DEFAULT_BUDGET},
                    ranking, &unwatched);

    g_autoptr(OwLayout) layout = ow_ranking_dup_leader(ranking);

    if (layout && ow_sifting_allows(team->set, layout, &unwatched))
        score_and_offer(team, layout);
}

static gboolean
has_points(OwFront *front)
{
    g_autoptr(GArray) points = ow_front_dup_points(front);

    return points->len > 0;
}

/* The cheapest layout is often exact, and the quickest to come by. Of the other measures there is
 * only time for a construction. */
static void
seed_front(const Team *team)
{
    double seconds = SEED_SHARE * ow_progress_get_seconds_left(team->progress);

    for (guint axis = 0; axis < 2; axis++)
        if (ow_measure_get_row(team->measures[axis])->road_cost)
            seed_end(team, team->measures[axis], MIN(seconds, OW_LEAST_SECONDS_TO_SIFT));
    for (guint axis = 0; axis < 2; axis++)
        if (!ow_measure_get_row(team->measures[axis])->road_cost)
            seed_end(team, team->measures[axis], 0);
    if (has_points(team->front))
        return;

    OwProgress unwatched = ow_progress_unwatched(team->progress);
    g_auto(OwVerdict) verdict = ow_layout_set_judge(team->set, NULL, &unwatched);

    if (verdict.layout)
        score_and_offer(team, verdict.layout);
}

void
ow_search_front(const OwLayoutSet *set, OwFront *front, guint32 seed, OwProgress *progress)
{
    g_return_if_fail(set && front && isfinite(ow_progress_get_seconds_left(progress)));

    g_autoptr(OwScorer) scorer = ow_scorer_new(ow_layout_set_get_network(set), FALSE);
    OwProgress timed = ow_progress_within(progress, INFINITY);
    Team team = {.set = set,
                 .problem = ow_layout_set_get_order(set)->problem,
                 .scorer = scorer,
                 .front = front,
                 .measures = {ow_front_get_measure(front, 0), ow_front_get_measure(front, 1)},
                 .seed = seed,
                 .progress = &timed};

    seed_front(&team);
    if (has_points(front) &&
        (team.problem->n_reductions > 1 || team.problem->first->n_variables > 0))
        ow_run_in_parallel(ow_count_threads(), run_chain, &team);
}
