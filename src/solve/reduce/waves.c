/* To find an edge forced, a search must exhaust one side of a cut. So the side that the wave has
 * left behind is merged into one node. That only adds paths: an edge that is forced in spite of it
 * is truly forced, and what it hides is left to the caller's next pass. */
#include "solve/reduce/waves.h"

#include "graph/paths.h"
#include "graph/shrinking.h"

enum {
    EFFORT_FOR_EACH_EDGE = 32, /* in nodes searched; a few passes cost as much */
    STREETS_TO_SET_OUT = 4,    /* until then it is not clear which side is behind */
    FEWEST_WORTH_MERGING = 12,
};

typedef struct {
    const OwCore *core;
    guint8 *way;
    OwShrinking *shrinking;
    const OwGraph *graph; /* as shrunk */
    OwPathFinder *finder;
    gsize effort;
    GArray *unchecked; /* a stack of arcs, whose ways back may force more */
    GArray *forced;
    guint8 *is_behind; /* of each node, during a merge */
} Follower;

static void
force(Follower *self, guint bridge)
{
    const OwGroups *edges = &self->core->edges;
    guint street = self->core->variable[ow_arc_edge(bridge)];

    g_array_append_val(self->forced, bridge);
    for (guint i = edges->first[street]; i < edges->first[street + 1]; i++) {
        guint arc = ow_edge_arc(edges->items[i], ow_arc_direction(bridge));

        self->way[edges->items[i]] = ow_arc_direction(bridge);
        if (arc != bridge)
            g_array_append_val(self->unchecked, arc);
    }
}

/* Merges the side of the last cut on which @origin lies, and returns the node that it becomes. */
static guint
merge_behind(Follower *self, guint origin)
{
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(guint));
    gboolean side = ow_path_is_on_stuck_side(self->finder, origin);

    self->is_behind[origin] = TRUE;
    g_array_append_val(nodes, origin);
    for (guint i = 0; i < nodes->len; i++) {
        OW_FOR_ARCS (self->graph, g_array_index(nodes, guint, i), arc) {
            guint next = ow_graph_head(self->graph, arc);

            if (!self->is_behind[next] && ow_path_is_on_stuck_side(self->finder, next) == side) {
                self->is_behind[next] = TRUE;
                g_array_append_val(nodes, next);
            }
        }
    }
    for (guint i = 0; i < nodes->len; i++)
        self->is_behind[g_array_index(nodes, guint, i)] = FALSE;
    self->effort += nodes->len;

    guint merged = ow_shrinking_merge(self->shrinking, (guint *)nodes->data, nodes->len);
    return merged == OW_NONE ? origin : merged;
}

static void
follow(Follower *self, guint seed)
{
    const OwGraph *graph = self->graph;
    GArray *unchecked = self->unchecked;
    guint origin = graph->tail[seed], n_streets = 0;

    g_array_append_val(unchecked, seed);
    while (unchecked->len > 0 && self->effort < EFFORT_FOR_EACH_EDGE * (gsize)graph->n_edges) {
        guint arc = g_array_index(unchecked, guint, unchecked->len - 1);
        gsize before = self->effort;
        guint bridge = ow_path_find_bottleneck(self->finder, self->way, ow_graph_head(graph, arc),
                                               graph->tail[arc], &self->effort);

        if (bridge == OW_NONE) {
            g_array_set_size(unchecked, unchecked->len - 1);
            continue;
        }
        force(self, bridge);
        if (++n_streets > STREETS_TO_SET_OUT &&
            self->effort - before > 2 * (gsize)FEWEST_WORTH_MERGING)
            origin = merge_behind(self, origin);
    }
}

GArray *
ow_follow_waves(const OwCore *core, const guint8 *way, const GArray *seeds)
{
    g_return_val_if_fail(core && way && seeds, NULL);

    g_autoptr(OwShrinking) shrinking = ow_shrinking_new(core->graph);
    const OwGraph *graph = ow_shrinking_get_graph(shrinking);
    g_autoptr(OwPathFinder) finder = ow_path_finder_new(graph);
    g_autoptr(GArray) unchecked = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree guint8 *own_way = g_memdup2(way, graph->n_edges);
    g_autofree guint8 *is_behind = ow_bytes_new(graph->n_nodes, FALSE);
    Follower self = {
        .core = core,
        .way = own_way,
        .shrinking = shrinking,
        .graph = graph,
        .finder = finder,
        .unchecked = unchecked,
        .forced = g_array_new(FALSE, FALSE, sizeof(guint)),
        .is_behind = is_behind,
    };

    for (guint i = 0; i < seeds->len; i++)
        follow(&self, g_array_index(seeds, guint, i));
    return self.forced;
}
