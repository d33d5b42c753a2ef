/* A set of nodes and roads of one network, as a flag for each. */
#pragma once

#include "model/network.h"

typedef struct {
    guint8 *nodes;
    guint8 *roads;
    guint n_nodes, n_roads; /* of the network */
} OwSelection;

OwSelection *ow_selection_new(const OwNetwork *network);
void ow_selection_free(OwSelection *selection);

/* The same things in @after, an edited copy of @before. */
OwSelection *ow_selection_carry(const OwSelection *selection, const OwNetwork *before,
                                const OwNetwork *after);

void ow_selection_set_all(OwSelection *selection, gboolean selected);
gboolean ow_selection_is_empty(const OwSelection *selection);
guint ow_selection_count_nodes(const OwSelection *selection);
guint ow_selection_count_roads(const OwSelection *selection);

/* OW_NONE if there is none. */
guint ow_selection_first_node(const OwSelection *selection);
guint ow_selection_first_road(const OwSelection *selection);

/* Adds the nodes inside a polygon, and the roads that have both ends inside. */
void ow_selection_add_area(OwSelection *selection, const OwNetwork *network, const OwPoint *corners,
                           guint n_corners);

/* For each node, whether it is selected or ends a selected road. */
guint8 *ow_selection_touched_nodes(const OwSelection *selection, const OwNetwork *network);
OwBox ow_selection_bounds(const OwSelection *selection, const OwNetwork *network);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwSelection, ow_selection_free)
