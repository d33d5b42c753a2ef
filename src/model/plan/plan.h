/* Plans: changes that make a road run one way only, or put a filter in it.
 *
 * A plan is held as the layout that it leads to. Unlike the network's own layouts, that may give a
 * direction to a two-way road or against a lock, and it has OW_CLOSED for each new filter. It can
 * be measured as it is, since it leaves every place a place. All here is linear, for each star. */
#pragma once

#include "model/layout.h"

/* A copy of @network, for the caller to change or commit, of which @plan is a layout. Each road
 * that runs otherwise in @plan than in @start becomes a filter, or one-way and locked; and one that
 * an earlier plan changed goes back if @plan has it so. Today stays as it was, and so do the stars.
 * A street that the plan does not keep is cut where it must be. */
OwNetwork *ow_network_carry_out(const OwNetwork *network, const OwLayout *start,
                                const OwLayout *plan);

/* Whether a star on one of the network's own layouts should be a plan: there are main roads, and a
 * filter or a lock makes some road run otherwise than today. */
gboolean ow_network_holds_plan(const OwNetwork *network);

/* Stars @plan under @name, last in the list. The network copies both. */
void ow_network_add_chosen_plan(OwNetwork *network, const char *name, const OwLayout *plan);

/* Changes kinds, locks and streets as little as lets the chosen plan @index be a layout, which
 * ow_network_dup_chosen() then gives. Returns whether it had to; never for a star that is no plan.
 */
gboolean ow_network_take_up_chosen(OwNetwork *network, guint index);

/* Makes a plan of each star, so that it stays as it is when another is taken up. */
void ow_network_pin_chosen(OwNetwork *network);

/* States that the town runs as in @layout. The chosen plans stay as they are. */
void ow_network_adopt_as_today(OwNetwork *network, const OwLayout *layout);
