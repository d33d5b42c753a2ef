/* A network's roads as a mixed graph that shrinks as directions get settled. */
#pragma once

#include "model/layout.h"

/* The outside joins all gates that are places, so the first of them can stand in for the rest.
 * Gives the stand-in of each node, most often itself. The caller frees the array. O(n + m). */
guint *ow_find_stand_ins(const OwNetwork *network);

/* The network's graph, with each road ending at those stand-ins. The caller frees it. O(n + m). */
OwGraph *ow_join_gates(const OwNetwork *network);

typedef struct {
    OwGraph *graph;
    guint *road; /* of each edge, which runs as the road does */
    guint8 *way; /* of each edge */
} OwMixed;

/* Fills @mixed with the roads as they run in @layout, contracted; the caller clears it. O(n +
 * m). */
void ow_mixed_init(OwMixed *mixed, const OwNetwork *network, const OwLayout *layout);
void ow_mixed_clear(OwMixed *mixed);

/* Shrinks each two-way road and each directed cycle to a node, and drops loops and closed roads.
 * Who reaches whom is the same before and after, however the open edges run (Conte, Grossi, Marino,
 * Rizzi and Versari, Lemmas 1 and 2). Nodes and edges get new numbers. O(n + m). */
void ow_mixed_contract(OwMixed *mixed);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwMixed, ow_mixed_clear)

/* Pairs the arc that leads back along a street's leg with the one that leads on along the next, as
 * for ow_orient_trails(). @edge has the edge of each one-way road, or OW_NONE to pass over a road.
 * A closed road ends a street. Returns each arc's partner or OW_NONE, in an array that the caller
 * frees. Near linear. */
guint *ow_pair_street_arcs(const OwNetwork *network, const guint *edge, guint n_edges);

/* Disjoint sets (graph/sets.h) of literals whose variables are the roads. Two share a set if a
 * street makes them run forward together. The caller frees the array. Near linear. */
guint *ow_tie_streets(const OwNetwork *network);
