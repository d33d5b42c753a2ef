#include "model/edit/zones.h"

/* Gives the network a record of its own, which still shares the arrays. */
static OwDemand *
edit_demand(OwNetwork *network)
{
    OwDemand *demand = ow_arena_alloc(network->arena, sizeof *demand);

    if (network->properties.demand)
        *demand = *network->properties.demand;
    network->properties.demand = demand;
    return demand;
}

/* A copy with room for one more. */
static void *
copy_items(OwNetwork *network, const void *items, guint n, gsize size)
{
    void *copy = ow_arena_alloc(network->arena, (n + 1) * size);

    return n > 0 ? memcpy(copy, items, n * size) : copy;
}

GArray *
ow_network_list_zones_at(const OwNetwork *network, guint node)
{
    const OwDemand *demand = network->properties.demand;
    const char *id = network->nodes[node].id;
    GArray *zones = g_array_new(FALSE, FALSE, sizeof(guint));

    if (!demand)
        return zones;

    g_autofree guint8 *hangs_here = ow_bytes_new(demand->n_zones, FALSE);
    for (guint i = 0; i < demand->n_connectors; i++) {
        const OwConnector *connector = &demand->connectors[i];

        if (connector->node == id)
            hangs_here[connector->from != OW_NONE ? connector->from : connector->to] = TRUE;
    }
    for (guint z = 0; z < demand->n_zones; z++)
        if (hangs_here[z] || demand->zones[z].node == id)
            g_array_append_val(zones, z);
    return zones;
}

static gboolean
has_zone(const OwDemand *demand, const char *id)
{
    for (guint z = 0; z < demand->n_zones; z++)
        if (strcmp(demand->zones[z].id, id) == 0)
            return TRUE;
    return FALSE;
}

guint
ow_network_add_zone(OwNetwork *network, guint node)
{
    g_return_val_if_fail(node < network->n_nodes, OW_NONE);

    OwDemand *demand = edit_demand(network);
    OwZone *zones = copy_items(network, demand->zones, demand->n_zones, sizeof *zones);
    OwZone zone = {network->nodes[node].id, network->nodes[node].id};

    for (guint serial = 2; has_zone(demand, zone.id); serial++) {
        g_autofree char *longer = g_strdup_printf("%s~%u", zone.node, serial);

        zone.id = ow_network_keep_text(network, longer);
    }
    zones[demand->n_zones] = zone;
    demand->zones = zones;
    return demand->n_zones++;
}

void
ow_network_set_trips(OwNetwork *network, guint from, guint to, double count)
{
    const OwDemand *before = network->properties.demand;
    guint at = 0;

    g_return_if_fail(before && from < before->n_zones && to < before->n_zones && count >= 0);

    while (at < before->n_trips && (before->trips[at].from != from || before->trips[at].to != to))
        at++;
    if (count == (at < before->n_trips ? before->trips[at].count : 0))
        return;

    OwDemand *demand = edit_demand(network);
    OwTrips *trips = copy_items(network, demand->trips, demand->n_trips, sizeof *trips);

    demand->n_trips += at == demand->n_trips;
    trips[at] = (OwTrips){from, to, count};
    if (count == 0)
        memmove(trips + at, trips + at + 1, (--demand->n_trips - at) * sizeof *trips);
    demand->trips = trips;
}

/* Returns whether the node with this @id has moved. */
static gboolean
follow(GHashTable *moved, const char **id)
{
    const char *target = g_hash_table_lookup(moved, *id);

    if (target)
        *id = target;
    return target != NULL;
}

void
ow_network_move_zones(OwNetwork *network, const guint *into)
{
    const OwDemand *before = network->properties.demand;

    if (!before)
        return;

    g_autoptr(GHashTable) moved = g_hash_table_new(NULL, NULL);
    const gsize zone_bytes = before->n_zones * sizeof(OwZone),
                connector_bytes = before->n_connectors * sizeof(OwConnector);
    g_autofree OwZone *zones = g_memdup2(before->zones, zone_bytes);
    g_autofree OwConnector *connectors = g_memdup2(before->connectors, connector_bytes);
    gboolean has_moved = FALSE;

    for (guint v = 0; v < network->n_nodes; v++)
        if (into[v] != v)
            g_hash_table_insert(moved, (gpointer)network->nodes[v].id,
                                (gpointer)network->nodes[into[v]].id);
    for (guint z = 0; z < before->n_zones; z++)
        has_moved |= follow(moved, &zones[z].node);
    for (guint i = 0; i < before->n_connectors; i++)
        has_moved |= follow(moved, &connectors[i].node);
    if (has_moved) {
        OwDemand *demand = edit_demand(network);

        demand->zones = ow_arena_copy(network->arena, zones, zone_bytes);
        demand->connectors = ow_arena_copy(network->arena, connectors, connector_bytes);
    }
}
