/* A diagram made from a core's listed orientations, for a core that no sweep can take. */
#pragma once

#include "solve/diagram/diagram.h"

/* Fills in the nodes and children of @diagram, whose levels are empty, and leaves the counts.
 * Returns FALSE if cancelled, or if the orientations are over a million, take more than some
 * seconds to list, or need more than @budget bytes. */
gboolean ow_diagram_grow_by_listing(OwDiagram *diagram, const OwCore *core, gsize budget,
                                    OwProgress *progress);
