#include "measure/round-trips.h"

#include "base/parallel.h"
#include "measure/trip-search.h"

/* After so many places, a worker can tell whether it will finish in time. */
enum { MOST_WORKERS = 8, N_TO_JUDGE_PACE = 64 };

/* The shortest pairs of routes from one start. Each node whose pair is known is taken out of the
 * tree of shortest paths, which falls into pieces; an arc between two pieces offers a pair. */
typedef struct {
    const guint8 *way; /* of each road: OW_OPEN for one route, OW_BOTH for two, or OW_CLOSED */
    OwDistances tree;
    double *excess; /* of each node's pair over twice its distance */
    guint *piece;   /* the top node of each node's piece; OW_NONE once it is taken out */
    guint *moved;   /* the nodes that have just come to a new piece */
    OwHeap heap;
} Pairs;

static void
pairs_init(Pairs *self, const OwScorer *scorer, const guint8 *way)
{
    guint n = scorer->routing->unbanned->n_nodes;

    *self = (Pairs){.way = way,
                    .excess = g_new0(double, n + 1),
                    .piece = ow_indices_new(n, 0),
                    .moved = ow_indices_new(n, 0)};
    ow_distances_init(&self->tree, scorer->routing->unbanned, scorer->routing->length);
}

static void
pairs_clear(Pairs *self)
{
    ow_distances_clear(&self->tree);
    ow_heap_clear(&self->heap);
    g_free(self->excess);
    g_free(self->piece);
    g_free(self->moved);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pairs, pairs_clear)

/* Whether @arc is in the tree, and leads to a node that still is. */
static inline gboolean
leads_to_child(const Pairs *self, guint arc)
{
    guint head = ow_graph_head(self->tree.graph, arc);

    return self->piece[head] != OW_NONE && self->tree.via[head] == arc;
}

static inline void
offer_pair(Pairs *self, guint arc, double excess)
{
    const OwDistances *tree = &self->tree;
    guint road = ow_arc_edge(arc), tail = tree->graph->tail[arc];
    guint head = ow_graph_head(tree->graph, arc);

    if (self->piece[head] == OW_NONE || (tree->via[head] == arc && self->way[road] != OW_BOTH))
        return;
    excess += tree->distance[tail] + tree->length[road] - tree->distance[head];
    if (excess < self->excess[head]) {
        self->excess[head] = excess;
        ow_heap_push(&self->heap, excess, head);
    }
}

/* Costs a pass over what hangs below @node in its piece. An arc that joined two pieces before
 * offers nothing new, since nodes are taken out in order of excess. */
static void
take_out(Pairs *self, guint node)
{
    const OwGraph *graph = self->tree.graph;
    guint n_moved = 1;

    self->piece[node] = OW_NONE;
    self->moved[0] = node;
    for (guint i = 0; i < n_moved; i++) {
        OW_FOR_ARCS (graph, self->moved[i], arc) {
            if (leads_to_child(self, arc)) {
                guint child = self->moved[n_moved++] = ow_graph_head(graph, arc);

                self->piece[child] = i == 0 ? child : self->piece[self->moved[i]];
            }
        }
    }
    for (guint i = 0; i < n_moved; i++) {
        OW_FOR_ARCS (graph, self->moved[i], arc) {
            if (self->way[ow_arc_edge(arc)] != OW_CLOSED &&
                self->piece[ow_graph_head(graph, arc)] != self->piece[self->moved[i]]) {
                offer_pair(self, arc, self->excess[node]);
                offer_pair(self, ow_arc_reverse(arc), self->excess[node]);
            }
        }
    }
}

static void
find_pairs(Pairs *self, guint start)
{
    ow_distances_find(&self->tree, self->way, start, FALSE);
    for (guint v = 0; v < self->tree.graph->n_nodes; v++) {
        self->excess[v] = v == start ? 0 : INFINITY;
        self->piece[v] = isfinite(self->tree.distance[v]) ? start : OW_NONE;
    }
    for (ow_heap_push(&self->heap, 0, start); self->heap.size > 0;) {
        guint node = ow_heap_pop(&self->heap).item;

        if (self->piece[node] != OW_NONE)
            take_out(self, node);
    }
}

/* What one worker has found. A trip here is half a round trip: the mean of the two ways, and no
 * more than the longer. */
typedef struct {
    guint n_starts;
    double total;
    double *farthest; /* from each place */
} Tally;

typedef struct {
    const OwScorer *scorer;
    const OwLayout *partial;
    const guint8 *undirected_way;
    gboolean has_restrictions, needs_every_start;
    OwProgress timed;
    guint n_workers;
    Tally tallies[MOST_WORKERS];
} Team;

static gboolean
should_go_on(const Team *team, const Tally *tally)
{
    double spent = ow_progress_get_share_spent(&team->timed);

    /* The pace is only a guess, so it gets the benefit of the doubt. */
    if (team->needs_every_start && tally->n_starts >= N_TO_JUDGE_PACE)
        spent *= MAX(0.5 * team->scorer->n_places / team->n_workers / tally->n_starts, 1);
    return spent < 1 && !ow_progress_is_cancelled(&team->timed);
}

/* The pairs ignore settled directions and bans, so plain shortest paths may say more. */
static void
tally_trips(guint worker, gpointer data)
{
    Team *team = data;
    const OwScorer *scorer = team->scorer;
    Tally *tally = &team->tallies[worker];
    g_auto(Pairs) pairs;
    g_auto(OwTripSearch) there;
    g_auto(OwTripSearch) back;

    pairs_init(&pairs, scorer, team->undirected_way);
    ow_trip_search_init(&there, scorer->routing, team->partial);
    ow_trip_search_init(&back, scorer->routing, team->partial);
    for (guint i = worker; i < scorer->n_places && should_go_on(team, tally);
         i += team->n_workers) {
        double total = 0;

        find_pairs(&pairs, scorer->places[i]);
        if (team->has_restrictions) {
            ow_trip_search_run(&there, scorer->places[i], FALSE);
            ow_trip_search_run(&back, scorer->places[i], TRUE);
        }
        for (guint k = 0; k < scorer->n_places; k++) {
            guint v = scorer->places[k];
            double trip = pairs.tree.distance[v] + pairs.excess[v] / 2;

            if (team->has_restrictions)
                trip =
                    MAX(trip, (ow_trip_search_get(&there, v) + ow_trip_search_get(&back, v)) / 2);
            total += trip;
            tally->farthest[i] = MAX(tally->farthest[i], trip);
            tally->farthest[k] = MAX(tally->farthest[k], trip);
        }
        tally->total += total;
        tally->n_starts++;
    }
}

double
ow_bound_by_round_trips(const OwScorer *scorer, const OwLayout *partial, OwMeasure measure,
                        const OwProgress *progress)
{
    g_return_val_if_fail(scorer && partial && partial->n_roads == scorer->graph->n_edges, NAN);
    g_return_val_if_fail(ow_measure_get_row(measure)->search == OW_SEARCH_BY_DISTANCE_TABLE, NAN);

    guint n = scorer->n_places, n_starts = 0;

    if (n < 2)
        return 0;

    g_autofree guint8 *undirected = ow_routing_dup_ways(scorer->routing, partial);
    g_autofree double *farthest = g_new0(double, (gsize)n *MOST_WORKERS);
    OwProgress unwatched = ow_progress_unwatched(progress);
    Team team = {.scorer = scorer,
                 .partial = partial,
                 .undirected_way = undirected,
                 .has_restrictions = scorer->routing->has_bans,
                 .needs_every_start = measure == OW_MEASURE_MEAN_TRIP,
                 .timed = ow_progress_within(&unwatched, INFINITY),
                 .n_workers = MIN(g_get_num_processors(), MOST_WORKERS)};
    double total = 0, longest = 0, radius = INFINITY;

    for (guint r = 0; r < partial->n_roads; r++) {
        if (ow_way_is_directed(partial->way[r])) {
            undirected[r] = OW_OPEN;
            team.has_restrictions = TRUE;
        }
    }
    for (guint w = 0; w < team.n_workers; w++)
        team.tallies[w].farthest = farthest + (gsize)w * n;
    ow_run_in_parallel(team.n_workers, tally_trips, &team);

    for (guint w = 0; w < team.n_workers; w++) {
        n_starts += team.tallies[w].n_starts;
        total += team.tallies[w].total;
        for (guint k = 0; k < n; k++)
            farthest[k] = MAX(farthest[k], team.tallies[w].farthest[k]);
    }
    for (guint k = 0; k < n; k++) {
        longest = MAX(longest, farthest[k]);
        radius = MIN(radius, farthest[k]);
    }
    if (measure == OW_MEASURE_MEAN_TRIP)
        return n_starts == n ? total / n / (n - 1) : -INFINITY;
    return measure == OW_MEASURE_RADIUS ? radius : longest;
}
