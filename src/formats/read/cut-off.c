#include "formats/read/cut-off.h"

#include "formats/read/gates.h"
#include "formats/read/outline.h"
#include "graph/components.h"
#include "model/edit.h"
#include "model/layout.h"

/* A flag for each node: it is in the strongly connected part with the most road length. */
static guint8 *
find_main_part(const OwNetwork *network)
{
    g_autoptr(OwGraph) graph = ow_gates_join(network);
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);
    g_autofree double *length =
        g_new0(double, ow_find_strong_components(graph, layout->way, component) + 1);
    guint8 *is_main = ow_bytes_new(network->n_nodes, 0);
    guint best = OW_NONE;

    for (guint r = 0; r < network->n_roads; r++) {
        guint c = component[ow_edge_start(graph, r)];

        if (layout->way[r] == OW_CLOSED || c != component[ow_edge_end(graph, r)])
            continue;
        length[c] += ow_network_road_length(network, r);
        best = best == OW_NONE || length[c] > length[best] ? c : best;
    }
    for (guint v = 0; v < network->n_nodes; v++)
        is_main[v] = component[network->nodes[v].is_gate ? network->n_nodes : v] == best;
    return is_main;
}

/* A flag for each node: it is outside the main part, and hangs together with a node beyond the
 * outline of that, so the missing link may be off the map. */
static guint8 *
find_clipped(const OwNetwork *network, const OwGraph *graph, const guint8 *is_main)
{
    g_autoptr(OwOutline) outline = ow_outline_new(network, is_main);
    g_autofree guint8 *way = ow_bytes_new(network->n_roads, OW_BOTH);
    g_autofree guint *piece = ow_indices_new(network->n_nodes, 0);
    guint8 *is_clipped = ow_bytes_new(network->n_nodes, 0);

    for (guint r = 0; r < network->n_roads; r++)
        if (is_main[network->roads[r].from] || is_main[network->roads[r].to])
            way[r] = OW_CLOSED;

    g_autofree guint8 *reaches_out = ow_bytes_new(ow_find_pieces(graph, way, piece), 0);
    for (guint v = 0; v < network->n_nodes; v++)
        if (!is_main[v] && !ow_outline_encloses(outline, network->nodes[v].at, 0))
            reaches_out[piece[v]] = TRUE;
    for (guint v = 0; v < network->n_nodes; v++)
        is_clipped[v] = reaches_out[piece[v]];
    return is_clipped;
}

static void
add_notes(OwImport *import, GPtrArray *behind, GPtrArray *inside, GPtrArray *clipped)
{
    g_autofree char *names_behind = ow_import_list_roads(import, behind);
    g_autofree char *names_inside = ow_import_list_roads(import, inside);
    guint n;

    if ((n = behind->len) > 0)
        ow_import_note_roads(import, g_ptr_array_ref(behind),
                             ngettext("Closed %'u road that a barrier cuts off: %s.",
                                      "Closed %'u roads that barriers cut off: %s.", n),
                             n, names_behind);
    if ((n = inside->len) > 0)
        ow_import_note_roads(
            import, g_ptr_array_ref(inside),
            ngettext("Closed %'u road inside the map that cars cannot both reach and leave: %s.",
                     "Closed %'u roads inside the map that cars cannot both reach and leave: %s.",
                     n),
            n, names_inside);
    if ((n = clipped->len) > 0)
        ow_import_note_roads(
            import, g_ptr_array_ref(clipped),
            ngettext(
                "Closed %'u road that is cut off from the rest, as happens at the edge of a map.",
                "Closed %'u roads that are cut off from the rest, as happens at the edge of a map.",
                n),
            n);
}

void
ow_import_close_cut_off(OwImport *import, const OwBarrierSites *barriers)
{
    OwNetwork *network = import->network;
    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    g_autofree guint8 *was_main = find_main_part(network); /* without the barriers */
    g_autofree guint8 *is_clipped = find_clipped(network, graph, was_main);
    g_autofree guint8 *is_main = ow_barriers_close_roads(import, barriers) > 0
                                     ? find_main_part(network)
                                     : g_memdup2(was_main, network->n_nodes);
    g_autoptr(GPtrArray) behind = g_ptr_array_new();
    g_autoptr(GPtrArray) inside = g_ptr_array_new();
    g_autoptr(GPtrArray) clipped = g_ptr_array_new();

    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        if (road->kind != OW_ROAD_CLOSED && !(is_main[road->from] && is_main[road->to])) {
            if (import->options->open_edges)
                road->today = ow_road_get_today(road);
            ow_road_set_kind(road, OW_ROAD_CLOSED);
            road->is_cut_off = import->options->open_edges;
            g_ptr_array_add(was_main[road->from] && was_main[road->to]       ? behind
                            : is_clipped[road->from] || is_clipped[road->to] ? clipped
                                                                             : inside,
                            (char *)road->id);
        }
        if (!road->is_cut_off)
            road->today = ow_road_get_today(road);
    }
    add_notes(import, behind, inside, clipped);
}
