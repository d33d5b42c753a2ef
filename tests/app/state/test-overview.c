/* See All's state: what is found of the layouts, and the limits that a corner in it sets. */
#include "app/state/corner.h"
#include "app/state/sketcher.h"
#include "measure/scorer.h"
#include "support/networks.h"
#include "support/workspace.h"

enum { GRID_LAYOUTS = 78 }; /* of 3 by 3 */

typedef struct {
    OwWorkspace *workspace;
    OwOverview *overview;
    const OwOverviewFindings *findings;
} Fixture;

static void
open_on(Fixture *f, const OwNetwork *network)
{
    f->workspace = ow_test_workspace_new(network);
    f->overview = ow_overview_new(f->workspace->chosen_layouts);
    f->findings = ow_overview_get_findings(f->overview);
    ow_overview_set_mode(f->overview, OW_OVERVIEW_PLOT);
}

static void
set_up(Fixture *f, gconstpointer unused)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);

    for (guint r = 0; r < grid->n_roads; r++)
        grid->roads[r].today = OW_FORWARD;
    open_on(f, grid);
    ow_test_settle();
}

static void
tear_down(Fixture *f, gconstpointer unused)
{
    g_object_unref(f->overview);
    g_object_unref(f->workspace);
    ow_test_settle();
}

static const OwPlotPoint *
point_of(const GArray *points, guint index)
{
    g_assert_cmpuint(index, <, points->len);
    return &g_array_index(points, OwPlotPoint, index);
}

static void
assert_measured(const Fixture *f, const OwPlotPoint *point)
{
    g_autoptr(OwScorer) scorer =
        ow_scorer_new(ow_document_get_network(f->workspace->document), TRUE);
    OwScore score = ow_scorer_score(scorer, point->layout, NULL);

    for (guint axis = 0; axis < 2; axis++)
        g_assert_cmpfloat_with_epsilon(point->values[axis],
                                       score.values[f->findings->measures[axis]], 1e-6);
}

static void
assert_all_measured(const Fixture *f, const GArray *points)
{
    for (guint i = 0; i < points->len; i++)
        assert_measured(f, point_of(points, i));
}

static const OwLandmark *
find_landmark(const Fixture *f, OwLandmarkKind kind)
{
    for (guint i = 0; i < f->findings->landmarks->len; i++)
        if (g_array_index(f->findings->landmarks, OwLandmark, i).kind == kind)
            return &g_array_index(f->findings->landmarks, OwLandmark, i);
    return NULL;
}

static void
test_a_small_network_is_seen_whole(Fixture *f, gconstpointer unused)
{
    g_assert_cmpint(f->findings->measures[0], ==, OW_MEASURE_REVERSALS);
    g_assert_cmpint(f->findings->measures[1], ==, OW_MEASURE_MEAN_TRIP);
    g_assert_cmpint(f->findings->spread_kind, ==, OW_SPREAD_WHOLE);
    g_assert_cmpuint(f->findings->spread->len, ==, GRID_LAYOUTS);
    g_assert_true(f->findings->is_front_proven);
    g_assert_cmpuint(f->findings->front->len, >, 0);
    g_assert_false(ow_overview_is_busy(f->overview));
    assert_all_measured(f, f->findings->spread);
    assert_all_measured(f, f->findings->front);

    ow_overview_choose_measure(f->overview, 0, OW_MEASURE_MEAN_TRIP);
    g_assert_cmpint(f->findings->measures[1], ==, OW_MEASURE_REVERSALS);
    g_assert_cmpuint(f->findings->spread->len, ==, 0);
    ow_overview_choose_measure(f->overview, 1, OW_MEASURE_SHORTCUTS);
    g_assert_cmpint(f->findings->measures[1], ==, OW_MEASURE_REVERSALS);
    ow_test_settle();
    g_assert_cmpuint(f->findings->spread->len, ==, GRID_LAYOUTS);
    assert_all_measured(f, f->findings->spread);
}

static void
test_landmarks_follow_without_a_new_spread(Fixture *f, gconstpointer unused)
{
    g_autoptr(OwNetwork) drawing = ow_document_begin_edit(f->workspace->document);

    for (guint r = 0; r < drawing->n_roads; r++)
        drawing->roads[r].today = OW_OPEN;
    ow_document_commit(f->workspace->document, drawing);
    ow_test_settle();

    g_autoptr(GArray) spread = g_array_ref(f->findings->spread);
    const OwLayout *layout = point_of(spread, 40)->layout;

    g_assert_null(find_landmark(f, OW_LANDMARK_TODAY));
    g_assert_null(find_landmark(f, OW_LANDMARK_STAR));
    ow_browser_show(f->workspace->browser, layout);
    ow_chosen_layouts_toggle_current(f->workspace->chosen_layouts);
    ow_test_settle();
    g_assert_true(f->findings->spread == spread);
    for (OwLandmarkKind kind = OW_LANDMARK_STAR; kind <= OW_LANDMARK_SHOWN; kind++) {
        g_assert_true(ow_layout_equal(find_landmark(f, kind)->point.layout, layout));
        assert_measured(f, &find_landmark(f, kind)->point);
    }

    g_autoptr(OwNetwork) town = ow_document_begin_edit(f->workspace->document);

    for (guint r = 0; r < town->n_roads; r++)
        town->roads[r].today = OW_BOTH;
    ow_document_commit(f->workspace->document, town);
    ow_test_settle();
    assert_measured(f, &find_landmark(f, OW_LANDMARK_TODAY)->point);
    assert_all_measured(f, f->findings->spread);
}

static void
assert_rest(const OwCorner *corner, const OwOverviewFindings *findings, const OwCount *count,
            const char *text)
{
    g_autofree char *rest = ow_corner_describe_rest(corner, findings, count);

    g_assert_cmpstr(rest, ==, text);
}

/* With each point as the corner, what is promised is what the conditions then leave. */
static void
test_a_corner_leaves_what_it_says(Fixture *f, gconstpointer unused)
{
    OwDocument *document = f->workspace->document;
    guint n_with_both = 0;

    for (guint i = 0; i < GRID_LAYOUTS; i += 5) {
        OwCorner corner = ow_corner_new(f->findings, point_of(f->findings->spread, i)->values);

        if (corner.n_conditions == 0)
            continue;
        n_with_both += corner.n_conditions == 2;
        ow_corner_apply(&corner, document);
        ow_test_settle();
        g_assert_cmpuint(f->findings->spread->len, ==, corner.n_kept);
        g_assert_cmpuint(mpz_get_ui(ow_analysis_get_count(f->workspace->analysis)->number.z), ==,
                         corner.n_kept);
        ow_document_undo(document);
        g_assert_false(ow_document_can_undo(document));
        ow_test_settle();
        g_assert_cmpuint(f->findings->spread->len, ==, GRID_LAYOUTS);
    }
    g_assert_cmpuint(n_with_both, >, 0);

    OwCorner all = ow_corner_new(f->findings, (double[]){1e6, 1e6});
    OwCorner none = ow_corner_new(f->findings, (double[]){1e6, 0});

    assert_rest(&all, f->findings, NULL, "Leaves 78 layouts");
    assert_rest(&none, f->findings, NULL, "No layout lies here");
    g_assert_cmpuint(none.n_conditions, ==, 1);
    ow_corner_apply(&all, document);
    ow_corner_apply(&none, document);
    g_assert_false(ow_document_can_undo(document));
}

static void
test_only_a_uniform_sample_gives_an_estimate(Fixture *f, gconstpointer unused)
{
    OwOverviewFindings sample = *f->findings;
    g_auto(OwCount) count = ow_count_exact(1000);
    OwCorner corner = {.n_kept = 25, .keeps_any = TRUE};

    sample.spread_kind = OW_SPREAD_UNIFORM;
    assert_rest(&corner, &sample, &count, "Leaves about 300 layouts");
    assert_rest(&corner, &sample, NULL, "Leaves 25 of the sample of 78");
    sample.spread_kind = OW_SPREAD_VARIED;
    assert_rest(&corner, &sample, &count, "Leaves 25 of the sample of 78");
    corner.n_kept = 1;
    assert_rest(&corner, &sample, &count, "Leaves too small a share to estimate");
}

static void
test_the_gallery_keeps_its_layouts_under_other_measures(Fixture *f, gconstpointer unused)
{
    g_autoptr(OwSketcher) sketcher = ow_sketcher_new(f->workspace->browser, 60, 40);

    ow_overview_set_mode(f->overview, OW_OVERVIEW_GALLERY);
    ow_test_settle();

    g_autoptr(GArray) before = g_array_ref(f->findings->varied);

    ow_overview_choose_measure(f->overview, 1, OW_MEASURE_RADIUS);
    ow_sketcher_draw(sketcher, point_of(before, 0), 2, ow_palette_for_paper(), 2);
    ow_test_settle();
    assert_all_measured(f, f->findings->varied);
    for (guint i = 0; i < OW_GALLERY_SIZE; i++) {
        const OwLayout *layout = point_of(f->findings->varied, i)->layout;

        for (guint j = 0; j < OW_GALLERY_SIZE; j++)
            g_assert_cmpint(ow_layout_equal(layout, point_of(before, j)->layout), ==, i == j);
    }
    g_assert_cmpint(gdk_texture_get_width(ow_sketcher_get(sketcher, 1)), ==, 120);
    g_assert_null(ow_sketcher_get(sketcher, 2));
}

static void
test_stopping_keeps_and_closing_forgets(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(6, 6);
    Fixture f;

    open_on(&f, grid);
    while (f.findings->front->len == 0 || f.findings->spread->len == 0)
        g_main_context_iteration(NULL, TRUE);
    ow_overview_stop(f.overview);
    g_assert_false(ow_overview_is_busy(f.overview));
    ow_test_settle();
    g_assert_false(f.findings->is_front_proven);
    g_assert_cmpint(f.findings->spread_kind, ==, OW_SPREAD_UNIFORM);
    g_assert_cmpuint(f.findings->front->len, >, 0);

    ow_overview_look_again(f.overview);
    g_assert_true(ow_overview_is_busy(f.overview));
    ow_overview_set_mode(f.overview, OW_OVERVIEW_NONE);
    g_assert_false(ow_overview_is_busy(f.overview));
    g_assert_null(f.findings->set);
    g_assert_cmpuint(f.findings->spread->len + f.findings->front->len, ==, 0);
    tear_down(&f, NULL);
}

static void
add(const char *path, void (*test)(Fixture *f, gconstpointer unused))
{
    g_test_add(path, Fixture, NULL, set_up, test, tear_down);
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    add("/overview/whole", test_a_small_network_is_seen_whole);
    add("/overview/landmarks", test_landmarks_follow_without_a_new_spread);
    add("/overview/corner", test_a_corner_leaves_what_it_says);
    add("/overview/estimate", test_only_a_uniform_sample_gives_an_estimate);
    add("/overview/gallery", test_the_gallery_keeps_its_layouts_under_other_measures);
    g_test_add_func("/overview/stop", test_stopping_keeps_and_closing_forgets);
    return g_test_run();
}
