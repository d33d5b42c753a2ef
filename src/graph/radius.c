/* The centre grows a ring at a time, and counts as one node. Each round first directs the edges at
 * the centre so that each lies on a cycle of at most 4r, and then directs shortest paths that bring
 * their far ends back. Whatever those paths pass joins the centre. */
#include "graph/radius.h"

typedef struct {
    const OwGraph *graph;
    guint8 *way;
    guint8 *in_centre;
    guint *members; /* of the centre, in the order of joining */
    guint n_members;

    guint *queue, *depth; /* of the last search; OW_NONE for nodes that it did not reach */
    guint n_queued;
} Builder;

/* A search goes along the arcs, to find paths from its start, or against them, for paths to it. */
typedef enum { ALONG = FALSE, AGAINST = TRUE } Sense;

/* The arc that traffic takes where a search steps over @arc. */
static guint
travelled(guint arc, Sense sense)
{
    return ow_arc_reverse_if(arc, sense);
}

/* Searches from the nodes queued so far, never by the edge @avoided.
 * Returns the first arc found that meets the centre, in its direction of travel, if @to_centre;
 * otherwise it fills in @via, if given, with the arc that reached each node. */
static guint
spread(Builder *self, Sense sense, guint avoided, gboolean to_centre, guint *via)
{
    for (guint i = 0; i < self->n_queued; i++) {
        guint at = self->queue[i];

        OW_FOR_ARCS (self->graph, at, arc) {
            guint next = ow_graph_head(self->graph, arc);

            if (ow_arc_edge(arc) == avoided ||
                !ow_arc_is_usable(self->way, travelled(arc, sense)) || self->depth[next] != OW_NONE)
                continue;
            self->depth[self->queue[self->n_queued++] = next] = self->depth[at] + 1;
            if (to_centre && self->in_centre[next])
                return travelled(arc, sense);
            if (via)
                via[next] = arc;
        }
    }
    return OW_NONE;
}

static void
restart(Builder *self, const guint *starts, guint n_starts)
{
    while (self->n_queued > 0)
        self->depth[self->queue[--self->n_queued]] = OW_NONE;
    for (guint i = 0; i < n_starts; i++)
        self->depth[self->queue[self->n_queued++] = starts[i]] = 0;
}

/* Returns the farthest node from or to @start, and raises every node's bound to its distance. */
static guint
probe(Builder *self, guint start, guint *bound)
{
    guint farthest = start;

    for (Sense sense = ALONG; sense <= AGAINST; sense++) {
        restart(self, &start, 1);
        spread(self, sense, OW_NONE, FALSE, NULL);
        for (guint i = 0; i < self->n_queued; i++)
            bound[self->queue[i]] = MAX(bound[self->queue[i]], self->depth[self->queue[i]]);

        guint last = self->queue[self->n_queued - 1];
        if (self->depth[last] >= bound[start])
            bound[start] = self->depth[farthest = last];
    }
    return farthest;
}

/* A probed node's bound is its eccentricity, so the first to have the least bound is a centre. */
static guint
find_centre(Builder *self, guint start, OwProgress *progress)
{
    guint n = self->graph->n_nodes;
    g_autofree guint *bound = ow_indices_new(n, 0);
    g_autofree guint8 *is_probed = ow_bytes_new(n, FALSE);

    while (!is_probed[start] && !ow_progress_is_cancelled(progress)) {
        is_probed[start] = TRUE;
        probe(self, probe(self, start, bound), bound);
        for (guint i = 0; i < self->n_queued; i++)
            start = bound[self->queue[i]] < bound[start] ? self->queue[i] : start;
    }
    return start;
}

typedef struct {
    guint arc;   /* an edge at the centre, as its shortest cycle runs */
    guint other; /* that cycle's other arc at the centre */
} Cycle;

/* @outward leaves the centre. By the paper's Lemma 5 the cycle has at most 2r + 1 edges. */
static Cycle
find_cycle(Builder *self, guint outward)
{
    guint far = ow_graph_head(self->graph, outward), least = OW_NONE;
    Cycle best = {outward, outward};

    for (Sense sense = ALONG; sense <= AGAINST; sense++) {
        if (!ow_arc_is_usable(self->way, travelled(outward, sense)))
            continue;
        restart(self, &far, 1);

        guint other = spread(self, sense, ow_arc_edge(outward), TRUE, NULL);
        if (other != OW_NONE && self->depth[self->queue[self->n_queued - 1]] < least) {
            least = self->depth[self->queue[self->n_queued - 1]];
            best = (Cycle){travelled(outward, sense), other};
        }
    }
    return best;
}

static void
direct(Builder *self, guint arc)
{
    if (self->way[ow_arc_edge(arc)] == OW_OPEN)
        self->way[ow_arc_edge(arc)] = ow_arc_direction(arc);
}

/* An edge is short once both ends of its cycle are directed. One whose cycle ends in a short edge
 * the wrong way round is long: it goes on round that edge's cycle. The long ones come last, so that
 * no cycle relies on one; this stands in for the paper's minimal collection of cycles. */
static void
direct_spokes(Builder *self, const GArray *spokes, guint8 *is_short)
{
    g_autofree Cycle *cycles = g_new(Cycle, spokes->len);

    for (guint i = 0; i < spokes->len; i++)
        cycles[i] = find_cycle(self, g_array_index(spokes, guint, i));
    for (const Cycle *cycle = cycles; cycle < cycles + spokes->len; cycle++) {
        if (is_short[ow_arc_edge(cycle->arc)] || self->way[ow_arc_edge(cycle->arc)] == OW_BOTH ||
            !ow_arc_is_usable(self->way, cycle->other))
            continue;
        direct(self, cycle->arc);
        direct(self, cycle->other);
        is_short[ow_arc_edge(cycle->arc)] = is_short[ow_arc_edge(cycle->other)] = TRUE;
    }
    for (guint i = 0; i < spokes->len; i++)
        direct(self, cycles[i].arc);
}

/* Directs a path for the far end of each spoke, out of those that a search in this @sense left in
 * @via. The path and the spoke must make a cycle, so the spoke has to run the other way. */
static void
absorb_paths(Builder *self, const GArray *spokes, Sense sense, const guint *via)
{
    for (guint i = 0; i < spokes->len; i++) {
        guint spoke = g_array_index(spokes, guint, i);

        if (!ow_arc_is_usable(self->way, ow_arc_reverse(travelled(spoke, sense))))
            continue;
        for (guint at = ow_graph_head(self->graph, spoke); !self->in_centre[at];
             at = self->graph->tail[via[at]]) {
            self->in_centre[self->members[self->n_members++] = at] = TRUE;
            direct(self, travelled(via[at], sense));
        }
    }
}

/* The far end of a spoke that leads out gets a path back; then that of one that leads in, unless
 * it is on such a path, gets one from the centre. */
static void
absorb_ends(Builder *self, const GArray *spokes, guint *const *via)
{
    for (Sense sense = ALONG; sense <= AGAINST; sense++) {
        restart(self, self->members, self->n_members);
        spread(self, sense, OW_NONE, FALSE, via[sense]);
    }
    absorb_paths(self, spokes, AGAINST, via[AGAINST]);
    absorb_paths(self, spokes, ALONG, via[ALONG]);
}

gboolean
ow_orient_for_radius(const OwGraph *graph, guint8 *way, OwProgress *progress)
{
    g_return_val_if_fail(graph && way, FALSE);

    guint n = graph->n_nodes, edge = 0;
    g_autofree guint8 *in_centre = ow_bytes_new(n, FALSE),
                      *is_short = ow_bytes_new(graph->n_edges, FALSE);
    g_autofree guint *members = ow_indices_new(n, 0), *queue = ow_indices_new(n, 0),
                     *depth = ow_indices_new(n, OW_NONE), *via = ow_indices_new(2 * n, 0);
    g_autoptr(GArray) spokes = g_array_new(FALSE, FALSE, sizeof(guint));
    Builder self = {graph, way, in_centre, members, 1, queue, depth, 0};

    while (edge < graph->n_edges && way[edge] == OW_CLOSED)
        edge++;
    if (edge == graph->n_edges)
        return TRUE;
    in_centre[members[0] = find_centre(&self, ow_edge_start(graph, edge), progress)] = TRUE;

    /* Only the newest ring can have spokes. Edges within the centre may run either way. */
    for (guint ring = 0; ring < self.n_members && ow_progress_report(progress, (double)ring / n);) {
        for (g_array_set_size(spokes, 0); ring < self.n_members; ring++) {
            OW_FOR_ARCS (graph, members[ring], arc) {
                if (in_centre[ow_graph_head(graph, arc)])
                    direct(&self, ow_edge_arc(ow_arc_edge(arc), OW_FORWARD));
                else if (way[ow_arc_edge(arc)] != OW_CLOSED)
                    g_array_append_val(spokes, arc);
            }
        }
        direct_spokes(&self, spokes, is_short);
        absorb_ends(&self, spokes, (guint *const[]){via, via + n});
    }
    return !ow_progress_is_cancelled(progress);
}
