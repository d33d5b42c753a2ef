/* Whether keeping each street in one direction takes any layout away, found in the background after
 * each edit. Until then the last answer stands. Signal: "changed". */
#pragma once

#include "app/state/layouts/worker.h"

#define OW_TYPE_STREET_RULE (ow_street_rule_get_type())
G_DECLARE_FINAL_TYPE(OwStreetRule, ow_street_rule, OW, STREET_RULE, OwWorker)

OwStreetRule *ow_street_rule_new(OwBrowser *browser);

/* Whether there are streets under the goal, and the rule is off or may take layouts away. */
gboolean ow_street_rule_matters(OwStreetRule *self);
