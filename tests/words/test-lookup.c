#include "formats/read/open.h"
#include "words/lookup.h"

static OwNetwork *
open_town(void)
{
    static const char text[] = "id,from,to,name\n"
                               "r0,a,b,Mill Lane\n"
                               "r1,b,c,Mill Lane\n"
                               "r2,c,d,r0\n"
                               "r3,d,a,Quay\n"
                               "r4,a,c,QUAY\n"
                               "r5,b,d,Straße\n";
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));

    return ow_formats_open_bytes("town", bytes, NULL);
}

static void
test_roads(void)
{
    g_autoptr(OwNetwork) network = open_town();
    g_autoptr(GError) several = NULL;
    g_autoptr(GError) none = NULL;

    g_assert_cmpuint(ow_look_up_road(network, "r0", NULL), ==, 0);
    g_assert_cmpuint(ow_look_up_road(network, "QUAY", NULL), ==, 4);
    g_assert_cmpuint(ow_look_up_road(network, "STRASSE", NULL), ==, 5);
    g_assert_cmpuint(ow_look_up_road(network, "Mill Lane", &several), ==, OW_NONE);
    g_assert_true(g_str_has_suffix(several->message, ": r0, r1"));
    g_assert_cmpuint(ow_look_up_road(network, "a", &none), ==, OW_NONE);
    g_assert_cmpstr(none->message, ==, "No road has the id or the name “a”");
}

static void
test_nodes(void)
{
    g_autoptr(OwNetwork) network = open_town();

    network->nodes[0].name = network->nodes[1].name = "Cross";
    network->nodes[2].name = "Market";
    g_assert_cmpuint(ow_look_up_node(network, "d", NULL), ==, 3);
    g_assert_cmpuint(ow_look_up_node(network, "market", NULL), ==, 2);
    g_assert_cmpuint(ow_look_up_node(network, "Cross", NULL), ==, OW_NONE);
    g_assert_cmpuint(ow_look_up_node(network, "Quay", NULL), ==, OW_NONE);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lookup/roads", test_roads);
    g_test_add_func("/lookup/nodes", test_nodes);
    return g_test_run();
}
