#include "formats/read/import/lines.h"

#include "formats/read/import/crs.h"
#include "formats/read/import/meeting.h"
#include "formats/read/import/project.h"
#include "model/geometry/globe.h"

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

/* Small local coordinates are on the globe too, but would be a continent round 0, 0. */
static gboolean
may_be_degrees(const OwWays *ways)
{
    OwBox bounds = OW_BOX_EMPTY;

    for (guint p = 0; p < ways->points->len; p++)
        ow_box_include(&bounds, g_array_index(ways->points, OwWayPoint, p).at);
    return ow_is_on_globe(bounds.min) && ow_is_on_globe(bounds.max) &&
           !(ow_point_distance(bounds.min, bounds.max) > 10 &&
             ow_box_overlaps(ow_box_grow(bounds, 3), (OwBox){{0, 0}, {0, 0}}));
}

/* Each point in metres, whatever the unit of the file, for the caller to free. */
static OwPoint *
lay_flat(const OwLines *self)
{
    const char *name = ow_import_get_crs(self->import);
    g_autoptr(OwCrs) crs = name ? ow_crs_new(name) : NULL;
    const GArray *points = self->ways.points;
    OwPoint *plane = g_new0(OwPoint, points->len), origin = {0, 0};

    self->import->is_in_degrees = name ? crs && !ow_crs_get_name(crs) : may_be_degrees(&self->ways);
    for (guint p = 0; p < points->len; p++) {
        OwPoint at = g_array_index(points, OwWayPoint, p).at;

        at = crs ? ow_crs_to_degrees(crs, at) : at;
        origin = p == 0 ? at : origin;
        plane[p] = crs || self->import->is_in_degrees
                       ? ow_point_confine(ow_globe_to_plane(origin, at))
                       : at;
    }
    return plane;
}

static double
measure_line(const OwWays *ways, const OwPoint *plane, guint index)
{
    const OwLine *line = &g_array_index(ways->lines, OwLine, index);
    guint stop = index + 1 < ways->lines->len ? line[1].first : ways->points->len;
    double metres = 0;

    for (guint p = line->first + 1; p < stop; p++)
        metres += ow_point_distance(plane[p - 1], plane[p]);
    return metres;
}

/* Divides the stated length of each multi-line among its parts. */
static void
share_lengths(OwWays *ways, const OwPoint *plane)
{
    OwLine *lines = (OwLine *)ways->lines->data;

    for (guint start = 0, stop = 1; start < ways->lines->len; start = stop++) {
        double whole = measure_line(ways, plane, start);

        for (; stop < ways->lines->len && lines[stop].is_further_part; stop++)
            whole += measure_line(ways, plane, stop);
        for (guint i = start; i < stop && whole > 0; i++)
            lines[i].length *= measure_line(ways, plane, i) / whole;
    }
}

/* The ids of the roads that were cut from some lines. */
static GPtrArray *
list_roads(const OwLines *self, const GArray *indices)
{
    const OwNetwork *network = self->import->network;
    const GArray *lines = self->ways.lines;
    g_autofree guint8 *is_listed = ow_bytes_new(lines->len, FALSE);
    GPtrArray *ids = g_ptr_array_new();

    for (guint i = 0; i < indices->len; i++)
        is_listed[g_array_index(indices, guint, i)] = TRUE;
    for (guint i = 0; i < lines->len; i++) {
        const OwLine *line = &g_array_index(lines, OwLine, i);

        for (guint r = 0; is_listed[i] && r < line->n_roads; r++)
            g_ptr_array_add(ids, (char *)network->roads[line->first_road + r].id);
    }
    return ids;
}

static void
add_notes(const OwLines *self, const OwMeetings *meetings)
{
    guint n;

    if ((n = meetings->nearly_met->len) > 0)
        ow_import_note_roads(self->import, list_roads(self, meetings->nearly_met),
                             ngettext("Joined %'u end that nearly met another road.",
                                      "Joined %'u ends that nearly met another road.", n),
                             n);
    if ((n = meetings->on_middles->len) > 0)
        ow_import_note_roads(
            self->import, list_roads(self, meetings->on_middles),
            ngettext("Made %'u junction where a road ends on the middle of another.",
                     "Made %'u junctions where a road ends on the middle of another.", n),
            n);
    if ((n = meetings->kept_apart->len) > 0)
        ow_import_note_roads(
            self->import, list_roads(self, meetings->kept_apart),
            ngettext("Made no junction at %'u point where roads are on different levels.",
                     "Made no junction at %'u points where roads are on different levels.", n),
            n);
}

void
ow_lines_finish(OwLines *lines)
{
    OwImport *import = lines->import;

    if (ow_input_has_failed(import->input) || lines->ways.points->len == 0)
        return;

    g_autofree OwPoint *plane = lay_flat(lines);
    g_autoptr(GArray) nearly_met = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) on_middles = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) kept_apart = g_array_new(FALSE, FALSE, sizeof(guint));
    OwMeetings meetings = {nearly_met, on_middles, kept_apart};

    share_lengths(&lines->ways, plane);
    ow_lines_meet(lines, plane, &meetings);
    ow_ways_cut(&lines->ways, import);
    add_notes(lines, &meetings);
    import->pairs_links = import->doubles_two_way = TRUE;
}
