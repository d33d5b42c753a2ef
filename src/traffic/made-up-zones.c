#include "traffic/made-up-zones.h"

#include "graph/components.h"
#include "model/area.h"
#include "model/bans.h"
#include "model/edit/narrowing.h"
#include "model/supply.h"

#define GATE_LOAD 0.5       /* the share of its roads' capacity that passes a gate */
#define TRIPS_A_METRE 0.025 /* that start in an hour along a local road */
#define MAIN_FRONTAGE 0.25  /* a main road has fewer doors */

/* As a share of that at the gates, so that a small map has some traffic of its own. */
#define LEAST_LOCAL_TRAFFIC 0.3

typedef struct {
    guint node;
    OwPoint at;
    double weight;
} Site;

static gint
compare_sites(gconstpointer one, gconstpointer other, gpointer is_wide)
{
    const Site *a = one, *b = other;

    return is_wide ? ow_compare_doubles(&a->at.x, &b->at.x)
                   : ow_compare_doubles(&a->at.y, &b->at.y);
}

/* Gives all the weight to one site that is both heavy and central. */
static void
gather_in_one(const Site *sites, guint n, OwBox box, double *weight)
{
    const double reach = ow_point_distance(box.min, box.max) / 4 + OW_SAME_PLACE;
    OwPoint centre = sites->at;
    double total = 0, best = 0;
    guint chosen = sites->node;

    for (const Site *site = sites; site < sites + n; site++) {
        total += site->weight;
        centre = ow_point_mix(centre, site->at, site->weight / total);
    }
    for (const Site *site = sites; site < sites + n; site++) {
        double pull = site->weight / (reach + ow_point_distance(site->at, centre));

        if (pull > best) {
            best = pull;
            chosen = site->node;
        }
        weight[site->node] = 0;
    }
    weight[chosen] = total;
}

/* Halves the weight across the longer side, until there are @n_groups. Those halve too, so
 * the calls nest only a few deep. */
static void
gather_sites(Site *sites, guint n, guint n_groups, double *weight) /* NOLINT(misc-no-recursion) */
{
    OwBox box = OW_BOX_EMPTY;
    double total = 0;

    if (n <= n_groups)
        return;
    for (guint i = 0; i < n; i++) {
        ow_box_include(&box, sites[i].at);
        total += sites[i].weight;
    }
    if (n_groups == 1) {
        gather_in_one(sites, n, box, weight);
        return;
    }

    guint n_first = n_groups / 2, cut = 0;
    double wanted = total * n_first / n_groups;

    g_qsort_with_data(sites, (int)n, sizeof *sites, compare_sites,
                      GINT_TO_POINTER(box.max.x - box.min.x >= box.max.y - box.min.y));
    while (cut < n_first || (cut < n - (n_groups - n_first) && wanted > sites[cut].weight / 2))
        wanted -= sites[cut++].weight;
    gather_sites(sites, cut, n_first, weight);
    gather_sites(sites + cut, n - cut, n_groups - n_first, weight);
}

/* Moves each node's @weight to one nearby, so that at most @most have any. Returns the total. */
static double
gather(const OwNetwork *network, double *weight, guint most)
{
    g_autofree Site *sites = g_new(Site, network->n_nodes + 1);
    double total = 0;
    guint n = 0;

    for (guint v = 0; v < network->n_nodes; v++) {
        if (weight[v] > 0)
            sites[n++] = (Site){v, network->nodes[v].at, weight[v]};
        total += weight[v];
    }
    gather_sites(sites, n, most, weight);
    return total;
}

/* Adds up the traffic that enters at each gate or, if @reversed, that leaves there. Where main
 * roads do so, the local ones are left out: a plan may well make those one-way. */
static double *
weigh_gates(const OwNetwork *network, const OwGraph *graph, const guint8 *way, gboolean reversed)
{
    double *weight = g_new0(double, network->n_nodes + 1);
    gboolean has_gates = ow_network_has_gates(network), has_weight = FALSE;

    for (int is_main = TRUE; has_gates && is_main >= FALSE && !has_weight; is_main--) {
        for (guint arc = 0; arc < 2 * network->n_roads; arc++) {
            const OwRoad *road = &network->roads[ow_arc_edge(arc)];
            guint gate = graph->tail[ow_arc_reverse_if(arc, reversed)];

            if (!network->nodes[gate].is_gate || road->is_main != is_main ||
                !ow_arc_is_usable(way, arc))
                continue;
            /* Not a sum, since a road that passes through a gate is still one road. */
            weight[gate] = fmax(weight[gate], GATE_LOAD * ow_road_get_one_way_capacity(road) /
                                                  (way[ow_arc_edge(arc)] == OW_BOTH ? 2 : 1));
            has_weight = TRUE;
        }
    }
    return weight;
}

/* A flag for each node: it hangs from the main roads by one local road, and has a gate besides.
 * That road may be made one-way, and then the only way there or back is through the outside. */
static guint8 *
find_outliers(const OwNetwork *network, const OwGraph *graph, const guint8 *way)
{
    guint8 *is_outlier = ow_bytes_new(network->n_nodes, FALSE);

    if (!ow_network_has_gates(network) || !ow_network_has_main_roads(network))
        return is_outlier;

    g_autoptr(OwGraph) gated = ow_network_to_gated_graph(network);
    g_autofree guint8 *is_only_link = ow_find_bridges(graph, way);
    g_autofree guint8 *is_dead_end = ow_find_bridges(gated, way);
    g_autofree guint8 *firm = ow_bytes_new(network->n_roads, OW_CLOSED);
    g_autofree guint *piece = ow_indices_new(network->n_nodes, 0);

    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].is_main || !is_only_link[r] || is_dead_end[r])
            firm[r] = way[r];

    g_autofree guint8 *has_main = ow_bytes_new(ow_find_pieces(graph, firm, piece), FALSE);
    for (guint r = 0; r < network->n_roads; r++)
        has_main[piece[network->roads[r].from]] |= network->roads[r].is_main;
    for (guint v = 0; v < network->n_nodes; v++)
        is_outlier[v] = !has_main[piece[v]];
    return is_outlier;
}

/* By the length of their roads, of those that one can come back to without leaving the map. */
static double *
weigh_places(const OwNetwork *network, const OwGraph *graph, const guint8 *way)
{
    double *weight = g_new0(double, network->n_nodes + 1);
    g_autofree guint *component = ow_indices_new(network->n_nodes, 0);
    g_autofree guint8 *is_outlier = find_outliers(network, graph, way);
    gboolean has_gates = ow_network_has_gates(network);

    ow_find_strong_components(graph, way, component);
    for (guint arc = 0; arc < 2 * network->n_roads; arc++) {
        guint road = ow_arc_edge(arc), node = graph->tail[arc];

        if (way[road] != OW_CLOSED && component[node] == component[ow_graph_head(graph, arc)] &&
            !is_outlier[node] && !(has_gates && network->nodes[node].is_gate))
            weight[node] += TRIPS_A_METRE * fmax(ow_network_road_length(network, road), 1) / 2 *
                            (network->roads[road].is_main ? MAIN_FRONTAGE : 1);
    }
    return weight;
}

GArray *
ow_make_up_zones(const OwNetwork *network, const OwGraph *graph, const guint8 *way, guint most)
{
    g_return_val_if_fail(most >= 4, NULL);

    GArray *zones = g_array_new(FALSE, FALSE, sizeof(OwMadeUpZone));
    g_autofree double *entering = weigh_gates(network, graph, way, FALSE);
    g_autofree double *leaving = weigh_gates(network, graph, way, TRUE);
    g_autofree double *local = weigh_places(network, graph, way);
    double at_gates =
        (gather(network, entering, most / 4) + gather(network, leaving, most / 4)) / 2;

    for (guint v = 0; v < network->n_nodes; v++)
        most -= entering[v] + leaving[v] > 0;

    double at_places = gather(network, local, most);
    for (guint v = 0; v < network->n_nodes; v++) {
        OwMadeUpZone zone = {v, entering[v], leaving[v], TRUE};

        if (local[v] > 0) {
            zone.sends = local[v] * fmax(1, LEAST_LOCAL_TRAFFIC * at_gates / at_places);
            zone.receives = zone.sends;
            zone.is_gate = FALSE;
        }
        if (zone.sends + zone.receives > 0)
            g_array_append_val(zones, zone);
    }
    return zones;
}
