#include "solve/list/layout-order-private.h"

#include "solve/reduce/sweep.h"

/* Branches are kept up to so many roads in all, which is about 10 MB. */
enum { MOST_ROADS_KEPT = 100000 };

static OwBranch *
branch_new(const OwProblem *problem, guint number, OwProgress *progress)
{
    OwBranch *branch = g_atomic_rc_box_new0(OwBranch);
    OwReduction *reduction = ow_problem_dup_reduction(problem, number);
    g_autofree guint *renamed = ow_indices_new(reduction->n_variables, 0);
    guint n_roads = reduction->settled->n_roads;

    branch->number = number;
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
    return branch;
}

static void
branch_clear(gpointer data)
{
    OwBranch *branch = data;

    for (guint p = 0; p < branch->n_parts; p++)
        ow_core_free(branch->parts[p]);
    g_free(branch->parts);
    g_free(branch->offset);
    g_free(branch->literal);
    ow_reduction_unref(branch->reduction);
}

void
ow_branch_unref(OwBranch *branch)
{
    g_atomic_rc_box_release_full(branch, branch_clear);
}

OwLayoutOrder *
ow_layout_order_new(const OwProblem *problem, OwProgress *progress)
{
    g_return_val_if_fail(problem && !problem->obstacle, NULL);

    g_autoptr(OwLayoutOrder) order = g_atomic_rc_box_new0(OwLayoutOrder);

    order->problem = ow_problem_ref(problem);
    order->n_branches = problem->n_reductions;
    order->n_kept = CLAMP(MOST_ROADS_KEPT / (problem->network->n_roads + 1), 1, order->n_branches);
    order->kept = g_new0(OwBranch *, order->n_kept);
    order->kept[0] = branch_new(problem, 0, progress);
    return ow_progress_is_cancelled(progress) ? NULL : g_steal_pointer(&order);
}

static void
order_clear(gpointer data)
{
    OwLayoutOrder *order = data;

    for (guint b = 0; b < order->n_kept; b++)
        g_clear_pointer(&order->kept[b], ow_branch_unref);
    g_free(order->kept);
    ow_problem_unref(order->problem);
}

OW_DEFINE_SHARED(OwLayoutOrder, layout_order, order_clear)

const OwNetwork *
ow_layout_order_get_network(const OwLayoutOrder *order)
{
    return order->problem->network;
}

/* A cancelled sweep would give another order, so these are never cancelled. */
OwBranch *
ow_layout_order_dup_branch(const OwLayoutOrder *order, guint b)
{
    g_return_val_if_fail(b < order->n_branches, NULL);

    if (b >= order->n_kept)
        return branch_new(order->problem, b, NULL);
    if (!g_atomic_pointer_get(&order->kept[b])) {
        OwBranch *branch = branch_new(order->problem, b, NULL);

        if (!g_atomic_pointer_compare_and_exchange(&order->kept[b], NULL, branch))
            ow_branch_unref(branch); /* another thread was first */
    }
    return g_atomic_rc_box_acquire(g_atomic_pointer_get(&order->kept[b]));
}

OwLayout *
ow_branch_expand(const OwBranch *branch, const guint8 *values)
{
    return ow_reduction_expand(branch->reduction, branch->literal, values);
}

/* Branches differ in their source, the one place that no road leads into. */
static guint
find_branch(const OwProblem *problem, const OwLayout *layout)
{
    const OwNetwork *network = problem->network;
    g_autofree guint8 *is_entered = ow_bytes_new(network->n_nodes, FALSE);
    OwWay as_drawn = network->properties.goal.sinks ? OW_BACKWARD : OW_FORWARD;
    guint b = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];

        if (ow_network_directs(network, r))
            is_entered[layout->way[r] == as_drawn ? road->to : road->from] = TRUE;
    }
    while (b + 1 < problem->n_reductions && is_entered[g_array_index(problem->sources, guint, b)])
        b++;
    return b;
}

OwBranch *
ow_layout_order_locate(const OwLayoutOrder *order, const OwLayout *layout, guint8 **values)
{
    OwBranch *branch = ow_layout_order_dup_branch(
        order, order->n_branches > 1 ? find_branch(order->problem, layout) : 0);

    *values = ow_bytes_new(branch->n_variables, OW_FORWARD);
    for (guint r = 0; r < layout->n_roads; r++)
        if (branch->literal[r] != OW_NONE)
            ow_literal_assign(branch->literal[r], *values, layout->way[r]);
    return branch;
}
