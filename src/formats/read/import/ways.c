#include "formats/read/import/ways.h"

#include "model/geometry/globe.h"

/* A point at which lines start, end, meet or cross has at least this many uses. */
enum { JUNCTION = 2 };

void
ow_ways_init(OwWays *ways)
{
    *ways = (OwWays){g_array_new(FALSE, FALSE, sizeof(OwWayPoint)),
                     g_array_new(FALSE, FALSE, sizeof(OwLine)),
                     g_array_new(FALSE, FALSE, sizeof(guint))};
}

void
ow_ways_clear(OwWays *ways)
{
    g_array_unref(ways->points);
    g_array_unref(ways->lines);
    g_array_unref(ways->stops);
}

/* The stops of a line in the direction of its traffic, with none twice in a row. */
static guint *
tidy_stops(OwWays *ways, guint index, guint *n)
{
    OwLine *line = &g_array_index(ways->lines, OwLine, index);
    guint *stops = &g_array_index(ways->stops, guint, line->first);
    guint n_given = (index + 1 < ways->lines->len ? line[1].first : ways->stops->len) - line->first;

    *n = 0;
    for (guint i = 0; line->way == OW_BACKWARD && i < n_given / 2; i++)
        OW_SWAP(guint, stops[i], stops[n_given - 1 - i]);
    line->way = line->way == OW_BACKWARD ? OW_FORWARD : line->way;
    for (guint i = 0; i < n_given; i++)
        if (*n == 0 || stops[*n - 1] != stops[i])
            stops[(*n)++] = stops[i];
    for (guint i = *n; i < n_given; i++)
        stops[i] = OW_NONE;
    return stops;
}

typedef struct {
    char text[24];
} NodeId;

static NodeId
id_of(const OwWayPoint *point)
{
    NodeId id;

    g_snprintf(id.text, sizeof id.text, "%" G_GINT64_FORMAT, point->id);
    return id;
}

static guint
node_at(OwImport *import, const OwWayPoint *point)
{
    NodeId id = id_of(point);
    guint node = ow_import_node(import, 0, id.text);

    import->network->nodes[node].at = point->at;
    return node;
}

/* In any unit, the same throughout. */
static double
measure_road(const OwImport *import, guint road)
{
    double length = 0;

    for (guint i = 0; i <= import->network->roads[road].n_bends; i++) {
        OwPoint a = ow_network_road_point(import->network, road, i),
                b = ow_network_road_point(import->network, road, i + 1);

        length += import->is_in_degrees ? ow_globe_distance(a, b) : ow_point_distance(a, b);
    }
    return length;
}

static void
share_length(const OwLine *line, OwImport *import)
{
    guint stop = line->first_road + line->n_roads;
    double whole = 0;

    for (guint r = line->first_road; r < stop; r++)
        whole += measure_road(import, r);
    for (guint r = line->first_road; r < stop; r++)
        import->network->roads[r].length =
            line->length * (whole > 0 ? measure_road(import, r) / whole : 1.0 / line->n_roads);
}

static void
cut_line(OwWays *ways, guint index, const guint8 *uses, GArray *shape, OwImport *import)
{
    OwLine *line = &g_array_index(ways->lines, OwLine, index);
    const OwWayPoint *points = (const OwWayPoint *)ways->points->data;
    guint n, n_roads = 0, start = 0;
    const guint *stops = tidy_stops(ways, index, &n);

    for (guint i = 1; i < n && !ow_input_has_failed(import->input); i++) {
        if (stops[i - 1] == OW_NONE)
            start = i;
        if (start == i || stops[i] == OW_NONE || uses[stops[i]] < JUNCTION)
            continue;

        g_autofree char *id = line->id && (n_roads > 0 || i + 1 < n)
                                  ? g_strdup_printf("%s#%u", line->id, n_roads)
                                  : NULL;
        guint from = node_at(import, &points[stops[start]]),
              to = node_at(import, &points[stops[i]]);
        OwRoad *road = ow_import_link(import, 0, id ? id : line->id, from, to, line->way);

        road->name = line->name;
        road->is_fixed = line->is_fixed;
        road->is_main = line->is_main;
        road->speed = line->speed;
        road->supply = line->supply;
        g_array_index(import->runs_on, guint8, import->runs_on->len - 1) = n_roads++ > 0;
        for (g_array_set_size(shape, 0); start <= i; start++)
            g_array_append_val(shape, points[stops[start]].at);
        ow_import_shape(import, (OwPoint *)shape->data, shape->len);
        start = i;
    }
    line->first_road = import->network->n_roads - n_roads;
    line->n_roads = n_roads;
    if (line->has_length)
        share_length(line, import);
}

/* A line may be cut at its very first point, and so give no road: the gate is then another's end.
 */
static void
mark_gates(const OwWays *ways, const guint8 *is_beside_gap, OwImport *import)
{
    for (guint p = 0; p < ways->points->len; p++) {
        if (!is_beside_gap[p])
            continue;

        NodeId id = id_of(&g_array_index(ways->points, OwWayPoint, p));
        guint node = ow_id_table_find(import->nodes, id.text);

        if (node != OW_NONE)
            ow_import_mark_gate(import, node);
    }
}

void
ow_ways_cut(OwWays *ways, OwImport *import)
{
    g_autofree guint8 *uses = ow_bytes_new(ways->points->len, 0);
    g_autofree guint8 *is_beside_gap = ow_bytes_new(ways->points->len, FALSE);
    g_autoptr(GArray) shape = g_array_new(FALSE, FALSE, sizeof(OwPoint));

    import->is_map = TRUE;
    for (guint index = 0, n; index < ways->lines->len; index++) {
        const guint *stops = tidy_stops(ways, index, &n);

        for (guint i = 0; i < n; i++) {
            guint n_sides =
                (i > 0 && stops[i - 1] != OW_NONE) + (i + 1 < n && stops[i + 1] != OW_NONE);

            if (stops[i] != OW_NONE && n_sides > 0)
                uses[stops[i]] = n_sides == 1 || uses[stops[i]] > 0 ? JUNCTION : 1;
            if (stops[i] != OW_NONE && n_sides < (guint)(i > 0) + (i + 1 < n))
                is_beside_gap[stops[i]] = TRUE;
        }
    }
    for (guint index = 0; index < ways->lines->len && !ow_progress_is_cancelled(import->progress);
         index++)
        cut_line(ways, index, uses, shape, import);
    mark_gates(ways, is_beside_gap, import);
}
