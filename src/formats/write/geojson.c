#include "formats/write/writers.h"

#include "base/json-writer.h"
#include "base/number.h"
#include "formats/write/export.h"
#include "formats/write/flow-columns.h"
#include "measure/condition-checker.h"
#include "model/bans.h"
#include "model/geometry/globe.h"
#include "words/condition-text.h"

/* What holds at the road's @end, "from" or "to", which is @node. @bans are those on leaving it. */
static void
append_end(GString *json, const OwNetwork *network, const char *end, guint node, const OwTurn *bans,
           guint n_bans)
{
    guint n = 0;

    if (network->nodes[node].is_gate)
        g_string_append_printf(json, "\"%s_gate\":true,", end);
    for (guint i = 0; i < n_bans; i++) {
        if (bans[i].at != node)
            continue;
        if (n++ == 0)
            g_string_append_printf(json, "\"%s_bans\":[", end);
        ow_json_add_text(json, NULL, network->roads[bans[i].to].id);
    }
    if (n > 0)
        ow_json_close(json, ']');
}

static void
append_rules(GString *json, const OwRoad *road)
{
    if (road->is_main)
        ow_json_add_text(json, "class", "main");
    if (road->speed > 0)
        ow_json_add_number(json, "speed", road->speed);
    if (road->is_filter && road->kind == OW_ROAD_CLOSED)
        ow_json_add_flag(json, "filter", TRUE);
}

static void
append_flows(GString *json, const OwExport *export, guint road, OwWay direction)
{
    OwFlowColumns columns = ow_forecast_get_columns(export->forecast, road, direction);

    for (guint i = 0; i < OW_N_FLOW_COLUMNS; i++)
        ow_json_add_number(json, ow_flow_column_names[i], columns.values[i]);
    ow_json_add_flag(json, "illustrative", ow_network_has_made_up_demand(export->network));
}

static void
append_feature(GString *json, const OwExport *export, guint index, const OwTurn *bans, guint n_bans)
{
    static const char *const oneway[] = {"yes", "yes", "no", "closed", "open"};
    const OwNetwork *network = export->network;
    const OwRoad *road = &network->roads[index];
    OwWay way = export->layout->way[index],
          direction = way == OW_BACKWARD ? OW_BACKWARD : OW_FORWARD;
    guint from = ow_road_start(road, direction),
          to = ow_road_start(road, ow_direction_reverse(direction));
    g_autoptr(GArray) points = ow_trace_road(network, index, direction);
    OwNumberText length =
        ow_number_to_text(ow_round_to(ow_network_road_length(network, index), 100));

    g_string_append(json, "{\"type\":\"Feature\",\"properties\":{");
    ow_json_add_text(json, "id", road->id);
    ow_json_add_text(json, "name", road->name);
    ow_json_add_text(json, "from", network->nodes[from].id);
    ow_json_add_text(json, "to", network->nodes[to].id);
    ow_json_add_text(json, "oneway", oneway[way]);
    if (road->is_fixed)
        ow_json_add_flag(json, "fixed", TRUE);
    append_rules(json, road);
    append_end(json, network, "from", from, bans, n_bans);
    append_end(json, network, "to", to, bans, n_bans);
    if (export->forecast)
        append_flows(json, export, index, direction);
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

static gint
compare_first_roads(gconstpointer one, gconstpointer other)
{
    const OwTurn *a = one, *b = other;

    return (a->from > b->from) - (a->from < b->from);
}

static void
append_conditions(GString *json, const OwExport *export)
{
    const OwNetwork *network = export->network;
    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(network);

    g_string_append(json, "\"conditions\":[");
    for (guint i = 0; i < network->properties.n_conditions; i++) {
        const OwCondition *condition = &network->properties.conditions[i];
        g_autofree char *text = ow_condition_to_text(condition, network);

        if (ow_condition_is_in_force(condition, network))
            ow_json_add_text(json, NULL, text);
    }
    ow_json_close(json, ']');
    ow_json_add_flag(json, "conditions_met",
                     ow_condition_checker_accepts(checker, export->layout, NULL));
}

GBytes *
ow_geojson_write(const OwExport *export)
{
    GString *json = g_string_new("{\"type\":\"FeatureCollection\",");
    g_autoptr(GArray) bans = ow_network_list_bans(export->network);

    ow_json_add_text(json, "name", export->title);
    if (export->network->properties.credit)
        ow_json_add_text(json, "attribution", export->network->properties.credit);
    if (ow_network_has_conditions(export->network))
        append_conditions(json, export);
    g_string_append(json, "\"features\":[");
    g_array_sort(bans, compare_first_roads);
    for (guint r = 0, first = 0, end = 0; r < export->network->n_roads; r++, first = end) {
        while (end < bans->len && g_array_index(bans, OwTurn, end).from == r)
            end++;
        append_feature(g_string_append(json, r > 0 ? ",\n" : "\n"), export, r,
                       end > first ? &g_array_index(bans, OwTurn, first) : NULL, end - first);
    }
    return g_string_free_to_bytes(g_string_append(json, "\n]}\n"));
}
