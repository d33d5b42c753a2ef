#include "solve/count/count-private.h"

#include "solve/count/estimate.h"
#include "solve/count/tutte.h"
#include "solve/diagram/folds.h"
#include "solve/diagram/tally.h"
#include "solve/list/layout-order-private.h"

OwCount
ow_count_part(const OwLayoutOrder *order, guint b, guint p, const OwDiagram *diagram,
              double *shares, OwProgress *progress)
{
    mpz_t view;
    g_autoptr(OwBranch) branch = diagram ? NULL : ow_layout_order_dup_branch(order, b);

    if (diagram)
        return ow_count_from_integer(ow_diagram_count(diagram, view));

    /* The branches share the effort, unless the first can stand for them all. */
    double effort =
        b == 0 && ow_problem_has_equal_reductions(order->problem) ? 1 : 1.0 / order->n_branches;
    return ow_estimate(branch->parts[p], p * order->n_branches + b, effort, shares, progress);
}

/* What stands for a count that was given up. */
static OwCount
no_count(void)
{
    return (OwCount){ow_integer(0), ow_integer(0), ow_integer(0), FALSE};
}

OwCount
ow_count_branches(const OwLayoutOrder *order, OwCountEffort effort, gsize budget, GArray *factors,
                  OwProgress *progress)
{
    OwCount total = ow_count_exact(0);

    budget = effort == OW_COUNT_QUICKLY ? MIN(budget, OW_SMALL_BUDGET) : budget;

    /* Memory does not bound a tally's time: allow some seconds, or more with a large budget. */
    double most_states = effort == OW_COUNT_QUICKLY ? 1e6 : MAX(1e8, (double)budget / 16);
    guint n_counted = ow_problem_has_equal_reductions(order->problem) ? 1 : order->n_branches;
    g_auto(OwCount) n_alike = ow_count_exact(order->n_branches / MAX(n_counted, 1));

    for (guint b = 0; b < n_counted && !ow_progress_is_cancelled(progress); b++) {
        g_autoptr(OwBranch) branch = ow_layout_order_dup_branch(order, b);
        g_auto(OwCount) product = ow_count_exact(1);

        for (guint p = 0; p < branch->n_parts && !ow_progress_is_cancelled(progress); p++) {
            const OwCore *part = branch->parts[p];
            g_auto(OwCount) factor = ow_count_exact(0);

            if (!ow_count_by_partitions(part, budget, factor.number.z, progress) &&
                !ow_tally(part, budget, most_states, factor.number.z, progress)) {
                g_autoptr(OwDiagram) diagram = ow_diagram_new(part, budget, progress);

                if (!diagram && effort == OW_COUNT_EXACTLY) {
                    ow_count_clear(&total);
                    return no_count();
                }
                ow_count_clear(&factor);
                factor = ow_count_part(order, b, p, diagram, NULL, progress);
            } else {
                mpz_set(factor.low.z, factor.number.z);
                mpz_set(factor.high.z, factor.number.z);
            }
            ow_count_multiply(&product, &factor);
            if (factors && b == 0)
                g_array_append_vals(factors, (OwCount[]){ow_count_copy(&factor)}, 1);
        }
        ow_count_multiply(&product, &n_alike);
        ow_count_add(&total, &product);
    }
    return total;
}

OwCount
ow_count_layouts(const OwLayoutOrder *order, OwCountEffort effort, gsize budget,
                 OwProgress *progress)
{
    g_return_val_if_fail(order, no_count());

    return ow_count_branches(order, effort, budget, NULL, progress);
}
