/* Flows as bands, the streets that gain, and the words for traffic. */
#include "render/map/flow-bands.h"
#include "render/page/legend.h"
#include "support/networks.h"
#include "words/score-words.h"
#include "words/traffic-words.h"

enum { N_ROADS = 4 };

typedef struct {
    OwFlows flows;
    OwLinkFlow arcs[2 * N_ROADS];
} Sample;

/* Each road carries its flow forward, with a capacity of 1,000, in half a minute. */
static const OwFlows *
fill(Sample *sample, const OwScene *scene, const double flows[N_ROADS])
{
    *sample = (Sample){.flows = {.network = scene->geometry->network,
                                 .layout = scene->layout,
                                 .arcs = sample->arcs}};
    for (guint r = 0; r < N_ROADS; r++)
        sample->arcs[ow_edge_arc(r, OW_FORWARD)] = (OwLinkFlow){flows[r], 0.5, 1000};
    return &sample->flows;
}

/* A row of roads from west to east, of which the first two have one name. */
static OwScene *
scene_new(double demand_scale)
{
    g_autoptr(OwNetwork) network = ow_test_grid(1, N_ROADS + 1);

    network->properties.demand_scale = demand_scale;
    network->roads[0].name = network->roads[1].name = "Mill Lane";

    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);

    return ow_scene_new(geometry, NULL, ow_palette_for_paper(), OW_DETAIL_PAPER);
}

static void
draw_legend(const OwPage *page, OwPainter *painter)
{
    ow_legend_draw((const OwLegend *)(page + 1), painter, (OwPoint){0, 0}, page->width, 1);
}

static gboolean
legend_says(const OwScene *scene, const char *text)
{
    struct {
        OwPage page;
        OwLegend legend;
    } key = {.page = {"Key", 800, 200, draw_legend, 1}};

    ow_legend_collect(&key.legend, scene, &(OwViewport){{200, 0}, 1, 800, 600});

    g_autoptr(GBytes) svg = ow_page_to_svg(&key.page);

    return g_strstr_len(g_bytes_get_data(svg, NULL), (gssize)g_bytes_get_size(svg), text) != NULL;
}

static void
assert_text(char *text, const char *wanted)
{
    g_assert_cmpstr(text, ==, wanted);
    g_free(text);
}

static void
test_loads(void)
{
    g_autoptr(OwScene) scene = scene_new(0);
    const guint8 tones[] = {OW_TONE_FREE, OW_TONE_FREE, OW_TONE_BUSY, OW_TONE_OVERLOADED};
    const double amounts[] = {0, 500, 1000, 1001};
    Sample sample;

    ow_scene_show_flows(scene, fill(&sample, scene, (double[]){3, 500, 1000, 1001}), 2000);
    g_assert_cmpmem(scene->bands.tones, N_ROADS, tones, sizeof tones);
    g_assert_cmpmem(scene->bands.amounts, sizeof amounts, amounts, sizeof amounts);
    g_assert_cmpfloat(scene->bands.greatest, ==, 2000);
    g_assert_true(legend_says(scene, "Over capacity"));
    g_assert_true(legend_says(scene, "2000 vehicles"));
    g_assert_false(legend_says(scene, "Illustrative"));
}

static void
test_difference(void)
{
    g_autoptr(OwScene) scene = scene_new(1);
    Sample before, after;
    const OwFlows *today = fill(&before, scene, (double[]){100, 100, 900, 900});
    const OwFlows *flows = fill(&after, scene, (double[]){200, 400, 905, 500});
    const double amounts[] = {100, 300, 0, 400};
    g_autoptr(GArray) gains = ow_list_gains(flows, today, 5);

    ow_scene_show_flow_difference(scene, flows, today, 0);
    g_assert_cmpmem(scene->bands.amounts, sizeof amounts, amounts, sizeof amounts);
    g_assert_cmpuint(scene->bands.tones[1], ==, OW_TONE_GAIN);
    g_assert_cmpuint(scene->bands.tones[3], ==, OW_TONE_LOSS);
    g_assert_true(legend_says(scene, "More traffic"));
    g_assert_true(legend_says(scene, "Illustrative"));

    g_assert_cmpuint(gains->len, ==, 1);
    g_assert_cmpuint(g_array_index(gains, OwGain, 0).road, ==, 1);
    assert_text(ow_format_gain(g_array_index(gains, OwGain, 0)), "+300 (+300%)");
}

static void
test_words(void)
{
    g_autoptr(OwNetwork) network = ow_network_new();
    OwStrandedTrips stranded[] = {{"a", "b", 7}, {"c", "a", 0.5}};
    const OwTrafficTotals today = {.total_time = 1000, .error = 0.01};
    const double close[] = {987.61, 987.64};
    int decimals = ow_count_change_decimals(OW_MEASURE_TOTAL_TIME, close, 2, 1000);

    assert_text(ow_format_total_time(network, 750), "12.5 h");
    assert_text(ow_spell_total_time(network, 750), "12.5 vehicle-hours");
    assert_text(ow_format_total_time(network, INFINITY), "No route");
    network->properties.has_own_time_unit = TRUE;
    assert_text(ow_format_value(network, OW_MEASURE_TOTAL_TIME, 7480225.3), "7480225");

    assert_text(ow_format_totals_change((OwTrafficTotals){.total_time = 876}, today), "−12.4%");
    assert_text(ow_format_totals_change((OwTrafficTotals){.total_time = 1000.35}, today),
                "+0.035%");
    assert_text(ow_format_totals_change((OwTrafficTotals){.total_time = 999.995}, today),
                "as today");
    assert_text(ow_format_change(OW_MEASURE_TOTAL_TIME, close[0], 1000, decimals), "−1.239%");
    assert_text(ow_format_change(OW_MEASURE_TOTAL_TIME, 1000, INFINITY, 0), "–");
    assert_text(ow_describe_stranded_trips(&(OwFlows){.stranded = stranded, .n_stranded = 2}),
                "8 trips have no route: a → b, c → a");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/flows/loads", test_loads);
    g_test_add_func("/flows/difference", test_difference);
    g_test_add_func("/flows/words", test_words);
    return g_test_run();
}
