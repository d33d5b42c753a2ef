#include "optimise/congestion/reversal-savings.h"

#include "traffic/made-up-demand.h"

enum { MOST_ORIGINS = 64 };

/* A node at which a zone's trips may begin or end. */
typedef struct {
    guint zone, node;
    gboolean is_end;
    double time;
} Door;

struct OwReversalSavings {
    OwDemand *made_up; /* or NULL */
    const OwDemand *demand;
    GArray *doors;
    OwGroups doors_of, trips_of; /* by twice the zone, plus one for its ends; and by origin */
    GArray *origins;
};

static void
add_door(OwReversalSavings *self, GHashTable *indices, const char *node, Door door)
{
    gpointer index;

    if (!g_hash_table_lookup_extended(indices, node, NULL, &index))
        return;
    door.node = GPOINTER_TO_UINT(index);
    g_array_append_val(self->doors, door);
}

static void
list_doors(OwReversalSavings *self, const OwNetwork *network)
{
    const OwDemand *demand = self->demand;
    g_autoptr(GHashTable) indices = g_hash_table_new(NULL, NULL);

    for (guint v = 0; v < network->n_nodes; v++)
        g_hash_table_insert(indices, (gpointer)network->nodes[v].id, GUINT_TO_POINTER(v));
    for (guint i = 0; i < 2 * demand->n_zones; i++)
        add_door(self, indices, demand->zones[i / 2].node, (Door){.zone = i / 2, .is_end = i % 2});
    for (guint i = 0; i < demand->n_connectors; i++) {
        const OwConnector *tie = &demand->connectors[i];
        gboolean is_end = tie->from == OW_NONE;

        add_door(self, indices, tie->node,
                 (Door){.zone = is_end ? tie->to : tie->from,
                        .is_end = is_end,
                        .time = tie->supply.free_time});
    }

    g_autofree guint *keys = ow_indices_new(self->doors->len, 0);

    for (guint i = 0; i < self->doors->len; i++)
        keys[i] = 2 * g_array_index(self->doors, Door, i).zone +
                  g_array_index(self->doors, Door, i).is_end;
    ow_groups_init(&self->doors_of, keys, self->doors->len, 2 * demand->n_zones);
}

OwReversalSavings *
ow_reversal_savings_new(const OwNetwork *network)
{
    OwReversalSavings *self = g_new0(OwReversalSavings, 1);

    self->made_up = ow_network_has_trip_table(network) ? NULL : ow_demand_make_up(network);
    self->demand = self->made_up ? self->made_up : network->properties.demand;
    self->doors = g_array_new(FALSE, FALSE, sizeof(Door));
    self->origins = g_array_new(FALSE, FALSE, sizeof(guint));
    list_doors(self, network);

    g_autofree guint *from = ow_indices_new(self->demand->n_trips, 0);

    for (guint i = 0; i < self->demand->n_trips; i++)
        from[i] = self->demand->trips[i].from;
    ow_groups_init(&self->trips_of, from, self->demand->n_trips, self->demand->n_zones);
    for (guint zone = 0; zone < self->demand->n_zones; zone++)
        if (ow_groups_size(&self->trips_of, zone) > 0)
            g_array_append_val(self->origins, zone);
    return self;
}

void
ow_reversal_savings_free(OwReversalSavings *savings)
{
    g_free(savings->made_up);
    g_array_unref(savings->doors);
    g_array_unref(savings->origins);
    ow_groups_clear(&savings->doors_of);
    ow_groups_clear(&savings->trips_of);
    g_free(savings);
}

static const Door *
get_door(const OwReversalSavings *self, guint index)
{
    return &g_array_index(self->doors, Door, self->doors_of.items[index]);
}

/* The node at which trips to @zone leave the roads, or OW_NONE if the search came to none. */
static guint
find_end(const OwReversalSavings *self, const OwLinkSearch *search, guint zone)
{
    guint end = OW_NONE;
    double least = INFINITY;

    for (guint i = self->doors_of.first[2 * zone + 1]; i < self->doors_of.first[2 * zone + 2];
         i++) {
        const Door *door = get_door(self, i);

        if (search->distance[door->node] + door->time < least) {
            least = search->distance[door->node] + door->time;
            end = door->node;
        }
    }
    return end;
}

/* Searches from @origin, and gives the trips from there that come to each node. The caller frees
 * them. */
static double *
send_trips(const OwReversalSavings *self, const OwLinkGraph *graph, const guint8 *way, guint origin,
           OwLinkSearch *search)
{
    double *arriving = g_new0(double, graph->n_nodes + 1);
    g_autofree guint *settled = g_new(guint, graph->n_nodes + 1);
    guint n_settled = 0;

    ow_link_search_reset(search);
    for (guint i = self->doors_of.first[2 * origin]; i < self->doors_of.first[2 * origin + 1];
         i++) {
        const Door *door = get_door(self, i);

        if (door->time < search->distance[door->node])
            ow_link_search_reach(search, door->node, door->time, NULL);
    }
    for (guint node; (node = ow_link_search_next(search, graph, way)) != OW_NONE;)
        settled[n_settled++] = node;
    for (guint i = self->trips_of.first[origin]; i < self->trips_of.first[origin + 1]; i++) {
        const OwTrips *trips = &self->demand->trips[self->trips_of.items[i]];
        guint end = find_end(self, search, trips->to);

        if (end != OW_NONE && trips->to != origin)
            arriving[end] += trips->count;
    }
    while (n_settled-- > 0) {
        const OwLink *via = search->via[settled[n_settled]];

        if (via)
            arriving[via->tail] += arriving[via->head];
    }
    return arriving;
}

void
ow_reversal_savings_weigh(const OwReversalSavings *savings, const OwLinkGraph *graph,
                          const guint8 *way, OwLinkSearch *search, double *saving)
{
    guint stride = savings->origins->len / (MOST_ORIGINS + 1) + 1;

    memset(saving, 0, graph->n_links * sizeof *saving);
    for (guint i = 0; i < savings->origins->len; i += stride) {
        g_autofree double *arriving =
            send_trips(savings, graph, way, g_array_index(savings->origins, guint, i), search);

        for (const OwLink *link = graph->links; link < graph->links + graph->n_links; link++) {
            double cut = search->distance[link->head] - search->distance[link->tail] - link->length;

            if (arriving[link->head] > 0 && cut > 0 && !ow_link_is_open(link, way))
                saving[link->arc] += stride * arriving[link->head] * cut;
        }
    }
}
