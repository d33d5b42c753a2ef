/* Edits to the conditions. Each is one undo step, and linear in the network. */
#pragma once

#include "app/state/document/document.h"
#include "model/conditions.h"

/* A copy in one block, which outlives its network. The caller frees it with g_free(). */
OwCondition *ow_condition_dup(const OwCondition *condition);

/* The index of the condition that differs from this one in its limit at most, or OW_NONE. */
guint ow_network_find_alike(const OwNetwork *network, const OwCondition *condition);

/* Puts @condition in place of the one at @index, or for OW_NONE last. */
void ow_network_put_condition(OwNetwork *network, guint index, const OwCondition *condition);

/* Each takes the place of one that is alike. */
void ow_conditions_add(OwDocument *document, const OwCondition *conditions, guint n);

void ow_conditions_put(OwDocument *document, guint index, const OwCondition *condition);
void ow_conditions_switch(OwDocument *document, guint index, gboolean is_on);
void ow_conditions_remove(OwDocument *document, guint index);

/* Whether each street keeps to one direction. */
void ow_conditions_switch_street_rule(OwDocument *document, gboolean is_on);
