/* The node or edge of a GraphML file that is being read. */
#pragma once

#include "formats/read/tags/osm-tags.h"

typedef struct {
    OwInput *input;
    guint line;
    gboolean is_node;

    /* Name, value, ...: its data, and its own attributes under names that start with a space, which
     * no key's does. Empty between items. */
    GPtrArray *data;
    const GPtrArray *defaults; /* name, value, ..., for its kind of item */
    GArray *shape;             /* OwPoint: yEd's position or bends */
} OwGraphmlItem;

/* Adds copies of @name and @value to such a list, unless @value is NULL. */
void ow_graphml_put(GPtrArray *data, const char *name, const char *value);

/* Lends the value or else the default, or gives NULL, as it does if @name is NULL. Letter case does
 * not count. O(data). */
const char *ow_graphml_get(const OwGraphmlItem *item, const char *name);

/* The same, but NULL also for a value that is empty or is how Python writes "none". */
const char *ow_graphml_get_stated(const OwGraphmlItem *item, const char *name);

/* The data "name", or else "label". */
const char *ow_graphml_get_name(const OwGraphmlItem *item);

/* NAN if none is stated. A bad number fails the input. */
double ow_graphml_get_number(const OwGraphmlItem *item, const char *name, double least,
                             double most);

/* Makes @tags the item's data, and then its defaults. */
void ow_graphml_get_tags(const OwGraphmlItem *item, OwOsmTags *tags);
