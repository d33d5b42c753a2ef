#include "solve/reduce/reduction.h"

OwReduction *
ow_reduction_new(const OwNetwork *network)
{
    OwReduction *reduction = g_new0(OwReduction, 1);

    reduction->literal = ow_indices_new(network->n_roads, OW_NONE);
    reduction->settled = ow_layout_new(network);
    return reduction;
}

void
ow_reduction_free(OwReduction *reduction)
{
    g_clear_pointer(&reduction->parts, g_ptr_array_unref);
    g_clear_pointer(&reduction->witness, ow_layout_unref);
    ow_layout_unref(reduction->settled);
    g_free(reduction->literal);
    g_free(reduction);
}

OwLayout *
ow_reduction_expand(const OwReduction *reduction, const guint *literal, const guint8 *values)
{
    OwLayout *layout = ow_layout_copy(reduction->settled);

    for (guint r = 0; r < layout->n_roads; r++)
        if (literal[r] != OW_NONE)
            layout->way[r] = ow_literal_value(literal[r], values);
    return layout;
}
