/* The program's own file. data/oneway.rng is its schema. */
#pragma once

#include "formats/text/xml.h"
#include "model/network.h"

#define OW_FILE_VERSION 1

/* Fills an empty network, which means nothing if the input fails. */
void ow_oneway_read(OwInput *input, OwNetwork *network);

GBytes *ow_oneway_write(const OwNetwork *network);

/* The rest is for GraphML, which carries the same elements and attributes. */

typedef struct OwOnewayReader OwOnewayReader;

OwOnewayReader *ow_oneway_reader_new(OwInput *input, OwNetwork *network);
void ow_oneway_reader_open(const OwXmlElement *element, gpointer reader);
void ow_oneway_reader_close(const OwXmlElement *element, gpointer reader);
/* Resolves the references, and frees the reader. */
void ow_oneway_reader_finish(OwOnewayReader *reader);

typedef void (*OwAttributeFunc)(gpointer data, const char *name, const char *value);

/* Give each attribute but the ids. */
void ow_oneway_describe_node(const OwNode *node, OwAttributeFunc put, gpointer data);
void ow_oneway_describe_road(const OwRoad *road, OwAttributeFunc put, gpointer data);

/* The file without its nodes and roads. A NUL follows the bytes. */
GBytes *ow_oneway_write_plan(const OwNetwork *network);

/* Appends "x,y x,y". */
void ow_append_points(GString *text, const OwPoint *points, guint n_points);
