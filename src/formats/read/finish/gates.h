/* Where an imported map's roads carry on beyond it. */
#pragma once

#include "formats/read/import/import.h"

/* With the option `open_edges`, makes gates of the nodes outside the file's bounds. Call it while
 * positions are still the file's. Returns whether there were bounds to go by: those that hold no
 * node are mistaken. O(nodes × bounds). */
gboolean ow_gates_mark_outside(OwImport *import);

/* With that option, makes gates of the loose ends of main and one-way roads near the edge of the
 * data, if every node has a position. These must be in metres. Linear. */
void ow_gates_mark_loose_ends(OwImport *import);

guint ow_gates_count(const OwNetwork *network);

/* Says in the summary that the map's edge has @n gates, if any. */
void ow_gates_note(OwImport *import, guint n);

/* The network's graph, but with every road at a gate ending at one further node, the last: one can
 * drive from any gate to any other. Linear. */
OwGraph *ow_gates_join(const OwNetwork *network);
