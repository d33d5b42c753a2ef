/* A page of the inspector's details: what each direction of the selected roads offers to traffic.
 */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_SUPPLY_FORM (ow_supply_form_get_type())
G_DECLARE_FINAL_TYPE(OwSupplyForm, ow_supply_form, OW, SUPPLY_FORM, OwPanel)

/* Shows the selection's values, and forgets what was typed. Enter in a field emits "activated". */
void ow_supply_form_fill(OwSupplyForm *self);

/* Puts what was typed into @network, an edit of the document's. Returns the entry whose text will
 * not do, or NULL. */
GtkWidget *ow_supply_form_apply(OwSupplyForm *self, OwNetwork *network);
