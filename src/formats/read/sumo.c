/* SUMO's .net.xml. Of its edges, the ordinary ones with a lane for cars are roads. */
#include "formats/read/import/movements.h"
#include "formats/read/import/readers.h"
#include "formats/read/tags/classes.h"
#include "formats/read/tags/lanes.h"
#include "formats/text/xml.h"
#include "model/supply.h"

#define KMH_PER_METRE_A_SECOND 3.6

enum { MOST_LANES = 32 }; /* that are told apart */

typedef struct {
    double priority;      /* or NAN */
    guint32 barred_lanes; /* a bit for each that is not for cars */
    guint n_car_lanes;
    double lane_capacity; /* 0 unless its type tells */
} Link;

typedef struct {
    OwImport *import;
    OwPoint offset;
    GArray *shape;
    GHashTable *barred_types; /* the set of edge types that are not for cars */
    GArray *links;            /* Link, for each of the network's */
    GArray *connections;      /* OwTurn: those open to cars */
    guint n_not_for_cars;
    gboolean has_classes, has_speeds;

    /* The last link is the edge being read, until it proves not to be for cars. */
    gboolean in_edge;
    gboolean edge_admits_cars; /* which holds for a lane that does not say */
    guint n_lanes;
} Reader;

static gboolean
lists_cars(const char *classes)
{
    g_auto(GStrv) words = g_strsplit_set(classes, " ,;", -1);

    return g_strv_contains((const char *const *)words, "passenger") ||
           g_strv_contains((const char *const *)words, "all");
}

/* For a lane, an edge or a type. As in SUMO, "allow" comes before "disallow". */
static gboolean
admits_cars(const OwXmlElement *element, gboolean otherwise)
{
    const char *allow = ow_xml_get(element, "allow"), *disallow = ow_xml_get(element, "disallow");

    if (allow && *allow)
        return lists_cars(allow);
    return disallow && *disallow ? !lists_cars(disallow) : otherwise;
}

static void
read_lane(Reader *self, const OwXmlElement *element)
{
    if (!self->in_edge)
        return;

    guint link = self->import->network->n_roads - 1, lane = self->n_lanes++;
    OwRoad *road = &self->import->network->roads[link];
    const char *speed = ow_xml_get(element, "speed");

    if (admits_cars(element, self->edge_admits_cars)) {
        g_array_index(self->links, Link, link).n_car_lanes++;
        if (speed)
            road->speed = fmax(
                road->speed, ow_speed_convert(g_ascii_strtod(speed, NULL), KMH_PER_METRE_A_SECOND));
        self->has_speeds |= road->speed > 0;
    } else if (lane < MOST_LANES) {
        g_array_index(self->links, Link, link).barred_lanes |= 1U << lane;
    }
}

/* A type that netconvert made is OpenStreetMap's, with any others after a bar. */
static OwClass
class_of(const char *type)
{
    if (!g_str_has_prefix(type, "highway."))
        return ow_class_from_text(type);

    const char *start = strchr(type, '.') + 1;
    g_autofree char *highway = g_strndup(start, strcspn(start, "|"));
    return ow_osm_highway_is_main(highway) ? OW_CLASS_MAIN : OW_CLASS_LOCAL;
}

static void
read_class(Reader *self, const OwXmlElement *element, OwRoad *road)
{
    const char *type = ow_xml_get(element, "type"), *priority = ow_xml_get(element, "priority");
    OwClass class = type ? class_of(type) : OW_CLASS_UNKNOWN;
    Link link = {.priority = priority ? g_ascii_strtod(priority, NULL) : NAN};

    road->is_main = class == OW_CLASS_MAIN;
    if (type && g_str_has_prefix(type, "highway."))
        link.lane_capacity = ow_lane_get_capacity(strchr(type, '.') + 1, road->is_main, 0);
    self->has_classes |= class != OW_CLASS_UNKNOWN;
    g_array_set_size(self->links, self->import->network->n_roads - 1);
    g_array_append_val(self->links, link);
}

static void
read_location(Reader *self, const OwXmlElement *element)
{
    const char *offset = ow_xml_get(element, "netOffset"),
               *projection = ow_xml_get(element, "projParameter");

    g_array_set_size(self->shape, 0);
    ow_parse_points(element->input, element->line, offset ? offset : "", ' ', self->shape);
    if (self->shape->len != 1 || self->import->crs)
        return;
    if (projection && strstr(projection, "proj="))
        self->import->crs = g_strdup(projection);
    if (self->import->crs || self->import->options->crs)
        self->offset = g_array_index(self->shape, OwPoint, 0);
}

static void
read_edge(Reader *self, const OwXmlElement *element)
{
    OwImport *import = self->import;
    const char *function = ow_xml_get(element, "function"), *shape = ow_xml_get(element, "shape"),
               *type = ow_xml_get(element, "type");

    if (function && strcmp(function, "normal") != 0)
        return;

    guint from = ow_import_node(import, element->line, ow_xml_require(element, "from"));
    guint to = ow_import_node(import, element->line, ow_xml_require(element, "to"));
    OwRoad *road =
        ow_import_link(import, element->line, ow_xml_require(element, "id"), from, to, OW_FORWARD);

    road->name = ow_import_name(import, ow_xml_get(element, "name"));
    road->is_fixed = g_strcmp0(type, "highway.motorway") == 0;
    read_class(self, element, road);
    if (ow_xml_get(element, "length"))
        road->length = ow_xml_number(element, "length", 0, OW_MAX_AMOUNT);
    if (type && g_str_has_prefix(type, "highway."))
        import->network->properties.credit = OW_OSM_CREDIT;

    g_array_set_size(self->shape, 0);
    ow_parse_points(element->input, element->line, shape ? shape : "", ' ', self->shape);
    for (guint i = 0; i < self->shape->len; i++)
        g_array_index(self->shape, OwPoint, i) =
            ow_point_sub(g_array_index(self->shape, OwPoint, i), self->offset);
    ow_import_shape(import, (OwPoint *)self->shape->data, self->shape->len);
    self->in_edge = TRUE;
    self->edge_admits_cars =
        admits_cars(element, !type || !g_hash_table_contains(self->barred_types, type));
    self->n_lanes = 0;
}

static void
read_junction(Reader *self, const OwXmlElement *element)
{
    guint node = ow_import_node(self->import, element->line, ow_xml_require(element, "id"));

    self->import->network->nodes[node].at = ow_point_sub(ow_xml_point(element), self->offset);
}

static void
read_roundabout(Reader *self, const OwXmlElement *element)
{
    g_auto(GStrv) ids =
        g_strsplit(ow_xml_get(element, "edges") ? ow_xml_get(element, "edges") : "", " ", -1);

    for (char **id = ids; *id; id++) {
        guint road = ow_id_table_find(self->import->roads, *id);

        if (road != OW_NONE)
            self->import->network->roads[road].is_fixed = TRUE;
    }
}

static gboolean
is_car_lane(const Reader *self, guint link, const char *index)
{
    guint64 lane = index ? g_ascii_strtoull(index, NULL, 10) : MOST_LANES;

    return link != OW_NONE && (lane >= MOST_LANES ||
                               !(g_array_index(self->links, Link, link).barred_lanes >> lane & 1));
}

static void
read_connection(Reader *self, const OwXmlElement *element)
{
    guint from = ow_id_table_find(self->import->roads, ow_xml_require(element, "from"));
    guint to = ow_id_table_find(self->import->roads, ow_xml_require(element, "to"));

    if (is_car_lane(self, from, ow_xml_get(element, "fromLane")) &&
        is_car_lane(self, to, ow_xml_get(element, "toLane")) && admits_cars(element, TRUE)) {
        OwTurn turn = {from, self->import->network->roads[from].to, to};

        g_array_append_val(self->connections, turn);
    }
}

static void
on_open(const OwXmlElement *element, gpointer data)
{
    Reader *self = data;

    if (ow_xml_is(element, "edge", "lane"))
        read_lane(self, element);
    else if (element->depth > 2 || self->in_edge)
        return;
    else if (strcmp(element->name, "edge") == 0)
        read_edge(self, element);
    else if (strcmp(element->name, "junction") == 0 &&
             g_strcmp0(ow_xml_get(element, "type"), "internal") != 0)
        read_junction(self, element);
    else if (strcmp(element->name, "type") == 0 && !admits_cars(element, TRUE))
        g_hash_table_add(self->barred_types, g_strdup(ow_xml_require(element, "id")));
    else if (strcmp(element->name, "location") == 0)
        read_location(self, element);
    else if (strcmp(element->name, "roundabout") == 0)
        read_roundabout(self, element);
    else if (strcmp(element->name, "connection") == 0 && self->import->options->turn_bans)
        read_connection(self, element);
}

static void
on_close(const OwXmlElement *element, gpointer data)
{
    Reader *self = data;
    OwNetwork *network = self->import->network;

    if (!self->in_edge || strcmp(element->name, "edge") != 0)
        return;
    self->in_edge = FALSE;
    if (self->n_lanes > 0 ? g_array_index(self->links, Link, network->n_roads - 1).n_car_lanes == 0
                          : !self->edge_admits_cars) {
        g_hash_table_remove(self->import->roads, network->roads[--network->n_roads].id);
        self->n_not_for_cars++;
    }
}

/* Priorities have no scale of their own, so the upper half of their range is taken for main. */
static void
class_by_priority(Reader *self)
{
    OwNetwork *network = self->import->network;
    const Link *links = (const Link *)self->links->data;
    double least = INFINITY, most = -INFINITY;

    for (guint r = 0; r < network->n_roads; r++) {
        least = fmin(least, links[r].priority);
        most = fmax(most, links[r].priority);
    }
    if (!(least < most))
        return;

    double middle = floor((least + most) / 2);
    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].is_main = links[r].priority > middle;
    ow_import_note(self->import,
                   _("Took the edges with a priority above %.0f for main roads, as no type tells."),
                   middle);
}

/* This goes by the classes, so those come first. */
static void
give_capacities(Reader *self)
{
    OwNetwork *network = self->import->network;
    g_autoptr(GHashTable) pool = ow_supply_pool_new();

    for (guint r = 0; r < network->n_roads; r++) {
        const Link *link = &g_array_index(self->links, Link, r);
        OwRoad *road = &network->roads[r];
        double a_lane = link->lane_capacity > 0
                            ? link->lane_capacity
                            : ow_lane_get_capacity(NULL, road->is_main, road->speed);
        OwSupply supply[2] = {ow_supply_of_capacity(a_lane * MAX(link->n_car_lanes, 1))};

        road->supply = ow_network_pool_supply(network, pool, supply);
    }
}

void
ow_sumo_read(OwImport *import)
{
    g_autoptr(GArray) shape = g_array_new(FALSE, FALSE, sizeof(OwPoint));
    g_autoptr(GHashTable) barred_types =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GArray) links = g_array_new(FALSE, TRUE, sizeof(Link));
    g_autoptr(GArray) connections = g_array_new(FALSE, FALSE, sizeof(OwTurn));
    Reader self = {.import = import,
                   .shape = shape,
                   .barred_types = barred_types,
                   .links = links,
                   .connections = connections};

    import->is_map = import->pairs_links = TRUE;
    ow_xml_read(import->input, on_open, on_close, &self);
    if (ow_input_has_failed(import->input))
        return;
    if (self.has_classes)
        ow_import_note(import, _("Told main roads from local ones by “%s”."), "type");
    else
        class_by_priority(&self);
    give_capacities(&self);
    if (self.has_speeds)
        ow_import_note(import, _("Gave each road the speed of its fastest lane for cars."));
    ow_import_ban_unlisted(import, connections);
    if (self.n_not_for_cars > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u edge that is not open to cars.",
                                "Ignored %'u edges that are not open to cars.",
                                self.n_not_for_cars),
                       self.n_not_for_cars);
    if (import->options->turn_bans)
        ow_import_note(import, _("Took capacities from the lanes for cars, and ignored signals."));
    else
        ow_import_note(import, _("Took capacities from the lanes for cars, and ignored signals and "
                                 "the turns allowed at junctions."));
}
