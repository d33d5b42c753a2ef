/* A gravity model between the pairs of zones that have a route today. Its level comes from sending
 * every trip along its quickest route through the empty town, and seeing how full the roads get. */
#include "traffic/made-up-demand.h"

#include "graph/components.h"
#include "graph/heap.h"
#include "model/area.h"
#include "model/bans.h"
#include "model/layout.h"
#include "model/narrowing.h"
#include "model/supply.h"
#include "traffic/equilibrium.h"
#include "traffic/made-up-zones.h"

#define MOST_ZONES 60
#define USUAL_TRIP 10.0    /* minutes; a trip this long is a quarter as likely as a short one */
#define RUSH_HOUR_LOAD 1.0 /* see find_usual_load() */
#define MOST_LOAD 1.25     /* of any road, with every trip on its quickest route */

/* A local road's load counts at this share if there are main roads. It is overstated, since a zone
 * gathers the trips of many streets, and since its traffic soon spreads to the next street. */
#define LOCAL_LOAD_SHARE 0.6

typedef struct {
    const OwNetwork *network;
    OwGraph *graph;
    OwLayout *layout;
    GArray *bans;
    OwGroups bans_from; /* by road */
    double *time;       /* of each arc when it is empty */
    double *flow;       /* on each arc */

    /* The quickest routes from one zone. They are made of arcs, since turns may be banned. */
    double *arrival; /* at the end of each arc */
    guint *before;   /* the arc before each */
    guint *last;     /* the arc that reaches each node first, or OW_NONE */
} Town;

/* Today's ways, except that a one-way road which one cannot come back to is two-way. Such a road
 * is in a drawing whose directions are still to be found, and they say nothing about its trips. */
static OwLayout *
find_usual_ways(const OwNetwork *network)
{
    OwLayout *layout = ow_layout_new_today(network);
    g_autoptr(OwGraph) graph = ow_network_has_gates(network) ? ow_network_to_gated_graph(network)
                                                             : ow_network_to_graph(network);
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);

    ow_find_strong_components(graph, layout->way, component);
    for (guint r = 0; r < network->n_roads; r++)
        if (layout->way[r] != OW_CLOSED &&
            component[ow_edge_start(graph, r)] != component[ow_edge_end(graph, r)])
            layout->way[r] = OW_BOTH;
    return layout;
}

static void
town_init(Town *self, const OwNetwork *network)
{
    const guint n_arcs = 2 * network->n_roads;

    *self = (Town){
        .network = network,
        .graph = ow_network_to_graph(network),
        .layout = find_usual_ways(network),
        .bans = ow_network_list_bans(network),
        .time = g_new(double, n_arcs + 1),
        .flow = g_new0(double, n_arcs + 1),
        .arrival = g_new(double, n_arcs + 1),
        .before = ow_indices_new(n_arcs, OW_NONE),
        .last = ow_indices_new(network->n_nodes, OW_NONE),
    };
    for (guint arc = 0; arc < n_arcs; arc++)
        self->time[arc] =
            ow_network_get_supply(network, ow_arc_edge(arc), ow_arc_direction(arc)).free_time;

    guint n_bans = ow_network_has_bans(network) ? self->bans->len : 0;
    g_autofree guint *from = ow_indices_new(n_bans, 0);

    for (guint i = 0; i < n_bans; i++)
        from[i] = g_array_index(self->bans, OwTurn, i).from;
    ow_groups_init(&self->bans_from, from, n_bans, network->n_roads);
}

static void
town_clear(Town *self)
{
    ow_graph_free(self->graph);
    ow_layout_unref(self->layout);
    g_array_unref(self->bans);
    ow_groups_clear(&self->bans_from);
    g_free(self->time);
    g_free(self->flow);
    g_free(self->arrival);
    g_free(self->before);
    g_free(self->last);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Town, town_clear)

static gboolean
is_banned(const Town *self, guint arc, guint onward)
{
    const OwGroups *groups = &self->bans_from;

    for (guint i = groups->first[ow_arc_edge(arc)]; i < groups->first[ow_arc_edge(arc) + 1]; i++) {
        OwTurn ban = g_array_index(self->bans, OwTurn, groups->items[i]);

        if (ban.at == self->graph->tail[onward] && ban.to == ow_arc_edge(onward))
            return TRUE;
    }
    return FALSE;
}

/* Arcs are left in order of time, so the first route that may enter one is its quickest. */
static void
leave(Town *self, OwHeap *heap, guint node, guint arc)
{
    OW_FOR_ARCS (self->graph, node, onward) {
        if (self->arrival[onward] < INFINITY || !ow_arc_is_usable(self->layout->way, onward) ||
            (arc != OW_NONE && is_banned(self, arc, onward)))
            continue;
        self->before[onward] = arc;
        self->arrival[onward] = (arc == OW_NONE ? 0 : self->arrival[arc]) + self->time[onward];
        ow_heap_push(heap, self->arrival[onward], onward);
    }
}

static void
find_routes(Town *self, guint start)
{
    OwHeap heap = {0};

    for (guint arc = 0; arc < 2 * self->graph->n_edges; arc++)
        self->arrival[arc] = INFINITY;
    for (guint v = 0; v < self->graph->n_nodes; v++)
        self->last[v] = OW_NONE;
    leave(self, &heap, start, OW_NONE);
    while (heap.size > 0) {
        guint arc = ow_heap_pop(&heap).item, node = ow_graph_head(self->graph, arc);

        if (self->last[node] == OW_NONE)
            self->last[node] = arc;
        leave(self, &heap, node, arc);
    }
    ow_heap_clear(&heap);
}

/* Short trips are the likelier ones, but through traffic crosses the town: it does not turn round
 * and leave by the next gate. */
static double
weigh_trips(const Town *self, const OwMadeUpZone *from, const OwMadeUpZone *to)
{
    const OwNode *nodes = self->network->nodes;
    double time = self->arrival[self->last[to->node]], length = 0;

    if (!from->is_gate || !to->is_gate)
        return from->sends * to->receives / pow(1 + time / USUAL_TRIP, 2);
    for (guint arc = self->last[to->node]; arc != OW_NONE; arc = self->before[arc])
        length += ow_network_drawn_length(self->network, ow_arc_edge(arc));

    double directness =
        (ow_point_distance(nodes[from->node].at, nodes[to->node].at) + 1) / (length + 1);
    return from->sends * to->receives * pow(directness, 2) / (1 + time / USUAL_TRIP);
}

/* Appends the trips from one of the @zones, and puts them on the roads. */
static void
send_trips(Town *self, const GArray *zones, guint origin, GArray *table)
{
    const OwMadeUpZone *from = &g_array_index(zones, OwMadeUpZone, origin);

    find_routes(self, from->node);
    for (guint z = 0; z < zones->len; z++) {
        const OwMadeUpZone *to = &g_array_index(zones, OwMadeUpZone, z);

        if (z == origin || self->last[to->node] == OW_NONE)
            continue;

        OwTrips trips = {origin, z, weigh_trips(self, from, to)};
        for (guint arc = self->last[to->node]; arc != OW_NONE; arc = self->before[arc])
            self->flow[arc] += trips.count;
        if (trips.count > 0)
            g_array_append_val(table, trips);
    }
}

static double
get_load(const Town *self, guint arc)
{
    const OwNetwork *network = self->network;
    guint road = ow_arc_edge(arc);

    if (self->layout->way[road] != OW_BOTH)
        return self->flow[arc] / ow_road_get_one_way_capacity(&network->roads[road]);
    return self->flow[arc] / ow_network_get_supply(network, road, ow_arc_direction(arc)).capacity;
}

/* The load that, if it were everywhere, would delay the drivers as much as they are delayed. */
static double
find_usual_load(const Town *self)
{
    const double local_share = ow_network_has_main_roads(self->network) ? LOCAL_LOAD_SHARE : 1;
    double time = 0, delay = 0;

    for (guint arc = 0; arc < 2 * self->graph->n_edges; arc++) {
        double spent = self->flow[arc] * fmax(self->time[arc], 1e-6);
        double share = self->network->roads[ow_arc_edge(arc)].is_main ? 1 : local_share;

        time += spent;
        delay += spent * pow(share * get_load(self, arc), OW_USUAL_POWER);
    }
    return pow(delay / time, 1 / OW_USUAL_POWER);
}

/* Scales the trips to a rush hour, and thins those that would then swamp a road. */
static void
set_level(Town *self, const GArray *zones, GArray *table)
{
    const double factor = RUSH_HOUR_LOAD / find_usual_load(self);

    for (guint i = 0; i < table->len; i++) {
        OwTrips *trips = &g_array_index(table, OwTrips, i);
        guint end = g_array_index(zones, OwMadeUpZone, trips->to).node;
        double worst = MOST_LOAD;

        if (i == 0 || trips[-1].from != trips->from)
            find_routes(self, g_array_index(zones, OwMadeUpZone, trips->from).node);
        for (guint arc = self->last[end]; arc != OW_NONE; arc = self->before[arc])
            worst = fmax(worst, factor * get_load(self, arc));
        trips->count *= factor * MOST_LOAD / worst;
    }
}

static OwDemand *
pack_demand(const OwNetwork *network, const GArray *zones, const GArray *table)
{
    OwDemand *demand =
        g_malloc(sizeof *demand + zones->len * sizeof(OwZone) + table->len * sizeof(OwTrips));
    OwZone *zone = (OwZone *)(demand + 1);
    OwTrips *trips = (OwTrips *)(zone + zones->len);

    *demand = (OwDemand){.zones = zone, .trips = trips, .n_zones = zones->len};
    for (guint z = 0; z < zones->len; z++)
        zone[z].id = zone[z].node = network->nodes[g_array_index(zones, OwMadeUpZone, z).node].id;
    for (guint i = 0; i < table->len; i++) {
        OwTrips scaled = g_array_index(table, OwTrips, i);

        scaled.count *= network->properties.demand_scale;
        if (scaled.count > 0 && isfinite(scaled.count))
            trips[demand->n_trips++] = scaled;
    }
    return demand;
}

OwDemand *
ow_demand_make_up(const OwNetwork *network)
{
    const guint room = OW_MOST_ORIGIN_LINKS / 5 / (2 * network->n_roads + 1);
    g_autoptr(GArray) table = g_array_new(FALSE, FALSE, sizeof(OwTrips));
    g_auto(Town) town;

    town_init(&town, network);

    g_autoptr(GArray) zones =
        ow_make_up_zones(network, town.graph, town.layout->way, CLAMP(room, 4, MOST_ZONES));
    for (guint z = 0; z < zones->len; z++)
        if (g_array_index(zones, OwMadeUpZone, z).sends > 0)
            send_trips(&town, zones, z, table);
    set_level(&town, zones, table);
    return pack_demand(network, zones, table);
}
