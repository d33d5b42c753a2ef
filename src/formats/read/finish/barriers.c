#include "formats/read/finish/barriers.h"

#include "model/edit/edit.h"
#include "model/layout.h"

OwBarrierSites
ow_barriers_locate(const OwImport *import)
{
    const OwNetwork *network = import->network;
    OwBarrierSites sites = {ow_bytes_new(network->n_nodes, 0), ow_bytes_new(network->n_roads, 0)};
    g_autoptr(GHashTable) positions = ow_position_table_new();
    g_autoptr(GHashTable) nodes = ow_id_table_new(); /* pairing has outdated the import's */

    for (guint v = 0; import->barriers->len > 0 && v < network->n_nodes; v++)
        ow_id_table_add(nodes, network->nodes[v].id, v);
    for (guint i = 0; i < import->barriers->len; i++) {
        OwBarrier *barrier = &g_array_index(import->barriers, OwBarrier, i);
        guint node = barrier->node ? ow_id_table_find(nodes, barrier->node) : OW_NONE;

        if (node != OW_NONE)
            sites.on_node[node] = TRUE;
        else if (!isnan(barrier->at.x))
            g_hash_table_add(positions, &barrier->at);
    }
    if (g_hash_table_size(positions) == 0)
        return sites;
    for (guint v = 0; v < network->n_nodes; v++)
        sites.on_node[v] |= g_hash_table_contains(positions, &network->nodes[v].at);
    for (guint r = 0; r < network->n_roads; r++)
        for (guint i = 0; i < network->roads[r].n_bends; i++)
            sites.on_road[r] |= g_hash_table_contains(positions, &network->roads[r].bends[i]);
    return sites;
}

void
ow_barrier_sites_clear(OwBarrierSites *sites)
{
    g_free(sites->on_node);
    g_free(sites->on_road);
}

/* Marks the road that a barrier on @node blocks. If that is a junction, it marks the roads there in
 * @at_junction instead, and returns TRUE. At the end of a road, a barrier is in nobody's way. */
static gboolean
block_at_node(const OwNetwork *network, const OwGraph *graph, guint node, guint8 *is_blocked,
              guint8 *at_junction)
{
    guint n_roads = 0, shortest = OW_NONE;

    OW_FOR_ARCS (graph, node, arc) {
        guint r = ow_arc_edge(arc);

        if (network->roads[r].kind != OW_ROAD_CLOSED &&
            (n_roads++ == 0 ||
             ow_network_road_length(network, r) < ow_network_road_length(network, shortest)))
            shortest = r;
    }
    if (n_roads == 2)
        is_blocked[shortest] = TRUE;
    if (n_roads <= 2)
        return FALSE;
    OW_FOR_ARCS (graph, node, arc)
        at_junction[ow_arc_edge(arc)] = TRUE;
    return TRUE;
}

guint
ow_barriers_close_roads(OwImport *import, const OwBarrierSites *sites)
{
    if (import->barriers->len == 0)
        return 0;

    OwNetwork *network = import->network;
    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    g_autofree guint8 *is_blocked = ow_bytes_new(network->n_roads, 0);
    g_autofree guint8 *at_junction = ow_bytes_new(network->n_roads, 0);
    g_autoptr(GPtrArray) closed = g_ptr_array_new();
    g_autoptr(GPtrArray) doubtful = g_ptr_array_new();
    guint n_junctions = 0;

    for (guint v = 0; v < network->n_nodes; v++)
        if (sites->on_node[v])
            n_junctions += block_at_node(network, graph, v, is_blocked, at_junction);
    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r];

        if (at_junction[r])
            g_ptr_array_add(doubtful, (char *)road->id);
        if ((is_blocked[r] || sites->on_road[r]) && road->kind != OW_ROAD_CLOSED) {
            ow_road_set_kind(road, OW_ROAD_CLOSED);
            road->is_filter = TRUE;
            g_ptr_array_add(closed, (char *)road->id);
        }
    }

    guint n_closed = closed->len;
    if (n_closed > 0) {
        g_autofree char *names = ow_import_list_roads(import, closed);

        ow_import_note_roads(import, g_steal_pointer(&closed),
                             ngettext("Closed %'u road at a barrier: %s.",
                                      "Closed %'u roads at barriers: %s.", n_closed),
                             n_closed, names);
    }
    if (n_junctions > 0) {
        g_autofree char *names = ow_import_list_roads(import, doubtful);

        ow_import_note_roads(import, g_steal_pointer(&doubtful),
                             ngettext("Ignored %'u barrier on a junction, where it is not clear "
                                      "which road it closes: %s.",
                                      "Ignored %'u barriers on junctions, where it is not clear "
                                      "which roads they close: %s.",
                                      n_junctions),
                             n_junctions, names);
    }
    return n_closed;
}
