/* Maps of the compared traffic, which share their extent and their scale. */
#include "render/compare/comparison.h"

#include "render/map/flow-bands.h"
#include "traffic/flow-gains.h"

/* Some traffic shifts almost everywhere. The maps show where it is this share of the most. */
#define TELLING_SHARE 0.15

static double
find_scale(const OwComparison *comparison, OwShow show)
{
    const OwFlows *today = comparison->today_flows;
    double scale = show == OW_SHOW_FLOWS ? ow_find_flow_scale(today) : 0;

    for (guint i = 0; i < comparison->layouts->len; i++) {
        const OwFlows *flows = ow_comparison_get(comparison, i)->forecast.flows;

        scale = fmax(scale, show == OW_SHOW_FLOWS ? ow_find_flow_scale(flows)
                                                  : ow_find_difference_scale(flows, today));
    }
    return scale;
}

OwForecast
ow_comparison_get_forecast(const OwComparison *comparison, guint index)
{
    return index < comparison->layouts->len
               ? ow_comparison_get(comparison, index)->forecast
               : (OwForecast){comparison->today_flows, comparison->today_flows};
}

void
ow_comparison_show_traffic(const OwComparison *comparison, guint index, OwShow show, OwScene *scene)
{
    g_return_if_fail(comparison && comparison->today_flows && scene);

    OwForecast forecast = ow_comparison_get_forecast(comparison, index);

    ow_scene_show_forecast(scene, &forecast, show, find_scale(comparison, show));
}

OwScene *
ow_comparison_dup_traffic(const OwComparison *comparison, guint index, OwShow show,
                          const OwPalette *palette)
{
    const OwScoredLayout *scored =
        index < comparison->layouts->len ? ow_comparison_get(comparison, index) : NULL;
    OwScene *scene =
        ow_scene_new(scored ? scored->geometry : comparison->town,
                     scored ? scored->layout : comparison->town_layout, palette, OW_DETAIL_PAPER);

    scene->omits_unseen = TRUE;
    ow_scene_show_changes(scene);
    ow_comparison_show_traffic(comparison, index, show, scene);
    return scene;
}

static void
cover_shifts(OwBox *frame, const OwGeometry *geometry, const OwForecast *forecast)
{
    double least = TELLING_SHARE * ow_find_difference_scale(forecast->flows, forecast->today);

    for (guint r = 0; r < geometry->network->n_roads; r++)
        if (fabs(ow_find_road_gain(forecast->flows, forecast->today, r)) > least)
            ow_box_cover(frame, geometry->boxes[r]);
}

OwBox
ow_comparison_frame_traffic(const OwComparison *comparison)
{
    g_return_val_if_fail(comparison && comparison->today_flows, OW_BOX_EMPTY);

    OwBox frame = OW_BOX_EMPTY;

    for (guint i = 0; i < comparison->layouts->len; i++) {
        const OwScoredLayout *scored = ow_comparison_get(comparison, i);
        OwBox changes = ow_frame_changes(scored->geometry, scored->layout);

        if (!ow_box_is_empty(changes))
            ow_box_cover(&frame, changes);
        cover_shifts(&frame, comparison->geometry, &scored->forecast);
    }
    return ow_box_is_empty(frame) ? comparison->geometry->frame : frame;
}
