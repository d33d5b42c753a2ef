/* Streams the long list in a JSON text. JSON-GLib can only parse a whole text into a tree, some
 * twenty times its size, so the text is first cut up by its brackets. */
#pragma once

#include "formats/text/input.h"

#include <json-glib/json-glib.h>

/* @object is lent for the call, and starts at @line. */
typedef void (*OwJsonHandler)(JsonObject *object, guint line, gpointer data);

/* Calls @handler on each member of the top object's "features", and then on that object with the
 * list empty. Several top objects may follow each other, or stand in a list. Bad JSON fails @input.
 * Linear in the text, with one feature in memory at a time. */
void ow_json_read_features(OwInput *input, OwJsonHandler handler, gpointer data);

/* The same for the list called @name, such as Overpass's "elements". */
void ow_json_read_list(OwInput *input, const char *name, OwJsonHandler handler, gpointer data);

/* Lends a member's value if it is of the type, with the name's letter case aside; otherwise NULL,
 * as for a NULL @object. O(members) unless the case matches. */
JsonNode *ow_json_get(JsonObject *object, const char *name, JsonNodeType type);

/* A string, number or truth value as trimmed text, for the caller to free; NULL for a NULL node. */
char *ow_json_dup_text(JsonNode *value);
