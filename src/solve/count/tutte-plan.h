/* The course of a sweep over partitions: an order of the edges, turned into moves on slots.
 *
 * The sweep drops a partition as soon as the edges to come are sure to cancel it. For strong
 * orientations that is when a block is one node with one edge left, a bridge. For acyclic ones it
 * is when an edge to come lies within a block, a loop. Across a planar frontier of w nodes this can
 * leave about 3^w partitions of 4^w, but only in an order that suits it: a grid must go row by row,
 * though its diagonals are narrower on average. So the plan chooses an order of its own. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/core.h"

enum {
    OW_TUTTE_SLOTS = 16,
    OW_TUTTE_MOST_BRANCHINGS = 6, /* in a stage: two edges, and one to the root from each end */
};

typedef enum {
    OW_TUTTE_JOIN,        /* an edge between two slots */
    OW_TUTTE_HAND_OVER,   /* an edge from a node that leaves to one that enters, in the same slot */
    OW_TUTTE_LEAVE,       /* a node leaves its slot */
    OW_TUTTE_DROP_BRIDGE, /* the slot's node has one edge left */
    OW_TUTTE_DROP_LOOP,   /* an edge between the two slots is still to come */
} OwTutteStepKind;

typedef struct {
    guint8 kind, slot, other;
    gint8 closing;    /* the factor if the node that leaves is a block by itself */
    guint16 dangling; /* the slots in which a node that is left alone would hang by a bridge */
} OwTutteStep;

/* The moves that a sweep makes between two mergings of equal states. */
typedef struct {
    guint end;     /* of its moves, which start where those of the last stage end */
    guint n_edges; /* of the stage, with those to the root */
    double bits;   /* a model of the logarithm of the number of states after it */
} OwTutteStage;

typedef struct {
    GArray *moves, *stages;
    int cycling; /* y - 1: the factor for an edge within a block */
    double cost; /* the model's states, over all stages */
} OwTuttePlan;

/* A plan for a swept @core without locks or streets, which the caller frees. NULL if no order was
 * found that fits the slots. Linear, and some dozens of passes if the core is wide. */
OwTuttePlan *ow_tutte_plan_new(const OwCore *core, OwProgress *progress);
void ow_tutte_plan_free(OwTuttePlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwTuttePlan, ow_tutte_plan_free)
