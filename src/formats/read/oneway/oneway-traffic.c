#include "formats/read/oneway/oneway-traffic.h"

#include "model/supply.h"
#include "traffic/made-up-demand.h"

#define SPACES " \t\r\n"

/* Zones come before what names them. Nodes and roads may come later, so their ids wait. */
typedef struct {
    const char *road;
    OwWay runs;
    OwSupply supply;
    guint line;
} RoadSupply;

struct OwTrafficReader {
    OwNetwork *network;
    GStringChunk *references;
    GHashTable *zone_ids;
    GArray *supplies, *zones, *connectors, *trips;
    GArray *zone_lines, *connector_lines, *trip_lines;
    guint origin, line; /* of the <trips> being read */
};

static double
amount_or(const OwXmlElement *element, const char *attribute, double most, double absent)
{
    return ow_xml_get(element, attribute) ? ow_xml_number(element, attribute, 0, most) : absent;
}

OwTrafficReader *
ow_traffic_reader_new(const OwXmlElement *element, OwNetwork *network)
{
    static const char *const unit_words[] = {"minutes", "own", NULL};
    OwTrafficReader *self = g_new(OwTrafficReader, 1);
    OwProperties *properties = &network->properties;

    *self = (OwTrafficReader){
        .network = network,
        .references = g_string_chunk_new(1 << 12),
        .zone_ids = ow_id_table_new(),
        .supplies = g_array_new(FALSE, FALSE, sizeof(RoadSupply)),
        .zones = g_array_new(FALSE, FALSE, sizeof(OwZone)),
        .connectors = g_array_new(FALSE, FALSE, sizeof(OwConnector)),
        .trips = g_array_new(FALSE, FALSE, sizeof(OwTrips)),
        .zone_lines = g_array_new(FALSE, FALSE, sizeof(guint)),
        .connector_lines = g_array_new(FALSE, FALSE, sizeof(guint)),
        .trip_lines = g_array_new(FALSE, FALSE, sizeof(guint)),
    };
    properties->toll_factor = amount_or(element, "toll-factor", OW_MAX_AMOUNT, 0);
    properties->distance_factor = amount_or(element, "distance-factor", OW_MAX_AMOUNT, 0);
    properties->demand_scale = amount_or(element, "demand-scale", OW_MOST_DEMAND_SCALE, 0);
    properties->has_own_time_unit =
        ow_xml_get(element, "time-unit") && ow_xml_word(element, "time-unit", unit_words, 2);
    return self;
}

/* Lends a copy of the attribute, or gives NULL if it is absent. */
static const char *
reference(OwTrafficReader *self, const OwXmlElement *element, const char *attribute)
{
    return ow_xml_get(element, attribute)
               ? g_string_chunk_insert(self->references, ow_xml_require(element, attribute))
               : NULL;
}

static OwSupply
supply_of(const OwXmlElement *element, double unstated)
{
    OwSupply supply = {.capacity = ow_xml_number(element, "capacity", 0, OW_MAX_AMOUNT)};

    if (supply.capacity == 0)
        ow_input_fail(element->input, element->line, _("the capacity must be more than 0"));
    supply.free_time = amount_or(element, "time", OW_MAX_AMOUNT, unstated);
    supply.b = amount_or(element, "b", OW_MAX_AMOUNT, OW_USUAL_B);
    supply.power = amount_or(element, "power", OW_MOST_POWER, OW_USUAL_POWER);
    supply.toll = amount_or(element, "toll", OW_MAX_AMOUNT, 0);
    supply.distance = amount_or(element, "distance", OW_MAX_AMOUNT, unstated);
    return supply;
}

static guint
find_zone(const OwTrafficReader *self, OwInput *input, guint line, const char *id)
{
    guint zone = ow_id_table_find(self->zone_ids, id);

    if (zone == OW_NONE)
        ow_input_fail(input, line, _("there is no zone “%s” before this line"), id);
    return zone;
}

static void
read_supply(OwTrafficReader *self, const OwXmlElement *element)
{
    RoadSupply read = {g_string_chunk_insert(self->references, ow_xml_require(element, "road")),
                       OW_BOTH, .line = element->line};

    if (ow_xml_get(element, "runs"))
        read.runs = ow_xml_word(element, "runs", ow_way_words, 2);
    read.supply = supply_of(element, NAN);
    g_array_append_val(self->supplies, read);
}

static void
read_zone(OwTrafficReader *self, const OwXmlElement *element)
{
    OwZone zone = {.id = ow_network_keep_text(self->network, ow_xml_require(element, "id"))};

    zone.node = reference(self, element, "node");
    if (zone.id && !ow_id_table_add(self->zone_ids, zone.id, self->zones->len))
        ow_input_fail(element->input, element->line, _("the zone id “%s” is used twice"), zone.id);
    g_array_append_val(self->zones, zone);
    g_array_append_val(self->zone_lines, element->line);
}

static guint
read_hanging_zone(OwTrafficReader *self, const OwXmlElement *element, const char *attribute)
{
    const char *id = ow_xml_require(element, attribute);
    guint zone = find_zone(self, element->input, element->line, id);

    if (zone != OW_NONE && g_array_index(self->zones, OwZone, zone).node)
        ow_input_fail(element->input, element->line,
                      _("zone “%s” is a node, so it cannot have a connector"), id);
    return zone;
}

static void
read_connector(OwTrafficReader *self, const OwXmlElement *element)
{
    const char *from = reference(self, element, "from-node");
    const char *to = reference(self, element, "to-node");
    OwConnector connector = {.node = from ? from : to};

    if ((from && to) || (from && ow_xml_get(element, "from")) || (to && ow_xml_get(element, "to")))
        ow_input_fail(element->input, element->line,
                      _("a connector must join a zone to one node or to one other zone"));
    connector.from = from ? OW_NONE : read_hanging_zone(self, element, "from");
    connector.to = to ? OW_NONE : read_hanging_zone(self, element, "to");
    connector.supply = supply_of(element, 0);
    g_array_append_val(self->connectors, connector);
    g_array_append_val(self->connector_lines, element->line);
}

void
ow_traffic_reader_open(OwTrafficReader *reader, const OwXmlElement *element)
{
    if (ow_xml_is(element, "traffic", "supply")) {
        read_supply(reader, element);
    } else if (ow_xml_is(element, "traffic", "zone")) {
        read_zone(reader, element);
    } else if (ow_xml_is(element, "traffic", "connector")) {
        read_connector(reader, element);
    } else if (ow_xml_is(element, "traffic", "trips")) {
        reader->line = element->line;
        reader->origin =
            find_zone(reader, element->input, element->line, ow_xml_require(element, "from"));
    } else {
        ow_input_fail(element->input, element->line,
                      _("<%s> does not belong here in a Oneway file"), element->name);
    }
}

/* @word is "zone:count". */
static void
read_trips(OwTrafficReader *self, OwInput *input, const char *word)
{
    const char *colon = strrchr(word, ':');
    g_autofree char *id = colon ? g_uri_unescape_segment(word, colon, NULL) : NULL;
    OwTrips trips = {.from = self->origin};

    if (!id) {
        ow_input_fail(input, self->line, _("“%s” should be a zone, a colon and a number of trips"),
                      word);
        return;
    }
    trips.to = find_zone(self, input, self->line, id);
    trips.count = ow_input_number(input, self->line, "trips", colon + 1, 0, OW_MAX_AMOUNT);
    if (trips.count > 0) {
        g_array_append_val(self->trips, trips);
        g_array_append_val(self->trip_lines, self->line);
    }
}

void
ow_traffic_reader_close(OwTrafficReader *reader, const OwXmlElement *element)
{
    if (!ow_xml_is(element, "traffic", "trips"))
        return;

    g_auto(GStrv) words = g_strsplit_set(element->text, SPACES, -1);
    for (char **word = words; *word && !ow_input_has_failed(element->input); word++)
        if (**word)
            read_trips(reader, element->input, *word);
}

static void
resolve_supplies(OwTrafficReader *self, OwInput *input, GHashTable *roads)
{
    g_autoptr(GHashTable) pool = ow_supply_pool_new();

    for (guint i = 0; i < self->supplies->len && !ow_input_has_failed(input); i++) {
        const RoadSupply *read = &g_array_index(self->supplies, RoadSupply, i);
        guint index = ow_id_table_find(roads, read->road);
        OwSupply pair[2] = {0};

        if (index == OW_NONE) {
            ow_input_fail(input, read->line, _("the supply is of the unknown road “%s”"),
                          read->road);
            return;
        }

        OwRoad *road = &self->network->roads[index];
        if (road->supply)
            memcpy(pair, road->supply, sizeof pair);
        for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++) {
            if (read->runs == ow_direction_reverse(way))
                continue;
            if (pair[way].capacity > 0)
                ow_input_fail(input, read->line, _("road “%s” has that supply already"), road->id);
            pair[way] = read->supply;
        }
        road->supply = ow_network_pool_supply(self->network, pool, pair);
    }
}

/* Turns the text of a node's @id, if there is one, into the network's own. */
static void
resolve_node(const OwTrafficReader *self, OwInput *input, guint line, GHashTable *nodes,
             const char **id)
{
    guint node = *id ? ow_id_table_find(nodes, *id) : OW_NONE;

    if (node != OW_NONE)
        *id = self->network->nodes[node].id;
    else if (*id)
        ow_input_fail(input, line, _("there is no node “%s”"), *id);
}

static void
refuse_repeated_trips(const OwTrafficReader *self, OwInput *input, const OwDemand *demand)
{
    g_autofree guint *origins = ow_indices_new(demand->n_trips, 0);
    g_autofree guint *last_origin = ow_indices_new(demand->n_zones, OW_NONE);
    g_auto(OwGroups) rows;

    for (guint i = 0; i < demand->n_trips; i++)
        origins[i] = demand->trips[i].from;
    ow_groups_init(&rows, origins, demand->n_trips, demand->n_zones);
    for (guint i = 0; i < demand->n_trips; i++) {
        OwTrips trips = demand->trips[rows.items[i]];

        if (last_origin[trips.to] == trips.from)
            ow_input_fail(input, g_array_index(self->trip_lines, guint, rows.items[i]),
                          _("the trips from zone “%s” to zone “%s” are given twice"),
                          demand->zones[trips.from].id, demand->zones[trips.to].id);
        last_origin[trips.to] = trips.from;
    }
}

static void
resolve_demand(OwTrafficReader *self, OwInput *input, GHashTable *nodes)
{
    OwZone *zones = (OwZone *)self->zones->data;
    OwConnector *connectors = (OwConnector *)self->connectors->data;
    OwDemand demand = {zones,
                       connectors,
                       (OwTrips *)self->trips->data,
                       self->zones->len,
                       self->connectors->len,
                       self->trips->len};

    for (guint z = 0; z < demand.n_zones; z++)
        resolve_node(self, input, g_array_index(self->zone_lines, guint, z), nodes, &zones[z].node);
    for (guint i = 0; i < demand.n_connectors; i++)
        resolve_node(self, input, g_array_index(self->connector_lines, guint, i), nodes,
                     &connectors[i].node);
    refuse_repeated_trips(self, input, &demand);
    if (!ow_input_has_failed(input))
        ow_network_set_demand(self->network, &demand);
}

void
ow_traffic_reader_finish(OwTrafficReader *reader, OwInput *input, GHashTable *nodes,
                         GHashTable *roads)
{
    GArray *arrays[] = {reader->supplies,  reader->zones,      reader->connectors,
                        reader->trips,     reader->zone_lines, reader->connector_lines,
                        reader->trip_lines};

    resolve_supplies(reader, input, roads);
    if (!ow_input_has_failed(input) && reader->zones->len > 0)
        resolve_demand(reader, input, nodes);
    for (guint i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
    g_hash_table_unref(reader->zone_ids);
    g_string_chunk_free(reader->references);
    g_free(reader);
}
