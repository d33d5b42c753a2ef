/* The nodes of a plain graph: rings with their numbers inside. */
#pragma once

#include "render/map/symbols.h"

/* Lends what tells a node from the others: its name, or else its id. */
static inline const char *
ow_vertex_get_label(const OwNode *node)
{
    return node->name ? node->name : node->id;
}

/* Lends the label if it is too long for the ring, and so goes beside it; otherwise NULL. */
const char *ow_vertex_get_outer_label(const OwNode *node);

/* Whether any node has such a label, or any road a name. Linear. */
gboolean ow_has_names_outside_vertices(const OwNetwork *network);

/* Where a number could not be read, a vertex is a dot. */
void ow_draw_vertex(const OwStyle *style, const OwNode *node, OwPoint at);
