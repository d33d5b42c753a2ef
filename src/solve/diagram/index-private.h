/* The inside of an index, for the code that reads its diagrams. */
#pragma once

#include "solve/diagram/folds.h"
#include "solve/diagram/index.h"
#include "solve/list/layout-order-private.h"

struct OwIndex {
    OwLayoutOrder *order;

    /* Both are NULL for every branch after the first that lacks a diagram. */
    OwBranch **branches;
    OwDiagram ***diagrams; /* by branch and part; NULL where one does not fit */
    gboolean is_complete;

    /* If it is complete: how many layouts come before each branch, and then how many there are. */
    GArray *before;
};

/* Lends the diagram of part @p of branch @b, or NULL if there is none. */
static inline const OwDiagram *
ow_index_get_diagram(const OwIndex *index, guint b, guint p)
{
    return index->diagrams[b] ? index->diagrams[b][p] : NULL;
}

/* Sets @number to one drawn uniformly from below a positive @bound. */
void ow_draw_below(mpz_srcptr bound, GRand *rand, mpz_ptr number);
