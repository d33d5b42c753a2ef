/* The flows that the window knows, held against solutions from nothing. */
#include "model/supply.h"
#include "support/networks.h"
#include "support/workspace.h"
#include "traffic/equilibrium.h"
#include "traffic/flow-gains.h"

/* Open one-way roads that are two-way today, with trips between opposite corners. */
static OwNetwork *
town_new(void)
{
    OwNetwork *network = ow_test_grid(3, 4);
    const char *first = network->nodes[0].id, *last = network->nodes[network->n_nodes - 1].id;
    const OwZone zones[] = {{first, first}, {last, last}};
    const OwTrips trips[] = {{0, 1, 1500}, {1, 0, 400}};

    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].today = OW_BOTH;
    ow_network_set_demand(network,
                          &(OwDemand){.zones = zones, .n_zones = 2, .trips = trips, .n_trips = 2});
    return network;
}

static OwTraffic *
traffic_of(OwWorkspace *workspace)
{
    return ow_display_get_traffic(workspace->display);
}

static void
assert_solved(OwWorkspace *workspace, OwSubject subject, const OwLayout *layout)
{
    const OwFlows *flows = ow_traffic_get_flows(traffic_of(workspace), subject);
    g_autoptr(OwFlows) wanted = ow_find_flows(ow_document_get_network(workspace->document), layout,
                                              OW_FINE_GAP, NULL, NULL);

    g_assert_true(ow_traffic_is_settled(traffic_of(workspace), subject));
    g_assert_true(ow_layout_equal(flows->layout, layout));
    g_assert_cmpuint(flows->n_stranded, ==, wanted->n_stranded);
    if (flows->n_stranded == 0)
        g_assert_cmpfloat_with_epsilon(flows->totals.total_time / wanted->totals.total_time, 1,
                                       1e-6);
}

static void
assert_all_solved(OwWorkspace *workspace)
{
    g_autoptr(OwLayout) today = ow_layout_new_today(ow_document_get_network(workspace->document));

    ow_test_settle();
    assert_solved(workspace, OW_SUBJECT_TODAY, today);
    assert_solved(workspace, OW_SUBJECT_LAYOUT, ow_browser_get_layout(workspace->browser));
}

static void
edit_at_random(OwDocument *document, GRand *rand)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    guint road = g_rand_int_range(rand, 0, (int)network->n_roads);
    OwSupply supply = ow_supply_of_capacity(g_rand_double_range(rand, 100, 900));
    guint kind = g_rand_int_range(rand, 0, 3);

    if (kind == 0)
        ow_network_set_supply(network, road, (OwSupply[]){supply, supply});
    else if (kind == 1)
        network->roads[road].kind = g_rand_boolean(rand) ? OW_ROAD_TWO_WAY : OW_ROAD_CLOSED;
    else
        ow_network_add_road(network, NULL, 0, g_rand_int_range(rand, 1, 12), OW_ROAD_TWO_WAY);
    ow_document_commit(document, network);
}

/* Some of them arrive while a job is under way. */
static void
test_follows_steps_and_edits(void)
{
    g_autoptr(OwNetwork) network = town_new();
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(network);
    g_autoptr(GRand) rand = g_rand_new_with_seed(18);

    for (guint i = 0; i < 60; i++) {
        guint deed = g_rand_int_range(rand, 0, 4);

        if (deed == 0 && ow_document_can_undo(workspace->document))
            ow_document_undo(workspace->document);
        else if (deed == 1)
            edit_at_random(workspace->document, rand);
        else if (ow_browser_has_layout(workspace->browser))
            ow_browser_shuffle(workspace->browser);
        g_assert_nonnull(ow_display_get_scene(workspace->display));
        if (g_rand_boolean(rand))
            assert_all_solved(workspace);
    }
    assert_all_solved(workspace);
}

static void
test_a_new_name_solves_nothing(void)
{
    g_autoptr(OwNetwork) network = town_new();
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(network);
    g_autoptr(OwNetwork) renamed = ow_document_begin_edit(workspace->document);

    renamed->roads[0].name = "Mill Lane";
    ow_document_commit(workspace->document, renamed);
    g_assert_false(ow_traffic_is_busy(traffic_of(workspace)));

    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) tool = ow_tool_new("select", &context);
    OwPointer pointer =
        ow_test_pointer(&context, ow_point_mix(ow_network_road_point(network, 0, 0),
                                               ow_network_road_point(network, 0, 1), 0.25));
    g_autofree char *text = tool->explain(tool, &pointer);

    g_assert_true(g_str_has_prefix(text, "Mill Lane"));
    g_assert_nonnull(strstr(text, "capacity 800"));
}

static void
assert_bands(OwWorkspace *workspace, OwSubject subject, gboolean is_difference)
{
    const OwFlows *flows = ow_traffic_get_flows(traffic_of(workspace), subject);
    const OwFlows *today = ow_traffic_get_baseline(traffic_of(workspace), subject);
    const OwBands *bands = &ow_display_get_scene(workspace->display)->bands;

    for (guint r = 0; r < flows->layout->n_roads; r++)
        g_assert_cmpfloat_with_epsilon(bands->amounts[r],
                                       is_difference ? fabs(ow_find_road_gain(flows, today, r))
                                                     : ow_flows_get_road_flow(flows, r),
                                       0.01 * bands->greatest);
}

static void
test_views(void)
{
    g_autoptr(OwNetwork) network = town_new();
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(network);
    g_autoptr(OwLayout) plan = ow_layout_new_today(network);

    assert_bands(workspace, OW_SUBJECT_LAYOUT, FALSE);
    g_object_set(workspace->display, "shows-difference", TRUE, NULL);
    assert_bands(workspace, OW_SUBJECT_LAYOUT, TRUE);

    plan->way[0] = OW_CLOSED;
    ow_display_set_preview(workspace->display, network, plan);
    ow_test_settle();
    assert_solved(workspace, OW_SUBJECT_PROPOSAL, plan);
    assert_bands(workspace, OW_SUBJECT_PROPOSAL, TRUE);

    g_object_set(workspace->display, "shows-today", TRUE, NULL);
    assert_bands(workspace, OW_SUBJECT_TODAY, FALSE);
    g_object_set(workspace->display, "shows-traffic", FALSE, NULL);
    g_assert_null(ow_display_get_scene(workspace->display)->bands.amounts);
}

static void
set_scale(OwWorkspace *workspace, double scale)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(workspace->document);

    network->properties.demand_scale = scale;
    ow_document_commit(workspace->document, network);
}

static void
test_made_up_demand(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(3, 4);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(network);
    OwTraffic *traffic = traffic_of(workspace);

    g_assert_null(ow_traffic_get_flows(traffic, OW_SUBJECT_TODAY));
    set_scale(workspace, 1);
    assert_all_solved(workspace);
    g_assert_true(ow_display_get_scene(workspace->display)->bands.is_illustrative);

    double n_trips = ow_traffic_get_flows(traffic, OW_SUBJECT_TODAY)->n_trips;

    ow_traffic_try_scale(traffic, 2);
    ow_test_settle();
    g_assert_cmpfloat_with_epsilon(ow_traffic_get_flows(traffic, OW_SUBJECT_TODAY)->n_trips,
                                   2 * n_trips, 1e-6);
    set_scale(workspace, 2);
    g_assert_false(ow_traffic_is_busy(traffic));
    ow_document_undo(workspace->document);
    assert_all_solved(workspace);

    ow_document_undo(workspace->document);
    g_assert_false(ow_traffic_is_busy(traffic));
    g_assert_null(ow_display_get_scene(workspace->display)->bands.amounts);
}

static void
test_stop_and_resume(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(3, 4);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(network);
    OwTraffic *traffic = traffic_of(workspace);

    set_scale(workspace, 1);
    ow_traffic_stop(traffic);
    ow_test_settle();
    g_assert_true(ow_traffic_is_stopped(traffic));
    g_assert_null(ow_traffic_get_flows(traffic, OW_SUBJECT_TODAY));
    ow_traffic_resume(traffic);
    assert_all_solved(workspace);
}

static void
test_too_large_a_table(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(75, 75);
    guint n = network->n_nodes;
    g_autofree OwZone *zones = g_new(OwZone, n);
    g_autofree OwTrips *trips = g_new(OwTrips, n);
    g_autoptr(GError) error = NULL;

    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].kind = OW_ROAD_TWO_WAY;
    for (guint v = 0; v < n; v++) {
        zones[v] = (OwZone){network->nodes[v].id, network->nodes[v].id};
        trips[v] = (OwTrips){v, (v + 1) % n, 1};
    }
    ow_network_set_demand(network,
                          &(OwDemand){.zones = zones, .n_zones = n, .trips = trips, .n_trips = n});
    g_assert_false(ow_equilibrium_check_size(network, &error));

    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(network);

    g_assert_cmpstr(ow_traffic_get_refusal(traffic_of(workspace)), ==, error->message);
    g_assert_null(ow_traffic_get_flows(traffic_of(workspace), OW_SUBJECT_TODAY));
}

static void
test_shares_its_flows(void)
{
    static const double gaps[] = {1e-2, 1e-4, OW_DEFAULT_GAP};
    g_autoptr(OwNetwork) network = town_new();
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(network);
    g_autoptr(OwNetwork) renamed = ow_document_begin_edit(workspace->document);
    g_autoptr(OwLayout) today = ow_layout_new_today(network);
    g_autoptr(OwFlows) flows = NULL;

    for (guint i = 0; i < 5; i++) {
        ow_browser_step(workspace->browser, OW_NEXT);
        ow_test_settle();
    }
    renamed->roads[0].name = "Mill Lane";
    ow_document_commit(workspace->document, renamed);

    g_autoptr(OwFlowCache) cache = ow_traffic_dup_flow_cache(workspace->traffic);

    /* With no time, only what is known already gets past the first gap. */
    g_assert_cmpuint(ow_flow_cache_approach(cache, today, gaps, 3, 0, &flows, NULL, NULL), ==, 3);
    g_assert_cmpstr(flows->network->roads[0].name, ==, "Mill Lane");
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/traffic/follows-steps-and-edits", test_follows_steps_and_edits);
    g_test_add_func("/traffic/a-new-name-solves-nothing", test_a_new_name_solves_nothing);
    g_test_add_func("/traffic/views", test_views);
    g_test_add_func("/traffic/made-up-demand", test_made_up_demand);
    g_test_add_func("/traffic/stop-and-resume", test_stop_and_resume);
    g_test_add_func("/traffic/too-large-a-table", test_too_large_a_table);
    g_test_add_func("/traffic/shares-its-flows", test_shares_its_flows);
    return g_test_run();
}
