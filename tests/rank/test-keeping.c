/* Searches under conditions, held to a trial of every layout. */
#include "optimise/best.h"
#include "optimise/search/anneal-by-scorer.h"
#include "optimise/search/walk-proof.h"
#include "optimise/trips/anneal-trips.h"
#include "optimise/trips/branch-and-bound.h"
#include "rank/search-front.h"
#include "solve/reduce/problem-private.h"
#include "support/conditions.h"
#include "support/networks.h"
#include "support/oracle.h"

enum { N_KINDS = OW_CONDITION_TRIP + 1 };

typedef struct {
    OwNetwork *network;
    OwProblem *problem;
    OwScorer *scorer;
    OwLayoutSet *set;
    GPtrArray *all, *wanted; /* digits */
} Case;

static void
case_clear(Case *self)
{
    g_clear_pointer(&self->wanted, g_ptr_array_unref);
    g_clear_pointer(&self->all, g_ptr_array_unref);
    g_clear_pointer(&self->set, ow_layout_set_unref);
    g_clear_pointer(&self->scorer, ow_scorer_free);
    g_clear_pointer(&self->problem, ow_problem_unref);
    g_clear_pointer(&self->network, ow_network_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Case, case_clear)

static void
give_figures(OwNetwork *network, GRand *rand)
{
    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        road->length = 10 * g_rand_int_range(rand, 1, 20);
        road->cost[OW_FORWARD] = g_rand_int_range(rand, 0, 9);
        road->cost[OW_BACKWARD] = g_rand_int_range(rand, 0, 9);
        road->is_main = g_rand_double(rand) < 0.25;
        if (road->kind == OW_ROAD_ONE_WAY)
            road->today = g_rand_boolean(rand);
    }
}

/* Rounds go through the goals, and some have bans or traffic. */
static OwNetwork *
random_network(GRand *rand, guint round)
{
    OwRecipe recipe = OW_SMALL_RECIPE;

    recipe.streets = round % 7 == 0;

    OwNetwork *network = ow_test_random_network(rand, recipe);

    give_figures(network, rand);
    if (round % 4 == 3) {
        network->properties.goal.kind = OW_GOAL_ACYCLIC;
        network->properties.goal.rule = g_rand_int_range(rand, 0, 3);
        network->nodes[0].terminal = network->nodes[network->n_nodes / 2].terminal = TRUE;
    } else if (round % 8 == 2) {
        network->properties.goal.kind = OW_GOAL_CYCLIC;
    } else if (round % 3 == 1) {
        ow_test_add_rules(network, rand, 0.05, 0.1);
    }
    if (round % 8 == 0)
        ow_test_add_demand(network, rand);
    return network;
}

/* Each round has a condition of another kind, and every third has a second one. */
static void
case_init(Case *self, GRand *rand, guint round, gboolean is_grid)
{
    do {
        case_clear(self);
        self->network = is_grid ? ow_test_grid(3, 3) : random_network(rand, round);
        if (is_grid)
            give_figures(self->network, rand);
        self->all = ow_oracle_list(self->network);
    } while (self->all->len < 3 || ow_test_add_condition_of_kind(self->network, rand, self->all,
                                                                 round % N_KINDS) == OW_NONE);
    if (round % 3 == 0)
        ow_test_add_condition(self->network, rand, self->all);
    self->wanted = ow_oracle_sift(self->network, self->all);
    self->problem = ow_problem_new(self->network, NULL);
    self->scorer = ow_scorer_new(self->network, TRUE);
    self->set = ow_sift_for_search(self->problem, round % 2 ? 0 : OW_DEFAULT_BUDGET, 100, NULL);
}

static double
score(const Case *self, const OwLayout *layout, OwMeasure measure)
{
    return ow_scorer_score_by(self->scorer, layout, measure, NULL).values[measure];
}

static OwLayout *
dup_wanted(const Case *self, guint index)
{
    return ow_layout_from_digits(self->network, self->wanted->pdata[index], NULL);
}

static double
find_least(const Case *self, OwMeasure measure)
{
    double least = INFINITY;

    for (guint i = 0; i < self->wanted->len; i++) {
        g_autoptr(OwLayout) layout = dup_wanted(self, i);

        least = fmin(least, score(self, layout, measure));
    }
    return least;
}

/* An equilibrium has an error, and a distance table rounds. */
static gboolean
is_close(double a, double b)
{
    return a == b || fabs(a - b) <= 1e-4 * fabs(b);
}

static void
assert_wanted(const Case *self, const OwLayout *layout)
{
    g_assert_true(ow_oracle_is_feasible(self->network, layout));
    g_assert_true(ow_oracle_meets_all(self->network, layout));
}

/* Holds all that the @ranking claims to the truth. Returns its leader's figures. */
static OwRankedLayout
check_ranking(const Case *self, OwRanking *ranking, OwMeasure measure, double least)
{
    g_autoptr(GArray) found = ow_ranking_dup_layouts(ranking);

    g_assert_cmpuint(found->len, >, 0);
    for (guint i = 0; i < found->len; i++)
        assert_wanted(self, g_array_index(found, OwRankedLayout, i).layout);

    OwRankedLayout best = g_array_index(found, OwRankedLayout, 0);

    g_assert_true(is_close(best.value, score(self, best.layout, measure)));
    g_assert_true(!(best.bound > least) || is_close(best.bound, least));
    g_assert_true(!best.is_proven || is_close(best.value, least));
    best.layout = NULL;
    return best;
}

static void
check_measure(const Case *self, OwMeasure measure, guint round)
{
    /* Without diagrams, only the plainest networks have an exact cheapest layout to start from. */
    gboolean is_plain = round % 7 > 0 && round % 4 < 3 && round % 3 != 1;
    const OwSearchOptions efforts[] = {{measure, 600, round, OW_DEFAULT_BUDGET},
                                       {measure, is_plain ? 600 : 0, round, 0},
                                       {measure, 0, round, OW_DEFAULT_BUDGET},
                                       {measure, 1e-3, round, 0}};
    double least = find_least(self, measure);

    for (guint i = 0; i < G_N_ELEMENTS(efforts); i++) {
        g_autoptr(OwRanking) ranking = ow_ranking_new(1 + round % 3);
        g_auto(OwVerdict) verdict =
            ow_find_best_and_judge(self->problem, &efforts[i], ranking, NULL);
        g_autoptr(OwLayout) leader = ow_ranking_dup_leader(ranking);

        g_assert_cmpint(verdict.kind, ==, self->wanted->len ? OW_VERDICT_MET : OW_VERDICT_CLASH);
        if (self->wanted->len == 0)
            g_assert_null(leader);
        else if (!check_ranking(self, ranking, measure, least).is_proven)
            g_assert_cmpfloat(efforts[i].seconds, <, 1);
    }
}

static void
test_best(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_tried[OW_N_MEASURES] = {0}, n_clashes = 0;

    for (guint round = 0; round < (g_test_thorough() ? 2000 : 120); round++) {
        g_auto(Case) self = {0};

        case_init(&self, rand, round, FALSE);
        n_clashes += self.wanted->len == 0;
        for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
            if (ow_measure_applies(measure, self.network)) {
                check_measure(&self, measure, round);
                n_tried[measure]++;
            }
        }
    }
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        g_assert_cmpuint(n_tried[measure], >, 0);
    g_assert_cmpuint(n_clashes, >, 0);
}

typedef enum { BRANCH_AND_BOUND, WALK, TABLE_ANNEALING, SCORER_ANNEALING, N_METHODS } Method;

/* Runs one method from a @start, with nothing to make up for it. */
static void
run_method(const Case *self, Method method, OwMeasure measure, const OwRankedLayout *start,
           OwRanking *ranking)
{
    const OwReduction *reduction = self->problem->first;
    OwProgress timed = ow_progress_within(NULL, 0.004);
    g_autoptr(OwLayoutSet) whole = ow_sift_for_search(self->problem, OW_DEFAULT_BUDGET, 100, NULL);
    g_autoptr(GPtrArray) diagrams = ow_layout_set_dup_diagrams(whole, NULL);
    OwSearch search = {.options = &(OwSearchOptions){.measure = measure},
                       .ranking = ranking,
                       .set = whole,
                       .diagrams = diagrams};
    double bound;

    if (method == BRANCH_AND_BOUND)
        g_assert_true(ow_branch_and_bound(
            &(OwBranchAndBound){self->scorer, reduction, measure, start->value, self->set}, ranking,
            &bound, NULL));
    else if (method == WALK)
        g_assert_true(ow_prove_by_walk(&search, self->scorer, TRUE, INFINITY));
    else if (method == TABLE_ANNEALING)
        ow_anneal_trips(&(OwTripAnnealing){self->scorer, reduction, start->layout, start->value,
                                           measure, -INFINITY, 1, self->set},
                        ranking, &timed);
    else
        ow_anneal_by_scorer(&(OwScorerAnnealing){self->scorer, self->problem, start->layout,
                                                 measure, -INFINITY, 1, self->set},
                            ranking, &timed);
}

static void
test_methods_alone(void)
{
    const OwMeasure measures[] = {OW_MEASURE_MEAN_TRIP, OW_MEASURE_LONGEST_TRIP, OW_MEASURE_RADIUS};
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);

    for (guint round = 0; round < (g_test_thorough() ? 600 : 40); round++) {
        g_auto(Case) self = {0};
        OwMeasure measure = measures[g_rand_int_range(rand, 0, G_N_ELEMENTS(measures))];

        case_init(&self, rand, round, TRUE);
        for (Method method = 0; self.wanted->len > 0 && method < N_METHODS; method++) {
            g_autoptr(OwRanking) ranking = ow_ranking_new(3);
            g_autoptr(OwLayout) layout = dup_wanted(&self, 0);
            OwRankedLayout start = {.layout = layout, .value = score(&self, layout, measure)};
            double least = find_least(&self, measure);

            ow_ranking_offer(ranking, &start);
            run_method(&self, method, measure, &start, ranking);

            double value = check_ranking(&self, ranking, measure, least).value;

            g_assert_true(method > WALK || is_close(value, least));
        }
    }
}

/* Too large for a trial of all, so a limit gets a price. Today's layout is within the first limit,
 * and the layout found under that is within the second. */
static void
test_limits_on_a_large_network(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    g_autoptr(OwNetwork) plain = ow_test_grid(8, 8);
    const OwMeasure measures[] = {OW_MEASURE_MEAN_TRIP, OW_MEASURE_REVERSALS};

    give_figures(plain, rand);

    g_autoptr(OwProblem) free_problem = ow_problem_new(plain, NULL);
    g_autoptr(OwScorer) scorer = ow_scorer_new(plain, TRUE);
    g_autoptr(OwLayout) nearest = ow_find_fewest_reversals(free_problem, 0, 0, NULL);
    OwScore known = ow_scorer_score(scorer, nearest, NULL);

    known.values[OW_MEASURE_REVERSALS] += 5;
    for (guint i = 0; i < 2; i++) {
        OwMeasure measure = measures[i], limited = measures[!i];
        g_autoptr(OwNetwork) network = ow_network_copy(plain);
        double limit = known.values[limited];

        ow_network_add_condition(network,
                                 &(OwCondition){.kind = OW_CONDITION_LIMIT,
                                                .measure = ow_measure_get_row(limited)->word,
                                                .limit = limit});

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        g_autoptr(OwRanking) ranking = ow_ranking_new(1);
        g_auto(OwVerdict) verdict =
            ow_find_best_and_judge(problem, &(OwSearchOptions){measure, 0.4, 1, 0}, ranking, NULL);

        /* The second limit is tight, so a busy machine may find nothing in the time. */
        g_assert_true(verdict.layout || (i == 1 && verdict.kind == OW_VERDICT_UNKNOWN));
        if (!verdict.layout)
            continue;

        g_autoptr(GArray) found = ow_ranking_dup_layouts(ranking);

        g_assert_false(g_array_index(found, OwRankedLayout, 0).bound >
                       known.values[measure] + 1e-9);
        g_assert_true(ow_layout_is_feasible(verdict.layout, network));
        known = ow_scorer_score(scorer, verdict.layout, NULL);
        g_assert_true(ow_is_within(known.values[limited], limit));
    }
}

static OwMeasure
pick_measure(const Case *self, GRand *rand, OwMeasure other)
{
    for (;;) {
        OwMeasure measure = g_rand_int_range(rand, 0, OW_N_MEASURES);

        if (measure != other && ow_measure_applies(measure, self->network))
            return measure;
    }
}

static gboolean
covers_all(const Case *self, OwFront *front)
{
    for (guint i = 0; i < self->wanted->len; i++) {
        g_autoptr(OwLayout) layout = dup_wanted(self, i);
        double values[2];

        for (guint axis = 0; axis < 2; axis++)
            values[axis] = score(self, layout, ow_front_get_measure(front, axis)) * (1 + 1e-4);
        if (ow_front_would_take(front, values))
            return FALSE;
    }
    return TRUE;
}

/* A busy machine gets more turns, but a front that is cut off by conditions stays out of reach. */
static void
test_front(void)
{
    enum { N_ROUNDS = 60, MOST_TURNS = 12 };
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    guint n_missed = 0;

    for (guint round = 0; round < N_ROUNDS; round++) {
        g_auto(Case) self = {0};

        case_init(&self, rand, round, round % 6 == 1);

        OwMeasure first = pick_measure(&self, rand, OW_N_MEASURES);
        g_autoptr(OwFront) front = ow_front_new(first, pick_measure(&self, rand, first));
        guint turn = 0;

        do {
            OwProgress timed = ow_progress_within(NULL, 0.005 * ++turn);

            ow_search_front(self.set, front, turn, &timed);
        } while (turn < MOST_TURNS && !covers_all(&self, front));
        n_missed += !covers_all(&self, front);

        g_autoptr(GArray) points = ow_front_dup_points(front);

        for (guint i = 0; i < points->len; i++) {
            const OwPlotPoint *point = &g_array_index(points, OwPlotPoint, i);

            assert_wanted(&self, point->layout);
            for (guint axis = 0; axis < 2; axis++)
                g_assert_true(
                    is_close(point->values[axis],
                             score(&self, point->layout, ow_front_get_measure(front, axis))));
        }
    }
    g_test_message("%u fronts were not found whole", n_missed);
    g_assert_cmpuint(n_missed, <, N_ROUNDS / 5);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/keeping/best", test_best);
    g_test_add_func("/keeping/methods-alone", test_methods_alone);
    g_test_add_func("/keeping/limits-on-a-large-network", test_limits_on_a_large_network);
    g_test_add_func("/keeping/front", test_front);
    return g_test_run();
}
