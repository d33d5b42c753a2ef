/* Lines in well-known text, as the tables of a GIS have them. */
#pragma once

#include "formats/read/import/import.h"

/* The parts of a LINESTRING or MULTILINESTRING, each a GArray of two OwPoint or more, for the
 * caller to free. An empty text has none. An SRID in front becomes the import's reference system,
 * unless it has one. Another kind of shape fails the input at @line. Linear. */
GPtrArray *ow_wkt_parse(OwImport *import, guint line, const char *text);

/* Makes one line, in the direction of the first part, of @parts that follow each other. Lends it;
 * NULL if there are no parts. */
GArray *ow_wkt_join(GPtrArray *parts);

/* Reverses the order of an array of OwPoint. */
void ow_wkt_reverse(GArray *points);
