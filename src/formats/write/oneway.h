/* Writing the program's own file. */
#pragma once

#include "formats/text/own-formats.h"
#include "model/layout.h"

/* The text of a .oneway file, for the caller to unref. Linear in the network, and cannot fail. */
GBytes *ow_oneway_write(const OwNetwork *network);

/* The rest is for GraphML, which carries the same elements and attributes. */

/* The oldest version that can hold the network, scenery aside. Linear. */
guint ow_oneway_find_version(const OwNetwork *network);

/* The texts are lent for the call. */
typedef void (*OwAttributeFunc)(gpointer data, const char *name, const char *value);

/* These call @put for each attribute but the ids, as a file of that @version has them. */
void ow_oneway_describe_node(const OwNode *node, guint version, OwAttributeFunc put, gpointer data);
void ow_oneway_describe_road(const OwRoad *road, guint version, OwAttributeFunc put, gpointer data);

/* The file with no nodes or scenery, and only the roads that @layout closes, for the caller to
 * unref. A NUL follows the bytes. */
GBytes *ow_oneway_write_properties(const OwNetwork *network, const OwLayout *layout);

/* Appends "x,y x,y". */
void ow_append_points(GString *text, const OwPoint *points, guint n_points);
