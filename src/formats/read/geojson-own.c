#include "formats/read/geojson-own.h"

#include "formats/read/project.h"
#include "formats/text/json.h"
#include "model/street-edit.h"

static JsonNode *
find_typed(JsonObject *properties, const char *name, GType type)
{
    JsonNode *value = ow_json_get(properties, name, JSON_NODE_VALUE);

    return value && json_node_get_value_type(value) == type ? value : NULL;
}

/* Exactly as it stands, spaces and all. */
static const char *
keep_string(OwImport *import, JsonObject *properties, const char *name)
{
    JsonNode *value = find_typed(properties, name, G_TYPE_STRING);

    return value ? ow_network_keep_text(import->network, json_node_get_string(value)) : NULL;
}

void
ow_geojson_read_own_properties(OwImport *import, JsonObject *properties, OwFeature *feature)
{
    static const char *const words[] = {"yes", "no", "closed", "open", NULL};
    static const OwWay ways[] = {OW_FORWARD, OW_BOTH, OW_CLOSED, OW_OPEN};

    if (!find_typed(properties, "changed", G_TYPE_BOOLEAN))
        return;

    JsonNode *oneway = find_typed(properties, "oneway", G_TYPE_STRING),
             *is_fixed = find_typed(properties, "fixed", G_TYPE_BOOLEAN);
    guint word = oneway ? ow_find_word(words, json_node_get_string(oneway)) : OW_NONE;
    g_autofree char *length = ow_json_dup_text(ow_json_get(properties, "length", JSON_NODE_VALUE));

    if (word == OW_NONE || !length || !(feature->to = keep_string(import, properties, "to")))
        return;
    feature->from = keep_string(import, properties, "from");
    feature->exported_way = ways[word];
    feature->model = (OwLine){
        .id = keep_string(import, properties, "id"),
        .name = keep_string(import, properties, "name"),
        .is_fixed = is_fixed && json_node_get_boolean(is_fixed),
        .length =
            ow_input_number(import->input, feature->file_line, "length", length, 0, OW_MAX_AMOUNT),
    };
}

static const OwPoint *
points_of(const OwFeatures *features, const OwFeature *feature, guint *n_points)
{
    OwPart part = g_array_index(features->parts, OwPart, feature->first_part);

    *n_points = part.n_points;
    return &g_array_index(features->points, OwPoint, part.first);
}

/* Whether @node is at @point, as far as @places knows; it learns the place if it is new. */
static gboolean
is_at(GHashTable *places, const char *node, const OwPoint *point)
{
    const OwPoint *known = g_hash_table_lookup(places, node);

    if (!known)
        g_hash_table_insert(places, (char *)node, (OwPoint *)point);
    return !known || ow_point_distance(*known, *point) == 0;
}

static gboolean
is_as_exported(const OwFeatures *features)
{
    g_autoptr(GHashTable) places = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint f = 0, n; f < features->features->len; f++) {
        const OwFeature *feature = &g_array_index(features->features, OwFeature, f);

        if (!feature->from || feature->n_parts != 1)
            return FALSE;

        const OwPoint *points = points_of(features, feature, &n);
        if (!is_at(places, feature->from, points) || !is_at(places, feature->to, points + n - 1))
            return FALSE;
    }
    return features->features->len > 0;
}

gboolean
ow_geojson_add_own(OwImport *import, const OwFeatures *features)
{
    OwNetwork *network = import->network;

    if (!is_as_exported(features))
        return FALSE;
    for (guint f = 0, n; f < features->features->len && !ow_input_has_failed(import->input); f++) {
        const OwFeature *feature = &g_array_index(features->features, OwFeature, f);
        const OwPoint *points = points_of(features, feature, &n);
        guint from = ow_import_node(import, feature->file_line, feature->from);
        guint to = ow_import_node(import, feature->file_line, feature->to);
        OwRoad *road = ow_import_link(import, feature->file_line, feature->model.id, from, to,
                                      feature->exported_way);

        road->name = feature->model.name;
        road->length = feature->model.length;
        road->is_fixed = feature->model.is_fixed;
        road->today = feature->exported_way;
        network->nodes[from].at = points[0];
        network->nodes[to].at = points[n - 1];
        ow_import_shape(import, points, n);
    }
    import->is_map = import->is_in_degrees = import->is_finished = TRUE;
    ow_import_project(import);
    if (!ow_input_has_failed(import->input))
        ow_streets_detect(network, NULL, NULL);
    return TRUE;
}
