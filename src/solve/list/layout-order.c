#include "solve/list/layout-order-private.h"

#include "solve/reduce/sweep.h"

static void
branch_init(OwBranch *branch, const OwReduction *reduction, OwProgress *progress)
{
    g_autofree guint *renamed = ow_indices_new(reduction->n_variables, 0);
    guint n_roads = reduction->settled->n_roads;

    branch->reduction = reduction;
    branch->n_variables = reduction->n_variables;
    branch->n_parts = reduction->parts->len;
    branch->parts = g_new0(OwCore *, branch->n_parts + 1);
    for (guint p = 0; p < branch->n_parts; p++)
        branch->parts[p] = ow_core_sweep(reduction->parts->pdata[p], progress);

    branch->offset = ow_indices_new(branch->n_parts + 1, 0);
    for (guint p = 0; p < branch->n_parts; p++) {
        const OwCore *part = branch->parts[p];

        for (guint x = 0; x < part->n_variables; x++)
            renamed[ow_literal_variable(part->literal[x])] =
                ow_literal(branch->offset[p] + x, ow_literal_is_flipped(part->literal[x]));
        branch->offset[p + 1] = branch->offset[p] + part->n_variables;
    }
    branch->literal = ow_indices_new(n_roads, OW_NONE);
    for (guint r = 0; r < n_roads; r++)
        if (reduction->literal[r] != OW_NONE)
            branch->literal[r] = ow_literal_rename(reduction->literal[r], renamed);
}

static void
branch_clear(OwBranch *branch)
{
    for (guint p = 0; p < branch->n_parts; p++)
        ow_core_free(branch->parts[p]);
    g_free(branch->parts);
    g_free(branch->offset);
    g_free(branch->literal);
}

OwLayoutOrder *
ow_layout_order_new(const OwProblem *problem, OwProgress *progress)
{
    g_return_val_if_fail(problem && !problem->obstacle, NULL);

    g_autoptr(OwLayoutOrder) order = g_atomic_rc_box_new0(OwLayoutOrder);

    order->problem = ow_problem_ref(problem);
    order->branches = g_new0(OwBranch, problem->reductions->len);
    for (guint b = 0; b < problem->reductions->len && !ow_progress_is_cancelled(progress); b++)
        branch_init(&order->branches[order->n_branches++], problem->reductions->pdata[b], progress);
    return ow_progress_is_cancelled(progress) ? NULL : g_steal_pointer(&order);
}

OwLayoutOrder *
ow_layout_order_ref(const OwLayoutOrder *order)
{
    return g_atomic_rc_box_acquire((gpointer)order);
}

static void
order_clear(gpointer data)
{
    OwLayoutOrder *order = data;

    for (guint b = 0; b < order->n_branches; b++)
        branch_clear(&order->branches[b]);
    g_free(order->branches);
    ow_problem_unref(order->problem);
}

void
ow_layout_order_unref(OwLayoutOrder *order)
{
    g_atomic_rc_box_release_full(order, order_clear);
}

const OwNetwork *
ow_layout_order_get_network(const OwLayoutOrder *order)
{
    return order->problem->network;
}

OwLayout *
ow_branch_expand(const OwBranch *branch, const guint8 *values)
{
    return ow_reduction_expand(branch->reduction, branch->literal, values);
}

guint
ow_layout_order_locate(const OwLayoutOrder *order, const OwLayout *layout, guint8 **values)
{
    /* Branches differ in their source, whose roads are all settled outwards. */
    for (guint b = 0;; b++) {
        const OwBranch *branch = &order->branches[b];

        *values = ow_bytes_new(branch->n_variables, OW_FORWARD);
        for (guint r = 0; r < layout->n_roads; r++)
            if (branch->literal[r] != OW_NONE)
                ow_literal_assign(branch->literal[r], *values, layout->way[r]);

        g_autoptr(OwLayout) again = ow_branch_expand(branch, *values);
        if (b + 1 == order->n_branches || ow_layout_equal(again, layout))
            return b;
        g_free(*values);
    }
}
