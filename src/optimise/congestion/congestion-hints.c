#include "optimise/congestion/congestion-hints.h"

#include "model/supply.h"
#include "traffic/equilibrium.h"

#define ROUGH_GAP 1e-4

/* Any road with traffic may be one of Braess's, overused or not. */
#define LEAST_SUSPICION 0.01

/* A detour is given up after so many nodes. */
enum { WIDEST_DETOUR = 200 };

struct OwCongestionHints {
    const OwPlanSpace *space;
    const OwReversalSavings *savings;
    const double *overuse;
    double *saving;    /* by opening each arc */
    OwSupply *supply;  /* of each arc */
    OwLinkGraph graph; /* a link for each arc; each search sets the lengths that it needs */
    OwLinkSearch search;
    guint8 *way;
};

/* A copy in which each driver also feels the delay that they cause the others, so that its
 * equilibrium is the system optimum. It borrows @supplies, which has room for each arc: in the
 * arena they would last as long as the document. */
static OwNetwork *
copy_with_marginal_costs(const OwNetwork *network, OwSupply *supplies)
{
    OwNetwork *copy = ow_network_copy(network);

    for (guint r = 0; r < network->n_roads; r++) {
        OwSupply *supply = &supplies[ow_edge_arc(r, OW_FORWARD)];

        for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++) {
            supply[direction] = ow_network_get_supply(network, r, direction);
            supply[direction].b *= 1 + supply[direction].power;
            if (network->roads[r].supply)
                supply[direction].capacity = network->roads[r].supply[direction].capacity;
        }
        copy->roads[r].supply = supply;
    }
    return copy;
}

double *
ow_find_overuse(const OwFlows *flows, OwProgress *progress)
{
    g_autofree OwSupply *supplies = g_new(OwSupply, 2 * (gsize)flows->network->n_roads + 1);
    g_autoptr(OwNetwork) network = copy_with_marginal_costs(flows->network, supplies);
    g_autoptr(OwFlows) best = ow_find_flows(network, flows->layout, ROUGH_GAP, progress, NULL);

    if (!best)
        return NULL;

    double *overuse = g_new0(double, 2 * (gsize)network->n_roads + 1);

    for (guint arc = 0; arc < 2 * network->n_roads; arc++)
        if (flows->arcs[arc].flow > best->arcs[arc].flow)
            overuse[arc] = 1 - best->arcs[arc].flow / flows->arcs[arc].flow;
    return overuse;
}

static OwLink
link_of_arc(const OwNetwork *network, guint arc)
{
    const OwRoad *road = &network->roads[ow_arc_edge(arc)];

    return (OwLink){ow_road_start(road, ow_arc_direction(arc)),
                    ow_road_start(road, ow_arc_direction(ow_arc_reverse(arc))), arc, 0};
}

OwCongestionHints *
ow_congestion_hints_new(const OwPlanSpace *space, const OwReversalSavings *savings,
                        const double *overuse)
{
    const OwNetwork *network = space->network;
    OwCongestionHints *self = g_new(OwCongestionHints, 1);
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(OwLink));

    *self = (OwCongestionHints){.space = space,
                                .savings = savings,
                                .overuse = overuse,
                                .saving = g_new0(double, 2 * (gsize)network->n_roads + 1),
                                .supply = g_new(OwSupply, 2 * (gsize)network->n_roads + 1),
                                .way = ow_bytes_new(network->n_roads, OW_CLOSED)};
    for (guint arc = 0; arc < 2 * network->n_roads; arc++) {
        OwLink link = link_of_arc(network, arc);

        g_array_append_val(links, link);
        self->supply[arc] = ow_network_get_supply(network, ow_arc_edge(arc), ow_arc_direction(arc));
    }
    ow_link_graph_init(&self->graph, network->n_nodes, links, FALSE);
    ow_link_search_init(&self->search, network->n_nodes);
    return self;
}

void
ow_congestion_hints_free(OwCongestionHints *hints)
{
    ow_link_graph_clear(&hints->graph);
    ow_link_search_clear(&hints->search);
    g_free(hints->saving);
    g_free(hints->supply);
    g_free(hints->way);
    g_free(hints);
}

/* Searches from the start of @arc for its end, without its road. Returns the end, or else the last
 * node that it came to. */
static guint
search_round(OwCongestionHints *self, guint arc, guint most_nodes)
{
    OwLink ends = link_of_arc(self->space->network, arc);
    guint road = ow_arc_edge(arc), last = OW_NONE;
    guint8 way = self->way[road];

    self->way[road] = OW_CLOSED;
    ow_link_search_reset(&self->search);
    ow_link_search_reach(&self->search, ends.tail, 0, NULL);
    for (guint n = 0, node;
         n < most_nodes && last != ends.head &&
         (node = ow_link_search_next(&self->search, &self->graph, self->way)) != OW_NONE;
         n++)
        last = node;
    self->way[road] = way;
    return last;
}

static double
get_delay(const OwCongestionHints *self, const OwFlows *flows, guint arc)
{
    return MAX(flows->arcs[arc].time - self->supply[arc].free_time, 0);
}

/* The time of the quickest way round an open @arc, with its delay once more for what the newcomers
 * will add. Where none is found near by, it is taken to be as far back as the search went out. */
static double
find_detour(OwCongestionHints *self, const OwFlows *flows, guint arc)
{
    guint end = search_round(self, arc, WIDEST_DETOUR);
    double time = self->search.distance[end];

    if (end != link_of_arc(self->space->network, arc).head)
        return 2 * time + flows->arcs[arc].time;
    for (const OwLink *link = self->search.via[end]; link; link = self->search.via[link->tail])
        time += get_delay(self, flows, link->arc);
    return time;
}

/* What the traffic on an open @arc saves once its road is one-way. */
static double
gain_by_widening(const OwCongestionHints *self, const OwFlows *flows, guint arc)
{
    const OwRoad *road = &self->space->network->roads[ow_arc_edge(arc)];
    double share = flows->arcs[arc].capacity / ow_road_get_one_way_capacity(road);

    return flows->arcs[arc].flow * get_delay(self, flows, arc) *
           (1 - pow(share, self->supply[arc].power));
}

/* What the traffic on an @arc loses if that is closed, by a detour from end to end. */
static double
find_loss(OwCongestionHints *self, const OwFlows *flows, guint arc)
{
    double flow = flows->arcs[arc].flow * (1 - self->overuse[arc]);

    return flow > 0 ? flow * MAX(find_detour(self, flows, arc) - flows->arcs[arc].time, 0) : 0;
}

/* Drivers mostly better a detour by turning off sooner. So the @losses, by direction, only damp the
 * gain, and a change with much at stake stays ahead of an idle one. */
static double
weigh_change(const OwCongestionHints *self, const OwFlows *flows, OwRoadWay change,
             const double *losses, double mean_delay)
{
    double gain = 0, loss = 0;

    for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++) {
        guint arc = ow_edge_arc(change.road, direction);

        if (direction == change.way) {
            gain += ow_arc_is_usable(self->way, arc) ? gain_by_widening(self, flows, arc)
                                                     : self->saving[arc];
        } else {
            gain +=
                flows->arcs[arc].flow * (pow(self->overuse[arc], 2) + LEAST_SUSPICION) * mean_delay;
            loss += losses[direction];
        }
    }
    return gain > 0 ? gain * pow(gain / (gain + loss), 2) : 0;
}

static void
follow_flows(OwCongestionHints *self, const OwFlows *flows)
{
    memcpy(self->way, flows->layout->way, flows->layout->n_roads);
    for (OwLink *link = self->graph.links; link < self->graph.links + self->graph.n_links; link++)
        link->length = self->supply[link->arc].free_time + get_delay(self, flows, link->arc);
}

void
ow_congestion_hints_weigh_reversals(OwCongestionHints *hints, const OwFlows *flows)
{
    follow_flows(hints, flows);
    ow_reversal_savings_weigh(hints->savings, &hints->graph, hints->way, &hints->search,
                              hints->saving);
}

double *
ow_congestion_hints_find_promise(OwCongestionHints *hints, const OwFlows *flows)
{
    const OwPlanSpace *space = hints->space;
    double *promise = g_new0(double, space->changes->len + 1), mean_delay = 0, losses[2] = {0};

    follow_flows(hints, flows);
    for (guint arc = 0; arc < hints->graph.n_links; arc++)
        mean_delay += flows->arcs[arc].flow * get_delay(hints, flows, arc) / flows->n_trips;
    for (guint i = 0, road = OW_NONE; i < space->changes->len; i++) {
        OwRoadWay change = ow_plan_space_get_change(space, i)->ways[0];

        if (hints->way[change.road] != space->start->way[change.road])
            continue;
        if (change.road != road) {
            road = change.road;
            losses[OW_FORWARD] = find_loss(hints, flows, ow_edge_arc(road, OW_FORWARD));
            losses[OW_BACKWARD] = find_loss(hints, flows, ow_edge_arc(road, OW_BACKWARD));
        }
        promise[i] = weigh_change(hints, flows, change, losses, mean_delay);
    }
    return promise;
}

guint
ow_congestion_hints_find_way_round(OwCongestionHints *hints, const OwLayout *plan, OwRoadWay change,
                                   const OwPlanChange **reversals, guint most)
{
    const OwPlanSpace *space = hints->space;
    OwWay lost =
        change.way == OW_CLOSED ? space->start->way[change.road] : ow_direction_reverse(change.way);

    if (!ow_way_is_directed(lost))
        return 0;

    /* A reversal is longer than any number of other links. */
    for (OwLink *link = hints->graph.links; link < hints->graph.links + hints->graph.n_links;
         link++) {
        guint road = ow_arc_edge(link->arc);
        gboolean may_turn =
            space->is_changeable[road] && plan->way[road] == space->start->way[road];

        hints->way[road] = may_turn ? OW_BOTH : plan->way[road];
        link->length = ow_arc_is_usable(plan->way, link->arc) ? 1 : hints->graph.n_nodes;
    }

    guint arc = ow_edge_arc(change.road, lost), end = search_round(hints, arc, G_MAXUINT), n = 0;

    if (end != link_of_arc(space->network, arc).head)
        return 0;
    for (const OwLink *link = hints->search.via[end]; link; link = hints->search.via[link->tail]) {
        if (ow_arc_is_usable(plan->way, link->arc))
            continue;
        if (n == most)
            return 0;
        reversals[n++] =
            ow_plan_space_find_change(space, ow_arc_edge(link->arc), ow_arc_direction(link->arc));
    }
    return n;
}
