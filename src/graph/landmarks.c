#include "graph/landmarks.h"

static guint *
find_distances(const OwGraph *graph, guint start)
{
    guint *distance = ow_indices_new(graph->n_nodes, graph->n_nodes);
    g_autofree guint *queue = ow_indices_new(graph->n_nodes, start);

    distance[start] = 0;
    for (guint next = 0, n_queued = 1; next < n_queued; next++) {
        guint node = queue[next];

        OW_FOR_ARCS (graph, node, arc) {
            guint other = ow_graph_head(graph, arc);

            if (distance[other] == graph->n_nodes) {
                distance[other] = distance[node] + 1;
                queue[n_queued++] = other;
            }
        }
    }
    return distance;
}

static guint
find_farthest(const guint *distance, guint n_nodes)
{
    guint farthest = 0;

    for (guint v = 1; v < n_nodes; v++)
        if (distance[v] > distance[farthest])
            farthest = v;
    return farthest;
}

/* Each viewpoint is as far as can be from those before, and a landmark is farthest from one. */
GPtrArray *
ow_find_landmarks(const OwGraph *graph, guint most)
{
    guint n = graph->n_nodes;
    GPtrArray *landmarks = g_ptr_array_new_with_free_func(g_free);
    g_autofree guint *to_viewpoints = ow_indices_new(n, n);
    g_autofree guint8 *is_landmark = ow_bytes_new(n, FALSE);

    for (guint i = 0; i < 2 * most && landmarks->len < most; i++) {
        g_autofree guint *distance = find_distances(graph, find_farthest(to_viewpoints, n));
        guint landmark = find_farthest(distance, n);

        for (guint v = 0; v < n; v++)
            to_viewpoints[v] = MIN(to_viewpoints[v], distance[v]);
        if (!is_landmark[landmark])
            g_ptr_array_add(landmarks, find_distances(graph, landmark));
        is_landmark[landmark] = TRUE;
    }
    return landmarks;
}

guint *
ow_order_between(const guint *from, const guint *to, guint n_nodes)
{
    g_autofree guint *lead = ow_indices_new(n_nodes, 0);
    g_auto(OwGroups) by_distance, by_lead;

    /* Grouping keeps the order, so the distance breaks the ties. */
    ow_groups_init(&by_distance, from, n_nodes, n_nodes + 1);
    for (guint i = 0; i < n_nodes; i++)
        lead[i] = n_nodes + from[by_distance.items[i]] - to[by_distance.items[i]];
    ow_groups_init(&by_lead, lead, n_nodes, 2 * n_nodes + 1);
    for (guint i = 0; i < n_nodes; i++)
        by_lead.items[i] = by_distance.items[by_lead.items[i]];
    return g_steal_pointer(&by_lead.items);
}
