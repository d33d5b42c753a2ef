/* Dominator trees (Lengauer and Tarjan), and the strong bridges that follow from two of them
 * (Italiano, Laura and Santaroni). Node u dominates v if every path from the root to v passes u.
 *
 * Each piece of the graph must be strongly connected; one piece has a given root, and each other
 * its least node. A pass allocates nothing and takes O(m log n) time at worst, and in practice
 * linear time. */
#pragma once

#include "graph/graph.h"

typedef struct OwDominators OwDominators;

OwDominators *ow_dominators_new(const OwGraph *graph);
void ow_dominators_free(OwDominators *dominators);

/* Builds the trees for paths from the roots or, if @reversed, to them. */
void ow_dominators_build(OwDominators *dominators, const guint8 *way, guint root,
                         gboolean reversed);

typedef struct {
    guint node;
    guint dominator;   /* the immediate one; OW_NONE at a root */
    guint n_dominated; /* itself included */
} OwDominated;

/* Goes through the nodes in an order that has each after its dominators. */
OwDominated ow_dominators_get(const OwDominators *dominators, guint index);
gboolean ow_dominators_dominates(const OwDominators *dominators, guint u, guint v);

/* After a build: the arc that every path between the root and @node takes next to @node, in its
 * direction of travel, or OW_NONE if there is a choice. */
guint ow_dominators_get_bridge(const OwDominators *dominators, const guint8 *way, guint node);

/* Lends the arcs whose loss would break strong connectivity. An arc may be there twice. */
const guint *ow_dominators_find_strong_bridges(OwDominators *dominators, const guint8 *way,
                                               guint *n_arcs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwDominators, ow_dominators_free)
