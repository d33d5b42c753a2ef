#include "model/decide.h"

#include "graph/components.h"
#include "model/edit.h"
#include "model/street-edit.h"

OwDecided
ow_network_decide_and_report(OwNetwork *network, const OwSelection *selection, OwDecision decision)
{
    g_return_val_if_fail(!selection || ow_selection_fits(selection, network), (OwDecided){0});

    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    g_autofree guint8 *way = ow_bytes_new(network->n_roads, OW_BOTH);
    guint n_open = 0;

    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].kind == OW_ROAD_CLOSED)
            way[r] = OW_CLOSED;

    g_autofree guint8 *is_bridge = ow_find_bridges(graph, way);
    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r];

        if ((selection && !selection->roads[r]) || road->kind == OW_ROAD_CLOSED || road->is_fixed)
            continue;
        if (decision == OW_DECIDE_LOCAL && road->is_main)
            continue;
        if (road->kind == OW_ROAD_TWO_WAY && (is_bridge[r] || decision == OW_DECIDE_EXISTING))
            continue;

        /* Neither direction of a road that is two-way today is a reversal. */
        road->today = ow_road_get_today(road);
        if (road->today == OW_BOTH && road->cost[OW_FORWARD] == 0 && road->cost[OW_BACKWARD] == 1)
            road->cost[OW_BACKWARD] = 0;
        ow_road_set_kind(road, is_bridge[r] ? OW_ROAD_TWO_WAY : OW_ROAD_ONE_WAY);
        road->lock = OW_OPEN;
        n_open += !is_bridge[r];
    }
    if (selection)
        ow_streets_cut_around(network, selection->roads, NULL);
    return (OwDecided){.n_open = n_open};
}

guint
ow_network_decide(OwNetwork *network, const OwSelection *selection, OwDecision decision)
{
    return ow_network_decide_and_report(network, selection, decision).n_open;
}
