#include "solve/reduce/partial-layout.h"

#include "graph/dominators.h"
#include "graph/orient.h"
#include "graph/paths.h"
#include "graph/shrinking.h"
#include "solve/reduce/turn-search.h"
#include "solve/reduce/waves.h"

#include <math.h>

enum {
    LONGEST_LOCAL_SEARCH = 32, /* in nodes */
    COST_OF_MERGING = 4,       /* for each arc, in nodes searched */
    FEWEST_WORTH_MERGING = 32, /* arcs */
    PASSES_BEFORE_WAVES = 2,
};

struct OwPartialLayout {
    const OwCore *core;
    OwProgress *progress;
    gboolean has_streets;
    guint8 *way;  /* of each edge */
    guint *trail; /* the variables that are set, oldest first */
    guint n_set;
    guint n_checked; /* with streets: so many of those have had all that they force set too */

    /* Searches run on a graph in which directed cycles are merged from time to time. */
    OwShrinking *shrinking;
    const OwGraph *graph;
    GArray *loose;    /* the directed arcs that the last merge left; NULL before the first */
    guint n_merged;   /* so many of the variables set were known to it */
    gsize far_effort; /* nodes searched since, by searches that were not local */

    /* When ways back lead round a long ring, all that is far away is merged. */
    guint asked;       /* the variable last asked about */
    guint look_ahead;  /* in variables */
    guint horizon;     /* the first variable that may be merged while open, or OW_NONE */
    gsize ring_effort; /* nodes searched since, by searches longer than the look-ahead */

    OwPathFinder *finder;
    OwDominators *dominators;
    gsize wasted;   /* nodes searched, since the last real choice, for forced edges */
    guint n_passes; /* since the last real choice */
    guint *ranks;   /* room to rank an acyclic core's nodes */

    /* With turns a search answers every question, and nothing above is merged. */
    OwTurnSearch *search;
    guint8 *values; /* of each variable, for the search */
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
    self->horizon = OW_NONE;
    if (ow_core_has_turns(core)) {
        self->search = ow_turn_search_new(core, progress);
        self->values = ow_bytes_new(core->n_variables, OW_OPEN);
        return self;
    }
    self->shrinking = core->may_be_source ? NULL : ow_shrinking_new(core->graph);
    self->graph = self->shrinking ? ow_shrinking_get_graph(self->shrinking) : core->graph;
    self->look_ahead = 4 * (guint)sqrt(core->graph->n_edges);
    self->finder = ow_path_finder_new(self->graph);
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
    g_clear_pointer(&partial->shrinking, ow_shrinking_free);
    g_clear_pointer(&partial->loose, g_array_unref);
    g_free(partial->ranks);
    g_clear_pointer(&partial->finder, ow_path_finder_free);
    g_clear_pointer(&partial->search, ow_turn_search_free);
    g_free(partial->values);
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

static void
unmerge(OwPartialLayout *self)
{
    ow_shrinking_reset(self->shrinking);
    g_clear_pointer(&self->loose, g_array_unref);
    self->n_merged = 0;
    self->horizon = OW_NONE;
}

void
ow_partial_layout_set(OwPartialLayout *partial, guint variable, OwWay value)
{
    if (variable >= partial->horizon)
        unmerge(partial);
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
    if (mark < partial->n_merged)
        unmerge(partial);
}

/* Adds to @arcs those of the variables that were set between two marks. */
static void
list_arcs(const OwPartialLayout *self, guint from, guint to, GArray *arcs)
{
    const OwGroups *edges = &self->core->edges;

    for (const guint *x = self->trail + from; x < self->trail + to; x++) {
        for (guint i = edges->first[*x]; i < edges->first[*x + 1]; i++) {
            guint arc = ow_edge_arc(edges->items[i], self->way[edges->items[i]]);

            g_array_append_val(arcs, arc);
        }
    }
}

static GArray *
list_locked_arcs(const OwCore *core)
{
    GArray *arcs = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint e = 0; e < core->graph->n_edges; e++) {
        guint arc = ow_edge_arc(e, OW_FORWARD);

        if (core->variable[e] == OW_NONE)
            g_array_append_val(arcs, arc);
    }
    return arcs;
}

static void
merge_cycles(OwPartialLayout *self)
{
    if (!self->loose)
        self->loose = list_locked_arcs(self->core);
    list_arcs(self, self->n_merged, self->n_set, self->loose);
    ow_shrinking_merge_cycles(self->shrinking, self->loose);
    self->n_merged = self->n_set;
    self->far_effort = 0;
}

/* No single edge cuts a bridgeless set of open edges, so merging it changes no answer while they
 * stay open; behind, what traffic only passes through is merged. With a look-ahead of √m, merges
 * and searches take O(m√m) time each along a ring. */
static void
merge_far_away(OwPartialLayout *self)
{
    const OwCore *core = self->core;
    g_autofree guint8 *way = ow_bytes_new(core->graph->n_edges, OW_CLOSED);

    unmerge(self);
    self->horizon = self->asked + 1 + self->look_ahead;
    for (guint e = 0; e < core->graph->n_edges; e++)
        if (self->way[e] == OW_OPEN && core->variable[e] >= self->horizon)
            way[e] = OW_OPEN;
    ow_shrinking_merge_bridgeless(self->shrinking, way);

    /* Searches will yet start from the street being checked, and from those after it. */
    self->n_merged = self->has_streets ? self->n_checked - 1 : self->n_set;
    self->loose = list_locked_arcs(core);
    list_arcs(self, 0, self->n_merged, self->loose);
    ow_shrinking_merge_passages(self->shrinking, self->loose);
    merge_cycles(self);
    self->ring_effort = 0;
}

/* To find an edge forced, a search must exhaust one side of a cut, such as all that lies behind it
 * on a thin network. Merging makes that side small, and waits until such searches have paid for
 * it. */
static void
count_effort(OwPartialLayout *self, gsize effort)
{
    self->wasted += effort;
    if (effort <= LONGEST_LOCAL_SEARCH)
        return;

    gsize n_arcs =
        self->loose ? self->loose->len + self->n_set - self->n_merged : self->graph->n_edges;

    self->far_effort += effort;
    self->ring_effort += effort > 4 * (gsize)self->look_ahead ? effort : 0;
    if (self->ring_effort > COST_OF_MERGING * (gsize)self->graph->n_edges)
        merge_far_away(self);
    else if (self->far_effort > COST_OF_MERGING * (n_arcs + FEWEST_WORTH_MERGING))
        merge_cycles(self);
}

/* Local searches could add up to O(m²) over a run of forced edges. Once they have cost as much as
 * the dominator trees would, those find the rest of the run in one pass. */
static gboolean
has_searched_enough(const OwPartialLayout *self)
{
    return self->wasted > 4 * (gsize)self->core->graph->n_nodes;
}

void
ow_partial_layout_assume(OwPartialLayout *partial, const guint8 *values, guint n)
{
    g_return_if_fail(partial->n_set == 0 && n <= partial->core->n_variables);

    for (guint x = 0; x < n; x++)
        ow_partial_layout_set(partial, x, values[x]);

    /* One pass checks so many streets sooner than a search for each. */
    if (n > 0 && partial->has_streets)
        partial->wasted = G_MAXSIZE / 2;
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

/* Of the streets that are not checked yet. */
static void
set_waves(OwPartialLayout *self)
{
    g_autoptr(GArray) seeds = g_array_new(FALSE, FALSE, sizeof(guint));

    list_arcs(self, self->n_checked, self->n_set, seeds);

    g_autoptr(GArray) arcs = ow_follow_waves(self->core, self->way, seeds);
    for (guint i = 0; i < arcs->len; i++)
        force(self, g_array_index(arcs, guint, i));
}

/* A new strong bridge is the last way out of a set that a street, while open, also led out of. So
 * it lies on every way back along one of that street's edges, which is usually round the block. */
static void
check_next_street(OwPartialLayout *self)
{
    const OwGraph *graph = self->graph;
    const OwGroups *edges = &self->core->edges;
    guint street = self->trail[self->n_checked++];

    for (guint i = edges->first[street]; i < edges->first[street + 1];) {
        if (has_searched_enough(self)) {
            set_strong_bridges(self);
            if (++self->n_passes >= PASSES_BEFORE_WAVES)
                set_waves(self);
            return;
        }

        gsize effort = 0;
        guint arc = ow_edge_arc(edges->items[i], self->way[edges->items[i]]);
        guint bridge = ow_path_find_bottleneck(self->finder, self->way, ow_graph_head(graph, arc),
                                               graph->tail[arc], &effort);

        count_effort(self, effort);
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
    const OwGraph *graph = self->graph;
    guint edge = first_edge(self, variable);
    OwWay only = OW_OPEN;
    gsize effort = 0;

    if (has_searched_enough(self)) {
        set_strong_bridges(self);
        return;
    }
    self->way[edge] = OW_CLOSED;
    for (OwWay way = OW_FORWARD; way <= OW_BACKWARD && only == OW_OPEN; way++) {
        guint arc = ow_edge_arc(edge, way);

        if (!ow_path_exists(self->finder, self->way, OW_USE_OPEN, ow_graph_head(graph, arc),
                            graph->tail[arc], &effort))
            only = ow_direction_reverse(way);
    }
    self->way[edge] = OW_OPEN;
    count_effort(self, effort);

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

static void
settle_by_search(OwPartialLayout *self, guint variable)
{
    for (guint x = 0; x < self->core->n_variables; x++)
        self->values[x] = ow_partial_layout_get(self, x);

    OwWay only = ow_turn_search_find_forced(self->search, self->values, variable);
    if (only != OW_OPEN)
        ow_partial_layout_set(self, variable, only);
}

gboolean
ow_partial_layout_is_choice(OwPartialLayout *partial, guint variable)
{
    if (ow_partial_layout_get(partial, variable) != OW_OPEN)
        return FALSE;

    partial->asked = variable;
    if (variable >= partial->horizon)
        unmerge(partial);
    if (ow_progress_is_cancelled(partial->progress))
        ow_partial_layout_set(partial, variable, OW_FORWARD);
    else if (partial->search)
        settle_by_search(partial, variable);
    else if (partial->core->may_be_source)
        settle_acyclic(partial, variable);
    else if (partial->has_streets)
        settle_street(partial, variable);
    else
        settle_edge(partial, variable);
    if (ow_partial_layout_get(partial, variable) != OW_OPEN)
        return FALSE;
    partial->wasted = partial->n_passes = 0;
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
