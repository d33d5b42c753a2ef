/* Making and unmaking streets. */
#pragma once

#include "model/street.h"

/* Makes one street of the selected roads. FALSE if they cannot be travelled in one run. */
gboolean ow_streets_join(OwNetwork *network, const OwSelection *selection);

/* Cuts streets where flagged @roads meet others, and at flagged @nodes, which may be NULL. */
void ow_streets_cut_around(OwNetwork *network, const guint8 *roads, const guint8 *nodes);

/* The same for a selection. A street that is selected whole falls into single roads. */
void ow_streets_split(OwNetwork *network, const OwSelection *selection);

/* Adds to the selection the rest of each selected road's street. */
void ow_streets_select(const OwNetwork *network, OwSelection *selection);

/* Makes streets of the roads that are in none, going by names and by carrying straight on. A
 * street ends where locks would disagree. @among may be NULL for all. @known, if given, pairs
 * arcs that leave one node and are known to be one street. Returns how many it made. */
guint ow_streets_detect(OwNetwork *network, const OwSelection *among, const guint *known);
