#include "solve/count/count.h"

#include "solve/count/estimate.h"
#include "solve/count/tutte.h"
#include "solve/diagram/index-private.h"

#define NEARLY_NONE 1e-9

/* The factors and terms are independent, so their variances follow. */
static void
multiply(OwCount *product, const OwCount *factor)
{
    mpz_mul(product->number.z, product->number.z, factor->number.z);
    product->is_exact &= factor->is_exact;
    product->spread =
        hypot(hypot(product->spread, factor->spread), product->spread * factor->spread);
}

static void
add(OwCount *sum, const OwCount *term)
{
    mpz_add(sum->number.z, sum->number.z, term->number.z);
    sum->is_exact &= term->is_exact;
    if (mpz_sgn(term->number.z) > 0) {
        double share = ow_integer_ratio(term->number.z, sum->number.z);
        sum->spread = hypot((1 - share) * sum->spread, share * term->spread);
    }
}

/* Without a diagram, it is an estimate, with shares if @shares is given. */
static OwCount
count_part(const OwLayoutOrder *order, guint b, guint p, const OwDiagram *diagram, double *shares,
           OwProgress *progress)
{
    OwCount count = {ow_integer(0), diagram != NULL, 0};
    mpz_t view;

    if (diagram)
        mpz_set(count.number.z, ow_diagram_count(diagram, view));
    else
        count.spread = ow_estimate(order->branches[b].parts[p], p * order->n_branches + b,
                                   count.number.z, shares, progress);
    return count;
}

OwCount
ow_count_layouts(const OwLayoutOrder *order, OwCountEffort effort, gsize budget,
                 OwProgress *progress)
{
    g_return_val_if_fail(order, ((OwCount){ow_integer(0), FALSE, 0}));

    OwCount total = ow_count_exact(0);

    budget = effort == OW_COUNT_QUICKLY ? MIN(budget, OW_SMALL_BUDGET) : budget;
    for (guint b = 0; b < order->n_branches; b++) {
        g_auto(OwCount) product = ow_count_exact(1);

        for (guint p = 0; p < order->branches[b].n_parts && !ow_progress_is_cancelled(progress);
             p++) {
            const OwCore *part = order->branches[b].parts[p];
            g_auto(OwCount) factor = ow_count_exact(0);

            if (!ow_count_by_partitions(part, budget, factor.number.z, progress)) {
                g_autoptr(OwDiagram) diagram = ow_diagram_new(part, budget, progress);

                if (!diagram && effort == OW_COUNT_EXACTLY) {
                    ow_count_clear(&total);
                    return (OwCount){ow_integer(0), FALSE, 0};
                }
                ow_count_clear(&factor);
                factor = count_part(order, b, p, diagram, NULL, progress);
            }
            multiply(&product, &factor);
        }
        add(&total, &product);
    }
    return total;
}

typedef struct {
    OwCount count;
    GArray
        *forward; /* of each variable, among the orientations of its part; if that has a diagram */
    double *shares; /* of each variable */
    guint *part;    /* of each variable */
} BranchShares;

struct OwRoadShares {
    OwIndex *index;
    OwCount count;
    BranchShares *branches;
};

static void
find_branch_shares(OwRoadShares *self, guint b, OwProgress *progress)
{
    const OwBranch *branch = &self->index->order->branches[b];
    BranchShares *found = &self->branches[b];

    *found = (BranchShares){ow_count_exact(1), ow_integers_new(branch->n_variables),
                            g_new0(double, branch->n_variables + 1),
                            ow_indices_new(branch->n_variables, 0)};
    for (guint p = 0; p < branch->n_parts && !ow_progress_is_cancelled(progress); p++) {
        const OwDiagram *diagram = self->index->diagrams[b][p];
        OwInteger *forward = (OwInteger *)found->forward->data;
        g_auto(OwCount) count = count_part(self->index->order, b, p, diagram,
                                           found->shares + branch->offset[p], progress);

        if (diagram)
            ow_diagram_count_forward(diagram, forward + branch->offset[p], progress);
        for (guint x = branch->offset[p]; x < branch->offset[p + 1]; x++) {
            gboolean is_forced = diagram && (mpz_sgn(forward[x].z) == 0 ||
                                             mpz_cmp(forward[x].z, count.number.z) == 0);
            double share =
                diagram ? ow_integer_ratio(forward[x].z, count.number.z) : found->shares[x];

            found->shares[x] = is_forced ? share : CLAMP(share, NEARLY_NONE, 1 - NEARLY_NONE);
            found->part[x] = p;
        }
        multiply(&found->count, &count);
    }
    add(&self->count, &found->count);
}

OwRoadShares *
ow_road_shares_new(const OwIndex *index, OwProgress *progress)
{
    g_return_val_if_fail(index, NULL);

    g_autoptr(OwRoadShares) self = g_new(OwRoadShares, 1);

    *self = (OwRoadShares){ow_index_ref(index), ow_count_exact(0),
                           g_new0(BranchShares, index->order->n_branches)};
    for (guint b = 0; b < index->order->n_branches; b++)
        find_branch_shares(self, b, progress);
    return ow_progress_is_cancelled(progress) ? NULL : g_steal_pointer(&self);
}

void
ow_road_shares_free(OwRoadShares *road_shares)
{
    for (guint b = 0; b < road_shares->index->order->n_branches; b++) {
        ow_count_clear(&road_shares->branches[b].count);
        g_array_unref(road_shares->branches[b].forward);
        g_free(road_shares->branches[b].shares);
        g_free(road_shares->branches[b].part);
    }
    g_free(road_shares->branches);
    ow_count_clear(&road_shares->count);
    ow_index_unref(road_shares->index);
    g_free(road_shares);
}

const OwCount *
ow_road_shares_get_count(const OwRoadShares *road_shares)
{
    return &road_shares->count;
}

static double
share_in_branch(const OwRoadShares *self, guint b, guint road)
{
    const OwBranch *branch = &self->index->order->branches[b];
    guint literal = branch->literal[road];

    if (literal == OW_NONE)
        return branch->reduction->settled->way[road] == OW_FORWARD;

    double share = self->branches[b].shares[ow_literal_variable(literal)];
    return ow_literal_is_flipped(literal) ? 1 - share : share;
}

double
ow_road_shares_get_share(const OwRoadShares *road_shares, guint road)
{
    g_return_val_if_fail(road < ow_layout_order_get_network(road_shares->index->order)->n_roads, 0);

    double first = share_in_branch(road_shares, 0, road), mean = 0;
    gboolean varies = FALSE;

    for (guint b = 0; b < road_shares->index->order->n_branches; b++) {
        double share = share_in_branch(road_shares, b, road);

        varies |= share != first;
        mean += share * ow_integer_ratio(road_shares->branches[b].count.number.z,
                                         road_shares->count.number.z);
    }
    return varies ? CLAMP(mean, NEARLY_NONE, 1 - NEARLY_NONE) : first;
}

OwCount
ow_road_shares_count_forward(const OwRoadShares *road_shares, guint road)
{
    g_return_val_if_fail(road < ow_layout_order_get_network(road_shares->index->order)->n_roads,
                         ((OwCount){ow_integer(0), FALSE, 0}));

    enum { SHARE_BITS = 30 };
    OwCount total = ow_count_exact(0);
    mpz_t view;

    for (guint b = 0; b < road_shares->index->order->n_branches; b++) {
        const BranchShares *branch = &road_shares->branches[b];
        guint literal = road_shares->index->order->branches[b].literal[road];
        g_auto(OwCount) count = {ow_integer_copy(branch->count.number.z), branch->count.is_exact,
                                 branch->count.spread};
        mpz_ptr number = count.number.z;

        if (literal == OW_NONE || !count.is_exact) {
            double share = share_in_branch(road_shares, b, road);

            count.is_exact |= share == 0;
            mpz_mul_ui(number, number, lround(ldexp(share, SHARE_BITS)));
            mpz_fdiv_q_2exp(number, number, SHARE_BITS);
        } else {
            guint x = ow_literal_variable(literal);

            mpz_divexact(number, number,
                         ow_diagram_count(road_shares->index->diagrams[b][branch->part[x]], view));
            mpz_mul(number, number, g_array_index(branch->forward, OwInteger, x).z);
            if (ow_literal_is_flipped(literal))
                mpz_sub(number, branch->count.number.z, number);
        }
        add(&total, &count);
    }
    return total;
}
