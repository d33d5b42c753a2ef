/* GraphML that Oneway wrote; text/own-formats.h describes it. */
#pragma once

#include "formats/read/graphml/graphml-item.h"

typedef struct OwOwnGraphml OwOwnGraphml;

/* Borrows @import, whose network must be empty, until it is finished. */
OwOwnGraphml *ow_own_graphml_new(OwImport *import);

/* These take a node or an edge, and the text of one of the graph's own data. */
void ow_own_graphml_add_item(OwOwnGraphml *own, const OwGraphmlItem *item);
void ow_own_graphml_add_data(OwOwnGraphml *own, guint line, const char *name, const char *text);

/* Completes the network or fails the input. Frees @own, so call it after a failure too. Linear. */
void ow_own_graphml_finish(OwOwnGraphml *own);
