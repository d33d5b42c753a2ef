#include "solve/reduce/reduction.h"

OwReduction *
ow_reduction_new(const OwNetwork *network)
{
    OwReduction *reduction = g_atomic_rc_box_new0(OwReduction);

    reduction->literal = ow_indices_new(network->n_roads, OW_NONE);
    reduction->settled = ow_layout_new(network);
    return reduction;
}

static void
reduction_clear(gpointer data)
{
    OwReduction *reduction = data;

    g_clear_pointer(&reduction->parts, g_ptr_array_unref);
    g_clear_pointer(&reduction->witness, ow_layout_unref);
    ow_layout_unref(reduction->settled);
    g_free(reduction->literal);
}

OW_DEFINE_SHARED(OwReduction, reduction, reduction_clear)

OwLayout *
ow_reduction_expand(const OwReduction *reduction, const guint *literal, const guint8 *values)
{
    OwLayout *layout = ow_layout_copy(reduction->settled);

    for (guint r = 0; r < layout->n_roads; r++)
        if (literal[r] != OW_NONE)
            layout->way[r] = ow_literal_value(literal[r], values);
    return layout;
}

gboolean
ow_reduction_has_turns(const OwReduction *reduction)
{
    for (guint p = 0; p < reduction->parts->len; p++)
        if (ow_core_has_turns(reduction->parts->pdata[p]))
            return TRUE;
    return FALSE;
}
