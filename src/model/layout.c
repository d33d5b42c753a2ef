#include "model/layout.h"

gboolean
ow_network_directs(const OwNetwork *network, guint road)
{
    const OwRoad *record = &network->roads[road];

    if (network->properties.goal.kind == OW_GOAL_ACYCLIC)
        return record->kind != OW_ROAD_CLOSED && record->from != record->to;
    return record->kind == OW_ROAD_ONE_WAY;
}

guint
ow_network_count_open(const OwNetwork *network)
{
    guint n = 0;

    for (guint r = 0; r < network->n_roads; r++)
        n += ow_network_directs(network, r) && network->roads[r].lock == OW_OPEN;
    return n;
}

OwLayout *
ow_layout_new(const OwNetwork *network)
{
    OwLayout *layout = g_atomic_rc_box_alloc(sizeof(OwLayout) + network->n_roads);

    layout->n_roads = network->n_roads;
    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];

        if (ow_network_directs(network, r))
            layout->way[r] = road->lock;
        else
            layout->way[r] = road->kind == OW_ROAD_CLOSED ? OW_CLOSED : OW_BOTH;
    }
    return layout;
}

OwLayout *
ow_layout_new_today(const OwNetwork *network)
{
    OwLayout *layout = ow_layout_new(network);

    for (guint r = 0; r < network->n_roads; r++)
        layout->way[r] = ow_road_get_today(&network->roads[r]);
    return layout;
}

OwLayout *
ow_layout_copy(const OwLayout *layout)
{
    return (OwLayout *)g_atomic_rc_box_dup(sizeof(OwLayout) + layout->n_roads, layout);
}

OW_DEFINE_SHARED(OwLayout, layout, NULL)

gboolean
ow_layout_equal(const OwLayout *a, const OwLayout *b)
{
    return a->n_roads == b->n_roads && memcmp(a->way, b->way, a->n_roads) == 0;
}

guint
ow_layout_count_differences(const OwLayout *a, const OwLayout *b)
{
    guint n = 0;

    for (guint r = 0; r < a->n_roads; r++)
        n += a->way[r] != b->way[r];
    return n;
}

char *
ow_layout_to_digits(const OwLayout *layout, const OwNetwork *network)
{
    g_return_val_if_fail(layout->n_roads == network->n_roads, NULL);

    GString *digits = g_string_sized_new(layout->n_roads);

    for (guint r = 0; r < layout->n_roads; r++)
        if (ow_network_directs(network, r))
            g_string_append_c(digits, layout->way[r] == OW_BACKWARD ? '1' : '0');
    return g_string_free(digits, FALSE);
}

OwLayout *
ow_layout_from_digits(const OwNetwork *network, const char *digits, GError **error)
{
    g_return_val_if_fail(digits, NULL);
    g_return_val_if_fail(!error || !*error, NULL);

    g_autoptr(OwLayout) layout = ow_layout_new(network);
    guint n_given = strlen(digits), n_needed = 0;

    if (strspn(digits, "01") != n_given) {
        g_set_error_literal(error, OW_ERROR, OW_ERROR_USAGE,
                            _("A layout is written with the digits 0 and 1 only"));
        return NULL;
    }
    for (guint r = 0; r < network->n_roads; r++)
        if (ow_network_directs(network, r) && n_needed++ < n_given)
            layout->way[r] = digits[n_needed - 1] - '0';
    if (n_needed != n_given) {
        g_set_error(error, OW_ERROR, OW_ERROR_USAGE,
                    ngettext("A layout of this network has %u digit, not %u",
                             "A layout of this network has %u digits, not %u", n_needed),
                    n_needed, n_given);
        return NULL;
    }
    return g_steal_pointer(&layout);
}

/* The direction of travel along a road's first or last segment. */
static OwPoint
heading_at(const OwNetwork *network, guint road, gboolean is_end)
{
    guint point = is_end ? network->roads[road].n_bends : 0;

    return ow_point_heading(ow_network_road_point(network, road, point),
                            ow_network_road_point(network, road, point + 1));
}

/* Of the open roads in the list that starts at @first, the one that goes straightest on from the
 * end of @road; or OW_NONE. */
static guint
find_sequel(const OwNetwork *network, const OwLayout *layout, guint road, guint first,
            const guint *next)
{
    OwPoint heading = heading_at(network, road, TRUE);
    double straightest = -INFINITY;
    guint sequel = OW_NONE;

    for (guint r = first; r != OW_NONE; r = next[r]) {
        OwPoint onward = heading_at(network, r, FALSE);
        double straightness = heading.x * onward.x + heading.y * onward.y;

        if (layout->way[r] == OW_OPEN && straightness > straightest) {
            straightest = straightness;
            sequel = r;
        }
    }
    return sequel;
}

/* A road that was split keeps its id for the first piece. The others are new roads that lead on
 * from there to its old end, and they take its direction. */
static void
direct_pieces(OwLayout *layout, const OwNetwork *before, const OwNetwork *after, const guint *old)
{
    g_autofree guint *node_now = ow_network_match_nodes(before, after);
    g_autofree guint *first = ow_indices_new(after->n_nodes, OW_NONE);
    g_autofree guint *next = ow_indices_new(after->n_roads, OW_NONE);

    for (guint r = 0; r < after->n_roads; r++) {
        if (old[r] == OW_NONE) {
            next[r] = first[after->roads[r].from];
            first[after->roads[r].from] = r;
        }
    }
    for (guint r = 0; r < after->n_roads; r++) {
        guint end = old[r] == OW_NONE ? OW_NONE : node_now[before->roads[old[r]].to];
        guint piece = end != OW_NONE && ow_way_is_directed(layout->way[r]) ? r : OW_NONE;

        while (piece != OW_NONE && after->roads[piece].to != end) {
            piece = find_sequel(after, layout, piece, first[after->roads[piece].to], next);
            if (piece != OW_NONE)
                layout->way[piece] = layout->way[r];
        }
    }
}

OwLayout *
ow_layout_carry(const OwLayout *layout, const OwNetwork *before, const OwNetwork *after)
{
    g_return_val_if_fail(layout->n_roads == before->n_roads, NULL);

    g_autofree guint *old = ow_network_match_roads(after, before);
    OwLayout *carried = ow_layout_new(after);

    for (guint r = 0; r < after->n_roads; r++)
        if (carried->way[r] == OW_OPEN && old[r] != OW_NONE &&
            ow_way_is_directed(layout->way[old[r]]))
            carried->way[r] = layout->way[old[r]];
    direct_pieces(carried, before, after, old);
    return carried;
}

OwLayout *
ow_layout_fill_as_drawn(const OwLayout *layout, const OwNetwork *network)
{
    g_return_val_if_fail(layout->n_roads == network->n_roads, NULL);

    OwLayout *filled = ow_layout_copy(layout);

    for (guint r = 0; r < network->n_roads; r++)
        if (filled->way[r] == OW_OPEN)
            filled->way[r] = network->roads[r].today == OW_BACKWARD ? OW_BACKWARD : OW_FORWARD;
    return filled;
}

OwLayout *
ow_network_dup_runs(const OwNetwork *network, guint index)
{
    g_return_val_if_fail(index < network->properties.n_chosen, NULL);

    const OwChosen *chosen = &network->properties.chosen[index];
    g_autoptr(GHashTable) runs = ow_id_table_new();
    OwLayout *layout = ow_layout_new(network);

    for (guint i = 0; i < chosen->n_runs; i++)
        ow_id_table_add(runs, chosen->runs[i].road, i);
    for (guint r = 0; r < network->n_roads; r++) {
        guint i = ow_id_table_find(runs, network->roads[r].id);

        layout->way[r] = i == OW_NONE ? OW_OPEN : chosen->runs[i].way;
    }
    return layout;
}

OwLayout *
ow_network_dup_chosen(const OwNetwork *network, guint index)
{
    g_return_val_if_fail(index < network->properties.n_chosen, NULL);

    g_autoptr(OwLayout) runs = ow_network_dup_runs(network, index);
    OwLayout *layout = ow_layout_new(network);

    for (guint r = 0; r < network->n_roads; r++)
        if (ow_network_directs(network, r) && ow_way_is_directed(runs->way[r]))
            layout->way[r] = runs->way[r];
    return layout;
}

OwChosen *
ow_network_edit_chosen(OwNetwork *network)
{
    OwProperties *properties = &network->properties;
    OwChosen *list = ow_arena_alloc(network->arena, (properties->n_chosen + 1) * sizeof *list);

    for (guint i = 0; i < properties->n_chosen; i++)
        list[i] = properties->chosen[i];
    properties->chosen = list;
    return list;
}

OwChosen
ow_network_make_chosen(OwNetwork *network, const char *name, const OwLayout *layout,
                       gboolean is_plan)
{
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(OwRun));

    for (guint r = 0; r < network->n_roads; r++) {
        OwRun run = {network->roads[r].id, layout->way[r]};

        if (ow_way_is_directed(run.way) ||
            (is_plan && run.way != OW_OPEN && run.way != ow_road_get_today(&network->roads[r])))
            g_array_append_val(runs, run);
    }
    return (OwChosen){
        .name = ow_network_keep_text(network, name),
        .runs = ow_arena_copy(network->arena, runs->data, runs->len * sizeof(OwRun)),
        .n_runs = runs->len,
        .is_plan = is_plan,
    };
}

void
ow_network_add_chosen(OwNetwork *network, const char *name, const OwLayout *layout)
{
    g_return_if_fail(layout->n_roads == network->n_roads);

    OwChosen *list = ow_network_edit_chosen(network); /* which has room for one more */

    list[network->properties.n_chosen++] = ow_network_make_chosen(network, name, layout, FALSE);
}

void
ow_network_replace_chosen(OwNetwork *network, guint index, const OwLayout *layout)
{
    g_return_if_fail(index < network->properties.n_chosen && layout->n_roads == network->n_roads);

    OwChosen *list = ow_network_edit_chosen(network);

    list[index] = ow_network_make_chosen(network, list[index].name, layout, list[index].is_plan);
}

void
ow_network_remove_chosen(OwNetwork *network, guint index)
{
    g_return_if_fail(index < network->properties.n_chosen);

    OwChosen *list = ow_network_edit_chosen(network);

    network->properties.n_chosen--;
    memmove(list + index, list + index + 1, (network->properties.n_chosen - index) * sizeof *list);
}
