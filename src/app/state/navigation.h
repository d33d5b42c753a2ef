/* The worker's side of a move from one layout to another. */
#pragma once

#include "solve/diagram/index.h"

typedef enum {
    OW_MOVE_SETTLE, /* to a feasible layout like this one; needs no space */
    OW_MOVE_FIRST,
    OW_MOVE_LAST,
    OW_MOVE_STEP,    /* by no steps, it finds where it is */
    OW_MOVE_TO,      /* to the position, or to the last layout if there are fewer */
    OW_MOVE_SHUFFLE, /* needs an index, complete or not */
} OwMoveKind;

typedef struct {
    OwMoveKind kind;
    OwProblem *problem;
    OwSpace *space;
    OwIndex *index;
    int steps;

    /* Where it starts, and then where it has ended. See browser.h for positions. */
    OwLayout *layout;
    OwInteger position;
    gboolean is_at_end[2];
    GError *error;
} OwMove;

void ow_move_work(gpointer data, OwProgress *progress);
void ow_move_clear(gpointer data);
