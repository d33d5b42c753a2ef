/* The equilibrium against its definition, and against a plain solver that keeps every route. */
#include "measure/scorer.h"
#include "model/bans.h"
#include "model/supply.h"
#include "support/networks.h"
#include "traffic/equilibrium.h"

enum { MOST_LINKS = 200 };

/* An arc of a road, or after those a connector. */
typedef struct {
    gboolean is_open;
    const char *from, *to; /* the ids of nodes or of hanging zones */
    gboolean ends_trip;    /* it leads into a hanging zone */
    OwSupply supply;
    double flow;
} Link;

typedef struct {
    const OwNetwork *network;
    Link links[MOST_LINKS];
    guint n_links;
    GArray *turns; /* the link before and the link after, for each turn that is allowed */
} Model;

typedef struct {
    guint8 has_link[MOST_LINKS];
    double flow;
} Route;

static void
model_clear(Model *model)
{
    g_array_unref(model->turns);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Model, model_clear)

static gboolean
may_follow(const Model *model, guint before, guint after)
{
    const OwNetwork *network = model->network;
    const Link *a = &model->links[before], *b = &model->links[after];

    if (!a->is_open || !b->is_open || a->ends_trip || a->to != b->from)
        return FALSE;
    return MAX(before, after) >= 2 * network->n_roads ||
           !ow_network_is_banned(
               network, (OwTurn){before / 2, ow_road_start(&network->roads[after / 2], after % 2),
                                 after / 2});
}

static void
model_init(Model *model, const OwNetwork *network, const OwLayout *layout)
{
    const OwDemand *demand = network->properties.demand;

    *model = (Model){network, .turns = g_array_new(FALSE, FALSE, sizeof(guint))};
    for (guint arc = 0; arc < 2 * network->n_roads; arc++) {
        const OwRoad *road = &network->roads[arc / 2];
        Link link = {ow_arc_is_usable(layout->way, arc),
                     network->nodes[ow_road_start(road, arc % 2)].id,
                     network->nodes[ow_road_start(road, 1 - arc % 2)].id,
                     .supply = ow_network_get_supply(network, arc / 2, arc % 2)};

        if (ow_way_is_directed(layout->way[arc / 2]))
            link.supply.capacity = road->supply
                                       ? road->supply[0].capacity + road->supply[1].capacity
                                       : 2 * OW_LOCAL_CAPACITY;
        model->links[model->n_links++] = link;
    }
    for (guint i = 0; i < demand->n_connectors; i++) {
        OwConnector tie = demand->connectors[i];

        model->links[model->n_links++] =
            (Link){TRUE,
                   tie.from == OW_NONE ? tie.node : demand->zones[tie.from].id,
                   tie.to == OW_NONE ? tie.node : demand->zones[tie.to].id,
                   tie.to != OW_NONE,
                   tie.supply,
                   0};
    }
    for (guint before = 0; before < model->n_links; before++)
        for (guint after = 0; after < model->n_links; after++)
            if (may_follow(model, before, after))
                g_array_append_vals(model->turns, (guint[]){before, after}, 2);
}

static double
time_at(const Link *link, double flow)
{
    OwSupply supply = link->supply;

    return supply.free_time * (1 + supply.b * pow(MAX(flow, 0) / supply.capacity, supply.power));
}

static double
cost_at(const Model *model, guint link, double more)
{
    const OwProperties *properties = &model->network->properties;
    const Link *record = &model->links[link];

    return time_at(record, record->flow + more) + properties->toll_factor * record->supply.toll +
           properties->distance_factor * record->supply.distance;
}

static const char *
end_of(const Model *model, guint zone)
{
    const OwZone *record = &model->network->properties.demand->zones[zone];

    return record->node ? record->node : record->id;
}

/* By Bellman and Ford, over the turns. Returns its cost, which is INFINITY if there is none. */
static double
find_route(const Model *model, OwTrips trips, Route *route)
{
    double cost[MOST_LINKS] = {0}, total[MOST_LINKS] = {0}, least = INFINITY;
    guint before[MOST_LINKS], last = OW_NONE;

    *route = (Route){0};
    if (end_of(model, trips.from) == end_of(model, trips.to))
        return 0;
    for (guint i = 0; i < model->n_links; i++) {
        gboolean is_first =
            model->links[i].is_open && model->links[i].from == end_of(model, trips.from);

        cost[i] = cost_at(model, i, 0);
        total[i] = is_first ? cost[i] : INFINITY;
        before[i] = OW_NONE;
    }
    for (gboolean has_changed = TRUE; has_changed;) {
        has_changed = FALSE;
        for (guint i = 0; i < model->turns->len; i += 2) {
            const guint *turn = &g_array_index(model->turns, guint, i);

            if (total[turn[0]] + cost[turn[1]] < total[turn[1]]) {
                total[turn[1]] = total[turn[0]] + cost[turn[1]];
                before[turn[1]] = turn[0];
                has_changed = TRUE;
            }
        }
    }
    for (guint i = 0; i < model->n_links; i++)
        if (model->links[i].to == end_of(model, trips.to) && total[i] < least)
            least = total[last = i];
    for (; last != OW_NONE; last = before[last])
        route->has_link[last] = TRUE;
    return least;
}

static double
add_up_time(const Model *model)
{
    double total = 0;

    for (const Link *link = model->links; link < model->links + model->n_links; link++)
        total += link->flow * time_at(link, link->flow);
    return total;
}

static void
add_to_route(Model *model, Route *route, double amount)
{
    route->flow += amount;
    for (guint i = 0; i < model->n_links; i++)
        model->links[i].flow += route->has_link[i] * amount;
}

static double
difference_after(const Model *model, const Route *from, const Route *to, double amount)
{
    double difference = 0;

    for (guint i = 0; i < model->n_links; i++)
        if (from->has_link[i] != to->has_link[i])
            difference +=
                from->has_link[i] ? cost_at(model, i, -amount) : -cost_at(model, i, amount);
    return difference;
}

/* Moves trips from each route to the cheapest, by bisection. Returns what they paid too much. */
static double
improve(Model *model, OwTrips trips, GArray *routes)
{
    Route best;
    double excess = 0;

    if (isinf(find_route(model, trips, &best)))
        return 0;
    if (routes->len == 0)
        add_to_route(model, &best, trips.count);
    for (guint i = routes->len; i-- > 0;) {
        Route *route = &g_array_index(routes, Route, i);
        double low = 0, high = route->flow;

        excess += route->flow * MAX(difference_after(model, route, &best, 0), 0);
        if (difference_after(model, route, &best, high) < 0)
            for (guint step = 0; step < 45; step++)
                *(difference_after(model, route, &best, (low + high) / 2) > 0 ? &low : &high) =
                    (low + high) / 2;
        add_to_route(model, route, -high);
        add_to_route(model, &best, high);
        if (route->flow == 0)
            g_array_remove_index_fast(routes, i);
    }
    g_array_append_val(routes, best);
    return excess;
}

/* Returns FALSE if it is still far from the equilibrium, as this method can be slow. */
static gboolean
solve_plainly(Model *model)
{
    const OwDemand *demand = model->network->properties.demand;
    g_autoptr(GPtrArray) routes = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);

    for (guint i = 0; i < demand->n_trips; i++)
        g_ptr_array_add(routes, g_array_new(FALSE, FALSE, sizeof(Route)));
    for (guint round = 0; round < 150; round++) {
        double excess = 0;

        for (guint i = 0; i < demand->n_trips; i++)
            excess += improve(model, demand->trips[i], routes->pdata[i]);
        if (round > 0 && excess <= 1e-11 * add_up_time(model))
            return TRUE;
    }
    return FALSE;
}

static void
assert_near(double a, double b, double share)
{
    if (a != b)
        g_assert_cmpfloat(fabs(a - b), <=, share * (1 + MIN(fabs(a), fabs(b))));
}

static void
add_to_balance(GHashTable *balances, const char *place, double amount)
{
    if (!g_hash_table_contains(balances, place))
        g_hash_table_insert(balances, (gpointer)place, g_new0(double, 1));
    *(double *)g_hash_table_lookup(balances, place) += amount;
}

/* All trips that have a route are carried, the others are named, and no driver can do better. */
static void
assert_equilibrium(const OwFlows *flows, double gap)
{
    const OwNetwork *network = flows->network;
    const OwDemand *demand = network->properties.demand;
    g_autoptr(GHashTable) balances = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_auto(Model) model;
    double total_cost = 0, least_cost = 0;
    guint n_stranded = 0;

    model_init(&model, network, flows->layout);
    for (guint i = 0; i < model.n_links; i++) {
        Link *link = &model.links[i];
        OwLinkFlow said =
            i < 2 * network->n_roads ? flows->arcs[i] : flows->connectors[i - 2 * network->n_roads];

        link->flow = said.flow;
        g_assert_true(link->is_open ? said.flow >= 0 : said.flow == 0);
        g_assert_cmpfloat(said.capacity, ==, link->is_open ? link->supply.capacity : 0);
        assert_near(said.time, link->is_open ? time_at(link, said.flow) : 0, 1e-6);
        total_cost += said.flow * cost_at(&model, i, 0);
        add_to_balance(balances, link->from, -said.flow);
        add_to_balance(balances, link->to, said.flow);
    }
    for (const OwTrips *trips = demand->trips; trips < demand->trips + demand->n_trips; trips++) {
        Route route;
        double cost = find_route(&model, *trips, &route);
        guint n_named = 0;

        for (guint i = 0; i < flows->n_stranded; i++)
            n_named += flows->stranded[i].from == demand->zones[trips->from].id &&
                       flows->stranded[i].to == demand->zones[trips->to].id &&
                       flows->stranded[i].count == trips->count;
        g_assert_cmpuint(n_named, ==, isinf(cost) != 0);
        n_stranded += n_named;
        if (isinf(cost))
            continue;
        least_cost += trips->count * cost;
        add_to_balance(balances, end_of(&model, trips->from), trips->count);
        add_to_balance(balances, end_of(&model, trips->to), -trips->count);
    }

    g_autoptr(GList) sums = g_hash_table_get_values(balances);
    for (GList *sum = sums; sum; sum = sum->next)
        assert_near(*(double *)sum->data, 0, 1e-8);
    g_assert_cmpuint(flows->n_stranded, ==, n_stranded);
    g_assert_cmpfloat(flows->totals.gap, <=, gap);
    assert_near(total_cost, least_cost * (1 + flows->totals.gap), 1e-9);
    assert_near(flows->totals.total_time, n_stranded > 0 ? INFINITY : add_up_time(&model), 1e-9);
}

static OwNetwork *
random_town(GRand *rand, guint most_nodes)
{
    OwRecipe recipe = {most_nodes, 5 * most_nodes / 2, .two_way = 0.6, .closed = 0.03};
    OwNetwork *network = ow_test_random_network(rand, recipe);

    ow_test_add_rules(network, rand, g_rand_boolean(rand) ? 0.15 : 0, 0.1);
    ow_test_add_demand(network, rand);
    if (g_rand_boolean(rand)) {
        network->properties.toll_factor = 0.5;
        network->properties.distance_factor = 0.25;
    }
    return network;
}

/* Without the factors the total time is the same in every equilibrium, and the error is its own. */
static void
test_against_routes(void)
{
    guint n_compared = 0;

    for (guint seed = 0; seed < 250; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OwNetwork) network = random_town(rand, 7);
        g_autoptr(OwLayout) layout = ow_layout_new_today(network);
        g_autoptr(OwFlows) flows = ow_find_flows(network, layout, OW_FINE_GAP, NULL, NULL);
        g_autoptr(OwFlows) rough = ow_find_flows(network, layout, 1e-3, NULL, NULL);
        g_auto(Model) model;
        double objective = 0;

        assert_equilibrium(flows, OW_FINE_GAP);
        assert_equilibrium(rough, 1e-3);
        model_init(&model, network, layout);
        if (!solve_plainly(&model))
            continue;
        for (guint i = 0; i < model.n_links; i++) {
            const Link *link = &model.links[i];
            double delay = time_at(link, link->flow) - link->supply.free_time;

            objective +=
                link->flow * (cost_at(&model, i, 0) - delay + delay / (link->supply.power + 1));
        }
        assert_near(flows->totals.objective, objective, 1e-9);
        if (flows->n_stranded == 0 && network->properties.toll_factor == 0) {
            assert_near(flows->totals.total_time, add_up_time(&model), 1e-5);
            g_assert_false(ow_traffic_totals_beat(rough->totals, flows->totals));
            g_assert_false(ow_traffic_totals_beat(flows->totals, rough->totals));
            n_compared++;
        }
    }
    g_assert_cmpuint(n_compared, >, 60);
}

static void
change_roads(OwLayout *layout, GRand *rand)
{
    for (guint n = g_rand_int_range(rand, 1, 4); n > 0; n--) {
        guint road = g_rand_int_range(rand, 0, layout->n_roads);

        layout->way[road] = MIN(g_rand_int_range(rand, 0, 6), OW_OPEN);
    }
}

/* Roads close, open and turn round, trips lose and regain their routes, and copies take over. */
static void
test_restarts(void)
{
    for (guint seed = 0; seed < 150; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OwNetwork) network = random_town(rand, 24);
        g_autoptr(OwLayout) layout = ow_layout_new_today(network);
        g_autoptr(OwEquilibrium) equilibrium = ow_equilibrium_new(network);
        g_autoptr(OwEquilibrium) spare = ow_equilibrium_copy(equilibrium);

        for (guint step = 0; step < 12; step++) {
            double gap = g_rand_boolean(rand) ? 0.3 : OW_FINE_GAP;

            g_assert_true(ow_equilibrium_solve(equilibrium, layout, gap, NULL));

            g_autoptr(OwFlows) flows = ow_equilibrium_dup_flows(equilibrium);
            assert_equilibrium(flows, gap);
            if (step % 3 == 0) {
                g_autoptr(OwFlows) afresh = ow_find_flows(network, layout, OW_FINE_GAP, NULL, NULL);

                assert_near(flows->totals.objective, afresh->totals.objective,
                            gap < 0.3 ? 1e-10 : 9);
                ow_equilibrium_assign(spare, equilibrium);
            }
            if (g_rand_int_range(rand, 0, 3) == 0)
                OW_SWAP(OwEquilibrium *, spare, equilibrium);
            change_roads(layout, rand);
        }
    }
}

static void
test_cancelled(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    OwProgress progress = {.cancellable = cancellable};

    g_cancellable_cancel(cancellable);
    for (guint seed = 0; seed < 40; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OwNetwork) network = random_town(rand, 16);
        g_autoptr(OwLayout) layout = ow_layout_new_today(network);
        g_autoptr(OwEquilibrium) equilibrium = ow_equilibrium_new(network);
        g_autoptr(GError) error = NULL;

        g_assert_null(ow_find_flows(network, layout, OW_FINE_GAP, &progress, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
        g_assert_true(ow_equilibrium_solve(equilibrium, layout, 0.1, NULL));
        layout->way[0] = layout->way[0] == OW_CLOSED ? OW_BOTH : OW_CLOSED;
        g_assert_false(ow_equilibrium_solve(equilibrium, layout, OW_FINE_GAP, &progress));
        change_roads(layout, rand);
        g_assert_true(ow_equilibrium_solve(equilibrium, layout, OW_FINE_GAP, NULL));

        g_autoptr(OwFlows) flows = ow_equilibrium_dup_flows(equilibrium);
        assert_equilibrium(flows, OW_FINE_GAP);
    }
}

/* The grid is large enough to be shared out. */
static void
test_threads(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(24, 24);

    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].kind = OW_ROAD_TWO_WAY;
    network->properties.demand_scale = 1.5;

    g_autoptr(OwLayout) layout = ow_layout_new(network);
    g_autoptr(OwEquilibrium) many = ow_equilibrium_new(network), one = ow_equilibrium_copy(many);

    ow_equilibrium_use_one_thread(one);
    for (guint road = 500; road < 503; road++) {
        layout->way[road] = road % 3;
        g_assert_true(ow_equilibrium_solve(many, layout, 1e-4, NULL));
        g_assert_true(ow_equilibrium_solve(one, layout, 1e-4, NULL));

        g_autoptr(OwFlows) a = ow_equilibrium_dup_flows(many), b = ow_equilibrium_dup_flows(one);
        gsize size = sizeof *a->arcs * 2 * network->n_roads;

        g_assert_cmpfloat(a->totals.total_time, >, 0);
        g_assert_cmpmem(a->arcs, size, b->arcs, size);
    }
}

/* Of 4,000 drivers each takes 82 minutes with the road in the middle, and 66 without. */
static void
test_braess(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a>b b>d a>c c>d b>c");
    const OwSupply narrow[2] = {{100, 1, 1, 1, 0, 0}}, wide[2] = {{1, 45, 0, 0, 0, 0}};
    const OwSupply instant[2] = {{1, 0, 0, 0, 0, 0}};
    const OwSupply *supplies[] = {narrow, wide, wide, narrow, instant};
    const char *a = network->nodes[network->roads[0].from].id;
    const char *d = network->nodes[network->roads[1].to].id;

    for (guint r = 0; r < network->n_roads; r++)
        ow_network_set_supply(network, r, supplies[r]);
    g_assert_false(ow_measure_applies(OW_MEASURE_TOTAL_TIME, network));
    ow_network_set_demand(
        network, &(OwDemand){(OwZone[]){{a, a}, {d, d}}, NULL, &(OwTrips){0, 1, 4000}, 2, 0, 1});

    g_autoptr(OwScorer) scorer = ow_scorer_new(network, TRUE);
    g_autoptr(OwLayout) layout = ow_layout_new(network);

    assert_near(ow_scorer_score(scorer, layout, NULL).values[OW_MEASURE_TOTAL_TIME], 82 * 4000,
                1e-9);
    layout->way[4] = OW_CLOSED;
    assert_near(ow_scorer_score(scorer, layout, NULL).values[OW_MEASURE_TOTAL_TIME], 66 * 4000,
                1e-9);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/equilibrium/against-routes", test_against_routes);
    g_test_add_func("/equilibrium/restarts", test_restarts);
    g_test_add_func("/equilibrium/cancelled", test_cancelled);
    g_test_add_func("/equilibrium/threads", test_threads);
    g_test_add_func("/equilibrium/braess", test_braess);
    return g_test_run();
}
