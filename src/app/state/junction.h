/* The turns at the selected intersection, as arrows for the canvas and in words for the keyboard.
 * Each array holds OwTurnArrows and is the caller's to unref. It is empty unless
 * ow_rules_find_junction() gives a node, and takes linear time. */
#pragma once

#include "app/state/workspace.h"
#include "render/map/turns.h"

/* Every turn that the roads' kinds and locks leave possible, and every ban, whichever layout is on
 * show. Their places on the screen mean nothing. */
GArray *ow_junction_list_turns(OwWorkspace *workspace);

/* The turns of the layout on show; or if the document's turn in focus is not among them, those of
 * any layout. Sets *@in_focus to its index, or OW_NONE. */
GArray *ow_junction_lay_out_turns(OwWorkspace *workspace, const OwViewport *view, guint *in_focus);

/* Such as "From the north on Mill Lane" and "Turn left into High Street". The caller frees them. */
char *ow_describe_approach(const OwNetwork *network, const OwTurnArrow *arrow);
char *ow_describe_movement(const OwNetwork *network, const OwTurnArrow *arrow);
