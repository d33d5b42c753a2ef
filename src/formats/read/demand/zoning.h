/* The zones and connectors of a network, while they are being gathered. */
#pragma once

#include "model/demand.h"

#define OW_MAX_ZONES 1000000

typedef struct {
    OwNetwork *network;
    GArray *zones;      /* OwZone */
    GArray *connectors; /* OwConnector */
    GHashTable *by_id;
} OwZoning;

/* Starts from those that @network has. It is borrowed, and must not be shared yet. */
void ow_zoning_init(OwZoning *zoning, OwNetwork *network);
void ow_zoning_clear(OwZoning *zoning);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwZoning, ow_zoning_clear)

/* The index of the zone with this id, or OW_NONE. Tables write 12 as "12.0" too, so these two
 * functions take those for one id. */
guint ow_zoning_find(const OwZoning *zoning, const char *id);

/* The same, but a zone that is new is added, and hangs by no connector yet. @id is not empty. */
guint ow_zoning_add(OwZoning *zoning, const char *id);

/* Lends a zone until the next is added. */
static inline OwZone *
ow_zoning_get(const OwZoning *zoning, guint zone)
{
    return &g_array_index(zoning->zones, OwZone, zone);
}

/* The arguments are the fields of an OwConnector. */
void ow_zoning_connect(OwZoning *zoning, guint from, guint to, const char *node, OwSupply supply);

/* Makes them the network's demand, if there are any, with @trips: OwTrips, or NULL for none. */
void ow_zoning_commit(OwZoning *zoning, const GArray *trips);

/* A flag for each node: whether a connector touches it. Linear. */
guint8 *ow_find_connected_nodes(const OwNetwork *network);

/* An id without the ".0" that a whole number may have been given, for the caller to free. */
char *ow_dup_plain_id(const char *id);
