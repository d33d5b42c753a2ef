/* Opening a map's roads for the solver to direct. */
#pragma once

#include "model/selection.h"

typedef enum {
    OW_DECIDE_EXISTING, /* unlock the one-way roads */
    OW_DECIDE_ALL,      /* and make the two-way roads one-way */
    OW_DECIDE_LOCAL,    /* the same, but not to main roads or dual carriageways */
} OwDecision;

/* What became of the roads that were to be decided. Each is counted once, for the first reason that
 * applies. Closed roads are not counted, nor are two-way ones under OW_DECIDE_EXISTING. */
typedef struct {
    guint n_open;
    guint n_fixed, n_main, n_dual; /* left as they were */
    guint n_dead_ends;             /* two-way, as each is the only link to somewhere */
    guint n_for_bans;              /* two-way, lest a banned turn strand a road */
} OwDecided;

/* Opens the selected roads, or all if @selection is NULL, and notes how they run today. Bridges
 * among them are two-way afterwards, where a way round by two gates counts; closed and fixed roads
 * stay as they are. Streets are cut at the edge of the selection, where a lock outside would decide
 * them. That is linear, but for sorting the legs of streets.
 *
 * Under OW_DECIDE_LOCAL, or with gates or bans, a network that works with all its one-way roads
 * locked keeps a layout: roads stay two-way and streets are cut as one such layout needs, though
 * another might need fewer. That costs a search for each two-way road, which seldom goes beyond its
 * block. */
OwDecided ow_network_decide_and_report(OwNetwork *network, const OwSelection *selection,
                                       OwDecision decision);

/* The same, giving only how many roads it left open. */
guint ow_network_decide(OwNetwork *network, const OwSelection *selection, OwDecision decision);
