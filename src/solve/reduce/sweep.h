/* Puts a core into the order in which it is listed and swept. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/core.h"

/* A swept copy of @core: its nodes are numbered in a narrow order, its edges are sorted by their
 * later node, and its variables are numbered by the first edge that mentions them. In an acyclic
 * core an open edge also runs forward from its earlier node. The caller frees it, even if
 * cancelled. The cost is that of ow_order_narrowly(), or with turns of ow_order_doggedly(). */
OwCore *ow_core_sweep(const OwCore *core, OwProgress *progress);

/* Whether each node of a swept acyclic core may be a source or has a later neighbour: the "good
 * ordering" of Conte, Grossi, Marino and Rizzi. O(n). */
gboolean ow_core_is_well_ordered(const OwCore *core);
