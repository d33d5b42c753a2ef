/* The targets go in blocks of near neighbours, whose distances from a place make one row. Within a
 * block, a loss first voids the distances that no arc supports any more, and then mends them. */
#include "optimise/trips/distance-bounds.h"

#include "base/vectors.h"
#include "graph/distances.h"

#define INLINE static inline __attribute__((always_inline))
#define FOR_LANES(lane) for (guint lane = 0; lane < LANES; lane++)

enum { LANES = 32, CACHE_LINE = 64 };

typedef struct {
    double lanes[LANES];
} Row;

struct OwDistanceBounds {
    const OwScorer *scorer;
    const OwReduction *reduction;
    guint n_places, n_blocks;
    OwGraph *graph;  /* the roads, between places numbered so that a block's are consecutive */
    OwGroups losses; /* the arcs that each literal takes away by running forward */
    double *length;  /* of each arc; INFINITY if it cannot be used */
    Row *rows;       /* a block's for each place, block after block */

    /* The places whose rows have changed in the block at hand, and what those were. */
    guint *touched, n_touched;
    guint8 *is_touched;
    Row *old_rows;

    guint *queue; /* a ring, in which a place is at most once */
    guint8 *is_queued;
    guint front, back, mask;
};

INLINE void
enqueue_if(OwDistanceBounds *self, guint place, gboolean is_wanted)
{
    self->queue[self->back & self->mask] = place;
    self->back += is_wanted & !self->is_queued[place];
    self->is_queued[place] |= is_wanted;
}

INLINE guint
dequeue(OwDistanceBounds *self)
{
    guint place = self->queue[self->front++ & self->mask];

    self->is_queued[place] = FALSE;
    return place;
}

/* The shortest way on from @place to each target, going by its neighbours' rows. */
INLINE void
look_ahead(const OwDistanceBounds *self, const Row *rows, guint place, Row *restrict best)
{
    FOR_LANES(lane)
    {
        best->lanes[lane] = INFINITY;
    }
    OW_FOR_ARCS (self->graph, place, arc) {
        const Row *next = &rows[ow_graph_head(self->graph, arc)];
        double length = self->length[arc];

#pragma GCC unroll 4
        FOR_LANES(lane)
        {
            best->lanes[lane] = MIN(next->lanes[lane] + length, best->lanes[lane]);
        }
    }
}

/* A bit for each lane in which @low is below @high. */
INLINE guint64
find_lanes_below(const Row *low, const Row *high)
{
    static const guint64 bits[LANES] = {
#define EIGHT(b) (b), (b) << 1, (b) << 2, (b) << 3, (b) << 4, (b) << 5, (b) << 6, (b) << 7
        EIGHT(1u), EIGHT(1u << 8), EIGHT(1u << 16), EIGHT(1u << 24)
#undef EIGHT
    };
    guint64 found = 0;

    FOR_LANES(lane)
    {
        found |= bits[lane] & -(guint64)(low->lanes[lane] < high->lanes[lane]);
    }
    return found;
}

INLINE void
void_unsupported(OwDistanceBounds *self, Row *rows)
{
    while (self->front != self->back) {
        guint place = dequeue(self);
        Row *row = &rows[place], next;

        look_ahead(self, rows, place, &next);
        FOR_LANES(lane)
        {
            double now = row->lanes[lane];

            next.lanes[lane] = ((next.lanes[lane] > now) & (now > 0)) ? INFINITY : now;
        }
        if (!find_lanes_below(row, &next))
            continue;
        if (!self->is_touched[place]) {
            self->is_touched[place] = TRUE;
            self->touched[self->n_touched++] = place;
            FOR_LANES(lane)
            {
                self->old_rows[place].lanes[lane] = row->lanes[lane];
            }
        }
        FOR_LANES(lane)
        {
            row->lanes[lane] = next.lanes[lane];
        }
        OW_FOR_ARCS (self->graph, place, arc)
            enqueue_if(self, ow_graph_head(self->graph, arc),
                       self->length[ow_arc_reverse(arc)] < INFINITY);
    }
}

INLINE void
mend_voids(OwDistanceBounds *self, Row *rows)
{
    for (guint i = 0; i < self->n_touched; i++)
        enqueue_if(self, self->touched[i], TRUE);
    while (self->front != self->back) {
        guint place = dequeue(self);
        Row *row = &rows[place], next;

        look_ahead(self, rows, place, &next);
        if (!find_lanes_below(&next, row))
            continue;
        FOR_LANES(lane)
        {
            row->lanes[lane] = MIN(next.lanes[lane], row->lanes[lane]);
        }
        OW_FOR_ARCS (self->graph, place, arc) {
            guint before = ow_graph_head(self->graph, arc);

            enqueue_if(self, before,
                       self->is_touched[before] & (self->length[ow_arc_reverse(arc)] < INFINITY));
        }
    }
}

#define FOR_LOSSES(self, literal, at)                                                              \
    for (const guint *at = (self)->losses.items + (self)->losses.first[literal];                   \
         at < (self)->losses.items + (self)->losses.first[(literal) + 1]; at++)

/* Brings the rows up to date with arcs that the @literals have taken away. With @detours, notes the
 * changes there and takes them back. Returns how many it noted. */
OW_WIDE_VECTORS static guint
update(OwDistanceBounds *self, const guint *literals, guint n_literals, OwLongerTrip *detours)
{
    guint n_detours = 0;

    for (guint block = 0; block < self->n_blocks; block++) {
        guint first_row = block * self->n_places;
        Row *rows = self->rows + first_row;

        for (guint i = 0; i < n_literals; i++)
            FOR_LOSSES(self, literals[i], arc)
            {
                enqueue_if(self, self->graph->tail[*arc], TRUE);
            }
        void_unsupported(self, rows);
        mend_voids(self, rows);
        while (self->n_touched > 0) {
            guint place = self->touched[--self->n_touched];
            const Row *old = &self->old_rows[place];

            self->is_touched[place] = FALSE;
            for (guint64 grown = detours ? find_lanes_below(old, &rows[place]) : 0; grown;
                 grown &= grown - 1) {
                guint lane = __builtin_ctzll(grown);

                detours[n_detours++] =
                    (OwLongerTrip){(first_row + place) * LANES + lane, rows[place].lanes[lane]};
                rows[place].lanes[lane] = old->lanes[lane];
            }
        }
    }
    return n_detours;
}

void
ow_distance_bounds_decide(OwDistanceBounds *self, const OwDistanceBounds *original,
                          const guint *literals, guint n_literals)
{
    memcpy(self->rows, original->rows, sizeof(Row) * self->n_blocks * self->n_places);
    memcpy(self->length, original->length, sizeof(double) * 2 * self->graph->n_edges);
    for (guint i = 0; i < n_literals; i++)
        FOR_LOSSES(self, literals[i], arc)
        {
            self->length[*arc] = INFINITY;
        }
    update(self, literals, n_literals, NULL);
}

guint
ow_distance_bounds_try_literal(OwDistanceBounds *self, guint literal, OwLongerTrip *detours)
{
    FOR_LOSSES(self, literal, arc)
    {
        self->length[*arc] = INFINITY;
    }

    guint n_detours = update(self, &literal, 1, detours);

    FOR_LOSSES(self, literal, arc)
    {
        self->length[*arc] = self->length[ow_arc_reverse(*arc)];
    }
    return n_detours;
}

const double *
ow_distance_bounds_get_lengths(const OwDistanceBounds *self, guint *n_trips)
{
    *n_trips = self->n_blocks * self->n_places * LANES;
    return (const double *)self->rows;
}

void
ow_distance_bounds_get_ends(const OwDistanceBounds *self, guint trip, guint ends[2])
{
    ends[0] = trip / LANES % self->n_places;
    ends[1] = trip / LANES / self->n_places * LANES + trip % LANES;
}

static gint
compare_distances(gconstpointer a, gconstpointer b, gpointer data)
{
    const double *distance = data;
    double first = distance[*(const guint *)a], second = distance[*(const guint *)b];

    return (first > second) - (first < second);
}

/* The roads between renumbered places. Closed roads and loops go to a spare node beyond them. */
static OwGraph *
group_places(const OwScorer *scorer, const OwLayout *settled)
{
    const OwGraph *roads = scorer->graph;
    guint n_places = scorer->n_places, *ends = ow_indices_new(2 * roads->n_edges, n_places);
    g_autofree guint *nodes = g_memdup2(scorer->places, sizeof(guint) * n_places);
    g_autofree guint *place = ow_indices_new(roads->n_nodes, n_places);
    g_auto(OwDistances) search;

    ow_distances_init(&search, roads, scorer->length);
    for (guint first = 0; first + LANES < n_places; first += LANES) {
        ow_distances_find(&search, settled->way, nodes[n_places - 1], FALSE);
        g_qsort_with_data(nodes + first, n_places - first, sizeof(guint), compare_distances,
                          search.distance);
    }
    for (guint i = 0; i < n_places; i++)
        place[nodes[i]] = i;
    for (guint arc = 0; arc < 2 * roads->n_edges; arc++)
        if (settled->way[ow_arc_edge(arc)] != OW_CLOSED &&
            roads->tail[arc] != ow_graph_head(roads, arc))
            ends[arc] = place[roads->tail[arc]];
    return ow_graph_new(n_places + 1, roads->n_edges, ends);
}

/* Everything but the distances. Takes over the @graph. */
static OwDistanceBounds *
allocate(const OwScorer *scorer, const OwReduction *reduction, OwGraph *graph)
{
    OwDistanceBounds *self = g_new(OwDistanceBounds, 1);
    guint n_places = scorer->n_places, n_blocks = (n_places + LANES - 1) / LANES;
    guint n_arcs = 2 * graph->n_edges, ring_size = 1u << g_bit_storage(n_places);
    g_autofree guint *loser = ow_indices_new(n_arcs, OW_NONE);

    *self = (OwDistanceBounds){
        .scorer = scorer,
        .reduction = reduction,
        .n_places = n_places,
        .n_blocks = n_blocks,
        .graph = graph,
        .length = g_new(double, n_arcs + 1),
        .rows = g_aligned_alloc0(n_blocks * n_places + 1, sizeof(Row), CACHE_LINE),
        .touched = ow_indices_new(n_places, 0),
        .is_touched = ow_bytes_new(n_places, FALSE),
        .old_rows = g_aligned_alloc(n_places + 1, sizeof(Row), CACHE_LINE),
        .queue = ow_indices_new(ring_size, 0),
        .is_queued = ow_bytes_new(n_places, FALSE),
        .mask = ring_size - 1,
    };
    for (guint arc = 0; arc < n_arcs; arc++) {
        guint road = ow_arc_edge(arc), literal = reduction->literal[road];

        self->length[arc] =
            ow_arc_is_usable(reduction->settled->way, arc) ? scorer->length[road] : INFINITY;
        if (literal != OW_NONE && graph->tail[arc] < n_places)
            loser[arc] = ow_literal_flip_if(literal, ow_arc_direction(arc) == OW_FORWARD);
    }
    ow_groups_init(&self->losses, loser, n_arcs, 2 * reduction->n_variables);
    return self;
}

OwDistanceBounds *
ow_distance_bounds_new(const OwScorer *scorer, const OwReduction *reduction,
                       const OwProgress *progress)
{
    g_autoptr(OwDistanceBounds) self =
        allocate(scorer, reduction, group_places(scorer, reduction->settled));
    g_auto(OwDistances) search;

    ow_distances_init(&search, self->graph, scorer->length);
    for (guint target = 0; target < self->n_places; target++) {
        Row *rows = self->rows + (gsize)(target / LANES) * self->n_places;

        if (ow_progress_is_cancelled(progress))
            return NULL;
        ow_distances_find(&search, reduction->settled->way, target, TRUE);
        for (guint place = 0; place < self->n_places; place++)
            rows[place].lanes[target % LANES] = search.distance[place];
    }
    return g_steal_pointer(&self);
}

OwDistanceBounds *
ow_distance_bounds_copy(const OwDistanceBounds *self)
{
    const OwGraph *graph = self->graph;
    guint *ends = g_memdup2(graph->tail, sizeof(guint) * 2 * graph->n_edges);
    OwDistanceBounds *copy =
        allocate(self->scorer, self->reduction, ow_graph_new(graph->n_nodes, graph->n_edges, ends));

    ow_distance_bounds_decide(copy, self, NULL, 0);
    return copy;
}

void
ow_distance_bounds_free(OwDistanceBounds *self)
{
    ow_graph_free(self->graph);
    ow_groups_clear(&self->losses);
    g_free(self->length);
    g_aligned_free(self->rows);
    g_free(self->touched);
    g_free(self->is_touched);
    g_aligned_free(self->old_rows);
    g_free(self->queue);
    g_free(self->is_queued);
    g_free(self);
}
