/* GeoJSON centre lines. Lines meet where they share a point, or where one ends beside a point of
 * another. */
#include "formats/read/readers.h"
#include "formats/read/ways.h"
#include "formats/text/json.h"
#include "graph/sets.h"
#include "model/globe.h"

#include <stdlib.h>

#define JOINING_DISTANCE 1.0 /* metres */
enum { MOST_NEIGHBOURS = 32 };

typedef struct {
    OwImport *import;
    OwWays ways;
    guint n_not_lines, n_with_direction, n_unclear;
} Reader;

static JsonObject *
object_in(JsonObject *object, const char *name)
{
    JsonNode *node = ow_json_get(object, name, JSON_NODE_OBJECT);

    return node ? json_node_get_object(node) : NULL;
}

/* The first of the members that has a value. */
static char *
text_in(JsonObject *object, const char *const *names)
{
    for (; *names; names++) {
        g_autofree char *text = ow_json_dup_text(ow_json_get(object, *names, JSON_NODE_VALUE));

        if (text && *text)
            return g_steal_pointer(&text);
    }
    return NULL;
}

#define TEXT_IN(object, ...) text_in(object, (const char *const[]){__VA_ARGS__, NULL})

static OwWay
direction_of(Reader *self, JsonObject *properties)
{
    const char *named = self->import->options->columns[OW_COLUMN_DIRECTION];
    g_autofree char *text = named ? TEXT_IN(properties, named)
                                  : TEXT_IN(properties, "oneway", "one_way", "direction", "trafdir",
                                            "dir_travel", "dir");
    OwWay way = text ? ow_parse_direction(text) : OW_BOTH;

    self->n_with_direction += text != NULL;
    self->n_unclear += way == OW_OPEN;
    return way == OW_OPEN ? OW_BOTH : way;
}

static double
coordinate_of(Reader *self, JsonNode *position, guint axis, guint line)
{
    JsonArray *pair = JSON_NODE_HOLDS_ARRAY(position) ? json_node_get_array(position) : NULL;
    JsonNode *value =
        pair && json_array_get_length(pair) >= 2 ? json_array_get_element(pair, axis) : NULL;

    if (!value || !JSON_NODE_HOLDS_VALUE(value)) {
        ow_input_fail(self->import->input, line, _("a position must be a list of two numbers"));
        return 0;
    }
    if (json_node_get_value_type(value) == G_TYPE_DOUBLE &&
        fabs(json_node_get_double(value)) <= OW_MAX_COORDINATE)
        return json_node_get_double(value);

    g_autofree char *text = ow_json_dup_text(value);
    return ow_input_number(self->import->input, line, axis ? "y" : "x", text, -OW_MAX_COORDINATE,
                           OW_MAX_COORDINATE);
}

static void
add_line(Reader *self, OwLine model, JsonNode *positions, guint line)
{
    OwWays *ways = &self->ways;
    JsonArray *list = JSON_NODE_HOLDS_ARRAY(positions) ? json_node_get_array(positions) : NULL;

    if (!list || json_array_get_length(list) == 0)
        return;
    model.first = ways->stops->len;
    g_array_append_val(ways->lines, model);
    for (guint i = 0; i < json_array_get_length(list); i++) {
        JsonNode *position = json_array_get_element(list, i);
        OwWayPoint point = {
            ways->points->len + 1,
            {coordinate_of(self, position, 0, line), coordinate_of(self, position, 1, line)}};

        g_array_append_val(ways->stops, ways->points->len);
        g_array_append_val(ways->points, point);
    }
    ow_input_check_size(self->import->input, line, 0, ways->lines->len);
    if (ways->points->len > OW_MAX_POINTS)
        ow_input_fail(self->import->input, line, _("there are more points than the limit of %d"),
                      OW_MAX_POINTS);
}

static void
read_feature(Reader *self, JsonObject *feature, guint line)
{
    JsonObject *properties = object_in(feature, "properties"),
               *geometry = object_in(feature, "geometry");
    g_autofree char *type = TEXT_IN(geometry ? geometry : feature, "type");
    JsonNode *coordinates =
        ow_json_get(geometry ? geometry : feature, "coordinates", JSON_NODE_ARRAY);
    guint shape =
        type && coordinates
            ? ow_find_word((const char *const[]){"LineString", "MultiLineString", NULL}, type)
            : OW_NONE;

    if (shape == OW_NONE) {
        self->n_not_lines++;
        return;
    }

    g_autofree char *id = TEXT_IN(feature, "id"),
                    *other_id = TEXT_IN(properties, "id", "@id", "osm_id", "objectid", "fid");
    g_autofree char *name = TEXT_IN(properties, "name", "street", "fullname", "full_name",
                                    "street_name", "streetname", "st_name", "road_name", "label");
    g_autofree char *junction = TEXT_IN(properties, "junction"),
                    *highway = TEXT_IN(properties, "highway");
    OwLine model = {
        .id = ow_network_keep_text(self->import->network, id ? id : other_id),
        .name = ow_import_name(self->import, name),
        .way = direction_of(self, properties),
        .is_fixed = g_strcmp0(junction, "roundabout") == 0 || g_strcmp0(highway, "motorway") == 0,
    };

    if (highway && !self->import->network->properties.credit)
        self->import->network->properties.credit = OW_OSM_CREDIT;
    if (shape == 0)
        add_line(self, model, coordinates, line);
    for (guint i = 0; shape == 1 && i < json_array_get_length(json_node_get_array(coordinates));
         i++)
        add_line(self, model, json_array_get_element(json_node_get_array(coordinates), i), line);
}

static void
on_object(JsonObject *object, guint line, gpointer data)
{
    Reader *self = data;

    if (!ow_json_get(object, "features", JSON_NODE_ARRAY)) {
        read_feature(self, object, line);
        return;
    }

    g_autofree char *credit = TEXT_IN(object, "attribution", "copyright");
    g_free(self->import->crs);
    self->import->crs = TEXT_IN(object_in(object_in(object, "crs"), "properties"), "name");
    if (credit)
        self->import->network->properties.credit = ow_network_keep_text(
            self->import->network, strstr(credit, "openstreetmap.org") ? OW_OSM_CREDIT : credit);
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

static void
add_notes(Reader *self, guint n_joined)
{
    OwImport *import = self->import;
    guint n;

    if (self->n_with_direction == 0 && import->options->columns[OW_COLUMN_DIRECTION])
        ow_input_fail(import->input, 0, _("no line has the property “%s”"),
                      import->options->columns[OW_COLUMN_DIRECTION]);
    else if (self->n_with_direction == 0)
        ow_import_note(import, _("No property tells the direction, so every road is two-way. If "
                                 "one does, name it in the import options."));
    if ((n = self->n_unclear) > 0)
        ow_import_note(import,
                       ngettext("Took %'u road with an unclear direction for two-way.",
                                "Took %'u roads with an unclear direction for two-way.", n),
                       n);
    if ((n = n_joined) > 0)
        ow_import_note(import,
                       ngettext("Joined %'u end that nearly met another road.",
                                "Joined %'u ends that nearly met another road.", n),
                       n);
    if ((n = self->n_not_lines) > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u feature that is not a line.",
                                "Ignored %'u features that are not lines.", n),
                       n);
}

void
ow_geojson_read(OwImport *import)
{
    Reader self = {.import = import};

    ow_ways_init(&self.ways);
    ow_json_read_features(import->input, on_object, &self);
    if (!ow_input_has_failed(import->input) && self.ways.points->len > 0) {
        import->is_in_degrees = TRUE;
        for (guint p = 0; p < self.ways.points->len; p++)
            import->is_in_degrees &=
                ow_is_on_globe(g_array_index(self.ways.points, OwWayPoint, p).at);
        if (!import->is_in_degrees && !import->crs)
            ow_import_note(import, _("The coordinates are not longitude and latitude, so they were "
                                     "taken for metres."));
        add_notes(&self, join_points(&self.ways, import->is_in_degrees));
        ow_ways_cut(&self.ways, import);
    }
    ow_ways_clear(&self.ways);
}
