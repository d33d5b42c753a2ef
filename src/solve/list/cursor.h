/* A place among the layouts of an order, which moves both ways under any goal, in O(m) memory
 * however many layouts there are. After a cancellation its place means nothing. */
#pragma once

#include "solve/list/layout-order.h"
#include "solve/list/lister.h"

typedef struct OwCursor OwCursor;

/* The queue of a steady cursor takes m²/2 bytes, so there is a limit on one part's choices. */
#define OW_MAX_STEADY_CHOICES 40000

/* A new cursor is nowhere until it is started or sent to a layout. */
OwCursor *ow_cursor_new(const OwLayoutOrder *order, OwProgress *progress);

/* One with an even delay, that only starts and steps heading OW_NEXT. */
OwCursor *ow_cursor_new_steady(const OwLayoutOrder *order, OwProgress *progress, GError **error);
void ow_cursor_free(OwCursor *cursor);

/* Goes to the first layout, or with OW_PREVIOUS to the last. */
void ow_cursor_start(OwCursor *cursor, OwHeading heading);
/* Returns FALSE, and stays, at the end. */
gboolean ow_cursor_step(OwCursor *cursor, OwHeading heading);
/* @layout must be feasible. */
void ow_cursor_seek(OwCursor *cursor, const OwLayout *layout);

OwLayout *ow_cursor_dup_layout(const OwCursor *cursor);

/* Lends the layout as text, at a cost of its length alone. */
const char *ow_cursor_get_digits(OwCursor *cursor, gsize *length);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwCursor, ow_cursor_free)
