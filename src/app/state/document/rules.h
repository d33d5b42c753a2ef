/* Edits to the rules of the road: filters, classes, gates and banned turns. Each is one undo step,
 * and linear in the network. */
#pragma once

#include "app/state/document/document.h"
#include "model/bans.h"
#include "model/plan/loose-ends.h"

/* Puts a filter in each selected road, as a proposal, or takes it out. The road then runs as it
 * does today, locked if the network is a map; one that is closed today becomes two-way. */
void ow_rules_set_filter(OwDocument *document, gboolean is_filter);

/* For the selected roads. */
void ow_rules_set_main(OwDocument *document, gboolean is_main);
void ow_rules_set_fixed(OwDocument *document, gboolean is_fixed);

/* For the selected nodes. */
void ow_rules_set_gate(OwDocument *document, gboolean is_gate);
void ow_rules_set_gate_role(OwDocument *document, OwGateRole role);

void ow_rules_set_banned(OwDocument *document, OwTurn turn, gboolean is_banned);

/* The node whose turns are on offer: the selected one, if nothing else is selected and the goal
 * heeds bans. Otherwise OW_NONE. */
guint ow_rules_find_junction(OwDocument *document);
