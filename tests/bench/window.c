/* The real window on a city with scenery: frame times, the wait for a sharp picture, stalls of the
 * main loop, and the time from an edit to its verdict. Needs a screen; tests/app/headless gives it
 * one.
 *
 *     bench-window [ROADS [cpu]]
 *
 * There are about 50,000 roads unless told otherwise. With "cpu", frames and stalls count only the
 * time for which the main thread ran, which suits a busy machine. */
#include "bench.h"

#include "app/canvas/canvas-private.h"
#include "app/util/job.h"
#include "app/window/application.h"
#include "app/window/window-private.h"
#include "formats/read/osm/osm-scenery.h"
#include "model/edit/decide.h"
#include "model/edit/edit.h"
#include "model/edit/street-edit.h"

#include <stdio.h>

#define BLOCK 100.0 /* metres */

enum { N_FRAMES = 120, N_EDITS = 12, N_PICTURES = 5, N_COAST_POINTS = 50000 };

typedef struct {
    OwWindow *window;
    GArray *frames, *turns; /* seconds that each took */
    double frame_began, woke;
    double (*clock)(void); /* for those */
} Bench;

static Bench bench;

/* A ring of @n_points about @centre, or for a line just over half of it. */
static void
add_feature(GArray *features, OwArena *arena, OwSceneryKind kind, OwPoint centre, double radius,
            guint n_points)
{
    gboolean is_line = kind == OW_SCENERY_RIVER || kind == OW_SCENERY_RAIL;
    OwPoint *points = ow_arena_alloc(arena, n_points * sizeof *points);
    OwFeature feature = {n_points == 1 ? "A Place" : NULL,
                         points,
                         ow_arena_copy(arena, &n_points, sizeof n_points),
                         1,
                         kind,
                         OW_BOX_EMPTY};

    for (guint i = 0; i < n_points; i++) {
        double angle = (is_line ? 1.1 : 2) * G_PI * i / n_points;

        points[i] = ow_point_offset(centre, (OwPoint){cos(angle), sin(angle)},
                                    radius * (1 + 0.05 * sin(40 * angle)), 0);
        ow_box_include(&feature.box, points[i]);
    }
    g_array_append_val(features, feature);
}

/* The buildings crowd into the middle, where the district is looked at: eight to a block. */
static void
add_scenery(OwNetwork *city, guint side, GRand *rand)
{
    OwBox extent = OW_BOX_EMPTY;
    double width = side * BLOCK, built_up = MIN(width, BLOCK * sqrt(OW_MAX_BUILDINGS / 8.0));
    const struct {
        OwSceneryKind kind;
        guint count, n_points;
        double radius, spread;
    } recipes[] = {
        {OW_SCENERY_GREEN, side * side / 8, 24, 70, width},
        {OW_SCENERY_WATER, 1, N_COAST_POINTS, width / 5, width / 2},
        {OW_SCENERY_WATER, side * side / 100, 60, 120, width},
        {OW_SCENERY_RIVER, side, 100, 700, width},
        {OW_SCENERY_BUILDING, OW_MAX_BUILDINGS, 6, 12, built_up},
        {OW_SCENERY_RAIL, 4 * side, 30, 500, width},
        {OW_SCENERY_DISTRICT, side, 1, 0, width},
        {OW_SCENERY_SCHOOL, side * side / 50, 1, 0, width},
    };
    g_autoptr(GArray) features = g_array_new(FALSE, FALSE, sizeof(OwFeature));

    for (guint v = 0; v < city->n_nodes; v++)
        ow_box_include(&extent, city->nodes[v].at);
    for (guint k = 0; k < G_N_ELEMENTS(recipes); k++) {
        for (guint i = 0; i < recipes[k].count; i++) {
            OwPoint at = ow_point_mix(extent.min, extent.max, 0.5);

            at.x += recipes[k].spread * (g_rand_double(rand) - 0.5);
            at.y += recipes[k].spread * (g_rand_double(rand) - 0.5);
            add_feature(features, city->arena, recipes[k].kind, at, recipes[k].radius,
                        recipes[k].n_points);
        }
    }

    OwScenery scenery = {
        .features = ow_arena_copy(city->arena, features->data, features->len * sizeof(OwFeature)),
        .n_features = features->len,
        .extent = extent};
    city->properties.scenery = ow_arena_copy(city->arena, &scenery, sizeof scenery);
}

/* Jittered and named, with a bend in each road, and every third street one-way. */
static OwNetwork *
make_city(guint side)
{
    OwNetwork *city = ow_test_grid(side, side);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (guint v = 0; v < city->n_nodes; v++)
        city->nodes[v].at =
            ow_point_add(city->nodes[v].at, (OwPoint){g_rand_int_range(rand, -15, 15),
                                                      g_rand_int_range(rand, -15, 15)});
    for (guint r = 0; r < city->n_roads; r++) {
        OwRoad *road = &city->roads[r];
        gboolean is_row = road->to == road->from + 1;
        guint line = is_row ? road->from / side : road->from % side;
        g_autofree char *name = g_strdup_printf("%s %u", is_row ? "Street" : "Avenue", line);

        road->name = ow_network_keep_text(city, name);
        road->kind = line % 3 == 1 ? OW_ROAD_ONE_WAY : OW_ROAD_TWO_WAY;
        road->lock = line % 3 == 1 ? line % 2 : OW_OPEN;
        ow_edit_insert_bend(
            city, r, 0,
            ow_point_add(ow_point_mix(city->nodes[road->from].at, city->nodes[road->to].at, 0.5),
                         (OwPoint){2, 2}));
    }
    ow_streets_detect(city, NULL, NULL);
    add_scenery(city, side, rand);
    return city;
}

static gint
time_poll(GPollFD *fds, guint n_fds, gint timeout)
{
    double turn = bench.clock() - bench.woke;
    gint result = g_poll(fds, n_fds, timeout);

    g_array_append_val(bench.turns, turn);
    bench.woke = bench.clock();
    return result;
}

static void
on_frame_begun(void)
{
    bench.frame_began = bench.clock();
}

static void
on_frame_ended(void)
{
    double seconds = bench.clock() - bench.frame_began;

    g_array_append_val(bench.frames, seconds);
}

static void
raise_flag(gpointer flag)
{
    *(gboolean *)flag = TRUE;
}

static void
idle(guint milliseconds)
{
    gboolean is_up = FALSE;

    g_timeout_add_once(milliseconds, raise_flag, &is_up);
    while (!is_up)
        g_main_context_iteration(NULL, TRUE);
}

static void
report(const char *what, GArray *seconds)
{
    const double *sorted = (const double *)seconds->data;

    g_array_sort(seconds, ow_compare_doubles);
    printf("| %s | %.1f | %.1f | %.1f |\n", what, 1e3 * sorted[seconds->len / 2],
           1e3 * sorted[seconds->len * 95 / 100], 1e3 * sorted[seconds->len - 1]);
    g_array_set_size(seconds, 0);
}

static void
wait_until_sharp(void)
{
    guint n_frames = bench.frames->len;

    while (bench.frames->len == n_frames || !ow_scene_cache_is_sharp(bench.window->canvas->cache))
        g_main_context_iteration(NULL, TRUE);
}

static void
sharpen(const char *what)
{
    g_autoptr(GArray) waits = g_array_new(FALSE, FALSE, sizeof(double));

    for (guint i = 0; i <= N_PICTURES; i++) {
        double seconds = -ow_bench_now();

        ow_canvas_pan(bench.window->canvas, (OwPoint){i % 2 ? 8 : -8, 0});
        wait_until_sharp();
        seconds += ow_bench_now();
        if (i > 0) /* the first may have waited for an older picture */
            g_array_append_val(waits, seconds);
    }
    report(what, waits);
}

/* With the pointer on the canvas, where the tool looks for what is under it. */
static void
move_view(const char *what, double zoom, double pan)
{
    bench.window->canvas->has_pointer = TRUE;
    bench.window->canvas->pointer.pixel = (OwPoint){300, 300};
    ow_canvas_view_moved(bench.window->canvas);
    wait_until_sharp();
    g_array_set_size(bench.frames, 0);
    for (guint i = 0; i < N_FRAMES; i++) {
        int way = i / 20 % 2 ? -1 : 1;

        ow_canvas_zoom(bench.window->canvas, pow(zoom, way));
        ow_canvas_pan(bench.window->canvas, (OwPoint){way * pan, 0});
        idle(17);
    }
    report(what, bench.frames);
}

/* Of the intersection in the middle of the view. A step counts with the longest frame that follows
 * it until its picture is sharp. */
static void
drag(const char *what, const char *what_waits)
{
    OwCanvas *canvas = bench.window->canvas;
    const OwViewport *view = ow_canvas_get_view(canvas);
    const OwGeometry *geometry = ow_document_get_geometry(bench.window->workspace->document);
    OwPointer pointer = {
        .world =
            geometry->network->nodes[ow_geometry_pick_node(geometry, view->centre, BLOCK, OW_NONE)]
                .at};
    g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) waits = g_array_new(FALSE, FALSE, sizeof(double));
    OwDisplay *display = bench.window->workspace->display;
    gboolean has_changed;
    gulong watch =
        g_signal_connect_swapped(display, "changed", G_CALLBACK(raise_flag), &has_changed);

    ow_canvas_set_tool(canvas, "select");
    for (guint i = 0; i <= N_EDITS; i++, pointer.world.x += 2) {
        double seconds = -bench.clock(), wait = -ow_bench_now();

        has_changed = FALSE;
        g_array_set_size(bench.frames, 0);
        pointer.pixel = ow_viewport_to_screen(view, pointer.world);
        canvas->tool->drag(canvas->tool, i == 0 ? OW_DRAG_BEGIN : OW_DRAG_MOVE, &pointer);
        seconds += bench.clock();
        while (!has_changed)
            g_main_context_iteration(NULL, TRUE);
        wait_until_sharp();
        g_array_sort(bench.frames, ow_compare_doubles);
        seconds += g_array_index(bench.frames, double, bench.frames->len - 1);
        wait += ow_bench_now();
        g_array_append_val(steps, seconds);
        g_array_append_val(waits, wait);
    }
    g_signal_handler_disconnect(display, watch);
    ow_canvas_finish_tool(canvas);
    report(what, steps);
    report(what_waits, waits);
}

static void
edit(const char *what, const char *what_stalls)
{
    OwDocument *document = bench.window->workspace->document;
    g_autoptr(GArray) verdicts = g_array_new(FALSE, FALSE, sizeof(double));

    idle(1000);
    g_array_set_size(bench.turns, 0);
    for (guint i = 0; i < N_EDITS; i++) {
        double seconds = -ow_bench_now();
        g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
        guint road = network->n_roads / 2 + network->n_roads / 150 * i;

        ow_edit_split_road(network, road, ow_network_road_point(network, road, 1));
        ow_document_commit(document, network);
        while (!ow_analysis_get_problem(bench.window->workspace->analysis))
            g_main_context_iteration(NULL, TRUE);
        seconds += ow_bench_now();
        g_array_append_val(verdicts, seconds);
        idle(500);
    }
    report(what, verdicts);
    report(what_stalls, bench.turns);
}

static void
decide_everything(void)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(bench.window->workspace->document);

    ow_network_decide(network, NULL, OW_DECIDE_ALL);
    ow_document_commit(bench.window->workspace->document, network);
}

int
main(int argc, char **argv)
{
    double n_roads = argc > 1 ? g_ascii_strtod(argv[1], NULL) : 50000;

    if (!(n_roads >= 1000 && n_roads <= OW_MAX_ROADS / 2.0)) {
        g_printerr("Usage: bench-window [ROADS [cpu]], with 1000 to a million roads\n");
        return 2;
    }

    g_autoptr(AdwApplication) application = ow_application_new(G_APPLICATION_NON_UNIQUE);
    g_autoptr(OwNetwork) city = make_city((guint)ceil(sqrt(n_roads / 2)));
    g_autoptr(OwGeometry) geometry = ow_geometry_new(city);

    g_application_register(G_APPLICATION(application), NULL, NULL);
    bench = (Bench){ow_window_new(GTK_APPLICATION(application)),
                    g_array_new(FALSE, FALSE, sizeof(double)),
                    g_array_new(FALSE, FALSE, sizeof(double)),
                    0,
                    0,
                    argc > 2 ? ow_bench_thread_time : ow_bench_now};
    gtk_window_present(GTK_WINDOW(bench.window));
    ow_document_replace(bench.window->workspace->document, geometry, NULL, NULL, "City");

    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(bench.window));
    g_signal_connect(clock, "before-paint", on_frame_begun, NULL);
    g_signal_connect_after(clock, "after-paint", on_frame_ended, NULL);
    g_main_context_set_poll_func(NULL, time_poll);

    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("| On %u roads, ms | Median | 95th percentile | Worst |\n| --- | --- | --- | --- |\n",
           city->n_roads);
    move_view("Pan frame, whole city", 1, 8);
    move_view("Zoom frame, whole city", 1.06, 0);
    sharpen("Wait for a sharp picture, whole city");
    edit("Edit to verdict, as imported", "Main-loop turn, editing as imported");
    decide_everything();
    edit("Edit to verdict, every road open", "Main-loop turn, editing and solving every road");
    ow_canvas_zoom(bench.window->canvas, 0.45 / ow_canvas_get_view(bench.window->canvas)->scale);
    sharpen("Wait for a sharp picture, a district");
    move_view("Pan frame, a district", 1, 8);
    move_view("Zoom frame, a district", 1.06, 0);
    drag("Step and frame, dragging an intersection",
         "Wait for a sharp picture, dragging an intersection");

    gtk_window_destroy(GTK_WINDOW(bench.window));
    ow_job_wait_for_all();
    return 0;
}
