/* Figures and sheets: what they frame, and where their numbers and words go. */
#include "render/page/numbered-list.h"
#include "render/page/numbers.h"
#include "render/page/sheet.h"
#include "render/paint/paragraph.h"
#include "support/networks.h"

/* Today's layout with each road reversed at this @chance. */
static OwLayout *
reverse_some(const OwNetwork *network, GRand *rand, double chance)
{
    OwLayout *layout = ow_layout_new_today(network);

    for (guint r = 0; r < network->n_roads; r++)
        if (g_rand_double(rand) < chance)
            layout->way[r] = OW_BACKWARD;
    return layout;
}

static void
assert_clear_of_changes(const OwFigure *figure, const OwViewport *view, OwPoint pixel)
{
    const OwGeometry *geometry = figure->scene->geometry;
    OwPoint at = ow_viewport_to_world(view, pixel);

    for (guint r = 0; r < geometry->network->n_roads; r++) {
        guint n_points;
        const OwPoint *line = ow_geometry_get_line(geometry, r, &n_points);

        if (figure->scene->layout->way[r] == OW_BACKWARD)
            g_assert_cmpfloat(ow_point_distance(ow_line_nearest(line, n_points, at).at, at), >,
                              OW_NUMBER_RADIUS / view->scale);
    }
}

static void
test_numbers_cover_nothing(void)
{
    for (guint seed = 0; seed < 40; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OwNetwork) network = ow_test_grid(3 + seed / 2, 3 + seed / 2);
        g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
        g_autoptr(OwLayout) layout = reverse_some(network, rand, 0.08);
        g_autoptr(OwFigure) figure = ow_figure_new(geometry, layout, OW_SHOW_CHANGES);
        OwBox frame = {{0, 0}, {700, 500}}, corner = {{0, 0}, {120, 120}};
        OwViewport view = ow_figure_fit(frame, geometry->frame);
        g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(OwBox));

        g_array_append_val(taken, corner);

        g_autoptr(GArray) numbers = ow_place_numbers(geometry, &figure->changes, &view, 1, taken);
        const OwNumber *items = (const OwNumber *)numbers->data;

        g_assert_cmpuint(numbers->len, ==, figure->instructions->len);
        for (guint i = 0; i < numbers->len; i++) {
            g_assert_cmpuint(items[i].number, ==, i + 1);
            g_assert_true(ow_box_contains(ow_box_grow(frame, -OW_NUMBER_RADIUS), items[i].at));
            g_assert_false(ow_box_overlaps(corner, ow_box_around(items[i].at, OW_NUMBER_RADIUS)));
            assert_clear_of_changes(figure, &view, items[i].at);
            for (guint k = 0; k < i; k++)
                g_assert_cmpfloat(ow_point_distance(items[i].at, items[k].at), >=,
                                  2 * OW_NUMBER_RADIUS);
        }
    }
}

static void
test_one_change_gets_its_surroundings(void)
{
    g_autoptr(OwNetwork) network = ow_test_grid(60, 60);
    guint road = network->n_roads / 2 + 90; /* far from the edge */

    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].today = OW_FORWARD;

    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
    g_autoptr(OwLayout) layout = ow_layout_new_today(network);

    g_assert_true(ow_box_is_empty(ow_frame_changes(geometry, layout)));
    g_assert_cmpint(ow_sheet_get_defaults(geometry, layout).extent, !=, OW_EXTENT_CHANGES);

    layout->way[road] = OW_BACKWARD;

    OwBox frame = ow_frame_changes(geometry, layout);
    OwBox near = ow_box_grow(geometry->boxes[road], geometry->typical_length);

    g_assert_cmpint(ow_sheet_get_defaults(geometry, layout).extent, ==, OW_EXTENT_CHANGES);
    g_assert_true(ow_box_contains(frame, near.min) && ow_box_contains(frame, near.max));
    g_assert_cmpfloat(frame.max.x - frame.min.x, <, 10 * geometry->typical_length);
}

static void
test_wrapping_loses_nothing(void)
{
    const char *text = "Make Donaudampfschifffahrtsgesellschaftskapitänsstraße one-way";
    OwFont font = {.size = 13};
    OwPainter ruler = {0};

    ow_painter_init_text(&ruler);

    g_auto(GStrv) lines = ow_wrap_text(&ruler, text, &font, 120);
    g_autoptr(GString) joined = g_string_new(NULL), whole = g_string_new(text);

    for (guint i = 0; lines[i]; i++) {
        g_assert_cmpfloat(ow_painter_measure(&ruler, lines[i], &font), <=, 121);
        g_string_append(joined, lines[i]);
    }
    g_string_replace(joined, " ", "", 0);
    g_string_replace(whole, " ", "", 0);
    g_assert_cmpstr(joined->str, ==, whole->str);
    ow_painter_clear_text(&ruler);
}

static void
test_long_lists_take_columns(void)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new();
    OwPainter ruler = {0};
    OwStyle style = {.painter = &ruler, .size = 1};
    OwPoint room = {700, 450};

    ow_painter_init_text(&ruler);
    g_ptr_array_add(texts, "Reverse Mill Lane");
    g_assert_cmpuint(ow_numbered_list_fit(texts, &style, room).n_columns, ==, 1);
    while (texts->len < 60)
        g_ptr_array_add(texts, "Reverse Mill Lane");

    OwNumberedList list = ow_numbered_list_fit(texts, &style, room);

    g_assert_cmpuint(list.n_columns, >, 1);
    g_assert_cmpfloat(list.height, <=, room.y);
    g_assert_cmpfloat(ow_numbered_list_fit(texts, &style, (OwPoint){700, 100}).height, >, 100);
    ow_painter_clear_text(&ruler);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/figure/numbers-cover-nothing", test_numbers_cover_nothing);
    g_test_add_func("/figure/one-change", test_one_change_gets_its_surroundings);
    g_test_add_func("/figure/wrapping", test_wrapping_loses_nothing);
    g_test_add_func("/figure/columns", test_long_lists_take_columns);
    return g_test_run();
}
