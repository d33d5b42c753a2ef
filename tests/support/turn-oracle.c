#include "support/turn-oracle.h"

#include "model/bans.h"

enum { MOST_ARCS = 64 };

typedef struct {
    guint road; /* OW_NONE between a gate and the outside */
    guint start, end;
    double length;
    guint64 onward; /* a bit for each arc that may follow */
} Arc;

static guint
list_arcs(const OwNetwork *network, const OwLayout *layout, Arc *arcs)
{
    g_autofree guint8 *is_place = ow_network_find_places(network);
    guint n = 0, outside = network->n_nodes;

    for (guint r = 0; r < network->n_roads; r++) {
        for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++) {
            const OwRoad *road = &network->roads[r];

            g_assert_cmpuint(n, <, MOST_ARCS);
            if (layout->way[r] == way || layout->way[r] == OW_BOTH)
                arcs[n++] = (Arc){r, ow_road_start(road, way),
                                  ow_road_start(road, ow_direction_reverse(way)),
                                  ow_network_road_length(network, r), 0};
        }
    }
    for (guint v = 0; v < network->n_nodes; v++) {
        if (network->nodes[v].is_gate && is_place[v]) {
            g_assert_cmpuint(n + 1, <, MOST_ARCS);
            arcs[n++] = (Arc){OW_NONE, v, outside, ow_network_gate_length(network), 0};
            arcs[n++] = (Arc){OW_NONE, outside, v, ow_network_gate_length(network), 0};
        }
    }
    for (Arc *a = arcs; a < arcs + n; a++)
        for (guint b = 0; b < n; b++)
            if (a->end == arcs[b].start &&
                (a->road == OW_NONE || arcs[b].road == OW_NONE ||
                 !ow_network_is_banned(network, (OwTurn){a->road, a->end, arcs[b].road})))
                a->onward |= (guint64)1 << b;
    return n;
}

gboolean
ow_oracle_keeps_bans(const OwNetwork *network, const OwLayout *layout)
{
    Arc arcs[MOST_ARCS];
    guint n = list_arcs(network, layout, arcs);

    for (guint via = 0; via < n; via++)
        for (guint a = 0; a < n; a++)
            if (arcs[a].onward >> via & 1)
                arcs[a].onward |= arcs[via].onward;
    for (guint a = 0; a < n && arcs[a].road != OW_NONE; a++) {
        for (guint b = 0; b < n && arcs[b].road != OW_NONE; b++) {
            gboolean is_needed = network->properties.goal.kind == OW_GOAL_STRONG ||
                                 (a == b && network->roads[arcs[a].road].kind == OW_ROAD_ONE_WAY);

            if (is_needed && !(arcs[a].onward >> b & 1))
                return FALSE;
        }
    }
    return TRUE;
}

/* Lowers each entry of @far to the length of the shortest legal route from @start. */
static void
measure_from(const Arc *arcs, guint n, guint start, guint n_nodes, double *far)
{
    double after[MOST_ARCS];

    for (guint a = 0; a < n; a++)
        after[a] = arcs[a].start == start ? arcs[a].length : INFINITY;
    for (guint round = 0; round < n; round++)
        for (guint a = 0; a < n; a++)
            for (guint b = 0; b < n && isfinite(after[a]); b++)
                if (arcs[a].onward >> b & 1)
                    after[b] = MIN(after[b], after[a] + arcs[b].length);
    for (guint a = 0; a < n; a++)
        if (arcs[a].end < n_nodes)
            far[arcs[a].end] = MIN(far[arcs[a].end], after[a]);
}

double *
ow_oracle_legal_distances(const OwNetwork *network, const OwLayout *layout)
{
    Arc arcs[MOST_ARCS];
    guint n_arcs = list_arcs(network, layout, arcs), n = network->n_nodes;
    double *far = g_new0(double, (gsize)n *n + 1);

    for (guint u = 0; u < n; u++) {
        for (guint v = 0; v < n; v++)
            far[u * n + v] = u == v ? 0 : INFINITY;
        measure_from(arcs, n_arcs, u, n, far + (gsize)u * n);
    }
    return far;
}
