/* Classes, speeds, bans and gates from OpenStreetMap. */
#include "formats/read/open.h"
#include "model/bans.h"
#include "support/oracle.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define TAG(key, value) "<tag k='" key "' v='" value "'/>"
#define STREET TAG("highway", "residential")
#define ONE_WAY STREET TAG("oneway", "yes")
#define NODE(id, lat, lon) "<node id='" #id "' lat='" #lat "' lon='" #lon "'/>"
#define WAY(id, a, b, tags) "<way id='" #id "'><nd ref='" #a "'/><nd ref='" #b "'/>" tags "</way>"
#define MEMBER(type, id, role) "<member type='" #type "' ref='" #id "' role='" #role "'/>"
#define AT_1(a, b) MEMBER(way, a, from) MEMBER(node, 1, via) MEMBER(way, b, to)
#define NO_TURN TAG("restriction", "no_left_turn")

/* A triangle, and the dead end 14. */
#define TOWN                                                                                       \
    NODE(1, 48, 9)                                                                                 \
    NODE(2, 48, 9.001)                                                                             \
    NODE(3, 48.001, 9)                                                                             \
    NODE(4, 47.999, 9)                                                                             \
    WAY(12, 1, 2, STREET) WAY(23, 2, 3, STREET) WAY(31, 3, 1, ONE_WAY) WAY(14, 1, 4, STREET)

/* Two one-way streets that cross, and leave the map at all four ends. */
#define CROSSING                                                                                   \
    NODE(1, 48, 9)                                                                                 \
    NODE(2, 48, 8.999)                                                                             \
    NODE(3, 48, 9.001)                                                                             \
    NODE(4, 47.999, 9)                                                                             \
    NODE(5, 48.001, 9)                                                                             \
    WAY(21, 2, 1, ONE_WAY) WAY(13, 1, 3, ONE_WAY) WAY(41, 4, 1, ONE_WAY) WAY(15, 1, 5, ONE_WAY)

static const OwOpenOptions both = {.turn_bans = TRUE, .open_edges = TRUE};

static OwNetwork *
open_text(const char *text, const OwOpenOptions *options, char **said)
{
    g_autofree char *path = NULL;
    g_autoptr(OwSummary) summary = NULL;
    g_autoptr(GError) error = NULL;

    close(g_file_open_tmp(NULL, &path, NULL));
    g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));

    OwNetwork *network = ow_formats_open(path, options, &summary, NULL, &error);
    g_assert_no_error(error);
    g_unlink(path);
    if (said)
        *said = ow_summary_to_text(summary, " ");
    return network;
}

/* Each gate as "g" and its id, each closed road as "x", and each ban as "from>to". */
static void
assert_rules(const OwNetwork *network, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint v = 0; v < network->n_nodes; v++)
        if (network->nodes[v].is_gate)
            g_string_append_printf(text, "g%s ", network->nodes[v].id);
    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].kind == OW_ROAD_CLOSED)
            g_string_append_printf(text, "x%s ", network->roads[r].id);
    for (guint i = 0; i < network->properties.n_bans; i++)
        g_string_append_printf(text, "%s>%s ", network->properties.bans[i].from,
                               network->properties.bans[i].to);
    g_assert_cmpstr(text->str, ==, expected);
}

static void
test_speeds(void)
{
    static const struct {
        const char *highway, *limit;
        gboolean is_main;
        double speed;
    } cases[] = {
        {"tertiary_link", "", TRUE, 50},     {"residential", "20 mph", FALSE, 32.18688},
        {"primary", "70;60 km/h", TRUE, 60}, {"trunk", "none", TRUE, 80},
        {"living_street", "0", FALSE, 10},   {"unclassified", "5 knots", FALSE, 30},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strdup_printf("<osm>" NODE(1, 48, 9) NODE(2, 48, 9.001)
                                WAY(1, 1, 2, TAG("highway", "%s") TAG("maxspeed", "%s")) "</osm>",
                            cases[i].highway, cases[i].limit);
        g_autoptr(OwNetwork) network = open_text(text, NULL, NULL);

        g_assert_cmpint(network->roads[0].is_main, ==, cases[i].is_main);
        g_assert_cmpfloat_with_epsilon(ow_road_get_speed(network->roads), cases[i].speed, 0.01);
    }
}

static void
test_restrictions(void)
{
    static const struct {
        const char *relation, *rules, *said;
    } cases[] = {
        {AT_1(12, 14) NO_TURN, "12>14 ", "Banned 1 turn."},
        {AT_1(12, 14) TAG("restriction", "only_left_turn"), "12>12 ", "Banned 1 turn."},
        {AT_1(12, 14) TAG("restriction:motorcar", "no_left_turn"), "12>14 ", "Banned"},
        {AT_1(12, 14) NO_TURN TAG("except", "bicycle"), "12>14 ", "Banned"},
        {AT_1(12, 14) NO_TURN TAG("except", "psv; motorcar"), "", "not apply to cars"},
        {AT_1(12, 14) TAG("restriction:hgv", "no_left_turn"), "", "not apply to cars"},
        {AT_1(12, 14) TAG("restriction:conditional", "no_left_turn @ wet"), "", "conditional"},
        {AT_1(12, 14) TAG("restriction", "no_right_turn_on_red"), "", "conditional"},
        {AT_1(12, 31) NO_TURN, "", "needless"},
        {AT_1(14, 14) TAG("restriction", "only_u_turn"), "", "strand a road: 14."},
        {AT_1(12, 99) NO_TURN, "", "do not meet"},
        {MEMBER(way, 12, from) MEMBER(way, 23, via) MEMBER(way, 31, to) NO_TURN, "", "spans"},
        {MEMBER(way, 12, from) MEMBER(way, 14, to) NO_TURN, "", "incomplete"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strconcat("<osm><relation id='1'>", cases[i].relation,
                        TAG("type", "restriction") "</relation>" TOWN "</osm>", NULL);
        g_autofree char *said = NULL;
        g_autoptr(OwNetwork) network = open_text(text, &both, &said);
        g_autoptr(OwNetwork) plain = open_text(text, NULL, NULL);

        g_test_message("%s: %s", cases[i].relation, said);
        assert_rules(network, cases[i].rules);
        g_assert_nonnull(strstr(said, cases[i].said));
        assert_rules(plain, "");
    }
}

static void
test_gates(void)
{
    static const struct {
        const char *text, *rules;
    } cases[] = {
        {"<osm>" CROSSING "</osm>", "g2 g3 g4 g5 "},
        {"<osm><bounds minlat='47' maxlat='49' minlon='8.9995' maxlon='9.0005'/>" CROSSING "</osm>",
         "g2 g3 x41 x15 "},
        {"<osm><bound box='47.9995,8,48.0005,10'/>" CROSSING "</osm>", "g4 g5 x21 x13 "},
        {"<osm><bounds minlat='1' maxlat='2' minlon='1' maxlon='2'/>" CROSSING "</osm>",
         "g2 g3 g4 g5 "},
        {"<osm>" TOWN NODE(5, 48.0003, 9.0003) WAY(15, 1, 5, ONE_WAY) "</osm>", "x15 "},
        {"<osm>" TOWN WAY(9, 2, 99, STREET) "</osm>", "g2 "},
        {"<osm>" TOWN "<way id='9'><nd ref='2'/><nd ref='2'/><nd ref='4'/>" STREET "</way></osm>",
         ""},
        {"<osm>" TOWN "<way id='9'><nd ref='2'/><nd ref='4'/><nd ref='99'/>" STREET "</way></osm>",
         "g4 "},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OwNetwork) network = open_text(cases[i].text, &both, NULL);

        assert_rules(network, cases[i].rules);
        for (guint r = 0; r < network->n_roads; r++)
            if (network->roads[r].kind == OW_ROAD_CLOSED) {
                g_assert_cmpint(network->roads[r].today, ==, OW_FORWARD);
                g_assert_cmpint(ow_road_get_today(&network->roads[r]), ==, OW_CLOSED);
            }
    }

    g_autoptr(OwNetwork) plain = open_text(cases[0].text, NULL, NULL);
    assert_rules(plain, "x21 x13 x41 x15 ");
}

static void
test_json(void)
{
    g_autoptr(OwNetwork) network = open_text(
        "{\"bounds\": {\"minlat\": 47, \"maxlat\": 49, \"minlon\": 8, \"maxlon\": 9.0005},"
        "\"elements\": [{\"type\": \"node\", \"id\": 1, \"lat\": 48, \"lon\": 9},"
        "{\"type\": \"node\", \"id\": 2, \"lat\": 48, \"lon\": 9.001},"
        "{\"type\": \"way\", \"id\": 7, \"nodes\": [1, 2], \"tags\": {\"highway\": \"road\"}},"
        "{\"type\": \"relation\", \"id\": 1, \"members\": ["
        "{\"type\": \"way\", \"ref\": 7, \"role\": \"from\"},"
        "{\"type\": \"node\", \"ref\": 2, \"role\": \"via\"},"
        "{\"type\": \"way\", \"ref\": 7, \"role\": \"to\"}],"
        "\"tags\": {\"type\": \"restriction\", \"restriction\": \"no_u_turn\"}}]}",
        &both, NULL);

    assert_rules(network, "g2 7>7 ");
}

enum { N_NODES = 5, N_WAYS = 8, N_RESTRICTIONS = 12 };

typedef struct {
    guint from, via, to; /* ids */
    gboolean is_only;
} Restriction;

/* Way w is road w of the import. The last node is out of bounds, and so is perhaps another. */
static char *
make_map(GRand *rand, Restriction *restrictions)
{
    GString *text = g_string_new(NULL);
    guint ends[2 * N_WAYS];

    g_string_printf(text, "<osm><bounds minlat='47' maxlat='48.00%d5' minlon='8' maxlon='10'/>",
                    g_rand_int_range(rand, N_NODES - 3, N_NODES));
    for (guint v = 0; v < N_NODES; v++)
        g_string_append_printf(text, "<node id='%u' lat='48.00%u' lon='9'/>", v, v);
    for (guint w = 0; w < N_WAYS; w++) {
        ends[2 * w] = g_rand_int_range(rand, 0, N_NODES);
        ends[2 * w + 1] = (ends[2 * w] + g_rand_int_range(rand, 1, N_NODES)) % N_NODES;
        g_string_append_printf(text, "<way id='%u'><nd ref='%u'/><nd ref='%u'/>%s</way>", w,
                               ends[2 * w], ends[2 * w + 1],
                               g_rand_boolean(rand) ? STREET : ONE_WAY);
    }
    for (guint i = 0; i < N_RESTRICTIONS; i++) {
        guint in = g_rand_int_range(rand, 0, 2 * N_WAYS), out;

        do
            out = g_rand_int_range(rand, 0, 2 * N_WAYS);
        while (ends[out] != ends[in]);
        restrictions[i] = (Restriction){in / 2, ends[in], out / 2, g_rand_boolean(rand)};
        g_string_append_printf(
            text,
            "<relation id='%u'><member type='way' ref='%u' role='from'/>"
            "<member type='node' ref='%u' role='via'/><member type='way' ref='%u' role='to'/>"
            "<tag k='type' v='restriction'/><tag k='restriction' v='%s_left_turn'/></relation>",
            i, in / 2, ends[in], out / 2, restrictions[i].is_only ? "only" : "no");
    }
    return g_string_free(g_string_append(text, "</osm>"), FALSE);
}

/* The node with the id @id, if @road may be driven to it or, with OW_FORWARD, from it. */
static guint
find_end(const OwNetwork *network, guint road, guint id, OwWay end)
{
    const OwRoad *it = &network->roads[road];

    for (OwWay side = OW_FORWARD; side <= OW_BACKWARD && it->kind != OW_ROAD_CLOSED; side++)
        if (g_ascii_strtoull(network->nodes[ow_road_start(it, side)].id, NULL, 10) == id &&
            (side == end || it->kind == OW_ROAD_TWO_WAY))
            return ow_road_start(it, side);
    return OW_NONE;
}

/* Obeys a restriction if the oracle finds today's layout feasible with it. Returns whether. */
static gboolean
try_restriction(OwNetwork *network, Restriction restriction)
{
    g_autoptr(GArray) before = ow_network_list_bans(network);
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    guint via = find_end(network, restriction.from, restriction.via, OW_BACKWARD);

    for (guint to = 0; to < network->n_roads && via != OW_NONE; to++)
        if ((to == restriction.to) != restriction.is_only &&
            find_end(network, to, restriction.via, OW_FORWARD) == via)
            ow_network_set_banned(network, (OwTurn){restriction.from, via, to}, TRUE);
    if (ow_oracle_is_feasible(network, layout))
        return TRUE;
    ow_network_set_bans(network, before);
    return FALSE;
}

static void
test_against_brute_force(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_dropped = 0, n_banned = 0;

    for (guint round = 0; round < 300; round++) {
        Restriction restrictions[N_RESTRICTIONS];
        g_autofree char *text = make_map(rand, restrictions);
        g_autoptr(OwNetwork) network = open_text(text, &both, NULL);
        g_autoptr(OwNetwork) wanted = open_text(text, &(OwOpenOptions){.open_edges = TRUE}, NULL);
        g_autoptr(OwLayout) layout = ow_layout_new(network);
        g_autoptr(GArray) bans = ow_network_list_bans(network);

        g_assert_true(ow_oracle_is_feasible(network, layout));
        for (guint i = 0; i < N_RESTRICTIONS; i++)
            n_dropped += !try_restriction(wanted, restrictions[i]);
        g_assert_cmpuint(bans->len, ==, wanted->properties.n_bans);
        for (guint i = 0; i < bans->len; i++)
            g_assert_true(ow_network_is_banned(wanted, g_array_index(bans, OwTurn, i)));
        n_banned += bans->len;
    }
    g_assert_cmpuint(MIN(n_dropped, n_banned), >, 100);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ow_formats_init();
    g_test_add_func("/osm-rules/speeds", test_speeds);
    g_test_add_func("/osm-rules/restrictions", test_restrictions);
    g_test_add_func("/osm-rules/gates", test_gates);
    g_test_add_func("/osm-rules/json", test_json);
    g_test_add_func("/osm-rules/brute-force", test_against_brute_force);
    return g_test_run();
}
