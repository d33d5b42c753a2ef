/* The readers of other programs' files. Each fills in an import; open.c chooses among them. */
#pragma once

#include "formats/read/import.h"

typedef void (*OwReader)(OwImport *import);

void ow_osm_xml_read(OwImport *import);
void ow_osm_pbf_read(OwImport *import);
void ow_graphml_read(OwImport *import);
void ow_geojson_read(OwImport *import);
void ow_sumo_read(OwImport *import);

/* CSV and its kin, whitespace lists, and the link table of GMNS. */
void ow_edge_list_read(OwImport *import);

/* @head is the start of the text, after any white space. */
gboolean ow_tntp_recognise(const char *head);
void ow_tntp_read(OwImport *import);

gboolean ow_graph6_recognise(const char *head);
void ow_graph6_read(OwImport *import);

/* Reads the positions in the node file of a GMNS or TNTP network. */
void ow_node_table_read(OwImport *import, OwInput *input, const char *delimiters);
