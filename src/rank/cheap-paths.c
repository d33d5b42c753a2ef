/* Every node has a cheapest way on, and to take its other link is a detour. A path is its parent
 * with one more detour, below those of the parent. Once given, it makes way for two others: its own
 * cheapest child, and the next child of its parent. */
#include "rank/cheap-paths.h"

#include "graph/heap.h"
#include "measure/sums.h"
#include "rank/prices.h"
#include "sift/diagram/layout-diagram.h"

/* What a missing link costs. No real detour comes to half of it. */
#define NO_WAY ((OwFixed)1 << (OW_FIXED_BITS + 3))

OW_DEFINE_HEAP(PathHeap, path_heap, OwFixed)

typedef struct {
    guint branch; /* among the diagrams */
    guint parent; /* OW_NONE for the cheapest path of a branch */
    guint start;  /* the level below its last detour */
    guint node;   /* where it is in that level */
} Path;

/* The children of a path come in the order of these two. */
typedef struct {
    OwFixed cost;
    guint level;
} Detour;

struct OwCheapPaths {
    const OwNetwork *network;
    OwRoadCostFunc road_cost;
    OwFixedScale scale;
    GPtrArray *diagrams;
    GPtrArray *margins; /* by branch, level and node: what going on backward costs more */
    GArray *paths;
    PathHeap waiting;
    Detour last_detour; /* of the path at hand */
};

static const OwLayoutDiagram *
diagram_of(const OwCheapPaths *self, const Path *path)
{
    return self->diagrams->pdata[path->branch];
}

static OwFixed *const *
margins_of(const OwCheapPaths *self, const Path *path)
{
    return (OwFixed *const *)((GPtrArray *)self->margins->pdata[path->branch])->pdata;
}

static const Path *
path_at(const OwCheapPaths *self, guint index)
{
    return &g_array_index(self->paths, Path, index);
}

static void
add_path(OwCheapPaths *self, Path path, OwFixed cost)
{
    path_heap_push(&self->waiting, cost, self->paths->len);
    g_array_append_val(self->paths, path);
}

static OwFixed
cost_via(const OwFixed *least, guint child, OwFixed extra)
{
    return child == OW_NONE ? NO_WAY : least[child] + extra;
}

static void
add_branch(OwCheapPaths *self, guint b, OwProgress *progress)
{
    const OwLayoutDiagram *whole = self->diagrams->pdata[b];
    g_auto(OwBranchPrices) prices =
        ow_branch_price(whole->branch, self->network, self->road_cost, &self->scale);
    GPtrArray *margins = g_ptr_array_new_with_free_func(g_free);
    g_autofree OwFixed *least = g_new0(OwFixed, 1);

    g_ptr_array_add(self->margins, margins);
    g_ptr_array_set_size(margins, whole->diagram->n_variables);
    for (guint x = margins->len; x-- > 0 && !ow_progress_is_cancelled(progress);) {
        const OwLevel *level = &whole->diagram->levels[x];
        OwFixed *margin = margins->pdata[x] = g_new(OwFixed, level->n_nodes);
        g_autofree OwFixed *below = least;

        least = g_new0(OwFixed, level->n_nodes);
        for (guint node = 0; node < level->n_nodes; node++) {
            const guint *children = level->children + ow_link(node, OW_FORWARD);
            OwFixed forward = cost_via(below, children[OW_FORWARD], 0);
            OwFixed backward = cost_via(below, children[OW_BACKWARD], prices.extra[x]);

            margin[node] = backward - forward;
            least[node] = MIN(forward, backward);
        }
    }
    add_path(self, (Path){b, OW_NONE, 0, 0}, prices.base + least[0]);
}

OwCheapPaths *
ow_cheap_paths_new(const OwLayoutSet *set, OwRoadCostFunc road_cost, OwProgress *progress)
{
    GPtrArray *diagrams = ow_layout_set_dup_diagrams(set, progress);

    if (!diagrams)
        return NULL;

    const OwNetwork *network = ow_layout_set_get_network(set);
    g_autoptr(OwCheapPaths) self = g_new(OwCheapPaths, 1);

    *self =
        (OwCheapPaths){.network = network,
                       .road_cost = road_cost,
                       .scale = ow_choose_price_scale(network, road_cost),
                       .diagrams = diagrams,
                       .margins = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref),
                       .paths = g_array_new(FALSE, FALSE, sizeof(Path))};
    for (guint b = 0; b < diagrams->len; b++)
        add_branch(self, b, progress);
    return ow_progress_is_cancelled(progress) ? NULL : g_steal_pointer(&self);
}

void
ow_cheap_paths_free(OwCheapPaths *self)
{
    g_ptr_array_unref(self->diagrams);
    g_ptr_array_unref(self->margins);
    g_array_unref(self->paths);
    path_heap_clear(&self->waiting);
    g_free(self);
}

gboolean
ow_cheap_paths_peek(OwCheapPaths *self, OwRankedLayout *ranked)
{
    if (self->waiting.size == 0)
        return FALSE;

    PathHeapEntry top = self->waiting.entries[0];
    const Path *path = path_at(self, top.item);
    const OwLayoutDiagram *whole = diagram_of(self, path);
    const OwLevel *levels = whole->diagram->levels;
    OwFixed *const *margins = margins_of(self, path);
    guint n = whole->diagram->n_variables;
    g_autofree guint8 *values = ow_bytes_new(n, FALSE); /* at first, where the detours are */

    for (const Path *p = path; p->parent != OW_NONE; p = path_at(self, p->parent))
        values[p->start - 1] = TRUE;
    for (guint x = 0, node = 0; x < n; x++) {
        OwFixed margin = margins[x][node];

        if (x + 1 == path->start)
            self->last_detour = (Detour){ow_fixed_abs(margin), x};
        values[x] ^= margin < 0;
        node = levels[x].children[ow_link(node, values[x])];
    }

    OwLayout *layout = ow_branch_expand(whole->branch, values);
    double value = self->scale.is_exact ? ldexp((double)top.key, self->scale.exponent)
                                        : ow_layout_add_up(layout, self->network, self->road_cost);

    *ranked = (OwRankedLayout){layout, value, self->scale.is_exact, FALSE, NAN};
    return TRUE;
}

/* Adds the child of a @parent with this @cost whose detour comes next @after another. */
static void
add_child(OwCheapPaths *self, guint parent, OwFixed cost, Detour after)
{
    const Path *path = path_at(self, parent);
    const OwDiagram *diagram = diagram_of(self, path)->diagram;
    OwFixed *const *margins = margins_of(self, path);
    OwFixed least = NO_WAY / 2;
    Path child = {path->branch, parent, 0, OW_NONE};

    for (guint x = path->start, node = path->node; x < diagram->n_variables; x++) {
        const guint *children = diagram->levels[x].children + ow_link(node, OW_FORWARD);
        gboolean is_backward = margins[x][node] < 0;
        OwFixed detour = ow_fixed_abs(margins[x][node]);

        if (detour < least && (detour > after.cost || (detour == after.cost && x > after.level))) {
            least = detour;
            child.start = x + 1;
            child.node = children[!is_backward];
        }
        node = children[is_backward];
    }
    if (child.node != OW_NONE)
        add_path(self, child, cost + least);
}

void
ow_cheap_paths_advance(OwCheapPaths *self)
{
    PathHeapEntry top = path_heap_pop(&self->waiting);
    guint parent = path_at(self, top.item)->parent;

    add_child(self, top.item, top.key, (Detour){.cost = -1});
    if (parent != OW_NONE)
        add_child(self, parent, top.key - self->last_detour.cost, self->last_detour);
}
