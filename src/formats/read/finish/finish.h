/* From a reader's nodes and links to a network of roads. */
#pragma once

#include "formats/read/import/import.h"

/* Completes the network and the summary. Call it once, after a reader that did not fail; it may
 * still fail the input. About linear in the network, apart from placing nodes. */
void ow_import_finish(OwImport *import);
