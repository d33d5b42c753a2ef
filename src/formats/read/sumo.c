/* SUMO's .net.xml. Of its edges, the ordinary ones with a lane for cars are roads. */
#include "formats/read/readers.h"
#include "formats/text/xml.h"

typedef struct {
    OwImport *import;
    OwPoint offset;
    GArray *shape;
    GHashTable *barred_types; /* the set of edge types that are not for cars */
    guint n_not_for_cars;

    /* The last link is the edge being read, until it proves not to be for cars. */
    gboolean in_edge;
    gboolean edge_admits_cars; /* which holds for a lane that does not say */
    guint n_lanes, n_car_lanes;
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
    self->n_lanes++;
    self->n_car_lanes += admits_cars(element, self->edge_admits_cars);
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
    self->n_lanes = self->n_car_lanes = 0;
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
}

static void
on_close(const OwXmlElement *element, gpointer data)
{
    Reader *self = data;
    OwNetwork *network = self->import->network;

    if (!self->in_edge || strcmp(element->name, "edge") != 0)
        return;
    self->in_edge = FALSE;
    if (self->n_lanes > 0 ? self->n_car_lanes == 0 : !self->edge_admits_cars) {
        g_hash_table_remove(self->import->roads, network->roads[--network->n_roads].id);
        self->n_not_for_cars++;
    }
}

void
ow_sumo_read(OwImport *import)
{
    g_autoptr(GArray) shape = g_array_new(FALSE, FALSE, sizeof(OwPoint));
    g_autoptr(GHashTable) barred_types =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Reader self = {.import = import, .shape = shape, .barred_types = barred_types};

    import->is_map = import->pairs_links = TRUE;
    ow_xml_read(import->input, on_open, on_close, &self);
    if (self.n_not_for_cars > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u edge that is not open to cars.",
                                "Ignored %'u edges that are not open to cars.",
                                self.n_not_for_cars),
                       self.n_not_for_cars);
    ow_import_note(import, _("Ignored lanes, signals and the turns allowed at junctions."));
}
