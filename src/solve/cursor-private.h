#pragma once

#include "solve/cursor.h"
#include "solve/space-private.h"

struct OwCursor {
    OwSpace *space;
    OwProgress *progress;
    gboolean steady;

    const OwBranch *branch;
    GPtrArray *listers; /* one for each of its parts */
    guint8 *values;     /* followed by one more that is always 0, for the settled roads */

    guint *digit_literal;
    char *digits;
    guint n_digits;
};

/* Steps the odometer made of the first @n_parts parts only, and starts the parts from the one
 * that moved up to @n_parts afresh. Stays within the branch. */
gboolean ow_cursor_turn(OwCursor *cursor, guint n_parts, OwHeading heading);
