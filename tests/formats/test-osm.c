/* What OpenStreetMap's tags and objects come to. */
#include "formats/read/open.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define TAG(key, value) "<tag k='" key "' v='" value "'/>"
#define STREET TAG("highway", "residential")
#define BOLLARD TAG("barrier", "bollard")

typedef struct {
    const char *tags;    /* of way 9, which runs 1, 5, 3 across a block */
    const char *objects; /* come first, and so hold unless a later one is newer */
    const char *roads;   /* beyond the block: each id, and = two-way, x closed, or > and its end */
    const char *said;    /* in the summary */
    guint n_shown;       /* roads that go with those words */
} Case;

#define NODE_5(tags) "<node id='5' lat='48.0004' lon='9.0006'>" tags "</node>"

static const Case cases[] = {
    {STREET TAG("access", "forestry; bus"), "", "", "Ignored 1 path", 0},
    {STREET TAG("access", "bus;destination"), "", "9= ", NULL, 0},
    {STREET TAG("access", "no") TAG("motorcar", "yes"), "", "9= ", NULL, 0},
    {STREET TAG("oneway", "no") TAG("oneway:motor_vehicle", "-1"), "", "9>1 ", NULL, 0},
    {STREET TAG("oneway:bicycle", "yes"), "", "9= ", NULL, 0},
    {STREET TAG("vehicle:backward", "psv"), "", "9>3 ", NULL, 0},
    {STREET TAG("oneway", "yes") TAG("motorcar:forward", "no"), "", "", NULL, 0},
    {STREET TAG("oneway:conditional", "yes @ (7:00-9:00)"), "", "9= ", "time of day", 1},
    {STREET TAG("other_tags", "\"a\"=>\"\\\"\",\"oneway\"=>\"yes\""), "", "9>3 ", NULL, 0},
    {TAG("highway", "[\"residential\", \"tertiary\"]"), "", "9= ", NULL, 0},
    {TAG("highway", "[\"residential\", \"steps\"]"), "", "", NULL, 0},
    {STREET TAG("name", "Cross"), NODE_5(BOLLARD), "9x ", "at a barrier: Cross.", 1},
    {STREET, NODE_5(BOLLARD TAG("motorcar", "yes")), "9= ", NULL, 0},
    {STREET, NODE_5(TAG("barrier", "gate")), "9= ", NULL, 0},
    {STREET, NODE_5(TAG("barrier", "gate") TAG("locked", "yes")), "9x ", NULL, 0},
    {STREET, NODE_5(BOLLARD) "<node id='5' version='2' lat='48.0004' lon='9.0006'/>", "9= ", NULL,
     0},
    {STREET, "<node id='1' lat='48' lon='9'>" BOLLARD "</node>", "9= ", "on a junction", 3},
    {"",
     NODE_5(BOLLARD) "<way id='7'><nd ref='1'/><nd ref='5'/>" STREET "</way>"
                     "<way id='8'><nd ref='5'/><nd ref='4'/>" STREET "</way>",
     "7x 8= ", NULL, 0},
    {"",
     "<way id='7'><nd ref='1'/><nd ref='5'/>" STREET TAG("oneway", "yes")
         TAG("name", "Trap") "</way>",
     "7x ", "reach and leave: Trap.", 1},
    {"",
     "<node id='6' lat='47.999' lon='9'/><way id='7'><nd ref='1'/><nd ref='6'/>" STREET TAG(
         "oneway", "yes") "</way>",
     "7x ", "edge of a map", 1},
    {"",
     NODE_5(BOLLARD) "<node id='6' lat='48.0005' lon='9.0007'/><node id='7' lat='48.0006' "
                     "lon='9.0007'/>"
                     "<way id='7'><nd ref='1'/><nd ref='5'/><nd ref='6'/>" STREET "</way>"
                     "<way id='8'><nd ref='6'/><nd ref='7'/>" STREET "</way>",
     "7x 8x ", "barrier cuts off: 8.", 1},
    {STREET, "<way id='9' version='2' visible='false'/>", "", NULL, 0},
    {STREET,
     "<way id='9' version='2'><nd ref='3'/><nd ref='1'/>" STREET TAG("oneway", "yes") "</way>",
     "9>1 ", NULL, 0},
    {"",
     "<way id='7'><nd lat='48' lon='9'/><nd lat='48.001' lon='9.001'/>" STREET TAG("oneway",
                                                                                   "yes") "</way>",
     "7>3 ", NULL, 0},
};

static OwNetwork *
open_text(const char *text, OwSummary **summary, GError **error)
{
    g_autofree char *path = NULL;

    close(g_file_open_tmp(NULL, &path, NULL));
    g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));

    OwNetwork *network = ow_formats_open(path, NULL, summary, NULL, error);
    g_unlink(path);
    return network;
}

static void
assert_roads(const OwNetwork *network, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        if (g_str_has_prefix(road->id, "100"))
            continue;
        if (road->kind == OW_ROAD_ONE_WAY)
            g_string_append_printf(text, "%s>%s ", road->id, network->nodes[road->to].id);
        else
            g_string_append_printf(text, "%s%c ", road->id,
                                   road->kind == OW_ROAD_CLOSED ? 'x' : '=');
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void
test_cases(void)
{
    for (const Case *c = cases; c < cases + G_N_ELEMENTS(cases); c++) {
        g_autofree char *text = g_strconcat(
            "<osm>", c->objects,
            "<node id='1' lat='48' lon='9'/><node id='2' lat='48' lon='9.001'/>"
            "<node id='3' lat='48.001' lon='9.001'/><node id='4' lat='48.001' "
            "lon='9.0005'/>" NODE_5("") "<node id='10' lat='48.001' lon='9'/>"
                                        "<way id='100'><nd ref='1'/><nd ref='2'/><nd ref='3'/><nd "
                                        "ref='4'/><nd ref='10'/><nd ref='1'/>" STREET "</way>"
                                        "<way id='9'><nd ref='1'/><nd ref='5'/><nd ref='3'/>",
            c->tags, "</way></osm>", NULL);
        g_autoptr(OwSummary) summary = NULL;
        g_autoptr(OwNetwork) network = open_text(text, &summary, NULL);
        const OwNote *found = NULL;

        g_test_message("%s %s", c->tags, c->objects);
        g_assert_nonnull(network);
        assert_roads(network, c->roads);
        if (!c->said)
            continue;
        for (guint i = 0; i < summary->notes->len; i++)
            if (strstr(g_array_index(summary->notes, OwNote, i).text, c->said))
                found = &g_array_index(summary->notes, OwNote, i);
        g_assert_nonnull(found);
        g_assert_cmpuint(found->road_ids ? found->road_ids->len : 0, ==, c->n_shown);
    }
}

static void
test_json(void)
{
    g_autoptr(OwNetwork) network = open_text(
        "{\"elements\": [{\"type\": \"way\", \"id\": 7, \"nodes\": [1, 2],"
        " \"tags\": {\"highway\": \"road\", \"oneway\": \"-1\"}},"
        "{\"type\": \"way\", \"id\": 8, \"nodes\": [2, 3, 1], \"tags\": {\"highway\": \"road\"},"
        " \"geometry\": [{\"lat\": 48, \"lon\": 9.001}, {\"lat\": 48.001, \"lon\": 9}, null]},"
        "{\"type\": \"node\", \"id\": 1, \"lat\": 48, \"lon\": 9}]}",
        NULL, NULL);

    g_assert_nonnull(network);
    assert_roads(network, "7>1 8= ");
}

static void
test_ways_without_nodes(void)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(open_text("<osm><way id='1'><nd ref='1'/><nd ref='2'/>" STREET "</way></osm>",
                            NULL, &error));
    g_assert_nonnull(strstr(error->message, "without their nodes"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ow_formats_init();
    g_test_add_func("/osm/cases", test_cases);
    g_test_add_func("/osm/json", test_json);
    g_test_add_func("/osm/ways-without-nodes", test_ways_without_nodes);
    return g_test_run();
}
