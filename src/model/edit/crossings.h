/* Places where roads meet on the map but not in the network. Such a place is a bridge until it is
 * joined. Roads count as their points say, whatever curves they are drawn with. */
#pragma once

#include "model/selection.h"

/* A road meets either another road, which may be itself, or a node that is not one of its ends. */
typedef struct {
    OwPoint at;
    guint road, other, node;   /* one of the last two is OW_NONE */
    double along, other_along; /* metres from the starts of the roads */
} OwCrossing;

/* The OwCrossings in which something of @among takes part, or all for NULL. A node meets a road
 * that passes within @reach metres, which may be 0. Costs a pass over the network, and a sort and a
 * sweep of what lies within the bounds of @among. The caller unrefs the array. */
GArray *ow_crossings_find(const OwNetwork *network, const OwSelection *among, double reach);

/* Those that an edit of @before has made. A bridge that has only shifted is not among them, nor is
 * one within a part that was added whole. */
GArray *ow_crossings_find_new(const OwNetwork *network, const OwNetwork *before, double reach);

/* Makes intersections of @crossings, found in this network as it is; see ow_edit_cut_roads(). The
 * parts of a road are one street, so they still run the same way. A node that lies on another
 * merges with it. Returns the number of intersections. *@selection, if given, is replaced by one
 * that fits, with every part of its roads. Linear, but for sorting. */
guint ow_crossings_join(OwNetwork *network, const GArray *crossings, OwSelection **selection);
