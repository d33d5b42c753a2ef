/* Unlimited undo and redo. An edit is made on a copy of the current network and then committed;
 * the history keeps only the records that differ, so a step's memory follows its size. */
#pragma once

#include "model/network.h"

typedef struct OwHistory OwHistory;

/* Starts at @network, with nothing to undo. It keeps a reference, which freezes the network. */
OwHistory *ow_history_new(const OwNetwork *network);
void ow_history_free(OwHistory *history);

/* Lends the current network until the next commit, undo or redo. Take a reference to keep it. */
const OwNetwork *ow_history_get_network(const OwHistory *history);

/* Makes @edited current, as one step, and drops what could be redone. It must descend from a copy
 * of the current network; the history keeps a reference, which freezes it. Returns FALSE, and does
 * nothing, if nothing differs. Linear in the network. */
gboolean ow_history_commit(OwHistory *history, const OwNetwork *edited);

gboolean ow_history_can_undo(const OwHistory *history);
gboolean ow_history_can_redo(const OwHistory *history);

/* There must be a step to take. Each makes a new current network, in time linear in its size. */
void ow_history_undo(OwHistory *history);
void ow_history_redo(OwHistory *history);

/* A number for the current state, which comes back only when undo or redo returns to it. */
guint64 ow_history_get_state(const OwHistory *history);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwHistory, ow_history_free)
