/* The worker's side of a move from one layout to another. */
#pragma once

#include "rank/measure-order.h"

typedef enum {
    OW_NAVIGATE_SETTLE, /* to a feasible layout like this one; needs a set only if narrowed */
    OW_NAVIGATE_FIRST,
    OW_NAVIGATE_LAST,
    OW_NAVIGATE_STEP,    /* by no steps, it finds where it is */
    OW_NAVIGATE_TO,      /* to the position, or to the last layout if there are fewer */
    OW_NAVIGATE_SHUFFLE, /* needs an index, complete or not */
} OwNavigationKind;

typedef struct {
    OwNavigationKind kind;
    OwProblem *problem;
    OwLayoutSet *set;
    OwMeasureOrder *ranks; /* NULL for the layout order */
    OwLayout *witness;     /* a layout of the set, if and only if that is narrowed */
    OwInteger count;       /* of the set, or 0 unless that is known exactly */
    gboolean has_index;
    int steps;
    gboolean is_asked_for; /* by the user */
    OwLayout *wish; /* to settle on if it works with its open roads as drawn; NULL for any layout */

    /* Where it starts, and then where it has ended. See browser.h for positions. */
    OwLayout *layout;
    OwInteger position;
    gboolean is_at_end[2];
    gboolean is_rank_proven;
    gboolean is_displaced; /* a condition kept it from settling where it would have */
    GError *error;
} OwNavigation;

void ow_navigation_work(gpointer data, OwProgress *progress);
void ow_navigation_clear(gpointer data);

/* The layout next to @layout in the order of @ranks, or for NULL in that of the @set. The caller
 * unrefs it. NULL if there is none, or if it is not found in the time of @progress. */
OwLayout *ow_find_neighbour(const OwLayoutSet *set, OwMeasureOrder *ranks, const OwLayout *layout,
                            OwHeading heading, OwProgress *progress);
