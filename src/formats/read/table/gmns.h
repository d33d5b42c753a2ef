/* What the other tables of a GMNS network say about its links: nodes, zones, configuration,
 * shapes, groups of uses and movements. */
#pragma once

#include "formats/read/import/import.h"

typedef struct OwGmns OwGmns;

/* Reads those that lie beside the link table. The nodes, the reference system and the unit go into
 * @import; the caller frees the rest. Linear. */
OwGmns *ow_gmns_read(OwImport *import);
void ow_gmns_free(OwGmns *gmns);

/* Whether a link's `allowed_uses` take in private cars, as an empty list does. */
gboolean ow_gmns_allows_cars(OwGmns *gmns, const char *uses);

/* Lends the WKT of a `geometry_id`; "" if there is none. */
const char *ow_gmns_get_shape(OwGmns *gmns, const char *id);

/* The km/h in the configuration's unit of speed; 0 if it names none. */
double ow_gmns_get_speed_unit(const OwGmns *gmns);

/* Takes the type that the table gives the last link, which may call it a connector. */
void ow_gmns_add_link(OwGmns *gmns, const char *type);

/* After the last link; see gmns-zones.h. */
void ow_gmns_add_zones(OwGmns *gmns, OwImport *import);

/* Bans the turns that the movement table leaves out; see ow_import_ban_unlisted(). */
void ow_gmns_read_movements(OwGmns *gmns, OwImport *import);

/* Notes the uses that were not understood, and the shapes that were not found. */
void ow_gmns_note(const OwGmns *gmns, OwImport *import);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwGmns, ow_gmns_free)
