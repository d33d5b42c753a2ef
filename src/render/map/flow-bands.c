#include "render/map/flow-bands.h"

#include "traffic/flow-gains.h"
#include "words/traffic-words.h"

/* Of the widest band. A trickle gets none, or every lane of a town would be coloured. */
#define THINNEST_BAND 0.01

/* Of the greatest flow, so that a slight shift does not look like a flood. */
#define LEAST_DIFFERENCE_SCALE 0.1

double
ow_find_flow_scale(const OwFlows *flows)
{
    double greatest = 0;

    for (guint r = 0; r < flows->layout->n_roads; r++)
        greatest = MAX(greatest, ow_flows_get_road_flow(flows, r));
    return greatest;
}

double
ow_find_difference_scale(const OwFlows *flows, const OwFlows *today)
{
    double greatest = LEAST_DIFFERENCE_SCALE * ow_find_flow_scale(today);

    for (guint r = 0; r < flows->layout->n_roads; r++)
        greatest = MAX(greatest, fabs(ow_find_road_gain(flows, today, r)));
    return greatest;
}

static OwBands
bands_new(const OwFlows *flows, double scale)
{
    return (OwBands){
        .amounts = g_new0(double, flows->layout->n_roads + 1),
        .tones = ow_bytes_new(flows->layout->n_roads, OW_TONE_PLAIN),
        .greatest = scale,
        .format = ow_format_vehicles,
        .is_illustrative = ow_network_has_made_up_demand(flows->network),
    };
}

static OwTone
tone_of_load(double load)
{
    return load > 1 ? OW_TONE_OVERLOADED : load >= OW_BUSY_LOAD ? OW_TONE_BUSY : OW_TONE_FREE;
}

void
ow_scene_show_flows(OwScene *scene, const OwFlows *flows, double scale)
{
    g_return_if_fail(scene && !scene->bands.amounts);
    g_return_if_fail(flows && flows->layout->n_roads == scene->layout->n_roads);

    OwBands bands = bands_new(flows, fmax(scale, ow_find_flow_scale(flows)));

    for (guint r = 0; r < flows->layout->n_roads; r++) {
        double flow = ow_flows_get_road_flow(flows, r);

        bands.tones[r] = tone_of_load(ow_flows_get_road_load(flows, r));
        if (flow >= THINNEST_BAND * bands.greatest || bands.tones[r] != OW_TONE_FREE)
            bands.amounts[r] = flow;
    }
    scene->bands = bands;
}

void
ow_scene_show_flow_difference(OwScene *scene, const OwFlows *flows, const OwFlows *today,
                              double scale)
{
    g_return_if_fail(scene && !scene->bands.amounts);
    g_return_if_fail(flows && flows->layout->n_roads == scene->layout->n_roads);
    g_return_if_fail(today && today->layout->n_roads == scene->layout->n_roads);

    OwBands bands = bands_new(flows, fmax(scale, ow_find_difference_scale(flows, today)));

    for (guint r = 0; r < flows->layout->n_roads; r++) {
        double gain = ow_find_road_gain(flows, today, r);

        bands.tones[r] = gain > 0 ? OW_TONE_GAIN : OW_TONE_LOSS;
        if (fabs(gain) >= THINNEST_BAND * bands.greatest)
            bands.amounts[r] = fabs(gain);
    }
    scene->bands = bands;
}
