/* Puts a core into the order in which it is listed and swept. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/core.h"

/* A copy whose nodes are numbered in a narrow order, whose edges are sorted by their later node,
 * and whose variables are numbered by their first edge. In an acyclic core an open edge also runs
 * forward from its earlier node. */
OwCore *ow_core_sweep(const OwCore *core, OwProgress *progress);

/* Whether each node of a swept acyclic core may be a source or has a later neighbour: the "good
 * ordering" of Conte, Grossi, Marino and Rizzi. */
gboolean ow_core_is_well_ordered(const OwCore *core);
