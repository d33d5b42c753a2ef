/* Dual carriageways, which maps draw as two one-way roads and seldom mark as one. */
#pragma once

#include "model/network.h"

/* Gives a flag for each road: whether it is locked one-way and, for half its length or a block's,
 * has another close beside it that runs the opposite way. Their names must not differ. A pair of
 * streets a block apart does not count. About linear in the length of the locked roads. */
guint8 *ow_network_find_carriageways(const OwNetwork *network);
