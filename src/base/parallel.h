/* Spreads independent pieces of work over the processors. */
#pragma once

#include "base/base.h"

typedef void (*OwPieceFunc)(guint piece, gpointer data);

/* Calls @work for each piece from 0 to @n_pieces - 1, in no set order, and waits for them all. */
void ow_run_in_parallel(guint n_pieces, OwPieceFunc work, gpointer data);

/* How many pieces can run at once. */
guint ow_count_threads(void);
