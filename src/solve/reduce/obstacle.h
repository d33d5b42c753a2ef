/* Why a network has no layout. The caller frees every obstacle and every `char *` returned here. */
#pragma once

#include "model/bans.h"
#include "model/layout.h"
#include "model/network.h"

typedef enum {
    OW_OBSTACLE_DISCONNECTED, /* nodes: all but the largest piece */
    OW_OBSTACLE_BRIDGE,       /* roads: every one-way bridge */
    OW_OBSTACLE_ONE_WAY_CUT,  /* roads: those that cross the cut; nodes: its smaller side */
    OW_OBSTACLE_STREETS,      /* roads: the one-way roads of a street that cannot be kept */

    /* Of an evacuation. */
    OW_OBSTACLE_LOCKED_CYCLE,       /* roads: the cycle, in order */
    OW_OBSTACLE_ADJACENT_TERMINALS, /* nodes: the two; roads: one that joins them */
    OW_OBSTACLE_LOCKED_TERMINAL,    /* nodes: a source or exit; roads: one locked against it */
    OW_OBSTACLE_UNREACHABLE,        /* nodes: those cut off; roads: locks in the way, if any */

    /* Only banned turns stand in the way. bans: some whose lifting gives a layout; nodes: where
     * they are; roads: one that is stranded in that layout while they stay. */
    OW_OBSTACLE_BANS,
} OwObstacleKind;

typedef struct {
    OwObstacleKind kind;
    GArray *roads; /* indices */
    GArray *nodes;
    GArray *bans;        /* OwTurn; empty for the other kinds */
    guint n_pieces;      /* of a disconnected network */
    gboolean inwards;    /* a cut's roads all lead to the nodes, not from them */
    gboolean is_example; /* another layout may strand another road instead */
} OwObstacle;

/* An obstacle with no roads and no nodes yet. */
OwObstacle *ow_obstacle_new(OwObstacleKind kind);
void ow_obstacle_free(OwObstacle *obstacle);

/* Finds what keeps a network from its strong or cyclic goal, streets and bans aside; NULL if
 * nothing. O(n + m). */
OwObstacle *ow_obstacle_find(const OwNetwork *network);

/* The obstacle that blames @street and lists its one-way roads. O(m). */
OwObstacle *ow_obstacle_for_street(const OwNetwork *network, const OwStreet *street);

/* The reason's name for scripts: a static string, never translated. */
const char *ow_obstacle_get_word(const OwObstacle *obstacle);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwObstacle, ow_obstacle_free)
