/* The area and its surroundings: all of a city that a plan's routes can tell from the rest.
 *
 * It keeps every road that touches the area or a changeable road. The rest of the city never
 * changes, so it shrinks to a link for each shortest route by which one can leave the kept roads
 * and come back. Distances between kept nodes are then exact under any plan. So is feasibility: a
 * road further out lies between two kept ones, and can be driven whenever they can. */
#pragma once

#include "optimise/plans/plan-space.h"

/* Frozen, so threads may share it. */
typedef struct {
    const OwPlanSpace *space;
    OwLinkGraph graphs[2]; /* as it is, and reversed */
    guint *node;           /* here, of each node of the routing graph; OW_NONE if it is not kept */
    OwGroups road_links;   /* the links of the first graph that travel each of n_arcs road arcs */
    guint n_arcs;
} OwSurroundings;

/* Borrows @space. The caller frees the result, which means nothing if the work is cancelled. A
 * search from each way out, which ends when it has come to every way in. */
OwSurroundings *ow_surroundings_new(const OwPlanSpace *space, const OwProgress *progress);
void ow_surroundings_free(OwSurroundings *surroundings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwSurroundings, ow_surroundings_free)

/* Whether the ends of a changed @road are still places under @way. */
gboolean ow_surroundings_keep_places(const OwSurroundings *surroundings, const guint8 *way,
                                     guint road);

/* Whether every road of the city can be driven after every other. With all places kept, that makes
 * a plan feasible. @scratch has room for two guints a node. Linear in the surroundings. */
gboolean ow_surroundings_are_drivable(const OwSurroundings *surroundings, const guint8 *way,
                                      guint *scratch);
