/* Scenery in both painters, and the clipping that it needs. */
#include "render/map/landscape.h"
#include "render/map/scene.h"
#include "render/paint/ring.h"
#include "support/networks.h"

#define WHITE 0xffffffU
#define SIZE 200

/* A lake of 160 m with an island of 40 m, a house and a railway on the shore, and two names. */
static const OwPoint lake[] = {{-80, -80}, {80, -80}, {80, 80}, {-80, 80},
                               {-20, -20}, {20, -20}, {20, 20}, {-20, 20}};
static const OwPoint house[] = {{84, 0}, {96, 0}, {96, 12}, {84, 12}};
static const OwPoint railway[] = {{-90, -5000}, {-90, 5000}};
static const OwPoint origin = {0, 0};
static const guint one[] = {1}, two[] = {2}, fours[] = {4, 4};
static const OwFeature features[] = {
    {NULL, lake, fours, 2, OW_SCENERY_WATER, {{-80, -80}, {80, 80}}},
    {NULL, house, fours, 1, OW_SCENERY_BUILDING, {{84, 0}, {96, 12}}},
    {NULL, railway, two, 1, OW_SCENERY_RAIL, {{-90, -5000}, {-90, 5000}}},
    {"Old Town", &origin, one, 1, OW_SCENERY_DISTRICT, {{0, 0}, {0, 0}}},
    {"Island School", &origin, one, 1, OW_SCENERY_SCHOOL, {{0, 0}, {0, 0}}},
};
static const OwScenery scenery = {.features = features, .n_features = G_N_ELEMENTS(features)};

typedef struct {
    OwPage page;
    OwViewport view;
    const OwScenery *scenery;
    const OwScene *scene; /* or NULL for the scenery alone */
} Map;

static void
draw_map(const OwPage *page, OwPainter *painter)
{
    const Map *map = (const Map *)page;
    OwStyle style = {.painter = painter,
                     .palette = ow_palette_for_paper(),
                     .size = 1,
                     .clip = {{0, 0}, {SIZE, SIZE}}};

    if (map->scene)
        ow_scene_draw(map->scene, &map->view, painter);
    else
        ow_draw_landscape(map->scenery, &map->view, &style);
}

static Map
map_of(OwPoint centre, double scale)
{
    return (Map){.page = {.title = "Map", .width = SIZE, .height = SIZE, .draw = draw_map},
                 .view = {centre, scale, SIZE, SIZE},
                 .scenery = &scenery};
}

static guint32
color_at(const OwPage *page, int x, int y)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIZE, SIZE);
    cairo_t *cr = cairo_create(surface);

    ow_page_paint(page, cr, 1);
    cairo_destroy(cr);
    cairo_surface_flush(surface);

    guint32 color = ((const guint32 *)cairo_image_surface_get_data(surface))[y * SIZE + x] & WHITE;
    cairo_surface_destroy(surface);
    return color;
}

static gboolean
is_blue(guint32 color)
{
    return (color & 255) > (color >> 16) + 20;
}

static gboolean
svg_has(const OwPage *page, const char *text)
{
    g_autoptr(GBytes) svg = ow_page_to_svg(page);

    return g_strstr_len(g_bytes_get_data(svg, NULL), (gssize)g_bytes_get_size(svg), text) != NULL;
}

static void
test_island(void)
{
    Map map = map_of(origin, 1);

    g_assert_true(is_blue(color_at(&map.page, 50, 100)));
    g_assert_cmphex(color_at(&map.page, 100, 100), ==, WHITE);
    g_assert_cmphex(color_at(&map.page, 100, 10), ==, WHITE);
    g_assert_true(svg_has(&map.page, "data-scenery=\"water\""));
    g_assert_true(svg_has(&map.page, "M20,180 180,180 180,20 20,20ZM80,120 120,120 120,80 80,80Z"));
    g_assert_true(svg_has(&map.page, "fill-rule=\"evenodd\""));
}

/* The far shore is ten million pixels away, which is more than cairo can count. */
static void
test_deep_zoom(void)
{
    Map map = map_of((OwPoint){20, 0}, 1e5);

    g_assert_cmphex(color_at(&map.page, 95, 100), ==, WHITE);
    g_assert_true(is_blue(color_at(&map.page, 105, 100)));
    g_assert_false(svg_has(&map.page, "000100"));
}

static const char *
first_name(const Map *map, OwSceneryKind kind)
{
    g_autoptr(GArray) names =
        ow_find_place_names(&scenery, kind, &map->view, ow_palette_for_paper());

    return names->len > 0 ? g_array_index(names, OwPlaceName, 0).text : NULL;
}

static void
test_detail(void)
{
    Map near = map_of(origin, 1), far = map_of(origin, 0.2), aside = map_of((OwPoint){900, 0}, 1);

    g_assert_true(svg_has(&near.page, "data-scenery=\"building\""));
    g_assert_true(svg_has(&near.page, "\"10,200 10,0\""));
    g_assert_false(svg_has(&far.page, "data-scenery=\"building\""));
    g_assert_true(svg_has(&far.page, "data-scenery=\"rail\""));
    g_assert_false(svg_has(&aside.page, "data-scenery"));
    g_assert_cmpstr(first_name(&near, OW_SCENERY_SCHOOL), ==, "Island School");
    g_assert_null(first_name(&far, OW_SCENERY_SCHOOL));
    g_assert_cmpstr(first_name(&far, OW_SCENERY_DISTRICT), ==, "Old Town");
}

/* The lake reaches the western edge of the scenery, which is at x = 100 in the picture. */
static void
test_fading_edge(void)
{
    Map map = map_of((OwPoint){-80, 50}, 5);
    OwScenery cut = scenery;
    guint32 before = WHITE;

    cut.extent = (OwBox){{-80, -80}, {80, 80}};
    map.scenery = &cut;
    g_assert_false(is_blue(color_at(&map.page, 101, 100)));
    g_assert_true(svg_has(&map.page, "fill=\"url(#veil1)\""));
    for (int x = 102; x < 160; x += 12) {
        guint32 color = color_at(&map.page, x, 100);

        g_assert_cmphex(color >> 16, <, before >> 16);
        before = color;
    }
    g_assert_true(is_blue(before));
}

static OwScene *
scene_with(const OwScenery *its_scenery)
{
    g_autoptr(OwNetwork) network = ow_test_grid(2, 2);

    network->properties.scenery = its_scenery;

    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
    return ow_scene_new(geometry, NULL, ow_palette_for_paper(), OW_DETAIL_PAPER);
}

static void
test_long_name(void)
{
    OwFeature school = features[4];
    const OwScenery campus = {.features = &school, .n_features = 1};
    g_autoptr(OwScene) scene = scene_with(&campus);
    Map map = map_of(origin, 1);

    school.name = "The Federal School for Tourism and for the Trades of the Upper and Lower Town";
    school.points = &(OwPoint){-500, 0};
    map.view.centre = school.points[0];
    map.scene = scene;
    g_assert_true(svg_has(&map.page, "The Federal School"));
    g_assert_true(svg_has(&map.page, "…"));
    g_assert_false(svg_has(&map.page, "Lower Town"));
}

static void
test_tint_in_park(void)
{
    OwFeature park = {NULL, lake, fours, 1, OW_SCENERY_GREEN, features[0].box};
    const OwScenery parkland = {.features = &park, .n_features = 1};
    g_autoptr(OwScene) scene = scene_with(&parkland);
    Map map = map_of(origin, 1);

    map.scene = scene;
    g_assert_cmphex(color_at(&map.page, 80, 110), !=, WHITE);
    memset(scene->road_marks, OW_MARK_AREA, scene->layout->n_roads);
    g_assert_cmphex(color_at(&map.page, 80, 110), ==, scene->palette->area >> 8);
}

static void
test_switch(void)
{
    g_autoptr(OwScene) scene = scene_with(&scenery);
    Map map = map_of(origin, 0.3);

    map.scene = scene;
    g_assert_true(svg_has(&map.page, "data-scenery"));
    scene->shows_scenery = FALSE;
    g_assert_false(svg_has(&map.page, "data-scenery"));
    g_assert_false(svg_has(&map.page, "Old Town"));
}

static OwPoint
random_point(double reach)
{
    return (OwPoint){g_test_rand_double_range(-reach, reach),
                     g_test_rand_double_range(-reach, reach)};
}

/* Even a ring that crosses itself keeps its inside. */
static void
test_clipped_rings(void)
{
    for (guint trial = 0; trial < 500; trial++) {
        OwBox box = ow_box_around(origin, 1);
        OwPoint ring[12];
        guint n = 3 + trial % 10;
        g_autoptr(GArray) clipped = g_array_new(FALSE, FALSE, sizeof(OwPoint));

        for (guint i = 0; i < n; i++)
            ring[i] = random_point(3);
        ow_clip_ring(g_array_append_vals(clipped, ring, n), box);

        const OwPoint *corners = (const OwPoint *)clipped->data;
        for (guint i = 0; i < clipped->len; i++)
            g_assert_true(ow_box_contains(ow_box_grow(box, 1e-9), corners[i]));
        for (guint i = 0; i < 40; i++) {
            OwPoint at = random_point(0.999);

            g_assert_cmpint(ow_polygon_contains(corners, clipped->len, at), ==,
                            ow_polygon_contains(ring, n, at));
        }
    }
}

static void
draw_clips(const OwPage *page, OwPainter *painter)
{
    for (int x = 10; x < SIZE; x += 100) {
        painter->begin_clip(painter, (OwBox){{x, 10}, {x + 50, 60}});
        ow_paint_box(painter, (OwBox){{0, 0}, {SIZE, SIZE}}, 0x0000ffff);
        painter->end_group(painter);
    }
}

static void
test_clipped_groups(void)
{
    OwPage page = {.title = "Clips", .width = SIZE, .height = SIZE, .draw = draw_clips};

    g_assert_true(is_blue(color_at(&page, 30, 30)));
    g_assert_true(is_blue(color_at(&page, 130, 30)));
    g_assert_cmphex(color_at(&page, 80, 30), ==, WHITE);
    g_assert_true(svg_has(&page, "<clipPath id=\"clip2\""));
    g_assert_true(svg_has(&page, "clip-path=\"url(#clip2)\""));
}

static void
draw_slanted_name(const OwPage *page, OwPainter *painter)
{
    painter->begin_clip(painter, (OwBox){{80, 80}, {SIZE, SIZE}});
    painter->text(painter, "I", (OwPoint){120, 150},
                  &(OwFont){.color = 0x0000ffff,
                            .size = 60,
                            .bold = TRUE,
                            .align = OW_ALIGN_MIDDLE,
                            .angle = 0.01});
    painter->end_group(painter);
}

/* Its outline is taken at the origin, which the clip leaves out. */
static void
test_clipped_text(void)
{
    OwPage page = {.title = "Name", .width = SIZE, .height = SIZE, .draw = draw_slanted_name};

    g_assert_true(is_blue(color_at(&page, 120, 140)));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/landscape/island", test_island);
    g_test_add_func("/landscape/deep-zoom", test_deep_zoom);
    g_test_add_func("/landscape/detail", test_detail);
    g_test_add_func("/landscape/fading-edge", test_fading_edge);
    g_test_add_func("/landscape/long-name", test_long_name);
    g_test_add_func("/landscape/tint-in-park", test_tint_in_park);
    g_test_add_func("/landscape/switch", test_switch);
    g_test_add_func("/landscape/clipped-rings", test_clipped_rings);
    g_test_add_func("/landscape/clipped-groups", test_clipped_groups);
    g_test_add_func("/landscape/clipped-text", test_clipped_text);
    return g_test_run();
}
