#include "traffic/traffic-graph.h"

#include "model/turn-graph.h"

typedef struct {
    OwTrafficGraph *graph;
    GArray *tails, *heads; /* of the links: the edges of the graph of turns, then connectors */
    GHashTable *node_ids;
    const guint *arrival;
    guint *start, *goal; /* of each zone */
} Builder;

static guint
add_node(Builder *self)
{
    return self->graph->n_nodes++;
}

static void
add_link(Builder *self, guint tail, guint head)
{
    g_array_append_val(self->tails, tail);
    g_array_append_val(self->heads, head);
}

/* In place of a node that has gone, these two give one that no road meets. */
static guint
start_at(Builder *self, const char *id)
{
    guint node = id ? ow_id_table_find(self->node_ids, id) : OW_NONE;

    return node == OW_NONE ? add_node(self) : node;
}

static guint
arrive_at(Builder *self, const char *id)
{
    guint node = id ? ow_id_table_find(self->node_ids, id) : OW_NONE;

    return node == OW_NONE ? add_node(self) : self->arrival[node];
}

static void
add_zones(Builder *self)
{
    const OwDemand *demand = self->graph->demand;

    for (guint z = 0; z < demand->n_zones; z++) {
        self->start[z] = start_at(self, demand->zones[z].node);
        self->goal[z] = arrive_at(self, demand->zones[z].node);
    }
    for (guint i = 0; i < demand->n_connectors; i++) {
        const OwConnector *tie = &demand->connectors[i];
        guint tail = tie->from == OW_NONE ? arrive_at(self, tie->node) : self->start[tie->from];

        add_link(self, tail, tie->to == OW_NONE ? start_at(self, tie->node) : self->goal[tie->to]);
    }
}

static void
sort_links(Builder *self)
{
    OwTrafficGraph *graph = self->graph;
    guint n_links = graph->n_links = self->tails->len;
    OwGroups out;

    ow_groups_init(&out, (const guint *)self->tails->data, n_links, graph->n_nodes);
    graph->first_out = out.first;
    graph->tail = ow_indices_new(n_links, 0);
    graph->head = ow_indices_new(n_links, 0);
    graph->arc_link = ow_indices_new(n_links, 0);
    graph->connector_link = graph->arc_link + n_links - graph->demand->n_connectors;
    for (guint link = 0; link < n_links; link++) {
        graph->tail[link] = g_array_index(self->tails, guint, out.items[link]);
        graph->head[link] = g_array_index(self->heads, guint, out.items[link]);
        graph->arc_link[out.items[link]] = link;
    }
    g_free(out.items);
    ow_groups_init(&graph->in, graph->head, n_links, graph->n_nodes);
}

static void
pack_ways_in(OwTrafficGraph *graph)
{
    const OwGroups *in = &graph->in;
    guint n_records = graph->n_nodes;

    graph->ways_in = g_new(OwWaysIn, graph->n_nodes + graph->n_links / OW_WAYS_IN + 1);
    for (guint v = 0; v < graph->n_nodes; v++) {
        for (guint at = v, i = in->first[v]; at != OW_NONE; at = graph->ways_in[at].more) {
            OwWaysIn *record = &graph->ways_in[at];

            for (guint place = 0; place < OW_WAYS_IN; place++, i++) {
                gboolean is_spare = i >= in->first[v + 1];

                record->link[place] = is_spare ? graph->n_links : in->items[i];
                record->tail[place] = is_spare ? graph->n_nodes : graph->tail[in->items[i]];
            }
            record->more = i < in->first[v + 1] ? n_records++ : OW_NONE;
        }
    }
}

static void
group_trips(Builder *self)
{
    OwTrafficGraph *graph = self->graph;
    const OwDemand *demand = graph->demand;
    g_autofree guint *from = ow_indices_new(demand->n_trips, OW_NONE);
    g_auto(OwGroups) trips_from = {0};

    for (guint i = 0; i < demand->n_trips; i++) {
        graph->n_trips += demand->trips[i].count;
        if (demand->trips[i].from != demand->trips[i].to)
            from[i] = demand->trips[i].from;
    }
    ow_groups_init(&trips_from, from, demand->n_trips, demand->n_zones);
    graph->n_destinations = trips_from.first[demand->n_zones];
    graph->destinations = g_new(OwDestination, graph->n_destinations + 1);
    graph->origins = g_new(OwOrigin, demand->n_zones + 1);
    for (guint i = 0; i < graph->n_destinations; i++) {
        OwTrips trips = demand->trips[trips_from.items[i]];

        graph->destinations[i] = (OwDestination){self->goal[trips.to], trips.to, trips.count};
    }
    for (guint z = 0; z < demand->n_zones; z++)
        if (ow_groups_size(&trips_from, z) > 0)
            graph->origins[graph->n_origins++] =
                (OwOrigin){self->start[z], z, trips_from.first[z], trips_from.first[z + 1]};
}

OwTrafficGraph *
ow_traffic_graph_new(const OwNetwork *network, const OwDemand *demand)
{
    g_return_val_if_fail(network && demand, NULL);

    OwTrafficGraph *graph = g_atomic_rc_box_new0(OwTrafficGraph);
    g_autoptr(OwGraph) roads = ow_network_to_graph(network);
    g_autoptr(GArray) bans = ow_network_has_bans(network) ? ow_network_list_bans(network) : NULL;
    g_auto(OwTurnGraph) turns = {0};

    ow_turn_graph_init(&turns, roads, bans, NULL);
    graph->network = ow_network_ref(network);
    graph->demand = demand;
    graph->n_nodes = turns.graph->n_nodes;

    g_autoptr(GArray) tails = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) heads = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GHashTable) node_ids = ow_id_table_new();
    g_autofree guint *start = ow_indices_new(graph->demand->n_zones, 0);
    g_autofree guint *goal = ow_indices_new(graph->demand->n_zones, 0);
    Builder builder = {graph, tails, heads, node_ids, turns.arrival, start, goal};

    for (guint v = 0; v < network->n_nodes; v++)
        ow_id_table_add(node_ids, network->nodes[v].id, v);
    for (guint e = 0; e < turns.graph->n_edges; e++)
        add_link(&builder, ow_edge_start(turns.graph, e), ow_edge_end(turns.graph, e));
    add_zones(&builder);
    sort_links(&builder);
    pack_ways_in(graph);
    group_trips(&builder);
    return graph;
}

static void
graph_clear(gpointer data)
{
    OwTrafficGraph *graph = data;

    ow_network_unref(graph->network);
    g_free(graph->made_up);
    g_free(graph->tail);
    g_free(graph->head);
    g_free(graph->first_out);
    ow_groups_clear(&graph->in);
    g_free(graph->ways_in);
    g_free(graph->arc_link);
    g_free(graph->origins);
    g_free(graph->destinations);
}

OW_DEFINE_SHARED(OwTrafficGraph, traffic_graph, graph_clear)
