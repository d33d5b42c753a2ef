/* The flow cache against equilibria that are found from nothing. */
#include "support/networks.h"
#include "traffic/equilibrium.h"
#include "traffic/flow-cache.h"

static OwNetwork *
town_new(GRand *rand)
{
    OwNetwork *network = ow_test_grid(3, 3);

    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].kind = OW_ROAD_TWO_WAY;
    ow_test_add_demand(network, rand);
    return network;
}

static OwLayout *
plan_new(const OwNetwork *network, GRand *rand)
{
    OwLayout *plan = ow_layout_new_today(network);

    plan->way[g_rand_int_range(rand, 0, (int)network->n_roads)] = OW_CLOSED;
    plan->way[g_rand_int_range(rand, 0, (int)network->n_roads)] = OW_BACKWARD;
    return plan;
}

static void
assert_solves(const OwFlows *flows, const OwLayout *layout)
{
    g_autoptr(OwFlows) afresh = ow_find_flows(flows->network, layout, OW_FINE_GAP, NULL, NULL);

    g_assert_true(ow_layout_equal(flows->layout, layout));
    g_assert_cmpuint(flows->n_stranded, ==, afresh->n_stranded);
    g_assert_cmpfloat(fabs(flows->totals.objective - afresh->totals.objective), <=,
                      1e-9 * afresh->totals.objective);
}

static void
test_plans_in_turn(void)
{
    for (guint32 seed = 0; seed < 20; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OwNetwork) network = town_new(rand);
        g_autoptr(OwLayout) today = ow_layout_new_today(network);
        g_autoptr(OwFlowCache) flow_cache = ow_flow_cache_new(network);

        for (guint i = 0; i < 3; i++) {
            g_autoptr(OwLayout) plan = plan_new(network, rand);
            g_auto(OwForecast) first = {0}, again = {0}, unchanged = {0};

            g_assert_true(ow_flow_cache_find(flow_cache, plan, &first, NULL, NULL));
            g_assert_true(ow_flow_cache_find(flow_cache, plan, &again, NULL, NULL));
            g_assert_true(ow_flow_cache_find(flow_cache, today, &unchanged, NULL, NULL));
            assert_solves(first.flows, plan);
            assert_solves(first.today, today);
            g_assert_true(again.flows == first.flows && unchanged.flows == first.today);
            g_assert_false(ow_forecast_changes_total(&unchanged));
        }
    }
}

static void
test_carries_on_after_a_stop(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(OwNetwork) network = town_new(rand);
    g_autoptr(OwLayout) plan = plan_new(network, rand);
    g_autoptr(OwFlowCache) flow_cache = ow_flow_cache_new(network);
    g_autoptr(GCancellable) stop = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_auto(OwForecast) forecast = {0};

    g_cancellable_cancel(stop);
    g_assert_false(ow_flow_cache_find(flow_cache, plan, &forecast,
                                      &(OwProgress){.cancellable = stop}, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_true(ow_flow_cache_find(flow_cache, plan, &forecast, NULL, NULL));
    assert_solves(forecast.flows, plan);
}

static void
test_shares_across_edits(void)
{
    static const double gaps[] = {1e-2, 1e-4, 1e-6};
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    g_autoptr(OwNetwork) network = town_new(rand);
    g_autoptr(OwNetwork) locked = ow_network_copy(network), tolled = ow_network_copy(network);
    g_autoptr(OwLayout) plan = plan_new(network, rand);

    locked->roads[0].lock = OW_FORWARD;
    tolled->properties.distance_factor += 1;

    g_autoptr(OwFlowCache) first = ow_flow_cache_new_shared(network, NULL);
    g_autoptr(OwFlowCache) alike = ow_flow_cache_new_shared(locked, first);
    g_autoptr(OwFlowCache) other = ow_flow_cache_new_shared(tolled, first);
    g_autoptr(OwFlows) shared = NULL, rough = NULL;
    g_auto(OwForecast) forecast = {0};

    /* With no time, only what is known already gets past the first gap. */
    g_assert_true(ow_flow_cache_find(first, plan, &forecast, NULL, NULL));
    g_assert_cmpuint(ow_flow_cache_approach(alike, plan, gaps, 3, 0, &shared, NULL, NULL), ==, 3);
    g_assert_cmpuint(ow_flow_cache_approach(other, plan, gaps, 3, 0, &rough, NULL, NULL), ==, 1);
    g_assert_true(shared->network == locked && rough->network == tolled);
    assert_solves(shared, plan);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/forecast/plans-in-turn", test_plans_in_turn);
    g_test_add_func("/forecast/carries-on-after-a-stop", test_carries_on_after_a_stop);
    g_test_add_func("/forecast/shares-across-edits", test_shares_across_edits);
    return g_test_run();
}
