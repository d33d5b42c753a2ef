/* A layout for each state of a document, so that undo and redo can bring it back.
 *
 * Layouts are kept in blocks of roads, and equal blocks are shared. A state thus costs a pointer
 * for each thousand roads, and a third of a byte for each road in a block not seen before. */
#pragma once

#include "model/layout.h"

typedef struct OwLayoutLog OwLayoutLog;

OwLayoutLog *ow_layout_log_new(void);
void ow_layout_log_free(OwLayoutLog *log);

/* Replaces what was noted for @state. Linear in the roads, as is the next. */
void ow_layout_log_note(OwLayoutLog *log, guint64 state, const OwLayout *layout);

/* The layout noted for @state, whose network is @network, for the caller to unref; or NULL. */
OwLayout *ow_layout_log_recall(const OwLayoutLog *log, guint64 state, const OwNetwork *network);

/* Drops the states from @state on. */
void ow_layout_log_forget_from(OwLayoutLog *log, guint64 state);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwLayoutLog, ow_layout_log_free)
