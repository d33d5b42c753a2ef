/* Unlimited undo and redo. An edit is made on a copy of the current network and then committed;
 * the history keeps only the records that differ, so a step's memory follows its size. */
#pragma once

#include "model/network.h"

typedef struct OwHistory OwHistory;

OwHistory *ow_history_new(const OwNetwork *network);
void ow_history_free(OwHistory *history);
const OwNetwork *ow_history_get_network(const OwHistory *history);

/* Makes @edited current, as one step. Returns FALSE, and does nothing, if nothing differs. */
gboolean ow_history_commit(OwHistory *history, const OwNetwork *edited);

gboolean ow_history_can_undo(const OwHistory *history);
gboolean ow_history_can_redo(const OwHistory *history);
void ow_history_undo(OwHistory *history);
void ow_history_redo(OwHistory *history);

/* A number for the current state, which comes back only when undo or redo returns to it. */
guint64 ow_history_get_state(const OwHistory *history);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwHistory, ow_history_free)
