/* Roads and nodes in a planner's words. The caller frees every text. */
#pragma once

#include "model/network.h"

/* What to call a road, a node or a road's street in a sentence: its name, or else its id. */
char *ow_describe_road(const OwNetwork *network, guint road);
char *ow_describe_node(const OwNetwork *network, guint node);
char *ow_describe_street(const OwNetwork *network, guint road);
