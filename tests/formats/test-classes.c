/* Classes, speeds and bans from formats other than OpenStreetMap's own. */
#include "formats/read/open.h"

#include <glib/gstdio.h>

typedef struct {
    const char *name;
    const char *files[7]; /* name, text, ...; the first is opened */
    const char *roads;    /* each class and speed, in order */
    const char *said;     /* in the summary */
    const char *bans;     /* with the option */
} Case;

#define GRAPHML(key, other_key, value, other_value)                                                \
    "<graphml><key id='k' for='edge' attr.name='" key                                              \
    "'/><key id='l' for='edge' attr.name='" other_key "'/>"                                        \
    "<graph edgedefault='undirected'><node id='a'/><node id='b'/><edge source='a' target='b'>"     \
    "<data key='k'>" value "</data><data key='l'>" other_value "</data></edge></graph></graphml>"
#define GEOJSON(properties)                                                                        \
    "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"properties\":"          \
    "{" properties                                                                                 \
    "},\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[9,48],[9.001,48]]}}]}"
#define TNTP(heading)                                                                              \
    "<NUMBER OF LINKS> 2\n~ from to capacity length time b power " heading "\n"                    \
    "1 2 9 100 1 0 4 30 ;\n2 1 9 100 1 0 4 25 ;\n"

/* Two-way roads from a to b and on to c. */
#define SUMO(first, second, rest)                                                                  \
    "<net><edge id='ab' from='a' to='b' " first                                                    \
    "><lane allow='bus' speed='30'/><lane speed='13.89'/></edge>"                                  \
    "<edge id='ba' from='b' to='a'><lane speed='20'/></edge>"                                      \
    "<edge id='bc' from='b' to='c' " second "><lane speed='8.33'/></edge>"                         \
    "<edge id='cb' from='c' to='b'><lane speed='8.33'/></edge>"                                    \
    "<junction id='a' x='0' y='0'/><junction id='b' x='99' y='0'/><junction id='c' x='99' "        \
    "y='99'/>" rest "</net>"

static const Case cases[] = {
    {"csv",
     {"a.csv", "from,to,Road Class,Speed (mph)\na,b,Minor Arterial,30\nb,c,Local,\n"},
     "main 48.3, local 0, ",
     "by “Road Class”",
     ""},
    {"csv-no-unit",
     {"a.csv", "from,to,speed\na,b,40\nb,c,20 mph\n"},
     "local 40, local 32.2, ",
     "as km/h, since",
     ""},
    {"csv-codes", {"a.csv", "from,to,class\na,b,3\n"}, "local 0, ", "not a known class: “3”", ""},
    {"csv-tags", {"a.csv", "u,v,highway,maxspeed\na,b,primary,70\n"}, "main 70, ", "", ""},
    {"graphml", {"a.graphml", GRAPHML("class", "speed", "main", "fast")}, "main 0, ", "“fast”", ""},
    {"osmnx",
     {"a.graphml", GRAPHML("highway", "speed_kph", "tertiary", "42.5")},
     "main 42.5, ",
     "from “speed_kph”",
     ""},
    {"geojson",
     {"a.geojson", GEOJSON("\"FUNC_CLASS\":\"Collector\",\"SPEED_MPH\":25")},
     "main 40.2, ",
     "by “FUNC_CLASS”",
     ""},
    {"geojson-tags",
     {"a.geojson", GEOJSON("\"highway\":\"secondary\",\"maxspeed\":\"60\"")},
     "main 60, ",
     "",
     ""},
    {"tntp", {"a_net.tntp", TNTP("Speed (mph)")}, "local 40.2, ", "Read speeds", ""},
    {"tntp-no-unit", {"a_net.tntp", TNTP("speed")}, "local 0, ", "Ignored the speeds", ""},
    {"sumo-types",
     {"a.net.xml", SUMO("type='highway.primary|railway.tram'", "type='highway.residential'", "")},
     "main 50, local 30, ",
     "by “type”",
     ""},
    {"sumo-priorities",
     {"a.net.xml", SUMO("priority='1'", "priority='3'", "")},
     "local 50, main 30, ",
     "above 2",
     ""},
    {"sumo-connections",
     {"a.net.xml", SUMO("", "",
                        "<connection from='ab' to='bc' fromLane='1' toLane='0'/>"
                        "<connection from='ab' to='ba' fromLane='0' toLane='0'/>")},
     "local 50, local 30, ",
     "fastest lane",
     "ab b ab, "},
    {"gmns",
     {"link.csv",
      ("link_id,from_node_id,to_node_id,facility_type,free_speed\n"
       "ab,a,b,arterial,35\nba,b,a,arterial,35\nbc,b,c,local,20\ncb,c,b,local,20\n"),
      "config.csv", "dataset_name,speed\nTown,mph\n", "movement.csv",
      "mvmt_id,node_id,ib_link_id,ob_link_id\n1,b,cb,ba\n"},
     "main 56.3, local 32.2, ",
     "from “free_speed”.",
     "bc b bc, "},
};

static void
test_case(gconstpointer data)
{
    const Case *test = data;
    g_autofree char *folder = g_dir_make_tmp("oneway-XXXXXX", NULL);
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; test->files[i]; i += 2) {
        g_ptr_array_add(paths, g_build_filename(folder, test->files[i], NULL));
        g_assert_true(g_file_set_contents(paths->pdata[i / 2], test->files[i + 1], -1, NULL));
    }
    for (gboolean turn_bans = FALSE; turn_bans <= TRUE; turn_bans++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(OwSummary) summary = NULL;
        g_autoptr(OwNetwork) network = ow_formats_open(
            paths->pdata[0], &(OwOpenOptions){.turn_bans = turn_bans}, &summary, NULL, &error);
        g_autoptr(GString) roads = g_string_new(NULL);
        g_autoptr(GString) bans = g_string_new(NULL);

        g_assert_no_error(error);
        for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
            g_string_append_printf(roads, "%s %g, ", road->is_main ? "main" : "local", road->speed);
        for (guint i = 0; i < network->properties.n_bans; i++) {
            const OwBan *ban = &network->properties.bans[i];

            g_string_append_printf(bans, "%s %s %s, ", ban->from, ban->at, ban->to);
        }

        g_autofree char *said = ow_summary_to_text(summary, " ");
        g_assert_cmpstr(roads->str, ==, test->roads);
        g_assert_cmpstr(bans->str, ==, turn_bans ? test->bans : "");
        g_assert_nonnull(strstr(said, test->said));
    }
    for (guint i = 0; i < paths->len; i++)
        g_remove(paths->pdata[i]);
    g_rmdir(folder);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/classes/", cases[i].name, NULL);

        g_test_add_data_func(path, &cases[i], test_case);
    }
    return g_test_run();
}
