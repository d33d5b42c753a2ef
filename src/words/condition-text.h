/* Conditions as the command line and the file spell them, such as "trip a b <= 300 avoiding c". */
#pragma once

#include "model/conditions.h"

/* Adds the condition that @text spells, and returns its index. A road or node is an id, or else a
 * name that only one has. OW_NONE, with an OW_ERROR_USAGE that names the word to blame, if it is
 * not understood. The condition need not apply. Linear in the network for each name. */
guint ow_network_parse_condition(OwNetwork *network, const char *text, GError **error);

/* The text that reads back as @condition, with ids, for the caller to free. */
char *ow_condition_to_text(const OwCondition *condition, const OwNetwork *network);
