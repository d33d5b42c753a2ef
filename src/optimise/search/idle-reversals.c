#include "optimise/search/idle-reversals.h"

#include "measure/sums.h"

#include <math.h>

typedef struct {
    const OwReversalTrial *trial;
    OwProgress *progress;
    const OwGraph *graph; /* whose first edges are the roads */
    OwLayout *layout;
    double n_reversals;
    guint8 *turns;      /* whether the next try turns each variable */
    guint *queue, *via; /* for walks along reversed roads */
    double longest_try; /* in seconds */
} Undoing;

static gboolean
has_time(const Undoing *self)
{
    return self->longest_try < ow_progress_get_seconds_left(self->progress) &&
           !ow_progress_is_cancelled(self->progress);
}

/* Whether @edge is a road that runs against today, and need not. */
static gboolean
is_reversed(const Undoing *self, guint edge)
{
    return edge < self->layout->n_roads && self->trial->reduction->literal[edge] != OW_NONE &&
           ow_reversals_of_direction(&self->trial->network->roads[edge], self->layout->way[edge]) >
               0;
}

static void
mark(Undoing *self, guint road)
{
    self->turns[ow_literal_variable(self->trial->reduction->literal[road])] = TRUE;
}

/* Turns the marked variables if that does no harm, and clears the marks. */
static void
try_marked(Undoing *self)
{
    const OwReversalTrial *trial = self->trial;
    const guint *literal = trial->reduction->literal;
    OwProgress trying = ow_progress_within(NULL, INFINITY);
    g_autoptr(OwLayout) tried = ow_layout_copy(self->layout);

    for (guint r = 0; r < tried->n_roads; r++)
        if (literal[r] != OW_NONE && self->turns[ow_literal_variable(literal[r])])
            tried->way[r] = ow_direction_reverse(tried->way[r]);
    memset(self->turns, FALSE, trial->reduction->n_variables);

    double n_reversals = ow_layout_add_up(tried, trial->network, ow_reversals_of_direction);
    g_autofree guint8 *ways = ow_routing_dup_ways(trial->routing, tried);

    if (n_reversals < self->n_reversals && has_time(self) &&
        ow_routing_is_drivable(trial->routing, ways) && trial->is_good_enough(tried, trial->data)) {
        OW_SWAP(OwLayout *, self->layout, tried);
        self->n_reversals = n_reversals;
    }
    self->longest_try = fmax(self->longest_try, ow_progress_get_seconds_spent(&trying));
}

/* Goes breadth first along the reversed roads, with the traffic or @either_way. Leaves the nodes in
 * the queue, each with its arc, and returns their number. It skips those that have an arc already.
 */
static guint
walk(Undoing *self, guint first_arc, gboolean either_way)
{
    guint n = 1;

    self->queue[0] = ow_graph_head(self->graph, first_arc);
    self->via[self->queue[0]] = first_arc;
    for (guint i = 0; i < n; i++) {
        OW_FOR_ARCS (self->graph, self->queue[i], arc) {
            guint next = ow_graph_head(self->graph, arc);

            if (self->via[next] == OW_NONE && is_reversed(self, ow_arc_edge(arc)) &&
                (either_way || ow_arc_is_usable(self->layout->way, arc)))
                self->via[self->queue[n++] = next] = arc;
        }
    }
    return n;
}

static void
try_today(Undoing *self)
{
    for (guint r = 0; r < self->layout->n_roads; r++)
        if (is_reversed(self, r))
            mark(self, r);
    try_marked(self);
}

/* Turning every road round often leaves the value as it is. */
static void
try_mirror(Undoing *self)
{
    memset(self->turns, TRUE, self->trial->reduction->n_variables);
    try_marked(self);
}

static void
try_clusters(Undoing *self)
{
    for (guint r = 0; r < self->layout->n_roads; r++) {
        if (!is_reversed(self, r) || self->via[ow_edge_end(self->graph, r)] != OW_NONE ||
            !has_time(self))
            continue;
        for (guint i = walk(self, ow_edge_arc(r, OW_FORWARD), TRUE); i-- > 0;)
            OW_FOR_ARCS (self->graph, self->queue[i], arc)
                if (is_reversed(self, ow_arc_edge(arc)))
                    mark(self, ow_arc_edge(arc));
        try_marked(self);
    }
    for (guint v = 0; v < self->graph->n_nodes; v++)
        self->via[v] = OW_NONE;
}

static void
try_alone(Undoing *self, guint arc)
{
    mark(self, ow_arc_edge(arc));
    try_marked(self);
}

static void
try_cycle(Undoing *self, guint arc)
{
    guint n_met = walk(self, arc, FALSE), tail = self->graph->tail[arc];

    if (self->via[tail] != OW_NONE) {
        for (guint back = self->via[tail]; back != arc; back = self->via[self->graph->tail[back]])
            mark(self, ow_arc_edge(back));
        try_alone(self, arc);
    }
    while (n_met > 0)
        self->via[self->queue[--n_met]] = OW_NONE;
}

static void
try_pairs(Undoing *self, guint arc)
{
    for (gboolean at_head = FALSE; at_head <= TRUE; at_head++) {
        OW_FOR_ARCS (self->graph, self->graph->tail[ow_arc_reverse_if(arc, at_head)], other) {
            if (ow_arc_edge(other) > ow_arc_edge(arc) && is_reversed(self, ow_arc_edge(arc)) &&
                is_reversed(self, ow_arc_edge(other)) && has_time(self)) {
                mark(self, ow_arc_edge(other));
                try_alone(self, arc);
            }
        }
    }
}

static void
try_each(Undoing *self, void (*try_from)(Undoing *self, guint arc))
{
    for (guint r = 0; r < self->layout->n_roads; r++)
        if (is_reversed(self, r) && has_time(self))
            try_from(self, ow_edge_arc(r, self->layout->way[r]));
}

OwLayout *
ow_drop_idle_reversals(const OwReversalTrial *trial, const OwLayout *layout, OwProgress *progress)
{
    g_return_val_if_fail(trial && layout && layout->n_roads == trial->network->n_roads, NULL);

    const OwGraph *graph = trial->routing->unbanned;
    g_autofree guint8 *turns = ow_bytes_new(trial->reduction->n_variables, FALSE);
    g_autofree guint *queue = ow_indices_new(graph->n_nodes, 0);
    g_autofree guint *via = ow_indices_new(graph->n_nodes, OW_NONE);
    Undoing self = {
        .trial = trial,
        .progress = progress,
        .graph = graph,
        .layout = ow_layout_copy(layout),
        .n_reversals = ow_layout_add_up(layout, trial->network, ow_reversals_of_direction),
        .turns = turns,
        .queue = queue,
        .via = via,
    };

    for (double before = INFINITY; self.n_reversals < before && has_time(&self);) {
        before = self.n_reversals;
        try_today(&self);
        try_mirror(&self);
        try_clusters(&self);
        try_each(&self, try_alone);
        try_each(&self, try_cycle);
        try_each(&self, try_pairs);
    }
    return self.layout;
}
