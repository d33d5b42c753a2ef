#include "model/edit/arrange.h"

#include "model/edit/curves.h"
#include "model/street.h"

const char *const ow_arrangement_words[] = {"row", "column", "evenly", NULL};

static int
compare_eastings(gconstpointer a, gconstpointer b)
{
    const OwPoint *p = *(OwPoint *const *)a, *q = *(OwPoint *const *)b;

    return (p->x > q->x) - (p->x < q->x);
}

static int
compare_northings(gconstpointer a, gconstpointer b)
{
    const OwPoint *p = *(OwPoint *const *)a, *q = *(OwPoint *const *)b;

    return (p->y > q->y) - (p->y < q->y);
}

static void
move_nodes(OwNetwork *network, const guint8 *moves, const OwPoint *places)
{
    for (guint r = 0; r < network->n_roads; r++) {
        guint from = network->roads[r].from, to = network->roads[r].to;

        if (moves[from] || moves[to])
            ow_edit_fit_curve(network, r, places[from], places[to]);
    }
    for (guint v = 0; v < network->n_nodes; v++)
        network->nodes[v].at = places[v];
}

void
ow_edit_arrange(OwNetwork *network, const OwSelection *selection, OwArrangement arrangement)
{
    g_return_if_fail(ow_selection_fits(selection, network));

    g_autofree guint8 *moves = ow_selection_touched_nodes(selection, network);
    g_autofree OwPoint *places = g_new0(OwPoint, network->n_nodes + 1);
    g_autoptr(GPtrArray) points = g_ptr_array_new();
    OwBox box = OW_BOX_EMPTY;

    for (guint v = 0; v < network->n_nodes; v++) {
        places[v] = network->nodes[v].at;
        if (moves[v]) {
            g_ptr_array_add(points, &places[v]);
            ow_box_include(&box, network->nodes[v].at);
        }
    }
    if (points->len < 2)
        return;
    g_ptr_array_sort(points, box.max.x - box.min.x >= box.max.y - box.min.y ? compare_eastings
                                                                            : compare_northings);

    OwPoint first = *(OwPoint *)points->pdata[0], last = *(OwPoint *)points->pdata[points->len - 1];
    OwPoint middle = ow_point_mix(box.min, box.max, 0.5);

    for (guint i = 0; i < points->len; i++) {
        OwPoint *point = points->pdata[i];

        if (arrangement == OW_ARRANGE_ROW)
            point->y = middle.y;
        else if (arrangement == OW_ARRANGE_COLUMN)
            point->x = middle.x;
        else if (i + 1 < points->len)
            *point = ow_point_mix(first, last, i / (points->len - 1.0));
    }
    move_nodes(network, moves, places);
}

static void
add_street(OwNetwork *network, guint first, guint step, guint n_roads, OwRoadKind kind)
{
    const OwStreet *street = n_roads > 1 ? ow_network_new_street(network, NULL) : NULL;

    for (guint leg = 0, node = first; leg < n_roads; leg++, node += step) {
        guint road = ow_network_add_road(network, NULL, node, node + step, kind);

        ow_road_set_street(&network->roads[road], street, leg, OW_FORWARD);
    }
}

void
ow_edit_add_grid(OwNetwork *network, const OwStreetGrid *grid)
{
    g_return_if_fail(grid->columns > 0 && grid->rows > 0);

    guint first = network->n_nodes, width = grid->columns + 1;

    for (guint row = 0; row <= grid->rows; row++)
        for (guint column = 0; column < width; column++)
            ow_network_add_node(network, NULL,
                                (OwPoint){column * grid->block.x, row * grid->block.y});
    for (guint row = 0; row <= grid->rows; row++)
        add_street(network, first + row * width, 1, grid->columns, grid->kind);
    for (guint column = 0; column < width; column++)
        add_street(network, first + column, width, grid->rows, grid->kind);
}
