/* One edit that removes an obstacle. Another may then come to light. */
#pragma once

#include "solve/reduce/obstacle.h"

typedef struct OwFix OwFix;

/* For an @obstacle of this @network; it keeps neither. The caller frees it. */
OwFix *ow_fix_new(const OwObstacle *obstacle, const OwNetwork *network);
void ow_fix_free(OwFix *fix);

/* Lends an order for a button, translated, such as "Make Mill Lane two-way". */
const char *ow_fix_get_label(const OwFix *fix);

/* Edits @network, which is a fresh copy of the one that the fix was made for. */
void ow_fix_apply(const OwFix *fix, OwNetwork *network);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwFix, ow_fix_free)
