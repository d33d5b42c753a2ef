#include "model/edit/edit.h"

#include "model/area.h"
#include "model/bans.h"
#include "model/conditions.h"
#include "model/edit/curves.h"
#include "model/edit/zones.h"
#include "model/layout.h"
#include "model/street.h"
#include "model/supply.h"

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

    for (guint r = 0; r < network->n_roads; r++) {
        guint from = network->roads[r].from, to = network->roads[r].to;
        OwPoint start = network->nodes[from].at, end = network->nodes[to].at;

        if (moves[from] != moves[to])
            ow_edit_fit_curve(network, r, moves[from] ? moved(start, by) : start,
                              moves[to] ? moved(end, by) : end);
    }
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

/* The part of a cost that goes with a @share of the road, in figures that one might have typed. */
static double
share_of_cost(double cost, double share)
{
    double scale = pow(10, 2 - floor(log10(fabs(cost))));

    return isfinite(scale) ? round(cost * share * scale) / scale : 0;
}

static void
share_amounts(OwNetwork *network, guint first, guint second, gboolean shares_costs)
{
    OwRoad *one = &network->roads[first], *other = &network->roads[second];
    double length = ow_network_drawn_length(network, first);
    double whole = length + ow_network_drawn_length(network, second);
    double share = whole > 0 ? length / whole : 0.5;

    one->length *= share;
    other->length -= one->length;
    ow_network_scale_supply(network, first, share);
    ow_network_scale_supply(network, second, 1 - share);
    (share < 0.5 ? one : other)->is_filter = FALSE;
    if (!shares_costs)
        return;
    for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++) {
        one->cost[way] = share_of_cost(one->cost[way], share);
        other->cost[way] -= one->cost[way];
    }
}

/* Ends @road at @node, after @n_bends of its bends, and returns a new road for the rest. */
static guint
cut_road(OwNetwork *network, guint road, guint n_bends, guint node, gboolean shares_costs)
{
    guint added = add_road_like(network, network->roads[road], node, network->roads[road].to);
    OwRoad *first = &network->roads[road], *second = &network->roads[added];
    OwPoint at = network->nodes[node].at;
    guint n_passed = n_bends;

    /* The node takes the place of a bend that it lies on. */
    if (n_passed < first->n_bends && ow_point_distance(first->bends[n_passed], at) <= OW_SAME_PLACE)
        n_passed++;
    if (n_bends > 0 && ow_point_distance(first->bends[n_bends - 1], at) <= OW_SAME_PLACE)
        n_bends--;
    first->to = node;
    first->n_bends = n_bends;
    second->n_bends -= n_passed;
    second->bends = second->n_bends > 0 ? second->bends + n_passed : NULL;
    share_amounts(network, road, added, shares_costs);
    return added;
}

/* Makes @n cuts in one road, in order, and links each part to the @next. */
static void
cut_into_parts(OwNetwork *network, const OwCut *cuts, guint n, guint *next)
{
    guint part = cuts->road, bend = 0;
    const OwRoad whole = network->roads[part];
    OwPoint last = network->nodes[whole.from].at;
    double along = 0;

    for (guint i = 0; i < n; i++) {
        guint n_gone = whole.n_bends - network->roads[part].n_bends;

        while (bend < whole.n_bends &&
               along + ow_point_distance(last, whole.bends[bend]) < cuts[i].along) {
            along += ow_point_distance(last, whole.bends[bend]);
            last = whole.bends[bend++];
        }
        next[part] = cut_road(network, part, MAX(bend, n_gone) - n_gone, cuts[i].node,
                              ow_road_has_own_costs(&whole));
        part = next[part];
    }
}

static void
share_streets(OwNetwork *network, const OwStreetList *streets, const guint *next)
{
    for (guint s = 0; s < streets->n_streets; s++) {
        guint leg = 0;

        for (guint i = streets->legs.first[s]; i < streets->legs.first[s + 1]; i++) {
            guint road = streets->legs.items[i], n_parts = 0, k = 0;

            for (guint part = road; part != OW_NONE; part = next[part])
                n_parts++;
            for (guint part = road; part != OW_NONE; part = next[part], k++)
                network->roads[part].leg =
                    leg + (network->roads[part].runs == OW_FORWARD ? k : n_parts - 1 - k);
            leg += n_parts;
        }
    }
}

static void
share_chosen(OwNetwork *network, const GArray *cuts, const guint *next)
{
    g_autoptr(GHashTable) cut = ow_id_table_new();
    OwChosen *list = ow_network_edit_chosen(network);

    for (guint i = 0; i < cuts->len; i++) {
        guint road = g_array_index(cuts, OwCut, i).road;

        ow_id_table_add(cut, network->roads[road].id, road);
    }
    for (OwChosen *chosen = list; chosen < list + network->properties.n_chosen; chosen++) {
        g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(OwRun));

        g_array_append_vals(runs, chosen->runs, chosen->n_runs);
        for (guint i = 0; i < chosen->n_runs; i++) {
            OwRun run = chosen->runs[i];
            guint part = ow_id_table_find(cut, run.road);

            while (part != OW_NONE && (part = next[part]) != OW_NONE) {
                run.road = network->roads[part].id;
                g_array_append_val(runs, run);
            }
        }
        if (runs->len > chosen->n_runs)
            chosen->runs = ow_arena_copy(network->arena, runs->data, runs->len * sizeof(OwRun));
        chosen->n_runs = runs->len;
    }
}

/* The parts of a cut @road that hold its ends at @node: one, or two if it was a loop. */
static guint
find_end_parts(const OwNetwork *network, const guint *next, guint road, guint node, guint parts[2])
{
    guint last = road, n = 0;

    while (next[last] != OW_NONE)
        last = next[last];
    if (network->roads[road].from == node)
        parts[n++] = road;
    if (network->roads[last].to == node)
        parts[n++] = last;
    return n;
}

/* Where a two-way road bans turning round at its end, the cuts must not offer a way round that. */
static void
ban_turning_at_cuts(const OwNetwork *network, const guint *next, OwTurn ban, GArray *turns)
{
    guint last = ban.from;

    while (next[last] != OW_NONE)
        last = next[last];
    for (guint part = ban.from; part != last; part = next[part]) {
        guint cut = network->roads[part].to;

        if (network->roads[last].to == ban.at)
            g_array_append_vals(turns, &(OwTurn){part, cut, part}, 1);
        if (network->roads[ban.from].from == ban.at)
            g_array_append_vals(turns, &(OwTurn){next[part], cut, next[part]}, 1);
    }
}

/* @bans are those from before the cuts. */
static void
share_bans(OwNetwork *network, const GArray *bans, const guint *next)
{
    g_autoptr(GArray) turns = g_array_new(FALSE, FALSE, sizeof(OwTurn));

    for (guint i = 0; i < bans->len; i++) {
        OwTurn ban = g_array_index(bans, OwTurn, i);
        guint from[2], n_from = find_end_parts(network, next, ban.from, ban.at, from);
        guint to[2], n_to = find_end_parts(network, next, ban.to, ban.at, to);

        for (guint f = 0; f < n_from; f++)
            for (guint t = 0; t < n_to; t++)
                g_array_append_vals(turns, &(OwTurn){from[f], ban.at, to[t]}, 1);
        if (ban.from == ban.to && network->roads[ban.from].kind == OW_ROAD_TWO_WAY)
            ban_turning_at_cuts(network, next, ban, turns);
    }
    ow_network_set_bans(network, turns);
}

static gint
compare_cuts(gconstpointer one, gconstpointer other)
{
    const OwCut *a = one, *b = other;

    if (a->road != b->road)
        return a->road < b->road ? -1 : 1;
    return ow_compare_doubles(&a->along, &b->along);
}

void
ow_edit_cut_roads(OwNetwork *network, GArray *cuts)
{
    g_auto(OwStreetList) streets;
    g_autofree guint *next = ow_indices_new(network->n_roads + cuts->len, OW_NONE);
    g_autoptr(GArray) bans = ow_network_list_bans(network);
    OwCut *list = (OwCut *)cuts->data;
    guint n = 0;

    ow_street_list_init(&streets, network);
    g_array_sort(cuts, compare_cuts);
    for (guint i = 0; i < cuts->len; i++)
        if (n == 0 || list[i].road != list[n - 1].road || list[i].node != list[n - 1].node ||
            list[i].along - list[n - 1].along > 2 * OW_SAME_PLACE)
            list[n++] = list[i];
    for (guint first = 0, end = 0; first < n; first = end) {
        while (end < n && list[end].road == list[first].road)
            end++;
        cut_into_parts(network, list + first, end - first, next);
    }
    g_array_set_size(cuts, n);
    share_streets(network, &streets, next);
    share_chosen(network, cuts, next);
    share_bans(network, bans, next);
}

/* How far along a road it comes nearest to @at. */
static double
nearest_along(const OwNetwork *network, guint road, OwPoint at)
{
    guint n_points = network->roads[road].n_bends + 2;
    g_autofree OwPoint *points = g_new(OwPoint, n_points);

    for (guint i = 0; i < n_points; i++)
        points[i] = ow_network_road_point(network, road, i);

    OwPlace place = ow_line_nearest(points, n_points, at);
    points[place.segment + 1] = place.at;
    return ow_line_length(points, place.segment + 2);
}

guint
ow_edit_split_road(OwNetwork *network, guint road, OwPoint at)
{
    g_return_val_if_fail(road < network->n_roads, OW_NONE);

    g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(OwCut));
    guint node = ow_network_add_node(network, NULL, at);
    OwCut cut = {road, node, nearest_along(network, road, at)};

    ow_edit_cut_roads(network, g_array_append_val(cuts, cut));
    return node;
}

/* An area that loses roads is picked by all that are left, so it stays, even if it falls apart. */
static void
keep_area(OwNetwork *network, const OwSelection *doomed)
{
    if (!ow_network_has_picked_area(network))
        return;

    g_autoptr(OwArea) area = ow_area_new(network);
    g_autoptr(GArray) left = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint r = 0; r < network->n_roads; r++)
        if (area->neighbourhood[r] != OW_NONE && !doomed->roads[r])
            g_array_append_val(left, r);
    if (left->len < area->roads.first[area->n_neighbourhoods])
        ow_network_pick_area(network, (guint *)left->data, left->len);
}

/* No road that stays may end at a node that goes. */
static void
remove_exactly(OwNetwork *network, const OwSelection *doomed)
{
    g_autofree guint *index = ow_indices_new(network->n_nodes, OW_NONE);
    g_autofree guint *road_index = ow_indices_new(network->n_roads, OW_NONE);
    guint n_nodes = 0, n_roads = 0;

    keep_area(network, doomed);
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
        if (!doomed->roads[r]) {
            road_index[r] = n_roads;
            network->roads[n_roads++] = road;
        }
    }
    ow_network_renumber_conditions(network, index, road_index);
    ow_network_resize(network, n_nodes, n_roads);
    ow_network_mend_streets(network);
    ow_network_mend_bans(network);
}

void
ow_edit_merge_many_nodes(OwNetwork *network, const guint *into)
{
    g_autoptr(OwSelection) doomed = ow_selection_new(network);
    g_autoptr(GArray) bans = ow_network_list_bans(network);

    for (guint i = 0; i < bans->len; i++) {
        OwTurn *ban = &g_array_index(bans, OwTurn, i);

        ban->at = into[ban->at];
    }
    ow_network_set_bans(network, bans);
    ow_network_move_zones(network, into);
    ow_network_renumber_conditions(network, into, NULL);
    for (guint v = 0; v < network->n_nodes; v++) {
        OwNode *kept = &network->nodes[into[v]];

        kept->name = kept->name ? kept->name : network->nodes[v].name;
        kept->terminal |= network->nodes[v].terminal;
        kept->is_gate |= network->nodes[v].is_gate;
        doomed->nodes[v] = into[v] != v;
    }
    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r];
        gboolean was_loop = road->from == road->to;

        road->from = into[road->from];
        road->to = into[road->to];
        doomed->roads[r] = road->from == road->to && !was_loop && road->n_bends == 0;
    }
    remove_exactly(network, doomed);
}

void
ow_edit_merge_nodes(OwNetwork *network, guint node, guint target)
{
    g_return_if_fail(node < network->n_nodes && target < network->n_nodes);
    g_return_if_fail(node != target);

    g_autofree guint *into = ow_indices_new(network->n_nodes, target);

    for (guint v = 0; v < network->n_nodes; v++)
        if (v != node)
            into[v] = v;
    ow_edit_merge_many_nodes(network, into);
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

/* @nodes and @roads give the copy in @network of each in @source, or OW_NONE. */
static void
append_bans(OwNetwork *network, const OwNetwork *source, const guint *nodes, const guint *roads)
{
    g_autoptr(GArray) turns = ow_network_list_bans(network);
    g_autoptr(GArray) bans = ow_network_list_bans(source);

    for (guint i = 0; i < bans->len; i++) {
        OwTurn ban = g_array_index(bans, OwTurn, i);
        OwTurn copy = {roads[ban.from], nodes[ban.at], roads[ban.to]};

        if (copy.from != OW_NONE && copy.to != OW_NONE)
            g_array_append_val(turns, copy);
    }
    ow_network_set_bans(network, turns);
}

/* Times in a file's own unit would be wrong among minutes, so there the speed takes over. */
static const OwSupply *
adopt_supply(OwNetwork *network, GHashTable *pool, const OwNetwork *source, const OwRoad *road)
{
    OwSupply supply[2];

    if (!road->supply)
        return NULL;
    ow_road_copy_supply(road, supply);
    if (source->properties.has_own_time_unit && !network->properties.has_own_time_unit)
        supply[OW_FORWARD].free_time = supply[OW_BACKWARD].free_time = NAN;
    return ow_network_pool_supply(network, pool, supply);
}

void
ow_edit_append(OwNetwork *network, const OwNetwork *source, const OwSelection *selection,
               OwPoint by)
{
    g_return_if_fail(ow_selection_fits(selection, source));
    g_return_if_fail(network != source);

    g_autofree guint8 *wanted = ow_selection_touched_nodes(selection, source);
    g_autofree guint *index = ow_indices_new(source->n_nodes, OW_NONE);
    g_autofree guint *copies = ow_indices_new(source->n_roads, OW_NONE);
    g_autofree const OwStreet **streets = g_new0(const OwStreet *, source->next_street_rank + 1);
    g_autoptr(GHashTable) supplies = ow_supply_pool_new();

    if (network->n_roads == 0)
        network->properties.has_own_time_unit = source->properties.has_own_time_unit;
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
        network->nodes[index[v]].is_gate = node->is_gate;
    }
    for (guint r = 0; r < source->n_roads; r++) {
        OwRoad road = source->roads[r];

        if (!selection->roads[r] && !(selection->nodes[road.from] && selection->nodes[road.to]))
            continue;
        road.name = ow_network_keep_text(network, road.name);
        road.extra = ow_network_keep_texts(network, road.extra);
        road.supply = adopt_supply(network, supplies, source, &road);
        move_bends(network, &road, by);
        if (road.street) {
            const OwStreet **street = &streets[road.street->rank];
            road.street = *street =
                *street ? *street : ow_network_new_street(network, road.street->name);
        }
        copies[r] = add_road_like(network, road, index[road.from], index[road.to]);
    }
    append_bans(network, source, index, copies);
    ow_network_mend_streets(network);
}

gboolean
ow_road_has_own_costs(const OwRoad *road)
{
    double forward = road->cost[OW_FORWARD], backward = road->cost[OW_BACKWARD];

    if (forward == 0 && backward == 1)
        return FALSE;
    return forward != (road->today == OW_BACKWARD) ||
           backward != (ow_road_get_today(road) == OW_FORWARD);
}

void
ow_road_set_kind(OwRoad *road, OwRoadKind kind)
{
    if (kind != road->kind && kind != OW_ROAD_ONE_WAY)
        road->lock = OW_OPEN;
    if (kind != OW_ROAD_CLOSED)
        road->is_filter = road->is_cut_off = FALSE;
    road->kind = kind;
}

void
ow_road_set_today(OwRoad *road, OwWay today)
{
    OwWay before = ow_road_get_today(road);
    OwWay against = before == OW_BACKWARD ? OW_FORWARD : OW_BACKWARD;
    double reversal = road->cost[against];

    if (today == before) {
        if (road->kind == OW_ROAD_ONE_WAY)
            road->today = today;
        return;
    }
    if (reversal == 0 && !ow_way_is_directed(before))
        reversal = 1;
    if (road->cost[ow_direction_reverse(against)] == 0 && reversal > 0 && reversal <= 1) {
        road->cost[OW_FORWARD] = today == OW_BACKWARD ? reversal : 0;
        road->cost[OW_BACKWARD] = today == OW_FORWARD ? reversal : 0;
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
