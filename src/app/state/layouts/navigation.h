/* The worker's side of a move from one layout to another. */
#pragma once

#include "solve/diagram/index.h"

typedef enum {
    OW_NAVIGATE_SETTLE, /* to a feasible layout like this one; needs no order */
    OW_NAVIGATE_FIRST,
    OW_NAVIGATE_LAST,
    OW_NAVIGATE_STEP,    /* by no steps, it finds where it is */
    OW_NAVIGATE_TO,      /* to the position, or to the last layout if there are fewer */
    OW_NAVIGATE_SHUFFLE, /* needs an index, complete or not */
} OwNavigationKind;

typedef struct {
    OwNavigationKind kind;
    OwProblem *problem;
    OwLayoutOrder *order;
    OwIndex *index;
    int steps;
    gboolean is_asked_for; /* by the user */
    OwLayout *wish; /* to settle on if it works with its open roads as drawn; NULL for any layout */

    /* Where it starts, and then where it has ended. See browser.h for positions. */
    OwLayout *layout;
    OwInteger position;
    gboolean is_at_end[2];
    GError *error;
} OwNavigation;

void ow_navigation_work(gpointer data, OwProgress *progress);
void ow_navigation_clear(gpointer data);
