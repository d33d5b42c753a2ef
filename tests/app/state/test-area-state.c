/* Picking an area, its shortcuts on the map, and stepping through them. */
#include "model/plan/plan.h"
#include "support/networks.h"
#include "support/workspace.h"

enum { ROWS = 4, COLUMNS = 7 };

/* Two neighbourhoods, each a square of 300 m within main roads. The western one is open. */
static OwWorkspace *
town_new(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(ROWS, COLUMNS);

    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        gboolean runs_east = road->to == road->from + 1;

        road->is_main = (runs_east ? road->from / COLUMNS : road->from % COLUMNS) % 3 == 0;
        if (road->is_main || road->from % COLUMNS >= 3)
            road->kind = OW_ROAD_TWO_WAY;
        road->today = OW_BOTH;
    }
    return ow_test_workspace_new(network);
}

static void
ignore_action(OwToolContext *context, const char *action, GVariant *parameter)
{
    g_variant_unref(g_variant_ref_sink(parameter));
}

static void
pick(OwWorkspace *workspace, OwPoint at, gboolean shift)
{
    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) tool = ow_tool_new("area", &context);
    OwPointer pointer = ow_test_pointer(&context, at);

    context.activate = ignore_action;
    pointer.shift = shift;
    tool->click(tool, &pointer);
    ow_test_settle();
}

static void
assert_tinted(OwWorkspace *workspace, guint in_west, guint in_east)
{
    const OwScene *scene = ow_display_get_scene(workspace->display);
    guint n[2] = {0};

    for (guint r = 0; r < scene->layout->n_roads; r++)
        if (scene->road_marks[r] & OW_MARK_AREA)
            n[scene->geometry->network->roads[r].from % COLUMNS >= 3]++;
    g_assert_cmpuint(n[0], ==, in_west);
    g_assert_cmpuint(n[1], ==, in_east);
}

static OwShortcuts *
find_afresh(OwWorkspace *workspace, const OwLayout *layout)
{
    g_autoptr(OwScorer) scorer = ow_scorer_new(ow_document_get_network(workspace->document), TRUE);

    return ow_scorer_find_shortcuts(scorer, layout, NULL);
}

/* Returns how many shortcuts the layout on the map has. */
static guint
check_bands(OwWorkspace *workspace)
{
    ow_test_settle();

    const OwScene *scene = ow_display_get_scene(workspace->display);
    g_autoptr(OwShortcuts) wanted = find_afresh(workspace, scene->layout);

    g_assert_nonnull(scene->bands.amounts);
    for (guint r = 0; r < scene->layout->n_roads; r++)
        g_assert_cmpfloat(scene->bands.amounts[r], ==, wanted->by_road[r]);
    return wanted->list->len;
}

static void
count_signal(guint *count)
{
    (*count)++;
}

static void
test_picking(void)
{
    g_autoptr(OwWorkspace) workspace = town_new();
    guint n_restarts = 0;

    ow_browser_step(workspace->browser, OW_NEXT);
    ow_test_settle();

    g_autoptr(OwLayout) layout = ow_layout_ref(ow_browser_get_layout(workspace->browser));

    g_signal_connect_swapped(workspace->analysis, "restarted", G_CALLBACK(count_signal),
                             &n_restarts);
    assert_tinted(workspace, 0, 0);
    pick(workspace, (OwPoint){320, 50}, FALSE);
    assert_tinted(workspace, 0, 12);
    pick(workspace, (OwPoint){150, 100}, TRUE);
    assert_tinted(workspace, 12, 12);
    pick(workspace, (OwPoint){450, 150}, TRUE);
    assert_tinted(workspace, 12, 0);
    pick(workspace, (OwPoint){650, 150}, FALSE); /* outside the town */
    assert_tinted(workspace, 12, 0);
    ow_document_undo(workspace->document);
    ow_test_settle();
    assert_tinted(workspace, 12, 12);
    g_assert_cmpuint(n_restarts, ==, 0);
    g_assert_true(ow_layout_equal(ow_browser_get_layout(workspace->browser), layout));
    g_signal_handlers_disconnect_by_data(workspace->analysis, &n_restarts);
}

static void
test_bands_only_when_wanted(void)
{
    g_autoptr(OwWorkspace) workspace = town_new();

    g_assert_null(ow_display_get_scene(workspace->display)->bands.amounts);
    g_object_set(workspace->display, "is-improving", TRUE, NULL);
    check_bands(workspace);
    g_object_set(workspace->display, "is-improving", FALSE, NULL);
    g_assert_null(ow_display_get_scene(workspace->display)->bands.amounts);
    pick(workspace, (OwPoint){450, 150}, FALSE);
    g_assert_cmpuint(check_bands(workspace), >, 0);
    g_object_set(workspace->display, "shows-bands", FALSE, NULL);
    g_assert_null(ow_display_get_scene(workspace->display)->bands.amounts);
}

static void
test_bands_follow_the_map(void)
{
    g_autoptr(OwWorkspace) workspace = town_new();
    const OwNetwork *network = ow_document_get_network(workspace->document);
    g_autoptr(OwScorer) scorer = ow_scorer_new(network, TRUE);
    OwAreaMeasures *area_measures = ow_display_get_area_measures(workspace->display);

    g_object_set(workspace->display, "is-improving", TRUE, NULL);
    for (guint i = 0; i < 8; i++) {
        ow_browser_shuffle(workspace->browser);
        check_bands(workspace);

        OwScore score = ow_scorer_score(scorer, ow_browser_get_layout(workspace->browser), NULL);

        g_assert_cmpfloat_with_epsilon(
            ow_area_measures_get_findings(area_measures, OW_SUBJECT_LAYOUT)->local_trip,
            score.values[OW_MEASURE_LOCAL_TRIP], 1e-6);
    }

    const OwLayout *start = ow_browser_get_layout(workspace->browser);
    g_autoptr(OwLayout) plan = ow_layout_copy(start);
    guint n_in_layout = check_bands(workspace);

    g_object_set(workspace->display, "shows-today", TRUE, NULL);
    g_assert_cmpuint(check_bands(workspace), >, n_in_layout);
    g_object_set(workspace->display, "shows-today", FALSE, NULL);

    double greatest = ow_display_get_scene(workspace->display)->bands.greatest;

    for (guint r = 0; r < network->n_roads; r++)
        if (ow_way_is_directed(plan->way[r]))
            plan->way[r] = OW_CLOSED;

    g_autoptr(OwNetwork) planned = ow_network_carry_out(network, start, plan);

    ow_display_set_preview(workspace->display, planned, plan);
    g_assert_cmpuint(check_bands(workspace), ==, 0);
    g_assert_cmpfloat(ow_display_get_scene(workspace->display)->bands.greatest, >, 0);
    ow_display_set_preview(workspace->display, NULL, NULL);
    g_assert_cmpuint(check_bands(workspace), ==, n_in_layout);
    g_assert_cmpfloat(ow_display_get_scene(workspace->display)->bands.greatest, ==, greatest);
}

static void
check_route(const OwGeometry *geometry, const OwRoute *route, gboolean is_main)
{
    guint node = route->start;
    double time = 0;

    for (guint i = 0; i < route->arcs->len; i++) {
        guint arc = g_array_index(route->arcs, guint, i);

        g_assert_cmpuint(geometry->graph->tail[arc], ==, node);
        g_assert_cmpint(geometry->network->roads[ow_arc_edge(arc)].is_main, ==, is_main);
        time += ow_network_road_time(geometry->network, ow_arc_edge(arc));
        node = ow_graph_head(geometry->graph, arc);
    }
    g_assert_cmpuint(node, ==, route->end);
    g_assert_cmpfloat_with_epsilon(route->time, time, 1e-6);
}

static const OwShownShortcut *
step(OwShortcutStepper *stepper, OwHeading heading)
{
    ow_shortcut_stepper_step(stepper, heading);
    ow_test_settle();
    return ow_shortcut_stepper_get_shown(stepper);
}

static void
test_stepping(void)
{
    g_autoptr(OwWorkspace) workspace = town_new();
    OwShortcutStepper *stepper = ow_display_get_shortcut_stepper(workspace->display);
    double saving = INFINITY;
    guint n_reveals = 0;

    g_signal_connect_swapped(workspace->display, "reveal", G_CALLBACK(count_signal), &n_reveals);
    pick(workspace, (OwPoint){450, 150}, FALSE);

    guint n = check_bands(workspace);

    for (guint rank = 0; rank < n; rank++) {
        const OwShownShortcut *stop = step(stepper, OW_NEXT);

        g_assert_cmpuint(stop->rank, ==, rank);
        check_route(ow_document_get_geometry(workspace->document), &stop->through, FALSE);
        check_route(ow_document_get_geometry(workspace->document), &stop->round, TRUE);
        g_assert_cmpfloat(OW_RUSH_FACTOR * stop->round.time - stop->through.time, <=,
                          saving + 1e-6);
        saving = OW_RUSH_FACTOR * stop->round.time - stop->through.time;
    }
    g_assert_cmpuint(step(stepper, OW_NEXT)->rank, ==, 0);
    g_assert_cmpuint(step(stepper, OW_PREVIOUS)->rank, ==, n - 1);

    /* The layouts differ only in the west, so the shortcut stays, and so does the view. */
    ow_browser_step(workspace->browser, OW_NEXT);
    ow_test_settle();
    g_assert_cmpuint(ow_shortcut_stepper_get_shown(stepper)->rank, ==, n - 1);
    g_assert_cmpuint(n_reveals, ==, n + 2);

    ow_shortcut_stepper_step(stepper, OW_NEXT);
    ow_document_undo(workspace->document);
    ow_test_settle();
    g_assert_null(ow_shortcut_stepper_get_shown(stepper));
    g_signal_handlers_disconnect_by_data(workspace->display, &n_reveals);
}

static void
test_the_best_has_fewer_shortcuts(void)
{
    g_autoptr(OwWorkspace) workspace = town_new();
    g_autoptr(OwLayout) today = ow_layout_new_today(ow_document_get_network(workspace->document));
    g_autoptr(OwShortcuts) before = find_afresh(workspace, today);

    ow_browser_order_by(workspace->browser, OW_MEASURE_SHORTCUTS, 0.2);
    ow_test_settle();

    g_autoptr(OwShortcuts) after =
        find_afresh(workspace, ow_browser_get_layout(workspace->browser));

    g_assert_cmpfloat(ow_ordering_get_best(workspace->ordering)->value, ==, after->list->len);
    g_assert_cmpuint(after->list->len, <, before->list->len);
}

static void
test_without_main_roads(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(3, 3);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(network);

    g_object_set(workspace->display, "is-improving", TRUE, NULL);
    pick(workspace, (OwPoint){50, 50}, FALSE);
    g_assert_false(ow_document_can_undo(workspace->document));
    g_assert_null(ow_display_get_scene(workspace->display)->bands.amounts);
    g_assert_null(step(ow_display_get_shortcut_stepper(workspace->display), OW_NEXT));
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/area/picking", test_picking);
    g_test_add_func("/area/bands-only-when-wanted", test_bands_only_when_wanted);
    g_test_add_func("/area/bands-follow-the-map", test_bands_follow_the_map);
    g_test_add_func("/area/stepping", test_stepping);
    g_test_add_func("/area/best-is-told-from-today", test_the_best_has_fewer_shortcuts);
    g_test_add_func("/area/without-main-roads", test_without_main_roads);
    return g_test_run();
}
