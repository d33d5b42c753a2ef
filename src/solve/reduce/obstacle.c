#include "solve/reduce/obstacle.h"

#include "graph/components.h"
#include "solve/reduce/mixed.h"

OwObstacle *
ow_obstacle_new(OwObstacleKind kind)
{
    OwObstacle *obstacle = g_new0(OwObstacle, 1);

    obstacle->kind = kind;
    obstacle->roads = g_array_new(FALSE, FALSE, sizeof(guint));
    obstacle->nodes = g_array_new(FALSE, FALSE, sizeof(guint));
    obstacle->bans = g_array_new(FALSE, FALSE, sizeof(OwTurn));
    return obstacle;
}

void
ow_obstacle_free(OwObstacle *obstacle)
{
    g_array_unref(obstacle->roads);
    g_array_unref(obstacle->nodes);
    g_array_unref(obstacle->bans);
    g_free(obstacle);
}

/* Gives each gate the label of its stand-in. */
static void
label_gates(const OwNetwork *network, guint *label)
{
    g_autofree guint *stand_in = ow_find_stand_ins(network);

    for (guint v = 0; v < network->n_nodes; v++)
        label[v] = label[stand_in[v]];
}

static OwObstacle *
find_pieces(const OwNetwork *network, const OwGraph *graph, const guint8 *way)
{
    g_autofree guint8 *is_place = ow_network_find_places(network);
    g_autofree guint *piece = ow_indices_new(graph->n_nodes, 0);
    g_autofree guint *size = ow_indices_new(ow_find_pieces(graph, way, piece), 0);
    OwObstacle *obstacle = ow_obstacle_new(OW_OBSTACLE_DISCONNECTED);
    guint largest = 0;

    label_gates(network, piece);
    for (guint v = 0; v < graph->n_nodes; v++) {
        if (!is_place[v])
            continue;
        obstacle->n_pieces += size[piece[v]]++ == 0;
        if (size[piece[v]] > size[largest])
            largest = piece[v];
    }
    for (guint v = 0; v < graph->n_nodes; v++)
        if (is_place[v] && piece[v] != largest)
            g_array_append_val(obstacle->nodes, v);
    return obstacle;
}

static OwObstacle *
find_bridges(const OwGraph *graph, const guint8 *way)
{
    g_autofree guint8 *is_bridge = ow_find_bridges(graph, way);
    OwObstacle *obstacle = ow_obstacle_new(OW_OBSTACLE_BRIDGE);

    for (guint r = 0; r < graph->n_edges; r++)
        if (is_bridge[r] && way[r] != OW_BOTH)
            g_array_append_val(obstacle->roads, r);
    return obstacle;
}

/* Picks the smallest strong component that can only be entered, or only be left. */
static OwObstacle *
find_cut(const OwNetwork *network, const OwGraph *graph, const guint8 *way)
{
    enum { LEFT = 1, ENTERED = 2 };
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);
    guint n_components = ow_find_strong_components(graph, way, component);
    g_autofree guint8 *crossings = ow_bytes_new(n_components, 0);
    OwObstacle *obstacle = ow_obstacle_new(OW_OBSTACLE_ONE_WAY_CUT);
    guint best = OW_NONE;
    g_auto(OwGroups) members;

    label_gates(network, component);
    ow_groups_init(&members, component, graph->n_nodes, n_components);
    for (guint arc = 0; arc < 2 * graph->n_edges; arc++) {
        guint from = component[graph->tail[arc]], to = component[ow_graph_head(graph, arc)];

        if (from != to && ow_arc_is_usable(way, arc)) {
            crossings[from] |= LEFT;
            crossings[to] |= ENTERED;
        }
    }
    for (guint c = 0; c < n_components; c++)
        if ((crossings[c] == LEFT || crossings[c] == ENTERED) &&
            (best == OW_NONE || ow_groups_size(&members, c) < ow_groups_size(&members, best)))
            best = c;
    if (best == OW_NONE)
        return obstacle;

    obstacle->inwards = crossings[best] == ENTERED;
    g_array_append_vals(obstacle->nodes, members.items + members.first[best],
                        ow_groups_size(&members, best));
    for (guint r = 0; r < graph->n_edges; r++)
        if (way[r] != OW_CLOSED &&
            (component[graph->tail[ow_edge_arc(r, OW_FORWARD)]] == best) !=
                (component[graph->tail[ow_edge_arc(r, OW_BACKWARD)]] == best))
            g_array_append_val(obstacle->roads, r);
    return obstacle;
}

static OwObstacle *
unless_empty(OwObstacle *obstacle)
{
    if (obstacle->roads->len + obstacle->nodes->len == 0)
        g_clear_pointer(&obstacle, ow_obstacle_free);
    return obstacle;
}

OwObstacle *
ow_obstacle_find(const OwNetwork *network)
{
    g_return_val_if_fail(network, NULL);

    g_autoptr(OwGraph) graph = ow_join_gates(network);
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    OwObstacle *obstacle = NULL;

    if (network->properties.goal.kind == OW_GOAL_STRONG)
        obstacle = unless_empty(find_pieces(network, graph, layout->way));
    if (!obstacle)
        obstacle = unless_empty(find_bridges(graph, layout->way));
    if (!obstacle)
        obstacle = unless_empty(find_cut(network, graph, layout->way));
    return obstacle;
}

OwObstacle *
ow_obstacle_for_street(const OwNetwork *network, const OwStreet *street)
{
    OwObstacle *obstacle = ow_obstacle_new(OW_OBSTACLE_STREETS);

    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].street == street && network->roads[r].kind == OW_ROAD_ONE_WAY)
            g_array_append_val(obstacle->roads, r);
    return obstacle;
}

const char *
ow_obstacle_get_word(const OwObstacle *obstacle)
{
    static const char *const words[] = {"disconnected",    "bridge",       "one-way-cut",
                                        "streets",         "locked-cycle", "adjacent-terminals",
                                        "locked-terminal", "unreachable",  "bans"};

    return words[obstacle->kind];
}
