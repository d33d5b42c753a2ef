/* The inside of an index, for the code that reads its diagrams. */
#pragma once

#include "solve/diagram/folds.h"
#include "solve/diagram/index.h"
#include "solve/list/layout-order-private.h"

struct OwIndex {
    OwLayoutOrder *order;
    OwDiagram ***diagrams; /* by branch and part; NULL where one does not fit */
    gboolean is_complete;

    /* If it is complete: how many layouts come before each branch, and then how many there are. */
    GArray *before;
};
