/* The user equilibrium: the flows at which no driver can shorten a trip by changing route.
 *
 * It is found by paired alternative segments, after Bar-Gera's TAPAS. An equilibrium keeps each
 * origin's flows, so after a change of layout it starts from the last solution. One thread uses it
 * at a time; copies are independent. The same calls give the same flows on any number of threads.
 */
#pragma once

#include "base/progress.h"
#include "traffic/flows.h"

#define OW_DEFAULT_GAP 1e-6
#define OW_FINE_GAP 1e-12 /* for figures that are to be compared */

/* Of an origin and a link. Each takes about 16 bytes. */
#define OW_MOST_ORIGIN_LINKS 100000000

typedef struct OwEquilibrium OwEquilibrium;

/* Fails with OW_ERROR_LIMIT if the network's trip table has too many origins for its size. */
gboolean ow_equilibrium_check_size(const OwNetwork *network, GError **error);

/* For a @network that has demand and passes that check, with no traffic yet. It keeps a reference,
 * and the caller frees it. */
OwEquilibrium *ow_equilibrium_new(const OwNetwork *network);
void ow_equilibrium_free(OwEquilibrium *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwEquilibrium, ow_equilibrium_free)

/* Each is linear in origins times links. To assign, both must stem from one ow_equilibrium_new();
 * the source is only read, so several threads may copy from it. */
OwEquilibrium *ow_equilibrium_copy(const OwEquilibrium *self);
void ow_equilibrium_assign(OwEquilibrium *self, const OwEquilibrium *source);

/* Lends the network that it was made for. It serves any other that has the same traffic; see
 * OW_ASPECTS_OF_TRAFFIC. */
const OwNetwork *ow_equilibrium_get_network(const OwEquilibrium *self);

/* Keeps it to the calling thread, for a caller that runs one equilibrium on each processor. */
void ow_equilibrium_use_one_thread(OwEquilibrium *self);

/* Moves the traffic until the gap under @layout is at most @gap, or as low as rounding lets it get.
 * The layout need not be feasible, and an open road counts as two-way. Solving again with a lower
 * gap carries on. Returns FALSE if cancelled; it can then be solved again, but not read. */
gboolean ow_equilibrium_solve(OwEquilibrium *self, const OwLayout *layout, double gap,
                              OwProgress *progress);

/* These read the last solution. The totals take constant time, and the flows are linear in
 * origins times links. */
OwTrafficTotals ow_equilibrium_get_totals(const OwEquilibrium *self);
OwFlows *ow_equilibrium_dup_flows(const OwEquilibrium *self);

/* All in one, from nothing. The caller unrefs the flows. NULL if too large or cancelled. */
OwFlows *ow_find_flows(const OwNetwork *network, const OwLayout *layout, double gap,
                       OwProgress *progress, GError **error);
