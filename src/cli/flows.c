/* The command that says where the traffic goes. */
#include "cli/cli.h"

#include "base/json-writer.h"
#include "base/number.h"
#include "optimise/default-layout.h"
#include "traffic/equilibrium.h"

/* One direction of a road, or a connector. */
typedef struct {
    const char *road; /* NULL for a connector */
    const char *from, *to;
    OwLinkFlow traffic;
} Link;

static gboolean
parse_gap(OwCall *call, double *gap)
{
    const char *text = call->options.gap;

    *gap = OW_DEFAULT_GAP;
    if (text && (!ow_number_parse(text, gap) || *gap < 0))
        return ow_call_refuse(call, _("%s takes a number from 0 up, not “%s”"), "--gap", text);
    return TRUE;
}

static OwLayout *
parse_layout(OwCall *call)
{
    OwLayout *layout = ow_layout_from_digits(call->network, call->options.layout, &call->error);

    if (layout && !ow_layout_is_feasible(layout, call->network))
        ow_output_remark(_("This layout is not feasible; its traffic is found all the same"));
    if (layout)
        ow_call_remark_on_broken(call, layout);
    return layout;
}

/* NULL, with the @status, once it has said why there is none. */
static OwLayout *
find_layout(OwCall *call, OwExit *status)
{
    gboolean is_feasible;
    g_auto(OwVerdict) verdict =
        ow_default_layout_for_flows(call->network, call->budget, &is_feasible, &call->progress);

    if (!is_feasible)
        ow_output_remark(
            _("The network has no feasible layout, so its roads run as they do today"));
    if (!verdict.layout)
        *status = ow_output_verdict(call, &verdict);
    return g_steal_pointer(&verdict.layout);
}

static const char *
name_end(const OwDemand *demand, const OwConnector *connector, guint zone)
{
    return zone == OW_NONE ? connector->node : demand->zones[zone].id;
}

/* The open directions of the roads in file order, and then the connectors. */
static GArray *
list_links(const OwFlows *flows)
{
    const OwNetwork *network = flows->network;
    const OwDemand *demand = network->properties.demand;
    GArray *links = g_array_new(FALSE, FALSE, sizeof(Link));

    for (guint r = 0; r < network->n_roads; r++) {
        for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++) {
            const OwRoad *road = &network->roads[r];
            Link link = {road->id, network->nodes[ow_road_start(road, direction)].id,
                         network->nodes[ow_road_start(road, ow_direction_reverse(direction))].id,
                         flows->arcs[ow_edge_arc(r, direction)]};

            if (link.traffic.capacity > 0)
                g_array_append_val(links, link);
        }
    }
    for (guint i = 0; ow_network_has_trip_table(network) && i < demand->n_connectors; i++) {
        const OwConnector *connector = &demand->connectors[i];
        Link link = {NULL, name_end(demand, connector, connector->from),
                     name_end(demand, connector, connector->to), flows->connectors[i]};

        g_array_append_val(links, link);
    }
    return links;
}

static void
add_link(GString *json, const Link *link)
{
    ow_json_open(json, NULL, '{');
    ow_json_add_text(json, "from", link->from);
    ow_json_add_text(json, "to", link->to);
    ow_json_add_number(json, "flow", link->traffic.flow);
    ow_json_add_number(json, "time", link->traffic.time);
    ow_json_add_number(json, "capacity", link->traffic.capacity);
    if (link->road)
        ow_json_add_text(json, "road", link->road);
    ow_json_close(json, '}');
}

static void
add_stranded(GString *json, const OwStrandedTrips *trips)
{
    ow_json_open(json, NULL, '{');
    ow_json_add_text(json, "from", trips->from);
    ow_json_add_text(json, "to", trips->to);
    ow_json_add_number(json, "trips", trips->count);
    ow_json_close(json, '}');
}

static void
write_json(GString *json, const OwFlows *flows, const GArray *links)
{
    ow_json_open(json, NULL, '{');
    ow_json_add_number(json, "total-time", flows->totals.total_time);
    ow_json_add_number(json, "objective", flows->totals.objective);
    ow_json_add_number(json, "gap", flows->totals.gap);
    ow_json_add_number(json, "trips", flows->n_trips);
    ow_json_add_flag(json, "illustrative", ow_network_has_made_up_demand(flows->network));
    ow_json_open(json, "stranded", '[');
    for (guint i = 0; i < flows->n_stranded; i++)
        add_stranded(json, &flows->stranded[i]);
    ow_json_close(json, ']');
    ow_json_open(json, "links", '[');
    for (guint i = 0; i < links->len; i++)
        add_link(json, &g_array_index(links, Link, i));
    ow_json_close(json, ']');
    ow_json_close(json, '}');
    json->str[json->len - 1] = '\n';
}

static OwNumberText
format(const char *conversion, double value)
{
    OwNumberText number;

    g_ascii_formatd(number.text, sizeof number.text, conversion, value);
    return number;
}

/* Up to three tables, with tabs between columns and an empty line between tables. */
static void
write_tables(GString *text, const OwFlows *flows, const GArray *links)
{
    g_string_append_printf(
        text, "total-time\t%s\nobjective\t%s\ngap\t%s\ntrips\t%s\nillustrative\t%s\n",
        format("%.10g", flows->totals.total_time).text,
        format("%.13g", flows->totals.objective).text, format("%.3g", flows->totals.gap).text,
        format("%.10g", flows->n_trips).text,
        ow_network_has_made_up_demand(flows->network) ? "yes" : "no");
    g_string_append(text, "\nroad\tfrom\tto\tflow\ttime\tload\n");
    for (guint i = 0; i < links->len; i++) {
        const Link *link = &g_array_index(links, Link, i);

        g_string_append_printf(text, "%s\t%s\t%s\t%s\t%s\t%s\n", link->road ? link->road : "",
                               link->from, link->to, format("%.2f", link->traffic.flow).text,
                               format("%.6g", link->traffic.time).text,
                               format("%.3f", ow_link_flow_get_load(link->traffic)).text);
    }
    if (flows->n_stranded > 0)
        g_string_append(text, "\nfrom\tto\tstranded\n");
    for (guint i = 0; i < flows->n_stranded; i++)
        g_string_append_printf(text, "%s\t%s\t%s\n", flows->stranded[i].from, flows->stranded[i].to,
                               format("%.10g", flows->stranded[i].count).text);
}

static void
remark_on_flaws(const OwFlows *flows, double gap)
{
    g_autofree char *short_of_gap =
        g_strdup_printf(_("The gap of %s was not reached; these flows have a gap of %s"),
                        format("%.3g", gap).text, format("%.3g", flows->totals.gap).text);

    if (flows->totals.gap > gap)
        ow_output_remark(short_of_gap);
    if (flows->n_stranded == 0)
        return;

    g_autofree char *stranded = g_strdup_printf(
        ngettext("%u pair of zones has trips but no route, so the total time is infinite; see "
                 "“stranded”",
                 "%u pairs of zones have trips but no route, so the total time is infinite; see "
                 "“stranded”",
                 flows->n_stranded),
        flows->n_stranded);

    ow_output_remark(stranded);
}

OwExit
ow_command_flows(OwCall *call)
{
    double gap;

    if (!parse_gap(call, &gap) || !ow_call_need_demand(call))
        return OW_EXIT_BAD_INPUT;

    OwExit failure = OW_EXIT_BAD_INPUT;
    g_autoptr(OwLayout) layout =
        call->options.layout ? parse_layout(call) : find_layout(call, &failure);
    g_autoptr(OwFlows) flows =
        layout ? ow_find_flows(call->network, layout, gap, &call->progress, &call->error) : NULL;

    if (!flows)
        return failure;

    g_autoptr(GArray) links = list_links(flows);
    g_autoptr(GString) answer = g_string_new(NULL);

    (call->options.json ? write_json : write_tables)(answer, flows, links);
    ow_output_write(answer->str, answer->len, NULL);
    ow_output_flush();
    remark_on_flaws(flows, gap);
    return OW_EXIT_DONE;
}
