/* The writers of a layout for other tools. export.c chooses among them.
 *
 * Each needs an export with a layout, and gives a file's text for the caller to unref. None can
 * fail or touches the disk. The time is about linear in the network. */
#pragma once

#include "formats/write/export.h"

/* Each road as a line in its direction of travel. */
GBytes *ow_geojson_write(const OwExport *export);

/* The roads that run otherwise than today, for whoever puts up the signs. With a forecast, all the
 * other roads follow them. */
GBytes *ow_changes_write(const OwExport *export);

/* SUMO's plain node and edge files, for netconvert. */
void ow_sumo_write(const OwExport *export, GBytes **nodes, GBytes **edges);

/* The connection file that goes with them, which deletes the banned turns. */
GBytes *ow_sumo_write_connections(const OwExport *export);

/* A road's ends and bends as OwPoint, in reverse if @direction is OW_BACKWARD. The caller unrefs
 * the array. */
GArray *ow_trace_road(const OwNetwork *network, guint road, OwWay direction);

/* The layout's arcs, with all that is needed to open the network again: see own-formats.h. */
GBytes *ow_graphml_write(const OwExport *export);

/* Pictures for Graphviz and for LaTeX, with every node and bend in its place. */
GBytes *ow_dot_write(const OwExport *export);
GBytes *ow_tikz_write(const OwExport *export);
