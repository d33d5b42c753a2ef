/* Dominator trees (Lengauer and Tarjan), and the strong bridges that follow from two of them
 * (Italiano, Laura and Santaroni). Node u dominates v if every path from the root to v passes u.
 *
 * Each piece of the graph must be strongly connected; one piece has a given root, and each other
 * its least node. A pass allocates nothing and takes O(m log n) time at worst, and in practice
 * linear time. */
#pragma once

#include "graph/graph.h"

typedef struct OwDominators OwDominators;

/* Room for the trees of @graph, to be built any number of times, by one thread at a time. */
OwDominators *ow_dominators_new(const OwGraph *graph);
void ow_dominators_free(OwDominators *dominators);

/* Builds the trees for paths from the roots or, if @reversed, to them. The questions below are
 * about the last build. */
void ow_dominators_build(OwDominators *dominators, const guint8 *way, guint root,
                         gboolean reversed);

typedef struct {
    guint node;
    guint dominator;   /* the immediate one; OW_NONE at a root */
    guint n_dominated; /* itself included */
} OwDominated;

/* As @index goes from 0 to n - 1, each node comes after its dominators. Constant time. */
OwDominated ow_dominators_get(const OwDominators *dominators, guint index);

/* Whether @u dominates @v, as every node does itself. Constant time. */
gboolean ow_dominators_dominates(const OwDominators *dominators, guint u, guint v);

/* The arc that every path between the root and @node takes next to @node, in its direction of
 * travel, or OW_NONE if there is a choice. @way is that of the build. Linear in the node's arcs. */
guint ow_dominators_get_bridge(const OwDominators *dominators, const guint8 *way, guint node);

/* Lends, until the next call, the @n_arcs arcs whose loss would break strong connectivity. An arc
 * may be there twice. Makes two builds, which replace the last. */
const guint *ow_dominators_find_strong_bridges(OwDominators *dominators, const guint8 *way,
                                               guint *n_arcs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwDominators, ow_dominators_free)
