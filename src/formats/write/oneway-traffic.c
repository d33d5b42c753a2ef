#include "formats/write/oneway-traffic.h"

#include "base/number.h"
#include "model/demand.h"
#include "model/supply.h"

/* More go into another element, since XML parsers limit the length of a text. */
enum { ROW_BYTES = 1 << 16 };

gboolean
ow_oneway_has_traffic(const OwNetwork *network)
{
    const OwProperties *properties = &network->properties;

    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].supply)
            return TRUE;
    return (properties->demand && properties->demand->n_zones > 0) ||
           properties->demand_scale > 0 || properties->toll_factor > 0 ||
           properties->distance_factor > 0 || properties->has_own_time_unit;
}

static void
set_unusual(OwXmlWriter *xml, const char *attribute, double value, double usual)
{
    if (!isnan(value) && value != usual)
        ow_xml_set_number(xml, attribute, value);
}

static void
set_supply(OwXmlWriter *xml, const OwSupply *supply, double unstated)
{
    ow_xml_set_number(xml, "capacity", supply->capacity);
    set_unusual(xml, "time", supply->free_time, unstated);
    set_unusual(xml, "b", supply->b, OW_USUAL_B);
    set_unusual(xml, "power", supply->power, OW_USUAL_POWER);
    set_unusual(xml, "toll", supply->toll, 0);
    set_unusual(xml, "distance", supply->distance, unstated);
}

static void
write_supply(OwXmlWriter *xml, const OwRoad *road)
{
    gboolean is_even = ow_supply_equal(&road->supply[OW_FORWARD], &road->supply[OW_BACKWARD]);

    for (OwWay way = OW_FORWARD; way <= (is_even ? OW_FORWARD : OW_BACKWARD); way++) {
        if (road->supply[way].capacity == 0)
            continue;
        ow_xml_open(xml, "supply");
        ow_xml_set(xml, "road", road->id);
        ow_xml_set(xml, "runs", is_even ? NULL : ow_way_words[way]);
        set_supply(xml, &road->supply[way], NAN);
        ow_xml_close(xml);
    }
}

/* A deleted node is left out, since a later one might be given its id. Its zone stays, with no way
 * in or out, so that no trips are lost. */
static void
write_zones(OwXmlWriter *xml, const OwNetwork *network, const OwDemand *demand)
{
    g_autoptr(GHashTable) nodes = g_hash_table_new(NULL, NULL);

    for (guint v = 0; v < network->n_nodes; v++)
        g_hash_table_add(nodes, (gpointer)network->nodes[v].id);
    for (guint z = 0; z < demand->n_zones; z++) {
        ow_xml_open(xml, "zone");
        ow_xml_set(xml, "id", demand->zones[z].id);
        ow_xml_set(xml, "node", g_hash_table_lookup(nodes, demand->zones[z].node));
        ow_xml_close(xml);
    }
    for (guint i = 0; i < demand->n_connectors; i++) {
        const OwConnector *connector = &demand->connectors[i];

        if (connector->node && !g_hash_table_contains(nodes, connector->node))
            continue;
        ow_xml_open(xml, "connector");
        if (connector->from == OW_NONE)
            ow_xml_set(xml, "from-node", connector->node);
        else
            ow_xml_set(xml, "from", demand->zones[connector->from].id);
        if (connector->to == OW_NONE)
            ow_xml_set(xml, "to-node", connector->node);
        else
            ow_xml_set(xml, "to", demand->zones[connector->to].id);
        set_supply(xml, &connector->supply, 0);
        ow_xml_close(xml);
    }
}

/* As "zone:count". White space would part the zone's id, so it is escaped as in a URI. */
static void
append_trips(GString *row, const char *zone, double count)
{
    OwNumberText number = ow_number_to_text(count);

    if (row->len > 0)
        g_string_append_c(row, ' ');
    for (const char *c = zone; *c; c++) {
        if (g_ascii_isspace(*c) || *c == '%')
            g_string_append_printf(row, "%%%02X", *c);
        else
            g_string_append_c(row, *c);
    }
    g_string_append_c(row, ':');
    g_string_append(row, number.text);
}

static void
write_trips(OwXmlWriter *xml, const OwDemand *demand)
{
    g_autoptr(GString) row = g_string_new(NULL);

    for (guint i = 0; i < demand->n_trips; i++) {
        const OwTrips *trips = &demand->trips[i];

        append_trips(row, demand->zones[trips->to].id, trips->count);
        if (i + 1 < demand->n_trips && trips[1].from == trips->from && row->len < ROW_BYTES)
            continue;
        ow_xml_open(xml, "trips");
        ow_xml_set(xml, "from", demand->zones[trips->from].id);
        ow_xml_text(xml, row->str);
        ow_xml_close(xml);
        g_string_truncate(row, 0);
    }
}

void
ow_oneway_write_traffic(OwXmlWriter *xml, const OwNetwork *network)
{
    const OwProperties *properties = &network->properties;

    ow_xml_open(xml, "traffic");
    ow_xml_set(xml, "time-unit", properties->has_own_time_unit ? "own" : NULL);
    set_unusual(xml, "toll-factor", properties->toll_factor, 0);
    set_unusual(xml, "distance-factor", properties->distance_factor, 0);
    set_unusual(xml, "demand-scale", properties->demand_scale, 0);
    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].supply)
            write_supply(xml, &network->roads[r]);
    if (properties->demand) {
        write_zones(xml, network, properties->demand);
        write_trips(xml, properties->demand);
    }
    ow_xml_close(xml);
}
