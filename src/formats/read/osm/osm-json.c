/* OpenStreetMap as JSON, from Overpass or the website. */
#include "formats/read/import/readers.h"
#include "formats/read/osm/osm-objects.h"
#include "formats/read/osm/osm.h"
#include "formats/text/json.h"
#include "model/geometry/globe.h"

typedef struct {
    OwImport *import;
    OwInput *input;
    OwOsm *osm;
    guint line;
    gboolean is_scenery; /* no road depends on what is being read */
} Reader;

static void
find_fault(Reader *self, const char *cause)
{
    if (self->is_scenery)
        ow_osm_objects_add_fault(self->import->objects);
    else
        ow_input_fail(self->input, self->line, "%s", cause);
}

static gboolean
holds(JsonNode *node, GType type)
{
    return node && JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) == type;
}

static const char *
text_of(JsonObject *object, const char *name)
{
    JsonNode *node = json_object_get_member(object, name);

    return holds(node, G_TYPE_STRING) ? json_node_get_string(node) : "";
}

static JsonArray *
list_of(JsonObject *object, const char *name)
{
    JsonNode *node = ow_json_get(object, name, JSON_NODE_ARRAY);

    return node ? json_node_get_array(node) : NULL;
}

static gint64
id_of(Reader *self, JsonNode *node)
{
    if (holds(node, G_TYPE_INT64))
        return json_node_get_int(node);
    find_fault(self, _("an id is missing, or is not a whole number"));
    return OW_OSM_BAD_ID;
}

static double
coordinate_of(JsonObject *object, const char *name)
{
    JsonNode *node = json_object_get_member(object, name);

    return holds(node, G_TYPE_DOUBLE) || holds(node, G_TYPE_INT64) ? json_node_get_double(node)
                                                                   : NAN;
}

static OwPoint
position_of(Reader *self, JsonObject *object)
{
    OwPoint at = {coordinate_of(object, "lon"), coordinate_of(object, "lat")};

    if (!isnan(at.x) && !isnan(at.y) && ow_is_on_globe(at))
        return at;
    find_fault(self, _("a node’s “lon” or “lat” is missing or out of range"));
    return (OwPoint){NAN, NAN};
}

static void
add_tag(JsonObject *tags, const char *key, JsonNode *value, gpointer osm)
{
    if (holds(value, G_TYPE_STRING))
        ow_osm_add_tag(osm, key, json_node_get_string(value));
}

/* "out geom" gives a position for each node, or null for one outside its box. */
static OwPoint
position_in(Reader *self, JsonArray *geometry, guint index)
{
    JsonNode *point = json_array_get_element(geometry, index);

    return JSON_NODE_HOLDS_OBJECT(point) ? position_of(self, json_node_get_object(point))
                                         : (OwPoint){NAN, NAN};
}

static void
add_references(Reader *self, JsonObject *way)
{
    JsonArray *ids = list_of(way, "nodes"), *geometry = list_of(way, "geometry");
    guint n_ids = ids ? json_array_get_length(ids) : 0;
    guint n_points = geometry ? json_array_get_length(geometry) : 0;
    JsonNode *tags = ow_json_get(way, "tags", JSON_NODE_OBJECT);

    self->is_scenery = !tags || !json_object_has_member(json_node_get_object(tags), "highway");
    if (n_ids > 0 && n_points > 0 && n_ids != n_points) {
        find_fault(self, _("a way’s “nodes” and “geometry” differ in length"));
        return;
    }
    for (guint i = 0; i < MAX(n_ids, n_points); i++) {
        OwPoint at = n_points > 0 ? position_in(self, geometry, i) : (OwPoint){NAN, NAN};
        gint64 id = n_ids > 0 ? id_of(self, json_array_get_element(ids, i)) : OW_OSM_BAD_ID;

        if (n_ids == 0)
            ow_osm_add_position(self->osm, self->line, at);
        else if (isnan(at.x) || id == OW_OSM_BAD_ID)
            ow_osm_add_reference(self->osm, self->line, id);
        else
            ow_osm_add_located_reference(self->osm, self->line, id, at);
    }
}

static void
add_member_positions(Reader *self, JsonArray *geometry)
{
    self->is_scenery = TRUE;
    for (guint i = 0; geometry && i < json_array_get_length(geometry); i++)
        ow_osm_add_member_position(self->osm, position_in(self, geometry, i));
}

static void
add_members(Reader *self, JsonArray *members)
{
    for (guint i = 0; members && i < json_array_get_length(members); i++) {
        JsonNode *node = json_array_get_element(members, i);
        JsonObject *member = JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;

        if (!member)
            continue;
        self->is_scenery =
            !self->import->options->turn_bans || !ow_osm_role_is_of_turn(text_of(member, "role"));
        ow_osm_add_member(self->osm, ow_osm_type_from_word(text_of(member, "type")),
                          id_of(self, json_object_get_member(member, "ref")),
                          text_of(member, "role"));
        if (self->import->options->scenery)
            add_member_positions(self, list_of(member, "geometry"));
    }
}

static void
add_bounds(Reader *self, JsonObject *top)
{
    JsonNode *node = ow_json_get(top, "bounds", JSON_NODE_OBJECT);
    JsonObject *box = node ? json_node_get_object(node) : NULL;

    if (box)
        ow_import_add_bounds(self->import,
                             (OwBox){{coordinate_of(box, "minlon"), coordinate_of(box, "minlat")},
                                     {coordinate_of(box, "maxlon"), coordinate_of(box, "maxlat")}});
}

static void
on_element(JsonObject *object, guint line, gpointer data)
{
    Reader *self = data;
    const char *type = text_of(object, "type"), *remark = text_of(object, "remark");

    self->line = line;
    self->is_scenery = FALSE;
    if (strstr(remark, "runtime error"))
        ow_input_fail(self->input, line, _("the download is incomplete: %s"), remark);
    if (json_object_has_member(object, "elements"))
        add_bounds(self, object);
    if (!g_strv_contains((const char *const[]){"node", "way", "relation", NULL}, type)) {
        /* Overpass's areas and counts have no place on the map, and are passed over. */
        if (json_object_has_member(object, "nodes") || json_object_has_member(object, "lat"))
            ow_input_fail(self->input, line, _("an element’s type is “%s”, not “node” or “way”"),
                          type);
        return;
    }

    JsonNode *tags = json_object_get_member(object, "tags"),
             *version = json_object_get_member(object, "version"),
             *visible = json_object_get_member(object, "visible");
    gboolean is_visible = !holds(visible, G_TYPE_BOOLEAN) || json_node_get_boolean(visible);
    gint64 id = id_of(self, json_object_get_member(object, "id"));

    ow_osm_set_version(self->osm,
                       holds(version, G_TYPE_INT64) ? (guint)json_node_get_int(version) : 0,
                       is_visible);
    if (tags && JSON_NODE_HOLDS_OBJECT(tags))
        json_object_foreach_member(json_node_get_object(tags), add_tag, self->osm);
    if (strcmp(type, "node") == 0) {
        ow_osm_add_node(self->osm, line, id,
                        is_visible ? position_of(self, object) : (OwPoint){NAN, NAN});
    } else if (strcmp(type, "way") == 0) {
        add_references(self, object);
        ow_osm_end_way(self->osm, line, id);
    } else {
        if (self->import->options->turn_bans || self->import->options->scenery)
            add_members(self, list_of(object, "members"));
        ow_osm_end_relation(self->osm, id);
    }
}

gboolean
ow_osm_json_recognise(const char *head)
{
    static const char key[] = "\"elements\"";
    const char *found = *head == '{' ? strstr(head, key) : NULL;
    const char *after = found ? found + strlen(key) : NULL;

    /* No list starts before it, as one would in GeoJSON with a property of that name. */
    return after && strchr(head, '[') == after + strspn(after, " \t\r\n:");
}

void
ow_osm_json_read(OwImport *import)
{
    Reader self = {.import = import, .input = import->input, .osm = ow_osm_new(import)};

    ow_json_read_list(import->input, "elements", on_element, &self);
    ow_osm_finish(self.osm);
}
