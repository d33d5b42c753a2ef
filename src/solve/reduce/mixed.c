#include "solve/reduce/mixed.h"

#include "graph/components.h"
#include "graph/sets.h"
#include "model/bans.h"
#include "model/street.h"

guint *
ow_find_stand_ins(const OwNetwork *network)
{
    guint *stand_in = ow_sets_new(network->n_nodes);

    if (!ow_network_has_gates(network))
        return stand_in;

    g_autofree guint8 *is_place = ow_network_find_places(network);
    guint outside = OW_NONE;

    for (guint v = 0; v < network->n_nodes; v++)
        if (is_place[v] && network->nodes[v].is_gate)
            stand_in[v] = outside = MIN(outside, v);
    return stand_in;
}

OwGraph *
ow_join_gates(const OwNetwork *network)
{
    if (!ow_network_has_gates(network))
        return ow_network_to_graph(network);

    g_autofree guint *stand_in = ow_find_stand_ins(network);
    guint *ends = ow_indices_new(2 * network->n_roads, 0);

    for (guint r = 0; r < network->n_roads; r++) {
        ends[ow_edge_arc(r, OW_FORWARD)] = stand_in[network->roads[r].from];
        ends[ow_edge_arc(r, OW_BACKWARD)] = stand_in[network->roads[r].to];
    }
    return ow_graph_new(network->n_nodes, network->n_roads, ends);
}

void
ow_mixed_init(OwMixed *mixed, const OwNetwork *network, const OwLayout *layout)
{
    mixed->graph = ow_join_gates(network);
    mixed->road = ow_sets_new(network->n_roads);
    mixed->way = memcpy(ow_bytes_new(network->n_roads, 0), layout->way, network->n_roads);
    ow_mixed_contract(mixed);
}

void
ow_mixed_clear(OwMixed *mixed)
{
    g_clear_pointer(&mixed->graph, ow_graph_free);
    g_clear_pointer(&mixed->road, g_free);
    g_clear_pointer(&mixed->way, g_free);
}

void
ow_mixed_contract(OwMixed *mixed)
{
    g_autoptr(OwGraph) graph = mixed->graph;
    g_autofree guint8 *settled = ow_bytes_new(graph->n_edges, OW_CLOSED);
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);
    guint *ends = ow_indices_new(2 * graph->n_edges, 0);
    guint n_kept = 0;

    for (guint e = 0; e < graph->n_edges; e++)
        if (mixed->way[e] != OW_OPEN)
            settled[e] = mixed->way[e];

    guint n_components = ow_find_strong_components(graph, settled, component);
    for (guint e = 0; e < graph->n_edges; e++) {
        guint tail = component[graph->tail[ow_edge_arc(e, OW_FORWARD)]],
              head = component[graph->tail[ow_edge_arc(e, OW_BACKWARD)]];

        if (tail == head || mixed->way[e] == OW_CLOSED)
            continue;
        ends[ow_edge_arc(n_kept, OW_FORWARD)] = tail;
        ends[ow_edge_arc(n_kept, OW_BACKWARD)] = head;
        mixed->road[n_kept] = mixed->road[e];
        mixed->way[n_kept++] = mixed->way[e];
    }
    mixed->graph = ow_graph_new(n_components, n_kept, ends);
}

guint *
ow_pair_street_arcs(const OwNetwork *network, const guint *edge, guint n_edges)
{
    guint *partner = ow_indices_new(2 * n_edges, OW_NONE);
    g_autofree guint8 *runs = ow_bytes_new(network->n_roads, OW_CLOSED);
    g_auto(OwStreetList) list;

    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].kind != OW_ROAD_CLOSED)
            runs[r] = network->roads[r].runs;
    ow_street_list_init(&list, network);
    for (guint s = 0; s < list.n_streets && !network->properties.goal.split_streets; s++) {
        guint backwards = OW_NONE;

        for (guint i = list.legs.first[s]; i < list.legs.first[s + 1]; i++) {
            guint road = list.legs.items[i];

            if (runs[road] == OW_CLOSED)
                backwards = OW_NONE;
            if (edge[road] == OW_NONE)
                continue;

            guint onwards = ow_edge_arc(edge[road], runs[road]);
            if (backwards != OW_NONE) {
                partner[backwards] = onwards;
                partner[onwards] = backwards;
            }
            backwards = ow_arc_reverse(onwards);
        }
    }
    return partner;
}

guint *
ow_tie_streets(const OwNetwork *network)
{
    guint *ties = ow_sets_new(2 * network->n_roads);
    g_autofree guint *edge = ow_indices_new(network->n_roads, OW_NONE);

    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].kind == OW_ROAD_ONE_WAY)
            edge[r] = r;

    g_autofree guint *partner = ow_pair_street_arcs(network, edge, network->n_roads);
    for (guint arc = 0; arc < 2 * network->n_roads; arc++)
        if (partner[arc] < arc)
            ow_sets_tie(ties, ow_arc_reverse(arc), partner[arc]);
    return ties;
}
