/* Makes a diagram of paths that come one by one in rising order. Nodes are merged as soon as they
 * are complete, so it never holds much more than the result. */
#pragma once

#include "sift/diagram/layout-diagram.h"

typedef struct OwPathCollector OwPathCollector;

OwPathCollector *ow_path_collector_new(guint n_variables);
void ow_path_collector_free(OwPathCollector *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwPathCollector, ow_path_collector_free)

/* Returns the number of nodes that this made. Linear in the variables. */
guint ow_path_collector_add(OwPathCollector *self, const guint8 *values);

/* Ends the collecting. The caller frees the diagram, which may be empty. NULL if cancelled. */
OwDiagram *ow_path_collector_finish(OwPathCollector *self, OwProgress *progress);
