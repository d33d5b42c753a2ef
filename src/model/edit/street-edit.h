/* Making and unmaking streets, in a network that is not yet shared. A selection must fit it. Each
 * function is linear in the network, but for sorting the legs of streets. */
#pragma once

#include "model/street.h"

/* Makes one street of the selected roads, which leave the streets they were in. Returns FALSE, and
 * does nothing, if there are none or they cannot be travelled in one run. */
gboolean ow_streets_join(OwNetwork *network, const OwSelection *selection);

/* Cuts streets where flagged @roads meet others, and where two others meet at one of the flagged
 * @nodes, which may be NULL. The parts keep the name. */
void ow_streets_cut_around(OwNetwork *network, const guint8 *roads, const guint8 *nodes);

/* The same for a selection. A street that is selected whole falls into single roads. */
void ow_streets_split(OwNetwork *network, const OwSelection *selection);

/* Adds to the selection the rest of each selected road's street. */
void ow_streets_select(const OwNetwork *network, OwSelection *selection);

/* Makes streets of the roads that are in none, going by names and by carrying straight on. A street
 * ends where locks would disagree. @among may be NULL for all. @known may be NULL, or has for each
 * arc another that leaves the same node and is known to be in one street with it, or OW_NONE.
 * Returns how many streets it made. */
guint ow_streets_detect(OwNetwork *network, const OwSelection *among, const guint *known);
