#include "formats/write/writers.h"

#include "base/number.h"
#include "formats/write/export.h"
#include "formats/write/flow-columns.h"
#include "model/geometry/globe.h"
#include "model/plan/changes.h"
#include "words/describe.h"

/* A spreadsheet would run a field that starts like a formula; an apostrophe keeps it text. */
static void
append_field(GString *csv, const char *text)
{
    g_autoptr(GString) field = g_string_new(text);
    char first = field->str[strspn(field->str, " ")];
    double number;

    if (first && strchr("=+-@\t\r", first) && !ow_number_parse(field->str, &number))
        g_string_prepend_c(field, '\'');
    if (strpbrk(field->str, "\",;\n\r")) {
        g_string_replace(field, "\"", "\"\"", 0);
        g_string_append_c(g_string_prepend_c(field, '"'), '"');
    }
    g_string_append_c(g_string_append(csv, field->str), ',');
}

static void
append_number(GString *csv, double value, double per_unit)
{
    OwNumberText number = ow_number_to_text(ow_round_to(value, per_unit));

    append_field(csv, number.text);
}

static void
end_row(GString *csv)
{
    g_string_append(g_string_truncate(csv, csv->len - 1), "\r\n");
}

static void
append_flow_headings(GString *csv)
{
    append_field(csv, "changed");
    for (guint i = 0; i < OW_N_FLOW_COLUMNS; i++)
        append_field(csv, ow_flow_column_names[i]);
    append_field(csv, "illustrative");
}

static void
append_flows(GString *csv, const OwExport *export, guint road, OwChange change)
{
    OwWay direction = export->layout->way[road] == OW_BACKWARD ? OW_BACKWARD : OW_FORWARD;
    OwFlowColumns columns = ow_forecast_get_columns(export->forecast, road, direction);

    append_field(csv, change != OW_CHANGE_NONE ? "yes" : "no");
    for (guint i = 0; i < OW_N_FLOW_COLUMNS; i++)
        append_field(csv,
                     isnan(columns.values[i]) ? "" : ow_number_to_text(columns.values[i]).text);
    append_field(csv, ow_network_has_made_up_demand(export->network) ? "yes" : "no");
}

static void
append_road(GString *csv, const OwExport *export, const OwDescriber *describer, guint index)
{
    static const char *const states[] = {"one-way", "one-way", "two-way", "closed", "undecided"};
    const OwNetwork *network = export->network;
    const OwRoad *road = &network->roads[index];
    OwWay way = export->layout->way[index], today = ow_road_get_today(road);
    OwChange change = ow_road_get_change(road, way);
    guint ends[] = {way == OW_BACKWARD ? road->to : road->from,
                    way == OW_BACKWARD ? road->from : road->to};

    append_field(csv, road->id);
    append_field(csv, road->name);
    append_field(csv, states[today]);
    append_field(csv, change == OW_CHANGE_REVERSED   ? "reversed"
                      : change == OW_CHANGE_FILTERED ? "filter"
                                                     : states[way]);
    for (guint i = 0; i < 2; i++) {
        OwPoint at = network->nodes[ends[i]].at;
        gboolean in_degrees = network->properties.has_origin;

        at = in_degrees ? ow_plane_to_globe(network->properties.origin, at) : at;
        append_field(csv, network->nodes[ends[i]].id);
        append_field(csv, ow_describer_find_corner(describer, index, ends[i]));
        append_number(csv, at.x, in_degrees ? 1e6 : 10);
        append_number(csv, at.y, in_degrees ? 1e6 : 10);
    }
    append_number(csv, ow_network_road_length(network, index), 10);
    append_field(csv, network->properties.credit);
    if (export->forecast)
        append_flows(csv, export, index, change);
    end_row(csv);
}

static void
append_roads(GString *csv, const OwExport *export, const OwDescriber *describer, gboolean changed)
{
    for (guint r = 0; r < export->network->n_roads; r++) {
        OwChange change = ow_road_get_change(&export->network->roads[r], export->layout->way[r]);

        if ((change != OW_CHANGE_NONE) == changed)
            append_road(csv, export, describer, r);
    }
}

GBytes *
ow_changes_write(const OwExport *export)
{
    const OwNetwork *network = export->network;
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_WITHOUT_MAP);
    const char *x = network->properties.has_origin ? "lon" : "x",
               *y = network->properties.has_origin ? "lat" : "y";

    /* Without the byte-order mark, Excel garbles the names. */
    GString *csv = g_string_new("\uFEFF");

    g_string_append_printf(csv,
                           "road,name,today,proposed,from,from_corner,from_%s,from_%s,to,to_corner,"
                           "to_%s,to_%s,length,credit,",
                           x, y, x, y);
    if (export->forecast)
        append_flow_headings(csv);
    end_row(csv);
    append_roads(csv, export, describer, TRUE);
    if (export->forecast)
        append_roads(csv, export, describer, FALSE);
    return g_string_free_to_bytes(csv);
}
