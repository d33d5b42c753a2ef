/* A place in a layout order, which moves both ways under any goal, in O(m) memory however many
 * layouts there are. For one thread at a time. After a cancellation its place means nothing. */
#pragma once

#include "solve/list/layout-order.h"
#include "solve/list/lister.h"

typedef struct OwCursor OwCursor;

/* The queue of a steady cursor takes m²/2 bytes, so there is a limit on one part's choices.
 * An evacuation needs no queue, and has no limit. */
#define OW_MAX_STEADY_CHOICES 40000

/* Keeps a reference to @order and borrows @progress. The cursor is nowhere until it is started or
 * sent to a layout. The caller frees it. O(m). */
OwCursor *ow_cursor_new(const OwLayoutOrder *order, OwProgress *progress);

/* One with an even delay, that only starts and steps heading OW_NEXT. NULL, with OW_ERROR_LIMIT, if
 * a part that needs a queue has more than OW_MAX_STEADY_CHOICES variables. */
OwCursor *ow_cursor_new_steady(const OwLayoutOrder *order, OwProgress *progress, GError **error);
void ow_cursor_free(OwCursor *cursor);

/* Goes to the first layout, or with OW_PREVIOUS to the last. At worst a pass for each variable. */
void ow_cursor_start(OwCursor *cursor, OwHeading heading);

/* Goes to the neighbouring layout, at the cost that lister.h gives. Returns FALSE, and stays, at
 * the end. The cursor must be somewhere. */
gboolean ow_cursor_step(OwCursor *cursor, OwHeading heading);

/* Goes to @layout, which must be feasible. Costs about as much as starting. */
void ow_cursor_seek(OwCursor *cursor, const OwLayout *layout);

/* The layout at the cursor, which the caller unrefs. O(m). */
OwLayout *ow_cursor_dup_layout(const OwCursor *cursor);

/* Lends the layout as text until the next call, and sets @length unless that is NULL. The cost is
 * the text's length alone. */
const char *ow_cursor_get_digits(OwCursor *cursor, gsize *length);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwCursor, ow_cursor_free)
