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

OwLayout *
ow_layout_ref(const OwLayout *layout)
{
    return g_atomic_rc_box_acquire((gpointer)layout);
}

void
ow_layout_unref(OwLayout *layout)
{
    g_atomic_rc_box_release(layout);
}

gboolean
ow_layout_equal(const OwLayout *a, const OwLayout *b)
{
    return a->n_roads == b->n_roads && memcmp(a->way, b->way, a->n_roads) == 0;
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
    return carried;
}

OwLayout *
ow_network_dup_chosen(const OwNetwork *network, guint index)
{
    g_return_val_if_fail(index < network->properties.n_chosen, NULL);

    const OwChosen *chosen = &network->properties.chosen[index];
    g_autoptr(GHashTable) runs = ow_id_table_new();
    OwLayout *layout = ow_layout_new(network);

    for (guint i = 0; i < chosen->n_runs; i++)
        ow_id_table_add(runs, chosen->runs[i].road, i);
    for (guint r = 0; r < network->n_roads; r++) {
        guint i =
            ow_network_directs(network, r) ? ow_id_table_find(runs, network->roads[r].id) : OW_NONE;

        if (i != OW_NONE)
            layout->way[r] = chosen->runs[i].way;
    }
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

void
ow_network_add_chosen(OwNetwork *network, const char *name, const OwLayout *layout)
{
    g_return_if_fail(layout->n_roads == network->n_roads);

    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(OwRun));
    OwChosen *list = ow_network_edit_chosen(network); /* which has room for one more */

    for (guint r = 0; r < network->n_roads; r++) {
        OwRun run = {network->roads[r].id, layout->way[r]};

        if (ow_way_is_directed(run.way))
            g_array_append_val(runs, run);
    }
    list[network->properties.n_chosen++] = (OwChosen){
        .name = ow_network_keep_text(network, name),
        .runs = ow_arena_copy(network->arena, runs->data, runs->len * sizeof(OwRun)),
        .n_runs = runs->len,
    };
}

void
ow_network_remove_chosen(OwNetwork *network, guint index)
{
    g_return_if_fail(index < network->properties.n_chosen);

    OwChosen *list = ow_network_edit_chosen(network);

    network->properties.n_chosen--;
    memmove(list + index, list + index + 1, (network->properties.n_chosen - index) * sizeof *list);
}
