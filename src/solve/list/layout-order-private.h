/* The inside of a layout order, for the code that lists, numbers and counts its layouts. */
#pragma once

#include "solve/list/layout-order.h"
#include "solve/reduce/problem-private.h"

/* The layouts of one reduction. A layout is an array of values, the variables of each part in
 * turn, and the order is lexicographic: the parts are the wheels of an odometer. The largest
 * turns fastest: it is the one to watch, and the quickest to list. */
typedef struct {
    const OwReduction *reduction;
    OwCore **parts;
    guint *offset; /* of each part's variables in the array, and of its end */
    guint n_parts;
    guint n_variables;
    guint *literal; /* of each road, in this numbering */
} OwBranch;

struct OwLayoutOrder {
    OwProblem *problem;
    OwBranch *branches;
    guint n_branches;
};

/* The layout for these @values of the branch's variables, which the caller unrefs. O(m). */
OwLayout *ow_branch_expand(const OwBranch *branch, const guint8 *values);

/* Returns the branch that a feasible @layout lies in, and sets @values to a new array of its values
 * there, which the caller frees. O(m) for each branch. */
guint ow_layout_order_locate(const OwLayoutOrder *order, const OwLayout *layout, guint8 **values);
