/* What tools share: finding what the pointer is on, snapping, and showing both. */
#pragma once

#include "app/canvas/tool.h"

/* What the pointer is on: a node, else a place on a road, else a point of the grid. */
typedef struct {
    guint node, road; /* at most one is not OW_NONE */
    guint segment;    /* of the road as drawn */
    OwPoint at;
} OwTarget;

OwTarget ow_tool_pick(OwToolContext *context, const OwPointer *pointer);

/* The same for placing something: with Shift held, nothing attracts. */
OwTarget ow_tool_snap(OwToolContext *context, const OwPointer *pointer);
OwPoint ow_tool_snap_to_grid(OwToolContext *context, OwPoint world, gboolean suspended);

/* The node at a target, made if need be, in an edited copy of the document's network. */
guint ow_target_make_node(const OwTarget *target, OwNetwork *network);
void ow_target_draw(const OwTarget *target, OwToolContext *context, const OwStyle *style);
void ow_tool_draw_ring(const OwStyle *style, OwPoint centre, double radius);

/* Turns the OwPoints of a @line in the world into pixels, in place, and lends them. */
OwPoint *ow_tool_project(const OwToolContext *context, GArray *line);

/* Lights the street that @road is in, or just the road if it is in none. */
void ow_tool_draw_street(OwToolContext *context, guint road, const OwStyle *style);

/* How near, in metres, a road must pass to a node to be taken through it. */
double ow_tool_get_crossing_reach(const OwToolContext *context);

/* Marks the intersections that OwCrossings are about to become. */
void ow_tool_draw_crossings(OwToolContext *context, const GArray *crossings, const OwStyle *style);

/* Commits a move by ow_commit_joining(), or as it is while bridging. */
guint ow_tool_commit_move(OwToolContext *context, OwNetwork *edited);
