/* Shows where a drag would put things. Each step costs a copy of the network and its geometry, so
 * on a large one a worker takes it, and skips the steps that come in meanwhile. */
#pragma once

#include "app/state/display.h"

typedef enum { OW_MOVE_SELECTION, OW_MOVE_BEND, OW_MOVE_NEW_BEND, OW_MOVE_CURVE } OwMoveKind;

typedef struct {
    OwMoveKind kind;
    guint node;       /* by which the selection is held */
    guint road, bend; /* for the other kinds */
    OwPoint held;     /* the place on a curve */
    OwPoint to;       /* where that node, bend or place goes */
} OwMove;

void ow_move_apply(const OwMove *move, OwNetwork *network, const OwSelection *selection);

typedef struct OwMover OwMover;

/* Borrows @display. It must be freed when the document's network changes. */
OwMover *ow_mover_new(OwDisplay *display);

/* Leaves the display's preview as it is. */
void ow_mover_free(OwMover *mover);

/* Makes the document's network with this @move the display's preview, now or soon. Roads cross
 * within @reach. */
void ow_mover_show(OwMover *mover, const OwMove *move, double reach);

/* Lends the OwCrossings that the move on show would join; NULL before there is one. */
const GArray *ow_mover_get_crossings(const OwMover *mover);
