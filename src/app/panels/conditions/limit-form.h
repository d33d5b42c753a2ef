/* Chooses the limit of a condition, with a slider over its histogram, and says what that would
 * leave. It works only while it is mapped. Signal: "accepted", after the edit. */
#pragma once

#include "app/panels/base/panel.h"
#include "app/state/measures/offers.h"

#define OW_TYPE_LIMIT_FORM (ow_limit_form_get_type())
G_DECLARE_FINAL_TYPE(OwLimitForm, ow_limit_form, OW, LIMIT_FORM, OwPanel)

/* Copies @offer. Without a limit it starts in the middle of the layouts. */
void ow_limit_form_ask(OwLimitForm *self, const OwOffer *offer);
