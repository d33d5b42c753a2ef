#include "optimise/trips/distance-table.h"

#include "base/vectors.h"
#include "graph/distances.h"

/* All lengths add up to less than VOID, and two voids still fit. */
enum { LANES = 16, VOID = 1 << 29, FEWEST_BLOCKS_TO_JUDGE = 3 };

#define FOR_LANES(lane) for (guint lane = 0; lane < LANES; lane++)

/* Declares @vector and runs through those of the origins, in every block. */
#define FOR_TRIPS(table, vector)                                                                   \
    for (gsize block = 0; block < (table)->n_blocks; block++)                                      \
        for (const Vector *vector = (table)->vectors + block * (table)->graph->n_nodes,            \
                          *end = vector + (table)->n_origins;                                      \
             vector < end; vector++)

typedef struct {
    gint32 lanes[LANES];
} Vector;

/* What a node's vector was before the change at hand. */
typedef struct {
    Vector old;
    Vector *place;
} Entry;

struct OwDistanceTable {
    const OwScorer *scorer;
    const OwGraph *graph; /* for routing */
    guint n_origins;      /* its first nodes, which are the network's; only their trips count */
    guint8 *way;
    gint32 *length; /* of each edge, in units */
    double unit;    /* in metres */
    guint n_targets, n_blocks;
    guint *targets;  /* LANES a block; repeats fill up the last, and stay out of the total */
    Vector *vectors; /* a block's for each node, block after block */
    gint64 total, total_before;

    guint *reversed, n_reversed;
    guint *lost, n_lost, *gained, n_gained; /* the arcs that go and come with those roads */
    Entry *log;
    guint n_logged;
    guint *entry; /* of each node in the block at hand, or OW_NONE */
    guint *touched;

    guint *queue; /* a ring, in which a node is at most once */
    guint8 *is_queued;
    guint front, back, mask;
};

static inline void
enqueue(OwDistanceTable *self, guint node)
{
    if (!self->is_queued[node])
        self->queue[self->back++ & self->mask] = node;
    self->is_queued[node] = TRUE;
}

static inline guint
dequeue(OwDistanceTable *self)
{
    guint node = self->queue[self->front++ & self->mask];

    self->is_queued[node] = FALSE;
    return node;
}

static inline void
record(OwDistanceTable *self, Vector *block, guint node, guint *n_touched)
{
    if (self->entry[node] == OW_NONE) {
        self->log[self->entry[node] = self->n_logged++] = (Entry){block[node], &block[node]};
        self->touched[(*n_touched)++] = node;
    }
}

/* Voids the distances from the tail of @arc that went by it: all of them if it is @lost, and
 * otherwise those that are void at its head. */
G_ALWAYS_INLINE static inline void
void_along(OwDistanceTable *self, Vector *block, guint arc, gboolean lost, guint *n_touched)
{
    guint tail = self->graph->tail[arc], head = ow_graph_head(self->graph, arc);
    const Vector *was =
        self->entry[head] == OW_NONE ? &block[head] : &self->log[self->entry[head]].old;
    gint32 length = self->length[ow_arc_edge(arc)], any = 0;
    Vector result;

    FOR_LANES(i)
    {
        gint32 is_void = (block[tail].lanes[i] == was->lanes[i] + length) &
                         (lost | (block[head].lanes[i] == VOID));

        result.lanes[i] = is_void ? VOID : block[tail].lanes[i];
        any |= is_void;
    }
    if (any) {
        record(self, block, tail, n_touched);
        block[tail] = result;
        enqueue(self, tail);
    }
}

G_ALWAYS_INLINE static inline gboolean
relax(OwDistanceTable *self, Vector *block, guint arc, guint *n_touched)
{
    guint tail = self->graph->tail[arc], head = ow_graph_head(self->graph, arc);
    gint32 length = self->length[ow_arc_edge(arc)], any = 0;
    Vector result;

    FOR_LANES(i)
    {
        gint32 onward = block[head].lanes[i] + length;

        any |= onward < block[tail].lanes[i];
        result.lanes[i] = MIN(onward, block[tail].lanes[i]);
    }
    if (any) {
        record(self, block, tail, n_touched);
        block[tail] = result;
        enqueue(self, tail);
    }
    return any;
}

/* Appends to the @n @arcs those by which the routing graph travels @road_arc. */
static void
list_arcs(const OwDistanceTable *self, guint road_arc, guint *arcs, guint *n)
{
    const OwGroups *copies = &self->scorer->routing->copies;

    if (ow_groups_size(copies, road_arc) == 0)
        arcs[(*n)++] = road_arc;
    for (guint i = copies->first[road_arc]; i < copies->first[road_arc + 1]; i++)
        arcs[(*n)++] = ow_edge_arc(copies->items[i], OW_FORWARD);
}

static void
turn_round(OwDistanceTable *self, guint road)
{
    ow_routing_set_way(self->scorer->routing, self->way, road,
                       ow_direction_reverse(self->way[road]));
}

/* Returns by how much the block's distances grew in all, to its first @n_lanes targets. */
OW_WIDE_VECTORS static gint64
update_block(OwDistanceTable *self, Vector *block, guint n_lanes)
{
    const OwGraph *graph = self->graph;
    guint n_touched = 0;
    gint64 growth = 0;

    for (guint i = 0; i < self->n_lost; i++)
        void_along(self, block, self->lost[i], TRUE, &n_touched);
    while (self->front != self->back) {
        guint node = dequeue(self);

        OW_FOR_ARCS (graph, node, arc)
            if (ow_arc_is_usable(self->way, ow_arc_reverse(arc)))
                void_along(self, block, ow_arc_reverse(arc), FALSE, &n_touched);
    }

    for (guint i = 0; i < self->n_gained; i++)
        relax(self, block, self->gained[i], &n_touched);
    for (guint i = 0, n_voided = n_touched; i < n_voided; i++)
        OW_FOR_ARCS (graph, self->touched[i], arc)
            if (ow_arc_is_usable(self->way, arc))
                relax(self, block, arc, &n_touched);
    while (self->front != self->back) {
        guint node = dequeue(self);

        OW_FOR_ARCS (graph, node, arc)
            if (ow_arc_is_usable(self->way, ow_arc_reverse(arc)))
                relax(self, block, ow_arc_reverse(arc), &n_touched);
    }

    for (guint i = 0; i < n_touched; i++) {
        const Entry *entry = &self->log[self->entry[self->touched[i]]];
        guint n_counted = self->touched[i] < self->n_origins ? n_lanes : 0;

        FOR_LANES(lane)
        growth += (entry->place->lanes[lane] - entry->old.lanes[lane]) * (lane < n_counted);
        self->entry[self->touched[i]] = OW_NONE;
    }
    return growth;
}

static double
to_mean(const OwDistanceTable *self, gint64 total)
{
    return total * self->unit / self->n_targets / MAX(self->scorer->n_places - 1, 1);
}

gboolean
ow_distance_table_reverse(OwDistanceTable *table, const guint *roads, guint n_roads,
                          double tolerance)
{
    memcpy(table->reversed, roads, (table->n_reversed = n_roads) * sizeof *roads);
    table->n_lost = table->n_gained = 0;
    for (guint i = 0; i < n_roads; i++) {
        guint arc = ow_edge_arc(roads[i], table->way[roads[i]]);

        list_arcs(table, arc, table->lost, &table->n_lost);
        list_arcs(table, ow_arc_reverse(arc), table->gained, &table->n_gained);
        turn_round(table, roads[i]);
    }

    /* Most moves are bad, and a few blocks show it: later ones seldom win much back. */
    for (guint b = 0; b < table->n_blocks; b++) {
        table->total += update_block(table, table->vectors + (gsize)b * table->graph->n_nodes,
                                     table->n_targets - b * LANES);
        if (b + 1 >= MAX(FEWEST_BLOCKS_TO_JUDGE, table->n_blocks / 4) &&
            to_mean(table, table->total - table->total_before) > tolerance)
            return FALSE;
    }
    return TRUE;
}

void
ow_distance_table_keep(OwDistanceTable *table)
{
    table->total_before = table->total;
    table->n_logged = table->n_reversed = 0;
}

void
ow_distance_table_undo(OwDistanceTable *table)
{
    for (guint i = 0; i < table->n_logged; i++)
        *table->log[i].place = table->log[i].old;
    for (guint i = 0; i < table->n_reversed; i++)
        turn_round(table, table->reversed[i]);
    table->total = table->total_before;
    ow_distance_table_keep(table);
}

guint8 *
ow_distance_table_get_ways(OwDistanceTable *table)
{
    return table->way;
}

/* The 16-norm of all distances, as a share of the longest. */
OW_WIDE_VECTORS static double
find_norm(const OwDistanceTable *self, gint32 *longest)
{
    gint32 most[LANES] = {0};
    float sums[LANES] = {0};
    double sum = 0;

    FOR_TRIPS(self, vector)
    FOR_LANES(i)
    most[i] = MAX(most[i], vector->lanes[i]);
    *longest = 1;
    FOR_LANES(i)
    *longest = MAX(*longest, most[i]);

    /* Small shares are raised, because their powers would be denormal, which is slow. */
    float scale = 1.0F / *longest;
    FOR_TRIPS(self, vector)
    {
        FOR_LANES(i)
        {
            float power = MAX(vector->lanes[i], *longest / 64) * scale;

            power *= power;
            power *= power;
            power *= power;
            sums[i] += power * power;
        }
    }
    FOR_LANES(i)
    sum += sums[i];
    return pow(sum, 1.0 / 16);
}

/* Among the targets. The energy also counts the mean trip to and from the centre. */
OW_WIDE_VECTORS static gint32
find_radius(const OwDistanceTable *self, double *energy)
{
    gsize n = self->graph->n_nodes;
    gint32 radius = G_MAXINT32;

    *energy = INFINITY;
    for (guint b = 0; b < self->n_blocks; b++) {
        gint32 inward[LANES] = {0};
        float sums[LANES] = {0};

        for (const Vector *vector = self->vectors + b * n;
             vector < self->vectors + b * n + self->n_origins; vector++) {
            FOR_LANES(i)
            {
                inward[i] = MAX(inward[i], vector->lanes[i]);
                sums[i] += vector->lanes[i];
            }
        }
        FOR_LANES(lane)
        {
            gint32 most = inward[lane];
            double sum = 0;

            for (guint other = 0; other < self->n_blocks && most <= *energy; other++) {
                FOR_LANES(i)
                {
                    most = MAX(most,
                               self->vectors[other * n + self->targets[b * LANES + lane]].lanes[i]);
                    sum += self->vectors[other * n + self->targets[b * LANES + lane]].lanes[i];
                }
            }
            radius = MIN(radius, most);
            *energy = MIN(
                *energy,
                most + (sums[lane] / self->scorer->n_places + sum / self->n_blocks / LANES) / 4);
        }
    }
    return radius;
}

double
ow_distance_table_measure(const OwDistanceTable *table, OwMeasure measure, double *energy)
{
    gint32 units = 0;

    if (measure == OW_MEASURE_MEAN_TRIP)
        return *energy = to_mean(table, table->total);
    if (measure == OW_MEASURE_RADIUS) {
        units = find_radius(table, energy);
    } else {
        g_assert(measure == OW_MEASURE_LONGEST_TRIP);
        *energy = find_norm(table, &units);
        *energy *= units;
    }
    *energy *= table->unit;
    return units * table->unit;
}

/* Each block takes the first target left and the fifteen nearest to it by road. */
static void
group_targets(OwDistanceTable *self, guint n_targets, OwDistances *search)
{
    for (guint i = 0; i < self->n_blocks * LANES; i++)
        self->targets[i] = self->scorer->places[i % n_targets];
    for (guint i = 0; i < n_targets; i++) {
        if (i % LANES == 0)
            ow_distances_find(search, self->way, self->scorer->routing->arrival[self->targets[i]],
                              TRUE);
        for (guint k = i + 1; k < n_targets; k++)
            if (search->distance[self->targets[k]] < search->distance[self->targets[i]])
                OW_SWAP(guint, self->targets[i], self->targets[k]);
    }
}

static void
measure_all(OwDistanceTable *self, guint n_targets)
{
    const OwGraph *graph = self->graph;
    const OwRouting *routing = self->scorer->routing;
    g_autofree double *length = g_new(double, graph->n_edges + 1);
    double sum = 0;
    g_auto(OwDistances) search;

    for (guint r = 0; r < graph->n_edges; r++)
        sum += routing->length[r];
    self->unit = MAX(sum, 1e-9) / (VOID - 2.0 * graph->n_edges);
    for (guint r = 0; r < graph->n_edges; r++)
        length[r] = self->length[r] = MAX((gint32)lround(routing->length[r] / self->unit), 1);

    ow_distances_init(&search, graph, length);
    group_targets(self, n_targets, &search);
    for (guint t = 0; t < self->n_blocks * LANES; t++) {
        ow_distances_find(&search, self->way, routing->arrival[self->targets[t]], TRUE);
        for (guint v = 0; v < graph->n_nodes; v++) {
            /* An origin with no way is no place, but a port may gain one later. */
            gint32 no_way = v < self->n_origins ? 0 : VOID;
            gint32 distance = isfinite(search.distance[v]) ? (gint32)search.distance[v] : no_way;

            self->vectors[(gsize)(t / LANES) * graph->n_nodes + v].lanes[t % LANES] = distance;
            self->total += t < n_targets && v < self->n_origins ? distance : 0;
        }
    }
    self->total_before = self->total;
}

guint
ow_count_table_targets(const OwScorer *scorer)
{
    enum { MOST_DISTANCES = 1 << 20, FEWEST_TARGETS = 32 };
    guint n_places = scorer->n_places;

    return (gsize)n_places * n_places <= MOST_DISTANCES
               ? n_places
               : MAX(MOST_DISTANCES / 4 / n_places, FEWEST_TARGETS);
}

OwDistanceTable *
ow_distance_table_new(const OwScorer *scorer, guint n_targets, const OwLayout *layout)
{
    g_return_val_if_fail(scorer && layout && layout->n_roads == scorer->network->n_roads, NULL);

    OwDistanceTable *self = g_new0(OwDistanceTable, 1);
    const OwGraph *graph = scorer->routing->graph;
    gsize n = graph->n_nodes;

    self->scorer = scorer;
    self->graph = graph;
    self->n_origins = scorer->network->n_nodes;
    self->way = ow_routing_dup_ways(scorer->routing, layout);
    self->length = g_new(gint32, graph->n_edges);
    self->n_targets = n_targets;
    self->n_blocks = (n_targets + LANES - 1) / LANES;
    self->targets = ow_indices_new(self->n_blocks * LANES, 0);
    self->vectors = g_aligned_alloc(self->n_blocks * n, sizeof(Vector), sizeof(Vector));
    self->reversed = ow_indices_new(layout->n_roads, 0);
    self->lost = ow_indices_new(graph->n_edges, 0);
    self->gained = ow_indices_new(graph->n_edges, 0);
    self->log = g_new(Entry, self->n_blocks * n);
    self->entry = ow_indices_new(n, OW_NONE);
    self->touched = ow_indices_new(n, 0);
    self->mask = (1U << g_bit_storage(n)) - 1;
    self->queue = ow_indices_new(self->mask + 1, 0);
    self->is_queued = ow_bytes_new(n, FALSE);
    measure_all(self, n_targets);
    return self;
}

void
ow_distance_table_free(OwDistanceTable *table)
{
    g_aligned_free(table->vectors);
    g_free(table->way);
    g_free(table->length);
    g_free(table->targets);
    g_free(table->reversed);
    g_free(table->lost);
    g_free(table->gained);
    g_free(table->log);
    g_free(table->entry);
    g_free(table->touched);
    g_free(table->queue);
    g_free(table->is_queued);
    g_free(table);
}
