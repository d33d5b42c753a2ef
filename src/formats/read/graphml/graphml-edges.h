/* The edges of another program's GraphML, as links. */
#pragma once

#include "formats/read/graphml/graphml-item.h"

typedef struct OwGraphmlEdges OwGraphmlEdges;

/* Chooses among the names of the @keys that edges may have, failing the input if the options name
 * one that is not there. Borrows both arguments until it is finished. */
OwGraphmlEdges *ow_graphml_edges_new(OwImport *import, const GPtrArray *keys);

/* Adds a link, unless OpenStreetMap's tags say that it is no road. @is_arc: it is directed. */
void ow_graphml_edges_add(OwGraphmlEdges *self, const OwGraphmlItem *item, gboolean is_arc);

/* Settles the direction codes. Frees @self, so call it after a failure too. O(links). */
void ow_graphml_edges_finish(OwGraphmlEdges *self);
