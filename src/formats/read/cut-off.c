#include "formats/read/cut-off.h"

#include "graph/components.h"
#include "model/edit.h"
#include "model/layout.h"

enum { N_STRIPS = 128 };

/* The land that roads enclose: the box around them in each row and each column of a grid. Unlike
 * one box, this follows an extract that has the shape of a town or a valley. */
typedef struct {
    OwBox bounds, rows[N_STRIPS], columns[N_STRIPS];
} Outline;

static guint
strip_of(double value, double least, double most)
{
    double strip = (value - least) / (most - least) * N_STRIPS;

    return strip > 0 ? (guint)MIN(strip, N_STRIPS - 1) : 0;
}

static void
include_in_strips(OwBox *strips, guint one, guint other, OwPoint a, OwPoint b)
{
    for (guint i = MIN(one, other); i <= MAX(one, other); i++) {
        ow_box_include(&strips[i], a);
        ow_box_include(&strips[i], b);
    }
}

static void
trace_outline(Outline *self, const OwNetwork *network, const guint8 *is_main)
{
    self->bounds = OW_BOX_EMPTY;
    for (guint i = 0; i < N_STRIPS; i++)
        self->rows[i] = self->columns[i] = OW_BOX_EMPTY;
    for (guint v = 0; v < network->n_nodes; v++)
        ow_box_include(&self->bounds, network->nodes[v].at);

    OwPoint min = self->bounds.min, max = self->bounds.max;
    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        OwPoint a = network->nodes[road->from].at;

        if (!is_main[road->from] || !is_main[road->to])
            continue;
        for (guint i = 0; i <= road->n_bends; i++) {
            OwPoint b = i < road->n_bends ? road->bends[i] : network->nodes[road->to].at;

            include_in_strips(self->rows, strip_of(a.y, min.y, max.y), strip_of(b.y, min.y, max.y),
                              a, b);
            include_in_strips(self->columns, strip_of(a.x, min.x, max.x),
                              strip_of(b.x, min.x, max.x), a, b);
            a = b;
        }
    }
}

/* Whether there are roads to the north, south, east and west. */
static gboolean
encloses(const Outline *self, OwPoint at)
{
    OwPoint min = self->bounds.min, max = self->bounds.max;
    const OwBox *row = &self->rows[strip_of(at.y, min.y, max.y)];
    const OwBox *column = &self->columns[strip_of(at.x, min.x, max.x)];

    return row->min.x < at.x && at.x < row->max.x && column->min.y < at.y && at.y < column->max.y;
}

/* A flag for each node: it is in the strongly connected part with the most road length. */
static guint8 *
find_main_part(const OwNetwork *network, const OwGraph *graph)
{
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    g_autofree guint *component = ow_indices_new(network->n_nodes, 0);
    g_autofree double *length =
        g_new0(double, ow_find_strong_components(graph, layout->way, component) + 1);
    guint8 *is_main = ow_bytes_new(network->n_nodes, 0);
    guint best = OW_NONE;

    for (guint r = 0; r < network->n_roads; r++) {
        guint c = component[network->roads[r].from];

        if (layout->way[r] == OW_CLOSED || c != component[network->roads[r].to])
            continue;
        length[c] += ow_network_road_length(network, r);
        best = best == OW_NONE || length[c] > length[best] ? c : best;
    }
    for (guint v = 0; v < network->n_nodes; v++)
        is_main[v] = component[v] == best;
    return is_main;
}

/* A flag for each node: it is outside the main part, and hangs together with a node beyond the
 * outline of that, so the missing link may be off the map. */
static guint8 *
find_clipped(const OwNetwork *network, const OwGraph *graph, const guint8 *is_main)
{
    g_autofree Outline *outline = g_new(Outline, 1);
    g_autofree guint8 *way = ow_bytes_new(network->n_roads, OW_BOTH);
    g_autofree guint *piece = ow_indices_new(network->n_nodes, 0);
    guint8 *is_clipped = ow_bytes_new(network->n_nodes, 0);

    for (guint r = 0; r < network->n_roads; r++)
        if (is_main[network->roads[r].from] || is_main[network->roads[r].to])
            way[r] = OW_CLOSED;

    g_autofree guint8 *reaches_out = ow_bytes_new(ow_find_pieces(graph, way, piece), 0);
    trace_outline(outline, network, is_main);
    for (guint v = 0; v < network->n_nodes; v++)
        if (!is_main[v] && !encloses(outline, network->nodes[v].at))
            reaches_out[piece[v]] = TRUE;
    for (guint v = 0; v < network->n_nodes; v++)
        is_clipped[v] = reaches_out[piece[v]];
    return is_clipped;
}

static void
add_notes(OwImport *import, GPtrArray *behind, GPtrArray *inside, GPtrArray *clipped)
{
    g_autofree char *names_behind = ow_import_list_roads(import, behind);
    g_autofree char *names_inside = ow_import_list_roads(import, inside);
    guint n;

    if ((n = behind->len) > 0)
        ow_import_note_roads(import, g_ptr_array_ref(behind),
                             ngettext("Closed %'u road that a barrier cuts off: %s.",
                                      "Closed %'u roads that barriers cut off: %s.", n),
                             n, names_behind);
    if ((n = inside->len) > 0)
        ow_import_note_roads(
            import, g_ptr_array_ref(inside),
            ngettext("Closed %'u road inside the map that cars cannot both reach and leave: %s.",
                     "Closed %'u roads inside the map that cars cannot both reach and leave: %s.",
                     n),
            n, names_inside);
    if ((n = clipped->len) > 0)
        ow_import_note_roads(
            import, g_ptr_array_ref(clipped),
            ngettext(
                "Closed %'u road that is cut off from the rest, as happens at the edge of a map.",
                "Closed %'u roads that are cut off from the rest, as happens at the edge of a map.",
                n),
            n);
}

void
ow_import_close_cut_off(OwImport *import, const OwBarrierSites *barriers)
{
    OwNetwork *network = import->network;
    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    g_autofree guint8 *was_main = find_main_part(network, graph); /* without the barriers */
    g_autofree guint8 *is_clipped = find_clipped(network, graph, was_main);
    g_autofree guint8 *is_main = ow_barriers_close_roads(import, barriers) > 0
                                     ? find_main_part(network, graph)
                                     : g_memdup2(was_main, network->n_nodes);
    g_autoptr(GPtrArray) behind = g_ptr_array_new();
    g_autoptr(GPtrArray) inside = g_ptr_array_new();
    g_autoptr(GPtrArray) clipped = g_ptr_array_new();

    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        if (road->kind != OW_ROAD_CLOSED && !(is_main[road->from] && is_main[road->to])) {
            ow_road_set_kind(road, OW_ROAD_CLOSED);
            g_ptr_array_add(was_main[road->from] && was_main[road->to]       ? behind
                            : is_clipped[road->from] || is_clipped[road->to] ? clipped
                                                                             : inside,
                            (char *)road->id);
        }
        road->today = ow_road_get_today(road);
    }
    add_notes(import, behind, inside, clipped);
}
