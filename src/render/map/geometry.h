/* Where a network's roads are drawn, and an index for finding them. Parallel roads bow apart and
 * loops get a shape. Frozen once made; building it takes linear time. */
#pragma once

#include "model/bans.h"

typedef struct {
    OwNetwork *network;
    OwGraph *graph;
    OwPoint *points; /* of each road in turn, ends included */
    guint *first;    /* each road's first point, and the end of the last */
    OwBox *boxes;    /* of each road */
    OwBox bounds;
    OwBox frame; /* the same, less the far ends of the roads that leave a map or that its edge cut
                    off */
    double typical_length; /* of a road as drawn, which sets the level of detail */

    /* A map shows a town as it is, of which a part is being planned. In a drawing, all is. */
    gboolean is_map;
    guint8 *in_area;    /* for each road of a map with a picked area or an open road; or NULL */
    GArray *lone_nodes; /* guint: those without a road */

    /* A loose grid: a road lies in the cell of its middle, whose box grows to hold it. */
    OwGroups cells;
    OwBox *cell_boxes;
    guint n_cells;

    GArray *bans;          /* OwTurn */
    OwGroups bans_by_road; /* by the road that they leave; unset if there are none */
} OwGeometry;

/* Keeps a reference to @network. The caller unrefs the result. */
OwGeometry *ow_geometry_new(const OwNetwork *network);
OwGeometry *ow_geometry_ref(const OwGeometry *geometry);
void ow_geometry_unref(OwGeometry *geometry);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwGeometry, ow_geometry_unref)

/* Lends the points of a road in the world, from its start to its end. */
static inline const OwPoint *
ow_geometry_get_line(const OwGeometry *geometry, guint road, guint *n_points)
{
    *n_points = geometry->first[road + 1] - geometry->first[road];
    return geometry->points + geometry->first[road];
}

/* The heading with which @arc sets out, on a screen, where y runs down. */
OwPoint ow_geometry_get_screen_heading(const OwGeometry *geometry, guint arc);

/* Lends the indices of the bans on leaving @road, at either end. */
const guint *ow_geometry_get_bans(const OwGeometry *geometry, guint road, guint *n_bans);

/* The index of the ban on @turn, or OW_NONE. Linear in the bans on leaving its road. */
guint ow_geometry_find_ban(const OwGeometry *geometry, OwTurn turn);

/* The guint indices of the roads whose boxes meet @box, which the caller unrefs. Looks at every
 * cell of the grid, and at the roads of those that meet the box. */
GArray *ow_geometry_find_roads(const OwGeometry *geometry, OwBox box);

/* The same for the nodes in @box, given the @roads that were found there. Linear in those, and in
 * the lone nodes. */
GArray *ow_geometry_find_nodes(const OwGeometry *geometry, const GArray *roads, OwBox box);

/* The nearest road, or node other than @except, within @reach metres of @at; or OW_NONE. */
guint ow_geometry_pick_road(const OwGeometry *geometry, OwPoint at, double reach, OwPlace *place);
guint ow_geometry_pick_node(const OwGeometry *geometry, OwPoint at, double reach, guint except);
