#include "solve/reduce/partial-layout.h"

#include "graph/dominators.h"
#include "graph/orient.h"
#include "graph/paths.h"

struct OwPartialLayout {
    const OwCore *core;
    OwProgress *progress;
    gboolean has_streets;
    guint8 *way;  /* of each edge */
    guint *trail; /* the variables that are set, oldest first */
    guint n_set;
    guint n_checked; /* with streets: so many of those have had all that they force set too */

    OwPathFinder *finder;
    OwDominators *dominators;
    gsize wasted; /* nodes searched, since the last real choice, for forced edges */
    guint *ranks; /* room to rank an acyclic core's nodes */
};

OwPartialLayout *
ow_partial_layout_new(const OwCore *core, OwProgress *progress)
{
    g_return_val_if_fail(core, NULL);

    OwPartialLayout *self = g_new0(OwPartialLayout, 1);

    self->core = core;
    self->progress = progress;
    self->has_streets = ow_core_has_streets(core);
    self->way = ow_core_dup_ways(core);
    self->trail = ow_indices_new(core->n_variables, 0);
    self->finder = ow_path_finder_new(core->graph);
    if (!core->may_be_source)
        self->dominators = ow_dominators_new(core->graph);
    else if (ow_core_limits_sources(core))
        self->ranks = ow_indices_new(3 * core->graph->n_nodes, 0);
    return self;
}

void
ow_partial_layout_free(OwPartialLayout *partial)
{
    g_clear_pointer(&partial->dominators, ow_dominators_free);
    g_free(partial->ranks);
    ow_path_finder_free(partial->finder);
    g_free(partial->trail);
    g_free(partial->way);
    g_free(partial);
}

static guint
first_edge(const OwPartialLayout *self, guint variable)
{
    return self->core->edges.items[self->core->edges.first[variable]];
}

static void
direct(OwPartialLayout *self, guint variable, OwWay way)
{
    const OwGroups *edges = &self->core->edges;

    for (guint i = edges->first[variable]; i < edges->first[variable + 1]; i++)
        self->way[edges->items[i]] = way;
}

void
ow_partial_layout_set(OwPartialLayout *partial, guint variable, OwWay value)
{
    partial->trail[partial->n_set++] = variable;
    direct(partial, variable, value);
}

OwWay
ow_partial_layout_get(const OwPartialLayout *partial, guint variable)
{
    return partial->way[first_edge(partial, variable)];
}

guint
ow_partial_layout_get_mark(const OwPartialLayout *partial)
{
    return partial->n_set;
}

void
ow_partial_layout_rewind(OwPartialLayout *partial, guint mark)
{
    while (partial->n_set > mark)
        direct(partial, partial->trail[--partial->n_set], OW_OPEN);
    partial->n_checked = MIN(partial->n_checked, mark);
}

/* Local searches could add up to O(m²) over a run of forced edges. Once they have cost as much as
 * the dominator trees would, those find the rest of the run in one pass. */
static gboolean
has_searched_enough(const OwPartialLayout *self)
{
    return self->wasted > 4 * (gsize)self->core->graph->n_nodes;
}

static void
force(OwPartialLayout *self, guint arc)
{
    if (self->way[ow_arc_edge(arc)] == OW_OPEN)
        ow_partial_layout_set(self, self->core->variable[ow_arc_edge(arc)], ow_arc_direction(arc));
}

/* An open edge is forced just when it is a strong bridge (Conte et al., Lemma 7). */
static void
set_strong_bridges(OwPartialLayout *self)
{
    guint n_arcs;
    const guint *arcs = ow_dominators_find_strong_bridges(self->dominators, self->way, &n_arcs);

    self->n_checked = self->n_set;
    self->wasted = 0;
    for (guint i = 0; i < n_arcs; i++)
        force(self, arcs[i]);
}

/* A new strong bridge is the last way out of a set that a street, while open, also led out of. So
 * it lies on every way back along one of that street's edges, which is usually round the block. */
static void
check_next_street(OwPartialLayout *self)
{
    const OwGraph *graph = self->core->graph;
    const OwGroups *edges = &self->core->edges;
    guint street = self->trail[self->n_checked++];

    for (guint i = edges->first[street]; i < edges->first[street + 1];) {
        if (has_searched_enough(self)) {
            set_strong_bridges(self);
            return;
        }

        guint arc = ow_edge_arc(edges->items[i], self->way[edges->items[i]]);
        guint bridge = ow_path_find_bottleneck(self->finder, self->way, ow_graph_head(graph, arc),
                                               graph->tail[arc], &self->wasted);

        if (bridge == OW_NONE)
            i++;
        else
            force(self, bridge);
    }
}

/* A street is a real choice once no edge anywhere is forced (Aamand et al., Theorem 4.1). */
static void
settle_street(OwPartialLayout *self, guint variable)
{
    while (ow_partial_layout_get(self, variable) == OW_OPEN && self->n_checked < self->n_set)
        check_next_street(self);
}

/* A single edge may run one way if there is a path back. */
static void
settle_edge(OwPartialLayout *self, guint variable)
{
    const OwGraph *graph = self->core->graph;
    guint edge = first_edge(self, variable);
    OwWay only = OW_OPEN;

    if (has_searched_enough(self)) {
        set_strong_bridges(self);
        return;
    }
    self->way[edge] = OW_CLOSED;
    for (OwWay way = OW_FORWARD; way <= OW_BACKWARD && only == OW_OPEN; way++) {
        guint arc = ow_edge_arc(edge, way);

        if (!ow_path_exists(self->finder, self->way, OW_USE_OPEN, ow_graph_head(graph, arc),
                            graph->tail[arc], &self->wasted))
            only = ow_direction_reverse(way);
    }
    self->way[edge] = OW_OPEN;

    if (only != OW_OPEN)
        ow_partial_layout_set(self, variable, only);
}

/* An edge is forced by a directed path between its ends, or else by the limit on sources. */
static void
settle_acyclic(OwPartialLayout *self, guint variable)
{
    const OwGraph *graph = self->core->graph;
    guint edge = first_edge(self, variable);
    OwWay only = OW_OPEN;

    for (OwWay way = OW_FORWARD; way <= OW_BACKWARD && only == OW_OPEN; way++) {
        guint arc = ow_edge_arc(edge, way);

        if (ow_path_exists(self->finder, self->way, OW_AVOID_OPEN, graph->tail[arc],
                           ow_graph_head(graph, arc), NULL))
            only = way;
    }
    for (OwWay way = OW_FORWARD; self->ranks && way <= OW_BACKWARD && only == OW_OPEN; way++) {
        self->way[edge] = way;
        if (ow_rank_from_sources(graph, self->way, self->core->may_be_source, self->ranks,
                                 self->ranks + graph->n_nodes) < graph->n_nodes)
            only = ow_direction_reverse(way);
    }
    self->way[edge] = OW_OPEN;
    if (only != OW_OPEN)
        ow_partial_layout_set(self, variable, only);
}

gboolean
ow_partial_layout_is_choice(OwPartialLayout *partial, guint variable)
{
    if (ow_partial_layout_get(partial, variable) != OW_OPEN)
        return FALSE;

    if (ow_progress_is_cancelled(partial->progress))
        ow_partial_layout_set(partial, variable, OW_FORWARD);
    else if (partial->core->may_be_source)
        settle_acyclic(partial, variable);
    else if (partial->has_streets)
        settle_street(partial, variable);
    else
        settle_edge(partial, variable);
    if (ow_partial_layout_get(partial, variable) != OW_OPEN)
        return FALSE;
    partial->wasted = 0;
    return TRUE;
}

guint
ow_partial_layout_toss(OwPartialLayout *partial, GRand *rand)
{
    guint n_tosses = 0;

    for (guint x = 0; x < partial->core->n_variables; x++) {
        if (ow_partial_layout_is_choice(partial, x)) {
            ow_partial_layout_set(partial, x, g_rand_boolean(rand));
            n_tosses++;
        }
    }
    return n_tosses;
}
