/* The inside of a cursor, for the listing of layouts in blocks. */
#pragma once

#include "solve/list/cursor.h"
#include "solve/list/layout-order-private.h"

struct OwCursor {
    OwLayoutOrder *order;
    OwProgress *progress;
    enum { OW_CURSOR_PLAIN, OW_CURSOR_STEADY, OW_CURSOR_BLOCKS } kind;

    OwBranch *branch;
    GPtrArray *listers; /* one for each of its parts */
    guint8 *values;     /* followed by one more that is always 0, for the settled roads */

    guint *digit_literal;
    char *digits;
    guint n_digits;
};

/* A cursor that leaves the tail of the last part (see subcore.h) to its caller, so that each step
 * passes a whole block of layouts. Otherwise as ow_cursor_new(). */
OwCursor *ow_cursor_new_for_blocks(const OwLayoutOrder *order, OwProgress *progress);
