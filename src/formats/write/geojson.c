#include "formats/write/writers.h"

#include "base/number.h"
#include "formats/write/export.h"
#include "model/globe.h"

#include <json-glib/json-glib.h>

/* The text is put together here, since JSON-GLib would give each coordinate 17 digits. */
static void
append_member(GString *json, const char *name, const char *value)
{
    g_autoptr(JsonNode) node =
        value ? json_node_init_string(json_node_alloc(), value) : json_node_new(JSON_NODE_NULL);
    g_autofree char *quoted = json_to_string(node, FALSE);

    g_string_append_printf(json, "\"%s\":%s,", name, quoted);
}

static void
append_feature(GString *json, const OwExport *export, guint index)
{
    static const char *const oneway[] = {"yes", "yes", "no", "closed", "open"};
    const OwNetwork *network = export->network;
    const OwRoad *road = &network->roads[index];
    OwWay way = export->layout->way[index],
          direction = way == OW_BACKWARD ? OW_BACKWARD : OW_FORWARD;
    g_autoptr(GArray) points = ow_trace_road(network, index, direction);
    OwNumberText length =
        ow_number_to_text(ow_round_to(ow_network_road_length(network, index), 100));

    g_string_append(json, "{\"type\":\"Feature\",\"properties\":{");
    append_member(json, "id", road->id);
    append_member(json, "name", road->name);
    append_member(json, "from", network->nodes[ow_road_start(road, direction)].id);
    append_member(json, "to",
                  network->nodes[ow_road_start(road, ow_direction_reverse(direction))].id);
    append_member(json, "oneway", oneway[way]);
    if (road->is_fixed)
        g_string_append(json, "\"fixed\":true,");
    g_string_append_printf(
        json,
        "\"changed\":%s,\"length\":%s},\"geometry\":{\"type\":\"LineString\",\"coordinates\":[",
        way != ow_road_get_today(road) ? "true" : "false", length.text);
    for (guint i = 0; i < points->len; i++) {
        OwPoint degrees =
            ow_plane_to_globe(network->properties.origin, g_array_index(points, OwPoint, i));
        char x[G_ASCII_DTOSTR_BUF_SIZE], y[G_ASCII_DTOSTR_BUF_SIZE];

        g_string_append_printf(json, "%s[%s,%s]", i > 0 ? "," : "",
                               g_ascii_formatd(x, sizeof x, "%.7f", degrees.x),
                               g_ascii_formatd(y, sizeof y, "%.7f", degrees.y));
    }
    g_string_append(json, "]}}");
}

GBytes *
ow_geojson_write(const OwExport *export)
{
    GString *json = g_string_new("{\"type\":\"FeatureCollection\",");

    append_member(json, "name", export->title);
    if (export->network->properties.credit)
        append_member(json, "attribution", export->network->properties.credit);
    g_string_append(json, "\"features\":[");
    for (guint r = 0; r < export->network->n_roads; r++)
        append_feature(g_string_append(json, r > 0 ? ",\n" : "\n"), export, r);
    return g_string_free_to_bytes(g_string_append(json, "\n]}\n"));
}
