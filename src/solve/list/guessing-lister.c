/* Lists the orientations of any acyclic core, with locks or in an order that is not good.
 *
 * Whether a choice can be completed takes a pass over the core to find out, but two local rules are
 * nearly always right: close no cycle, and leave no node without a way in. So a run of variables is
 * guessed by those rules and then checked in one pass. The rules refuse only what is impossible, so
 * a run that passes is the first in the order. In one that fails, bisection finds the bad guess. */
#include "graph/orient.h"
#include "graph/paths.h"
#include "solve/list/lister.h"

typedef struct {
    OwLister lister;
    const OwCore *core;
    OwProgress *progress;
    guint8 *values;
    guint depth;

    guint8 *way;   /* of each edge: locked, following a known value, forced by those, or open */
    guint n_known; /* the variables before this one are in `way` */
    guint *trail;  /* the arcs that have been directed, oldest first */
    guint n_directed;
    guint *marks;     /* of each known variable: the length of the trail before it */
    guint *n_ways_in; /* of each node: its edges that lead in or are open */

    OwPathFinder *finder;
    guint *ranks; /* room to rank the nodes; NULL if any may be a source */
} Guesser;

static guint
edge_of(const Guesser *self, guint variable)
{
    return self->core->edges.items[self->core->edges.first[variable]];
}

/* The arc that must lead into @node, if it is still open; or OW_NONE. */
static guint
find_last_way_in(const Guesser *self, guint node)
{
    if (self->core->may_be_source[node] || self->n_ways_in[node] != 1)
        return OW_NONE;
    OW_FOR_ARCS (self->core->graph, node, arc)
        if (self->way[ow_arc_edge(arc)] == OW_OPEN)
            return ow_arc_reverse(arc);
    return OW_NONE;
}

/* Directs an open edge along @arc, and then each that this leaves as the last way into a node. */
static void
direct(Guesser *self, guint arc)
{
    while (arc != OW_NONE) {
        guint tail = self->core->graph->tail[arc];

        self->way[ow_arc_edge(arc)] = ow_arc_direction(arc);
        self->trail[self->n_directed++] = arc;
        self->n_ways_in[tail]--;
        arc = find_last_way_in(self, tail);
    }
}

/* Makes just the first @n values known. */
static void
go_to(Guesser *self, guint n)
{
    while (n < self->n_known && self->n_directed > self->marks[n]) {
        guint arc = self->trail[--self->n_directed];

        self->way[ow_arc_edge(arc)] = OW_OPEN;
        self->n_ways_in[self->core->graph->tail[arc]]++;
    }
    for (guint x = self->n_known; x < n; x++) {
        self->marks[x] = self->n_directed;
        if (self->way[edge_of(self, x)] == OW_OPEN)
            direct(self, ow_edge_arc(edge_of(self, x), self->values[x]));
    }
    self->n_known = n;
}

/* Whether the local rules let the first unknown variable have @value. */
static gboolean
seems_possible(Guesser *self, OwWay value)
{
    const OwGraph *graph = self->core->graph;
    guint edge = edge_of(self, self->n_known), arc = ow_edge_arc(edge, value);

    if (self->way[edge] != OW_OPEN)
        return self->way[edge] == value;
    return !ow_path_exists(self->finder, self->way, OW_AVOID_OPEN, ow_graph_head(graph, arc),
                           graph->tail[arc], NULL);
}

/* Whether the first @n values, which obey the local rules, can be completed. */
static gboolean
is_possible(Guesser *self, guint n)
{
    const OwGraph *graph = self->core->graph;

    go_to(self, n);
    return !self->ranks ||
           ow_rank_from_sources(graph, self->way, self->core->may_be_source, self->ranks,
                                self->ranks + graph->n_nodes) == graph->n_nodes;
}

/* The first @good values can be completed and the first @bad cannot. Reverses the one to blame,
 * and forgets those after it. */
static void
correct(Guesser *self, guint good, guint bad)
{
    while (bad - good > 1) {
        guint middle = good + (bad - good) / 2;

        if (is_possible(self, middle))
            good = middle;
        else
            bad = middle;
    }
    go_to(self, good);
    self->values[good] = ow_direction_reverse(self->values[good]);
    go_to(self, bad);
}

/* Gives each unknown variable the heading's value if it can. After a bad guess the runs start short
 * and grow, so that there are O(1) passes for each variable however many guesses are bad. */
static void
fill(Guesser *self, OwHeading heading)
{
    guint length = self->depth;

    while (self->n_known < self->depth && !ow_progress_is_cancelled(self->progress)) {
        guint from = self->n_known, to = MIN(from + length, self->depth);

        for (guint x = from; x < to; x++) {
            self->values[x] = seems_possible(self, (OwWay)heading) ? (OwWay)heading
                                                                   : ow_heading_last_value(heading);
            go_to(self, x + 1);
        }
        if (is_possible(self, to)) {
            length *= 4;
        } else {
            correct(self, from, to);
            length = 1;
        }
    }
}

static void
start(OwLister *lister, OwHeading heading)
{
    go_to((Guesser *)lister, 0);
    fill((Guesser *)lister, heading);
}

static gboolean
step(OwLister *lister, OwHeading heading)
{
    Guesser *self = (Guesser *)lister;

    for (guint x = self->depth; x-- > 0 && !ow_progress_is_cancelled(self->progress);) {
        if (self->values[x] != heading)
            continue;
        go_to(self, x);
        if (!seems_possible(self, ow_heading_last_value(heading)))
            continue;
        self->values[x] = ow_heading_last_value(heading);
        if (is_possible(self, x + 1)) {
            fill(self, heading);
            return TRUE;
        }
        go_to(self, x);
        self->values[x] = heading;
    }
    return FALSE;
}

static void
seek(OwLister *lister)
{
    go_to((Guesser *)lister, 0);
}

static void
guesser_free(OwLister *lister)
{
    Guesser *self = (Guesser *)lister;

    g_free(self->way);
    g_free(self->trail);
    g_free(self->marks);
    g_free(self->n_ways_in);
    g_free(self->ranks);
    ow_path_finder_free(self->finder);
    g_free(self);
}

OwLister *
ow_guessing_lister_new(const OwCore *core, guint depth, guint8 *values, OwProgress *progress)
{
    g_return_val_if_fail(core && core->may_be_source && values, NULL);
    g_return_val_if_fail(depth <= core->n_variables, NULL);

    const OwGraph *graph = core->graph;
    Guesser *self = g_new(Guesser, 1);

    *self = (Guesser){.lister = {start, step, seek, guesser_free},
                      .core = core,
                      .progress = progress,
                      .values = values,
                      .depth = depth,
                      .way = ow_core_dup_ways(core),
                      .trail = ow_indices_new(core->n_variables, 0),
                      .marks = ow_indices_new(depth, 0),
                      .n_ways_in = ow_indices_new(graph->n_nodes, 0),
                      .finder = ow_path_finder_new(graph),
                      .ranks = ow_core_limits_sources(core) ? ow_indices_new(3 * graph->n_nodes, 0)
                                                            : NULL};
    for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
        self->n_ways_in[ow_graph_head(graph, arc)] += ow_arc_is_usable(self->way, arc);
    for (guint v = 0; v < graph->n_nodes; v++)
        direct(self, find_last_way_in(self, v));
    return &self->lister;
}
