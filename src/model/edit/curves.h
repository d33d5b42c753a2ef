/* Editing curved roads, in a network that is not yet shared; see geometry/curve.h. Each function is
 * linear in the road's bends. */
#pragma once

#include "model/geometry/curve.h"
#include "model/network.h"

/* The OwPoints of a road, from its start to its end, for the caller to unref. */
GArray *ow_network_trace_road(const OwNetwork *network, guint road);

/* Makes bends of all the OwPoints of @line but its ends. */
void ow_edit_lay_road(OwNetwork *network, guint road, const GArray *line);

gboolean ow_network_is_curve(const OwNetwork *network, guint road);

/* Rounds off a road's corners. Returns whether it had any. */
gboolean ow_edit_smooth_road(OwNetwork *network, guint road);

void ow_edit_pull_curve(OwNetwork *network, guint road, OwPoint held, OwPoint to);

/* If a road is a curve, lets its bends follow its ends, which are about to move to these places. */
void ow_edit_fit_curve(OwNetwork *network, guint road, OwPoint start, OwPoint end);
