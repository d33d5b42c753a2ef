/* What can be asked of the selection, or else of the network, and what each would leave. It belongs
 * in a popover, which it closes when an offer is accepted. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_OFFER_LIST (ow_offer_list_get_type())
G_DECLARE_FINAL_TYPE(OwOfferList, ow_offer_list, OW, OFFER_LIST, OwPanel)

/* Lists the offers afresh. */
void ow_offer_list_fill(OwOfferList *self);
