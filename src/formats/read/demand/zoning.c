#include "formats/read/demand/zoning.h"

void
ow_zoning_init(OwZoning *zoning, OwNetwork *network)
{
    const OwDemand *demand = network->properties.demand;

    *zoning = (OwZoning){
        .network = network,
        .zones = g_array_new(FALSE, FALSE, sizeof(OwZone)),
        .connectors = g_array_new(FALSE, FALSE, sizeof(OwConnector)),
        .by_id = ow_id_table_new(),
    };
    if (!demand)
        return;
    g_array_append_vals(zoning->zones, demand->zones, demand->n_zones);
    g_array_append_vals(zoning->connectors, demand->connectors, demand->n_connectors);
    for (guint z = 0; z < demand->n_zones; z++)
        ow_id_table_add(zoning->by_id, demand->zones[z].id, z);
}

void
ow_zoning_clear(OwZoning *zoning)
{
    g_array_unref(zoning->zones);
    g_array_unref(zoning->connectors);
    g_hash_table_unref(zoning->by_id);
}

char *
ow_dup_plain_id(const char *id)
{
    const char *end = id + strspn(id, G_CSET_DIGITS);
    gboolean is_whole = end > id && *end == '.' && !end[1 + strspn(end + 1, "0")];

    return is_whole ? g_strndup(id, end - id) : g_strdup(id);
}

guint
ow_zoning_find(const OwZoning *zoning, const char *id)
{
    guint zone = ow_id_table_find(zoning->by_id, id);

    if (zone != OW_NONE)
        return zone;

    g_autofree char *plain = ow_dup_plain_id(id);
    return ow_id_table_find(zoning->by_id, plain);
}

guint
ow_zoning_add(OwZoning *zoning, const char *id)
{
    guint index = ow_zoning_find(zoning, id);

    if (index != OW_NONE)
        return index;

    g_autofree char *plain = ow_dup_plain_id(id);
    OwZone zone = {.id = ow_network_keep_text(zoning->network, plain)};

    /* Keeping a text may mend it into one that is taken. */
    if ((index = ow_id_table_find(zoning->by_id, zone.id)) != OW_NONE)
        return index;
    ow_id_table_add(zoning->by_id, zone.id, zoning->zones->len);
    return g_array_append_val(zoning->zones, zone)->len - 1;
}

void
ow_zoning_connect(OwZoning *zoning, guint from, guint to, const char *node, OwSupply supply)
{
    OwConnector connector = {from, to, node, supply};

    g_array_append_val(zoning->connectors, connector);
}

void
ow_zoning_commit(OwZoning *zoning, const GArray *trips)
{
    OwDemand demand = {
        .zones = (const OwZone *)zoning->zones->data,
        .connectors = (const OwConnector *)zoning->connectors->data,
        .trips = trips ? (const OwTrips *)trips->data : NULL,
        .n_zones = zoning->zones->len,
        .n_connectors = zoning->connectors->len,
        .n_trips = trips ? trips->len : 0,
    };

    ow_network_set_demand(zoning->network, demand.n_zones > 0 ? &demand : NULL);
}

guint8 *
ow_find_connected_nodes(const OwNetwork *network)
{
    const OwDemand *demand = network->properties.demand;
    g_autoptr(GHashTable) ids = g_hash_table_new(NULL, NULL);
    guint8 *is_connected = ow_bytes_new(network->n_nodes, FALSE);

    for (guint c = 0; demand && c < demand->n_connectors; c++)
        g_hash_table_add(ids, (char *)demand->connectors[c].node);
    for (guint v = 0; demand && v < network->n_nodes; v++)
        is_connected[v] = g_hash_table_contains(ids, network->nodes[v].id);
    return is_connected;
}
