/* The area, its shortcuts and its local trip against their definitions, and the search by them. */
#include "measure/local-trip.h"
#include "measure/shortcuts.h"
#include "measure/sums.h"
#include "model/bans.h"
#include "optimise/best.h"
#include "optimise/search/idle-reversals.h"
#include "solve/diagram/index.h"
#include "solve/reduce/problem-private.h"
#include "support/networks.h"
#include "support/oracle.h"

enum { MOST_ROADS = 24, MAIN_ROADS = MOST_ROADS };

static OwNetwork *
random_town(GRand *rand, guint most_roads, gboolean has_rules)
{
    OwRecipe recipe = {9,
                       most_roads,
                       .locked = 0.1,
                       .two_way = 0.35,
                       .closed = 0.04,
                       .streets = g_rand_boolean(rand)};
    OwNetwork *network = NULL;

    do {
        g_clear_pointer(&network, ow_network_unref);
        network = ow_test_random_network(rand, recipe);
        for (guint r = 0; r < network->n_roads; r++) {
            network->roads[r].is_main = g_rand_double(rand) < 0.25;
            network->roads[r].length = 100 * g_rand_int_range(rand, 0, 6);
            network->roads[r].speed = 25 * g_rand_int_range(rand, 0, 3);
        }
    } while (!ow_network_has_main_roads(network));
    g_assert_cmpuint(network->n_roads, <=, MOST_ROADS);
    if (has_rules)
        ow_test_add_rules(network, rand, 0.08, 0.2);
    return network;
}

/* A network's neighbourhoods, each known by its first road. Main roads are the part MAIN_ROADS. */
typedef struct {
    const OwNetwork *network;
    guint part[MOST_ROADS];
    gboolean is_in_area[MOST_ROADS];
} Town;

static gboolean
meets(const OwRoad *road, guint node)
{
    return road->from == node || road->to == node;
}

static gboolean
is_border(const OwNetwork *network, guint node)
{
    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
        if (road->is_main && road->kind != OW_ROAD_CLOSED && meets(road, node))
            return TRUE;
    return FALSE;
}

static gboolean
touches(const Town *town, guint part, guint node)
{
    for (guint r = 0; r < town->network->n_roads; r++)
        if (town->part[r] == part && meets(&town->network->roads[r], node))
            return TRUE;
    return FALSE;
}

static Town
area_measures(const OwNetwork *network, guint picked)
{
    const OwRoad *roads = network->roads;
    Town town = {.network = network};
    guint n = network->n_roads, n_wanted = 0;

    for (guint r = 0; r < n; r++)
        town.part[r] = roads[r].is_main ? MAIN_ROADS : r;
    for (guint i = 0; i < n * n * n; i++) {
        guint a = i % n, b = i / n % n;

        for (guint v = 0; !roads[a].is_main && v < network->n_nodes; v++)
            if (meets(&roads[a], v) && meets(&roads[b], v) && !is_border(network, v))
                town.part[a] = MIN(town.part[a], town.part[b]);
    }
    for (guint r = 0; r < n; r++) {
        gboolean is_open = roads[r].kind == OW_ROAD_ONE_WAY && roads[r].lock == OW_OPEN;

        if (!roads[r].is_main && (picked == OW_NONE ? is_open : r == picked)) {
            town.is_in_area[town.part[r]] = TRUE;
            n_wanted++;
        }
    }
    for (guint r = 0; n_wanted == 0 && r < n; r++)
        town.is_in_area[r] = town.part[r] == r;
    return town;
}

static guint
arc_start(const OwNetwork *network, guint arc)
{
    return ow_road_start(&network->roads[ow_arc_edge(arc)], ow_arc_direction(arc));
}

static gboolean
may_follow(const OwNetwork *network, guint arc, guint next)
{
    guint at = arc_start(network, next);

    for (guint i = 0; i < network->properties.n_bans; i++) {
        const OwBan *ban = &network->properties.bans[i];

        if (ban->from == network->roads[ow_arc_edge(arc)].id && ban->at == network->nodes[at].id &&
            ban->to == network->roads[ow_arc_edge(next)].id)
            return FALSE;
    }
    return arc_start(network, ow_arc_reverse(arc)) == at;
}

/* By Bellman and Ford's method, over the arcs of one part. */
static double
time_slowly(const Town *town, const OwLayout *layout, guint part, guint from, guint to)
{
    const OwNetwork *network = town->network;
    guint n = 2 * network->n_roads;
    double after[2 * MOST_ROADS], least = INFINITY;

    for (guint arc = 0; arc < G_N_ELEMENTS(after); arc++)
        after[arc] = INFINITY;
    for (gboolean has_changed = TRUE; has_changed;) {
        has_changed = FALSE;
        for (guint next = 0; next < n; next++) {
            if (town->part[ow_arc_edge(next)] != part || !ow_arc_is_usable(layout->way, next))
                continue;

            guint at = arc_start(network, next);
            double time = at == from ? 0 : INFINITY;

            for (guint arc = 0; (part == MAIN_ROADS || !is_border(network, at)) && arc < n; arc++)
                if (after[arc] < time && may_follow(network, arc, next))
                    time = after[arc];
            time += ow_network_road_time(network, ow_arc_edge(next));
            has_changed |= time < after[next];
            after[next] = MIN(after[next], time);
            if (arc_start(network, ow_arc_reverse(next)) == to)
                least = MIN(least, time);
        }
    }
    return least;
}

static OwScore
score_slowly(const Town *town, const OwLayout *layout)
{
    const OwNetwork *network = town->network;
    g_autofree double *far = ow_oracle_distances(network, layout);
    g_autofree guint8 *is_place = ow_network_find_places(network);
    guint n = network->n_nodes, n_trips = 0;
    OwScore score = {0};

    for (guint part = 0; part < network->n_roads; part++) {
        for (guint i = 0; town->is_in_area[part] && i < n * n; i++) {
            guint a = i / n, b = i % n;

            if (a == b || !is_border(network, a) || !touches(town, part, a) ||
                !touches(town, part, b))
                continue;
            if (is_border(network, b)) {
                score.values[OW_MEASURE_SHORTCUTS] +=
                    time_slowly(town, layout, part, a, b) <
                    2 * time_slowly(town, layout, MAIN_ROADS, a, b) * (1 - 1e-9);
            } else if (is_place[b]) {
                score.values[OW_MEASURE_LOCAL_TRIP] += far[a * n + b] + far[b * n + a];
                n_trips += 2;
            }
        }
    }
    score.values[OW_MEASURE_LOCAL_TRIP] /= MAX(n_trips, 1);
    score.values[OW_MEASURE_REVERSALS] =
        ow_layout_add_up(layout, network, ow_reversals_of_direction);
    return score;
}

static void
assert_close(double value, double wanted)
{
    if (value != wanted)
        g_assert_cmpfloat_with_epsilon(value, wanted, 1e-7);
}

static void
assert_route(const OwNetwork *network, const GArray *arcs, const OwShortcut *shortcut,
             double wanted)
{
    const guint *arc = (gconstpointer)arcs->data;
    double time = arcs->len > 0 ? 0 : INFINITY;

    for (guint i = 0; i < arcs->len; i++) {
        g_assert_true(i > 0 ? may_follow(network, arc[i - 1], arc[i])
                            : arc_start(network, arc[i]) == shortcut->from);
        g_assert_true(i + 1 < arcs->len ||
                      arc_start(network, ow_arc_reverse(arc[i])) == shortcut->to);
        time += ow_network_road_time(network, ow_arc_edge(arc[i]));
    }
    assert_close(time, wanted);
}

static void
assert_listed(const Town *town, const OwScorer *scorer, const OwLayout *layout, guint n_wanted)
{
    g_autoptr(OwShortcuts) found = ow_scorer_find_shortcuts(scorer, layout, NULL);
    guint by_road[MOST_ROADS] = {0};
    double most_saved = INFINITY;

    g_assert_cmpuint(found->list->len, ==, n_wanted);
    for (guint i = 0; i < n_wanted; i++) {
        const OwShortcut *shortcut = &g_array_index(found->list, OwShortcut, i);
        g_autoptr(GArray) through = g_array_new(FALSE, FALSE, sizeof(guint)),
                          round = g_array_copy(through);
        double saved = isinf(shortcut->time_round) ? 0 : 2 * shortcut->time_round - shortcut->time;
        guint used = 0;

        ow_scorer_trace_shortcut(scorer, layout, shortcut, through, round);
        assert_route(town->network, through, shortcut, shortcut->time);
        assert_route(town->network, round, shortcut, shortcut->time_round);
        assert_close(shortcut->time_round,
                     time_slowly(town, layout, MAIN_ROADS, shortcut->from, shortcut->to));
        g_assert_cmpfloat(saved, <=, most_saved);
        most_saved = saved;
        for (guint k = 0; k < through->len; k++)
            used |= 1U << ow_arc_edge(g_array_index(through, guint, k));
        for (guint r = 0; r < layout->n_roads; r++)
            by_road[r] += used >> r & 1;
    }
    g_assert_cmpmem(found->by_road, layout->n_roads * sizeof(guint), by_road,
                    layout->n_roads * sizeof(guint));
}

/* The layouts are any at all, as plans may be. */
static void
test_definitions(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_with_shortcuts = 0, n_with_trips = 0;

    for (guint trial = 0; trial < 1500; trial++) {
        g_autoptr(OwNetwork) network = random_town(rand, 18, trial % 2);
        guint road = g_rand_int_range(rand, 0, network->n_roads);
        guint picked = trial % 3 == 0 && !network->roads[road].is_main ? road : OW_NONE;
        g_autoptr(OwLayout) layout = ow_layout_new(network);
        Town town = area_measures(network, picked);

        ow_network_pick_area(network, &picked, picked != OW_NONE);
        for (guint r = 0; r < network->n_roads; r++)
            if (layout->way[r] == OW_OPEN ||
                (layout->way[r] != OW_CLOSED && g_rand_double(rand) < 0.2))
                layout->way[r] = g_rand_int_range(rand, OW_FORWARD, OW_OPEN);

        g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
        OwScore score = ow_scorer_score(scorer, layout, NULL), wanted = score_slowly(&town, layout);
        double trip = wanted.values[OW_MEASURE_LOCAL_TRIP];

        for (guint r = 0; r < network->n_roads; r++)
            g_assert_cmpint(scorer->area->neighbourhood[r] != OW_NONE, ==,
                            !network->roads[r].is_main && town.is_in_area[town.part[r]]);
        assert_close(score.values[OW_MEASURE_SHORTCUTS], wanted.values[OW_MEASURE_SHORTCUTS]);
        assert_close(score.values[OW_MEASURE_LOCAL_TRIP], trip);
        assert_listed(&town, scorer, layout, (guint)wanted.values[OW_MEASURE_SHORTCUTS]);
        n_with_shortcuts += wanted.values[OW_MEASURE_SHORTCUTS] > 0;
        n_with_trips += trip > 0 && isfinite(trip);
    }
    g_assert_cmpuint(n_with_shortcuts, >, 300);
    g_assert_cmpuint(n_with_trips, >, 200);
}

/* A square of local roads inside a ring of main ones. */
static OwNetwork *
walled_grid(guint side)
{
    OwNetwork *network = ow_test_grid(side, side);

    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        guint a = road->from, b = road->to;

        road->is_main = (a / side == b / side && a / side % (side - 1) == 0) ||
                        (a % side == b % side && a % side % (side - 1) == 0);
        road->kind = road->is_main ? OW_ROAD_TWO_WAY : OW_ROAD_ONE_WAY;
    }
    return network;
}

/* Large enough for threads. Where no way is barred, the distances can be read off the grid. */
static void
test_large_area(void)
{
    enum { SIDE = 12 };
    g_autoptr(OwNetwork) network = walled_grid(SIDE);
    g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    g_autoptr(OwShortcuts) found = ow_scorer_find_shortcuts(scorer, layout, NULL);
    OwScore score = ow_scorer_score(scorer, layout, NULL);
    double total = 0, n_trips = 0;

    for (int i = 1; i < SIDE - 1; i++)
        for (int x = 1; x < SIDE - 1; x++)
            for (int y = 1; y < SIDE - 1; y++, n_trips++)
                total += 100 * (ABS(x - i) + y);
    assert_close(score.values[OW_MEASURE_LOCAL_TRIP], total / n_trips);
    g_assert_cmpuint(found->list->len, >, 1000);
    g_assert_cmpfloat(score.values[OW_MEASURE_SHORTCUTS], ==, found->list->len);
}

static void
test_edits_that_matter(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a=b a-c c-b a-d d-b");

    network->roads[0].is_main = TRUE;
    for (guint edit = 0; edit < 4; edit++) {
        g_autoptr(OwNetwork) edited = ow_network_copy(network);

        edited->roads[1].is_main = edit == 1;
        edited->roads[1].speed = edit == 2 ? 10 : 0;
        ow_network_pick_area(edited, (guint[]){1}, edit == 3);
        g_assert_cmpint(ow_networks_measure_alike(network, edited), ==, edit == 0);
    }
}

static GArray *
find_best(const OwProblem *problem, OwMeasure measure, double seconds, guint size)
{
    g_autoptr(OwRanking) ranking = ow_ranking_new(size);

    ow_find_best(problem, &(OwSearchOptions){measure, seconds, 1, OW_DEFAULT_BUDGET}, ranking,
                 NULL);
    return ow_ranking_dup_layouts(ranking);
}

static OwProblem *
random_problem(GRand *rand, gboolean has_rules)
{
    for (;;) {
        g_autoptr(OwNetwork) network = random_town(rand, 12, has_rules);
        g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);

        if (!problem->obstacle && problem->first->n_variables > 1)
            return g_steal_pointer(&problem);
    }
}

static void
test_best(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    guint n_improved = 0;

    for (guint trial = 0; trial < 200; trial++) {
        OwMeasure measure = OW_MEASURE_SHORTCUTS + trial % 2;
        g_autoptr(OwProblem) problem = random_problem(rand, trial % 3 == 0);
        const OwNetwork *network = problem->network;
        Town town = area_measures(network, OW_NONE);
        g_autoptr(GPtrArray) all = ow_oracle_list(network);
        g_autoptr(GArray) found = find_best(problem, measure, 3600, 2),
                          started = find_best(problem, measure, 0, 1);
        const OwRankedLayout *best = &g_array_index(found, OwRankedLayout, 0),
                             *start = &g_array_index(started, OwRankedLayout, 0);
        OwScore ours = score_slowly(&town, best->layout);

        g_assert_true(best->is_proven && ow_oracle_is_feasible(network, best->layout));
        assert_close(best->value, ours.values[measure]);
        g_assert_cmpfloat(start->bound, <=, best->value + 1e-7);
        n_improved += best->value < start->value;
        for (guint i = 0; i < all->len; i++) {
            g_autoptr(OwLayout) layout = ow_layout_from_digits(network, all->pdata[i], NULL);
            OwScore other = score_slowly(&town, layout);
            const OwMeasure keys[] = {measure, OW_MEASURE_REVERSALS, OW_MEASURE_LOCAL_TRIP};

            for (guint k = 0; k < G_N_ELEMENTS(keys); k++) {
                g_assert_cmpfloat(ours.values[keys[k]], <=, other.values[keys[k]] + 1e-7);
                if (ours.values[keys[k]] < other.values[keys[k]])
                    break;
            }
        }
    }
    g_assert_cmpuint(n_improved, >, 20);
}

/* With too many layouts to try, and an open road outside the area. */
static void
test_search(void)
{
    g_autoptr(OwNetwork) network = walled_grid(7);

    network->roads[0].kind = OW_ROAD_ONE_WAY;

    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);

    for (OwMeasure measure = OW_MEASURE_SHORTCUTS; measure <= OW_MEASURE_LOCAL_TRIP; measure++) {
        g_autoptr(GArray) found = find_best(problem, measure, 0, 1);
        double start = g_array_index(found, OwRankedLayout, 0).value;

        /* A slow machine gets more time. */
        for (guint ms = 100; g_array_index(found, OwRankedLayout, 0).value >= start; ms *= 2) {
            g_assert_cmpuint(ms, <, 30000);
            g_array_unref(found);
            found = find_best(problem, measure, ms / 1e3, 3);
        }
        for (guint i = 0; i < found->len; i++) {
            const OwRankedLayout *candidate = &g_array_index(found, OwRankedLayout, i);

            g_assert_false(candidate->is_proven);
            g_assert_true(ow_layout_is_feasible(candidate->layout, network));
            g_assert_cmpfloat(candidate->value, ==,
                              ow_scorer_score(scorer, candidate->layout, NULL).values[measure]);
        }
    }
}

typedef struct {
    Town town;
    double most_shortcuts;
} Limit;

static gboolean
is_within(const OwLayout *layout, gpointer data)
{
    const Limit *limit = data;

    return score_slowly(&limit->town, layout).values[OW_MEASURE_SHORTCUTS] <= limit->most_shortcuts;
}

/* What is left has no reversal that could go by itself, nor can all of them go together. */
static void
test_idle_reversals(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    guint n_tidied = 0;

    for (guint trial = 0; trial < 200; trial++) {
        g_autoptr(OwProblem) problem = random_problem(rand, trial % 2);
        const OwNetwork *network = problem->network;
        g_autoptr(OwRouting) routing = ow_routing_new(network);
        g_autoptr(GPtrArray) all = ow_oracle_list(network);
        g_autoptr(OwLayout) before =
            ow_layout_from_digits(network, all->pdata[g_rand_int_range(rand, 0, all->len)], NULL);
        Limit limit = {area_measures(network, OW_NONE), 0};

        limit.most_shortcuts = score_slowly(&limit.town, before).values[OW_MEASURE_SHORTCUTS];

        g_autoptr(OwLayout) after = ow_drop_idle_reversals(
            &(OwReversalTrial){network, routing, problem->first, is_within, &limit}, before, NULL);
        double n_left = ow_layout_add_up(after, network, ow_reversals_of_direction);

        g_assert_true(ow_oracle_is_feasible(network, after) && is_within(after, &limit));
        g_assert_cmpfloat(n_left, <=, ow_layout_add_up(before, network, ow_reversals_of_direction));
        n_tidied += !ow_layout_equal(before, after);
        for (guint i = 0; i < all->len; i++) {
            g_autoptr(OwLayout) other = ow_layout_from_digits(network, all->pdata[i], NULL);
            double n_reversals = ow_layout_add_up(other, network, ow_reversals_of_direction);
            guint n_different = 0;

            for (guint r = 0; r < network->n_roads; r++)
                n_different += other->way[r] != after->way[r];
            if (n_reversals < n_left && (n_different == 1 || n_reversals == 0))
                g_assert_false(is_within(other, &limit));
        }
    }
    g_assert_cmpuint(n_tidied, >, 50);
}

/* Each result builds on the one before, through layouts that need not be feasible. */
static void
test_renewing(void)
{
    enum { SIDE = 10 };
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);

    for (guint trial = 0; trial < 20; trial++) {
        g_autoptr(OwNetwork) network = ow_test_grid(SIDE, SIDE);

        for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
            road->is_main =
                (road->to == road->from + 1 ? road->from / SIDE : road->from % SIDE) % 3 == 0;
            road->kind = OW_ROAD_TWO_WAY;
            road->length = 50 * g_rand_int_range(rand, 0, 6);
        }
        ow_test_add_rules(network, rand, 0.03 * (trial % 2), 0.02 * (trial % 2));

        g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
        g_autoptr(OwLayout) layout = ow_layout_new(network);
        g_autoptr(OwShortcuts) shortcuts = NULL;
        g_autoptr(OwLocalTrips) trips = NULL;

        for (guint step = 0; step < 40; step++) {
            g_autoptr(OwShortcuts) earlier_shortcuts = shortcuts;
            g_autoptr(OwLocalTrips) earlier_trips = trips;

            layout->way[g_rand_int_range(rand, 0, layout->n_roads)] =
                g_rand_int_range(rand, 0, OW_OPEN);
            shortcuts = ow_scorer_renew_shortcuts(scorer, layout, earlier_shortcuts, NULL);
            trips = ow_scorer_find_local_trips(scorer, layout, earlier_trips, NULL);

            g_autoptr(OwShortcuts) afresh = ow_scorer_find_shortcuts(scorer, layout, NULL);
            g_assert_cmpuint(shortcuts->list->len, ==, afresh->list->len);
            for (guint i = 0; i < afresh->list->len; i++)
                g_assert_cmpmem(&g_array_index(shortcuts->list, OwShortcut, i),
                                offsetof(OwShortcut, neighbourhood),
                                &g_array_index(afresh->list, OwShortcut, i),
                                offsetof(OwShortcut, neighbourhood));
            g_assert_cmpmem(shortcuts->by_road, layout->n_roads * sizeof(guint), afresh->by_road,
                            layout->n_roads * sizeof(guint));
            g_assert_cmpfloat(ow_local_trips_get_mean(trips), ==,
                              ow_scorer_score_by(scorer, layout, OW_MEASURE_LOCAL_TRIP, NULL)
                                  .values[OW_MEASURE_LOCAL_TRIP]);
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/area-measures/definitions", test_definitions);
    g_test_add_func("/area-measures/large-area", test_large_area);
    g_test_add_func("/area-measures/renewing", test_renewing);
    g_test_add_func("/area-measures/edits", test_edits_that_matter);
    g_test_add_func("/area-measures/best", test_best);
    g_test_add_func("/area-measures/search", test_search);
    g_test_add_func("/area-measures/idle-reversals", test_idle_reversals);
    return g_test_run();
}
