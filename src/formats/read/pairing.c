#include "formats/read/pairing.h"

#include "model/edit.h"

enum { MOST_RIVALS = 64 };

static gboolean
may_pair(const OwImport *import, const OwRoad *road)
{
    return road->kind == OW_ROAD_TWO_WAY ? import->doubles_two_way
                                         : road->lock == OW_FORWARD && import->pairs_links;
}

/* The link back that is most like @link, among those not paired yet; or OW_NONE. */
static guint
find_twin(const OwImport *import, const OwGraph *graph, guint link, const guint8 *is_paired)
{
    const OwRoad *roads = import->network->roads, *road = &roads[link];
    gboolean from_start =
        ow_groups_size(&graph->out, road->from) < ow_groups_size(&graph->out, road->to);
    double least = INFINITY;
    guint best = OW_NONE, n_seen = 0;

    OW_FOR_ARCS (graph, from_start ? road->from : road->to, arc) {
        guint rival = ow_arc_edge(arc);
        const OwRoad *other = &roads[rival];

        if (n_seen++ == MOST_RIVALS)
            break;
        if (other == road || is_paired[rival] || other->from != road->to ||
            other->to != road->from || other->kind != road->kind || !may_pair(import, other))
            continue;

        double difference = fabs(ow_network_road_length(import->network, link) -
                                 ow_network_road_length(import->network, rival));
        if (best == OW_NONE || difference < least) {
            least = difference;
            best = rival;
        }
    }
    return best;
}

void
ow_import_pair_links(OwImport *import)
{
    OwNetwork *network = import->network;
    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    g_autoptr(OwSelection) doomed = ow_selection_new(network);
    g_autofree guint8 *is_paired = ow_bytes_new(network->n_roads, FALSE);

    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r];
        guint twin = !is_paired[r] && may_pair(import, road)
                         ? find_twin(import, graph, r, is_paired)
                         : OW_NONE;

        if (twin == OW_NONE)
            continue;
        is_paired[r] = is_paired[twin] = doomed->roads[twin] = TRUE;
        ow_road_set_kind(road, OW_ROAD_TWO_WAY);
        road->name = road->name ? road->name : network->roads[twin].name;
        road->extra = ow_network_keep_texts(
            network, (const char *const[]){"opposite-id", network->roads[twin].id, NULL});
    }
    for (guint v = 0; v < network->n_nodes; v++)
        doomed->nodes[v] = ow_groups_size(&graph->out, v) == 0;
    ow_edit_delete(network, doomed);
}
