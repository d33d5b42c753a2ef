/* Making and unmaking streets. */
#pragma once

#include "model/street.h"

/* Makes one street of the selected roads. FALSE if they cannot be travelled in one run. */
gboolean ow_streets_join(OwNetwork *network, const OwSelection *selection);

/* Cuts streets at the selected nodes, and where selected roads meet others. A street that is
 * selected whole falls into single roads. */
void ow_streets_split(OwNetwork *network, const OwSelection *selection);

/* Adds to the selection the rest of each selected road's street. */
void ow_streets_select(const OwNetwork *network, OwSelection *selection);

/* Makes streets of the roads that are in none, going by names and by carrying straight on. A
 * street ends where locks would disagree. @among may be NULL for all. Returns how many it made. */
guint ow_streets_detect(OwNetwork *network, const OwSelection *among);
