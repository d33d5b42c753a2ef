/* Writing the supply and demand of a .oneway file. */
#pragma once

#include "base/xml-writer.h"
#include "model/network.h"

/* Whether the network has anything for a <traffic> element. Linear, as is writing it. */
gboolean ow_oneway_has_traffic(const OwNetwork *network);
void ow_oneway_write_traffic(OwXmlWriter *xml, const OwNetwork *network);
