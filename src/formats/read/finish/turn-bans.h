/* From the movements that a file forbids to the bans of the network. */
#pragma once

#include "formats/read/import/import.h"

/* Takes the import's restrictions in order. Of each it bans the movements that today's directions
 * allow, unless some road could then no longer be driven after some other; and it notes both kinds.
 * Call it once cut-off roads are closed.
 *
 * Linear in the network, plus for each ban a search for the way round it, which is seldom long. */
void ow_import_settle_bans(OwImport *import);
