#include "model/edit/street-edit.h"

/* Cosines of the sharpest turn that a street may take: with one name, and with a name missing. */
#define NAMED_TURN (-0.3)
#define UNNAMED_TURN 0.9
enum { BUSIEST_JUNCTION = 16 };

typedef enum { LINE, RING } RunShape;

static void
make_street(OwNetwork *network, const guint *arcs, guint n_arcs)
{
    const char *name = NULL;

    for (guint i = 0; i < n_arcs && !name; i++)
        name = network->roads[ow_arc_edge(arcs[i])].name;

    const OwStreet *street = ow_network_new_street(network, name);
    for (guint i = 0; i < n_arcs; i++)
        ow_road_set_street(&network->roads[ow_arc_edge(arcs[i])], street, i,
                           ow_arc_direction(arcs[i]));
}

/* Where a run over all the selected roads must start; OW_NONE if it would need several starts. */
static guint
find_start(const OwGraph *graph, const OwSelection *selection)
{
    guint start = ow_edge_start(graph, ow_selection_first_road(selection)), n_odd = 0;

    for (guint v = 0; v < graph->n_nodes; v++) {
        guint degree = 0;

        OW_FOR_ARCS (graph, v, arc)
            degree += selection->roads[ow_arc_edge(arc)];
        if (degree % 2 == 1 && n_odd++ == 0)
            start = v;
    }
    return n_odd <= 2 ? start : OW_NONE;
}

gboolean
ow_streets_join(OwNetwork *network, const OwSelection *selection)
{
    g_return_val_if_fail(ow_selection_fits(selection, network), FALSE);

    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    guint n_roads = ow_selection_count_roads(selection), n_missing = n_roads, depth = 0;
    g_autofree guint8 *is_left = g_memdup2(selection->roads, network->n_roads + 1);
    g_autofree guint *cursor = g_memdup2(graph->out.first, (graph->n_nodes + 1) * sizeof *cursor);
    g_autofree guint *walked = ow_indices_new(n_roads, 0), *run = ow_indices_new(n_roads, 0);

    /* Hierholzer: walk until stuck, then back up, handing arcs to the run from its end. */
    for (guint at = n_roads > 0 ? find_start(graph, selection) : OW_NONE; at != OW_NONE;) {
        if (cursor[at] < graph->out.first[at + 1]) {
            guint arc = graph->out.items[cursor[at]++];

            if (is_left[ow_arc_edge(arc)])
                at = ow_graph_head(graph, walked[depth++] = arc);
            is_left[ow_arc_edge(arc)] = FALSE;
        } else {
            at = depth > 0 ? graph->tail[run[--n_missing] = walked[--depth]] : OW_NONE;
        }
    }
    if (n_roads == 0 || n_missing > 0)
        return FALSE;
    make_street(network, run, n_roads);
    ow_network_mend_streets(network);
    return TRUE;
}

void
ow_streets_cut_around(OwNetwork *network, const guint8 *roads, const guint8 *nodes)
{
    g_auto(OwStreetList) list;

    ow_street_list_init(&list, network);
    for (guint s = 0; s < list.n_streets; s++) {
        for (const guint *leg = list.legs.items + list.legs.first[s] + 1;
             leg < list.legs.items + list.legs.first[s + 1]; leg++) {
            OwRoad *road = &network->roads[*leg];
            gboolean cut = roads[*leg] != roads[leg[-1]] ||
                           (nodes && !roads[*leg] && nodes[ow_road_start(road, road->runs)]);

            road->street = cut ? ow_network_new_street(network, road->street->name)
                               : network->roads[leg[-1]].street;
        }
    }
}

void
ow_streets_split(OwNetwork *network, const OwSelection *selection)
{
    g_return_if_fail(ow_selection_fits(selection, network));

    g_autofree guint8 *is_partial = ow_bytes_new(network->next_street_rank, FALSE);

    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].street && !selection->roads[r])
            is_partial[network->roads[r].street->rank] = TRUE;
    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
        if (road->street && !is_partial[road->street->rank])
            ow_road_set_street(road, NULL, 0, OW_FORWARD);
    ow_streets_cut_around(network, selection->roads, selection->nodes);
}

void
ow_streets_select(const OwNetwork *network, OwSelection *selection)
{
    g_return_if_fail(ow_selection_fits(selection, network));

    g_autofree guint8 *is_touched = ow_bytes_new(network->next_street_rank, FALSE);

    for (guint r = 0; r < network->n_roads; r++)
        if (selection->roads[r] && network->roads[r].street)
            is_touched[network->roads[r].street->rank] = TRUE;
    for (guint r = 0; r < network->n_roads; r++)
        selection->roads[r] |=
            network->roads[r].street && is_touched[network->roads[r].street->rank];
}

static OwPoint
heading_of(const OwNetwork *network, guint arc)
{
    guint road = ow_arc_edge(arc), last = network->roads[road].n_bends + 1;
    gboolean is_forward = ow_arc_direction(arc) == OW_FORWARD;

    return ow_point_heading(ow_network_road_point(network, road, is_forward ? 0 : last),
                            ow_network_road_point(network, road, is_forward ? 1 : last - 1));
}

/* How well two arcs that leave one node continue each other; 0 if they do not. */
static double
affinity(const OwNetwork *network, guint a, guint b)
{
    const OwRoad *one = &network->roads[ow_arc_edge(a)], *other = &network->roads[ow_arc_edge(b)];
    OwPoint p = heading_of(network, a), q = heading_of(network, b);
    double straightness = -(p.x * q.x + p.y * q.y);

    if (one->is_fixed != other->is_fixed)
        return 0;
    if (one->name && other->name)
        return strcmp(one->name, other->name) == 0 && straightness > NAMED_TURN ? 3 + straightness
                                                                                : 0;
    return straightness > UNNAMED_TURN ? straightness : 0;
}

/* Pairs the best two of a node's arcs, then the best of the rest, and so on. */
static void
pair_arcs(const OwNetwork *network, guint *arcs, guint n, guint *partner)
{
    while (n >= 2) {
        guint best_i = 0, best_k = 0;
        double best = 0;

        for (guint i = 1; i < n; i++) {
            for (guint k = 0; k < i; k++) {
                double value = affinity(network, arcs[i], arcs[k]);

                if (value > best) {
                    best = value;
                    best_i = i;
                    best_k = k;
                }
            }
        }
        if (best == 0)
            return;
        partner[arcs[best_i]] = arcs[best_k];
        partner[arcs[best_k]] = arcs[best_i];
        arcs[best_i] = arcs[--n];
        arcs[best_k] = arcs[--n];
    }
}

/* Makes a street of each stretch of a run in which the locks agree. Returns how many. */
static guint
make_streets_along(OwNetwork *network, const guint *arcs, guint n_arcs)
{
    guint start = 0, n_made = 0;
    OwWay traffic = OW_OPEN; /* as the locks so far have it: forward is along the run */

    for (guint i = 0; i <= n_arcs; i++) {
        OwWay lock = i < n_arcs ? network->roads[ow_arc_edge(arcs[i])].lock : OW_OPEN;
        OwWay along = lock == OW_OPEN                     ? traffic
                      : lock == ow_arc_direction(arcs[i]) ? OW_FORWARD
                                                          : OW_BACKWARD;

        if (i == n_arcs || (traffic != OW_OPEN && along != traffic)) {
            if (i - start > 1)
                make_street(network, arcs + start, i - start);
            n_made += i - start > 1;
            start = i;
        }
        traffic = along;
    }
    return n_made;
}

guint
ow_streets_detect(OwNetwork *network, const OwSelection *among, const guint *known)
{
    g_return_val_if_fail(!among || ow_selection_fits(among, network), 0);

    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    g_autofree guint *partner = ow_indices_new(2 * network->n_roads, OW_NONE);
    g_autofree guint *run = ow_indices_new(network->n_roads, 0);
    g_autofree guint8 *is_taken = ow_bytes_new(network->n_roads, FALSE);
    guint n_made = 0;

    if (known)
        memcpy(partner, known, 2 * network->n_roads * sizeof *known);
    for (guint v = 0; v < graph->n_nodes; v++) {
        guint arcs[BUSIEST_JUNCTION], n = 0;

        OW_FOR_ARCS (graph, v, arc)
            if (n < BUSIEST_JUNCTION && partner[arc] == OW_NONE &&
                !network->roads[ow_arc_edge(arc)].street &&
                (!among || among->roads[ow_arc_edge(arc)]))
                arcs[n++] = arc;
        pair_arcs(network, arcs, n, partner);
    }

    /* Lines start at their loose ends. What then remains are rings. */
    for (RunShape shape = LINE; shape <= RING; shape++) {
        for (guint start = 0; start < 2 * network->n_roads; start++) {
            guint n = 0;

            if (shape == LINE && partner[start] != OW_NONE)
                continue;
            for (guint arc = start; arc != OW_NONE && !is_taken[ow_arc_edge(arc)];
                 arc = partner[ow_arc_reverse(arc)]) {
                is_taken[ow_arc_edge(arc)] = TRUE;
                run[n++] = arc;
            }
            n_made += make_streets_along(network, run, n);
        }
    }
    return n_made;
}
