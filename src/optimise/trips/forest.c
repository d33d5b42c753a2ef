#include "optimise/trips/forest.h"

#include "graph/heap.h"
#include "measure/evacuation-distances.h"

typedef struct {
    const OwScorer *scorer;
    OwLayout *layout; /* the roads of the places in the row are directed */
    const double *ideal;
    double *distance; /* by way of the row; INFINITY until it has a road to the place */
    guint *n_awaited; /* settled roads that lead in from places still to come */
    guint8 *is_taken;
    OwHeap ready;
} Row;

/* Whether the road of @arc takes part, and runs or may run that way outwards. */
static gboolean
can_follow(const Row *row, guint arc)
{
    return ow_network_directs(row->scorer->network, ow_arc_edge(arc)) &&
           ow_scorer_leads_outwards(row->scorer, row->layout, arc);
}

/* Notes that @place can be reached in @distance. */
static void
reach(Row *row, guint place, double distance)
{
    row->distance[place] = MIN(row->distance[place], distance);
    if (row->n_awaited[place] == 0)
        ow_heap_push(&row->ready, row->distance[place] - row->ideal[place], place);
}

static void
take(Row *row, guint place)
{
    const OwScorer *scorer = row->scorer;
    gboolean has_exits = scorer->network->properties.goal.sinks != FALSE;

    row->is_taken[place] = TRUE;
    OW_FOR_ARCS (scorer->graph, place, arc) {
        guint road = ow_arc_edge(arc), next = ow_graph_head(scorer->graph, arc);

        if (!can_follow(row, arc))
            continue;
        if (row->layout->way[road] == OW_OPEN)
            row->layout->way[road] = ow_arc_direction(ow_arc_reverse_if(arc, has_exits));
        else
            row->n_awaited[next]--;
        reach(row, next, row->distance[place] + scorer->length[road]);
    }
}

OwLayout *
ow_direct_along_forest(const OwScorer *scorer, const OwLayout *settled)
{
    g_return_val_if_fail(scorer && settled && ow_network_has_terminals(scorer->network), NULL);

    const OwGraph *graph = scorer->graph;
    g_autoptr(GArray) terminals = ow_scorer_find_terminals(scorer, settled);
    g_autofree double *ideal = ow_scorer_find_distances(
        scorer, settled, &g_array_index(terminals, guint, 0), terminals->len);
    g_autofree double *distance = g_new0(double, graph->n_nodes + 1);
    g_autofree guint *n_awaited = ow_indices_new(graph->n_nodes, 0);
    g_autofree guint8 *is_taken = ow_bytes_new(graph->n_nodes, FALSE);
    Row row = {scorer, ow_layout_copy(settled), ideal, distance, n_awaited, is_taken, {0}};

    for (guint v = 0; v < graph->n_nodes; v++)
        distance[v] = INFINITY;
    for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
        if (settled->way[ow_arc_edge(arc)] != OW_OPEN && can_follow(&row, arc))
            n_awaited[ow_graph_head(graph, arc)]++;
    for (guint i = 0; i < terminals->len; i++)
        reach(&row, g_array_index(terminals, guint, i), 0);
    while (row.ready.size > 0) {
        guint place = ow_heap_pop(&row.ready).item;

        if (!is_taken[place])
            take(&row, place);
    }
    ow_heap_clear(&row.ready);
    return row.layout;
}
