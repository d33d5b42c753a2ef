/* What a report calls proven, against every plan and every layout of small random towns. */
#include "report/report.h"
#include "support/networks.h"

enum { ROWS = 3, COLUMNS = 4, N_TOWNS = 4, SECONDS = 60 };

typedef struct {
    guint n_changes;
    OwScore score;
} Plan;

static gboolean
is_on_edge(guint node)
{
    return node < COLUMNS || node >= (ROWS - 1) * COLUMNS || node % COLUMNS == 0 ||
           node % COLUMNS == COLUMNS - 1;
}

static OwNetwork *
town_new(guint32 seed, OwRoadKind side_streets)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    OwNetwork *town = ow_test_grid(ROWS, COLUMNS);

    for (OwRoad *road = town->roads; road < town->roads + town->n_roads; road++) {
        road->is_main = is_on_edge(road->from) && is_on_edge(road->to);
        road->kind = road->is_main ? OW_ROAD_TWO_WAY : side_streets;
        road->length = g_rand_int_range(rand, 50, 250);
    }
    return town;
}

static void
try_plan(GArray *plans, const OwScorer *scorer, const OwLayout *layout, guint n_changes)
{
    Plan plan = {n_changes, ow_scorer_score(scorer, layout, NULL)};

    if (isfinite(plan.score.values[OW_MEASURE_LONGEST_TRIP]))
        g_array_append_val(plans, plan);
}

/* Every plan of up to two changes after which each place reaches every other. */
static GArray *
list_plans(const OwScorer *scorer)
{
    static const OwWay ways[] = {OW_FORWARD, OW_BACKWARD, OW_CLOSED};
    const OwNetwork *town = scorer->network;
    GArray *plans = g_array_new(FALSE, FALSE, sizeof(Plan));

    for (guint i = 0; i < 3 * town->n_roads; i++) {
        for (guint j = i; j < 3 * town->n_roads; j++) {
            if (town->roads[i / 3].is_main || town->roads[j / 3].is_main ||
                (i != j && i / 3 == j / 3))
                continue;

            g_autoptr(OwLayout) layout = ow_layout_new_today(town);

            layout->way[i / 3] = ways[i % 3];
            layout->way[j / 3] = ways[j % 3];
            try_plan(plans, scorer, layout, i == j ? 1 : 2);
        }
    }
    return plans;
}

static OwStanding
find_true_standing(const GArray *plans, const Plan *plan)
{
    const double *own = plan->score.values;
    OwStanding standing = OW_STANDING_BEST;

    for (guint i = 0; i < plans->len; i++) {
        const Plan *rival = &g_array_index(plans, Plan, i);
        const double *values = rival->score.values;

        if (rival->n_changes > plan->n_changes ||
            values[OW_MEASURE_SHORTCUTS] >= own[OW_MEASURE_SHORTCUTS])
            continue;
        if (values[OW_MEASURE_LOCAL_TRIP] <= own[OW_MEASURE_LOCAL_TRIP] + 1e-9)
            return OW_STANDING_OUTDONE;
        standing = OW_STANDING_BEST_WITHIN_TRIP;
    }
    return standing;
}

static void
test_plans(void)
{
    guint n_seen[OW_STANDING_BEST + 1] = {0};

    for (guint32 seed = 0; seed < N_TOWNS; seed++) {
        g_autoptr(OwNetwork) town = town_new(seed, OW_ROAD_TWO_WAY);
        g_autoptr(OwScorer) scorer = ow_scorer_new(town, TRUE);
        g_autoptr(GArray) plans = list_plans(scorer);

        for (guint i = seed; i < plans->len; i += N_TOWNS) {
            const Plan *plan = &g_array_index(plans, Plan, i);
            OwStanding truth = find_true_standing(plans, plan);
            OwStanding standing =
                ow_judge_plan(town, scorer->area, plan->n_changes, &plan->score, SECONDS, NULL);

            n_seen[standing]++;
            if (standing != OW_STANDING_UNPROVEN)
                g_assert_cmpint(standing, ==, truth);
        }
    }
    g_assert_cmpuint(n_seen[OW_STANDING_BEST], >, 0);
    g_assert_cmpuint(n_seen[OW_STANDING_BEST_WITHIN_TRIP], >, 0);
    g_assert_cmpuint(n_seen[OW_STANDING_OUTDONE], >, 0);
}

static void
star_every_layout(OwNetwork *town)
{
    guint n_open = ow_network_count_open(town);

    for (guint bits = 0; bits < 1U << n_open; bits++) {
        g_autoptr(OwLayout) layout = ow_layout_new(town);

        for (guint r = 0, bit = 0; r < town->n_roads; r++)
            if (layout->way[r] == OW_OPEN)
                layout->way[r] = bits >> bit++ & 1 ? OW_BACKWARD : OW_FORWARD;
        if (ow_layout_is_feasible(layout, town))
            ow_network_add_chosen(town, "Star", layout);
    }
}

static void
test_layouts(void)
{
    g_autoptr(OwNetwork) town = town_new(1, OW_ROAD_ONE_WAY);

    for (guint r = 0; r < town->n_roads; r++)
        town->roads[r].is_main = FALSE; /* so that no time goes into judging them as plans */
    star_every_layout(town);

    g_autoptr(OwReport) report = ow_report_new(town, NULL, "Town", SECONDS, NULL, NULL);

    g_assert_cmpuint(report->n_proposals, >, 50);
    for (OwMeasure m = 0; m < OW_N_MEASURES; m++) {
        double least = INFINITY;

        if (!ow_measure_applies(m, town) || ow_measure_get_row(m)->road_cost)
            continue;
        for (guint i = 0; i < report->n_proposals; i++)
            least = MIN(least, report->proposals[i].score.values[m]);
        for (guint i = 0; i < report->n_proposals; i++)
            g_assert_cmpint(report->proposals[i].is_best_by[m], ==,
                            report->proposals[i].score.values[m] < least + 1e-9);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/proof/plans", test_plans);
    g_test_add_func("/proof/layouts", test_layouts);
    return g_test_run();
}
