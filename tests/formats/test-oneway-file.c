/* The .oneway file: what is kept, what is refused, and the schema. */
#include "formats/read/open.h"
#include "model/area.h"
#include "model/conditions.h"
#include "model/demand.h"
#include "model/edit/edit.h"
#include "model/supply.h"
#include "support/networks.h"

#include <libxml/relaxng.h>

static char *
read_sample(const char *name)
{
    char *text = NULL;

    g_assert_true(g_file_get_contents(g_test_get_filename(G_TEST_DIST, "samples", name, NULL),
                                      &text, NULL, NULL));
    return text;
}

static OwNetwork *
open_text(const char *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));

    return ow_formats_open_bytes("town.oneway", bytes, error);
}

static gboolean
fits_schema(const char *text)
{
    xmlRelaxNGParserCtxt *parser =
        xmlRelaxNGNewParserCtxt(g_test_get_filename(G_TEST_DIST, "..", "data", "oneway.rng", NULL));
    xmlRelaxNG *schema = xmlRelaxNGParse(parser);
    xmlRelaxNGValidCtxt *validator = xmlRelaxNGNewValidCtxt(schema);
    xmlDoc *document = xmlReadMemory(text, strlen(text), NULL, NULL, XML_PARSE_NONET);
    gboolean fits = xmlRelaxNGValidateDoc(validator, document) == 0;

    g_assert_nonnull(schema);
    xmlFreeDoc(document);
    xmlRelaxNGFreeValidCtxt(validator);
    xmlRelaxNGFree(schema);
    xmlRelaxNGFreeParserCtxt(parser);
    return fits;
}

static void
test_round_trip(void)
{
    g_autofree char *text = read_sample("version-1.oneway");
    g_autoptr(GError) error = NULL;
    g_autoptr(OwNetwork) network = open_text(text, &error);

    g_assert_no_error(error);
    g_assert_cmpstr(network->properties.name, ==, "Every \"feature\" & more");

    g_autofree char *saved = ow_test_network_to_text(network);
    g_assert_cmpstr(saved, ==, text);
    g_assert_true(fits_schema(saved));
    g_assert_false(fits_schema("<network version='1'><node id='a' x='0'/></network>"));
}

static void
test_examples(void)
{
    const char *folder = g_test_get_filename(G_TEST_DIST, "..", "data", "examples", NULL);
    g_autoptr(GDir) examples = g_dir_open(folder, 0, NULL);
    guint n = 0;

    for (const char *name; (name = g_dir_read_name(examples)); n++) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(OwNetwork) network = ow_formats_open(path, NULL, NULL, NULL, &error);

        g_assert_no_error(error);

        g_autofree char *saved = ow_test_network_to_text(network);
        g_assert_true(fits_schema(saved));
    }
    g_assert_cmpuint(n, >=, 3);
}

/* What to replace, by what, the text on the line to blame, and a part of the cause. */
typedef const char *Refusal[4];

static void
check_refusals(const char *name, const Refusal *cases, guint n_cases)
{
    g_autofree char *sample = read_sample(name);

    for (guint i = 0; i < n_cases; i++) {
        g_autoptr(GString) text = g_string_new(sample);
        g_autoptr(GError) error = NULL;
        guint line = 1;

        g_assert_cmpuint(g_string_replace(text, cases[i][0], cases[i][1], 1), ==, 1);
        for (const char *c = strstr(text->str, cases[i][2]); c > text->str; c--)
            line += *c == '\n';

        g_autofree char *pattern = g_strdup_printf("town.oneway:%u: *%s*", line, cases[i][3]);
        g_assert_null(open_text(text->str, &error));
        g_assert_error(error, OW_ERROR, OW_ERROR_INPUT);
        g_test_message("%s", error->message);
        g_assert_true(g_pattern_match_simple(pattern, error->message));
    }
}

static void
test_refusals(void)
{
    static const Refusal cases[] = {
        {"version=\"1\" ", "version=\"4\" ", "<network", "version 4"},
        {"<street", "<ban from='ab' at='a' to='ca'/><street", "<ban", "needs a file of version 2"},
        {"x=\"120.5\"", "x=\"inf\"", "inf", "x is “inf”"},
        {"x=\"120.5\"", "x=\"120,5\"", "120,5", "decimal point"},
        {"x=\"120.5\"", "x=\"1e30\"", "1e30", "outside the range"},
        {" y=\"90\"", "", "id=\"ç\"", "has no “y”"},
        {"id=\"ç\"", "id=\"a\"", "0.3000", "node id “a” is used twice"},
        {"id=\"ca\"", "id=\"ab\"", "175", "road id “ab” is used twice"},
        {"to=\"a\" kind=\"two", "to=\"z\" kind=\"two", "175", "unknown node “z”"},
        {"length=\"175\"", "length=\"-1\"", "\"-1\"", "length"},
        {"closed", "uphill", "uphill", "uphill"},
        {"<leg road=\"cb\" runs=\"backward", "<leg road=\"cb\" runs=\"forward", "<leg road=\"cb",
         "street is broken"},
        {"<leg road=\"cb\"", "<leg road=\"ab\"", "\"ab\" runs=\"backward", "in a street already"},
        {"<leg road=\"cb\"", "<leg road=\"no\"", "\"no\"", "unknown road “no”"},
        {"<bend", "<kink", "<kink", "<kink> does not belong"},
        {"</road>", "</raod>", "raod", "not well-formed"},
        {"</network>\n", "<!---->", "<!--", "cut short"},
        {"<network ", "<!DOCTYPE network [<!ENTITY a \"b\">]><network ", "ENTITY", "entity"},
    };

    check_refusals("version-1.oneway", cases, G_N_ELEMENTS(cases));
}

static void
test_version_2_refusals(void)
{
    static const Refusal cases[] = {
        {"at=\"b\"", "at=\"a\"", "<ban", "road “bc” does not end there"},
        {"at=\"b\"", "at=\"z\"", "<ban", "unknown node “z”"},
        {"<ban from=\"ab\"", "<ban from=\"z\"", "<ban", "unknown road “z”"},
        {"speed=\"40\"", "speed=\"0\"", "speed=\"0", "more than 0"},
        {"speed=\"40\"", "speed=\"-5\"", "-5", "more than 0"},
        {"class=\"main\"", "class=\"big\"", "big", "big"},
        {"closed", "two-way", "filter", "has a filter"},
    };

    check_refusals("version-2.oneway", cases, G_N_ELEMENTS(cases));
}

static void
test_version_2(void)
{
    g_autofree char *text = read_sample("version-2.oneway");
    g_autoptr(OwNetwork) network = open_text(text, NULL);
    g_autofree char *saved = ow_test_network_to_text(network);

    g_assert_true(network->nodes[0].is_gate && network->roads[0].is_main &&
                  network->roads[4].is_filter);
    g_assert_cmpfloat(network->roads[2].speed, ==, 20.5);
    g_assert_cmpuint(network->properties.n_bans, ==, 2);
    g_assert_cmpstr(saved, ==, text);
    g_assert_true(fits_schema(saved));
}

static void
test_version_3(void)
{
    static const Refusal cases[] = {
        {"version=\"3\"", "version=\"2\"", "<condition", "needs a file of version 3"},
        {"together ad", "together zz", "zz", "“zz”"},
        {"inflow e", "outflow e", "outflow", "“outflow”"},
        {"off=\"true", "off=\"maybe", "maybe", "maybe"},
        {"off=", "soft=", "soft", "no attribute “soft”"},
        {"own-except", "except", "Sundays", "“except”"},
        {"own-except", "access-only", "Sundays", "“access-only”"},
        {"<condition", "<route/><condition", "<route", "bus routes"},
    };
    g_autofree char *text = read_sample("version-3.oneway");
    g_autoptr(OwNetwork) network = open_text(text, NULL);
    g_autofree char *saved = ow_test_network_to_text(network);

    g_assert_cmpuint(network->properties.n_conditions, ==, 6);
    g_assert_true(!network->properties.conditions[4].is_off &&
                  network->properties.conditions[5].is_off);
    g_assert_cmpstr(saved, ==, text);
    g_assert_true(fits_schema(saved));
    check_refusals("version-3.oneway", cases, G_N_ELEMENTS(cases));
}

static void
test_own_exceptions(void)
{
    g_autoptr(OwNetwork) network =
        open_text("<network version='1'><node id='a' x='0' y='0' except='n'/>"
                  "<road id='r' from='a' to='a' kind='closed' except='bus' access-only='no' "
                  "class='B'/></network>",
                  NULL);
    g_autofree char *first = ow_test_network_to_text(network);

    g_assert_nonnull(strstr(first, " except=\"bus\" access-only=\"no\""));
    g_assert_true(fits_schema(first));

    ow_network_add_condition(network, &(OwCondition){.measure = "cost", .is_off = TRUE});

    g_autofree char *second = ow_test_network_to_text(network);
    g_assert_nonnull(strstr(second, "<network version=\"3\""));
    g_assert_nonnull(strstr(second, " except=\"n\""));
    g_assert_nonnull(strstr(second, " own-except=\"bus\" own-access-only=\"no\" own-class=\"B\""));
    g_assert_true(fits_schema(second));
}

static void
test_plans(void)
{
    static const Refusal cases[] = {
        {"version=\"2\"", "version=\"1\"", "<area", "an area needs a file of version 2"},
        {"<area road=\"bc\"", "<area road=\"z\"", "<area", "unknown road “z”"},
        {"runs=\"closed\"", "runs=\"shut\"", "shut", "shut"},
        {"runs=\"backward\"", "runs=\"closed\"", "runs=\"closed", "closed"},
    };
    g_autofree char *text = read_sample("plans.oneway");
    g_autoptr(OwNetwork) network = open_text(text, NULL);
    g_autofree char *saved = ow_test_network_to_text(network);
    g_autoptr(GError) error = NULL;

    g_assert_true(ow_network_has_picked_area(network));
    g_assert_true(!network->properties.chosen[0].is_plan && network->properties.chosen[1].is_plan);
    g_assert_cmpstr(saved, ==, text);
    g_assert_true(fits_schema(saved));
    check_refusals("plans.oneway", cases, G_N_ELEMENTS(cases));
    g_assert_null(open_text("<network version='1'><plan/></network>", &error));
    g_assert_nonnull(strstr(error->message, "a plan needs a file of version 2"));

    /* Either part alone needs version 2. */
    network->roads[0].is_main = FALSE;
    for (guint parts = 0; parts < 3; parts++) {
        network->properties.n_chosen = parts == 1 ? 2 : 1;
        ow_network_pick_area(network, (guint[]){1}, parts == 2);

        g_autofree char *part = ow_test_network_to_text(network);
        g_assert_nonnull(strstr(part, parts ? "version=\"2\"" : "version=\"1\""));
        g_assert_true(fits_schema(part));
    }
}

static void
test_own_attributes(void)
{
    g_autoptr(OwNetwork) network = open_text(
        "<network version='1'><node id='a' x='0' y='0' gate='true'/>"
        "<road id='r' from='a' to='a' kind='closed' class='main' own-class='B' speed='slow'/>"
        "</network>",
        NULL);
    g_autofree char *first = ow_test_network_to_text(network);

    g_assert_false(network->nodes[0].is_gate || network->roads[0].is_main);
    g_assert_nonnull(strstr(first, "<network version=\"1\""));
    g_assert_nonnull(strstr(first, " class=\"main\" own-class=\"B\" speed=\"slow\""));
    g_assert_true(fits_schema(first));

    network->roads[0].is_filter = TRUE;

    g_autofree char *second = ow_test_network_to_text(network);
    g_assert_nonnull(strstr(second, " own-gate=\"true\""));
    g_assert_nonnull(strstr(second, " own-own-class=\"main\" own-class=\"B\" own-speed=\"slow\""));
    g_assert_true(fits_schema(second));
}

static void
test_names_stay_valid(void)
{
    g_autoptr(OwNetwork) network = ow_network_new();

    network->properties.name = ow_network_keep_text(network, "bell\a tab\t line\n \xff");

    g_autofree char *text = ow_test_network_to_text(network);
    g_autoptr(OwNetwork) again = open_text(text, NULL);
    g_assert_cmpstr(again->properties.name, ==, "bell  tab\t line\n \uFFFD");
}

static void
test_traffic(void)
{
    g_autofree char *text = read_sample("traffic.oneway");
    g_autoptr(OwNetwork) network = open_text(text, NULL);
    g_autofree char *saved = ow_test_network_to_text(network);
    const OwDemand *demand = network->properties.demand;

    g_assert_cmpstr(saved, ==, text);
    g_assert_true(fits_schema(saved));
    g_assert_cmpfloat(ow_road_get_one_way_capacity(&network->roads[0]), ==, 3600);
    g_assert_cmpfloat(ow_road_get_one_way_capacity(&network->roads[2]), ==, 900);
    g_assert_true(ow_supply_equal(network->roads[1].supply, &(OwSupply){600, 1.25, 0, 0, 30, 0.2}));
    g_assert_null(network->roads[3].supply); /* its "capacity" is the user's own */
    g_assert_true(demand->zones[0].node == network->nodes[2].id);
    g_assert_cmpuint(demand->connectors[1].from, ==, OW_NONE);
    g_assert_cmpuint(demand->trips[0].to, ==, 0);
    g_assert_cmpfloat(demand->trips[0].count, ==, 700);
}

static void
test_traffic_refusals(void)
{
    static const Refusal cases[] = {
        {"version=\"2\"", "version=\"1\"", "<traffic", "needs a file of version 2"},
        {"</network>", "<traffic/></network>", "<traffic/>", "traffic twice"},
        {"\"1800\"", "\"0\"", "road=\"ab\"", "capacity must be more than 0"},
        {"\"1.25\"", "\"-1\"", "\"-1\"", "time is -1"},
        {"\"4.5\"", "\"21\"", "\"21\"", "power is 21"},
        {"road=\"ca\"", "road=\"no\"", "\"no\"", "unknown road “no”"},
        {"road=\"ca\"", "road=\"ab\"", "\"900\"", "has that supply already"},
        {"node=\"c\"", "node=\"no\"", "\"no\"", "no node “no”"},
        {"to-node=\"a\"", "to-node=\"no\"", "\"no\"", "no node “no”"},
        {"id=\"airport\"", "id='west'", "'west'", "zone id “west” is used twice"},
        {"id=\"airport\"", "id='airport' node='b'", "\"500\"", "cannot have a connector"},
        {"to=\"west\"", "to-node='b'", "'b'", "must join a zone"},
        {"airport:40", "harbour:40", "harbour", "no zone “harbour”"},
        {"airport:40", "airport:-4", ":-4", "trips is -4"},
        {"airport:40", "airport 40", "airport 40", "a zone, a colon and a number"},
        {"airport:40", "west:40", "west:40", "given twice"},
        {"<zone id=\"west\"/>", "<zone id='west'><trips/></zone>", "<trips/>", "does not belong"},
    };

    check_refusals("traffic.oneway", cases, G_N_ELEMENTS(cases));
}

static void
test_zones_of_deleted_nodes(void)
{
    g_autofree char *text = read_sample("traffic.oneway");
    g_autoptr(OwNetwork) network = open_text(text, NULL);
    g_autoptr(OwSelection) doomed = ow_selection_new(network);

    doomed->nodes[0] = doomed->nodes[2] = TRUE;
    ow_edit_delete(network, doomed);
    ow_network_add_node(network, "c", (OwPoint){0, 0});

    g_autofree char *saved = ow_test_network_to_text(network);
    g_autoptr(OwNetwork) again = open_text(saved, NULL);
    g_assert_null(again->properties.demand->zones[0].node);
    g_assert_cmpuint(again->properties.demand->n_connectors, ==, 1);
    g_assert_cmpuint(again->properties.demand->n_trips, ==, 4);
}

static void
test_random_traffic(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(18);

    for (guint i = 0; i < 50; i++) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, OW_SMALL_RECIPE);

        ow_test_add_demand(network, rand);

        g_autofree char *saved = ow_test_network_to_text(network);
        g_autoptr(OwNetwork) again = open_text(saved, NULL);
        const OwDemand *ours = network->properties.demand, *theirs = again->properties.demand;

        g_assert_true(fits_schema(saved));
        g_assert_cmpmem(ours->trips, ours->n_trips * sizeof(OwTrips), theirs->trips,
                        theirs->n_trips * sizeof(OwTrips));
        for (guint arc = 0; arc < 2 * network->n_roads; arc++) {
            OwSupply a = ow_network_get_supply(network, ow_arc_edge(arc), ow_arc_direction(arc));
            OwSupply b = ow_network_get_supply(again, ow_arc_edge(arc), ow_arc_direction(arc));

            g_assert_true(ow_supply_equal(&a, &b));
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ow_formats_init();
    g_test_add_func("/oneway-file/round-trip", test_round_trip);
    g_test_add_func("/oneway-file/examples", test_examples);
    g_test_add_func("/oneway-file/refusals", test_refusals);
    g_test_add_func("/oneway-file/version-2", test_version_2);
    g_test_add_func("/oneway-file/version-3", test_version_3);
    g_test_add_func("/oneway-file/own-exceptions", test_own_exceptions);
    g_test_add_func("/oneway-file/version-2-refusals", test_version_2_refusals);
    g_test_add_func("/oneway-file/plans", test_plans);
    g_test_add_func("/oneway-file/own-attributes", test_own_attributes);
    g_test_add_func("/oneway-file/names-stay-valid", test_names_stay_valid);
    g_test_add_func("/oneway-file/traffic", test_traffic);
    g_test_add_func("/oneway-file/traffic-refusals", test_traffic_refusals);
    g_test_add_func("/oneway-file/zones-of-deleted-nodes", test_zones_of_deleted_nodes);
    g_test_add_func("/oneway-file/random-traffic", test_random_traffic);
    return g_test_run();
}
