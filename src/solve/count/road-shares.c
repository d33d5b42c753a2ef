#include "solve/count/road-shares.h"

#include "solve/count/count-private.h"
#include "solve/diagram/index-private.h"

/* Keeps a share off 0 and 1, which promise that a road has only one direction. */
#define NEARLY_NONE 1e-9

typedef struct {
    OwCount count;
    GArray
        *forward; /* of each variable whose part has a diagram: the orientations with it forward */
    double *shares; /* of each variable */
    guint *part;    /* of each variable */
    OwBranch *branch;
    guint16 *rounded; /* of each road, in place of all but the count; see round_shares() */
} BranchShares;

struct OwRoadShares {
    OwIndex *index;
    OwCount count;
    BranchShares *branches;

    /* In place of the index and the branches: how many of a whole have each road forward. */
    GArray *forward;
    OwInteger whole;
};

static void
find_branch_shares(OwRoadShares *self, guint b, OwProgress *progress)
{
    OwBranch *branch = ow_layout_order_dup_branch(self->index->order, b);
    BranchShares *found = &self->branches[b];

    *found = (BranchShares){ow_count_exact(1),
                            ow_integers_new(branch->n_variables),
                            g_new0(double, branch->n_variables + 1),
                            ow_indices_new(branch->n_variables, 0),
                            branch,
                            NULL};
    for (guint p = 0; p < branch->n_parts && !ow_progress_is_cancelled(progress); p++) {
        const OwDiagram *diagram = ow_index_get_diagram(self->index, b, p);
        OwInteger *forward = (OwInteger *)found->forward->data;
        g_auto(OwCount) count = ow_count_part(self->index->order, b, p, diagram,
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
        ow_count_multiply(&found->count, &count);
    }
    ow_count_add(&self->count, &found->count);
}

static double
share_in_branch(const OwRoadShares *self, guint b, guint road)
{
    if (self->branches[b].rounded)
        return (double)self->branches[b].rounded[road] / G_MAXUINT16;

    const OwBranch *branch = self->branches[b].branch;
    guint literal = branch->literal[road];

    if (literal == OW_NONE)
        return branch->reduction->settled->way[road] == OW_FORWARD;

    double share = self->branches[b].shares[ow_literal_variable(literal)];
    return ow_literal_is_flipped(literal) ? 1 - share : share;
}

static void
drop_variables(BranchShares *found)
{
    g_clear_pointer(&found->forward, g_array_unref);
    g_clear_pointer(&found->shares, g_free);
    g_clear_pointer(&found->part, g_free);
    g_clear_pointer(&found->branch, ow_branch_unref);
}

/* There may be hundreds of branches, so one that is only estimated keeps just two bytes a road. */
static void
round_shares(OwRoadShares *self, guint b)
{
    guint n_roads = ow_layout_order_get_network(self->index->order)->n_roads;
    guint16 *rounded = g_new(guint16, n_roads);

    for (guint r = 0; r < n_roads; r++) {
        double share = share_in_branch(self, b, r);
        long nearest = lround(share * G_MAXUINT16);

        rounded[r] = share == 0 || share == 1 ? nearest : CLAMP(nearest, 1, G_MAXUINT16 - 1);
    }
    self->branches[b].rounded = rounded;
    drop_variables(&self->branches[b]);
}

OwRoadShares *
ow_road_shares_new(const OwIndex *index, OwProgress *progress)
{
    g_return_val_if_fail(index, NULL);

    g_autoptr(OwRoadShares) self = g_new(OwRoadShares, 1);

    *self = (OwRoadShares){.index = ow_index_ref(index),
                           .count = ow_count_exact(0),
                           .branches = g_new0(BranchShares, index->order->n_branches),
                           .whole = ow_integer(0)};
    for (guint b = 0; b < index->order->n_branches; b++) {
        if (ow_progress_is_cancelled(progress)) {
            self->branches[b].count = ow_count_exact(0);
            continue;
        }
        find_branch_shares(self, b, progress);
        if (!index->branches[b] && !self->branches[b].count.is_exact)
            round_shares(self, b);
    }
    return ow_progress_is_cancelled(progress) ? NULL : g_steal_pointer(&self);
}

OwRoadShares *
ow_road_shares_new_from_tally(const OwCount *count, GArray *forward, mpz_srcptr whole)
{
    OwRoadShares *self = g_new(OwRoadShares, 1);

    *self = (OwRoadShares){.count = ow_count_copy(count),
                           .forward = g_array_ref(forward),
                           .whole = ow_integer_copy(whole)};
    return self;
}

void
ow_road_shares_free(OwRoadShares *road_shares)
{
    for (guint b = 0; road_shares->index && b < road_shares->index->order->n_branches; b++) {
        ow_count_clear(&road_shares->branches[b].count);
        drop_variables(&road_shares->branches[b]);
        g_free(road_shares->branches[b].rounded);
    }
    g_free(road_shares->branches);
    ow_count_clear(&road_shares->count);
    g_clear_pointer(&road_shares->index, ow_index_unref);
    g_clear_pointer(&road_shares->forward, g_array_unref);
    ow_integer_clear(&road_shares->whole);
    g_free(road_shares);
}

const OwCount *
ow_road_shares_get_count(const OwRoadShares *road_shares)
{
    return &road_shares->count;
}

static double
share_in_tally(const OwRoadShares *self, guint road)
{
    mpz_srcptr forward = g_array_index(self->forward, OwInteger, road).z;

    if (mpz_sgn(self->whole.z) == 0)
        return 0.5;

    double share = ow_integer_ratio(forward, self->whole.z);
    gboolean is_forced =
        self->count.is_exact && (mpz_sgn(forward) == 0 || mpz_cmp(forward, self->whole.z) == 0);
    return is_forced ? share : CLAMP(share, NEARLY_NONE, 1 - NEARLY_NONE);
}

double
ow_road_shares_get_share(const OwRoadShares *road_shares, guint road)
{
    if (road_shares->forward)
        return share_in_tally(road_shares, road);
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

static void
scale(mpz_ptr integer, double share)
{
    enum { SHARE_BITS = 30 };

    mpz_mul_ui(integer, integer, lround(ldexp(share, SHARE_BITS)));
    mpz_fdiv_q_2exp(integer, integer, SHARE_BITS);
}

static OwCount
count_forward_in_tally(const OwRoadShares *self, guint road)
{
    if (self->count.is_exact)
        return ow_count_from_integer(g_array_index(self->forward, OwInteger, road).z);

    OwCount count = ow_count_copy(&self->count);
    double share = share_in_tally(self, road);

    scale(count.number.z, share);
    scale(count.low.z, share);
    scale(count.high.z, share);
    return count;
}

OwCount
ow_road_shares_count_forward(const OwRoadShares *road_shares, guint road)
{
    if (road_shares->forward)
        return count_forward_in_tally(road_shares, road);
    g_return_val_if_fail(road < ow_layout_order_get_network(road_shares->index->order)->n_roads,
                         ow_count_exact(0));

    OwCount total = ow_count_exact(0);
    mpz_t view;

    for (guint b = 0; b < road_shares->index->order->n_branches; b++) {
        const BranchShares *branch = &road_shares->branches[b];
        guint literal = branch->rounded ? OW_NONE : branch->branch->literal[road];
        g_auto(OwCount) count = ow_count_copy(&branch->count);
        mpz_ptr number = count.number.z;

        if (literal == OW_NONE || !count.is_exact) {
            double share = share_in_branch(road_shares, b, road);

            count.is_exact |= share == 0;
            scale(number, share);
            scale(count.low.z, share);
            scale(count.high.z, share);
        } else {
            guint x = ow_literal_variable(literal);

            mpz_divexact(number, number,
                         ow_diagram_count(road_shares->index->diagrams[b][branch->part[x]], view));
            mpz_mul(number, number, g_array_index(branch->forward, OwInteger, x).z);
            if (ow_literal_is_flipped(literal))
                mpz_sub(number, branch->count.number.z, number);
            mpz_set(count.low.z, number);
            mpz_set(count.high.z, number);
        }
        ow_count_add(&total, &count);
    }
    return total;
}
