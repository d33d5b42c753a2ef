/* A set of nodes and roads of one network, as a flag for each: exactly TRUE or FALSE, and for
 * anyone to set. It does not refer to the network, so a function that takes both needs them to fit.
 * All are linear in the network, unless they say otherwise. */
#pragma once

#include "model/network.h"

typedef struct {
    guint8 *nodes;
    guint8 *roads;
    guint n_nodes, n_roads; /* of the network */
} OwSelection;

/* Fits @network, and has nothing selected. */
OwSelection *ow_selection_new(const OwNetwork *network);
void ow_selection_free(OwSelection *selection);

/* Whether there is a flag for each node and road of @network, and no more. Constant time. */
static inline gboolean
ow_selection_fits(const OwSelection *selection, const OwNetwork *network)
{
    return selection->n_nodes == network->n_nodes && selection->n_roads == network->n_roads;
}

/* Gives a selection of the same things in @after, an edited copy of @before. */
OwSelection *ow_selection_carry(const OwSelection *selection, const OwNetwork *before,
                                const OwNetwork *after);

void ow_selection_set_all(OwSelection *selection, gboolean selected);
gboolean ow_selection_is_empty(const OwSelection *selection);
guint ow_selection_count_nodes(const OwSelection *selection);
guint ow_selection_count_roads(const OwSelection *selection);

/* The least index that is selected, or OW_NONE. */
guint ow_selection_first_node(const OwSelection *selection);
guint ow_selection_first_road(const OwSelection *selection);

/* Adds the nodes inside a polygon, and the roads that have both ends inside. Each node within the
 * polygon's bounds costs a pass over the corners. */
void ow_selection_add_area(OwSelection *selection, const OwNetwork *network, const OwPoint *corners,
                           guint n_corners);

/* Gives a flag for each node: whether it is selected or ends a selected road. */
guint8 *ow_selection_touched_nodes(const OwSelection *selection, const OwNetwork *network);

/* The box round the selected nodes and roads, bends included; empty if the selection is. */
OwBox ow_selection_bounds(const OwSelection *selection, const OwNetwork *network);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwSelection, ow_selection_free)
