/* A layout as nodes and lines of a size for print. The writers for Graphviz and TikZ share it, so
 * that their pictures agree. Units are points, with y up from the bottom left corner. */
#pragma once

#include "formats/write/export.h"

typedef struct {
    OwGeometry *geometry;
    const OwLayout *layout; /* borrowed */
    double scale;           /* points to the metre */
    OwPoint size;
    double weight;    /* of lines, arrowheads and type: 1, or less where roads are short */
    double radius;    /* of a node */
    guint8 *is_named; /* for each road: whether it is the one that bears its name */
} OwSketch;

/* A sketch that is no larger than @room. The caller clears it. Linear. */
OwSketch ow_sketch_new(const OwExport *export, OwPoint room);
void ow_sketch_clear(OwSketch *sketch);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwSketch, ow_sketch_clear)

OwPoint ow_sketch_place_node(const OwSketch *sketch, guint node);

/* These lend what is written in a node and what beside it, or NULL. */
const char *ow_sketch_get_inner_label(const OwSketch *sketch, guint node);
const char *ow_sketch_get_outer_label(const OwSketch *sketch, guint node);

/* A road in its direction of travel, from the centre of one node to that of the other. */
typedef struct {
    guint tail, head;
    const char *kind; /* "one-way", "two-way", "open" or "closed" */
    const char *name; /* to write at its middle, or NULL */
    GArray *points;   /* OwPoint, without the bends that a node or an arrowhead would cover */
    gboolean is_arc;  /* the points are the four of a Bézier curve */
    double length;
    OwPlace middle;
} OwStroke;

/* The caller clears it. */
OwStroke ow_sketch_trace(const OwSketch *sketch, guint index);
void ow_stroke_clear(OwStroke *stroke);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwStroke, ow_stroke_clear)

/* With three equal arguments, the point of a @curve at that time. The part from s to t is the curve
 * with the points for sss, sst, stt and ttt. */
OwPoint ow_bezier_blossom(const OwPoint curve[4], double r, double s, double t);
