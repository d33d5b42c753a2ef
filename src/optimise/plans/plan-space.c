#include "optimise/plans/plan-space.h"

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

static gboolean
is_open_main_road(const OwPlanSpace *space, guint road)
{
    return space->network->roads[road].is_main && space->start->way[road] != OW_CLOSED;
}

static guint
count_main_roads(const OwPlanSpace *space, const OwGraph *graph, guint node)
{
    guint n = 0;

    OW_FOR_ARCS (graph, node, arc)
        n += is_open_main_road(space, ow_arc_edge(arc));
    return n;
}

/* Marks the main roads from each border of the area as far as their next junction. */
static void
mark_main_roads_round(const OwPlanSpace *space, guint8 *is_marked)
{
    const OwGroups *borders = &space->area->borders;
    g_autoptr(OwGraph) graph = ow_network_to_graph(space->network);
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(guint));

    g_array_append_vals(nodes, borders->items, borders->first[space->area->n_neighbourhoods]);
    for (guint i = 0; i < nodes->len; i++) {
        OW_FOR_ARCS (graph, g_array_index(nodes, guint, i), arc) {
            guint road = ow_arc_edge(arc), next = ow_graph_head(graph, arc);

            if (is_marked[road] || !is_open_main_road(space, road))
                continue;
            is_marked[road] = TRUE;
            if (count_main_roads(space, graph, next) == 2)
                g_array_append_val(nodes, next);
        }
    }
}

/* A flag for each road, whether a search by this @measure concerns it. */
static guint8 *
find_scope(const OwPlanSpace *space, OwMeasure measure)
{
    guint n_roads = space->network->n_roads;
    gboolean is_of_area = ow_measure_get_row(measure)->is_of_area;

    if (!is_of_area && !ow_network_has_picked_area(space->network))
        return ow_bytes_new(n_roads, TRUE);

    guint8 *is_in_scope = ow_bytes_new(n_roads, FALSE);

    for (guint r = 0; r < n_roads; r++)
        is_in_scope[r] = space->area->neighbourhood[r] != OW_NONE;
    if (!is_of_area)
        mark_main_roads_round(space, is_in_scope);
    return is_in_scope;
}

static void
list_changes(OwPlanSpace *space, const OwSuggestOptions *options)
{
    static const OwWay ways[] = {OW_CLOSED, OW_FORWARD, OW_BACKWARD};
    g_autofree guint8 *is_in_scope = find_scope(space, options->measure);

    for (guint r = 0; r < space->network->n_roads; r++) {
        if (space->start->way[r] == OW_CLOSED || space->network->roads[r].is_fixed ||
            !is_in_scope[r])
            continue;
        for (guint i = 0; i < G_N_ELEMENTS(ways); i++) {
            OwPlanChangeKind kind = ways[i] == OW_CLOSED ? OW_PLAN_FILTER : OW_PLAN_ONE_WAY;

            if (ways[i] != space->start->way[r] &&
                (kind == OW_PLAN_FILTER ? options->allows_filters : options->allows_one_way)) {
                g_ptr_array_add(space->changes,
                                ow_plan_change_new(kind, &(OwRoadWay){r, ways[i]}, 1, NULL, 0));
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
                           .changes =
                               g_ptr_array_new_with_free_func((GDestroyNotify)ow_plan_change_unref),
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
    g_ptr_array_unref(space->changes);
    g_free(space->is_changeable);
    g_free(space);
}

const OwPlanChange *
ow_plan_space_find_change(const OwPlanSpace *space, guint road, OwWay way)
{
    for (guint i = 0; i < space->changes->len; i++)
        OW_FOR_WAYS (ow_plan_space_get_change(space, i), it)
            if (it->road == road && it->way == way)
                return ow_plan_space_get_change(space, i);
    g_assert_not_reached();
}
