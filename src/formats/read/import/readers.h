/* The readers of other programs' files. open.c chooses among them.
 *
 * Each reads the input of a fresh import to its end and adds what it finds, or else fails the
 * input. The caller finishes the import. The time is about linear in the size of the file. */
#pragma once

#include "formats/read/import/import.h"

typedef void (*OwReader)(OwImport *import);

void ow_osm_xml_read(OwImport *import);
void ow_osm_pbf_read(OwImport *import);
void ow_graphml_read(OwImport *import);
void ow_geojson_read(OwImport *import);
void ow_sumo_read(OwImport *import);

/* CSV and its kin, whitespace lists, and the link table of GMNS. */
void ow_edge_list_read(OwImport *import);

/* Whether a text looks like the format. @head is its start, after any white space. */
gboolean ow_tntp_recognise(const char *head);
void ow_tntp_read(OwImport *import);

gboolean ow_osm_json_recognise(const char *head);
void ow_osm_json_read(OwImport *import);

gboolean ow_graph6_recognise(const char *head);
void ow_graph6_read(OwImport *import);

/* Reads just the next graph, counting lines in @line. FALSE at the end, and after a failure. */
gboolean ow_graph6_read_next(OwImport *import, guint *line);

/* A Shapefile by any of its parts, a GeoPackage, or a ZIP archive. The reader runs GDAL. */
gboolean ow_gdal_recognise(OwInput *input);
void ow_gdal_read(OwImport *import);
