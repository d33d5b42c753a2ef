/* The inside of a layout order, for the code that lists, numbers and counts its layouts. */
#pragma once

#include "solve/list/layout-order.h"
#include "solve/reduce/problem-private.h"

/* The layouts of one reduction. A layout is an array of values, the variables of each part in
 * turn, and the order is lexicographic: the parts are the wheels of an odometer. The largest
 * turns fastest: it is the one to watch, and the quickest to list. */
typedef struct {
    guint number; /* among the order's branches */
    OwReduction *reduction;
    OwCore **parts;
    guint *offset; /* of each part's variables in the array, and of its end */
    guint n_parts;
    guint n_variables;
    guint *literal; /* of each road, in this numbering */
} OwBranch;

struct OwLayoutOrder {
    OwProblem *problem;
    guint n_branches;

    /* As many of the first branches as take little memory, each NULL until it is asked for. */
    OwBranch **kept;
    guint n_kept;
};

/* Branch number @b, which the caller unrefs. Each is as large as the network, so hold few at once.
 * O(1) for the first; another may cost a reduction and an ow_core_sweep() of each part. */
OwBranch *ow_layout_order_dup_branch(const OwLayoutOrder *order, guint b);
void ow_branch_unref(OwBranch *branch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwBranch, ow_branch_unref)

/* The layout for these @values of the branch's variables, which the caller unrefs. O(m). */
OwLayout *ow_branch_expand(const OwBranch *branch, const guint8 *values);

/* Returns the branch that a feasible @layout lies in, and sets @values to a new array of its values
 * there. The caller unrefs the one and frees the other. O(n + m), and the cost of the branch. */
OwBranch *ow_layout_order_locate(const OwLayoutOrder *order, const OwLayout *layout,
                                 guint8 **values);
