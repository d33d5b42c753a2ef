/* Bands and their legend, finding a block, and the words for areas and changes. */
#include "render/map/block.h"
#include "render/page/legend.h"
#include "support/networks.h"
#include "words/area-words.h"
#include "words/score-words.h"

/* Notes the bands and the texts that it is asked for. */
typedef struct {
    OwPainter painter;
    GArray *widths;
    GString *texts;
} Recorder;

static void
record_line(OwPainter *painter, const OwPoint *points, guint n_points, const OwPen *pen)
{
    if (pen->color == ow_palette_for_paper()->bands[OW_TONE_PLAIN])
        g_array_append_val(((Recorder *)painter)->widths, pen->width);
}

static void
record_text(OwPainter *painter, const char *text, OwPoint at, const OwFont *font)
{
    g_string_append_printf(((Recorder *)painter)->texts, "|%s", text);
}

static void
skip_polygon(OwPainter *painter, const OwPoint *corners, guint n_corners, OwColor color)
{
}

static void
skip_disc(OwPainter *painter, OwPoint centre, double radius, OwColor color)
{
}

static void
test_bands(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(1, 5);
    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
    g_autoptr(OwScene) scene =
        ow_scene_new(geometry, NULL, ow_palette_for_paper(), OW_DETAIL_SCREEN);
    g_autoptr(GArray) widths = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GString) texts = g_string_new(NULL);
    Recorder recorder = {
        {.line = record_line, .polygon = skip_polygon, .disc = skip_disc, .text = record_text},
        widths,
        texts};
    const OwViewport view = {{200, 0}, 1, 800, 600};
    OwStyle style = ow_scene_get_style(scene, &view, NULL);
    OwLegend legend = {0};
    double sum = 0;

    ow_painter_init_text(&recorder.painter);
    ow_scene_show_shortcuts(scene, &(OwShortcuts){.by_road = (guint[]){10, 0, 20, 0}},
                            &(OwShortcuts){.by_road = (guint[]){0, 40, 0, 0}});
    ow_scene_draw(scene, &view, &recorder.painter);
    g_assert_cmpuint(widths->len, ==, 2);
    for (guint i = 0; i < widths->len; i++)
        sum += g_array_index(widths, double, i);
    g_assert_cmpfloat(ow_band_width(&style, 0.25), <, ow_band_width(&style, 0.5));
    g_assert_cmpfloat(sum, ==, ow_band_width(&style, 0.25) + ow_band_width(&style, 0.5));
    ow_legend_collect(&legend, scene, &view);
    ow_legend_draw(&legend, &recorder.painter, (OwPoint){0, 0}, 800, 1);
    g_assert_true(g_str_has_suffix(texts->str, "|2 shortcuts|40 shortcuts"));
    ow_painter_clear_text(&recorder.painter);
}

static guint
add_road(OwNetwork *network, OwPoint from, OwPoint to)
{
    guint start = ow_network_add_node(network, NULL, from);

    return ow_network_add_road(network, NULL, start, ow_network_add_node(network, NULL, to),
                               OW_ROAD_TWO_WAY);
}

static void
test_a_main_road_hides_what_is_behind(void)
{
    g_autoptr(OwNetwork) network = ow_network_new();
    guint main_road = add_road(network, (OwPoint){0, -500}, (OwPoint){0, 500});
    guint west = add_road(network, (OwPoint){-100, 0}, (OwPoint){0, 0});
    guint east = add_road(network, (OwPoint){200, -100}, (OwPoint){200, 100});

    network->roads[main_road].is_main = TRUE;

    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);

    g_assert_cmpuint(ow_pick_road_in_block(geometry, (OwPoint){10, 0}, 300), ==, east);
    g_assert_cmpuint(ow_pick_road_in_block(geometry, (OwPoint){10, 0}, 150), ==, OW_NONE);
    g_assert_cmpuint(ow_pick_road_in_block(geometry, (OwPoint){-10, 90}, 300), ==, west);
}

static void
assert_text(char *text, const char *wanted)
{
    g_assert_cmpstr(text, ==, wanted);
    g_free(text);
}

static void
test_names(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(1, 5);
    g_autoptr(OwArea) area = ow_area_new(network);
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(guint));

    g_array_append_vals(arcs, (guint[]){0, 2, 4, 6}, 4);
    assert_text(ow_name_area(network, area), "Neighbourhood of 4 roads");
    assert_text(ow_name_streets_along(network, arcs), "unnamed roads");
    network->roads[0].name = "Quay";
    network->roads[1].name = network->roads[3].name = "Mill Lane";
    assert_text(ow_name_area(network, area), "Around Mill Lane");
    assert_text(ow_name_streets_along(network, arcs), "Quay, Mill Lane");
}

static void
test_changes(void)
{
    assert_text(ow_format_change(OW_MEASURE_SHORTCUTS, 33, 49, 2), "−16");
    assert_text(ow_format_change(OW_MEASURE_MEAN_TRIP, 4312.44, 4300, 1), "+12.4 m");
    assert_text(ow_format_change(OW_MEASURE_MEAN_TRIP, 4300.02, 4300, 0), "+0.02 m");
    assert_text(ow_format_change(OW_MEASURE_MEAN_TRIP, 0.1 + 0.2, 0.3, 0), "as today");
    assert_text(ow_format_change(OW_MEASURE_MEAN_TRIP, 308, INFINITY, 0), "308 m");
    assert_text(ow_format_change(OW_MEASURE_MEAN_TRIP, INFINITY, 308, 0), "No way");
}

static void
test_close_values_read_apart(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(16);

    for (guint trial = 0; trial < 500; trial++) {
        double values[4], today = g_rand_double_range(rand, 4300, 4310);

        for (guint i = 0; i < G_N_ELEMENTS(values); i++)
            values[i] = 4308 + g_rand_int_range(rand, 0, 40) * 0.013;

        int decimals = ow_count_telling_decimals(values, G_N_ELEMENTS(values), today);

        for (guint i = 0; i < G_N_ELEMENTS(values); i++) {
            for (guint j = 0; j < i; j++) {
                g_autofree char *a =
                    ow_format_change(OW_MEASURE_MEAN_TRIP, values[i], today, decimals);
                g_autofree char *b =
                    ow_format_change(OW_MEASURE_MEAN_TRIP, values[j], today, decimals);

                g_assert_cmpint(g_str_equal(a, b), ==, values[i] == values[j]);
            }
        }
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/area/bands", test_bands);
    g_test_add_func("/area/a-main-road-hides-what-is-behind",
                    test_a_main_road_hides_what_is_behind);
    g_test_add_func("/area/names", test_names);
    g_test_add_func("/area/changes", test_changes);
    g_test_add_func("/area/close-values-read-apart", test_close_values_read_apart);
    return g_test_run();
}
