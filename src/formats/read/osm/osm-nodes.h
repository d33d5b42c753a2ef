/* The nodes of an OpenStreetMap file, kept until its ways can be looked up among them. */
#pragma once

#include "formats/read/import/ways.h"

typedef struct {
    gint64 id;
    OwPoint at;      /* NAN if it was deleted */
    guint rank : 31; /* of the nodes with one id the highest holds, and the first of equals */
    guint is_barrier : 1;
    guint point; /* its index among the points of the roads, or OW_NONE */
} OwOsmNode;

/* Sorts an array of OwOsmNode by id and leaves one for each. Linear if it is in order. */
void ow_osm_nodes_settle(GArray *nodes);

/* Lends the node with this id from a settled array; NULL if it is absent or deleted. O(log d), for
 * d nodes between it and @near, which may be NULL. */
OwOsmNode *ow_osm_nodes_find(GArray *nodes, gint64 id, const OwOsmNode *near);

/* Gives each of @points the id of a node at its position, adding nodes with new, negative ids where
 * there is none. Call it before settling. Linear. */
void ow_osm_nodes_identify(GArray *nodes, OwWayPoint *points, guint n_points);
