/* The flows today, under the browser's layout, and under a proposal.
 *
 * One job runs at a time, since an equilibrium uses every processor. It starts from the nearest
 * solution that is known, and hands in a rough one if the fine one is slow. What is known stays
 * until it is renewed, so that nothing flickers, unless an edit has renumbered the roads. Without
 * demand nothing is ever known or done. Signal: "changed". */
#pragma once

#include "app/state/measures/area-measures.h"
#include "traffic/flow-cache.h"
#include "words/describe.h"

#define OW_TYPE_TRAFFIC (ow_traffic_get_type())
G_DECLARE_FINAL_TYPE(OwTraffic, ow_traffic, OW, TRAFFIC, OwWorker)

OwTraffic *ow_traffic_new(OwBrowser *browser);

/* A layout of the document's roads, or NULL for none. */
void ow_traffic_set_proposal(OwTraffic *self, const OwLayout *proposal);

/* Stands in for the scale of the made-up demand, until the next edit. */
void ow_traffic_try_scale(OwTraffic *self, double scale);

/* Lends the latest flows until the next signal, or NULL. Those of the browser's layout stand in for
 * a proposal's until it has some. */
const OwFlows *ow_traffic_get_flows(OwTraffic *self, OwSubject subject);

/* Likewise today's, but only if they are of the same demand and supply as the @subject's. */
const OwFlows *ow_traffic_get_baseline(OwTraffic *self, OwSubject subject);

/* Whether the subject's flows are up to date, and no longer rough. */
gboolean ow_traffic_is_settled(OwTraffic *self, OwSubject subject);

/* For the document's network, with the equilibria of the whole workspace. NULL without demand. */
OwFlowCache *ow_traffic_dup_flow_cache(OwTraffic *self);

/* Lends one for titles, of the document's network. The first call after an edit is linear. */
const OwDescriber *ow_traffic_get_describer(OwTraffic *self);

/* Lends the reason why the trip table is not taken on, or NULL. */
const char *ow_traffic_get_refusal(OwTraffic *self);

gboolean ow_traffic_is_busy(OwTraffic *self);
double ow_traffic_get_fraction(OwTraffic *self);

/* Stopping keeps what is known. It lasts until resumed, or until there is something new to solve.
 */
void ow_traffic_stop(OwTraffic *self);
void ow_traffic_resume(OwTraffic *self);
gboolean ow_traffic_is_stopped(OwTraffic *self);
