#include "solve/count/count-private.h"

#include "solve/count/estimate.h"
#include "solve/count/tutte.h"
#include "solve/diagram/folds.h"
#include "solve/diagram/tally.h"
#include "solve/list/layout-order-private.h"

void
ow_count_multiply(OwCount *product, const OwCount *factor)
{
    mpz_mul(product->number.z, product->number.z, factor->number.z);
    product->is_exact &= factor->is_exact;
    product->spread =
        hypot(hypot(product->spread, factor->spread), product->spread * factor->spread);
}

void
ow_count_add(OwCount *sum, const OwCount *term)
{
    mpz_add(sum->number.z, sum->number.z, term->number.z);
    sum->is_exact &= term->is_exact;
    if (mpz_sgn(term->number.z) > 0) {
        double share = ow_integer_ratio(term->number.z, sum->number.z);
        sum->spread = hypot((1 - share) * sum->spread, share * term->spread);
    }
}

OwCount
ow_count_part(const OwLayoutOrder *order, guint b, guint p, const OwDiagram *diagram,
              double *shares, OwProgress *progress)
{
    OwCount count = {ow_integer(0), diagram != NULL, 0};
    mpz_t view;
    g_autoptr(OwBranch) branch = diagram ? NULL : ow_layout_order_dup_branch(order, b);

    if (diagram)
        mpz_set(count.number.z, ow_diagram_count(diagram, view));
    else
        count.spread = ow_estimate(branch->parts[p], p * order->n_branches + b, count.number.z,
                                   shares, progress);
    return count;
}

OwCount
ow_count_layouts(const OwLayoutOrder *order, OwCountEffort effort, gsize budget,
                 OwProgress *progress)
{
    g_return_val_if_fail(order, ((OwCount){ow_integer(0), FALSE, 0}));

    OwCount total = ow_count_exact(0);

    budget = effort == OW_COUNT_QUICKLY ? MIN(budget, OW_SMALL_BUDGET) : budget;

    /* Memory does not bound a tally's time: allow some seconds, or more with a large budget. */
    double most_states = effort == OW_COUNT_QUICKLY ? 1e6 : MAX(1e8, (double)budget / 16);
    guint n_counted = ow_problem_has_equal_reductions(order->problem) ? 1 : order->n_branches;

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
                    return (OwCount){ow_integer(0), FALSE, 0};
                }
                ow_count_clear(&factor);
                factor = ow_count_part(order, b, p, diagram, NULL, progress);
            }
            ow_count_multiply(&product, &factor);
        }
        mpz_mul_ui(product.number.z, product.number.z, order->n_branches / n_counted);
        ow_count_add(&total, &product);
    }
    return total;
}
