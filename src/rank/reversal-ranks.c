/* The excess of a path is how many more reversals it has than the best from the same node. A layer
 * counts the paths from every node that have one excess. Counts stop at the largest rank, so that
 * each fits a word. */
#include "rank/reversal-ranks.h"

#include "rank/prices.h"
#include "sift/diagram/layout-diagram.h"

/* Ranks seldom reach through more layers than the first; no more than the second are kept. */
enum { USUAL_LAYERS = 32 };
#define MOST_BYTES ((gsize)1 << 30)

typedef struct {
    const OwLayoutDiagram *whole;
    gsize *first;      /* the number of each level's first node among all, and then how many */
    guint *excess;     /* that each link adds; OW_NONE where there is no link */
    guint fewest;      /* reversals of any path */
    GPtrArray *layers; /* by excess: a guint64 for each node */
} Branch;

/* A place on a path, with the excess that the rest of the path is to have. */
typedef struct {
    guint level, node, excess;
} Place;

/* A place, and the first rank that passes it. */
typedef struct {
    Place place;
    guint64 first_rank;
} Step;

struct OwReversalRanks {
    const OwLayoutSet *set;
    GPtrArray *diagrams;
    Branch *branches;
    guint fewest;
    gsize n_bytes;
    GArray *before; /* guint64: the layouts before each run, which is one value in one branch */

    /* The path last found, of which the next most often shares much. */
    guint last_run;
    Step *steps;
    guint8 *values;
};

static guint64
add_or_saturate(guint64 a, guint64 b)
{
    return a + MIN(b, G_MAXUINT64 - a);
}

static gsize
count_nodes(const Branch *branch)
{
    return branch->first[branch->whole->diagram->n_variables + 1];
}

static void
branch_init(Branch *branch, const OwLayoutDiagram *whole)
{
    const OwDiagram *diagram = whole->diagram;

    branch->whole = whole;
    branch->layers = g_ptr_array_new_with_free_func(g_free);
    branch->first = g_new0(gsize, diagram->n_variables + 2);
    for (guint x = 0; x <= diagram->n_variables; x++)
        branch->first[x + 1] = branch->first[x] + diagram->levels[x].n_nodes;
}

static void
find_excesses(Branch *branch, const OwNetwork *network)
{
    const OwDiagram *diagram = branch->whole->diagram;
    g_auto(OwBranchPrices) prices = ow_branch_price_reversals(branch->whole->branch, network);
    g_autofree int *least = g_new0(int, count_nodes(branch));

    branch->excess = ow_indices_new(2 * count_nodes(branch), OW_NONE);
    for (guint x = diagram->n_variables; x-- > 0;) {
        const int *below = least + branch->first[x + 1];

        for (guint node = 0; node < diagram->levels[x].n_nodes; node++) {
            const guint *children = diagram->levels[x].children + ow_link(node, OW_FORWARD);
            gsize at = branch->first[x] + node;
            int via[2];

            for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++)
                via[way] = children[way] == OW_NONE
                               ? G_MAXINT
                               : below[children[way]] + (int)(way * prices.extra[x]);
            least[at] = MIN(via[OW_FORWARD], via[OW_BACKWARD]);
            for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++)
                if (children[way] != OW_NONE)
                    branch->excess[ow_link(at, way)] = via[way] - least[at];
        }
    }
    branch->fewest = prices.base + least[0];
}

OwReversalRanks *
ow_reversal_ranks_new(const OwLayoutSet *set, OwProgress *progress)
{
    GPtrArray *diagrams =
        ow_layout_set_is_numbered(set) ? ow_layout_set_dup_diagrams(set, progress) : NULL;

    if (!diagrams)
        return NULL;

    g_autoptr(OwReversalRanks) self = g_new(OwReversalRanks, 1);
    guint n_roads = ow_layout_set_get_network(set)->n_roads;
    gsize n_nodes = 0;

    *self = (OwReversalRanks){.set = set,
                              .diagrams = diagrams,
                              .branches = g_new0(Branch, diagrams->len),
                              .fewest = G_MAXUINT,
                              .before = g_array_new(FALSE, TRUE, sizeof(guint64)),
                              .last_run = OW_NONE,
                              .steps = g_new0(Step, n_roads + 1),
                              .values = ow_bytes_new(n_roads, OW_FORWARD)};
    g_array_set_size(self->before, 1);
    for (guint b = 0; b < diagrams->len; b++) {
        branch_init(&self->branches[b], diagrams->pdata[b]);
        n_nodes += count_nodes(&self->branches[b]);
    }
    if (n_nodes * USUAL_LAYERS * sizeof(guint64) > MOST_BYTES)
        return NULL;
    for (guint b = 0; b < diagrams->len; b++) {
        find_excesses(&self->branches[b], ow_layout_set_get_network(set));
        self->fewest = MIN(self->fewest, self->branches[b].fewest);
    }
    return g_steal_pointer(&self);
}

void
ow_reversal_ranks_free(OwReversalRanks *self)
{
    for (guint b = 0; b < self->diagrams->len; b++) {
        g_free(self->branches[b].first);
        g_free(self->branches[b].excess);
        g_ptr_array_unref(self->branches[b].layers);
    }
    g_free(self->branches);
    g_ptr_array_unref(self->diagrams);
    g_array_unref(self->before);
    g_free(self->steps);
    g_free(self->values);
    g_free(self);
}

/* Follows a link. Returns FALSE, and stays, if it is missing or adds too much. */
static inline gboolean
follow(const Branch *branch, Place *place, OwWay way)
{
    guint added = branch->excess[ow_link(branch->first[place->level] + place->node, way)];

    if (added > place->excess)
        return FALSE;
    place->node = branch->whole->diagram->levels[place->level].children[ow_link(place->node, way)];
    place->level++;
    place->excess -= added;
    return TRUE;
}

static inline guint64
count_from(const Branch *branch, Place place)
{
    const guint64 *layer = branch->layers->pdata[place.excess];

    return layer[branch->first[place.level] + place.node];
}

static inline guint64
count_via(const Branch *branch, Place place, OwWay way)
{
    return follow(branch, &place, way) ? count_from(branch, place) : 0;
}

/* Returns how many whole paths it has. */
static guint64
add_layer(Branch *branch)
{
    const OwDiagram *diagram = branch->whole->diagram;
    guint64 *layer = g_new0(guint64, count_nodes(branch));
    guint excess = branch->layers->len;

    g_ptr_array_add(branch->layers, layer);
    layer[branch->first[diagram->n_variables]] = excess == 0;
    for (guint x = diagram->n_variables; x-- > 0;)
        for (Place place = {x, 0, excess}; place.node < diagram->levels[x].n_nodes; place.node++)
            layer[branch->first[x] + place.node] = add_or_saturate(
                count_via(branch, place, OW_FORWARD), count_via(branch, place, OW_BACKWARD));
    return layer[0];
}

static guint64
count_before(const OwReversalRanks *self, guint run)
{
    return g_array_index(self->before, guint64, run);
}

static void
add_run(OwReversalRanks *self)
{
    guint run = self->before->len - 1;
    Branch *branch = &self->branches[run % self->diagrams->len];
    guint64 end = count_before(self, run);

    if (self->fewest + run / self->diagrams->len >= branch->fewest) {
        end = add_or_saturate(end, add_layer(branch));
        self->n_bytes += count_nodes(branch) * sizeof(guint64);
    }
    g_array_append_val(self->before, end);
}

/* Leads the path at hand to a @rank of its run, keeping as much as it can above this @level. */
static void
retrace(OwReversalRanks *self, const Branch *branch, guint level, guint64 rank)
{
    Step step = self->steps[level];

    while (rank < step.first_rank || rank - step.first_rank >= count_from(branch, step.place))
        step = self->steps[--level];
    for (; level < branch->whole->diagram->n_variables; self->steps[++level] = step) {
        guint64 n_forward = count_via(branch, step.place, OW_FORWARD);

        self->values[level] = rank - step.first_rank >= n_forward;
        if (self->values[level] == OW_BACKWARD)
            step.first_rank += n_forward;
        follow(branch, &step.place, self->values[level]);
    }
}

OwRankOutcome
ow_reversal_ranks_find(OwReversalRanks *self, guint64 rank, OwRankedLayout *found,
                       OwProgress *progress)
{
    guint run = 0;

    for (;; run++) {
        if (run + 1 == self->before->len) {
            if (rank == G_MAXUINT64 || self->n_bytes > MOST_BYTES ||
                ow_progress_is_cancelled(progress))
                return OW_RANK_OUT_OF_REACH;
            add_run(self);
        }
        if (rank < count_before(self, run + 1))
            break;
    }

    const Branch *branch = &self->branches[run % self->diagrams->len];
    guint reversals = self->fewest + run / self->diagrams->len;

    self->steps[0] = (Step){{0, 0, reversals - branch->fewest}, count_before(self, run)};
    retrace(self, branch, run == self->last_run ? branch->whole->diagram->n_variables : 0, rank);
    self->last_run = run;
    *found = (OwRankedLayout){ow_branch_expand(branch->whole->branch, self->values), reversals,
                              TRUE, FALSE, rank == 0 ? (double)reversals : NAN};
    return OW_RANK_FOUND;
}

static gboolean
locate_path(const OwReversalRanks *self, guint b, const guint8 *values, guint64 *rank)
{
    const Branch *branch = &self->branches[b];
    guint n = branch->whole->diagram->n_variables, n_layers = branch->layers->len;
    Place place = {0, 0, n_layers - 1};

    if (n_layers == 0)
        return FALSE;
    while (place.level < n)
        if (!follow(branch, &place, values[place.level]))
            return FALSE;
    place = (Place){0, 0, n_layers - 1 - place.excess};
    *rank = count_before(self,
                         (branch->fewest + place.excess - self->fewest) * self->diagrams->len + b);
    for (guint x = 0; x < n; x++) {
        if (values[x] == OW_BACKWARD)
            *rank = add_or_saturate(*rank, count_via(branch, place, OW_FORWARD));
        follow(branch, &place, values[x]);
    }
    return *rank < G_MAXUINT64;
}

gboolean
ow_reversal_ranks_locate(const OwReversalRanks *self, const OwLayout *layout, guint64 *rank)
{
    g_autofree guint8 *values = NULL;
    g_autoptr(OwBranch) branch =
        ow_layout_order_locate(ow_layout_set_get_order(self->set), layout, &values);
    g_autoptr(OwLayout) same = ow_branch_expand(branch, values);

    for (guint b = 0; b < self->diagrams->len; b++)
        if (self->branches[b].whole->branch->number == branch->number)
            return ow_layout_equal(same, layout) && locate_path(self, b, values, rank);
    return FALSE;
}
