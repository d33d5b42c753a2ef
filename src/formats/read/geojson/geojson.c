/* GeoJSON centre lines, with a town's own properties or with OpenStreetMap's tags. */
#include "formats/read/geojson/geojson-directions.h"
#include "formats/read/geojson/geojson-own.h"
#include "formats/read/import/readers.h"
#include "formats/read/import/units.h"
#include "formats/read/tags/classes.h"
#include "formats/text/json.h"

typedef struct {
    OwImport *import;
    OwGeoJsonFeatures held;
    OwDirectionProperties *directions;
    OwOsmTags *tags; /* of the feature in hand */
    OwClasses *classes;
    gboolean is_osm;
    gboolean has_column[OW_N_COLUMN_ROLES]; /* some line has the property that the user named */
    guint n_not_lines;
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

/* A list, as OSMnx writes for ways that it joined, keeps its brackets. */
static char *
text_of(JsonNode *value)
{
    if (value && JSON_NODE_HOLDS_ARRAY(value))
        return json_to_string(value, FALSE);
    return value && JSON_NODE_HOLDS_VALUE(value) ? ow_json_dup_text(value) : NULL;
}

static gboolean
is_named(const Reader *self, OwColumnRole role)
{
    return self->import->options->columns[role] != NULL;
}

/* The value of the property that the user gave for @role, by name or by number. Its name goes in
 * @name, lent, unless that is NULL. */
static char *
find_named(Reader *self, JsonObject *properties, OwColumnRole role, const char **name)
{
    const char *wanted = self->import->options->columns[role], *key;
    JsonObject *objects[] = {properties, object_in(properties, "tags")};
    guint64 number = 0, place = 0;
    JsonObjectIter members;
    JsonNode *value;

    if (!properties || !wanted || !*wanted)
        return NULL;
    if (!json_object_has_member(properties, wanted))
        g_ascii_string_to_unsigned(wanted, 10, 1, G_MAXUINT, &number, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(objects) && objects[i]; i++) {
        for (json_object_iter_init_ordered(&members, objects[i]);
             json_object_iter_next_ordered(&members, &key, &value);) {
            if (++place != number && g_ascii_strcasecmp(key, wanted) != 0)
                continue;
            self->has_column[role] = TRUE;
            if (name)
                *name = key;
            return text_of(value);
        }
    }
    return NULL;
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
read_part(Reader *self, JsonNode *positions, guint line)
{
    JsonArray *list = JSON_NODE_HOLDS_ARRAY(positions) ? json_node_get_array(positions) : NULL;
    OwPart part = {self->held.points->len, list ? json_array_get_length(list) : 0};

    if (part.n_points == 0)
        return;
    g_array_append_val(self->held.parts, part);
    for (guint i = 0; i < part.n_points; i++) {
        JsonNode *position = json_array_get_element(list, i);
        OwPoint point = {coordinate_of(self, position, 0, line),
                         coordinate_of(self, position, 1, line)};

        g_array_append_val(self->held.points, point);
    }
    ow_input_check_size(self->import->input, line, 0, self->held.parts->len);
    if (self->held.points->len > OW_MAX_POINTS)
        ow_input_fail(self->import->input, line, _("there are more points than the limit of %d"),
                      OW_MAX_POINTS);
}

/* NULL unless the geometry is of this type. */
static JsonNode *
coordinates_of(JsonObject *geometry, const char *type)
{
    g_autofree char *own = TEXT_IN(geometry, "type");

    return own && g_ascii_strcasecmp(own, type) == 0
               ? ow_json_get(geometry, "coordinates", JSON_NODE_ARRAY)
               : NULL;
}

static guint
length_of(JsonNode *list)
{
    return list ? json_array_get_length(json_node_get_array(list)) : 0;
}

static void
read_lines(Reader *self, JsonObject *geometry, guint line)
{
    JsonNode *one = coordinates_of(geometry, "LineString"),
             *many = coordinates_of(geometry, "MultiLineString");

    if (one)
        read_part(self, one, line);
    for (guint i = 0; i < length_of(many); i++)
        read_part(self, json_array_get_element(json_node_get_array(many), i), line);
}

static void
read_geometry(Reader *self, JsonObject *geometry, guint line)
{
    JsonNode *members = ow_json_get(geometry, "geometries", JSON_NODE_ARRAY);

    if (ow_json_get(geometry, "paths", JSON_NODE_ARRAY))
        ow_input_fail(self->import->input, line,
                      _("this is Esri JSON, which cannot be read; ask for GeoJSON instead"));
    read_lines(self, geometry, line);
    for (guint i = 0; i < length_of(members); i++) {
        JsonNode *member = json_array_get_element(json_node_get_array(members), i);

        if (JSON_NODE_HOLDS_OBJECT(member))
            read_lines(self, json_node_get_object(member), line);
    }
}

/* Offers the properties as tags and, if they are those of a line, as directions and classes. */
static void
offer_properties(Reader *self, JsonObject *properties, gboolean is_line)
{
    JsonObject *objects[] = {properties, object_in(properties, "tags")};
    gboolean seeks_direction = is_line && !is_named(self, OW_COLUMN_DIRECTION);
    JsonObjectIter members;
    const char *key;
    JsonNode *value;

    ow_osm_tags_clear(self->tags);
    for (guint i = 0; i < G_N_ELEMENTS(objects) && objects[i]; i++) {
        for (json_object_iter_init_ordered(&members, objects[i]);
             json_object_iter_next_ordered(&members, &key, &value);) {
            /* Geofabrik's shapefiles have their own name for "highway". */
            const char *tag = strcmp(key, "fclass") == 0 ? "highway" : key;
            gboolean may_direct =
                seeks_direction && ow_direction_properties_want(self->directions, key);
            gboolean is_class = is_line && ow_classes_want(self->classes, key);
            g_autofree char *text =
                may_direct || is_class || ow_osm_key_matters(tag) ? text_of(value) : NULL;

            ow_osm_tags_add(self->tags, tag, text);
            if (is_class)
                ow_classes_offer(self->classes, key, text);
            if (may_direct)
                ow_direction_properties_offer(self->directions, key, self->held.features->len,
                                              text);
        }
    }
}

static gint8
parse_level(char *text)
{
    double level = text ? g_ascii_strtod(text, NULL) : 0;

    g_free(text);
    return (gint8)(isfinite(level) ? CLAMP(level, -G_MAXINT8, G_MAXINT8) : 0);
}

static OwLevels
read_levels(const Reader *self, JsonObject *properties)
{
    return (OwLevels){
        (gint8)ow_osm_tags_get_layer(self->tags),
        {parse_level(TEXT_IN(properties, "f_zlev", "f_zlevel", "fromzlev", "from_zlev", "from_z",
                             "f_elev", "f_level", "from_level", "fromlevel")),
         parse_level(TEXT_IN(properties, "t_zlev", "t_zlevel", "tozlev", "to_zlev", "to_z",
                             "t_elev", "t_level", "to_level", "tolevel"))}};
}

static const char *
read_id(Reader *self, JsonObject *object, JsonObject *properties)
{
    g_autofree char *id = is_named(self, OW_COLUMN_ID)
                              ? find_named(self, properties, OW_COLUMN_ID, NULL)
                              : TEXT_IN(object, "id");

    if (!id && !is_named(self, OW_COLUMN_ID))
        id = TEXT_IN(properties, "id", "@id", "osm_id", "objectid", "fid");
    return ow_network_keep_text(self->import->network, id);
}

static const char *
read_name(Reader *self, JsonObject *properties)
{
    g_autofree char *name =
        is_named(self, OW_COLUMN_NAME)
            ? find_named(self, properties, OW_COLUMN_NAME, NULL)
            : TEXT_IN(properties, "name", "street", "fullname", "full_name", "street_name",
                      "streetname", "st_name", "road_name", "label", "street_nam");

    return ow_import_name(self->import, name);
}

/* A length is read only on request: "Shape_Length" and its like are in any unit, even degrees. */
static void
read_length(Reader *self, JsonObject *properties, OwGeoJsonFeature *feature)
{
    OwImport *import = self->import;
    const char *name = NULL;
    g_autofree char *text = find_named(self, properties, OW_COLUMN_LENGTH, &name);

    if (!text || !*text)
        return;
    feature->model.has_length = import->has_loose_unit = TRUE;
    feature->model.length =
        ow_input_number(import->input, feature->file_line, name, text, 0, OW_MAX_AMOUNT);
    import->length_unit = ow_unit_from_heading(name);
}

static void
read_properties(Reader *self, JsonObject *object, JsonObject *properties, OwGeoJsonFeature *feature)
{
    const char *name = NULL;
    g_autofree char *direction = find_named(self, properties, OW_COLUMN_DIRECTION, &name);
    g_autofree char *junction = TEXT_IN(properties, "junction");
    gboolean is_roundabout = g_strcmp0(junction, "roundabout") == 0;

    ow_direction_properties_offer(self->directions, name, self->held.features->len, direction);
    feature->model.id = read_id(self, object, properties);
    feature->model.name = read_name(self, properties);
    feature->levels = read_levels(self, properties);
    read_length(self, properties, feature);
    if ((feature->has_highway = ow_osm_tags_are_osm(self->tags)))
        feature->verdict = ow_import_judge_way(self->import, self->tags, feature->model.id);
    else
        feature->verdict = (OwOsmVerdict){.is_road = TRUE,
                                          .way = is_roundabout ? OW_FORWARD : OW_BOTH,
                                          .is_fixed = is_roundabout};
    ow_classes_take(self->classes, &feature->verdict, feature->has_highway);
    self->is_osm |= feature->has_highway;
}

/* Whether the options leave the properties their usual meanings. */
static gboolean
goes_by_the_file(const Reader *self)
{
    for (OwColumnRole role = 0; role < OW_N_COLUMN_ROLES; role++)
        if (is_named(self, role))
            return FALSE;
    return !self->import->options->direction_values;
}

static void
read_feature(Reader *self, JsonObject *object, guint line)
{
    JsonObject *properties = object_in(object, "properties"),
               *geometry = object_in(object, "geometry");
    JsonNode *position = coordinates_of(geometry, "Point");
    OwGeoJsonFeature feature = {.file_line = line, .first_part = self->held.parts->len};

    read_geometry(self, geometry ? geometry : object, line);
    feature.n_parts = self->held.parts->len - feature.first_part;
    offer_properties(self, properties, feature.n_parts > 0);
    if (feature.n_parts > 0) {
        read_properties(self, object, properties, &feature);
        if (goes_by_the_file(self))
            ow_geojson_read_own_properties(self->import, properties, &feature);
        g_array_append_val(self->held.features, feature);
    } else if (position && ow_osm_tags_block_cars(self->tags)) {
        OwPoint at = {coordinate_of(self, position, 0, line),
                      coordinate_of(self, position, 1, line)};

        ow_import_add_barrier(self->import, self->tags, NULL, at);
    } else {
        self->n_not_lines++;
    }
}

static void
on_object(JsonObject *object, guint line, gpointer data)
{
    Reader *self = data;
    OwImport *import = self->import;

    if (!ow_json_get(object, "features", JSON_NODE_ARRAY)) {
        read_feature(self, object, line);
        return;
    }

    g_autofree char *credit = TEXT_IN(object, "attribution", "copyright");
    g_free(import->crs);
    import->crs =
        TEXT_IN(object_in(object_in(object, "crs"), "properties"), "name", "code", "urn", "href");
    if (!import->crs)
        import->crs = TEXT_IN(object, "crs");
    if (credit)
        import->network->properties.credit = ow_network_keep_text(
            import->network, strstr(credit, "openstreetmap.org") ? OW_OSM_CREDIT : credit);
}

static void
check_columns(Reader *self)
{
    static const OwColumnRole roles[] = {OW_COLUMN_DIRECTION, OW_COLUMN_LENGTH, OW_COLUMN_NAME,
                                         OW_COLUMN_ID};

    for (guint i = 0; i < G_N_ELEMENTS(roles); i++) {
        const char *name = self->import->options->columns[roles[i]];

        if (name && *name && !self->has_column[roles[i]])
            ow_input_fail(self->import->input, 0, _("no line has the property “%s”"), name);
    }
    if (is_named(self, OW_COLUMN_FROM) || is_named(self, OW_COLUMN_TO))
        ow_import_note(
            self->import,
            _("Lines are joined by where they lie, so the columns for their ends were not used."));
}

/* Among OpenStreetMap's lines, those of no known kind of highway are rivers, rails and fences. */
static void
drop_other_lines(Reader *self)
{
    OwImport *import = self->import;
    guint n = 0;

    for (guint f = 0; f < self->held.features->len; f++) {
        OwGeoJsonFeature *feature = &g_array_index(self->held.features, OwGeoJsonFeature, f);

        feature->verdict.is_road &= feature->has_highway;
        n += !feature->has_highway;
    }
    if (n > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u line that is not tagged as a road.",
                                "Ignored %'u lines that are not tagged as roads.", n),
                       n);
    if (!import->network->properties.credit)
        import->network->properties.credit = OW_OSM_CREDIT;
}

static void
add_feature(const Reader *self, const OwGeoJsonFeature *feature, OwLines *lines)
{
    OwLine model = feature->model;

    model.way = feature->verdict.way;
    model.is_fixed |= feature->verdict.is_fixed;
    model.is_main = feature->verdict.is_main;
    model.speed = feature->verdict.speed;
    model.supply = feature->verdict.supply;
    if (!model.name && !is_named(self, OW_COLUMN_NAME))
        model.name = feature->verdict.name;
    for (guint i = 0; i < feature->n_parts; i++) {
        OwPart part = g_array_index(self->held.parts, OwPart, feature->first_part + i);

        model.is_further_part = i > 0;
        ow_lines_add(lines, feature->file_line, model, feature->levels,
                     &g_array_index(self->held.points, OwPoint, part.first), part.n_points);
    }
}

static void
add_roads(Reader *self)
{
    GArray *features = self->held.features;
    g_auto(OwLines) lines;

    ow_lines_init(&lines, self->import);
    check_columns(self);
    if (self->is_osm)
        drop_other_lines(self);
    if (!ow_input_has_failed(self->import->input))
        ow_direction_properties_direct(self->directions, features, self->is_osm);
    for (guint f = 0; f < features->len; f++)
        if (g_array_index(features, OwGeoJsonFeature, f).verdict.is_road)
            add_feature(self, &g_array_index(features, OwGeoJsonFeature, f), &lines);
    ow_classes_note(self->classes, self->import);
    ow_lines_finish(&lines);
}

void
ow_geojson_read(OwImport *import)
{
    g_autoptr(GArray) features = g_array_new(FALSE, FALSE, sizeof(OwGeoJsonFeature));
    g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(OwPart));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(OwPoint));
    g_autoptr(OwDirectionProperties) directions = ow_direction_properties_new(import);
    g_autoptr(OwOsmTags) tags = ow_osm_tags_new();
    g_autoptr(OwClasses) classes = ow_classes_new(0, TRUE);
    Reader self = {import, {features, parts, points}, directions, .tags = tags, .classes = classes};
    guint n;

    ow_json_read_features(import->input, on_object, &self);
    if (ow_input_has_failed(import->input) || features->len == 0)
        return;
    if (!ow_geojson_add_own(import, &self.held))
        add_roads(&self);
    if ((n = self.n_not_lines) > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u feature that is not a line.",
                                "Ignored %'u features that are not lines.", n),
                       n);
}
