#include "report/proof.h"

#include "model/plan/plan.h"
#include "optimise/best.h"
#include "optimise/suggest.h"
#include "solve/diagram/index.h"

/* Sums of lengths depend on the order of adding, by less than this share. */
#define ROUNDING 1e-11

gboolean
ow_meets_bound(double value, double bound)
{
    return isfinite(value) && value <= bound + ROUNDING * fabs(bound);
}

/* How the best plan that a search finds leaves one with this @score: @if_best, if it proves that.
 */
static OwStanding
judge_by_search(const OwNetwork *network, const OwLayout *today, const OwSuggestOptions *options,
                const OwScore *score, OwStanding if_best, OwProgress *progress)
{
    g_autoptr(OwPlanList) list = ow_plan_list_new(options->measure);

    ow_suggest(network, today, options, list, progress);

    g_autoptr(GArray) plans = ow_plan_list_dup_plans(list);
    if (plans->len == 0)
        return OW_STANDING_UNPROVEN;

    const OwScoredPlan *rival = &g_array_index(plans, OwScoredPlan, plans->len - 1);
    if (rival->score.values[options->measure] >= score->values[options->measure])
        return rival->is_proven && rival->plan->n_changes == options->most_changes
                   ? if_best
                   : OW_STANDING_UNPROVEN;
    return ow_meets_bound(rival->score.values[OW_MEASURE_LOCAL_TRIP],
                          score->values[OW_MEASURE_LOCAL_TRIP])
               ? OW_STANDING_OUTDONE
               : OW_STANDING_UNPROVEN;
}

OwStanding
ow_judge_plan(const OwNetwork *network, const OwArea *area, guint n_changes, const OwScore *score,
              double seconds, OwProgress *progress)
{
    g_return_val_if_fail(ow_measure_applies(OW_MEASURE_LOCAL_TRIP, network), OW_STANDING_UNPROVEN);

    if (score->values[OW_MEASURE_SHORTCUTS] == 0)
        return OW_STANDING_BEST;
    if (n_changes > OW_MOST_CHANGES)
        return OW_STANDING_UNPROVEN;

    g_autoptr(OwLayout) today = ow_layout_new_today(network);
    g_autoptr(OwNetwork) town = ow_network_carry_out(network, today, today);
    OwSuggestOptions options = {.measure = OW_MEASURE_SHORTCUTS,
                                .most_changes = n_changes,
                                .allows_one_way = TRUE,
                                .allows_filters = TRUE,
                                .most_detour = INFINITY,
                                .seconds = seconds / 2};

    ow_network_pick_same_area(town, area);
    if (!ow_suggest_check_area(town, NULL) || !ow_layout_is_feasible(today, town) ||
        !ow_suggest_check_start(town, today, progress, NULL))
        return OW_STANDING_UNPROVEN;

    OwStanding standing = judge_by_search(town, today, &options, score, OW_STANDING_BEST, progress);
    if (standing != OW_STANDING_UNPROVEN)
        return standing;

    g_autoptr(OwScorer) scorer = ow_scorer_new(town, FALSE);
    OwScore before = ow_scorer_score_by(scorer, today, OW_MEASURE_LOCAL_TRIP, progress);
    double growth = score->values[OW_MEASURE_LOCAL_TRIP] / before.values[OW_MEASURE_LOCAL_TRIP];

    if (!isfinite(growth) || ow_progress_is_cancelled(progress))
        return OW_STANDING_UNPROVEN;
    options.most_detour = MAX(growth - 1, 0) + ROUNDING;
    return judge_by_search(town, today, &options, score, OW_STANDING_BEST_WITHIN_TRIP, progress);
}

static double
find_bound(const OwProblem *problem, OwMeasure measure, double seconds, OwProgress *progress)
{
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);

    ow_find_best(problem, &(OwSearchOptions){measure, seconds, 0, OW_DEFAULT_BUDGET}, ranking,
                 progress);

    g_autoptr(GArray) found = ow_ranking_dup_layouts(ranking);
    return found->len > 0 ? g_array_index(found, OwRankedLayout, 0).bound : NAN;
}

static gboolean
is_wanted(const OwScore *wanted, OwMeasure measure)
{
    return !isnan(wanted->values[measure]) && !ow_score_is_sampled(wanted, measure);
}

OwScore
ow_find_bounds(const OwProblem *problem, const OwScore *wanted, double seconds,
               OwProgress *progress)
{
    OwProgress timed = ow_progress_within(progress, seconds);
    OwScore bounds = {.is_sampled = FALSE};
    guint n_left = 0;

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        n_left += is_wanted(wanted, measure);
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        double left = ow_progress_get_seconds_left(&timed);

        bounds.values[measure] = NAN;
        if (is_wanted(wanted, measure) && !ow_progress_is_cancelled(&timed))
            bounds.values[measure] = find_bound(problem, measure, left / n_left--, progress);
    }
    return bounds;
}
