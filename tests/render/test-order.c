/* What stands out on a map, and that names and signs keep off each other. */
#include "render/map/change-symbols.h"
#include "render/page/legend.h"
#include "support/networks.h"

enum { N_TOWNS = 24, SIDE = 14 };

/* Notes the outline of each text and polygon, and all that it is asked for but the colours. */
typedef struct {
    OwPainter painter;
    GPtrArray *texts;
    GPtrArray *text_outlines, *polygons; /* each a GArray of OwPoint */
    GString *shapes;
    guint n_groups, n_black_lines;
} Recorder;

static GArray *
outline_new(const OwPoint *corners, guint n_corners)
{
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(OwPoint)), corners, n_corners);
}

static void
record_line(OwPainter *painter, const OwPoint *points, guint n_points, const OwPen *pen)
{
    Recorder *self = (Recorder *)painter;

    self->n_black_lines += pen->color == ow_palette_for_paper()->locked;
    g_string_append_printf(self->shapes, "line %u %d;", n_points, pen->gap > 0);
}

static void
record_polygon(OwPainter *painter, const OwPoint *corners, guint n_corners, OwColor color)
{
    g_ptr_array_add(((Recorder *)painter)->polygons, outline_new(corners, n_corners));
    g_string_append_printf(((Recorder *)painter)->shapes, "polygon %u;", n_corners);
}

static void
record_disc(OwPainter *painter, OwPoint centre, double radius, OwColor color)
{
    g_string_append(((Recorder *)painter)->shapes, "disc;");
}

static void
record_text(OwPainter *painter, const char *text, OwPoint at, const OwFont *font)
{
    OwPoint heading = {cos(font->angle), sin(font->angle)};
    double width = ow_painter_measure(painter, text, font), start = -width * font->align / 2;
    OwPoint corners[] = {ow_point_offset(at, heading, start, 0.18 * font->size),
                         ow_point_offset(at, heading, start + width, 0.18 * font->size),
                         ow_point_offset(at, heading, start + width, -0.8 * font->size),
                         ow_point_offset(at, heading, start, -0.8 * font->size)};

    g_ptr_array_add(((Recorder *)painter)->texts, g_strdup(text));
    g_ptr_array_add(((Recorder *)painter)->text_outlines, outline_new(corners, 4));
}

static void
count_group(OwPainter *painter, OwPoint offset, const char *const *data)
{
    ((Recorder *)painter)->n_groups++;
}

static void
skip_end(OwPainter *painter)
{
}

static Recorder *
recorder_new(void)
{
    Recorder *self = g_new0(Recorder, 1);

    self->painter = (OwPainter){.line = record_line,
                                .polygon = record_polygon,
                                .disc = record_disc,
                                .text = record_text,
                                .begin_group = count_group,
                                .end_group = skip_end};
    ow_painter_init_text(&self->painter);
    self->texts = g_ptr_array_new_with_free_func(g_free);
    self->text_outlines = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    self->polygons = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    self->shapes = g_string_new(NULL);
    return self;
}

static void
recorder_free(Recorder *self)
{
    ow_painter_clear_text(&self->painter);
    g_ptr_array_unref(self->texts);
    g_ptr_array_unref(self->text_outlines);
    g_ptr_array_unref(self->polygons);
    g_string_free(self->shapes, TRUE);
    g_free(self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Recorder, recorder_free)

static gboolean
has_text(const Recorder *recorder, const char *text)
{
    return g_ptr_array_find_with_equal_func(recorder->texts, text, g_str_equal, NULL);
}

static gboolean
outlines_meet(const GArray *one, const GArray *other)
{
    const OwPoint *a = (const OwPoint *)one->data, *b = (const OwPoint *)other->data;
    OwPoint crossing;

    for (guint i = 0; i < one->len; i++)
        for (guint j = 0; j < other->len; j++)
            if (ow_segments_cross((OwPoint[]){a[i], a[(i + 1) % one->len]},
                                  (OwPoint[]){b[j], b[(j + 1) % other->len]}, &crossing))
                return TRUE;
    return ow_polygon_contains(a, one->len, b[0]) || ow_polygon_contains(b, other->len, a[0]);
}

static void
assert_clear_of(const GArray *outline, const GPtrArray *others)
{
    for (guint i = 0; i < others->len; i++)
        g_assert_true(others->pdata[i] == outline || !outlines_meet(outline, others->pdata[i]));
}

/* A map of one-way roads, locked as they run today. */
static OwNetwork *
map_new(guint rows, guint columns)
{
    OwNetwork *network = ow_test_grid(rows, columns);

    network->properties.has_origin = TRUE;
    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].lock = network->roads[r].today = OW_FORWARD;
    return network;
}

/* Crooked streets, of which several share each name. Some are open, reversed or two-way. */
static OwNetwork *
town_new(GRand *rand)
{
    OwNetwork *network = map_new(SIDE, SIDE);

    network->properties.has_origin = g_rand_int_range(rand, 0, 4) > 0;
    for (guint v = 0; v < network->n_nodes; v++)
        network->nodes[v].at =
            ow_point_add(network->nodes[v].at, (OwPoint){g_rand_double_range(rand, -12, 12),
                                                         g_rand_double_range(rand, -12, 12)});
    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r];
        guint street = road->to - road->from == 1 ? road->from / SIDE : SIDE + road->from % SIDE;
        g_autofree char *name = g_strdup_printf("Street %u", street / 2);
        int chance = g_rand_int_range(rand, 0, 20);

        road->name = ow_network_keep_text(network, name);
        road->is_main = street % 5 == 0;
        if (chance < 2) {
            road->lock = chance == 0 ? OW_OPEN : OW_BACKWARD;
        } else if (chance < 9) {
            road->kind = OW_ROAD_TWO_WAY;
            road->lock = OW_OPEN;
            road->today = OW_BOTH;
        }
    }
    return network;
}

static OwScene *
scene_new(const OwNetwork *network, OwDetail detail)
{
    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
    g_autoptr(OwLayout) open = ow_layout_new(network);
    g_autoptr(OwLayout) layout = ow_layout_fill_as_drawn(open, network);

    return ow_scene_new(geometry, layout, ow_palette_for_paper(), detail);
}

static void
check_names(const Recorder *recorder, OwBox page)
{
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint i = 0; i < recorder->texts->len; i++) {
        const GArray *outline = recorder->text_outlines->pdata[i];

        g_assert_true(g_hash_table_add(names, recorder->texts->pdata[i]));
        assert_clear_of(outline, recorder->text_outlines);
        assert_clear_of(outline, recorder->polygons);
        for (guint c = 0; c < outline->len; c++)
            g_assert_true(ow_box_contains(page, g_array_index(outline, OwPoint, c)));
    }
}

static void
test_nothing_collides(void)
{
    const OwBox taken = {{250, 200}, {420, 290}};
    g_autoptr(GArray) outline = outline_new(
        (OwPoint[]){taken.min, {taken.max.x, taken.min.y}, taken.max, {taken.min.x, taken.max.y}},
        4);
    guint n_names = 0, n_signs = 0;

    for (guint seed = 0; seed < N_TOWNS; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OwNetwork) network = town_new(rand);
        g_autoptr(OwScene) scene =
            scene_new(network, seed % 2 ? OW_DETAIL_PAPER : OW_DETAIL_SCREEN);
        g_autoptr(Recorder) recorder = recorder_new();
        OwBox frame = scene->geometry->frame;
        OwViewport view = {ow_point_mix(frame.min, frame.max, g_rand_double_range(rand, 0.3, 0.7)),
                           g_rand_double_range(rand, 0.3, 2), 800, 600};

        if (seed % 3 > 0 && scene->geometry->is_map)
            ow_scene_show_changes(scene);
        ow_scene_draw_around(scene, &view, &recorder->painter, &(OwClearance){&taken, 1, 40});
        check_names(recorder, (OwBox){{40, 40}, {760, 560}});
        assert_clear_of(outline, recorder->text_outlines);
        assert_clear_of(outline, recorder->polygons);
        n_names += recorder->texts->len;
        n_signs += recorder->polygons->len;
    }
    g_assert_cmpuint(n_names, >, 3 * (guint64)N_TOWNS);
    g_assert_cmpuint(n_signs, >, 20 * (guint64)N_TOWNS);
}

/* A long road is framed whole, unless it leaves the map or is cut off from it. */
static void
test_frame_leaves_out_long_exits(void)
{
    enum { INSIDE, GATED, CUT_OFF };

    for (int end = INSIDE; end <= CUT_OFF; end++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(1);
        g_autoptr(OwNetwork) network = town_new(rand);
        guint far = ow_network_add_node(network, NULL, (OwPoint){-9000, 0});
        guint road = ow_network_add_road(network, NULL, 0, far,
                                         end == CUT_OFF ? OW_ROAD_CLOSED : OW_ROAD_TWO_WAY);

        network->roads[road].today = OW_BOTH;
        network->roads[road].is_cut_off = end == CUT_OFF;
        network->nodes[far].is_gate = end == GATED;

        g_autoptr(OwGeometry) geometry = ow_geometry_new(network);

        g_assert_true(geometry->is_map);
        for (guint v = 0; v < network->n_nodes; v++)
            g_assert_cmpint(ow_box_contains(geometry->frame, network->nodes[v].at), ==,
                            v != far || end == INSIDE);
    }
}

/* Three roads lie too close for all to be named, and the main one is the shortest. */
static void
test_main_roads_are_named_first(void)
{
    static const char *const names[] = {"Back Lane", "Side Lane", "High Road"};
    g_autoptr(OwNetwork) network = ow_network_new();
    g_autoptr(Recorder) recorder = recorder_new();

    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        guint from = ow_network_add_node(network, NULL, (OwPoint){-45.0 + i, i});
        guint to = ow_network_add_node(network, NULL, (OwPoint){45.0 - i, i});

        ow_network_add_road(network, NULL, from, to, OW_ROAD_TWO_WAY);
        network->roads[i].name = ow_network_keep_text(network, names[i]);
    }
    network->roads[2].is_main = TRUE;

    g_autoptr(OwScene) scene = scene_new(network, OW_DETAIL_SCREEN);

    ow_scene_draw(scene, &(OwViewport){{0, 0}, 1, 400, 300}, &recorder->painter);
    g_assert_cmpuint(recorder->texts->len, ==, 2);
    g_assert_true(has_text(recorder, "High Road"));
}

/* Each road is 20 m long and far from the others. The sign of a reversal has two plates. */
static void
test_short_roads_among_many_have_signs(void)
{
    enum { N_ROADS = 30 };
    g_autoptr(OwNetwork) network = ow_network_new();
    g_autoptr(Recorder) recorder = recorder_new();
    guint n_plates = 0;

    network->properties.has_origin = TRUE;
    for (guint r = 0; r < N_ROADS; r++) {
        guint from = ow_network_add_node(network, NULL, (OwPoint){0, 60.0 * r});
        guint to = ow_network_add_node(network, NULL, (OwPoint){20, 60.0 * r});

        ow_network_add_road(network, NULL, from, to, OW_ROAD_ONE_WAY);
        network->roads[r].today = OW_BACKWARD;
        network->roads[r].lock = OW_FORWARD;
    }

    g_autoptr(OwScene) scene = scene_new(network, OW_DETAIL_PAPER);

    ow_scene_show_changes(scene);
    g_assert_cmpuint(scene->n_changes, ==, N_ROADS);
    ow_scene_draw(scene, &(OwViewport){{0, 900}, 1, 200, 2000}, &recorder->painter);
    for (const char *at = recorder->shapes->str; (at = strstr(at, "polygon 4;polygon 4;")); at++)
        n_plates++;
    g_assert_cmpuint(n_plates, ==, N_ROADS);
}

static void
test_changes_differ_without_colour(void)
{
    static const struct {
        OwWay today, way;
        OwRoadKind kind;
        OwChange change;
    } cases[] = {
        {OW_FORWARD, OW_BACKWARD, OW_ROAD_ONE_WAY, OW_CHANGE_REVERSED},
        {OW_BOTH, OW_BACKWARD, OW_ROAD_ONE_WAY, OW_CHANGE_ONE_WAY},
        {OW_FORWARD, OW_BOTH, OW_ROAD_TWO_WAY, OW_CHANGE_TWO_WAY},
        {OW_BOTH, OW_CLOSED, OW_ROAD_CLOSED, OW_CHANGE_CLOSED},
        {OW_BOTH, OW_CLOSED, OW_ROAD_TWO_WAY, OW_CHANGE_FILTERED},
        {OW_CLOSED, OW_BOTH, OW_ROAD_TWO_WAY, OW_CHANGE_OPENED},
    };
    g_autoptr(GHashTable) shapes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const OwViewport view = {{50, 0}, 1, 400, 300};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OwNetwork) network = map_new(1, 2);
        g_autoptr(Recorder) recorder = recorder_new();
        OwLegend legend = {0};

        network->roads[0].today = cases[i].today;
        network->roads[0].kind = cases[i].kind;
        network->roads[0].lock = OW_OPEN;

        g_autoptr(OwScene) scene = scene_new(network, OW_DETAIL_PAPER);

        scene->layout->way[0] = cases[i].way;
        ow_scene_show_changes(scene);
        g_assert_cmpint(ow_scene_get_change(scene, 0), ==, cases[i].change);
        ow_scene_draw(scene, &view, &recorder->painter);
        g_assert_true(g_hash_table_add(shapes, g_strdup(recorder->shapes->str)));

        ow_legend_collect(&legend, scene, &view);
        ow_legend_draw(&legend, &recorder->painter, (OwPoint){0, 0}, 400, 1);
        g_assert_cmpuint(recorder->texts->len, ==, 1);
        g_assert_true(has_text(recorder, ow_change_get_legend(cases[i].change)));
    }
}

/* A main road parts a row of four into two neighbourhoods. */
static void
test_only_the_plan_stands_out(void)
{
    g_autoptr(OwNetwork) network = map_new(1, 5);
    g_autoptr(OwScene) imported = scene_new(network, OW_DETAIL_SCREEN);
    g_autoptr(Recorder) recorder = recorder_new();

    ow_scene_draw(imported, &(OwViewport){{200, 0}, 1, 800, 600}, &recorder->painter);
    g_assert_cmpuint(recorder->n_black_lines, ==, 0);
    g_assert_cmpuint(recorder->polygons->len, ==, network->n_roads);
    g_assert_null(strstr(recorder->shapes->str, "disc"));

    g_autoptr(OwNetwork) planned = ow_network_copy(network);

    planned->roads[2].is_main = TRUE;
    planned->roads[0].lock = OW_OPEN;

    g_autoptr(OwScene) scene = scene_new(planned, OW_DETAIL_SCREEN);

    g_assert_cmpint(ow_scene_get_look(scene, 0), ==, OW_LOOK_ONE_WAY);
    g_assert_cmpint(ow_scene_get_look(scene, 1), ==, OW_LOOK_LOCKED_AS_TODAY);
    g_assert_cmpint(ow_scene_get_look(scene, 3), ==, OW_LOOK_AS_TODAY);
    scene->road_marks[3] = OW_MARK_CULPRIT;
    g_assert_cmpint(ow_scene_get_look(scene, 3), ==, OW_LOOK_LOCKED);

    g_autoptr(OwNetwork) drawing = ow_network_copy(network);

    drawing->properties.has_origin = FALSE;

    g_autoptr(OwScene) drawn = scene_new(drawing, OW_DETAIL_SCREEN);

    g_assert_cmpint(ow_scene_get_look(drawn, 3), ==, OW_LOOK_LOCKED);
}

static void
test_only_what_is_in_view(void)
{
    g_autoptr(OwNetwork) network = map_new(1, 20);
    const OwViewport start = {{50, 0}, 1, 200, 200}, whole = {{950, 0}, 1, 2000, 200};
    g_autoptr(Recorder) recorder = recorder_new();
    OwLegend legend = {0};

    network->roads[18].lock = OW_BACKWARD;

    g_autoptr(OwScene) scene = scene_new(network, OW_DETAIL_PAPER);

    ow_scene_show_changes(scene);
    ow_scene_draw(scene, &start, &recorder->painter);
    g_assert_cmpuint(recorder->n_groups, ==, 19);
    scene->omits_unseen = TRUE;
    ow_scene_draw(scene, &start, &recorder->painter);
    g_assert_cmpuint(recorder->n_groups, ==, 19 + 2);

    ow_legend_collect(&legend, scene, &start);
    double one_row = ow_legend_draw(&legend, &recorder->painter, (OwPoint){0, 0}, 170, 1);
    g_assert_false(has_text(recorder, "Reversed"));

    ow_legend_collect(&legend, scene, &whole);
    double height = ow_legend_measure(&legend, &recorder->painter, 170, 1);
    g_assert_false(has_text(recorder, "Reversed"));
    g_assert_cmpfloat(height, ==, 2 * one_row);
    g_assert_cmpfloat(ow_legend_draw(&legend, &recorder->painter, (OwPoint){9, 9}, 170, 1), ==,
                      height);
    g_assert_true(has_text(recorder, "Reversed"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/order/nothing-collides", test_nothing_collides);
    g_test_add_func("/order/main-roads-are-named-first", test_main_roads_are_named_first);
    g_test_add_func("/order/changes-differ-without-colour", test_changes_differ_without_colour);
    g_test_add_func("/order/only-the-plan-stands-out", test_only_the_plan_stands_out);
    g_test_add_func("/order/only-what-is-in-view", test_only_what_is_in_view);
    g_test_add_func("/order/frame-leaves-out-long-exits", test_frame_leaves_out_long_exits);
    g_test_add_func("/order/short-roads-have-signs", test_short_roads_among_many_have_signs);
    return g_test_run();
}
