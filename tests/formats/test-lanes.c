/* Capacities from OpenStreetMap's lanes and kinds of road, and from SUMO's. */
#include "formats/read/open.h"
#include "model/supply.h"

static OwNetwork *
open_text(const char *name, const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autoptr(GError) error = NULL;
    OwNetwork *network = ow_formats_open_bytes(name, bytes, &error);

    g_assert_no_error(error);
    return network;
}

/* A capacity of -1 stands for a road that states none. */
static void
assert_capacities(const OwRoad *road, double forward, double backward)
{
    g_assert_cmpfloat(road->supply ? road->supply[OW_FORWARD].capacity : -1, ==, forward);
    g_assert_cmpfloat(road->supply ? road->supply[OW_BACKWARD].capacity : -1, ==, backward);
}

/* Two ways in a row with the @tags, which are as in "highway=primary lanes=2". */
static OwNetwork *
open_ways(const char *tags)
{
    g_auto(GStrv) words = g_strsplit_set(tags, " =", -1);
    g_autoptr(GString) text = g_string_new("<osm>");

    for (int node = 1; node <= 3; node++)
        g_string_append_printf(text, "<node id='%d' lat='48' lon='9.00%d'/>", node, node);
    for (int way = 1; way <= 2; way++) {
        g_string_append_printf(text, "<way id='%d'><nd ref='%d'/><nd ref='%d'/>", way, way,
                               way + 1);
        for (char **word = words; *word; word += 2)
            g_string_append_printf(text, "<tag k='%s' v='%s'/>", word[0], word[1]);
        g_string_append(text, "</way>");
    }
    return open_text("a.osm", g_string_append(text, "</osm>")->str);
}

static void
test_tags(void)
{
    static const struct {
        const char *tags;
        double forward, backward;
    } cases[] = {
        {"highway=residential", -1, -1},
        {"highway=primary lanes=2", -1, -1},
        {"highway=primary lanes=many lanes:bus=3", -1, -1},
        {"highway=primary lanes=0", -1, -1},
        {"highway=tertiary", 900, 900},
        {"highway=living_street", 200, 200},
        {"highway=residential lanes=1", 200, 200},
        {"highway=residential oneway=yes", 400, 0},
        {"highway=primary lanes=6;4", 2400, 2400},
        {"highway=primary lanes=3 lanes:forward=2", 2400, 1200},
        {"highway=primary lanes:backward=2", 1200, 2400},
        {"highway=primary oneway=-1 lanes:backward=3", 3600, 0},
        {"highway=secondary junction=roundabout", 2000, 0},
        {"highway=motorway", 4000, 0},
        {"highway=motorway lanes=3", 6000, 0},
        {"highway=motorway_link oneway=yes", 1200, 0},
        {"highway=trunk", 1600, 1600},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OwNetwork) network = open_ways(cases[i].tags);

        g_test_message("%s", cases[i].tags);
        assert_capacities(&network->roads[0], cases[i].forward, cases[i].backward);
        g_assert_true(network->roads[0].supply == network->roads[1].supply);
    }
}

static void
test_tags_in_other_formats(void)
{
    g_autoptr(OwNetwork) geojson = open_text(
        "a.geojson", "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\","
                     "\"properties\":{\"highway\":\"primary\",\"lanes\":4},\"geometry\":{\"type\":"
                     "\"LineString\",\"coordinates\":[[9,48],[9.001,48]]}}]}");
    g_autoptr(OwNetwork) table = open_text("a.csv", "u,v,highway,lanes\na,b,primary,4\n");

#define ARC(ends)                                                                                  \
    "<edge " ends "><data key='h'>primary</data><data key='l'>['6', '4']</data>"                   \
    "<data key='o'>False</data></edge>"
    g_autoptr(OwNetwork) graphml = open_text(
        "a.graphml",
        "<graphml><key id='h' for='edge' attr.name='highway'/>"
        "<key id='l' for='edge' attr.name='lanes'/>"
        "<key id='o' for='edge' attr.name='oneway'/>"
        "<graph edgedefault='directed'><node id='a'/><node id='b'/>" ARC("source='a' target='b'")
            ARC("source='b' target='a'") "</graph></graphml>");

    assert_capacities(&geojson->roads[0], 2400, 2400);
    assert_capacities(&table->roads[0], 2400, 2400);
    g_assert_cmpuint(graphml->n_roads, ==, 1);
    assert_capacities(&graphml->roads[0], 2400, 2400);
}

static void
test_sumo(void)
{
    g_autoptr(OwNetwork) network = open_text(
        "a.net.xml", "<net><edge id='ab' from='a' to='b' type='highway.primary'><lane "
                     "allow='bus'/><lane/><lane/>"
                     "</edge><edge id='ba' from='b' to='a' type='highway.primary'><lane/></edge>"
                     "<edge id='bc' from='b' to='c'><lane speed='8'/></edge>"
                     "<edge id='ca' from='c' to='a'><lane speed='33'/><lane speed='33'/></edge>"
                     "<junction id='a' x='0' y='0'/><junction id='b' x='99' y='0'/>"
                     "<junction id='c' x='99' y='99'/></net>");

    assert_capacities(&network->roads[0], 2400, 1200);
    assert_capacities(&network->roads[1], 400, 0);
    assert_capacities(&network->roads[2], 4000, 0);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lanes/tags", test_tags);
    g_test_add_func("/lanes/tags-in-other-formats", test_tags_in_other_formats);
    g_test_add_func("/lanes/sumo", test_sumo);
    return g_test_run();
}
