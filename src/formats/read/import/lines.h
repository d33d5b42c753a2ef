/* Lines that have no node ids, as in GeoJSON and WKT, and become a network by where they lie.
 *
 * Lines meet where they share a point, and where one ends within a metre of another, be it between
 * two of its points. Lines that only cross do not meet, nor do roads that pass through one point on
 * different levels. */
#pragma once

#include "formats/read/import/ways.h"

/* How high a line lies. All zero is on the ground. */
typedef struct {
    gint8 layer;   /* of a bridge or a tunnel, whose ends come back to whatever they meet */
    gint8 ends[2]; /* z-levels of the first and the last point, which meet only their like */
} OwLevels;

typedef struct {
    OwImport *import;
    OwWays ways;
    GArray *levels; /* OwLevels, of each line */
} OwLines;

void ow_lines_init(OwLines *lines, OwImport *import);
void ow_lines_clear(OwLines *lines);

/* Adds a line, or one part of a multi-line, in the file's coordinates. Too much fails the input at
 * @file_line. Until they are finished, the lines may be amended in `ways.lines`, to which each call
 * adds exactly one. */
void ow_lines_add(OwLines *lines, guint file_line, OwLine model, OwLevels levels,
                  const OwPoint *points, guint n_points);

/* Settles the reference system (set the import's `crs` first, if the file names one), joins the
 * lines, and adds their roads to the import, with notes. O(points log² points). */
void ow_lines_finish(OwLines *lines);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwLines, ow_lines_clear)
