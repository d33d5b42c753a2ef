/* Whether each row of the table of measures tells the truth; and routes and samples. */
#include "measure/routes.h"
#include "measure/scorer.h"
#include "measure/sums.h"
#include "support/networks.h"
#include "support/oracle.h"

static void
test_rows_are_whole(void)
{
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        const OwMeasureRow *row = ow_measure_get_row(measure);

        g_assert_true(row->word && row->label && row->score && row->reads);
        g_assert_cmpuint(ow_find_word(ow_measure_get_words(), row->word), ==, measure);
        g_assert_true(row->search != OW_SEARCH_BY_ROAD_COST || row->road_cost);
        g_assert_true(!row->requirement || strstr(row->requirement->refusal, "%s"));
    }
    g_assert_null(ow_measure_get_words()[OW_N_MEASURES]);
}

static void
assert_row_holds(const OwScorer *scorer, const OwLayout *layout, OwMeasure measure)
{
    const OwMeasureRow *row = ow_measure_get_row(measure);
    double value = ow_scorer_score(scorer, layout, NULL).values[measure];
    g_autoptr(OwLayout) open = ow_layout_new(scorer->network), mirror = ow_layout_copy(layout);

    g_assert_cmpint(!isnan(value), ==, ow_measure_applies(measure, scorer->network));
    if (isnan(value))
        return;
    for (guint r = 0; r < mirror->n_roads; r++)
        if (ow_way_is_directed(mirror->way[r]))
            mirror->way[r] = ow_direction_reverse(mirror->way[r]);

    g_assert_cmpfloat(ow_scorer_score_by(scorer, layout, measure, NULL).values[measure], ==, value);
    if (row->unit == OW_UNIT_COUNT)
        g_assert_cmpfloat(value, ==, round(value));
    if (row->road_cost)
        g_assert_cmpfloat(ow_layout_add_up(layout, scorer->network, row->road_cost), ==, value);
    if (row->lower_bound)
        g_assert_cmpfloat(row->lower_bound(scorer, open, measure, NULL), <=, value + 1e-9);
    if (row->mirrors_alike)
        g_assert_cmpfloat_with_epsilon(ow_scorer_score(scorer, mirror, NULL).values[measure], value,
                                       1e-9);
}

static void
test_rows_hold(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_layouts = 0;

    for (guint trial = 0; trial < 150; trial++) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, OW_SMALL_RECIPE);

        network->properties.goal.kind = trial % 3;
        network->nodes[0].terminal = TRUE;

        g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
        g_autoptr(GPtrArray) all = ow_oracle_list(network);

        for (guint i = 0; i < all->len; i++, n_layouts++) {
            g_autoptr(OwLayout) layout = ow_layout_from_digits(network, all->pdata[i], NULL);

            for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
                assert_row_holds(scorer, layout, measure);
        }
    }
    g_assert_cmpuint(n_layouts, >, 300);
}

static void
test_edits_that_change_measures(void)
{
    g_autoptr(OwNetwork) ring = ow_test_ring(5), same = ow_network_copy(ring),
                         dearer = ow_network_copy(ring), longer = ow_network_copy(ring),
                         turned = ow_network_copy(ring);

    dearer->roads[4].cost[OW_BACKWARD] += 1;
    longer->roads[4].length = 1234;
    turned->roads[4].today = OW_BACKWARD;
    g_assert_true(ow_networks_measure_alike(ring, same));
    g_assert_false(ow_networks_measure_alike(ring, dearer));
    g_assert_false(ow_networks_measure_alike(ring, longer));
    g_assert_false(ow_networks_measure_alike(ring, turned));
}

static void
test_routes_and_samples(void)
{
    g_autoptr(OwNetwork) ring = ow_test_ring(5), city = ow_test_grid(52, 52);
    g_autoptr(OwScorer) scorer = ow_scorer_new(ring, FALSE), sampler = ow_scorer_new(city, FALSE);
    g_autoptr(OwLayout) round = ow_layout_from_digits(ring, "00000", NULL),
                        both = ow_layout_new(ring), open = ow_layout_new(city);
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));
    OwScore score = ow_scorer_score(sampler, open, NULL);

    g_assert_cmpfloat(ow_scorer_find_route(scorer, round, 1, 0, roads), ==, 700);
    g_assert_cmpmem(roads->data, roads->len * sizeof(guint), ((guint[]){1, 2, 3, 4}),
                    4 * sizeof(guint));
    g_assert_cmpfloat(ow_scorer_find_worst_detour(scorer, round, both, NULL).extra, ==, 600);
    g_assert_true(score.is_sampled);
    g_assert_cmpfloat_with_epsilon(score.values[OW_MEASURE_MEAN_TRIP], 2 * 5200 / 3.0, 150);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/measure/rows-are-whole", test_rows_are_whole);
    g_test_add_func("/measure/rows-hold", test_rows_hold);
    g_test_add_func("/measure/edits", test_edits_that_change_measures);
    g_test_add_func("/measure/routes-and-samples", test_routes_and_samples);
    return g_test_run();
}
