#include "model/edit.h"

#include "model/layout.h"
#include "model/street.h"

static OwPoint
moved(OwPoint point, OwPoint by)
{
    return ow_point_confine(ow_point_add(point, by));
}

static void
move_bends(OwNetwork *network, OwRoad *road, OwPoint by)
{
    OwPoint *bends = ow_arena_copy(network->arena, road->bends, road->n_bends * sizeof *bends);

    for (guint i = 0; i < road->n_bends; i++)
        bends[i] = moved(bends[i], by);
    road->bends = bends;
}

void
ow_edit_move(OwNetwork *network, const OwSelection *selection, OwPoint by)
{
    g_return_if_fail(ow_selection_fits(selection, network));

    g_autofree guint8 *moves = ow_selection_touched_nodes(selection, network);

    for (guint v = 0; v < network->n_nodes; v++)
        if (moves[v])
            network->nodes[v].at = moved(network->nodes[v].at, by);
    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
        if (moves[road->from] && moves[road->to])
            move_bends(network, road, by);
}

/* Replaces @n_out bends, starting at @bend, by the one at @in if there is one. */
static void
splice_bends(OwNetwork *network, guint road, guint bend, guint n_out, const OwPoint *in)
{
    g_return_if_fail(road < network->n_roads);
    g_return_if_fail(bend + n_out <= network->roads[road].n_bends);

    const OwRoad *record = &network->roads[road];
    g_autoptr(GArray) bends = g_array_new(FALSE, FALSE, sizeof(OwPoint));

    g_array_append_vals(bends, record->bends, record->n_bends);
    g_array_remove_range(bends, bend, n_out);
    g_array_insert_vals(bends, bend, in, in != NULL);
    ow_network_set_bends(network, road, (OwPoint *)bends->data, bends->len);
}

void
ow_edit_insert_bend(OwNetwork *network, guint road, guint bend, OwPoint at)
{
    splice_bends(network, road, bend, 0, &at);
}

void
ow_edit_move_bend(OwNetwork *network, guint road, guint bend, OwPoint to)
{
    splice_bends(network, road, bend, 1, &to);
}

void
ow_edit_remove_bend(OwNetwork *network, guint road, guint bend)
{
    splice_bends(network, road, bend, 1, NULL);
}

static guint
nearest_segment(const OwNetwork *network, guint road, OwPoint at)
{
    guint n_points = network->roads[road].n_bends + 2;
    g_autofree OwPoint *points = g_new(OwPoint, n_points);

    for (guint i = 0; i < n_points; i++)
        points[i] = ow_network_road_point(network, road, i);
    return ow_line_nearest(points, n_points, at).segment;
}

static void
share_amounts(const OwNetwork *network, guint first, guint second)
{
    OwRoad *one = &network->roads[first], *other = &network->roads[second];
    double length = ow_network_drawn_length(network, first);
    double whole = length + ow_network_drawn_length(network, second);
    double share = whole > 0 ? length / whole : 0.5;

    one->length *= share;
    other->length -= one->length;

    /* The default costs count reversed roads, and there are now two. */
    if (one->cost[OW_FORWARD] == 0 && one->cost[OW_BACKWARD] == 1)
        return;
    for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++) {
        one->cost[way] *= share;
        other->cost[way] -= one->cost[way];
    }
}

static void
share_street(OwNetwork *network, OwRoad *first, OwRoad *second)
{
    guint leg = first->leg;

    if (!first->street)
        return;
    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
        if (road->street == first->street && road->leg > leg)
            road->leg++;
    (first->runs == OW_FORWARD ? second : first)->leg++;
}

static void
share_chosen(OwNetwork *network, const char *first, const char *second)
{
    OwChosen *list = ow_network_edit_chosen(network);

    for (OwChosen *chosen = list; chosen < list + network->properties.n_chosen; chosen++) {
        guint i = 0;

        while (i < chosen->n_runs && strcmp(chosen->runs[i].road, first) != 0)
            i++;
        if (i == chosen->n_runs)
            continue;

        OwRun *runs = ow_arena_alloc(network->arena, (chosen->n_runs + 1) * sizeof *runs);
        memcpy(runs, chosen->runs, chosen->n_runs * sizeof *runs);
        runs[chosen->n_runs++] = (OwRun){second, runs[i].way};
        chosen->runs = runs;
    }
}

/* Adds a road with a new id that is otherwise @model. */
static guint
add_road_like(OwNetwork *network, OwRoad model, guint from, guint to)
{
    guint road = ow_network_add_road(network, NULL, from, to, model.kind);

    model.id = network->roads[road].id;
    model.from = from;
    model.to = to;
    network->roads[road] = model;
    return road;
}

guint
ow_edit_split_road(OwNetwork *network, guint road, OwPoint at)
{
    g_return_val_if_fail(road < network->n_roads, OW_NONE);

    guint segment = nearest_segment(network, road, at);
    guint node = ow_network_add_node(network, NULL, at);
    guint added = add_road_like(network, network->roads[road], node, network->roads[road].to);
    OwRoad *first = &network->roads[road], *second = &network->roads[added];

    first->to = node;
    first->n_bends = segment;
    second->n_bends -= segment;
    second->bends = second->n_bends > 0 ? second->bends + segment : NULL;
    share_amounts(network, road, added);
    share_street(network, first, second);
    share_chosen(network, first->id, second->id);
    return node;
}

/* No road that stays may end at a node that goes. */
static void
remove_exactly(OwNetwork *network, const OwSelection *doomed)
{
    g_autofree guint *index = ow_indices_new(network->n_nodes, OW_NONE);
    guint n_nodes = 0, n_roads = 0;

    for (guint v = 0; v < network->n_nodes; v++) {
        if (!doomed->nodes[v]) {
            index[v] = n_nodes;
            network->nodes[n_nodes++] = network->nodes[v];
        }
    }
    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad road = network->roads[r];

        road.from = index[road.from];
        road.to = index[road.to];
        if (!doomed->roads[r])
            network->roads[n_roads++] = road;
    }
    ow_network_resize(network, n_nodes, n_roads);
    ow_network_mend_streets(network);
}

void
ow_edit_merge_nodes(OwNetwork *network, guint node, guint target)
{
    g_return_if_fail(node < network->n_nodes && target < network->n_nodes);
    g_return_if_fail(node != target);

    g_autoptr(OwSelection) doomed = ow_selection_new(network);
    OwNode *kept = &network->nodes[target];

    kept->name = kept->name ? kept->name : network->nodes[node].name;
    kept->terminal |= network->nodes[node].terminal;
    doomed->nodes[node] = TRUE;
    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r];
        gboolean was_loop = road->from == road->to;

        road->from = road->from == node ? target : road->from;
        road->to = road->to == node ? target : road->to;
        doomed->roads[r] = road->from == road->to && !was_loop && road->n_bends == 0;
    }
    remove_exactly(network, doomed);
}

void
ow_edit_delete(OwNetwork *network, const OwSelection *selection)
{
    g_return_if_fail(ow_selection_fits(selection, network));

    g_autoptr(OwSelection) doomed = ow_selection_new(network);

    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];

        doomed->roads[r] =
            selection->roads[r] || selection->nodes[road->from] || selection->nodes[road->to];
        if (doomed->roads[r])
            doomed->nodes[road->from] = doomed->nodes[road->to] = TRUE;
    }
    for (guint r = 0; r < network->n_roads; r++)
        if (!doomed->roads[r])
            doomed->nodes[network->roads[r].from] = doomed->nodes[network->roads[r].to] = FALSE;
    for (guint v = 0; v < network->n_nodes; v++)
        doomed->nodes[v] |= selection->nodes[v];
    remove_exactly(network, doomed);
}

void
ow_edit_append(OwNetwork *network, const OwNetwork *source, const OwSelection *selection,
               OwPoint by)
{
    g_return_if_fail(ow_selection_fits(selection, source));
    g_return_if_fail(network != source);

    g_autofree guint8 *wanted = ow_selection_touched_nodes(selection, source);
    g_autofree guint *index = ow_indices_new(source->n_nodes, OW_NONE);
    g_autofree const OwStreet **streets = g_new0(const OwStreet *, source->next_street_rank + 1);

    if (!network->properties.credit)
        network->properties.credit = ow_network_keep_text(network, source->properties.credit);
    for (guint v = 0; v < source->n_nodes; v++) {
        const OwNode *node = &source->nodes[v];

        if (!wanted[v])
            continue;
        index[v] = ow_network_add_node(network, NULL, moved(node->at, by));
        network->nodes[index[v]].name = ow_network_keep_text(network, node->name);
        network->nodes[index[v]].extra = ow_network_keep_texts(network, node->extra);
        network->nodes[index[v]].terminal = node->terminal;
    }
    for (guint r = 0; r < source->n_roads; r++) {
        OwRoad road = source->roads[r];

        if (!selection->roads[r] && !(selection->nodes[road.from] && selection->nodes[road.to]))
            continue;
        road.name = ow_network_keep_text(network, road.name);
        road.extra = ow_network_keep_texts(network, road.extra);
        move_bends(network, &road, by);
        if (road.street) {
            const OwStreet **street = &streets[road.street->rank];
            road.street = *street =
                *street ? *street : ow_network_new_street(network, road.street->name);
        }
        add_road_like(network, road, index[road.from], index[road.to]);
    }
    ow_network_mend_streets(network);
}

void
ow_road_set_kind(OwRoad *road, OwRoadKind kind)
{
    if (kind != road->kind && kind != OW_ROAD_ONE_WAY)
        road->lock = OW_OPEN;
    road->kind = kind;
}

void
ow_road_set_today(OwRoad *road, OwWay today)
{
    OwWay before = ow_road_get_today(road);

    if (today == before)
        return;
    if (road->cost[OW_FORWARD] == (before == OW_BACKWARD) &&
        (road->cost[OW_BACKWARD] == (before == OW_FORWARD) ||
         road->cost[OW_BACKWARD] == (before != OW_BACKWARD))) {
        road->cost[OW_FORWARD] = today == OW_BACKWARD;
        road->cost[OW_BACKWARD] = today == OW_FORWARD;
    }
    road->today = today;
}

gboolean
ow_edit_stretch_road(OwNetwork *network, guint road, double drawn_length)
{
    g_return_val_if_fail(road < network->n_roads, FALSE);

    const OwRoad *record = &network->roads[road];
    OwPoint start = network->nodes[record->from].at;
    double factor = drawn_length / ow_network_drawn_length(network, road);
    g_autofree OwPoint *points = g_new(OwPoint, record->n_bends + 1);

    if (!isfinite(factor) || factor <= 0 ||
        MAX(fabs(start.x), fabs(start.y)) + drawn_length > OW_MAX_COORDINATE)
        return FALSE;
    for (guint i = 0; i <= record->n_bends; i++)
        points[i] = ow_point_mix(start, ow_network_road_point(network, road, i + 1), factor);
    network->nodes[record->to].at = points[record->n_bends];
    ow_network_set_bends(network, road, points, record->n_bends);
    return TRUE;
}
