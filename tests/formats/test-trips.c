/* Supply, zones and trips from TNTP, GMNS and plain tables. */
#include "formats/read/finish/trips.h"
#include "formats/read/open.h"
#include "formats/write/oneway.h"
#include "model/demand.h"
#include "model/supply.h"

#include <glib/gstdio.h>

#define TNTP(n_zones, first, links)                                                                \
    "<NUMBER OF ZONES> " #n_zones "\n<FIRST THRU NODE> " #first "\n<END OF METADATA>\n" links
#define LINK(from, to) #from " " #to " 100 1 1 0.15 4 0 0 1 ;\n"
#define BOTH(a, b) LINK(a, b) LINK(b, a)
#define ONE_TRIP "Origin 1\n2 : 5;\n"

static char *folder;

static char *
write_file(const char *name, const char *text)
{
    char *path = g_build_filename(folder, name, NULL);

    g_unlink(path); /* since a file is not emptied without the slow flags */
    g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    return path;
}

/* @trips and @said may be NULL. */
static OwNetwork *
open_text(const char *name, const char *text, const char *trips, char **said)
{
    g_autofree char *path = write_file(name, text), *table = trips ? write_file("od", trips) : NULL;
    g_autoptr(OwSummary) summary = NULL;
    g_autoptr(GError) error = NULL;
    OwNetwork *network = ow_formats_open(
        path, &(OwOpenOptions){.skip_placing = TRUE, .trips = table}, &summary, NULL, &error);

    g_assert_no_error(error);
    if (said)
        *said = ow_summary_to_text(summary, " ");
    return network;
}

static OwNetwork *
open_gmns(const char *nodes, const char *links, const char *trips)
{
    g_free(write_file("node.csv", nodes));
    return open_text("link.csv", links, trips, NULL);
}

/* Each zone with its node after "=", each connector, and each gate as "g" and its id. */
static char *
dup_zones(const OwNetwork *network)
{
    const OwDemand *demand = network->properties.demand;
    GString *text = g_string_new(NULL);

    for (guint z = 0; z < demand->n_zones; z++)
        g_string_append_printf(text, "%s=%s ", demand->zones[z].id,
                               demand->zones[z].node ? demand->zones[z].node : "");
    for (guint c = 0; c < demand->n_connectors; c++) {
        const OwConnector *tie = &demand->connectors[c];

        g_string_append_printf(text, "%s>%s ",
                               tie->from == OW_NONE ? tie->node : demand->zones[tie->from].id,
                               tie->to == OW_NONE ? tie->node : demand->zones[tie->to].id);
    }
    for (guint v = 0; v < network->n_nodes; v++)
        if (network->nodes[v].is_gate)
            g_string_append_printf(text, "g%s ", network->nodes[v].id);
    return g_string_free(text, FALSE);
}

static void
assert_zones(const OwNetwork *network, const char *expected)
{
    g_autofree char *zones = dup_zones(network);

    g_assert_cmpstr(zones, ==, expected);
}

static void
test_each_direction_keeps_its_values(void)
{
    g_autoptr(OwNetwork) network = open_text(
        "net.tntp",
        "<TOLL FACTOR> 0.02\n<distance factor> 0.04\n" TNTP(2, 1,
                                                            "1 2 900 3 0 0 0 0 7 1 ;\n"
                                                            "2 1 600 4 2.5 1 4.734 0 0 1 ;\n"
                                                            "1 2 300 9 5 0.15 4 0 0 1 ;\n"),
        NULL, NULL);
    const OwSupply *pair = network->roads[0].supply, *single = network->roads[1].supply;

    g_assert_cmpuint(network->n_roads, ==, 2);
    g_assert_true(ow_supply_equal(&pair[OW_FORWARD], &(OwSupply){900, 0, 0, 0, 7, 3}));
    g_assert_true(ow_supply_equal(&pair[OW_BACKWARD], &(OwSupply){600, 2.5, 1, 4.734, 0, 4}));
    g_assert_cmpfloat(single[OW_FORWARD].capacity, ==, 300);
    g_assert_cmpfloat(single[OW_BACKWARD].capacity, ==, 0);
    g_assert_cmpfloat(network->properties.toll_factor, ==, 0.02);
    g_assert_cmpfloat(network->properties.distance_factor, ==, 0.04);
    g_assert_true(network->properties.has_own_time_unit);
    assert_zones(network, "1=1 2=2 ");
}

static void
test_connectors_make_gates_only_with_trips(void)
{
    const char *text =
        TNTP(3, 3, LINK(1, 3) BOTH(3, 4) LINK(4, 2) LINK(2, 1) LINK(1, 9) LINK(9, 2) BOTH(1, 8));
    g_autoptr(OwNetwork) bare = open_text("net.tntp", text, NULL, NULL);
    g_autoptr(OwNetwork) full = open_text("net.tntp", text, ONE_TRIP, NULL);

    assert_zones(bare, "1= 2= 3=3 1>3 4>2 2>1 ");
    assert_zones(full, "1= 2= 3=3 1>3 4>2 2>1 1>9 9>2 g3 g4 g9 ");
}

static void
test_trips_keep_their_roads_open(void)
{
    const char *braess = TNTP(2, 1, LINK(1, 3) LINK(1, 4) LINK(3, 4) LINK(3, 2) LINK(4, 2));
    g_autoptr(OwNetwork) network = open_text("net.tntp", braess, ONE_TRIP, NULL);

    assert_zones(network, "1=1 2=2 g1 g2 ");
    for (guint r = 0; r < network->n_roads; r++)
        g_assert_cmpint(network->roads[r].kind, ==, OW_ROAD_ONE_WAY);
}

/* Links at random, each with a capacity that tells its ends. */
static char *
make_random_network(GRand *rng, guint n_zones, guint n_nodes, guint first)
{
    GString *text = g_string_new(NULL);

    g_string_printf(text, "<NUMBER OF ZONES> %u\n<FIRST THRU NODE> %u\n", n_zones, first);
    for (guint from = 1; from <= n_nodes; from++)
        for (guint to = 1; to <= n_nodes; to++)
            if (g_rand_int_range(rng, 0, 7) == 0 || (from >= first && to == from + 1))
                g_string_append_printf(text, "%u %u %u 1 1 ;\n", from, to, 100 * from + to);
    return g_string_free(text, FALSE);
}

static void
assert_capacities_tell_ends(const OwNetwork *network)
{
    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        double from = g_ascii_strtod(network->nodes[road->from].id, NULL),
               to = g_ascii_strtod(network->nodes[road->to].id, NULL);

        g_assert_cmpfloat(road->supply[OW_FORWARD].capacity, ==, 100 * from + to);
        g_assert_cmpfloat(road->supply[OW_BACKWARD].capacity, ==,
                          road->today == OW_BOTH ? 100 * to + from : 0);
    }
}

static void
test_a_late_table_does_the_same(void)
{
    const char *trips = "1,2,10\n3,1,20\n";
    g_autoptr(GRand) rng = g_rand_new_with_seed(18);
    g_autofree char *table = write_file("late", trips);
    guint n_reopened = 0;

    for (guint round = 0; round < 200; round++) {
        g_autofree char *text = make_random_network(rng, 3, 10, round % 2 ? 4 : 1);
        g_autoptr(OwNetwork) early = open_text("net.tntp", text, trips, NULL);
        g_autoptr(OwNetwork) bare = open_text("net.tntp", text, NULL, NULL);
        g_autoptr(GBytes) saved = ow_oneway_write(bare);
        g_autoptr(OwNetwork) late = ow_formats_open_bytes("saved", saved, NULL);
        g_autoptr(OwSummary) summary = ow_summary_new();
        g_autofree char *zones = dup_zones(early);

        g_assert_true(ow_trips_open(late, table, NULL, summary, NULL, NULL));
        assert_capacities_tell_ends(late);
        assert_zones(late, zones);
        for (guint r = 0; r < early->n_roads; r++) {
            /* It closes nothing, though. */
            const OwRoad *expected =
                bare->roads[r].kind == OW_ROAD_CLOSED ? &early->roads[r] : &bare->roads[r];

            g_assert_cmpint(late->roads[r].kind, ==, expected->kind);
            g_assert_cmpint(late->roads[r].lock, ==, expected->lock);
            n_reopened += late->roads[r].kind != bare->roads[r].kind;
        }
    }
    g_assert_cmpuint(n_reopened, >, 100);
}

static void
test_a_bad_value_is_a_note_without_trips(void)
{
    g_autofree char *said = NULL;
    g_autoptr(OwNetwork) network =
        open_text("net.tntp", TNTP(2, 1, "1 2 0 1 3 ;\n2 1 50 1 inf ;\n"), NULL, &said);

    g_assert_nonnull(strstr(said, "Left out 2 bad values"));
    g_assert_nonnull(strstr(said, "net.tntp:4: capacity is 0"));
    g_assert_cmpfloat(network->roads[0].supply[OW_FORWARD].capacity, ==, OW_LOCAL_CAPACITY);
    g_assert_cmpfloat(network->roads[0].supply[OW_FORWARD].free_time, ==, 3);
}

static void
test_gmns_links(void)
{
    g_autoptr(OwNetwork) network = open_gmns(
        "node_id,x_coord,y_coord\na,0,0\nb,1000,0\nc,0,1000\n",
        "link_id,from_node_id,to_node_id,direction,length,free_speed,lanes,capacity,toll\n"
        "1,a,b,1,1000,60,2,900,\n"
        "2,b,a,1,1000,30,,700,2\n"
        "3,c,b,-1,1400,,3,500,\n"
        "4,c,a,0,1000,,1,800,\n",
        NULL);
    OwSupply there = ow_network_get_supply(network, 0, OW_FORWARD),
             back = ow_network_get_supply(network, 0, OW_BACKWARD);

    g_assert_true(ow_supply_equal(&there, &(OwSupply){1800, 1, 0.15, 4, 0, 1}));
    g_assert_cmpfloat(back.capacity, ==, 700);
    g_assert_cmpfloat(back.toll, ==, 2);
    g_assert_cmpfloat_with_epsilon(back.free_time, 2, 1e-12);
    g_assert_cmpstr(network->nodes[network->roads[1].from].id, ==, "b");
    g_assert_cmpfloat(network->roads[1].supply[OW_FORWARD].capacity, ==, 1500);
    g_assert_cmpfloat(network->roads[1].supply[OW_BACKWARD].capacity, ==, 0);
    g_assert_cmpfloat(ow_road_get_one_way_capacity(&network->roads[2]), ==, 1600);
    g_assert_false(network->properties.has_own_time_unit);
}

static void
test_gmns_zones(void)
{
#define NODES(a, b, c, d)                                                                          \
    "node_id,x,y,zone_id,node_type\n1,0,0," a "\n3,1,0," b "\n4,2,0," c "\n2,3,0," d "\n"
#define CHAIN(type)                                                                                \
    "link_id,from_node_id,to_node_id,directed,facility_type\n"                                     \
    "a,1,3,0," type "\nb,3,4,0,local\nc,4,2,0," type "\n"
    static const char *const hung = "1= 2= 1>3 3>1 4>2 2>4 g3 g4 ";
    const struct {
        const char *nodes, *links, *zones;
    } cases[] = {
        {NODES("1", "", "0", "2.0"), CHAIN("local"), "1=1 2=2 "},
        {NODES("2", "2", "1", ""), CHAIN("local"), "2= 1=4 2>1 1>2 2>3 3>2 g1 g3 "},
        {NODES(",Centroid", "", "", "2,centroid"), CHAIN("local"), hung},
        {NODES("1", "", "", "2"), CHAIN("centroid connector"), hung},
        {NODES("1", "1", "2", "2"), CHAIN("local"), hung},
        {NODES("", "", "", ""), CHAIN("local"), "1=1 2=2 "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OwNetwork) bare = open_gmns(cases[i].nodes, cases[i].links, NULL);
        g_autoptr(OwNetwork) full =
            open_gmns(cases[i].nodes, cases[i].links, "o_zone_id,d_zone_id,volume\n1,2,5\n");

        g_assert_cmpuint(bare->n_roads, ==, 3);
        g_assert_cmpuint(full->n_roads, ==, cases[i].zones == hung ? 1 : 3);
        assert_zones(full, cases[i].zones);
    }
}

static void
test_repeated_pairs_add_up(void)
{
    g_autofree char *said = NULL;
    g_autoptr(OwNetwork) network =
        open_text("net.tntp", TNTP(2, 1, BOTH(1, 2)), "1,2,5\n2,1,0\n2,2,1\n1.0,2,2.5\n", &said);
    const OwDemand *demand = network->properties.demand;

    g_assert_cmpuint(demand->n_trips, ==, 2);
    g_assert_cmpfloat(demand->trips[0].count, ==, 7.5);
    g_assert_nonnull(strstr(said, "Added 1 row"));
}

static void
test_removing_keeps_real_zones(void)
{
    g_autoptr(OwNetwork) zoned =
        open_text("net.tntp", TNTP(2, 3, LINK(1, 3) BOTH(3, 4) LINK(4, 2)), ONE_TRIP, NULL);
    g_autoptr(OwNetwork) plain = open_text("edges.csv", "1,2\n2,1\n", ONE_TRIP, NULL);

    ow_trips_remove(zoned);
    ow_trips_remove(plain);
    g_assert_false(ow_network_has_trip_table(zoned));
    assert_zones(zoned, "1= 2= 1>3 4>2 g3 g4 ");
    g_assert_null(plain->properties.demand);
}

static void
test_the_table_beside(void)
{
    const struct {
        const char *links, *trips, *said;
        gboolean is_taken;
    } cases[] = {
        {TNTP(2, 1, BOTH(1, 2)), ONE_TRIP, "from “a_trips.tntp”", TRUE},
        {TNTP(2, 1, BOTH(1, 2)), "Origin 7\n", "a_trips.tntp:1: the network has no zone", FALSE},
        {TNTP(2, 1, "1 2 0 1;\n" LINK(2, 1)), ONE_TRIP, "Left out the trip table", FALSE},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_free(write_file("a_trips.tntp", cases[i].trips));

        g_autofree char *path = write_file("a_net.tntp", cases[i].links);
        g_autoptr(OwSummary) summary = NULL;
        g_autoptr(OwNetwork) network =
            ow_formats_open(path, &(OwOpenOptions){.skip_placing = TRUE, .finds_trips = TRUE},
                            &summary, NULL, NULL);
        g_autofree char *said = ow_summary_to_text(summary, " ");

        g_assert_cmpint(ow_network_has_trip_table(network), ==, cases[i].is_taken);
        g_assert_nonnull(strstr(said, cases[i].said));
    }
}

static void
remove_folder(void)
{
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);

    for (const char *name; (name = g_dir_read_name(files));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);

        g_unlink(path);
    }
    g_rmdir(folder);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    folder = g_dir_make_tmp("oneway-XXXXXX", NULL);
    ow_formats_init();
    g_test_add_func("/trips/tntp/directions", test_each_direction_keeps_its_values);
    g_test_add_func("/trips/tntp/connectors", test_connectors_make_gates_only_with_trips);
    g_test_add_func("/trips/tntp/open-roads", test_trips_keep_their_roads_open);
    g_test_add_func("/trips/tntp/bad-value", test_a_bad_value_is_a_note_without_trips);
    g_test_add_func("/trips/gmns/links", test_gmns_links);
    g_test_add_func("/trips/gmns/zones", test_gmns_zones);
    g_test_add_func("/trips/late-table", test_a_late_table_does_the_same);
    g_test_add_func("/trips/repeated-pairs", test_repeated_pairs_add_up);
    g_test_add_func("/trips/removing", test_removing_keeps_real_zones);
    g_test_add_func("/trips/table-beside", test_the_table_beside);

    int status = g_test_run();
    remove_folder();
    return status;
}
