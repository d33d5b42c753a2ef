/* The searches by total time, held to a trial of every plan and layout, each solved from nothing.
 */
#include "measure/scorer.h"
#include "measure/sums.h"
#include "optimise/best.h"
#include "optimise/congestion/congestion-descent.h"
#include "optimise/suggest.h"
#include "optimise/time/anneal-traffic.h"
#include "optimise/time/connect-inside.h"
#include "plans.h"
#include "solve/diagram/index.h"
#include "solve/reduce/problem-private.h"
#include "support/networks.h"
#include "support/oracle.h"

#include <math.h>

enum { MOST_TRIED = 3 };

#define AMPLE_SECONDS 1000

static OwTrafficTotals
solve(const OwNetwork *network, const OwLayout *layout)
{
    g_autoptr(OwFlows) flows = ow_find_flows(network, layout, OW_FINE_GAP, NULL, NULL);

    return flows->totals;
}

/* The error of the equilibrium behind @value is not known here, so this allows a little more. */
static gboolean
is_level(double value, OwTrafficTotals totals)
{
    return value == totals.total_time ||
           fabs(value - totals.total_time) <= 2 * totals.error + 1e-5 * totals.total_time;
}

static OwNetwork *
random_town(GRand *rand, OwRecipe recipe)
{
    OwNetwork *network = ow_test_random_network(rand, recipe);

    for (guint r = 0; r < network->n_roads; r++) {
        network->roads[r].is_main = g_rand_double(rand) < 0.2;
        network->roads[r].is_fixed = g_rand_double(rand) < 0.1;
    }
    if (g_rand_boolean(rand))
        ow_test_add_rules(network, rand, 0.08, 0.15);
    ow_test_add_demand(network, rand);
    return network;
}

static OwSuggestOptions
usual_options(guint most_changes)
{
    return (OwSuggestOptions){
        OW_MEASURE_TOTAL_TIME, most_changes, TRUE, TRUE, INFINITY, AMPLE_SECONDS, 0};
}

typedef struct {
    OwNetwork *network;
    OwLayout *start;
    OwSuggestOptions options;
} Case;

static void
case_clear(Case *self)
{
    g_clear_pointer(&self->start, ow_layout_unref);
    g_clear_pointer(&self->network, ow_network_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Case, case_clear)

static void
case_init(Case *self, GRand *rand, guint most_changes)
{
    static const double detours[] = {INFINITY, INFINITY, 0, 0.2};
    guint kinds = g_rand_int_range(rand, 1, 5);

    do {
        case_clear(self);
        self->network = random_town(
            rand,
            (OwRecipe){
                .most_nodes = 6, .most_roads = 9, .locked = 1, .two_way = 0.6, .closed = 0.05});
        self->start = ow_layout_new(self->network);
    } while (self->network->n_nodes < 3 || !ow_oracle_is_feasible(self->network, self->start));
    self->options = usual_options(most_changes);
    self->options.allows_one_way = kinds != 1;
    self->options.allows_filters = kinds != 2;
    self->options.most_detour = detours[g_rand_int_range(rand, 0, G_N_ELEMENTS(detours))];
}

static double
measure_local_trip(const Case *self, const OwLayout *plan)
{
    const OwMeasure trip = OW_MEASURE_LOCAL_TRIP;
    g_autoptr(OwScorer) scorer = ow_scorer_new(self->network, TRUE);

    return ow_measure_applies(trip, self->network)
               ? ow_scorer_score_by(scorer, plan, trip, NULL).values[trip]
               : 0;
}

static gboolean
is_allowed(const Case *self, guint road, OwWay way)
{
    return !self->network->roads[road].is_fixed && self->start->way[road] != OW_CLOSED &&
           way != self->start->way[road] && way != OW_BOTH &&
           (way == OW_CLOSED ? self->options.allows_filters : self->options.allows_one_way);
}

static gboolean
is_acceptable(const Case *self, const OwLayout *plan)
{
    for (guint r = 0; r < plan->n_roads; r++)
        if (plan->way[r] != self->start->way[r] && !is_allowed(self, r, plan->way[r]))
            return FALSE;

    g_autoptr(OwNetwork) after = ow_test_carry_out(self->network, self->start, plan);

    return after && ow_oracle_is_feasible(after, plan) &&
           ow_test_plan_meets_conditions(self->network, self->start, plan) &&
           (isinf(self->options.most_detour) ||
            measure_local_trip(self, plan) <= measure_local_trip(self, self->start) *
                                                  (1 + self->options.most_detour) * (1 + 1e-12));
}

/* Gives the @least total time with at most so many changes. Counts through all ways of all roads.
 */
static void
try_all_plans(const Case *self, double *least)
{
    g_autoptr(OwLayout) plan = ow_layout_copy(self->start);

    for (guint k = 0; k <= MOST_TRIED; k++)
        least[k] = INFINITY;
    for (guint code = 0; code < 1U << 2 * plan->n_roads; code++) {
        guint size = 0;

        for (guint r = 0; r < plan->n_roads; r++) {
            plan->way[r] = code >> 2 * r & 3;
            size += plan->way[r] != self->start->way[r];
        }
        if (size > self->options.most_changes || !is_acceptable(self, plan))
            continue;
        for (double time = solve(self->network, plan).total_time; size <= MOST_TRIED; size++)
            least[size] = MIN(least[size], time);
    }
}

/* The plans of the @list, each held to the rules and solved again. */
static GArray *
dup_checked_plans(const Case *self, OwPlanList *list)
{
    GArray *plans = ow_plan_list_dup_plans(list);

    g_assert_cmpuint(g_array_index(plans, OwScoredPlan, 0).plan->n_changes, ==, 0);
    for (guint i = 0; i < plans->len; i++) {
        const OwScoredPlan *scored = &g_array_index(plans, OwScoredPlan, i);
        OwTrafficTotals totals = solve(self->network, scored->plan->layout);
        guint n_changes = 0;

        for (guint r = 0; r < self->network->n_roads; r++)
            n_changes += scored->plan->layout->way[r] != self->start->way[r];
        g_assert_cmpuint(scored->plan->n_changes, ==, n_changes);
        g_assert_cmpuint(n_changes, <=, self->options.most_changes);
        g_assert_true(is_acceptable(self, scored->plan->layout));
        g_assert_true(is_level(scored->score.values[OW_MEASURE_TOTAL_TIME], totals));
        g_assert_true(i == 0 || totals.total_time <
                                    scored[-1].score.values[OW_MEASURE_TOTAL_TIME] * (1 - 1e-13));
        g_assert_cmpfloat_with_epsilon(scored->score.values[OW_MEASURE_LOCAL_TRIP],
                                       measure_local_trip(self, scored->plan->layout), 1e-7);
    }
    return plans;
}

static GArray *
suggest(const Case *self)
{
    g_autoptr(OwPlanList) list = ow_plan_list_new(OW_MEASURE_TOTAL_TIME);

    ow_suggest(self->network, self->start, &self->options, list, NULL);
    return dup_checked_plans(self, list);
}

/* The plans that descents find by themselves, with no proof to make up for them. */
static GArray *
descend(const Case *self)
{
    g_autoptr(OwPlanList) list = ow_plan_list_new(OW_MEASURE_TOTAL_TIME);
    g_autoptr(OwEquilibrium) start = ow_equilibrium_new(self->network);
    OwSuggestOptions no_changes = usual_options(0);
    g_auto(OwPlanSearch) search;

    ow_suggest(self->network, self->start, &no_changes, list, NULL);
    ow_equilibrium_solve(start, self->start, OW_FINE_GAP, NULL);
    ow_plan_search_init(&search, self->network, self->start, &self->options, list, NULL);

    g_autoptr(OwCongestionMoves) moves = ow_congestion_moves_new();
    OwCongestionSearch congestion = {&search, start, moves};
    g_autoptr(OwCongestionDescent) descent = ow_congestion_descent_new(&congestion);

    ow_congestion_descent_run(descent, INFINITY);
    return dup_checked_plans(self, list);
}

static gboolean
reaches(const GArray *plans, guint most_changes, double least)
{
    const OwScoredPlan *scored = &g_array_index(plans, OwScoredPlan, plans->len - 1);

    while (scored->plan->n_changes > most_changes)
        scored--;
    return is_level(least,
                    (OwTrafficTotals){.total_time = scored->score.values[OW_MEASURE_TOTAL_TIME],
                                      .error = scored->error});
}

static void
test_plans_against_all(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_improved = 0, n_missed = 0;

    for (guint i = 0; i < (g_test_thorough() ? 1500 : 90); i++) {
        g_auto(Case) self = {0};
        double least[MOST_TRIED + 1];

        case_init(&self, rand, i % 3 == 0 ? MOST_TRIED : 2);
        if (i % 90 >= 60)
            ow_test_add_condition_for_plans(self.network, self.start, i % (OW_CONDITION_TRIP + 1),
                                            rand);

        guint most = self.options.most_changes;
        g_autoptr(GArray) plans = suggest(&self), descended = descend(&self);

        try_all_plans(&self, least);
        for (guint size = 0; size <= most; size++)
            g_assert_true(reaches(plans, size, least[size]));
        for (guint k = 0; k < plans->len; k++)
            g_assert_true(g_array_index(plans, OwScoredPlan, k).is_proven);
        n_improved += plans->len > 1;
        n_missed += !reaches(descended, most, least[most]);
    }
    g_test_message("%u improved, of which descents missed %u", n_improved, n_missed);
    g_assert_cmpuint(n_improved, >, 15);
    g_assert_cmpuint(n_missed, <, n_improved / 4);
}

/* Each road takes a minute when empty. The @trips are words such as "ab900", between nodes. */
static void
case_init_from_text(Case *self, const char *roads, const char *trips, guint most_changes)
{
    OwNetwork *network = ow_test_network_from_text(roads);
    g_auto(GStrv) words = g_strsplit(trips, " ", -1);
    g_autofree OwZone *zones = g_new(OwZone, network->n_nodes);
    g_autofree OwTrips *table = g_new(OwTrips, g_strv_length(words));
    OwDemand demand = {.zones = zones, .trips = table, .n_zones = network->n_nodes};
    guint node_of[G_MAXUINT8 + 1] = {0};

    for (guint v = 0; v < network->n_nodes; v++) {
        zones[v].id = zones[v].node = network->nodes[v].id;
        node_of[(guint8)*zones[v].id] = v;
    }
    for (char **word = words; *word; word++)
        table[demand.n_trips++] =
            (OwTrips){node_of[(guint8)(*word)[0]], node_of[(guint8)(*word)[1]],
                      g_ascii_strtod(*word + 2, NULL)};
    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].length = 500;
    ow_network_set_demand(network, &demand);
    *self = (Case){network, ow_layout_new(network), usual_options(most_changes)};
}

static void
assert_only_gain_is(const GArray *plans, guint n_changes)
{
    g_assert_cmpuint(plans->len, ==, 2);
    g_assert_cmpuint(g_array_index(plans, OwScoredPlan, 1).plan->n_changes, ==, n_changes);
}

/* One road is jammed eastwards and the next westwards. Either alone, made one-way, worsens the
 * other.
 */
static void
test_descents_find_a_contraflow_pair(void)
{
    g_auto(Case) self = {0};

    case_init_from_text(&self, "a=b c=d a=c b=d", "ab800 ba200 dc800 cd200", 2);
    for (guint r = 2; r < 4; r++) {
        self.network->roads[r].is_fixed = self.network->roads[r].is_main = TRUE;
        self.network->roads[r].length = 1000;
    }

    g_autoptr(GArray) plans = descend(&self);
    assert_only_gain_is(plans, 2);
    g_assert_cmpuint(g_array_index(plans, OwScoredPlan, 1).plan->layout->way[0], ==, OW_FORWARD);
    g_assert_cmpuint(g_array_index(plans, OwScoredPlan, 1).plan->layout->way[1], ==, OW_BACKWARD);
}

/* No part of the ring can turn without the rest. */
static void
test_descents_turn_a_ring_round(void)
{
    g_auto(Case) self = {0};

    case_init_from_text(&self, "a>b b>c c>d d>a", "ba100", 4);

    g_autoptr(GArray) plans = descend(&self);
    assert_only_gain_is(plans, 4);
}

/* The square a, b, c, d of main roads has a neighbourhood inside, and a branch from c to e and f.
 */
static void
test_a_picked_area_keeps_to_itself(void)
{
    g_auto(Case) self = {0};
    guint picked = 0;

    case_init_from_text(&self, "a=m a=b b=c c=d d=a c=e e=f f=c e=x x=f", "ef900", 1);
    for (guint r = 1; r < 8; r++)
        self.network->roads[r].is_main = TRUE;

    g_autoptr(GArray) anywhere = suggest(&self);
    assert_only_gain_is(anywhere, 1);

    ow_network_pick_area(self.network, &picked, 1);

    g_autoptr(OwPlanSpace) space = ow_plan_space_new(self.network, self.start, &self.options);
    g_autoptr(GArray) within = suggest(&self);

    for (guint r = 0; r < self.network->n_roads; r++)
        g_assert_cmpint(space->is_changeable[r], ==, r < 5);
    g_assert_cmpuint(within->len, ==, 1);
}

static void
offer(OwPlanList *list, const OwLayout *start, guint size, double value, double local_trip)
{
    g_autoptr(GPtrArray) changes =
        g_ptr_array_new_with_free_func((GDestroyNotify)ow_plan_change_unref);

    for (guint r = 0; r < size; r++)
        g_ptr_array_add(changes,
                        ow_plan_change_new(OW_PLAN_FILTER, &(OwRoadWay){r, OW_CLOSED}, 1, NULL, 0));

    g_autoptr(OwPlan) plan = ow_plan_new(start, (gconstpointer)changes->pdata, size);
    ow_plan_list_offer(
        list, &(OwScoredPlan){plan, ow_make_plan_score(OW_MEASURE_TOTAL_TIME, value, local_trip),
                              0.1, FALSE});
}

static void
test_a_gain_within_the_error_is_none(void)
{
    g_autoptr(OwNetwork) network = ow_test_ring(3);
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    g_autoptr(OwPlanList) list = ow_plan_list_new(OW_MEASURE_TOTAL_TIME);
    const double values[] = {100, 99.9, 99, 98.9};

    for (guint size = 0; size < G_N_ELEMENTS(values); size++)
        offer(list, layout, size, values[size], 50);
    offer(list, layout, 2, 99.05, 40);

    g_autoptr(GArray) plans = ow_plan_list_dup_plans(list);
    assert_only_gain_is(plans, 2);
    g_assert_cmpfloat(g_array_index(plans, OwScoredPlan, 1).score.values[OW_MEASURE_LOCAL_TRIP], ==,
                      40);
}

static void
test_no_time_proves_nothing(void)
{
    g_auto(Case) self = {0};

    case_init_from_text(&self, "a=b b=c c=a", "ab900", 2);
    self.options.seconds = 0;

    g_autoptr(GArray) plans = suggest(&self);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(OwPlanList) list = ow_plan_list_new(OW_MEASURE_TOTAL_TIME);

    g_assert_cmpuint(plans->len, ==, 1);
    g_cancellable_cancel(cancellable);
    self.options.seconds = AMPLE_SECONDS;
    ow_suggest(self.network, self.start, &self.options, list,
               &(OwProgress){.cancellable = cancellable});
    g_assert_true(isinf(ow_plan_list_get_value(list, 1)));
}

static GArray *
find_best(const OwProblem *problem, double seconds, guint n_wanted)
{
    g_autoptr(OwRanking) ranking = ow_ranking_new(n_wanted);

    ow_find_best(problem, &(OwSearchOptions){OW_MEASURE_TOTAL_TIME, seconds, 1, OW_DEFAULT_BUDGET},
                 ranking, NULL);

    GArray *ranked = ow_ranking_dup_layouts(ranking);

    g_assert_cmpuint(ranked->len, >, 0);
    for (guint i = 0; i < ranked->len; i++) {
        const OwRankedLayout *entry = &g_array_index(ranked, OwRankedLayout, i);

        g_assert_true(ow_layout_is_feasible(entry->layout, problem->network));
        g_assert_true(is_level(entry->value, solve(problem->network, entry->layout)));
        g_assert_true(i == 0 || !entry->is_proven);
    }
    return ranked;
}

static void
test_layouts_against_all(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    guint n_ties = 0;

    for (guint n = 0; n < (g_test_thorough() ? 3000 : 120);) {
        OwRecipe recipe = OW_SMALL_RECIPE;

        recipe.most_roads = 9;
        recipe.streets = n % 3 == 0;

        g_autoptr(OwNetwork) network = random_town(rand, recipe);

        network->properties.goal.kind = n % 4 == 0 ? OW_GOAL_CYCLIC : OW_GOAL_STRONG;

        g_autoptr(GPtrArray) all = ow_oracle_list(network);
        if (all->len == 0)
            continue;

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        g_autoptr(GArray) ranked = find_best(problem, AMPLE_SECONDS, 1 + n++ % 3);
        const OwRankedLayout *best = &g_array_index(ranked, OwRankedLayout, 0);

        g_assert_true(best->is_proven);
        for (guint i = 0; i < all->len; i++) {
            g_autoptr(OwLayout) layout = ow_layout_from_digits(network, all->pdata[i], NULL);
            OwTrafficTotals totals = solve(network, layout);

            g_assert_true(best->value < totals.total_time || is_level(best->value, totals));
            if (totals.total_time <= best->value && !ow_layout_equal(layout, best->layout)) {
                g_assert_cmpfloat(
                    ow_layout_add_up(best->layout, network, ow_reversals_of_direction), <=,
                    ow_layout_add_up(layout, network, ow_reversals_of_direction));
                n_ties++;
            }
        }
    }
    g_assert_cmpuint(n_ties, >, 0);
}

static OwProblem *
random_grid_problem(GRand *rand)
{
    for (;;) {
        g_autoptr(OwNetwork) network = ow_test_grid(3, 4);

        ow_test_add_rules(network, rand, 0.03, 0);
        ow_test_add_demand(network, rand);

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        if (!ow_problem_get_obstacle(problem) && problem->first->n_variables > 0)
            return g_steal_pointer(&problem);
    }
}

static void
test_annealing_reaches_the_optimum(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);

    for (guint i = 0; i < 8; i++) {
        g_autoptr(OwProblem) problem = random_grid_problem(rand);
        const OwNetwork *network = problem->network;
        g_autoptr(GArray) proven = find_best(problem, AMPLE_SECONDS, 1);
        double least = g_array_index(proven, OwRankedLayout, 0).value;
        g_autoptr(OwLayout) start = ow_problem_find_layout(problem, NULL);
        g_autoptr(OwRouting) routing = ow_routing_new(network);
        g_autoptr(OwEquilibrium) solved = ow_equilibrium_new(network);
        g_autoptr(OwRanking) ranking = ow_ranking_new(1);
        g_auto(OwTimeRanking) times;

        ow_equilibrium_solve(solved, start, OW_FINE_GAP, NULL);
        ow_time_ranking_init(&times, ranking, network);

        /* A slow machine gets more time. */
        for (guint ms = 20; ms < 20000 && ow_ranking_get_threshold(ranking) > least * (1 + 1e-5);
             ms *= 2) {
            OwProgress timed = ow_progress_within(NULL, ms / 1e3);

            ow_anneal_traffic(
                &(OwTrafficAnnealing){routing, problem->first, start, solved, ms, NULL}, &times,
                &timed);
        }
        g_assert_true(is_level(least, ow_time_ranking_get_least(&times)));
    }
}

static void
test_many_layouts_get_no_proof(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(7, 7);

    network->properties.demand_scale = 1;

    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    for (guint ms = 0; ms <= 300; ms += 300) {
        g_autoptr(GArray) ranked = find_best(problem, ms / 1e3, 4);

        g_assert_false(g_array_index(ranked, OwRankedLayout, 0).is_proven);
        g_assert_true(isnan(g_array_index(ranked, OwRankedLayout, 0).bound));
    }
}

/* Between the gates a and c, traffic may pass b and d the same way, but then no trip comes back. */
static void
test_a_layout_is_connected_inside(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a-b b-c a-d d-c");

    network->nodes[0].is_gate = network->nodes[2].is_gate = TRUE;

    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwRouting) routing = ow_routing_new(network);
    g_autoptr(OwLayout) through = ow_layout_from_digits(network, "0000", NULL);
    g_autoptr(OwLayout) connected = ow_connect_inside(routing, problem->first, through, 1, NULL);
    g_autofree char *digits = ow_layout_to_digits(connected, network);

    g_assert_true(ow_layout_is_feasible(through, network));
    g_assert_true(g_str_equal(digits, "0011") || g_str_equal(digits, "1100"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/total-time/plans-against-all", test_plans_against_all);
    g_test_add_func("/total-time/a-contraflow-pair", test_descents_find_a_contraflow_pair);
    g_test_add_func("/total-time/a-ring-turned-round", test_descents_turn_a_ring_round);
    g_test_add_func("/total-time/a-picked-area", test_a_picked_area_keeps_to_itself);
    g_test_add_func("/total-time/a-gain-within-the-error", test_a_gain_within_the_error_is_none);
    g_test_add_func("/total-time/no-time", test_no_time_proves_nothing);
    g_test_add_func("/total-time/layouts-against-all", test_layouts_against_all);
    g_test_add_func("/total-time/annealing", test_annealing_reaches_the_optimum);
    g_test_add_func("/total-time/many-layouts", test_many_layouts_get_no_proof);
    g_test_add_func("/total-time/a-layout-connected-inside", test_a_layout_is_connected_inside);
    return g_test_run();
}
