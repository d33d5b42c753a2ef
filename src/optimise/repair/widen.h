/* Which one-way roads to make two-way when turns are banned, streets aside.
 *
 * Whether any set will do is decided exactly. The smallest is NP-hard to find, and a larger set is
 * not always safer: the new direction of a road must be drivable too. */
#pragma once

#include "base/progress.h"
#include "model/layout.h"

/* Ascending guint indices, which the caller unrefs; NULL if no set gives a layout, or if cancelled.
 * @needed is a smallest set for the network without its bans. Sets @is_least if no smaller set will
 * do. Costs some passes for each road chosen, and a limited number of reductions. */
GArray *ow_widen_under_bans(const OwNetwork *network, const GArray *needed, gboolean *is_least,
                            OwProgress *progress);
