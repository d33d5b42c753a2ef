/* The real window on a city of 50,000 roads: frame times, stalls of the main loop, and the time
 * from an edit to its verdict. Needs a screen; tests/app/headless gives it one. */
#include "bench.h"

#include "app/util/job.h"
#include "app/window/application.h"
#include "app/window/window-private.h"
#include "model/decide.h"
#include "model/edit.h"
#include "model/street-edit.h"

#include <stdio.h>

enum { SIDE = 159, N_FRAMES = 120, N_EDITS = 12 };

typedef struct {
    OwWindow *window;
    GArray *frames, *turns; /* seconds that each took */
    double frame_began, woke;
} Bench;

static Bench bench;

/* Jittered and named, with a bend in each road, and every third street one-way. */
static OwNetwork *
make_city(void)
{
    OwNetwork *city = ow_test_grid(SIDE, SIDE);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);

    for (guint v = 0; v < city->n_nodes; v++)
        city->nodes[v].at =
            ow_point_add(city->nodes[v].at, (OwPoint){g_rand_int_range(rand, -15, 15),
                                                      g_rand_int_range(rand, -15, 15)});
    for (guint r = 0; r < city->n_roads; r++) {
        OwRoad *road = &city->roads[r];
        gboolean is_row = road->to == road->from + 1;
        guint line = is_row ? road->from / SIDE : road->from % SIDE;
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
    return city;
}

static gint
time_poll(GPollFD *fds, guint n_fds, gint timeout)
{
    double turn = ow_bench_now() - bench.woke;
    gint result = g_poll(fds, n_fds, timeout);

    g_array_append_val(bench.turns, turn);
    bench.woke = ow_bench_now();
    return result;
}

static void
on_frame_begun(void)
{
    bench.frame_began = ow_bench_now();
}

static void
on_frame_ended(void)
{
    double seconds = ow_bench_now() - bench.frame_began;

    g_array_append_val(bench.frames, seconds);
}

static void
on_time_up(gpointer is_up)
{
    *(gboolean *)is_up = TRUE;
}

static void
idle(guint milliseconds)
{
    gboolean is_up = FALSE;

    g_timeout_add_once(milliseconds, on_time_up, &is_up);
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
move_view(const char *what, double zoom, double pan)
{
    idle(700);
    g_array_set_size(bench.frames, 0);
    for (guint i = 0; i < N_FRAMES; i++) {
        int way = i / 20 % 2 ? -1 : 1;

        ow_canvas_zoom(bench.window->canvas, pow(zoom, way));
        ow_canvas_pan(bench.window->canvas, (OwPoint){way * pan, 0});
        idle(17);
    }
    report(what, bench.frames);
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

        ow_edit_split_road(network, 25000 + 331 * i,
                           ow_network_road_point(network, 25000 + 331 * i, 1));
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
main(void)
{
    g_autoptr(AdwApplication) application = ow_application_new(G_APPLICATION_NON_UNIQUE);
    g_autoptr(OwNetwork) city = make_city();
    g_autoptr(OwGeometry) geometry = ow_geometry_new(city);

    g_application_register(G_APPLICATION(application), NULL, NULL);
    bench = (Bench){ow_window_new(GTK_APPLICATION(application)),
                    g_array_new(FALSE, FALSE, sizeof(double)),
                    g_array_new(FALSE, FALSE, sizeof(double)), 0, 0};
    gtk_window_present(GTK_WINDOW(bench.window));
    ow_document_replace(bench.window->workspace->document, geometry, NULL, NULL, "City");

    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(bench.window));
    g_signal_connect(clock, "before-paint", on_frame_begun, NULL);
    g_signal_connect_after(clock, "after-paint", on_frame_ended, NULL);
    g_main_context_set_poll_func(NULL, time_poll);

    printf("| On %u roads, ms | Median | 95th percentile | Worst |\n| --- | --- | --- | --- |\n",
           city->n_roads);
    move_view("Pan frame, whole city", 1, 8);
    move_view("Zoom frame, whole city", 1.06, 0);
    edit("Edit to verdict, as imported", "Main-loop turn, editing as imported");
    decide_everything();
    edit("Edit to verdict, every road open", "Main-loop turn, editing and solving every road");
    ow_canvas_zoom(bench.window->canvas, 12);
    move_view("Pan frame, a district", 1, 8);
    move_view("Zoom frame, a district", 1.06, 0);

    gtk_window_destroy(GTK_WINDOW(bench.window));
    ow_job_wait_for_all();
    return 0;
}
