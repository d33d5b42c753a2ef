/* Rows and columns are numbered so that the trips are the top left corner of a table: the places
 * come first among the rows, and their arrivals among the columns. Padding holds 0. */
#include "sift/walk/trip-tables.h"

#include "base/vectors.h"
#include "graph/distances.h"

enum { LANES = 8, MOST_NODES = 1000, BYTES_OF_TABLES = 32 << 20 };

typedef struct {
    double lanes[LANES];
} Block;

struct OwTripPlan {
    const OwScorer *scorer;
    const OwBranch *branch;
    const OwGraph *graph;
    guint *row, *column; /* of each node */
    guint n_trip_blocks; /* in a row, with the arrivals */
    guint width;         /* of a row, in blocks */
    guint top;
    OwGroups arcs; /* that each variable opens with each value, by ow_literal() */

    /* For bounds, at each depth from the top: the table of the undecided roads alone, two-way, and
     * the nodes at which those meet other roads. */
    Block *open_tables;
    GPtrArray *meetings;
};

struct OwTripTables {
    const OwTripPlan *plan;
    const guint8 *values;
    Block *tables; /* at each depth from the top, and a spare one */
    guint n_made;  /* of those, how many fit the values */
    Block *farthest;
};

static guint
count_blocks(guint n_lanes)
{
    return (n_lanes + LANES - 1) / LANES;
}

static gsize
get_table_size(const OwTripPlan *plan)
{
    return (gsize)plan->graph->n_nodes * plan->width;
}

static Block *
get_table(const OwTripPlan *plan, Block *tables, guint depth)
{
    return tables + (depth - plan->top) * get_table_size(plan);
}

static double *
get_distance(const OwTripPlan *plan, Block *table, guint from, guint to)
{
    guint column = plan->column[to];

    return &table[plan->row[from] * plan->width + column / LANES].lanes[column % LANES];
}

static Block *
new_blocks(gsize n)
{
    return g_aligned_alloc(n + 1, sizeof(Block), sizeof(Block));
}

/* Makes @table the @old one, which it may be, with a way of some @length from @tail to @head. */
OW_WIDE_VECTORS static void
add_way(const OwTripPlan *plan, Block *table, const Block *old, guint tail, guint head,
        double length)
{
    gsize width = plan->width, size = get_table_size(plan);
    guint column = plan->column[tail];
    const Block *from_head = old + plan->row[head] * width;

    for (gsize row = 0; row < size; row += width) {
        double to_head = old[row + column / LANES].lanes[column % LANES] + length;

        for (gsize b = 0; b < width; b++) {
            Block shortest;

            for (guint lane = 0; lane < LANES; lane++) {
                double through = to_head + from_head[b].lanes[lane];

                shortest.lanes[lane] = MIN(through, old[row + b].lanes[lane]);
            }
            for (guint lane = 0; lane < LANES; lane++)
                table[row + b].lanes[lane] = shortest.lanes[lane];
        }
    }
}

OW_WIDE_VECTORS static void
take_least(Block *restrict table, const Block *a, const Block *b, gsize size)
{
    for (gsize i = 0; i < size; i++)
        for (guint lane = 0; lane < LANES; lane++)
            table[i].lanes[lane] = MIN(a[i].lanes[lane], b[i].lanes[lane]);
}

OW_WIDE_VECTORS static double
add_up_trips(const OwTripPlan *plan, const Block *table)
{
    double total = 0;

    for (guint b = 0; b < plan->n_trip_blocks; b++) {
        Block sums = {0};

        for (gsize row = 0; row < plan->scorer->n_places; row++)
            for (guint lane = 0; lane < LANES; lane++)
                sums.lanes[lane] += table[row * plan->width + b].lanes[lane];
        for (guint lane = 0; lane < LANES; lane++)
            total += sums.lanes[lane];
    }
    return total;
}

/* Sets the longest trip and the radius. @farthest has room for the longest trip to each place. */
OW_WIDE_VECTORS static void
find_extremes(const OwTripPlan *plan, const Block *table, Block *restrict farthest, OwScore *score)
{
    guint n_places = plan->scorer->n_places;
    double longest = 0, radius = INFINITY;

    memset(farthest, 0, plan->n_trip_blocks * sizeof(Block));
    for (gsize row = 0; row < n_places; row++)
        for (guint b = 0; b < plan->n_trip_blocks; b++)
            for (guint lane = 0; lane < LANES; lane++)
                farthest[b].lanes[lane] =
                    MAX(farthest[b].lanes[lane], table[row * plan->width + b].lanes[lane]);
    for (gsize place = 0; place < n_places; place++) {
        const Block *row = table + place * plan->width;
        double reach = farthest[place / LANES].lanes[place % LANES];

        longest = MAX(longest, reach);
        for (guint b = 0; b < plan->n_trip_blocks && reach < radius; b++)
            for (guint lane = 0; lane < LANES; lane++)
                reach = MAX(reach, row[b].lanes[lane]);
        radius = MIN(radius, reach);
    }
    score->values[OW_MEASURE_LONGEST_TRIP] = longest;
    score->values[OW_MEASURE_RADIUS] = radius;
}

/* Makes @table the @old one, which it may be, with the arcs of a @variable that has this @value. */
static void
add_arcs(const OwTripPlan *plan, Block *table, const Block *old, guint variable, OwWay value)
{
    const guint *first = &plan->arcs.first[ow_literal(variable, value)];

    for (guint i = first[0]; i < first[1]; i++, old = table) {
        guint arc = plan->arcs.items[i];

        add_way(plan, table, old, plan->graph->tail[arc], ow_graph_head(plan->graph, arc),
                plan->scorer->routing->length[ow_arc_edge(arc)]);
    }
    if (old != table)
        memcpy(table, old, get_table_size(plan) * sizeof(Block));
}

/* Fills a @table afresh, by a search from each node. */
static void
search_table(const OwTripPlan *plan, Block *table, const guint8 *ways)
{
    OwDistances paths;

    memset(table, 0, get_table_size(plan) * sizeof(Block));
    ow_distances_init(&paths, plan->graph, plan->scorer->routing->length);
    for (guint from = 0; from < plan->graph->n_nodes; from++) {
        ow_distances_find(&paths, ways, from, FALSE);
        for (guint to = 0; to < plan->graph->n_nodes; to++)
            *get_distance(plan, table, from, to) = paths.distance[to];
    }
    ow_distances_clear(&paths);
}

/* The ways of the edges if the variables above a @depth have these @values, and the roads of the
 * others are closed. */
static guint8 *
dup_ways(const OwTripPlan *plan, const guint8 *values, guint depth)
{
    const guint *literal = plan->branch->literal;
    g_autoptr(OwLayout) layout = ow_layout_copy(plan->branch->reduction->settled);

    for (guint r = 0; r < layout->n_roads; r++)
        if (literal[r] != OW_NONE)
            layout->way[r] = ow_literal_variable(literal[r]) < depth
                                 ? ow_literal_value(literal[r], values)
                                 : OW_CLOSED;
    return ow_routing_dup_ways(plan->scorer->routing, layout);
}

static void
number_nodes(OwTripPlan *plan)
{
    const OwScorer *scorer = plan->scorer;
    guint n_nodes = plan->graph->n_nodes, n_rows = scorer->n_places;
    guint n_columns = plan->n_trip_blocks * LANES;

    plan->row = ow_indices_new(n_nodes, OW_NONE);
    plan->column = ow_indices_new(n_nodes, OW_NONE);
    for (guint k = 0; k < scorer->n_places; k++)
        plan->row[scorer->places[k]] = plan->column[scorer->routing->arrival[scorer->places[k]]] =
            k;
    for (guint v = 0; v < n_nodes; v++) {
        if (plan->row[v] == OW_NONE)
            plan->row[v] = n_rows++;
        if (plan->column[v] == OW_NONE)
            plan->column[v] = n_columns++;
    }
    plan->width = count_blocks(n_columns);
}

static void
group_arcs(OwTripPlan *plan)
{
    const OwRouting *routing = plan->scorer->routing;
    guint n_arcs = 2 * plan->graph->n_edges;
    g_autofree guint *opener = ow_indices_new(n_arcs, OW_NONE);

    for (guint arc = 0; arc < 2 * routing->n_roads; arc++) {
        guint literal = plan->branch->literal[ow_arc_edge(arc)];

        if (literal == OW_NONE)
            continue;
        literal = ow_literal_flip_if(literal, ow_arc_direction(arc));
        if (plan->graph->tail[arc] != ow_graph_head(plan->graph, arc))
            opener[arc] = literal;
        for (guint i = routing->copies.first[arc]; i < routing->copies.first[arc + 1]; i++)
            opener[ow_edge_arc(routing->copies.items[i], OW_FORWARD)] = literal;
    }
    ow_groups_init(&plan->arcs, opener, n_arcs, 2 * plan->branch->n_variables);
}

/* A node is where decided and undecided roads meet at the depths from @since to below @until. */
static void
find_meetings(OwTripPlan *plan)
{
    const OwGraph *graph = plan->graph;
    guint n_variables = plan->branch->n_variables;
    g_autofree guint8 *settled_ways = dup_ways(plan, NULL, 0);
    g_autofree guint *since = ow_indices_new(graph->n_nodes, OW_NONE);
    g_autofree guint *until = ow_indices_new(graph->n_nodes, 0);

    for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
        if (ow_arc_is_usable(settled_ways, arc))
            since[graph->tail[arc]] = since[ow_graph_head(graph, arc)] = 0;
    for (guint literal = 0; literal < 2 * n_variables; literal++)
        for (guint i = plan->arcs.first[literal]; i < plan->arcs.first[literal + 1]; i++)
            for (guint end = 0; end < 2; end++) {
                guint node = graph->tail[ow_arc_reverse_if(plan->arcs.items[i], end)];

                until[node] = ow_literal_variable(literal) + 1;
                since[node] = MIN(since[node], until[node]);
            }
    plan->meetings = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint depth = plan->top; depth < n_variables; depth++) {
        GArray *nodes = g_array_new(FALSE, FALSE, sizeof(guint));

        for (guint v = 0; v < graph->n_nodes; v++)
            if (since[v] <= depth && depth < until[v])
                g_array_append_val(nodes, v);
        g_ptr_array_add(plan->meetings, nodes);
    }
}

static void
fill_open_tables(OwTripPlan *plan)
{
    guint n_variables = plan->branch->n_variables;
    g_autofree guint8 *closed = ow_bytes_new(plan->graph->n_edges, OW_CLOSED);

    plan->open_tables = new_blocks((n_variables - plan->top + 1) * get_table_size(plan));
    search_table(plan, get_table(plan, plan->open_tables, n_variables), closed);
    for (guint depth = n_variables; depth-- > plan->top;) {
        Block *table = get_table(plan, plan->open_tables, depth);

        add_arcs(plan, table, table + get_table_size(plan), depth, OW_FORWARD);
        add_arcs(plan, table, table, depth, OW_BACKWARD);
    }
}

gboolean
ow_trip_tables_can_measure(const OwScorer *scorer, OwMeasure measure)
{
    return ow_measure_get_row(measure)->search == OW_SEARCH_BY_DISTANCE_TABLE &&
           scorer->n_places >= 2 && scorer->routing->graph->n_nodes <= MOST_NODES;
}

OwTripPlan *
ow_trip_plan_new(const OwScorer *scorer, const OwBranch *branch, gboolean with_bounds)
{
    OwTripPlan *plan = g_new(OwTripPlan, 1);

    *plan = (OwTripPlan){.scorer = scorer,
                         .branch = branch,
                         .graph = scorer->routing->graph,
                         .n_trip_blocks = count_blocks(scorer->n_places)};
    number_nodes(plan);
    group_arcs(plan);

    gsize n_tables = BYTES_OF_TABLES / (get_table_size(plan) * sizeof(Block));
    plan->top = branch->n_variables - MIN(branch->n_variables, n_tables);
    if (with_bounds) {
        find_meetings(plan);
        fill_open_tables(plan);
    }
    return plan;
}

void
ow_trip_plan_free(OwTripPlan *plan)
{
    g_free(plan->row);
    g_free(plan->column);
    ow_groups_clear(&plan->arcs);
    g_aligned_free(plan->open_tables);
    g_clear_pointer(&plan->meetings, g_ptr_array_unref);
    g_free(plan);
}

guint
ow_trip_plan_get_top(const OwTripPlan *plan)
{
    return plan->top;
}

OwTripTables *
ow_trip_tables_new(const OwTripPlan *plan, const guint8 *values)
{
    OwTripTables *self = g_new(OwTripTables, 1);
    guint n_tables = plan->branch->n_variables - plan->top + 2;

    *self = (OwTripTables){.plan = plan,
                           .values = values,
                           .tables = new_blocks(n_tables * get_table_size(plan)),
                           .farthest = new_blocks(plan->n_trip_blocks)};
    return self;
}

void
ow_trip_tables_free(OwTripTables *self)
{
    g_aligned_free(self->tables);
    g_aligned_free(self->farthest);
    g_free(self);
}

void
ow_trip_tables_forget(OwTripTables *self, guint variable)
{
    guint top = self->plan->top;

    self->n_made = variable < top ? 0 : MIN(self->n_made, variable - top + 1);
}

static const Block *
make_table(OwTripTables *self, guint depth)
{
    const OwTripPlan *plan = self->plan;

    if (self->n_made == 0) {
        g_autofree guint8 *ways = dup_ways(plan, self->values, plan->top);

        search_table(plan, self->tables, ways);
        self->n_made = 1;
    }
    for (guint above = plan->top + self->n_made - 1; above < depth; above++, self->n_made++)
        add_arcs(plan, get_table(plan, self->tables, above + 1),
                 get_table(plan, self->tables, above), above, self->values[above]);
    return get_table(plan, self->tables, depth);
}

/* A route changes between decided and undecided roads only where they meet, so those nodes are all
 * that Floyd and Warshall's method has to go through. */
static const Block *
join_open_roads(OwTripTables *self, const Block *decided, guint depth)
{
    const OwTripPlan *plan = self->plan;
    const GArray *meetings = plan->meetings->pdata[depth - plan->top];
    Block *joined = get_table(plan, self->tables, plan->branch->n_variables + 1);

    take_least(joined, decided, get_table(plan, plan->open_tables, depth), get_table_size(plan));
    for (guint i = 0; i < meetings->len; i++) {
        guint node = g_array_index(meetings, guint, i);

        add_way(plan, joined, joined, node, node, 0);
    }
    return joined;
}

void
ow_trip_tables_score(OwTripTables *self, guint depth, gboolean with_extremes, OwScore *score)
{
    const OwTripPlan *plan = self->plan;
    const Block *table = make_table(self, depth);
    guint n_places = plan->scorer->n_places;

    if (depth < plan->branch->n_variables)
        table = join_open_roads(self, table, depth);
    score->values[OW_MEASURE_MEAN_TRIP] = add_up_trips(plan, table) / n_places / (n_places - 1);
    if (with_extremes)
        find_extremes(plan, table, self->farthest, score);
}
