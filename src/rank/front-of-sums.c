#include "rank/front-of-sums.h"

#include "measure/sums.h"
#include "rank/prices.h"
#include "sift/diagram/layout-diagram.h"

enum { MOST_PATHS_OF_LEVEL = 1 << 21, MOST_PATHS = 1 << 25 };

typedef struct {
    OwFixed of[2];
} Sums;

/* The fronts of the nodes of one level, end to end, each by rising first sum. */
typedef struct {
    GArray *sums;
    guint *first; /* of each node's paths, and their end */
} Fronts;

static Fronts
fronts_new(guint n_nodes)
{
    return (Fronts){g_array_new(FALSE, TRUE, sizeof(Sums)), ow_indices_new(n_nodes, 0)};
}

static void
fronts_clear(Fronts *fronts)
{
    g_array_unref(fronts->sums);
    g_free(fronts->first);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fronts, fronts_clear)

static gboolean
comes_before(Sums a, Sums b)
{
    return a.of[0] < b.of[0] || (a.of[0] == b.of[0] && a.of[1] <= b.of[1]);
}

/* Appends the front of a node with these @children, where going backward costs @extra. For each
 * path, @links gets the value that it takes and the path @below that it goes on by. */
static void
merge_children(GArray *sums, GArray *links, const Fronts *below, const guint children[2],
               Sums extra)
{
    guint at[2] = {0}, end[2] = {0}, start = sums->len;

    for (OwWay value = OW_FORWARD; value <= OW_BACKWARD; value++)
        if (children[value] != OW_NONE) {
            at[value] = below->first[children[value]];
            end[value] = below->first[children[value] + 1];
        }
    while (at[OW_FORWARD] < end[OW_FORWARD] || at[OW_BACKWARD] < end[OW_BACKWARD]) {
        OwWay value = OW_FORWARD;
        Sums next = {0};

        if (at[OW_BACKWARD] < end[OW_BACKWARD]) {
            next = g_array_index(below->sums, Sums, at[OW_BACKWARD]);
            next = (Sums){{next.of[0] + extra.of[0], next.of[1] + extra.of[1]}};
            if (at[OW_FORWARD] == end[OW_FORWARD] ||
                !comes_before(g_array_index(below->sums, Sums, at[OW_FORWARD]), next))
                value = OW_BACKWARD;
        }
        if (value == OW_FORWARD)
            next = g_array_index(below->sums, Sums, at[OW_FORWARD]);

        guint link = ow_link(at[value]++, value);
        if (sums->len == start || next.of[1] < g_array_index(sums, Sums, sums->len - 1).of[1]) {
            g_array_append_val(sums, next);
            g_array_append_val(links, link);
        }
    }
}

/* The links of each level, from the bottom up; those at the top begin the paths of the front. NULL
 * if there is no room, or if cancelled. */
static GPtrArray *
fold(const OwDiagram *diagram, const OwBranchPrices *a, const OwBranchPrices *b,
     OwProgress *progress)
{
    g_autoptr(GPtrArray) levels = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_auto(Fronts) below = fronts_new(1);
    gsize n_paths = 0;

    g_array_set_size(below.sums, 1);
    below.first[1] = 1;
    for (guint depth = diagram->n_variables; depth-- > 0;) {
        const OwLevel *level = &diagram->levels[depth];
        g_auto(Fronts) fronts = fronts_new(level->n_nodes);
        GArray *links = g_array_new(FALSE, FALSE, sizeof(guint));

        g_ptr_array_add(levels, links);
        for (guint node = 0; node < level->n_nodes; node++) {
            merge_children(fronts.sums, links, &below, &level->children[ow_link(node, OW_FORWARD)],
                           (Sums){{a->extra[depth], b->extra[depth]}});
            fronts.first[node + 1] = links->len;
            if (links->len > MOST_PATHS_OF_LEVEL)
                return NULL;
        }
        n_paths += links->len;
        if (n_paths > MOST_PATHS || ow_progress_is_cancelled(progress))
            return NULL;
        OW_SWAP(Fronts, below, fronts);
    }
    return g_steal_pointer(&levels);
}

static OwLayout *
follow(const OwBranch *branch, const GPtrArray *levels, guint path)
{
    g_autofree guint8 *values = ow_bytes_new(levels->len, OW_FORWARD);

    for (guint depth = 0; depth < levels->len; depth++) {
        guint link = g_array_index((GArray *)levels->pdata[levels->len - 1 - depth], guint, path);

        values[depth] = ow_link_value(link);
        path = ow_link_node(link);
    }
    return ow_branch_expand(branch, values);
}

static gboolean
offer_front_of(const OwLayoutSet *set, const OwLayoutDiagram *diagram,
               const OwRoadCostFunc road_costs[2], OwFront *front, OwProgress *progress)
{
    const OwNetwork *network = ow_layout_set_get_network(set);
    OwFixedScale scales[] = {ow_choose_price_scale(network, road_costs[0]),
                             ow_choose_price_scale(network, road_costs[1])};
    g_auto(OwBranchPrices) a = ow_branch_price(diagram->branch, network, road_costs[0], &scales[0]);
    g_auto(OwBranchPrices) b = ow_branch_price(diagram->branch, network, road_costs[1], &scales[1]);
    g_autoptr(GPtrArray) levels = fold(diagram->diagram, &a, &b, progress);

    if (!levels)
        return FALSE;

    guint n_paths = levels->len > 0 ? ((GArray *)levels->pdata[levels->len - 1])->len : 1;
    gboolean is_proven = scales[0].is_exact && scales[1].is_exact;

    for (guint path = 0; path < n_paths; path++) {
        g_autoptr(OwLayout) layout = follow(diagram->branch, levels, path);
        double values[] = {ow_layout_add_up(layout, network, road_costs[0]),
                           ow_layout_add_up(layout, network, road_costs[1])};
        gboolean is_in_set =
            ow_layout_set_is_numbered(set) || ow_layout_set_has(set, layout, progress);

        if (ow_progress_is_cancelled(progress))
            return FALSE;
        if (is_in_set)
            ow_front_offer(front, layout, values);
        is_proven &= is_in_set;
    }
    return is_proven;
}

gboolean
ow_find_front_of_sums(const OwLayoutSet *set, const GPtrArray *diagrams, OwFront *front,
                      OwProgress *progress)
{
    OwRoadCostFunc road_costs[] = {ow_measure_get_row(ow_front_get_measure(front, 0))->road_cost,
                                   ow_measure_get_row(ow_front_get_measure(front, 1))->road_cost};
    gboolean is_proven = road_costs[0] && road_costs[1];

    for (guint i = 0; is_proven && i < diagrams->len; i++)
        is_proven = offer_front_of(set, diagrams->pdata[i], road_costs, front, progress);
    return is_proven;
}
