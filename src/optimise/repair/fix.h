/* One edit that removes an obstacle. Another may then come to light. */
#pragma once

#include "solve/reduce/obstacle.h"
#include "words/describe.h"

typedef struct OwFix OwFix;

/* For an @obstacle of this @network; it keeps neither. The caller frees it. Where locks clash it
 * unlocks, and costs a few reductions to find out which. */
OwFix *ow_fix_new(const OwObstacle *obstacle, const OwNetwork *network);
void ow_fix_free(OwFix *fix);

/* Lends another fix for the same obstacle, or NULL. */
const OwFix *ow_fix_get_alternative(const OwFix *fix);

/* These lend what the fix touches, as guint indices, or NULL. */
const GArray *ow_fix_get_roads(const OwFix *fix);
const GArray *ow_fix_get_nodes(const OwFix *fix);

/* An order for a button beside the map, such as "Make Mill Lane two-way". The caller frees it. */
char *ow_fix_describe(const OwFix *fix, const OwDescriber *describer);

/* Edits @network, which is a fresh copy of the one that the fix was made for. */
void ow_fix_apply(const OwFix *fix, OwNetwork *network);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwFix, ow_fix_free)
