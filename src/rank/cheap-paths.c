/* Every node has a cheapest way on, and to take its other link is a detour. A path is its parent
 * with one more detour, below those of the parent. Once given, it makes way for two others: its own
 * cheapest child, and the next child of its parent. */
#include "rank/cheap-paths.h"

#include "base/arena.h"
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
    OwFixed cost;
    guint8 *bits; /* its values, once it has been at hand */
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
    OwArena *arena; /* for the bits */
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

static Path *
path_at(const OwCheapPaths *self, guint index)
{
    return &g_array_index(self->paths, Path, index);
}

static void
add_path(OwCheapPaths *self, Path path)
{
    path_heap_push(&self->waiting, path.cost, self->paths->len);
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
    add_path(self, (Path){.branch = b, .parent = OW_NONE, .cost = prices.base + least[0]});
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
                       .paths = g_array_new(FALSE, FALSE, sizeof(Path)),
                       .arena = ow_arena_new()};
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
    ow_arena_unref(self->arena);
    g_free(self);
}

/* Above its last detour a path is its parent, which spares most of the way through the diagram. */
static guint8 *
trace(OwCheapPaths *self, Path *path)
{
    const OwDiagram *diagram = diagram_of(self, path)->diagram;
    OwFixed *const *margins = margins_of(self, path);
    guint n = diagram->n_variables;
    guint8 *values = ow_bytes_new(n, OW_FORWARD);
    guint8 *bits = path->bits = ow_arena_alloc(self->arena, n / 8 + 1);

    if (path->parent != OW_NONE) {
        guint last = path->start - 1;

        memcpy(bits, path_at(self, path->parent)->bits, last / 8 + 1);
        bits[last / 8] = (bits[last / 8] ^ 1 << last % 8) & ((2 << last % 8) - 1);
        for (guint x = 0; x <= last; x++)
            values[x] = bits[x / 8] >> x % 8 & 1;
    }
    for (guint x = path->start, node = path->node; x < n; x++) {
        values[x] = margins[x][node] < 0;
        bits[x / 8] |= values[x] << x % 8;
        node = diagram->levels[x].children[ow_link(node, values[x])];
    }
    return values;
}

gboolean
ow_cheap_paths_peek(OwCheapPaths *self, OwRankedLayout *ranked)
{
    if (self->waiting.size == 0)
        return FALSE;

    Path *path = path_at(self, self->waiting.entries[0].item);
    g_autofree guint8 *values = trace(self, path);
    OwLayout *layout = ow_branch_expand(diagram_of(self, path)->branch, values);
    double value = self->scale.is_exact ? ldexp((double)path->cost, self->scale.exponent)
                                        : ow_layout_add_up(layout, self->network, self->road_cost);

    *ranked = (OwRankedLayout){layout, value, self->scale.is_exact, FALSE, NAN};
    return TRUE;
}

/* Adds the child of a @parent whose detour comes next @after another. */
static void
add_child(OwCheapPaths *self, guint parent, Detour after)
{
    const Path *path = path_at(self, parent);
    const OwDiagram *diagram = diagram_of(self, path)->diagram;
    OwFixed *const *margins = margins_of(self, path);
    OwFixed least = NO_WAY / 2;
    Path child = {.branch = path->branch, .parent = parent, .node = OW_NONE};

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
    child.cost = path->cost + least;
    if (child.node != OW_NONE)
        add_path(self, child);
}

void
ow_cheap_paths_advance(OwCheapPaths *self)
{
    guint index = path_heap_pop(&self->waiting).item;
    Path path = *path_at(self, index);

    add_child(self, index, (Detour){.cost = -1});
    if (path.parent != OW_NONE)
        add_child(self, path.parent,
                  (Detour){path.cost - path_at(self, path.parent)->cost, path.start - 1});
}
