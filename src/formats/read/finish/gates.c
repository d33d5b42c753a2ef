#include "formats/read/finish/gates.h"

#include "formats/read/finish/outline.h"

/* The edge of the data is a band this wide: a share of the map's diagonal, up to some metres. */
#define EDGE_SHARE 0.03
#define WIDEST_EDGE 150.0

static gboolean
is_outside(const GArray *bounds, OwPoint at)
{
    for (guint i = 0; i < bounds->len; i++)
        if (ow_box_contains(g_array_index(bounds, OwBox, i), at))
            return FALSE;
    return TRUE;
}

gboolean
ow_gates_mark_outside(OwImport *import)
{
    OwNetwork *network = import->network;
    gboolean has_inside = FALSE;

    if (!import->options->open_edges)
        return FALSE;
    for (guint v = 0; v < network->n_nodes && !has_inside; v++)
        has_inside = !is_outside(import->bounds, network->nodes[v].at);
    for (guint v = 0; v < network->n_nodes && has_inside; v++)
        if (!isnan(network->nodes[v].at.x) && is_outside(import->bounds, network->nodes[v].at))
            ow_import_mark_gate(import, v);
    return has_inside;
}

/* Whether a main road stops at @node, or one-way roads only arrive there or only leave. */
static gboolean
is_loose_end(const OwNetwork *network, const OwGraph *graph, guint node)
{
    guint n_roads = 0, n_main = 0, n_leaving = 0, n_arriving = 0;

    OW_FOR_ARCS (graph, node, arc) {
        const OwRoad *road = &network->roads[ow_arc_edge(arc)];

        if (road->kind == OW_ROAD_CLOSED)
            continue;
        n_roads++;
        n_main += road->is_main;
        n_leaving += road->lock == ow_arc_direction(arc);
        n_arriving += road->lock == ow_arc_direction(ow_arc_reverse(arc));
    }
    return n_roads > 0 &&
           (n_leaving == n_roads || n_arriving == n_roads || (n_roads == 1 && n_main == 1));
}

void
ow_gates_mark_loose_ends(OwImport *import)
{
    const OwNetwork *network = import->network;

    if (!import->options->open_edges)
        return;
    for (guint v = 0; v < network->n_nodes; v++)
        if (isnan(network->nodes[v].at.x))
            return;

    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    g_autoptr(OwOutline) outline = ow_outline_new(network, NULL);
    double margin = fmin(EDGE_SHARE * ow_outline_get_size(outline), WIDEST_EDGE);

    for (guint v = 0; v < network->n_nodes; v++)
        if (is_loose_end(network, graph, v) &&
            !ow_outline_encloses(outline, network->nodes[v].at, margin))
            ow_import_mark_gate(import, v);
}

guint
ow_gates_count(const OwNetwork *network)
{
    guint n = 0;

    for (guint v = 0; v < network->n_nodes; v++)
        n += network->nodes[v].is_gate;
    return n;
}

void
ow_gates_note(OwImport *import, guint n)
{
    if (n > 0)
        ow_import_note(import,
                       ngettext("Marked %'u gate, where roads carry on beyond the map.",
                                "Marked %'u gates, where roads carry on beyond the map.", n),
                       n);
}

OwGraph *
ow_gates_join(const OwNetwork *network)
{
    guint outside = network->n_nodes, *ends = ow_indices_new(2 * network->n_roads, outside);

    for (guint arc = 0; arc < 2 * network->n_roads; arc++) {
        guint node = ow_road_start(&network->roads[ow_arc_edge(arc)], ow_arc_direction(arc));

        if (!network->nodes[node].is_gate)
            ends[arc] = node;
    }
    return ow_graph_new(outside + 1, network->n_roads, ends);
}
