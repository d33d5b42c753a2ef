/* Whether the figures of a network say something about it. */
#pragma once

#include "measure/measure.h"

/* FALSE for a measure that only counts changes from a today that @network lacks; see
 * ow_network_has_today(). Linear. */
gboolean ow_measure_has_meaning(OwMeasure measure, const OwNetwork *network);

/* Whether @network is a drawing whose trips may pass outside, by a way of a guessed length. On a
 * map those are a few trips at its edge; on a site, with an entrance, they may be most. Linear. */
gboolean ow_site_has_outside_trips(const OwNetwork *network);
