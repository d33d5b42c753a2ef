/* The writers of a layout for other tools. export.c chooses among them. */
#pragma once

#include "formats/write/export.h"

/* Each road as a line in its direction of travel. */
GBytes *ow_geojson_write(const OwExport *export);

/* The roads that run otherwise than today, for whoever puts up the signs. */
GBytes *ow_changes_write(const OwExport *export);

/* SUMO's plain node and edge files, for netconvert. */
void ow_sumo_write(const OwExport *export, GBytes **nodes, GBytes **edges);

/* A road's points, in reverse if @direction is OW_BACKWARD. */
GArray *ow_trace_road(const OwNetwork *network, guint road, OwWay direction);

GBytes *ow_graphml_write(const OwExport *export);
