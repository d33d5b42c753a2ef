/* Suggestions against shortcuts, held to a trial of every small plan on the whole network. */
#include "measure/scorer.h"
#include "model/area.h"
#include "optimise/suggest.h"
#include "plans.h"
#include "solve/reduce/problem.h"
#include "support/networks.h"

#include <math.h>

enum { MOST_TRIED = 3 };

typedef struct {
    OwNetwork *network;
    OwLayout *start;
    OwScorer *scorer;
    OwSuggestOptions options;
} Case;

static void
case_clear(Case *self)
{
    g_clear_pointer(&self->scorer, ow_scorer_free);
    g_clear_pointer(&self->start, ow_layout_unref);
    g_clear_pointer(&self->network, ow_network_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Case, case_clear)

/* A grid with main roads round its first @side rows and columns. The rest is the city beyond. */
static OwNetwork *
random_town(GRand *rand, guint size, guint side)
{
    OwNetwork *network = ow_test_grid(size, size);
    guint picked = OW_NONE;

    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r];
        guint x = road->from % size, y = road->from / size;
        gboolean is_level = road->to == road->from + 1;
        guint across = is_level ? y : x, along = is_level ? x : y;
        double chance = g_rand_double(rand);

        road->is_main = (across == 0 || across == side - 1) && along < side - 1 && chance > 0.03;
        road->length = g_rand_int_range(rand, 0, 12) * (road->is_main ? 25 : 10);
        road->kind = chance < 0.08  ? OW_ROAD_CLOSED
                     : chance < 0.3 ? OW_ROAD_ONE_WAY
                                    : OW_ROAD_TWO_WAY;
        road->lock = road->kind == OW_ROAD_ONE_WAY ? g_rand_boolean(rand) : OW_OPEN;
        road->is_fixed = g_rand_double(rand) < 0.1;
        if (x == 1 && y == 1)
            picked = r;
    }
    if (g_rand_boolean(rand))
        ow_test_add_rules(network, rand, 0.04, 0.08);
    ow_network_pick_area(network, &picked, 1);
    return network;
}

/* Loops, parallel roads and several small neighbourhoods. */
static OwNetwork *
random_tangle(GRand *rand)
{
    OwNetwork *network = ow_test_random_network(
        rand, (OwRecipe){.most_nodes = 7, .most_roads = 12, .locked = 1, .two_way = 0.6});

    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].is_main = g_rand_double(rand) < 0.3;
    if (g_rand_boolean(rand))
        ow_test_add_rules(network, rand, 0.1, 0.15);
    return network;
}

static void
case_init(Case *self, GRand *rand, guint size, guint side)
{
    static const double detours[] = {INFINITY, INFINITY, 0, 0.1, 0.3};
    guint kinds = g_rand_int_range(rand, 1, 5);

    do {
        case_clear(self);
        self->network = size > 0 ? random_town(rand, size, side) : random_tangle(rand);
        self->start = ow_layout_new(self->network);
    } while (!ow_network_has_main_roads(self->network) ||
             ow_network_count_open(self->network) > 0 ||
             !ow_layout_is_feasible(self->start, self->network));
    self->scorer = ow_scorer_new(self->network, TRUE);
    self->options =
        (OwSuggestOptions){.measure = OW_MEASURE_SHORTCUTS,
                           .allows_one_way = kinds != 1,
                           .allows_filters = kinds != 2,
                           .most_detour = detours[g_rand_int_range(rand, 0, G_N_ELEMENTS(detours))],
                           .seconds = 1000};
}

static double
measure(const Case *self, const OwLayout *plan, OwMeasure by)
{
    return ow_scorer_score_by(self->scorer, plan, by, NULL).values[by];
}

static gboolean
is_allowed(const Case *self, guint road, OwWay way)
{
    return self->scorer->area->neighbourhood[road] != OW_NONE &&
           !self->network->roads[road].is_fixed && self->start->way[road] != OW_CLOSED &&
           way != self->start->way[road] && way != OW_BOTH &&
           (way == OW_CLOSED ? self->options.allows_filters : self->options.allows_one_way);
}

static gboolean
is_acceptable(const Case *self, const OwLayout *plan)
{
    g_autoptr(OwNetwork) after = ow_test_carry_out(self->network, self->start, plan);

    return after && ow_layout_is_feasible(plan, after) &&
           ow_test_plan_meets_conditions(self->network, self->start, plan) &&
           (isinf(self->options.most_detour) ||
            measure(self, plan, OW_MEASURE_LOCAL_TRIP) <=
                measure(self, self->start, OW_MEASURE_LOCAL_TRIP) *
                    (1 + self->options.most_detour) * (1 + 1e-12));
}

typedef struct {
    double value, local_trip;
} Best;

static void
weigh(const Case *self, const OwLayout *plan, Best *best)
{
    double value = measure(self, plan, OW_MEASURE_SHORTCUTS);

    if (value > best->value || !is_acceptable(self, plan))
        return;

    double trip = measure(self, plan, OW_MEASURE_LOCAL_TRIP);
    best->local_trip = value < best->value ? trip : MIN(trip, best->local_trip);
    best->value = value;
}

/* Counts through the sets of changes, each change being a road and a way. */
static void
try_all(const Case *self, Best *best)
{
    g_autoptr(OwLayout) plan = ow_layout_copy(self->start);
    guint made[MOST_TRIED], size = 0, next = 0, end = OW_OPEN * plan->n_roads;

    for (guint i = 0; i <= MOST_TRIED; i++)
        best[i] = (Best){.value = INFINITY};
    weigh(self, plan, &best[0]);
    while (next < end || size > 0) {
        if (next >= end || size == self->options.most_changes) {
            next = made[--size] + 1;
            plan->way[made[size] / OW_OPEN] = self->start->way[made[size] / OW_OPEN];
        } else if (is_allowed(self, next / OW_OPEN, next % OW_OPEN)) {
            plan->way[next / OW_OPEN] = next % OW_OPEN;
            made[size++] = next;
            next = (next / OW_OPEN + 1) * OW_OPEN;
            weigh(self, plan, &best[size]);
        } else {
            next++;
        }
    }
}

/* The plans, each held to the rules and measured again. */
static GArray *
suggest(const Case *self)
{
    g_autoptr(OwPlanList) list = ow_plan_list_new(OW_MEASURE_SHORTCUTS);

    ow_suggest(self->network, self->start, &self->options, list, NULL);

    GArray *plans = ow_plan_list_dup_plans(list);
    g_assert_cmpuint(g_array_index(plans, OwScoredPlan, 0).plan->n_changes, ==, 0);
    for (guint i = 0; i < plans->len; i++) {
        const OwScoredPlan *scored = &g_array_index(plans, OwScoredPlan, i);
        guint n_changes = 0;

        for (guint r = 0; r < self->network->n_roads; r++) {
            n_changes += scored->plan->layout->way[r] != self->start->way[r];
            g_assert_true(scored->plan->layout->way[r] == self->start->way[r] ||
                          is_allowed(self, r, scored->plan->layout->way[r]));
        }
        g_assert_cmpuint(scored->plan->n_changes, ==, n_changes);
        g_assert_cmpuint(n_changes, <=, self->options.most_changes);
        g_assert_true(is_acceptable(self, scored->plan->layout));
        g_assert_cmpfloat(scored->score.values[OW_MEASURE_SHORTCUTS], ==,
                          measure(self, scored->plan->layout, OW_MEASURE_SHORTCUTS));
        g_assert_cmpfloat_with_epsilon(scored->score.values[OW_MEASURE_LOCAL_TRIP],
                                       measure(self, scored->plan->layout, OW_MEASURE_LOCAL_TRIP),
                                       1e-7);
    }
    return plans;
}

static void
compare_with_all(guint n_cases, guint size, guint side, guint most_changes, guint n_conditions)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_improved = 0;

    for (guint i = 0; i < n_cases; i++) {
        g_auto(Case) self = {0};
        Best best[MOST_TRIED + 1];
        double least = INFINITY;
        guint n = 0;

        case_init(&self, rand, size, side);
        for (guint k = 0; k < n_conditions; k++)
            ow_test_add_condition_for_plans(self.network, self.start,
                                            (i + k) % (OW_CONDITION_TRIP + 1), rand);
        self.options.most_changes = most_changes;
        try_all(&self, best);

        g_autoptr(GArray) plans = suggest(&self);
        for (guint changes = 0; changes <= most_changes; changes++) {
            if (best[changes].value >= least)
                continue;
            g_assert_cmpuint(n, <, plans->len);

            const OwScoredPlan *scored = &g_array_index(plans, OwScoredPlan, n++);
            g_assert_cmpuint(scored->plan->n_changes, ==, changes);
            g_assert_cmpfloat(scored->score.values[OW_MEASURE_SHORTCUTS], ==,
                              least = best[changes].value);
            g_assert_cmpfloat_with_epsilon(scored->score.values[OW_MEASURE_LOCAL_TRIP],
                                           best[changes].local_trip, 1e-7);
            g_assert_true(scored->is_proven);
        }
        g_assert_cmpuint(n, ==, plans->len);
        n_improved += n > 1;
    }
    g_assert_cmpuint(n_improved, >, 0);
}

static void
test_tangles(void)
{
    compare_with_all(g_test_thorough() ? 5000 : 150, 0, 0, 3, 0);
}

static void
test_neighbourhoods_in_a_city(void)
{
    compare_with_all(g_test_thorough() ? 1000 : 40, 6, 4, 2, 0);
    compare_with_all(g_test_thorough() ? 100 : 10, 5, 4, 3, 0);
}

static void
test_conditions(void)
{
    compare_with_all(g_test_thorough() ? 5000 : 100, 0, 0, 3, 2);
    compare_with_all(g_test_thorough() ? 500 : 10, 4, 4, 2, 2);
}

/* Too large to prove in the time, so most plans come from annealing. */
static void
test_large_plans_keep_the_rules(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (guint i = 0; i < 9; i++) {
        g_auto(Case) self = {0};

        case_init(&self, rand, 8, 7);
        for (OwConditionKind kind = 0; i >= 6 && kind <= OW_CONDITION_TRIP; kind++)
            ow_test_add_condition_for_plans(self.network, self.start, kind, rand);
        self.options.most_changes = 12;
        self.options.seconds = 0.15;
        g_array_unref(suggest(&self));
    }
}

static void
test_no_time_gives_the_start(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_auto(Case) self = {0};

    case_init(&self, rand, 8, 7);
    self.options.most_changes = 3;
    self.options.seconds = 0;

    g_autoptr(GArray) plans = suggest(&self);
    g_assert_cmpuint(plans->len, ==, 1);
    g_assert_true(g_array_index(plans, OwScoredPlan, 0).is_proven);
}

static void
test_a_huge_area_is_refused(void)
{
    enum { SIZE = 130 };
    g_autoptr(OwNetwork) network = ow_test_grid(SIZE, SIZE);
    g_autoptr(GError) error = NULL;

    g_assert_true(ow_suggest_check_area(network, NULL));
    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].is_main =
            network->roads[r].from % SIZE == 0 || network->roads[r].from < SIZE;
    g_assert_false(ow_suggest_check_area(network, &error));
    g_assert_error(error, OW_ERROR, OW_ERROR_LIMIT);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/suggest/tangles", test_tangles);
    g_test_add_func("/suggest/neighbourhoods-in-a-city", test_neighbourhoods_in_a_city);
    g_test_add_func("/suggest/conditions", test_conditions);
    g_test_add_func("/suggest/large-plans-keep-the-rules", test_large_plans_keep_the_rules);
    g_test_add_func("/suggest/no-time-gives-the-start", test_no_time_gives_the_start);
    g_test_add_func("/suggest/a-huge-area-is-refused", test_a_huge_area_is_refused);
    return g_test_run();
}
