/* Giving a network the trips of a table: TNTP's, GMNS's, or a plain one.
 *
 * The network must not be shared yet. After a failure it is fit only to be dropped. */
#pragma once

#include "formats/read/import/summary.h"
#include "formats/text/input.h"

/* Replaces the network's trips by those of @table, or else fails that. Centroids give way to
 * connectors, the nodes that connectors touch become gates, and roads that were cut off are opened
 * where trips can use them. @summary is told of all this. About linear in table and network. */
void ow_trips_read(OwNetwork *network, OwInput *table, OwSummary *summary);

/* The same for the file at @path. @encoding and @progress may be NULL. */
gboolean ow_trips_open(OwNetwork *network, const char *path, const char *encoding,
                       OwSummary *summary, OwProgress *progress, GError **error);

/* Leaves the gates, and the zones for another table, unless they are nothing but nodes. */
void ow_trips_remove(OwNetwork *network);
