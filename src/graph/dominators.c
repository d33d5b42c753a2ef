#include "graph/dominators.h"

#include "graph/depth-first.h"

/* A node under its preorder number; the links are preorder numbers too. */
typedef struct {
    guint node;
    guint parent;   /* in the search tree; OW_NONE at a root */
    guint semi;     /* the semidominator */
    guint idom;     /* the immediate dominator */
    guint ancestor; /* in the forest of finished nodes, compressed */
    guint best;     /* of least semi on the compressed path up to `ancestor` */
    guint bucket;   /* heads the list of those whose semi this is... */
    guint next;     /* ...which is linked through here */
    guint enter;    /* it dominates those whose `enter` lies in [enter, enter + size) */
    guint size;
} Vertex;

struct OwDominators {
    OwDfs dfs;
    gboolean reversed;
    Vertex *vertices;
    guint *path;
    guint *bridges;
};

OwDominators *
ow_dominators_new(const OwGraph *graph)
{
    OwDominators *self = g_new0(OwDominators, 1);

    ow_dfs_init(&self->dfs, graph);
    self->vertices = g_new0(Vertex, graph->n_nodes + 1);
    self->path = ow_indices_new(graph->n_nodes, 0);
    self->bridges = ow_indices_new(2 * graph->n_nodes, 0);
    return self;
}

void
ow_dominators_free(OwDominators *dominators)
{
    ow_dfs_clear(&dominators->dfs);
    g_free(dominators->vertices);
    g_free(dominators->path);
    g_free(dominators->bridges);
    g_free(dominators);
}

/* The vertex of least semidominator among the finished ones above @v, itself included. */
static inline guint
evaluate(OwDominators *self, guint v)
{
    Vertex *at = self->vertices;
    guint depth = 0;

    if (at[v].ancestor == OW_NONE)
        return v;
    for (guint u = v; at[at[u].ancestor].ancestor != OW_NONE; u = at[u].ancestor)
        self->path[depth++] = u;
    while (depth > 0) {
        Vertex *lower = &at[self->path[--depth]];
        const Vertex *upper = &at[lower->ancestor];

        if (at[upper->best].semi < at[lower->best].semi)
            lower->best = upper->best;
        lower->ancestor = upper->ancestor;
    }
    return at[v].best;
}

static void
find_immediate_dominators(OwDominators *self, const guint8 *way)
{
    const OwGraph *graph = self->dfs.graph;
    Vertex *at = self->vertices;

    for (guint w = graph->n_nodes; w-- > 0;) {
        guint parent = at[w].parent;

        if (parent == OW_NONE)
            continue;
        OW_FOR_ARCS (graph, at[w].node, arc) {
            if (ow_arc_is_usable(way, ow_arc_reverse_if(arc, !self->reversed))) {
                guint best = evaluate(self, self->dfs.number[ow_graph_head(graph, arc)]);
                at[w].semi = MIN(at[w].semi, at[best].semi);
            }
        }
        at[w].next = at[at[w].semi].bucket;
        at[at[w].semi].bucket = w;
        at[w].ancestor = parent;
        for (guint v = at[parent].bucket; v != OW_NONE; v = at[v].next) {
            guint best = evaluate(self, v);
            at[v].idom = at[best].semi < at[v].semi ? best : parent;
        }
        at[parent].bucket = OW_NONE;
    }
    for (guint w = 0; w < graph->n_nodes; w++)
        if (at[w].parent != OW_NONE && at[w].idom != at[w].semi)
            at[w].idom = at[at[w].idom].idom;
}

/* A dominator comes before those it dominates, so two sweeps lay the trees out as intervals. */
static void
number_subtrees(OwDominators *self)
{
    guint n = self->dfs.graph->n_nodes;
    Vertex *at = self->vertices;
    guint *unused = self->path;

    for (guint w = n; w-- > 0;)
        if (at[w].parent != OW_NONE)
            at[at[w].idom].size += at[w].size;
    for (guint w = 0; w < n; w++) {
        if (at[w].parent != OW_NONE) {
            at[w].enter = unused[at[w].idom];
            unused[at[w].idom] += at[w].size;
        }
        unused[w] = at[w].enter + 1;
    }
}

void
ow_dominators_build(OwDominators *dominators, const guint8 *way, guint root, gboolean reversed)
{
    g_return_if_fail(root < dominators->dfs.graph->n_nodes || dominators->dfs.graph->n_nodes == 0);

    OwDfs *dfs = &dominators->dfs;

    dominators->reversed = reversed;
    ow_dfs_restart(dfs, root);
    while (ow_dfs_next(dfs, way, reversed)) {
        if (dfs->event != OW_DFS_ADVANCE)
            continue;
        guint w = dfs->number[dfs->to];
        dominators->vertices[w] = (Vertex){
            .node = dfs->to,
            .parent = dfs->from == OW_NONE ? OW_NONE : dfs->number[dfs->from],
            .semi = w,
            .ancestor = OW_NONE,
            .best = w,
            .bucket = OW_NONE,
            .enter = w,
            .size = 1,
        };
    }
    find_immediate_dominators(dominators, way);
    number_subtrees(dominators);
}

OwDominated
ow_dominators_get(const OwDominators *dominators, guint index)
{
    const Vertex *vertex = &dominators->vertices[index];

    return (OwDominated){
        vertex->node, vertex->parent == OW_NONE ? OW_NONE : dominators->vertices[vertex->idom].node,
        vertex->size};
}

gboolean
ow_dominators_dominates(const OwDominators *dominators, guint u, guint v)
{
    const Vertex *upper = &dominators->vertices[dominators->dfs.number[u]];
    const Vertex *lower = &dominators->vertices[dominators->dfs.number[v]];

    return lower->enter - upper->enter < upper->size;
}

guint
ow_dominators_get_bridge(const OwDominators *dominators, const guint8 *way, guint node)
{
    const OwGraph *graph = dominators->dfs.graph;
    const Vertex *vertex = &dominators->vertices[dominators->dfs.number[node]];
    guint via = dominators->dfs.via[node];

    if (vertex->parent == OW_NONE || vertex->parent != vertex->idom)
        return OW_NONE;
    OW_FOR_ARCS (graph, node, arc)
        if (arc != ow_arc_reverse(via) &&
            ow_arc_is_usable(way, ow_arc_reverse_if(arc, !dominators->reversed)) &&
            !ow_dominators_dominates(dominators, node, ow_graph_head(graph, arc)))
            return OW_NONE;
    return ow_arc_reverse_if(via, dominators->reversed);
}

/* Adds the bridges of the last build to the @n_listed so far. Returns how many there are then. */
static guint
list_bridges(OwDominators *self, const guint8 *way, guint n_listed)
{
    for (guint v = 0; v < self->dfs.graph->n_nodes; v++) {
        guint arc = ow_dominators_get_bridge(self, way, v);

        if (arc != OW_NONE)
            self->bridges[n_listed++] = arc;
    }
    return n_listed;
}

const guint *
ow_dominators_find_strong_bridges(OwDominators *dominators, const guint8 *way, guint *n_arcs)
{
    ow_dominators_build(dominators, way, 0, FALSE);
    *n_arcs = list_bridges(dominators, way, 0);
    ow_dominators_build(dominators, way, 0, TRUE);
    *n_arcs = list_bridges(dominators, way, *n_arcs);
    return dominators->bridges;
}
