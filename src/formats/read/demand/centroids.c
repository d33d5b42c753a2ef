#include "formats/read/demand/centroids.h"

#include "model/edit/edit.h"
#include "model/supply.h"

#define MARK "centroid"

void
ow_centroids_mark(OwNetwork *network, guint node)
{
    network->nodes[node].extra =
        ow_network_keep_texts(network, (const char *const[]){MARK, "true", NULL});
}

static gboolean
is_marked(const OwNode *node)
{
    for (const char *const *extra = node->extra; extra && *extra; extra += 2)
        if (strcmp(extra[0], MARK) == 0)
            return strcmp(extra[1], "true") == 0;
    return FALSE;
}

/* For each node, the zone of which it is the centroid, or OW_NONE. */
static guint *
find_zones(const OwZoning *zoning)
{
    const OwNetwork *network = zoning->network;
    g_autoptr(GHashTable) by_node = ow_id_table_new();
    guint *zones = ow_indices_new(network->n_nodes, OW_NONE);

    for (guint z = 0; z < zoning->zones->len; z++)
        if (ow_zoning_get(zoning, z)->node)
            ow_id_table_add(by_node, ow_zoning_get(zoning, z)->node, z);
    for (guint v = 0; v < network->n_nodes; v++)
        if (is_marked(&network->nodes[v]))
            zones[v] = ow_id_table_find(by_node, network->nodes[v].id);
    return zones;
}

static gboolean
runs_today(const OwRoad *road, OwWay direction)
{
    OwWay today = road->is_cut_off ? road->today : ow_road_get_today(road);

    return (road->kind != OW_ROAD_CLOSED || road->is_cut_off) &&
           (today == OW_BOTH || today == direction);
}

static void
add_connectors(OwZoning *zoning, const guint *zones, guint r)
{
    const OwNetwork *network = zoning->network;
    const OwRoad *road = &network->roads[r];
    guint node = zones[road->from] == OW_NONE ? road->from : road->to;

    for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++)
        if (runs_today(road, direction) && road->from != road->to)
            ow_zoning_connect(zoning, zones[ow_road_start(road, direction)],
                              zones[ow_road_start(road, ow_direction_reverse(direction))],
                              zones[node] == OW_NONE ? network->nodes[node].id : NULL,
                              ow_network_get_supply(network, r, direction));
}

/* Deleting takes along the nodes that lose their last road, but trips still pass through those. */
static void
delete_nodes(OwNetwork *network, const OwSelection *doomed)
{
    g_autoptr(OwNetwork) before = ow_network_copy(network);

    ow_edit_delete(network, doomed);

    g_autofree guint *now = ow_network_match_nodes(before, network);
    for (guint v = 0; v < before->n_nodes; v++) {
        if (now[v] == OW_NONE && !doomed->nodes[v]) {
            ow_network_resize(network, network->n_nodes + 1, network->n_roads);
            network->nodes[network->n_nodes - 1] = before->nodes[v];
        }
    }
}

guint
ow_centroids_hang(OwZoning *zoning)
{
    OwNetwork *network = zoning->network;
    g_autofree guint *zones = find_zones(zoning);
    g_autoptr(OwSelection) doomed = ow_selection_new(network);

    for (guint v = 0; v < network->n_nodes; v++)
        doomed->nodes[v] = zones[v] != OW_NONE;
    for (guint r = 0; r < network->n_roads; r++)
        doomed->roads[r] =
            doomed->nodes[network->roads[r].from] || doomed->nodes[network->roads[r].to];

    guint n_centroids = ow_selection_count_nodes(doomed);
    if (n_centroids == 0 || ow_selection_count_roads(doomed) == network->n_roads)
        return 0;

    for (guint r = 0; r < network->n_roads; r++)
        if (doomed->roads[r])
            add_connectors(zoning, zones, r);
    for (guint v = 0; v < network->n_nodes; v++)
        if (doomed->nodes[v])
            ow_zoning_get(zoning, zones[v])->node = NULL;
    delete_nodes(network, doomed);
    return n_centroids;
}
