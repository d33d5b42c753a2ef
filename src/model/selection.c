#include "model/selection.h"

OwSelection *
ow_selection_new(const OwNetwork *network)
{
    OwSelection *selection = g_new(OwSelection, 1);

    selection->n_nodes = network->n_nodes;
    selection->n_roads = network->n_roads;
    selection->nodes = ow_bytes_new(network->n_nodes, FALSE);
    selection->roads = ow_bytes_new(network->n_roads, FALSE);
    return selection;
}

void
ow_selection_free(OwSelection *selection)
{
    g_free(selection->nodes);
    g_free(selection->roads);
    g_free(selection);
}

OwSelection *
ow_selection_carry(const OwSelection *selection, const OwNetwork *before, const OwNetwork *after)
{
    g_return_val_if_fail(ow_selection_fits(selection, before), NULL);

    g_autofree guint *old_node = ow_network_match_nodes(after, before);
    g_autofree guint *old_road = ow_network_match_roads(after, before);
    OwSelection *carried = ow_selection_new(after);

    for (guint v = 0; v < after->n_nodes; v++)
        carried->nodes[v] = old_node[v] != OW_NONE && selection->nodes[old_node[v]];
    for (guint r = 0; r < after->n_roads; r++)
        carried->roads[r] = old_road[r] != OW_NONE && selection->roads[old_road[r]];
    return carried;
}

void
ow_selection_set_all(OwSelection *selection, gboolean selected)
{
    memset(selection->nodes, selected, selection->n_nodes);
    memset(selection->roads, selected, selection->n_roads);
}

static guint
count(const guint8 *flags, guint n)
{
    guint total = 0;

    for (guint i = 0; i < n; i++)
        total += flags[i];
    return total;
}

gboolean
ow_selection_is_empty(const OwSelection *selection)
{
    return ow_selection_first_road(selection) == OW_NONE &&
           ow_selection_first_node(selection) == OW_NONE;
}

guint
ow_selection_count_nodes(const OwSelection *selection)
{
    return count(selection->nodes, selection->n_nodes);
}

guint
ow_selection_count_roads(const OwSelection *selection)
{
    return count(selection->roads, selection->n_roads);
}

static guint
first(const guint8 *flags, guint n)
{
    const guint8 *found = memchr(flags, TRUE, n);

    return found ? (guint)(found - flags) : OW_NONE;
}

guint
ow_selection_first_node(const OwSelection *selection)
{
    return first(selection->nodes, selection->n_nodes);
}

guint
ow_selection_first_road(const OwSelection *selection)
{
    return first(selection->roads, selection->n_roads);
}

void
ow_selection_add_area(OwSelection *selection, const OwNetwork *network, const OwPoint *corners,
                      guint n_corners)
{
    g_return_if_fail(ow_selection_fits(selection, network));

    g_autofree guint8 *inside = ow_bytes_new(network->n_nodes, FALSE);
    OwBox bounds = OW_BOX_EMPTY;

    for (guint i = 0; i < n_corners; i++)
        ow_box_include(&bounds, corners[i]);
    for (guint v = 0; v < network->n_nodes; v++) {
        OwPoint at = network->nodes[v].at;

        inside[v] = ow_box_contains(bounds, at) && ow_polygon_contains(corners, n_corners, at);
        selection->nodes[v] |= inside[v];
    }
    for (guint r = 0; r < network->n_roads; r++)
        selection->roads[r] |= inside[network->roads[r].from] && inside[network->roads[r].to];
}

guint8 *
ow_selection_touched_nodes(const OwSelection *selection, const OwNetwork *network)
{
    guint8 *touched = g_memdup2(selection->nodes, selection->n_nodes + 1);

    for (guint r = 0; r < network->n_roads; r++)
        if (selection->roads[r])
            touched[network->roads[r].from] = touched[network->roads[r].to] = TRUE;
    return touched;
}

OwBox
ow_selection_bounds(const OwSelection *selection, const OwNetwork *network)
{
    g_return_val_if_fail(ow_selection_fits(selection, network), OW_BOX_EMPTY);

    OwBox bounds = OW_BOX_EMPTY;

    for (guint v = 0; v < network->n_nodes; v++)
        if (selection->nodes[v])
            ow_box_include(&bounds, network->nodes[v].at);
    for (guint r = 0; r < network->n_roads; r++)
        for (guint i = 0; selection->roads[r] && i < network->roads[r].n_bends + 2; i++)
            ow_box_include(&bounds, ow_network_road_point(network, r, i));
    return bounds;
}
