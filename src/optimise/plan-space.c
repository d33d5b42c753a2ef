#include "optimise/plan-space.h"

static GArray *
list_links(const OwRouting *routing)
{
    const OwGraph *graph = routing->graph;
    GArray *links = g_array_sized_new(FALSE, FALSE, sizeof(OwLink), 2 * graph->n_edges);

    for (guint arc = 0; arc < 2 * graph->n_edges; arc++) {
        guint edge = ow_arc_edge(arc);
        gboolean is_road = edge < routing->n_roads;
        OwLink link = {graph->tail[arc], ow_graph_head(graph, arc),
                       is_road ? arc : routing->road_arc[edge], routing->length[edge]};

        if (is_road ? ow_groups_size(&routing->copies, arc) == 0
                    : edge < routing->unbanned->n_edges || ow_arc_direction(arc) == OW_FORWARD)
            g_array_append_val(links, link);
    }
    return links;
}

static void
list_changes(OwPlanSpace *space, const OwSuggestOptions *options)
{
    static const OwWay ways[] = {OW_CLOSED, OW_FORWARD, OW_BACKWARD};

    for (guint r = 0; r < space->network->n_roads; r++) {
        if (space->start->way[r] == OW_CLOSED || space->network->roads[r].is_fixed ||
            space->area->neighbourhood[r] == OW_NONE)
            continue;
        for (guint i = 0; i < G_N_ELEMENTS(ways); i++) {
            OwPlanChange change = {r, ways[i]};

            if (change.way != space->start->way[r] &&
                (change.way == OW_CLOSED ? options->allows_filters : options->allows_one_way)) {
                g_array_append_val(space->changes, change);
                space->is_changeable[r] = TRUE;
            }
        }
    }
}

OwPlanSpace *
ow_plan_space_new(const OwNetwork *network, const OwLayout *start, const OwSuggestOptions *options)
{
    OwPlanSpace *space = g_new(OwPlanSpace, 1);

    *space = (OwPlanSpace){.network = ow_network_ref(network),
                           .start = ow_layout_ref(start),
                           .area = ow_area_new(network),
                           .routing = ow_routing_new(network),
                           .changes = g_array_new(FALSE, FALSE, sizeof(OwPlanChange)),
                           .is_changeable = ow_bytes_new(network->n_roads, FALSE)};
    space->links = list_links(space->routing);
    list_changes(space, options);
    return space;
}

void
ow_plan_space_free(OwPlanSpace *space)
{
    ow_network_unref(space->network);
    ow_layout_unref(space->start);
    ow_area_free(space->area);
    ow_routing_free(space->routing);
    g_array_unref(space->links);
    g_array_unref(space->changes);
    g_free(space->is_changeable);
    g_free(space);
}
