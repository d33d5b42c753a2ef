#include "formats/read/lines.h"

#include "graph/sets.h"
#include "model/globe.h"

#include <stdlib.h>

#define JOINING_DISTANCE 1.0 /* metres */
enum { MOST_NEIGHBOURS = 32 };

void
ow_lines_init(OwLines *lines, OwImport *import)
{
    *lines = (OwLines){.import = import, .levels = g_array_new(FALSE, FALSE, sizeof(OwLevels))};
    ow_ways_init(&lines->ways);
}

void
ow_lines_clear(OwLines *lines)
{
    ow_ways_clear(&lines->ways);
    g_array_unref(lines->levels);
}

void
ow_lines_add(OwLines *lines, guint file_line, OwLine model, OwLevels levels, const OwPoint *points,
             guint n_points)
{
    OwWays *ways = &lines->ways;

    model.first = ways->stops->len;
    g_array_append_val(ways->lines, model);
    g_array_append_val(lines->levels, levels);
    for (guint i = 0; i < n_points; i++) {
        OwWayPoint point = {ways->points->len + 1, points[i]};

        g_array_append_val(ways->stops, ways->points->len);
        g_array_append_val(ways->points, point);
    }
    ow_input_check_size(lines->import->input, file_line, 0, ways->lines->len);
    if (ways->points->len > OW_MAX_POINTS)
        ow_input_fail(lines->import->input, file_line,
                      _("there are more points than the limit of %d"), OW_MAX_POINTS);
}

typedef struct {
    gint64 column, row;
    OwPoint at; /* in metres */
    guint point;
} Cell;

static int
compare_cells(const void *a, const void *b)
{
    const Cell *one = a, *other = b;

    if (one->column != other->column)
        return one->column < other->column ? -1 : 1;
    return (one->row > other->row) - (one->row < other->row);
}

static Cell *
sort_into_cells(const GArray *points, gboolean in_degrees)
{
    const OwWayPoint *point = (const OwWayPoint *)points->data;
    Cell *cells = g_new(Cell, points->len);

    for (guint p = 0; p < points->len; p++) {
        OwPoint at = in_degrees ? ow_globe_to_plane(point[0].at, point[p].at) : point[p].at;

        cells[p] = (Cell){(gint64)floor(at.x / JOINING_DISTANCE),
                          (gint64)floor(at.y / JOINING_DISTANCE), at, p};
    }
    qsort(cells, points->len, sizeof *cells, compare_cells);
    return cells;
}

/* Joins points that coincide, and each end to the nearest point of another line within reach.
 * Returns how many ends were not quite there. */
static guint
join_points(OwWays *ways, gboolean in_degrees)
{
    guint n = ways->points->len, n_moved = 0, start[3] = {0, 0, 0};
    g_autofree Cell *cells = sort_into_cells(ways->points, in_degrees);
    g_autofree guint *same = ow_sets_new(n), *line_of = ow_indices_new(n + 1, OW_NONE);

    for (guint p = 0, line = 0; p < n; p++)
        line_of[p] = line +=
            line + 1 < ways->lines->len && g_array_index(ways->lines, OwLine, line + 1).first == p;

    for (const Cell *cell = cells; cell < cells + n; cell++) {
        guint p = cell->point, nearest = OW_NONE;
        gboolean is_end = p == 0 || line_of[p - 1] != line_of[p] || line_of[p + 1] != line_of[p];
        double least = JOINING_DISTANCE;

        /* The three neighbouring columns are three stretches of the order, which only move on. */
        for (int side = 0; side < 3; side++) {
            Cell low = {.column = cell->column + side - 1, .row = cell->row - 1},
                 high = {.column = low.column, .row = cell->row + 1};

            while (start[side] < n && compare_cells(&cells[start[side]], &low) < 0)
                start[side]++;
            for (guint i = start[side];
                 i < MIN(n, start[side] + MOST_NEIGHBOURS) && compare_cells(&cells[i], &high) <= 0;
                 i++) {
                double distance = ow_point_distance(cell->at, cells[i].at);
                guint q = cells[i].point;

                if (distance == 0)
                    ow_sets_join(same, p, q);
                if (is_end && line_of[q] != line_of[p] && distance < least) {
                    least = distance;
                    nearest = q;
                }
            }
        }
        n_moved += nearest != OW_NONE && ow_sets_join(same, p, nearest);
    }
    for (guint p = 0; p < n; p++)
        g_array_index(ways->stops, guint, p) = ow_sets_find(same, p);
    return n_moved;
}

void
ow_lines_finish(OwLines *lines)
{
    OwImport *import = lines->import;

    if (ow_input_has_failed(import->input) || lines->ways.points->len == 0)
        return;
    import->is_in_degrees = TRUE;
    for (guint p = 0; p < lines->ways.points->len; p++)
        import->is_in_degrees &=
            ow_is_on_globe(g_array_index(lines->ways.points, OwWayPoint, p).at);
    join_points(&lines->ways, import->is_in_degrees);
    ow_ways_cut(&lines->ways, import);
}
