/* Curves, corners and roundabouts, drawn on a workspace with no canvas. */
#include "support/workspace.h"

#include "model/edit/curves.h"

#include <gdk/gdk.h>

static const OwNetwork *
network_of(const OwTool *tool)
{
    return ow_tool_context_get_network(tool->context);
}

static void
bend_at(OwTool *tool, OwPoint world)
{
    OwPointer pointer = ow_test_pointer(tool->context, world);

    pointer.control = TRUE;
    tool->click(tool, &pointer);
}

static void
press(OwTool *tool, guint key, OwPoint world)
{
    OwPointer pointer = ow_test_pointer(tool->context, world);

    g_assert_true(tool->key(tool, key, &pointer));
    ow_test_settle();
}

static gboolean
passes(const OwNetwork *network, guint road, OwPoint point)
{
    g_autoptr(GArray) line = ow_network_trace_road(network, road);

    return ow_point_distance(ow_line_nearest((OwPoint *)line->data, line->len, point).at, point) <
           1;
}

static void
test_a_curve_is_drawn_and_pulled(void)
{
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(NULL);
    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) road = ow_tool_new("two-way", &context),
                      select = ow_tool_new("select", &context);

    ow_test_click(road, (OwPoint){-100, 0});
    bend_at(road, (OwPoint){0, 100});
    ow_test_click(road, (OwPoint){100, 0});
    g_assert_true(passes(network_of(road), 0, (OwPoint){60, 80}));

    ow_test_drag(select, (OwPoint){0, 100}, (OwPoint){20, 160});
    g_assert_true(ow_network_is_curve(network_of(road), 0));
    g_assert_true(passes(network_of(road), 0, (OwPoint){20, 160}));

    ow_document_undo(workspace->document);
    g_assert_true(passes(network_of(road), 0, (OwPoint){60, 80}));
    ow_document_undo(workspace->document);
    g_assert_cmpuint(network_of(road)->n_nodes, ==, 0);
    ow_test_settle();
}

static void
test_bends_can_be_sharp(void)
{
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(NULL);
    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) road = ow_tool_new("two-way", &context);

    ow_test_click(road, (OwPoint){-100, 0});
    bend_at(road, (OwPoint){0, 100});
    press(road, GDK_KEY_B, (OwPoint){0, 100});
    ow_test_click(road, (OwPoint){100, 0});
    g_assert_cmpuint(network_of(road)->roads[0].n_bends, ==, 1);
}

static void
test_a_street_ends_at_a_corner(void)
{
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(NULL);
    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) tool = ow_tool_new("one-way", &context);

    ow_test_click(tool, (OwPoint){-200, -50});
    ow_test_click(tool, (OwPoint){-100, 0});
    ow_test_click(tool, (OwPoint){0, 0});
    bend_at(tool, (OwPoint){100, 100}); /* a U-turn, but a smooth one */
    ow_test_click(tool, (OwPoint){0, 200});
    ow_test_click(tool, (OwPoint){-100, 200});
    ow_test_click(tool, (OwPoint){-100, 300});
    ow_test_click(tool, (OwPoint){-100, 400});

    const OwRoad *roads = network_of(tool)->roads;
    g_assert_true(roads[0].street && roads[4].street && roads[0].street != roads[4].street);
    for (guint r = 0; r < 6; r++)
        g_assert_true(roads[r].street == roads[r < 4 ? 0 : 4].street);
}

static guint
count_ring_roads(const OwNetwork *network)
{
    guint n = 0;

    for (guint r = 0; r < network->n_roads; r++)
        n += network->roads[r].is_fixed && network->roads[r].lock == OW_FORWARD;
    return n;
}

static void
test_a_roundabout_outlasts_its_roads(void)
{
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(NULL);
    OwToolContext context = ow_test_tool_context(workspace);
    g_autoptr(OwTool) ring = ow_tool_new("roundabout", &context),
                      road = ow_tool_new("two-way", &context);

    ow_test_drag(ring, (OwPoint){0, 0}, (OwPoint){61, 0});
    g_assert_true(ow_point_equal(network_of(ring)->nodes[0].at, (OwPoint){60, 0}));
    ow_test_drag(road, (OwPoint){0, 200}, (OwPoint){0, 60});
    ow_test_drag(road, (OwPoint){-200, -40}, (OwPoint){200, -40});
    g_assert_cmpuint(count_ring_roads(network_of(ring)), ==, 5);
    g_assert_cmpint(mpz_cmp_ui(ow_analysis_get_count(workspace->analysis)->number.z, 1), ==, 0);

    for (guint step = 0; step < 3; step++)
        ow_document_undo(workspace->document);
    g_assert_cmpuint(network_of(ring)->n_nodes, ==, 0);

    press(ring, GDK_KEY_9, (OwPoint){0, 0});
    press(ring, GDK_KEY_Return, (OwPoint){0, 0});
    g_assert_true(ow_point_equal(network_of(ring)->nodes[0].at, (OwPoint){9, 0}));
}

static void
test_a_new_drawing_drives_as_the_country_does(void)
{
    static const struct {
        const char *locale;
        gboolean is_left;
    } cases[] = {{"en_GB.UTF-8", TRUE},
                 {"ja_JP", TRUE},
                 {"en_US.UTF-8", FALSE},
                 {"de_", FALSE},
                 {"C", FALSE}};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_setenv("LC_ALL", cases[i].locale, TRUE);

        g_autoptr(OwDocument) document = ow_document_new();
        g_assert_cmpint(ow_document_get_network(document)->properties.drives_on_left, ==,
                        cases[i].is_left);
    }
}

/* The first test changes the environment, and so runs before there are threads. */
int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/tools/country", test_a_new_drawing_drives_as_the_country_does);
    g_test_add_func("/tools/curve", test_a_curve_is_drawn_and_pulled);
    g_test_add_func("/tools/sharp-bends", test_bends_can_be_sharp);
    g_test_add_func("/tools/corner", test_a_street_ends_at_a_corner);
    g_test_add_func("/tools/roundabout", test_a_roundabout_outlasts_its_roads);
    return g_test_run();
}
