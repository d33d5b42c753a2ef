/* Scenery from OpenStreetMap, and in the .oneway file. */
#include "formats/read/open.h"
#include "formats/read/osm/osm-scenery.h"
#include "formats/write/oneway.h"
#include "model/geometry/globe.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define TAG(key, value) "<tag k='" key "' v='" value "'/>"
#define WATER TAG("natural", "water")
#define COAST TAG("natural", "coastline")
#define MEMBER(id, role) "<member type='way' ref='" #id "' role='" #role "'/>"
#define MULTIPOLYGON(content) "<relation id='1'>" content TAG("type", "multipolygon") "</relation>"
#define SAVED(version, features)                                                                   \
    "<network version='" #version "'>\n<scenery west='0' south='0' east='9' north='9'>\n" features \
    "</scenery></network>"

/* The node with the id xxyy is in that column and row of a grid, whose cells are 11 m wide. */
static OwPoint
degrees_of(guint node)
{
    guint column = node / 100, row = node % 100;

    return (OwPoint){column / 1e4, row / 1e4};
}

/* A node whose id is above 9999 is missing from the file. */
static void
add_way(GString *map, guint id, const char *nodes, const char *tags)
{
    g_auto(GStrv) words = g_strsplit(nodes, " ", 0);

    g_string_append_printf(map, "<way id='%u'>%s", id, tags);
    for (char **word = words; *word; word++)
        g_string_append_printf(map, "<nd ref='%s'/>", *word);
    g_string_append(map, "</way>");
    for (char **word = words; *word; word++)
        if (strlen(*word) == 4)
            g_string_append_printf(map, "<node id='%s' lon='0.00%.2s' lat='0.00%s'/>", *word, *word,
                                   *word + 2);
}

/* It covers 2020 to 8080, and has streets in the north-west and the south-west. */
static GString *
start_map(void)
{
    GString *map =
        g_string_new("<osm><bounds minlon='0.002' minlat='0.002' maxlon='0.008' maxlat='0.008'/>");

    add_way(map, 101, "2525 2575", TAG("highway", "residential"));
    add_way(map, 102, "2575 3075 2525", TAG("highway", "residential"));
    return map;
}

static OwNetwork *
open_text(const char *text, gboolean wants_scenery, char **said)
{
    g_autofree char *path = NULL;
    g_autoptr(OwSummary) summary = NULL;
    g_autoptr(GError) error = NULL;

    close(g_file_open_tmp(NULL, &path, NULL));
    g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));

    OwNetwork *network =
        ow_formats_open(path, &(OwOpenOptions){.scenery = wants_scenery}, &summary, NULL, &error);
    g_unlink(path);
    if (said)
        *said = error ? g_strdup(error->message) : ow_summary_to_text(summary, " ");
    else
        g_assert_no_error(error);
    return network;
}

static OwNetwork *
open_map(GString *map, const char *rest, char **said)
{
    g_autofree char *text = g_strconcat(map->str, rest, "</osm>", NULL);

    return open_text(text, TRUE, said);
}

static guint
count(const OwNetwork *network, OwSceneryKind kind)
{
    const OwScenery *scenery = network->properties.scenery;
    guint n = 0;

    for (guint i = 0; scenery && i < scenery->n_features; i++)
        n += scenery->features[i].kind == kind;
    return n;
}

static gboolean
covers(const OwNetwork *network, OwSceneryKind kind, guint node)
{
    const OwScenery *scenery = network->properties.scenery;
    OwPoint at = ow_globe_to_plane(network->properties.origin, degrees_of(node));

    for (guint i = 0; scenery && i < scenery->n_features; i++) {
        const OwFeature *feature = &scenery->features[i];
        const OwPoint *ring = feature->points;
        gboolean is_inside = FALSE;

        for (guint part = 0; part < feature->n_parts; ring += feature->part_sizes[part++])
            is_inside ^= ow_polygon_contains(ring, feature->part_sizes[part], at);
        if (is_inside && feature->kind == kind)
            return TRUE;
    }
    return FALSE;
}

#define assert_wet(network, node) g_assert_true(covers(network, OW_SCENERY_WATER, node))
#define assert_dry(network, node) g_assert_false(covers(network, OW_SCENERY_WATER, node))

static void
test_lake_with_island(void)
{
    g_autoptr(GString) map = start_map();

    g_string_append(map, MULTIPOLYGON(WATER MEMBER(3, inner) MEMBER(1, outer) MEMBER(2, outer)));
    add_way(map, 1, "4040 7040 7070", "");
    add_way(map, 2, "4040 4070 7070", "");
    add_way(map, 3, "5050 6050 6060 5060 5050", TAG("natural", "wood"));

    g_autoptr(OwNetwork) network = open_map(map, "", NULL);
    assert_wet(network, 4545);
    assert_dry(network, 5555);
    assert_dry(network, 7575);
    g_assert_true(covers(network, OW_SCENERY_GREEN, 5555));
}

static void
test_tags_on_outer_way(void)
{
    g_autoptr(GString) map = start_map();

    add_way(map, 1, "4040 7040 7070 4070 4040", WATER);
    add_way(map, 2, "5050 6050 6060 5060 5050", WATER);

    g_autoptr(OwNetwork) network =
        open_map(map, MULTIPOLYGON(MEMBER(1, outer) MEMBER(2, inner)), NULL);
    assert_wet(network, 4545);
    assert_dry(network, 5555);
}

static void
test_meadow_in_forest(void)
{
    g_autoptr(GString) map = start_map();

    add_way(map, 1, "4040 7040 7070 4070 4040", "");
    add_way(map, 2, "5050 6050 6060 5060 5050", TAG("landuse", "meadow"));

    g_autoptr(OwNetwork) network = open_map(
        map, MULTIPOLYGON(TAG("landuse", "forest") MEMBER(1, outer) MEMBER(2, inner)), NULL);
    g_assert_true(covers(network, OW_SCENERY_GREEN, 5555));
}

static void
test_clipped_coast(void)
{
    g_autoptr(GString) map = start_map();

    add_way(map, 1, "5050 5090", COAST);
    add_way(map, 2, "5010 5050", COAST);
    add_way(map, 3, "6040 7040 7050 6050 6040", COAST);
    add_way(map, 4, "9070 7070 7060 9060", COAST);

    g_autoptr(OwNetwork) network = open_map(map, "", NULL);
    assert_wet(network, 5525);
    assert_wet(network, 7878);
    assert_dry(network, 4550);
    assert_dry(network, 6545);
    assert_dry(network, 7565);
    assert_dry(network, 8550);
}

static void
test_reversed_coast(void)
{
    g_autoptr(GString) map = start_map();
    g_autofree char *said = NULL;

    add_way(map, 1, "5090 5010", COAST);

    g_autoptr(OwNetwork) network = open_map(map, "", &said);
    g_assert_null(network->properties.scenery);
    g_assert_nonnull(strstr(said, "Left out the sea"));
}

static void
test_river_with_missing_parts(void)
{
    g_autoptr(GString) map = start_map();

    add_way(map, 1, "10001 5022 5078 10002", "");
    add_way(map, 2, "6010 6090", "");
    add_way(map, 3, "7040 7540 7545 7040", ""); /* an island in an arm that the file lacks */

    g_autoptr(OwNetwork) network = open_map(
        map,
        MULTIPOLYGON(WATER MEMBER(1, outer) MEMBER(9, outer) MEMBER(2, outer) MEMBER(3, inner)),
        NULL);
    assert_wet(network, 5521);
    assert_wet(network, 5550);
    assert_dry(network, 4550);
    assert_dry(network, 6550);
    assert_dry(network, 7441);
}

static void
test_bank_through_town(void)
{
    g_autoptr(GString) map = start_map();
    g_autofree char *said = NULL;

    add_way(map, 1, "1050 9050", "");

    g_autoptr(OwNetwork) network =
        open_map(map, MULTIPOLYGON(WATER MEMBER(1, outer) MEMBER(9, outer)), &said);
    g_assert_null(network->properties.scenery);
    g_assert_nonnull(strstr(said, "Left out 1 area of water"));
}

static void
test_kinds(void)
{
    g_autoptr(GString) map = start_map();

    add_way(map, 1, "4010 4090", TAG("railway", "rail"));
    add_way(map, 2, "4110 4190", TAG("railway", "rail") TAG("tunnel", "yes"));
    add_way(map, 3, "4210 4290", TAG("railway", "subway"));
    add_way(map, 4, "4310 4390", TAG("waterway", "canal") TAG("tunnel", "no"));
    add_way(map, 5, "4410 4490", TAG("waterway", "river") TAG("tunnel", "culvert"));
    add_way(map, 6, "5050 5250 5252 5050",
            TAG("building", "yes") TAG("amenity", "school") TAG("name", "Mill School"));
    add_way(map, 7, "6050 6250 6252 6050", TAG("building", "no"));
    add_way(map, 8, "6060 6260 6262 6060", TAG("building", "yes"));
    add_way(map, 9, "9090 9290 9292 9090", TAG("building", "yes"));
    add_way(map, 10, "7060 7260 7262", TAG("leisure", "park"));

    g_autoptr(OwNetwork) network = open_map(
        map,
        "<way id='8' version='2' visible='false'/><node id='1' lon='0.005' lat='0.005'>" TAG(
            "place", "suburb") TAG("name", "Old Town") "</node>",
        NULL);
    for (OwSceneryKind kind = 0; kind < OW_N_SCENERY_KINDS; kind++)
        g_assert_cmpuint(count(network, kind), ==, kind > OW_SCENERY_WATER);
    g_assert_cmpstr(network->properties.scenery->features[3].name, ==, "Old Town");
    g_assert_cmpstr(network->properties.scenery->features[4].name, ==, "Mill School");
}

static void
test_greater_places_first(void)
{
    static const char *const kinds[] = {"hamlet", "suburb", "town"};
    g_autoptr(GString) map = start_map();

    for (guint i = 0; i < G_N_ELEMENTS(kinds); i++)
        g_string_append_printf(map,
                               "<node id='%u' lon='0.005' lat='0.005'>" TAG("place", "%s")
                                   TAG("name", "%s") "</node>",
                               i + 1, kinds[i], kinds[i]);

    g_autoptr(OwNetwork) network = open_map(map, "", NULL);
    for (guint i = 0; i < G_N_ELEMENTS(kinds); i++)
        g_assert_cmpstr(network->properties.scenery->features[i].name, ==, kinds[2 - i]);
}

static void
test_building_limit(void)
{
    g_autoptr(GString) map = start_map();
    g_autofree char *said = NULL;

    add_way(map, 1, "5050 5250 5252 5050", TAG("building", "yes"));
    add_way(map, 2, "6060 6260 6262 6060", WATER);
    for (guint i = 1; i < OW_MAX_BUILDINGS; i++)
        g_string_append_printf(map, "<way id='%u'>" TAG("building", "yes") "</way>", 1000 + i);

    g_autoptr(OwNetwork) at_limit = open_map(map, "", NULL);
    g_autoptr(OwNetwork) past =
        open_map(map, "<way id='3'>" TAG("building", "yes") "</way>", &said);
    g_assert_cmpuint(count(at_limit, OW_SCENERY_BUILDING), ==, 1);
    g_assert_cmpuint(count(past, OW_SCENERY_BUILDING), ==, 0);
    g_assert_cmpuint(count(past, OW_SCENERY_WATER), ==, 1);
    g_assert_nonnull(strstr(said, "Left out the buildings"));
}

static GBytes *
save_sample(const char *name, gboolean wants_scenery)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(OwNetwork) network =
        ow_formats_open(g_test_get_filename(G_TEST_DIST, "samples", name, NULL),
                        &(OwOpenOptions){.scenery = wants_scenery}, NULL, NULL, &error);

    g_assert_no_error(error);
    for (OwSceneryKind kind = 0; kind < OW_N_SCENERY_KINDS; kind++)
        g_assert_cmpint(count(network, kind) > 0, ==, wants_scenery);
    return ow_oneway_write(network);
}

/* The JSON is as Overpass's "out geom" has it, with positions in the ways and the members. */
static void
test_encodings(void)
{
    static const char *const names[] = {"scenery.osm", "scenery.osm.pbf", "scenery.json",
                                        "scenery.oneway"};

    for (guint wants_scenery = 0; wants_scenery < 2; wants_scenery++) {
        g_autoptr(GBytes) first = save_sample(names[0], wants_scenery);

        for (guint i = 1; i < G_N_ELEMENTS(names); i++) {
            g_autoptr(GBytes) other = save_sample(names[i], wants_scenery);

            g_assert_true(g_bytes_equal(first, other));
        }
    }
}

static void
test_bad_files(void)
{
    static const char *const cases[][2] = {
        {SAVED(1, ""), ":2: scenery needs a file of version 2"},
        {SAVED(2, "<lava>0 0</lava>"), ":3: <lava> does not belong"},
        {SAVED(2, "<rail><rail/></rail>"), ":3: <rail> does not belong"},
        {SAVED(2, "<rail>0 0 1</rail>"), ":3: the scenery’s <rail> is wrong: its points must be"},
        {SAVED(2, "<rail>0 0 1.5 2</rail>"), "pairs of whole numbers"},
        {SAVED(2, "<rail>0 0 1 2;</rail>"), "pairs of whole numbers"},
        {SAVED(2, "<rail>0 0 99999999999999999999 2</rail>"), "too far away"},
        {SAVED(2, "<water>0 0 1 1</water>"), "too few points"},
        {SAVED(2, "<school>0 0</school>"), "has no “name”"},
        {SAVED(2, "<school name='a'>0 0 1 1</school>"), "just one point"},
        {SAVED(2, "</scenery><scenery>"), "scenery twice"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *said = NULL;

        g_assert_null(open_text(cases[i][0], TRUE, &said));
        if (!strstr(said, cases[i][1]))
            g_assert_cmpstr(said, ==, cases[i][1]);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ow_formats_init();
    g_test_add_func("/scenery/lake-with-island", test_lake_with_island);
    g_test_add_func("/scenery/tags-on-outer-way", test_tags_on_outer_way);
    g_test_add_func("/scenery/meadow-in-forest", test_meadow_in_forest);
    g_test_add_func("/scenery/clipped-coast", test_clipped_coast);
    g_test_add_func("/scenery/reversed-coast", test_reversed_coast);
    g_test_add_func("/scenery/river-with-missing-parts", test_river_with_missing_parts);
    g_test_add_func("/scenery/bank-through-town", test_bank_through_town);
    g_test_add_func("/scenery/kinds", test_kinds);
    g_test_add_func("/scenery/greater-places-first", test_greater_places_first);
    g_test_add_func("/scenery/building-limit", test_building_limit);
    g_test_add_func("/scenery/encodings", test_encodings);
    g_test_add_func("/scenery/bad-files", test_bad_files);
    return g_test_run();
}
