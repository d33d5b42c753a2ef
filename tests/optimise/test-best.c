/* Optimisers, repairs and the construction, against brute force and each other. */
#include "graph/paths.h"
#include "graph/radius.h"
#include "measure/large-trips.h"
#include "measure/round-trips.h"
#include "model/edit/edit.h"
#include "optimise/best.h"
#include "optimise/cost/cheapest.h"
#include "optimise/cost/exchange.h"
#include "optimise/cost/reorient.h"
#include "optimise/repair/repair.h"
#include "optimise/search/anneal-by-scorer.h"
#include "optimise/search/random-reversals.h"
#include "optimise/trips/anneal-trips.h"
#include "optimise/trips/distance-table.h"
#include "solve/diagram/folds.h"
#include "solve/diagram/index.h"
#include "solve/reduce/problem-private.h"
#include "solve/reduce/sweep.h"
#include "support/networks.h"
#include "support/oracle.h"

/* Those of an evacuation come after these, and have tests of their own. */
enum { N_MEASURES_TESTED = OW_MEASURE_MEAN_DISTANCE };

static double
measure_slowly(const OwNetwork *network, const OwLayout *layout, OwMeasure measure)
{
    g_autofree double *far = ow_oracle_distances(network, layout);
    g_autofree guint8 *is_place = ow_network_find_places(network);
    double values[OW_N_MEASURES] = {[OW_MEASURE_RADIUS] = INFINITY};
    guint n = network->n_nodes, n_places = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        if (network->roads[r].kind == OW_ROAD_ONE_WAY && layout->way[r] <= OW_BACKWARD) {
            values[OW_MEASURE_COST] += network->roads[r].cost[layout->way[r]];
            values[OW_MEASURE_REVERSALS] += layout->way[r] == OW_BACKWARD;
        }
    }
    for (guint u = 0; u < n; u++) {
        double farthest = 0;

        for (guint v = 0; is_place[u] && v < n; v++) {
            values[OW_MEASURE_MEAN_TRIP] += is_place[v] ? far[u * n + v] : 0;
            farthest = is_place[v] ? MAX(farthest, MAX(far[u * n + v], far[v * n + u])) : farthest;
        }
        n_places += is_place[u];
        values[OW_MEASURE_LONGEST_TRIP] = MAX(values[OW_MEASURE_LONGEST_TRIP], farthest);
        values[OW_MEASURE_RADIUS] =
            MIN(values[OW_MEASURE_RADIUS], is_place[u] ? farthest : INFINITY);
    }
    values[OW_MEASURE_MEAN_TRIP] /= MAX(n_places * (n_places - 1), 1);
    return n_places == 0 && measure == OW_MEASURE_RADIUS ? 0 : values[measure];
}

static double
find_least_slowly(const OwNetwork *network, OwMeasure measure)
{
    g_autoptr(GPtrArray) all = ow_oracle_list(network);
    double least = INFINITY;

    for (guint i = 0; i < all->len; i++) {
        g_autoptr(OwLayout) layout = ow_layout_from_digits(network, all->pdata[i], NULL);
        least = fmin(least, measure_slowly(network, layout, measure));
    }
    return least;
}

static void
assert_best_is(OwRanking *ranking, const OwNetwork *network, OwMeasure measure, double least,
               gboolean is_proven)
{
    g_autoptr(GArray) layouts = ow_ranking_dup_layouts(ranking);
    const OwRankedLayout *best = &g_array_index(layouts, OwRankedLayout, 0);

    g_assert_true(ow_oracle_is_feasible(network, best->layout));
    g_assert_cmpfloat_with_epsilon(best->value, least, 1e-8);
    g_assert_cmpfloat_with_epsilon(measure_slowly(network, best->layout, measure), least, 1e-8);
    g_assert_cmpint(best->is_proven, ==, is_proven);
}

static OwProblem *
feasible_problem(GRand *rand, OwRecipe recipe, OwGoalKind goal)
{
    for (;;) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, recipe);

        network->properties.goal = (OwGoal){.kind = goal, .rule = g_rand_int_range(rand, 0, 3)};
        network->nodes[0].terminal = network->nodes[network->n_nodes / 2].terminal = TRUE;

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        if (!ow_problem_get_obstacle(problem))
            return g_steal_pointer(&problem);
    }
}

static GArray *
find_best(const OwProblem *problem, OwMeasure measure, double seconds, guint n_wanted)
{
    g_autoptr(OwRanking) ranking = ow_ranking_new(n_wanted);

    ow_find_best(problem, &(OwSearchOptions){measure, seconds, 1, OW_DEFAULT_BUDGET}, ranking,
                 NULL);
    return ow_ranking_dup_layouts(ranking);
}

static void
test_small_optima(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(7);

    for (guint trial = 0; trial < 1500; trial++) {
        OwRecipe recipe = OW_SMALL_RECIPE;
        OwMeasure measure = trial % N_MEASURES_TESTED;

        recipe.streets = trial % 2;

        g_autoptr(OwProblem) problem = feasible_problem(
            rand, recipe, ow_measure_get_row(measure)->requirement ? OW_GOAL_STRONG : trial % 3);
        const OwNetwork *network = problem->network;
        g_autoptr(GArray) layouts = find_best(problem, measure, 60, 3);
        double least = find_least_slowly(network, measure);

        g_assert_true(g_array_index(layouts, OwRankedLayout, 0).is_proven);
        g_assert_cmpfloat_with_epsilon(g_array_index(layouts, OwRankedLayout, 0).value, least,
                                       1e-9);
        for (guint i = 0; i < layouts->len; i++) {
            const OwRankedLayout *ranked = &g_array_index(layouts, OwRankedLayout, i);

            g_assert_true(ow_oracle_is_feasible(network, ranked->layout));
            g_assert_cmpfloat_with_epsilon(ranked->value,
                                           measure_slowly(network, ranked->layout, measure), 1e-9);
            g_assert_true(i == 0 || (ranked->value >= ranked[-1].value &&
                                     !ow_layout_equal(ranked->layout, ranked[-1].layout)));
        }
    }
}

/* Every goal, every rule and each of these measures, by a search that knows nothing of any of them.
 */
static void
test_search_by_scorer(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(14);
    guint n_improved = 0, n_with_several_sources = 0;

    for (guint trial = 0; trial < 900; trial++) {
        OwRecipe recipe = OW_SMALL_RECIPE;
        OwMeasure measure = trial % N_MEASURES_TESTED;

        recipe.streets = trial % 2;

        g_autoptr(OwProblem) problem = feasible_problem(
            rand, recipe, ow_measure_get_row(measure)->requirement ? OW_GOAL_STRONG : trial % 3);
        const OwNetwork *network = problem->network;
        g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
        g_autoptr(OwLayout) start = ow_problem_find_layout(problem, NULL);
        g_autoptr(OwRanking) annealed = ow_ranking_new(1), tried = ow_ranking_new(1);
        double least = find_least_slowly(network, measure);

        /* With the optimum for a bound, annealing ends as soon as it succeeds. */
        ow_ranking_offer(annealed, &(OwRankedLayout){start, measure_slowly(network, start, measure),
                                                     FALSE, FALSE, NAN});
        n_improved += ow_ranking_get_threshold(annealed) > least + 1e-9;
        n_with_several_sources += problem->n_reductions > 1;
        OwProgress timed = ow_progress_within(NULL, 20);
        ow_anneal_by_scorer(
            &(OwScorerAnnealing){scorer, problem, start, measure, least + 1e-9, trial, NULL},
            annealed, &timed);
        assert_best_is(annealed, network, measure, least, FALSE);

        ow_find_best_with(problem, &(OwSearchOptions){measure, 3600, 1, OW_DEFAULT_BUDGET},
                          OW_SEARCH_BY_SCORER, tried, NULL);
        assert_best_is(tried, network, measure, least, TRUE);
    }
    g_assert_cmpuint(n_improved, >, 100);
    g_assert_cmpuint(n_with_several_sources, >, 0);
}

/* On a grid far larger than a subcore, with too many layouts to try. */
static void
test_search_by_scorer_claims_no_proof(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(15);

    for (guint goal = 0; goal < 3; goal++) {
        g_autoptr(OwNetwork) network = ow_test_grid(7, 7);

        network->properties.goal = (OwGoal){.kind = goal};
        network->nodes[0].terminal = TRUE;
        for (guint r = 0; r < network->n_roads; r++)
            network->roads[r].cost[OW_BACKWARD] = g_rand_int_range(rand, -9, 10);

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        g_autoptr(OwLayout) start = ow_problem_find_layout(problem, NULL);
        g_autoptr(GArray) layouts = NULL;
        double start_cost = measure_slowly(network, start, OW_MEASURE_COST), cost = start_cost;

        /* A slow machine gets more time. */
        for (guint ms = 100; ms < 30000 && cost >= start_cost; ms *= 2) {
            g_autoptr(OwRanking) ranking = ow_ranking_new(4);

            ow_find_best_with(problem,
                              &(OwSearchOptions){OW_MEASURE_COST, ms / 1e3, 1, OW_DEFAULT_BUDGET},
                              OW_SEARCH_BY_SCORER, ranking, NULL);
            g_clear_pointer(&layouts, g_array_unref);
            layouts = ow_ranking_dup_layouts(ranking);
            cost = g_array_index(layouts, OwRankedLayout, 0).value;
        }
        g_assert_cmpfloat(cost, <, start_cost);
        g_assert(layouts);
        for (guint i = 0; i < layouts->len; i++) {
            const OwRankedLayout *ranked = &g_array_index(layouts, OwRankedLayout, i);

            g_assert_false(ranked->is_proven);
            g_assert_true(ow_oracle_is_feasible(network, ranked->layout));
            g_assert_cmpfloat(ranked->value, ==,
                              measure_slowly(network, ranked->layout, OW_MEASURE_COST));
        }
    }
}

static void
test_exchange_arcs(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(8);

    for (guint trial = 0; trial < 400; trial++) {
        g_autoptr(OwProblem) problem = feasible_problem(
            rand, (OwRecipe){.most_nodes = 16, .most_roads = 28, .locked = 0.2}, OW_GOAL_STRONG);
        g_autoptr(OwLayout) found = ow_problem_find_layout(problem, NULL),
                            layout = ow_layout_copy(found);
        g_autoptr(OwGraph) graph = ow_network_to_graph(problem->network);
        g_autoptr(OwExchange) exchange = ow_exchange_new(graph, found->way);
        g_autoptr(OwPathFinder) finder = ow_path_finder_new(graph);

        for (guint v = 0; v < graph->n_nodes; v++) {
            guint heads = 0, n;

            for (guint from = v; from != OW_NONE;
                 from = from == v && heads >> graph->n_nodes ? graph->n_nodes : OW_NONE)
                for (const guint *head = ow_exchange_find(exchange, from, &n); n-- > 0; head++)
                    heads |= 1U << *head;
            for (guint u = 0; u < graph->n_nodes; u++) {
                gboolean survives = TRUE;

                for (guint e = 0; e < graph->n_edges; e++) {
                    layout->way[e] = OW_CLOSED;
                    survives &= ow_path_exists(finder, layout->way, OW_USE_OPEN, u, v, NULL);
                    layout->way[e] = found->way[e];
                }
                g_assert_true(u == v || survives == (gboolean)(heads >> u & 1));
            }
        }
    }
}

/* Beyond brute force, the paper's algorithm and the diagram must agree. */
static void
test_cheapest_by_two_routes(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(9);

    for (guint trial = 0; trial < 250; trial++) {
        g_autoptr(OwProblem) problem = feasible_problem(
            rand, (OwRecipe){.most_nodes = 40, .most_roads = 56, .locked = 0.1, .two_way = 0.05},
            OW_GOAL_STRONG);
        const OwReduction *reduction = problem->first;

        for (guint p = 0; p < reduction->parts->len; p++) {
            g_autoptr(OwCore) part = ow_core_sweep(reduction->parts->pdata[p], NULL);
            g_autoptr(OwDiagram) diagram = ow_diagram_new(part, 1 << 26, NULL);
            OwFixed costs[56], difference = 0;
            guint8 ours[56], theirs[56];

            if (!diagram)
                continue;
            for (guint x = 0; x < part->n_variables; x++)
                costs[x] = trial % 2 ? (gint32)g_rand_int(rand) : g_rand_int_range(rand, -2, 3);
            ow_reorient(part, costs, ours, NULL);
            ow_diagram_find_cheapest_exactly(diagram, costs, theirs);
            for (guint x = 0; x < part->n_variables; x++)
                difference += costs[x] * (ours[x] - theirs[x]);
            g_assert_true(difference == 0);

            g_auto(OwInteger) number = ow_integer(0);
            ow_diagram_rank(diagram, ours, number.z); /* which complains unless it is a solution */
        }
    }
}

static double
find_cost_within(const OwProblem *problem, const OwPrices *prices, gboolean *is_proven)
{
    g_autoptr(OwLayout) layout = ow_find_cheapest(problem, prices, is_proven, NULL);

    g_assert_true(ow_oracle_is_feasible(problem->network, layout));
    return measure_slowly(problem->network, layout, OW_MEASURE_COST);
}

/* On the first random grid where the start leaves something to gain. */
static void
test_search_without_a_diagram(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(10);
    double least = 0, start = 0, found = 0;
    gboolean is_proven = FALSE;

    for (guint trial = 0; trial < 100 && start == least; trial++) {
        g_autoptr(OwNetwork) network = ow_test_grid(6, 6);
        double costs[60];

        ow_test_cut_into_streets(network, rand, 0.5);
        for (guint r = 0; r < network->n_roads; r++)
            costs[r] = network->roads[r].cost[OW_BACKWARD] = g_rand_int_range(rand, -9, 10);

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        if (ow_problem_get_obstacle(problem))
            continue;
        least = find_cost_within(problem, &(OwPrices){.costs = costs, .budget = OW_DEFAULT_BUDGET},
                                 &is_proven);
        g_assert_true(is_proven);
        found = start = find_cost_within(problem, &(OwPrices){.costs = costs}, &is_proven);

        /* A slow machine gets more time. */
        for (guint ms = 50; ms < 10000 && found == start && start > least; ms *= 2)
            found = find_cost_within(
                problem, &(OwPrices){.costs = costs, .seconds = ms / 1e3, .seed = 1}, &is_proven);
    }
    g_assert_false(is_proven);
    g_assert_cmpfloat(found, <, start);
    g_assert_cmpfloat(found, >=, least);
}

/* Whether there is a layout once the roads in @bits are made two-way, or else turned round. */
static gboolean
is_mended(const OwNetwork *network, guint bits, gboolean turning)
{
    g_autoptr(OwNetwork) mended = ow_network_copy(network);

    for (OwRoad *road = mended->roads; bits != 0; road++, bits >>= 1) {
        if (bits & 1 && (road->kind != OW_ROAD_ONE_WAY || (turning && road->lock == OW_OPEN)))
            return FALSE;
        if (bits & 1 && turning)
            road->lock = ow_direction_reverse(road->lock);
        else if (bits & 1)
            ow_road_set_kind(road, OW_ROAD_TWO_WAY);
    }

    g_autoptr(OwObstacle) obstacle = ow_obstacle_find(mended);
    return obstacle == NULL;
}

static void
test_repairs(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(11);

    for (guint trial = 0; trial < 600; trial++) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, (OwRecipe){.most_nodes = 8,
                                                                               .most_roads = 10,
                                                                               .locked = 0.85,
                                                                               .two_way = 0.05,
                                                                               .closed = 0.03});
        gboolean turning = trial % 2;
        guint fewest = OW_NONE, chosen = 0;

        network->properties.goal.kind = trial % 3 ? OW_GOAL_STRONG : OW_GOAL_CYCLIC;
        for (guint bits = 0; bits < 1U << network->n_roads; bits++)
            if ((guint)__builtin_popcount(bits) < fewest && is_mended(network, bits, turning))
                fewest = __builtin_popcount(bits);

        g_autoptr(GArray) roads = ow_seek_repair(
            network, turning ? OW_REPAIR_REVERSE : OW_REPAIR_WIDEN, &(OwRepairOutcome){0}, NULL);
        g_assert_cmpuint(roads ? roads->len : OW_NONE, ==, fewest);
        for (guint i = 0; roads && i < roads->len; i++)
            chosen |= 1U << g_array_index(roads, guint, i);
        g_assert_true(!roads || is_mended(network, chosen, turning));
    }
}

static void
test_radius_guarantee(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(12);

    for (guint trial = 0; trial < 400; trial++) {
        g_autoptr(OwProblem) problem = feasible_problem(
            rand,
            (OwRecipe){
                .most_nodes = 30, .most_roads = 50, .locked = 0.2, .two_way = 0.1, .closed = 0.02},
            OW_GOAL_STRONG);
        g_autoptr(OwNetwork) network = ow_network_copy(problem->network);

        /* A hub makes the radius 1 and the promise 8, which a careless orientation breaks. */
        for (guint v = 1; trial % 2 && v < network->n_nodes; v++)
            ow_network_add_road(network, NULL, 0, v, OW_ROAD_ONE_WAY);

        g_autoptr(OwObstacle) obstacle = ow_obstacle_find(network);
        g_autoptr(OwGraph) graph = ow_network_to_graph(network);
        g_autoptr(OwLayout) layout = ow_layout_new(network), mixed = ow_layout_new(network);

        for (guint r = 0; r < network->n_roads; r++) {
            network->roads[r].length = 1;
            mixed->way[r] = mixed->way[r] == OW_OPEN ? OW_BOTH : mixed->way[r];
        }
        if (obstacle)
            continue;

        double r = measure_slowly(network, mixed, OW_MEASURE_RADIUS);
        g_assert_true(ow_orient_for_radius(graph, layout->way, NULL));
        g_assert_true(ow_oracle_is_feasible(network, layout));
        g_assert_cmpfloat(measure_slowly(network, layout, OW_MEASURE_RADIUS), <=,
                          4 * r * r + 4 * r);
    }
}

static void
test_reversals_and_incremental_distances(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(13);

    for (guint trial = 0; trial < 12; trial++) {
        g_autoptr(OwNetwork) network = ow_test_grid(4, 7 + trial / 6);

        for (guint r = 0; r < network->n_roads; r++) {
            network->roads[r].length = g_rand_int_range(rand, 0, 4);
            network->roads[r].kind = r % 9 ? OW_ROAD_ONE_WAY : OW_ROAD_TWO_WAY;
        }
        network->roads[20].lock = OW_BACKWARD;
        ow_test_cut_into_streets(network, rand, trial % 2 * 0.5);

        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
        g_autoptr(OwLayout) start = ow_problem_find_layout(problem, NULL),
                            layout = ow_layout_copy(start);
        g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
        g_autoptr(OwDistanceTable) table = ow_distance_table_new(scorer, scorer->n_places, start);
        g_autoptr(OwRandomReversals) reversals =
            ow_random_reversals_new(scorer->routing, problem->first, rand);

        for (guint n_made = 0, n_roads; n_made < 60;) {
            const guint *roads =
                ow_random_reversals_propose(reversals, ow_distance_table_get_ways(table), &n_roads);
            OwMeasure measure = OW_MEASURE_MEAN_TRIP + n_made % 3;
            double energy;

            if (!roads)
                continue;
            g_assert_true(ow_distance_table_reverse(table, roads, n_roads, INFINITY));
            (n_made++ % 4 ? ow_distance_table_keep : ow_distance_table_undo)(table);
            memcpy(layout->way, ow_distance_table_get_ways(table), layout->n_roads);
            g_assert_true(ow_oracle_is_feasible(network, layout));
            g_assert_cmpfloat_with_epsilon(ow_distance_table_measure(table, measure, &energy),
                                           measure_slowly(network, layout, measure), 1e-4);
        }
    }
}

static void
test_a_search_claims_no_proof(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(7, 7);
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(GArray) constructed = find_best(problem, OW_MEASURE_MEAN_TRIP, 0, 1),
                      searched = g_array_ref(constructed);
    double start = g_array_index(constructed, OwRankedLayout, 0).value;

    /* A slow machine gets more time. */
    for (guint ms = 100; ms < 30000 && g_array_index(searched, OwRankedLayout, 0).value >= start;
         ms *= 2) {
        g_array_unref(searched);
        searched = find_best(problem, OW_MEASURE_MEAN_TRIP, ms / 1e3, 4);
    }
    g_assert_cmpfloat(g_array_index(searched, OwRankedLayout, 0).value, <, start);
    for (guint i = 0; i < searched->len; i++) {
        const OwRankedLayout *ranked = &g_array_index(searched, OwRankedLayout, i);

        g_assert_false(ranked->is_proven);
        g_assert_true(ow_oracle_is_feasible(network, ranked->layout));
        g_assert_cmpfloat_with_epsilon(
            ranked->value, measure_slowly(network, ranked->layout, OW_MEASURE_MEAN_TRIP), 1e-9);
    }
}

/* The optimum is known, and annealing ends as soon as it is there. */
static void
test_annealing_finds_the_optimum(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(5, 5);

    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].length = 1;

    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
    g_autoptr(OwLayout) start = ow_problem_find_layout(problem, NULL);
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);
    double least = 2556.0 / (25 * 24);

    OwProgress timed = ow_progress_within(NULL, 60);
    ow_anneal_trips(&(OwTripAnnealing){scorer, problem->first, start,
                                       measure_slowly(network, start, OW_MEASURE_MEAN_TRIP),
                                       OW_MEASURE_MEAN_TRIP, least, 1, NULL},
                    ranking, &timed);
    g_assert_cmpfloat_with_epsilon(ow_ranking_get_threshold(ranking), least, 1e-5);
}

/* The mean of half the shortest round trip that any orientation gives each pair of places. */
static double
bound_mean_slowly(const OwNetwork *network, const OwScorer *scorer)
{
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    guint n = network->n_nodes;
    g_autofree double *least = g_new0(double, (gsize)n *n);
    double total = 0;

    for (guint bits = 0; bits < 1U << network->n_roads; bits++) {
        for (guint r = 0; r < network->n_roads; r++)
            if (ow_network_directs(network, r))
                layout->way[r] = bits >> r & 1;

        g_autofree double *far = ow_oracle_distances(network, layout);
        for (guint i = 0; i < n * n; i++)
            least[i] = fmin(bits > 0 ? least[i] : INFINITY, far[i] + far[i % n * n + i / n]);
    }
    for (guint i = 0; i < scorer->n_places; i++)
        for (guint k = 0; k < scorer->n_places; k++)
            total += least[scorer->places[i] * n + scorer->places[k]] / 2;
    return total / MAX(scorer->n_places * (scorer->n_places - 1), 1);
}

static void
test_round_trips(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(16);

    for (guint trial = 0; trial < 600; trial++) {
        OwRecipe recipe = OW_SMALL_RECIPE;
        OwMeasure measure = OW_MEASURE_MEAN_TRIP + trial % 3;

        recipe.streets = trial % 2;

        g_autoptr(OwProblem) problem = feasible_problem(rand, recipe, OW_GOAL_STRONG);
        const OwNetwork *network = problem->network;
        const OwReduction *reduction = problem->first;
        g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
        g_autoptr(OwLayout) unlocked = ow_layout_new(network);

        g_assert_cmpfloat(ow_bound_by_round_trips(scorer, reduction->settled, measure, NULL), <=,
                          find_least_slowly(network, measure) + 1e-9);
        if (measure != OW_MEASURE_MEAN_TRIP || scorer->n_places < 2)
            continue;
        for (guint r = 0; r < network->n_roads; r++)
            if (ow_network_directs(network, r))
                unlocked->way[r] = OW_OPEN;
        g_assert_cmpfloat_with_epsilon(ow_bound_by_round_trips(scorer, unlocked, measure, NULL),
                                       bound_mean_slowly(network, scorer), 1e-9);

        OwProgress past = ow_progress_within(NULL, 0);
        g_assert_true(ow_bound_by_round_trips(scorer, unlocked, measure, &past) == -INFINITY);
    }
}

static void
test_large_trips(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(17);

    for (guint trial = 0; trial < 300; trial++) {
        g_autoptr(OwProblem) problem = feasible_problem(
            rand, (OwRecipe){.most_nodes = 20, .most_roads = 36, .two_way = 0.1}, OW_GOAL_STRONG);
        const OwNetwork *network = problem->network;
        OwMeasure measure = OW_MEASURE_LONGEST_TRIP + trial % 2;
        g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
        g_autoptr(OwLayout) layout = ow_problem_find_layout(problem, NULL),
                            two_way = ow_layout_new(network);
        double exact = measure_slowly(network, layout, measure);
        OwBracket rough = ow_bracket_extreme_trip(scorer, layout, measure, 2);
        OwBracket full = ow_bracket_extreme_trip(scorer, layout, measure, scorer->n_places);

        g_assert_true(rough.low <= exact + 1e-9 && exact <= rough.high + 1e-9);
        g_assert_cmpfloat(full.low, ==, full.high);
        g_assert_cmpfloat_with_epsilon(full.low, exact, 1e-9);
        g_assert_false(ow_mean_trip_is_shorter(scorer, layout, two_way, G_MAXUINT));
        if (ow_bound_by_two_way(scorer, two_way, OW_MEASURE_MEAN_TRIP, NULL) <
            measure_slowly(network, layout, OW_MEASURE_MEAN_TRIP) - 1e-9)
            g_assert_true(ow_mean_trip_is_shorter(scorer, two_way, layout, G_MAXUINT));
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/best/exchange-arcs", test_exchange_arcs);
    g_test_add_func("/best/small-optima", test_small_optima);
    g_test_add_func("/best/search-by-scorer", test_search_by_scorer);
    g_test_add_func("/best/search-by-scorer-no-false-proof", test_search_by_scorer_claims_no_proof);
    g_test_add_func("/best/cheapest-by-two-routes", test_cheapest_by_two_routes);
    g_test_add_func("/best/search-without-a-diagram", test_search_without_a_diagram);
    g_test_add_func("/best/repairs", test_repairs);
    g_test_add_func("/best/radius-guarantee", test_radius_guarantee);
    g_test_add_func("/best/reversals-and-distances", test_reversals_and_incremental_distances);
    g_test_add_func("/best/no-false-proof", test_a_search_claims_no_proof);
    g_test_add_func("/best/annealing-finds-the-optimum", test_annealing_finds_the_optimum);
    g_test_add_func("/best/round-trips", test_round_trips);
    g_test_add_func("/best/large-trips", test_large_trips);
    return g_test_run();
}
