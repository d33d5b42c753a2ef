#include "solve/count/factors.h"

#include "solve/count/count-private.h"

OwFactors *
ow_factors_new(const OwProblem *problem, gsize budget, OwProgress *progress)
{
    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, progress);

    if (!order)
        return NULL;

    g_autoptr(OwFactors) self = g_new0(OwFactors, 1);

    self->counts = g_array_new(FALSE, FALSE, sizeof(OwCount));
    g_array_set_clear_func(self->counts, (GDestroyNotify)ow_count_clear);
    self->total =
        ow_count_branches(order, OW_COUNT_EXACTLY_OR_ESTIMATE, budget, self->counts, progress);
    return ow_progress_is_cancelled(progress) ? NULL : g_steal_pointer(&self);
}

void
ow_factors_free(OwFactors *self)
{
    g_array_unref(self->counts);
    ow_count_clear(&self->total);
    g_free(self);
}

OwCount
ow_factors_multiply(const OwFactors *self, guint first, guint end)
{
    OwCount product = ow_count_exact(1);

    for (guint i = first; i < end; i++)
        ow_count_multiply(&product,
                          &g_array_index(self->counts, OwCount, self->counts->len - 1 - i));
    return product;
}
