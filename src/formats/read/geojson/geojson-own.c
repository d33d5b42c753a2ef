#include "formats/read/geojson/geojson-own.h"

#include "formats/read/import/project.h"
#include "formats/text/json.h"
#include "model/bans.h"
#include "model/edit/street-edit.h"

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

static gboolean
is_true(JsonObject *properties, const char *name)
{
    JsonNode *value = find_typed(properties, name, G_TYPE_BOOLEAN);

    return value && json_node_get_boolean(value);
}

static const char *const *
keep_strings(OwImport *import, JsonObject *properties, const char *name)
{
    JsonNode *list = ow_json_get(properties, name, JSON_NODE_ARRAY);

    if (!list)
        return NULL;

    JsonArray *items = json_node_get_array(list);
    g_autoptr(GPtrArray) texts = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (guint i = 0; i < json_array_get_length(items); i++) {
        JsonNode *item = json_array_get_element(items, i);

        if (json_node_get_value_type(item) == G_TYPE_STRING)
            g_ptr_array_add(texts, (gpointer)json_node_get_string(item));
    }
    return ow_network_keep_texts(import->network, (const char *const *)texts->pdata);
}

static void
read_rules(OwImport *import, JsonObject *properties, OwGeoJsonFeature *feature)
{
    JsonNode *class = find_typed(properties, "class", G_TYPE_STRING);
    JsonNode *speed = find_typed(properties, "speed", G_TYPE_DOUBLE);

    speed = speed ? speed : find_typed(properties, "speed", G_TYPE_INT64);
    feature->rules.speed = speed ? CLAMP(json_node_get_double(speed), 0, OW_MAX_AMOUNT) : 0;
    feature->rules.is_main = class && strcmp(json_node_get_string(class), "main") == 0;
    feature->rules.is_filter = feature->exported_way == OW_CLOSED && is_true(properties, "filter");
    feature->rules.is_gate[0] = is_true(properties, "from_gate");
    feature->rules.is_gate[1] = is_true(properties, "to_gate");
    feature->rules.bans[0] = keep_strings(import, properties, "from_bans");
    feature->rules.bans[1] = keep_strings(import, properties, "to_bans");
}

void
ow_geojson_read_own_properties(OwImport *import, JsonObject *properties, OwGeoJsonFeature *feature)
{
    static const char *const words[] = {"yes", "no", "closed", "open", NULL};
    static const OwWay ways[] = {OW_FORWARD, OW_BOTH, OW_CLOSED, OW_OPEN};

    if (!find_typed(properties, "changed", G_TYPE_BOOLEAN))
        return;

    JsonNode *oneway = find_typed(properties, "oneway", G_TYPE_STRING);
    guint word = oneway ? ow_find_word(words, json_node_get_string(oneway)) : OW_NONE;
    g_autofree char *length = ow_json_dup_text(ow_json_get(properties, "length", JSON_NODE_VALUE));

    if (word == OW_NONE || !length || !(feature->to = keep_string(import, properties, "to")))
        return;
    feature->from = keep_string(import, properties, "from");
    feature->exported_way = ways[word];
    feature->model = (OwLine){
        .id = keep_string(import, properties, "id"),
        .name = keep_string(import, properties, "name"),
        .is_fixed = is_true(properties, "fixed"),
        .length =
            ow_input_number(import->input, feature->file_line, "length", length, 0, OW_MAX_AMOUNT),
    };
    read_rules(import, properties, feature);
}

static const OwPoint *
points_of(const OwGeoJsonFeatures *features, const OwGeoJsonFeature *feature, guint *n_points)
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
is_as_exported(const OwGeoJsonFeatures *features)
{
    g_autoptr(GHashTable) places = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint f = 0, n; f < features->features->len; f++) {
        const OwGeoJsonFeature *feature = &g_array_index(features->features, OwGeoJsonFeature, f);

        if (!feature->from || feature->n_parts != 1)
            return FALSE;

        const OwPoint *points = points_of(features, feature, &n);
        if (!is_at(places, feature->from, points) || !is_at(places, feature->to, points + n - 1))
            return FALSE;
    }
    return features->features->len > 0;
}

/* Each feature has become the road of its index. A deleted feature takes its bans along. */
static void
add_bans(OwImport *import, const OwGeoJsonFeatures *features)
{
    OwNetwork *network = import->network;
    g_autoptr(GArray) turns = g_array_new(FALSE, FALSE, sizeof(OwTurn));

    for (guint r = 0; r < network->n_roads; r++) {
        const OwGeoJsonFeature *feature = &g_array_index(features->features, OwGeoJsonFeature, r);
        guint ends[] = {network->roads[r].from, network->roads[r].to};

        for (guint end = 0; end < 2; end++) {
            for (const char *const *id = feature->rules.bans[end]; id && *id; id++) {
                OwTurn turn = {r, ends[end], ow_id_table_find(import->roads, *id)};

                if (turn.to != OW_NONE)
                    g_array_append_val(turns, turn);
            }
        }
    }
    ow_network_set_bans(network, turns);
    ow_network_mend_bans(network);
}

gboolean
ow_geojson_add_own(OwImport *import, const OwGeoJsonFeatures *features)
{
    OwNetwork *network = import->network;

    if (!is_as_exported(features))
        return FALSE;
    for (guint f = 0, n; f < features->features->len && !ow_input_has_failed(import->input); f++) {
        const OwGeoJsonFeature *feature = &g_array_index(features->features, OwGeoJsonFeature, f);
        const OwPoint *points = points_of(features, feature, &n);
        guint from = ow_import_node(import, feature->file_line, feature->from);
        guint to = ow_import_node(import, feature->file_line, feature->to);
        OwRoad *road = ow_import_link(import, feature->file_line, feature->model.id, from, to,
                                      feature->exported_way);

        road->name = feature->model.name;
        road->length = feature->model.length;
        road->is_fixed = feature->model.is_fixed;
        road->is_main = feature->rules.is_main;
        road->speed = feature->rules.speed;
        road->is_filter = feature->rules.is_filter;
        network->nodes[from].is_gate |= feature->rules.is_gate[0];
        network->nodes[to].is_gate |= feature->rules.is_gate[1];
        road->today = feature->exported_way;
        network->nodes[from].at = points[0];
        network->nodes[to].at = points[n - 1];
        ow_import_shape(import, points, n);
    }
    if (!ow_input_has_failed(import->input))
        add_bans(import, features);
    import->is_map = import->is_in_degrees = import->is_finished = TRUE;
    ow_import_project(import);
    if (!ow_input_has_failed(import->input))
        ow_streets_detect(network, NULL, NULL);
    return TRUE;
}
