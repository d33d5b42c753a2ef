/* A gravity model between the pairs of zones that have a route today. Its level comes from sending
 * every trip along its quickest route through the empty town, and seeing how full the roads get. */
#include "traffic/made-up-demand.h"

#include "graph/components.h"
#include "model/area.h"
#include "model/bans.h"
#include "model/edit/narrowing.h"
#include "model/layout.h"
#include "traffic/assignment.h"
#include "traffic/equilibrium.h"
#include "traffic/made-up-zones.h"
#include "traffic/route-tree.h"

#define USUAL_TRIP 10.0    /* minutes; a trip this long is a quarter as likely as a short one */
#define RUSH_HOUR_LOAD 1.0 /* see find_usual_load() */
#define MOST_LOAD 1.25     /* of any road, with every trip on its quickest route */

/* A local road's load counts at this share if there are main roads. It is overstated, since a zone
 * gathers the trips of many streets, and since its traffic soon spreads to the next street. */
#define LOCAL_LOAD_SHARE 0.6

typedef struct {
    const GArray *zones; /* OwMadeUpZone */
    OwTrips *trips;      /* one for each destination of the graph */
    const OwTrafficGraph *graph;
    OwAssignment empty; /* has the capacities, and the order of each tree */
    OwRouteTree tree;

    /* Of each link. */
    double *time; /* when it is empty; INFINITY if it is closed */
    double *length, *flow;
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
town_init(Town *self, const OwTrafficGraph *graph, const OwLayout *layout)
{
    self->graph = graph;
    self->time = g_new(double, graph->n_links + 1);
    self->length = g_new0(double, graph->n_links + 1);
    self->flow = g_new0(double, graph->n_links + 1);
    ow_route_tree_init(&self->tree, graph);
    ow_assignment_init(&self->empty, graph);
    for (guint road = 0; road < layout->n_roads; road++)
        ow_assignment_set_way(&self->empty, road, layout->way[road]);
    for (guint link = 0; link <= graph->n_links; link++)
        self->time[link] =
            isinf(self->empty.cost[link]) ? INFINITY : self->empty.links[link].free_time;
    for (guint arc = 0; arc < 2 * layout->n_roads; arc++)
        self->length[graph->arc_link[arc]] =
            ow_network_drawn_length(graph->network, ow_arc_edge(arc));
}

static void
town_clear(Town *self)
{
    ow_assignment_clear(&self->empty);
    ow_route_tree_clear(&self->tree);
    g_free(self->time);
    g_free(self->length);
    g_free(self->flow);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Town, town_clear)

static void
grow_tree(Town *self, guint origin)
{
    ow_route_tree_grow(&self->tree, self->graph->origins[origin].node, self->time,
                       ow_assignment_get_order(&self->empty, origin));
}

/* The last link of the tree's route to @node. OW_NONE at the origin, and if there is no route. */
static guint
link_to(const Town *self, guint origin, guint node)
{
    return node == self->graph->origins[origin].node || isinf(self->tree.distance[node])
               ? OW_NONE
               : self->tree.via[node];
}

#define FOR_LINKS_TO(town, origin, destination, link)                                              \
    for (guint link = link_to(town, origin, (town)->graph->destinations[destination].node);        \
         (link) != OW_NONE; (link) = link_to(town, origin, (town)->graph->tail[link]))

/* Short trips are the likelier ones, but through traffic crosses the town: it does not turn round
 * and leave by the next gate. Without a route the time is infinite, and there are none. */
static double
weigh_trips(const Town *self, guint origin, guint destination)
{
    const OwNode *nodes = self->graph->network->nodes;
    const OwMadeUpZone *from =
        &g_array_index(self->zones, OwMadeUpZone, self->trips[destination].from);
    const OwMadeUpZone *to = &g_array_index(self->zones, OwMadeUpZone, self->trips[destination].to);
    double time = self->tree.distance[self->graph->destinations[destination].node], length = 0;

    if (!from->is_gate || !to->is_gate)
        return from->sends * to->receives / pow(1 + time / USUAL_TRIP, 2);
    FOR_LINKS_TO (self, origin, destination, link)
        length += self->length[link];

    double directness =
        (ow_point_distance(nodes[from->node].at, nodes[to->node].at) + 1) / (length + 1);
    return from->sends * to->receives * pow(directness, 2) / (1 + time / USUAL_TRIP);
}

/* Counts the trips from one origin, and puts them on the roads. */
static void
send_trips(Town *self, guint origin)
{
    grow_tree(self, origin);
    for (guint i = self->graph->origins[origin].first; i < self->graph->origins[origin].end; i++) {
        self->trips[i].count = weigh_trips(self, origin, i);
        FOR_LINKS_TO (self, origin, i, link)
            self->flow[link] += self->trips[i].count;
    }
}

/* A turn has no capacity, and no load. */
static double
get_load(const Town *self, guint link)
{
    double capacity = self->empty.links[link].capacity;

    return capacity > 0 ? self->flow[link] / capacity : 0;
}

/* The load that, if it were everywhere, would delay the drivers as much as they are delayed. */
static double
find_usual_load(const Town *self)
{
    const OwNetwork *network = self->graph->network;
    const double local_share = ow_network_has_main_roads(network) ? LOCAL_LOAD_SHARE : 1;
    double time = 0, delay = 0;

    for (guint arc = 0; arc < 2 * network->n_roads; arc++) {
        guint link = self->graph->arc_link[arc];
        double spent = self->flow[link] * fmax(self->empty.links[link].free_time, 1e-6);
        double share = network->roads[ow_arc_edge(arc)].is_main ? 1 : local_share;

        time += spent;
        delay += spent * pow(share * get_load(self, link), OW_USUAL_POWER);
    }
    return pow(delay / time, 1 / OW_USUAL_POWER);
}

/* Scales the trips from one origin by @factor, and thins those that would then swamp a road. */
static void
set_level(Town *self, guint origin, double factor)
{
    grow_tree(self, origin);
    for (guint i = self->graph->origins[origin].first; i < self->graph->origins[origin].end; i++) {
        double worst = MOST_LOAD;

        FOR_LINKS_TO (self, origin, i, link)
            worst = fmax(worst, factor * get_load(self, link));
        self->trips[i].count *= factor * MOST_LOAD / worst;
    }
}

/* One trip between each two zones, of which the first sends some. */
static OwDemand *
pair_zones(const OwNetwork *network, const GArray *zones)
{
    guint n = zones->len;
    OwDemand *demand = g_malloc(sizeof *demand + n * (sizeof(OwZone) + n * sizeof(OwTrips)));
    OwZone *zone = (OwZone *)(demand + 1);
    OwTrips *trips = (OwTrips *)(zone + n);

    *demand = (OwDemand){.zones = zone, .trips = trips, .n_zones = n};
    for (guint from = 0; from < n; from++) {
        const OwMadeUpZone *made_up = &g_array_index(zones, OwMadeUpZone, from);

        zone[from].id = zone[from].node = network->nodes[made_up->node].id;
        for (guint to = 0; to < n && made_up->sends > 0; to++)
            if (to != from)
                trips[demand->n_trips++] = (OwTrips){from, to, 1};
    }
    return demand;
}

OwDemand *
ow_demand_make_up(const OwNetwork *network)
{
    const guint room = OW_MOST_ORIGIN_LINKS / 5 / (2 * network->n_roads + 1);
    g_autoptr(OwGraph) roads = ow_network_to_graph(network);
    g_autoptr(OwLayout) layout = find_usual_ways(network);
    g_autoptr(GArray) zones =
        ow_make_up_zones(network, roads, layout->way, CLAMP(room, 4, OW_MOST_MADE_UP_ZONES));
    OwDemand *demand = pair_zones(network, zones);
    g_autoptr(OwTrafficGraph) graph = ow_traffic_graph_new(network, demand);
    g_auto(Town) town = {.zones = zones, .trips = (OwTrips *)demand->trips};

    town_init(&town, graph, layout);
    for (guint origin = 0; origin < graph->n_origins; origin++)
        send_trips(&town, origin);

    double factor = RUSH_HOUR_LOAD / find_usual_load(&town);
    for (guint origin = 0; origin < graph->n_origins; origin++)
        set_level(&town, origin, factor);

    demand->n_trips = 0;
    for (guint i = 0; i < graph->n_destinations; i++) {
        town.trips[i].count *= network->properties.demand_scale;
        if (town.trips[i].count > 0 && isfinite(town.trips[i].count))
            town.trips[demand->n_trips++] = town.trips[i];
    }
    return demand;
}
