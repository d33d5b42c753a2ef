#include "render/compare/comparison.h"

#include "measure/meaning.h"
#include "model/plan/changes.h"
#include "model/plan/plan.h"
#include "words/condition-words.h"
#include "words/score-words.h"

static void
scored_clear(gpointer data)
{
    OwScoredLayout *scored = data;

    g_free(scored->name);
    g_free(scored->unmet);
    ow_geometry_unref(scored->geometry);
    ow_layout_unref(scored->layout);
    ow_forecast_clear(&scored->forecast);
}

static void
list_measures(OwComparison *comparison, gboolean of_area)
{
    const OwNetwork *network = comparison->scorer->network;

    /* Under the cyclic goal, sums over the roads are all that tells layouts apart. */
    gboolean keeps_sums = comparison->has_today || network->properties.goal.kind == OW_GOAL_CYCLIC;

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        if (ow_measure_get_row(measure)->is_of_area != of_area ||
            !ow_measure_applies(measure, network))
            continue;
        if (keeps_sums || ow_measure_has_meaning(measure, network))
            comparison->measures[comparison->n_measures++] = measure;
        else
            comparison->today.values[measure] = NAN;
    }
}

/* A scorer would solve each equilibrium from nothing and keep no flows, so it gets no demand. A
 * plan locks roads, and so could change which neighbourhoods make up an area that is not picked: it
 * is given the comparison's @area. */
static OwScorer *
scorer_new(const OwNetwork *network, const OwArea *area)
{
    g_autoptr(OwNetwork) copy = ow_network_copy(network);

    ow_network_set_demand(copy, NULL);
    copy->properties.demand_scale = 0;
    if (area)
        ow_network_pick_same_area(copy, area);
    return ow_scorer_new(copy, FALSE);
}

static void
add_traffic(OwComparison *comparison, const OwFlowCache *shared, OwProgress *progress)
{
    const OwNetwork *network = comparison->geometry->network;
    g_auto(OwForecast) forecast = {0};
    g_autoptr(GError) error = NULL;

    comparison->flow_cache =
        shared ? ow_flow_cache_new_shared(network, shared) : ow_flow_cache_new(network);
    if (!ow_flow_cache_find(comparison->flow_cache, comparison->town_layout, &forecast, progress,
                            &error)) {
        comparison->traffic_refusal = g_strdup(error->message);
        return;
    }
    comparison->today_flows = ow_flows_ref(forecast.today);
    comparison->today.values[OW_MEASURE_TOTAL_TIME] = forecast.today->totals.total_time;
    comparison->measures[comparison->n_measures++] = OW_MEASURE_TOTAL_TIME;
}

static OwComparison *
comparison_new(const OwGeometry *geometry, const char *title, gboolean has_today,
               const OwFlowCache *shared, OwProgress *progress)
{
    OwComparison *comparison = g_atomic_rc_box_new0(OwComparison);
    g_autoptr(OwLayout) today = ow_layout_new_today(geometry->network);
    g_autoptr(OwNetwork) town = ow_network_carry_out(geometry->network, today, today);

    comparison->town = ow_geometry_new(town);
    comparison->town_layout = ow_layout_ref(today);
    comparison->title = g_strdup(title);
    comparison->geometry = ow_geometry_ref(geometry);
    comparison->scorer = scorer_new(geometry->network, NULL);
    comparison->today = ow_scorer_score(comparison->scorer, today, progress);
    comparison->layouts = g_array_new(FALSE, FALSE, sizeof(OwScoredLayout));
    g_array_set_clear_func(comparison->layouts, scored_clear);
    comparison->has_today = has_today;
    comparison->shows_changes =
        comparison->has_today &&
        (ow_network_knows_today(geometry->network) || ow_network_has_main_roads(geometry->network));
    list_measures(comparison, TRUE);
    if (ow_network_has_demand(geometry->network))
        add_traffic(comparison, shared, progress);
    list_measures(comparison, FALSE);
    return comparison;
}

OwComparison *
ow_comparison_new(const OwGeometry *geometry, const char *title, const OwFlowCache *shared,
                  OwProgress *progress)
{
    g_return_val_if_fail(geometry, NULL);

    /* Traffic is always forecast as a change. */
    gboolean has_today =
        ow_network_has_today(geometry->network) || ow_network_has_demand(geometry->network);

    return comparison_new(geometry, title, has_today, shared, progress);
}

OwComparison *
ow_comparison_new_as_drawn(const OwGeometry *geometry, const char *title, const OwFlowCache *shared,
                           OwProgress *progress)
{
    g_return_val_if_fail(geometry, NULL);

    return comparison_new(geometry, title, TRUE, shared, progress);
}

static void
comparison_clear(gpointer data)
{
    OwComparison *comparison = data;

    g_free(comparison->title);
    ow_geometry_unref(comparison->geometry);
    ow_geometry_unref(comparison->town);
    ow_layout_unref(comparison->town_layout);
    ow_scorer_free(comparison->scorer);
    g_array_unref(comparison->layouts);
    g_clear_pointer(&comparison->flow_cache, ow_flow_cache_unref);
    g_clear_pointer(&comparison->today_flows, ow_flows_unref);
    g_free(comparison->traffic_refusal);
}

OW_DEFINE_SHARED(OwComparison, comparison, comparison_clear)

void
ow_comparison_add(OwComparison *comparison, const char *name, const OwNetwork *network,
                  const OwLayout *layout, OwProgress *progress)
{
    g_return_if_fail(comparison && network->n_roads == comparison->geometry->network->n_roads);
    g_return_if_fail(layout && layout->n_roads == network->n_roads);

    gboolean is_own = network != comparison->geometry->network;
    g_autoptr(OwScorer) own = is_own ? scorer_new(network, comparison->scorer->area) : NULL;
    OwScoredLayout scored = {
        .name = g_strdup(name),
        .geometry = is_own ? ow_geometry_new(network) : ow_geometry_ref(comparison->geometry),
        .layout = ow_layout_ref(layout),
        .score = ow_scorer_score(is_own ? own : comparison->scorer, layout, progress),
    };

    if (comparison->today_flows &&
        ow_flow_cache_find(comparison->flow_cache, layout, &scored.forecast, progress, NULL))
        scored.score.values[OW_MEASURE_TOTAL_TIME] = scored.forecast.flows->totals.total_time;
    scored.unmet = ow_describe_unmet(comparison->geometry->network, layout, progress);
    g_array_append_val(comparison->layouts, scored);
}

gboolean
ow_comparison_is_illustrative(const OwComparison *comparison, OwMeasure measure)
{
    return ow_measure_is_illustrative(measure, comparison->geometry->network);
}

const char *
ow_comparison_get_label(const OwComparison *comparison, OwMeasure measure)
{
    return ow_comparison_is_illustrative(comparison, measure) ? _("Total time (illustrative)")
                                                              : ow_measure_get_label(measure);
}

char *
ow_comparison_format_change(const OwComparison *comparison, guint index, OwMeasure measure)
{
    g_return_val_if_fail(comparison && index < comparison->layouts->len, NULL);

    guint n = comparison->layouts->len;
    const OwMeasureRow *row = ow_measure_get_row(measure);
    double today = comparison->today.values[measure];
    g_autofree double *values = g_new0(double, n);

    for (guint i = 0; i < n; i++)
        values[i] = ow_comparison_get(comparison, i)->score.values[measure];

    /* A sum over the roads counts from today already. */
    if (row->road_cost || !isfinite(values[index] - today))
        return NULL;
    if (!row->is_of_traffic && !comparison->shows_changes)
        return NULL;
    if (row->is_of_traffic &&
        !ow_forecast_changes_total(&ow_comparison_get(comparison, index)->forecast))
        values[index] = today;
    return ow_format_change(measure, values[index], today,
                            ow_count_change_decimals(measure, values, n, today));
}

OwScene *
ow_comparison_dup_scene(const OwComparison *comparison, guint index, const OwPalette *palette)
{
    g_return_val_if_fail(comparison && index < comparison->layouts->len, NULL);

    const OwScoredLayout *scored = ow_comparison_get(comparison, index);
    OwScene *scene = ow_scene_new(scored->geometry, scored->layout, palette, OW_DETAIL_PAPER);

    for (guint i = 0; i < comparison->layouts->len; i++)
        ow_scene_mark_differences(scene, ow_comparison_get(comparison, i)->layout);
    scene->change_label = _("Differs between the layouts");
    return scene;
}
