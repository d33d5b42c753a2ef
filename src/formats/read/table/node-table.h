/* The positions and names of nodes, in a table beside the links of a GMNS or TNTP network. */
#pragma once

#include "formats/read/import/import.h"

/* A node that the table puts in a zone. */
typedef struct {
    guint node;
    const char *zone; /* its id, which the network owns */
    gboolean is_centroid;
} OwZoneMember;

/* Whether @input starts as such a table does. Uses up nothing. */
gboolean ow_node_table_recognise(OwInput *input);

/* Reads the file whose name has "node" or "nodes" in place of @own, with @delimiters as for
 * ow_table_new(). Leaves a note if there is none. Appends OwZoneMembers to @members, unless that is
 * NULL. Linear. */
void ow_node_table_read_sibling(OwImport *import, const char *own, const char *delimiters,
                                GArray *members);
