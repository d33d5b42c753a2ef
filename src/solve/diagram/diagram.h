/* A decision diagram of a core's orientations: a level for each variable, and a path from top to
 * bottom for each orientation. Frozen once built. folds.h has what can be read from it. */
#pragma once

#include "base/progress.h"
#include "solve/diagram/link.h"
#include "solve/reduce/core.h"

#include <gmp.h>

typedef struct {
    guint n_nodes;
    guint *children;   /* of each link, in the next level; OW_NONE where no orientation follows */
    mp_limb_t *counts; /* of the paths from each node down, n_limbs each */
    guint n_limbs;
} OwLevel;

typedef struct {
    OwLevel *levels; /* and one more, with the single node at which every path ends */
    guint n_variables;
    gsize n_bytes;
} OwDiagram;

/* The diagram of a swept @core that has an orientation. It keeps nothing of the core, and the
 * caller frees it. NULL if the work is cancelled, the core is too wide for a frontier, or it would
 * take more than @budget bytes, which is most often seen within milliseconds. The time goes with
 * the number of nodes, which is exponential in the width of the frontier. A core with turns that
 * cannot be swept still gets a diagram if its orientations are few enough to list. */
OwDiagram *ow_diagram_new(const OwCore *core, gsize budget, OwProgress *progress);
void ow_diagram_free(OwDiagram *diagram);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwDiagram, ow_diagram_free)

/* Lends a node's count, 0 for OW_NONE, through @view, which must not be cleared. */
static inline mpz_srcptr
ow_level_count(const OwLevel *level, guint node, mpz_ptr view)
{
    return node == OW_NONE
               ? mpz_roinit_n(view, level->counts, 0)
               : mpz_roinit_n(view, level->counts + (gsize)node * level->n_limbs, level->n_limbs);
}
