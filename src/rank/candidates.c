#include "rank/candidates.h"

#include "sift/diagram/layout-diagram.h"
#include "solve/diagram/folds.h"

/* Up to the first many variables, take every combination for a layout; past the second, despair. */
enum { FEW_VARIABLES = 12, MANY_VARIABLES = 128 };

static double
to_double(mpz_srcptr count)
{
    return mpz_sizeinbase(count, 2) > MANY_VARIABLES ? INFINITY : mpz_get_d(count);
}

static double
count_paths(const GPtrArray *diagrams)
{
    double sum = 0;
    mpz_t view;

    for (guint b = 0; b < diagrams->len; b++)
        sum += to_double(ow_diagram_count(((OwLayoutDiagram *)diagrams->pdata[b])->diagram, view));
    return sum;
}

double
ow_count_candidates(const OwLayoutSet *set, OwProgress *progress)
{
    if (ow_layout_set_is_numbered(set)) {
        g_auto(OwCount) count = ow_layout_set_count(set, NULL);

        return to_double(count.number.z);
    }

    OwProgress unwatched = ow_progress_unwatched(progress);
    g_autoptr(GPtrArray) diagrams = ow_layout_set_dup_diagrams(set, &unwatched);
    const OwLayoutOrder *order = ow_layout_set_get_order(set);
    guint n_variables = order->problem->first->n_variables;

    if (diagrams)
        return count_paths(diagrams);
    if (n_variables > MANY_VARIABLES)
        return INFINITY;
    if (n_variables <= FEW_VARIABLES && order->n_branches == 1)
        return exp2(n_variables);

    g_auto(OwCount) count = ow_count_layouts(order, OW_COUNT_QUICKLY, OW_SMALL_BUDGET, &unwatched);
    return to_double(count.number.z);
}

static guint
hash_layout(gconstpointer data)
{
    const OwLayout *layout = data;
    guint hash = 0;

    for (guint r = 0; r < layout->n_roads; r++)
        hash = hash * 1000003 + layout->way[r];
    return hash;
}

GHashTable *
ow_layout_table_new(void)
{
    return g_hash_table_new_full(hash_layout, (GEqualFunc)ow_layout_equal,
                                 (GDestroyNotify)ow_layout_unref, NULL);
}

gboolean
ow_layout_table_add(GHashTable *table, const OwLayout *layout)
{
    return !g_hash_table_contains(table, layout) && g_hash_table_add(table, ow_layout_ref(layout));
}

gboolean
ow_is_in_set(const OwLayout *layout, const OwLayoutSet *set, OwProgress *progress)
{
    OwProgress unwatched = ow_progress_unwatched(progress);

    return ow_layout_is_feasible(layout, ow_layout_set_get_network(set)) &&
           ow_layout_set_has(set, layout, &unwatched) && !ow_progress_is_cancelled(progress);
}

OwBranch *
ow_dup_branch_of(const OwLayout *layout, const OwLayoutSet *set)
{
    g_autofree guint8 *values = NULL;

    return ow_layout_order_locate(ow_layout_set_get_order(set), layout, &values);
}

OwLayout *
ow_dup_neighbour(const OwLayout *layout, const OwBranch *branch, guint variable)
{
    OwLayout *neighbour = ow_layout_copy(layout);

    for (guint r = 0; r < layout->n_roads; r++)
        if (branch->literal[r] != OW_NONE && ow_literal_variable(branch->literal[r]) == variable)
            neighbour->way[r] = ow_direction_reverse(layout->way[r]);
    return neighbour;
}
