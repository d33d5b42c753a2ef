/* Making a network's scenery, one feature at a time. */
#pragma once

#include "model/geometry/parts.h"
#include "model/network.h"

typedef struct OwSceneryBuilder OwSceneryBuilder;

/* Borrows @network, which must still be the caller's to change. */
OwSceneryBuilder *ow_scenery_builder_new(OwNetwork *network);
void ow_scenery_builder_free(OwSceneryBuilder *builder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwSceneryBuilder, ow_scenery_builder_free)

/* Copies a feature, with its points moved to the grid. Does nothing if it has no parts. */
void ow_scenery_builder_add(OwSceneryBuilder *builder, OwSceneryKind kind, const char *name,
                            const OwParts *parts);

/* Gives the network the features so far, if there are any. Those of one kind keep their order. */
void ow_scenery_builder_finish(OwSceneryBuilder *builder, OwBox extent);
