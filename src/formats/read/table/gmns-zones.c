#include "formats/read/table/gmns-zones.h"

#include "formats/read/demand/centroids.h"
#include "formats/read/demand/zoning.h"
#include "model/supply.h"

/* With b = 0 the capacity does not matter, but it must be one. */
static const OwSupply free_of_cost = {.capacity = 999999, .power = OW_USUAL_POWER};

typedef struct {
    guint n_members, n_centroids;
} Tally;

static gboolean
bears_zone_number(const OwNetwork *network, const OwZoneMember *member)
{
    g_autofree char *node = ow_dup_plain_id(network->nodes[member->node].id),
                    *zone = ow_dup_plain_id(member->zone);

    return strcmp(node, zone) == 0;
}

/* Models often number a centroid like its zone, and say no more. That shows if nine zones in ten
 * have such a node, no link joins two of those, and zones have further nodes as well. */
static gboolean
numbers_centroids(const OwNetwork *network, const GArray *members, guint n_zones)
{
    g_autofree guint8 *is_numbered = ow_bytes_new(network->n_nodes, FALSE);
    guint n_numbered = 0;

    for (guint i = 0; i < members->len; i++) {
        const OwZoneMember *member = &g_array_index(members, OwZoneMember, i);

        n_numbered += is_numbered[member->node] = bears_zone_number(network, member);
    }
    for (guint r = 0; r < network->n_roads; r++)
        if (is_numbered[network->roads[r].from] && is_numbered[network->roads[r].to])
            return FALSE;
    return n_zones > 0 && n_numbered >= 0.9 * n_zones && members->len >= 2 * n_zones;
}

/* Drops the members that have no link, and makes centroids of those that have only connectors. */
static void
go_by_links(const OwNetwork *network, GArray *members, const guint8 *is_connector)
{
    g_autofree guint8 *has_link = ow_bytes_new(network->n_nodes, FALSE);
    g_autofree guint8 *has_road = ow_bytes_new(network->n_nodes, FALSE);
    guint n_kept = 0;

    for (guint arc = 0; arc < 2 * network->n_roads; arc++) {
        guint node = ow_road_start(&network->roads[ow_arc_edge(arc)], ow_arc_direction(arc));

        has_link[node] = TRUE;
        has_road[node] |= !is_connector[ow_arc_edge(arc)];
    }
    for (guint i = 0; i < members->len; i++) {
        OwZoneMember member = g_array_index(members, OwZoneMember, i);

        member.is_centroid |= !has_road[member.node];
        if (has_link[member.node])
            g_array_index(members, OwZoneMember, n_kept++) = member;
    }
    g_array_set_size(members, n_kept);
}

static void
join_zone(OwZoning *zoning, guint zone, Tally tally, const OwZoneMember *member)
{
    const char *node = zoning->network->nodes[member->node].id;

    if (tally.n_centroids > 0 && !member->is_centroid)
        return;
    if ((tally.n_centroids > 0 ? tally.n_centroids : tally.n_members) > 1) {
        ow_zoning_connect(zoning, zone, OW_NONE, node, free_of_cost);
        ow_zoning_connect(zoning, OW_NONE, zone, node, free_of_cost);
        return;
    }
    ow_zoning_get(zoning, zone)->node = node;
    if (member->is_centroid)
        ow_centroids_mark(zoning->network, member->node);
}

void
ow_gmns_form_zones(OwImport *import, GArray *members, const guint8 *is_connector)
{
    OwNetwork *network = import->network;
    g_auto(OwZoning) zoning;

    /* A zone is known even if none of its nodes has a link, so that its trips can be named. */
    ow_zoning_init(&zoning, network);
    for (guint i = 0; i < members->len; i++)
        ow_zoning_add(&zoning, g_array_index(members, OwZoneMember, i).zone);
    go_by_links(network, members, is_connector);

    gboolean goes_by_number = numbers_centroids(network, members, zoning.zones->len);
    g_autofree Tally *tallies = g_new0(Tally, zoning.zones->len + 1);

    for (guint i = 0; i < members->len; i++) {
        OwZoneMember *member = &g_array_index(members, OwZoneMember, i);
        Tally *tally = &tallies[ow_zoning_find(&zoning, member->zone)];

        member->is_centroid |= goes_by_number && bears_zone_number(network, member);
        tally->n_members++;
        tally->n_centroids += member->is_centroid;
    }
    for (guint i = 0; i < members->len; i++) {
        const OwZoneMember *member = &g_array_index(members, OwZoneMember, i);
        guint zone = ow_zoning_find(&zoning, member->zone);

        join_zone(&zoning, zone, tallies[zone], member);
    }
    ow_zoning_commit(&zoning, NULL);
    if (goes_by_number)
        ow_import_note(import, _("Took the nodes that have their zone’s number for centroids."));
}
