#include "report/report.h"

#include "measure/routes.h"
#include "measure/sums.h"
#include "measure/trips.h"

/* The part of the progress bar that goes to measuring. Proofs get the rest. */
#define MEASURING_SHARE 0.3

/* A copy whose only chosen layout is @layout. */
static OwNetwork *
choose_alone(const OwNetwork *network, const OwLayout *layout)
{
    OwNetwork *copy = ow_network_copy(network);

    copy->properties.n_chosen = 0;
    ow_network_add_chosen(copy, _("Proposal"), layout);
    return copy;
}

/* Costs that nobody stated only count reversals, and would be taken for money. */
static gboolean
states_costs(const OwNetwork *network)
{
    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        double forward = ow_cost_of_direction(road, OW_FORWARD);
        double backward = ow_cost_of_direction(road, OW_BACKWARD);

        if (forward * backward != 0 || (forward + backward != 0 && forward + backward != 1))
            return TRUE;
    }
    return FALSE;
}

static void
leave_out(OwComparison *comparison, OwMeasure measure)
{
    guint n_kept = 0;

    for (guint i = 0; i < comparison->n_measures; i++)
        if (comparison->measures[i] != measure)
            comparison->measures[n_kept++] = comparison->measures[i];
    comparison->n_measures = n_kept;
    comparison->today.values[measure] = NAN;
}

static OwRoute
trace(const OwScorer *scorer, const OwLayout *layout, OwDetour trip, gboolean is_today)
{
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));
    OwRoute route = {.start = trip.from, .end = trip.to, .is_today = is_today};

    route.length = ow_scorer_find_route(scorer, layout, trip.from, trip.to, roads);
    ow_route_follow(&route, scorer->network, roads);
    return route;
}

static guint
count_cut_off(const OwNetwork *before, const OwNetwork *after)
{
    g_autofree guint8 *was_place = ow_network_find_places(before);
    g_autofree guint8 *is_place = ow_network_find_places(after);
    guint n = 0;

    for (guint v = 0; v < before->n_nodes; v++)
        n += was_place[v] && !is_place[v];
    return n;
}

static void
add_proposal(OwReport *report, const OwProblem *problem, OwProgress *progress)
{
    const OwLayout *today = report->comparison->town_layout;
    const OwScorer *scorer = report->comparison->scorer;
    guint index = report->n_proposals++;
    OwProposal *proposal = &report->proposals[index];
    const OwCheckedChosen *chosen = &proposal->chosen;

    proposal->chosen = ow_check_chosen(problem, index, progress);
    ow_comparison_add(report->comparison, chosen->name, chosen->network, chosen->layout, progress);
    proposal->score = ow_comparison_get(report->comparison, index)->score;
    proposal->n_cut_off = count_cut_off(report->comparison->town->network, chosen->network);
    if (report->shortcuts)
        proposal->shortcuts = ow_scorer_find_shortcuts(scorer, chosen->layout, progress);
    if (!ow_report_has_detours(report))
        return;

    OwDetour worst = ow_scorer_find_worst_detour(scorer, chosen->layout, today, progress);
    if (worst.extra > 0) {
        proposal->detour = trace(scorer, chosen->layout, worst, FALSE);
        proposal->direct = trace(scorer, today, worst, TRUE);
    }
}

/* Whether it is one of several layouts that the network allows as it stands. */
static gboolean
is_layout(const OwReport *report, const OwProposal *proposal)
{
    const OwNetwork *network = ow_report_get_network(report);

    return proposal->chosen.is_feasible && !proposal->chosen.unmet &&
           proposal->chosen.network == network && ow_network_count_open(network) > 0;
}

static gboolean
removes_shortcuts(const OwReport *report, const OwProposal *proposal)
{
    return proposal->chosen.is_feasible && !proposal->chosen.unmet && proposal->n_cut_off == 0 &&
           ow_measure_applies(OW_MEASURE_LOCAL_TRIP, ow_report_get_network(report)) &&
           proposal->score.values[OW_MEASURE_SHORTCUTS] <
               report->comparison->today.values[OW_MEASURE_SHORTCUTS];
}

/* To reverse nothing, or to leave a town's radius as it is, is no merit worth a proof. */
static gboolean
is_idle(const OwReport *report, const OwProposal *proposal, OwMeasure measure)
{
    return (ow_measure_get_row(measure)->road_cost || report->comparison->shows_changes) &&
           ow_meets_bound(report->comparison->today.values[measure],
                          proposal->score.values[measure]);
}

/* Searches that share some time, so that what one leaves goes to those after it. */
typedef struct {
    OwProgress time;
    guint n_searches, n_begun;
    OwProgress *progress;
} Schedule;

/* The seconds for the next search. */
static double
begin_search(Schedule *schedule)
{
    double left = ow_progress_get_seconds_left(&schedule->time);

    ow_progress_report(schedule->progress, MEASURING_SHARE + (1 - MEASURING_SHARE) *
                                                                 schedule->n_begun /
                                                                 schedule->n_searches);
    return left / (schedule->n_searches - schedule->n_begun++);
}

static void
prove(OwReport *report, const OwProblem *problem, Schedule schedule, OwProgress *quiet)
{
    OwProposal *end = report->proposals + report->n_proposals;
    gboolean has_layouts = FALSE;

    for (const OwProposal *proposal = report->proposals; proposal < end; proposal++) {
        schedule.n_searches += removes_shortcuts(report, proposal);
        has_layouts |= is_layout(report, proposal);
    }
    schedule.n_searches += has_layouts;
    for (OwProposal *proposal = report->proposals; proposal < end; proposal++)
        if (removes_shortcuts(report, proposal) && !ow_progress_is_cancelled(quiet))
            proposal->standing = ow_judge_plan(
                ow_report_get_network(report), report->comparison->scorer->area,
                proposal->chosen.n_changes, &proposal->score, begin_search(&schedule), quiet);
    if (!has_layouts)
        return;

    /* An equilibrium for each layout is beyond the time that a proof has. */
    OwScore wanted = report->comparison->today;
    for (OwMeasure m = 0; m < OW_N_MEASURES; m++)
        if (ow_measure_get_row(m)->is_of_traffic)
            wanted.values[m] = NAN;

    OwScore bounds = ow_find_bounds(problem, &wanted, begin_search(&schedule), quiet);

    for (OwProposal *proposal = report->proposals; proposal < end; proposal++) {
        gboolean is_bound = is_layout(report, proposal);

        for (OwMeasure m = 0; is_bound && m < OW_N_MEASURES; m++)
            proposal->is_best_by[m] = ow_meets_bound(proposal->score.values[m], bounds.values[m]) &&
                                      !is_idle(report, proposal, m);
    }
}

static OwReport *
report_new(const OwNetwork *network, const OwLayout *layout, const char *title, double seconds,
           gboolean assumes_today, const OwFlowCache *shared, OwProgress *progress)
{
    g_return_val_if_fail(network && title && (layout || network->properties.n_chosen > 0), NULL);

    /* Each step would start the bar afresh. */
    OwProgress quiet = ow_progress_unwatched(progress);
    g_autoptr(OwNetwork) proposing =
        layout ? choose_alone(network, layout) : ow_network_ref(network);
    g_autoptr(OwProblem) problem = ow_problem_new(proposing, &quiet);
    guint n = proposing->properties.n_chosen;

    if (!problem)
        return NULL;

    g_autoptr(OwGeometry) geometry = ow_geometry_new(proposing);
    g_autoptr(OwReport) report = g_new0(OwReport, 1);

    report->comparison = assumes_today ? ow_comparison_new_as_drawn(geometry, title, shared, &quiet)
                                       : ow_comparison_new(geometry, title, shared, &quiet);
    report->proposals = g_new0(OwProposal, n);
    if (!states_costs(proposing))
        leave_out(report->comparison, OW_MEASURE_COST);
    if (ow_measure_applies(OW_MEASURE_SHORTCUTS, proposing))
        report->shortcuts = ow_scorer_find_shortcuts(report->comparison->scorer,
                                                     report->comparison->town_layout, &quiet);
    for (guint i = 0; i < n && ow_progress_report(progress, MEASURING_SHARE * (i + 1) / (n + 1));
         i++)
        add_proposal(report, problem, &quiet);
    prove(report, problem,
          (Schedule){.time = ow_progress_within(NULL, seconds), .progress = progress}, &quiet);
    return ow_progress_report(progress, 1) ? g_steal_pointer(&report) : NULL;
}

OwReport *
ow_report_new(const OwNetwork *network, const OwLayout *layout, const char *title, double seconds,
              const OwFlowCache *shared, OwProgress *progress)
{
    return report_new(network, layout, title, seconds, TRUE, shared, progress);
}

OwReport *
ow_report_new_as_known(const OwNetwork *network, const OwLayout *layout, const char *title,
                       double seconds, const OwFlowCache *shared, OwProgress *progress)
{
    return report_new(network, layout, title, seconds, FALSE, shared, progress);
}

void
ow_report_free(OwReport *report)
{
    for (guint i = 0; i < report->n_proposals; i++) {
        OwProposal *proposal = &report->proposals[i];

        ow_checked_chosen_clear(&proposal->chosen);
        g_clear_pointer(&proposal->shortcuts, ow_shortcuts_unref);
        g_clear_pointer(&proposal->detour.arcs, g_array_unref);
        g_clear_pointer(&proposal->direct.arcs, g_array_unref);
    }
    g_free(report->proposals);
    g_clear_pointer(&report->shortcuts, ow_shortcuts_unref);
    ow_comparison_unref(report->comparison);
    g_free(report);
}

gboolean
ow_report_has_detours(const OwReport *report)
{
    return report->comparison->has_today &&
           ow_network_goal_is_strong(ow_report_get_network(report));
}

double
ow_proposal_get_extra(const OwProposal *proposal)
{
    double after = proposal->detour.length, before = proposal->direct.length;

    return before >= 100 && after - before >= 1 ? round(after) - round(before) : after - before;
}
