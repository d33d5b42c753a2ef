/* SUMO's .net.xml. Of its edges, the ordinary ones with a lane for cars are roads. */
#include "formats/read/readers.h"
#include "formats/text/xml.h"

typedef struct {
    OwImport *import;
    OwPoint offset;
    GArray *shape;
    gboolean in_edge,
        admits_cars; /* the last link is the edge being read, until that proves wrong */
    guint n_not_for_cars;
} Reader;

static gboolean
lists_cars(const char *classes)
{
    return classes && (strstr(classes, "passenger") || strcmp(classes, "all") == 0);
}

static void
read_location(Reader *self, const OwXmlElement *element)
{
    const char *offset = ow_xml_get(element, "netOffset"),
               *projection = ow_xml_get(element, "projParameter");

    g_array_set_size(self->shape, 0);
    ow_parse_points(element->input, element->line, offset ? offset : "", ' ', self->shape);
    if (self->shape->len == 1 && projection && strstr(projection, "proj=") && !self->import->crs) {
        self->offset = g_array_index(self->shape, OwPoint, 0);
        self->import->crs = g_strdup(projection);
    }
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
    self->admits_cars = FALSE;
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
        self->admits_cars |= ow_xml_get(element, "allow")
                                 ? lists_cars(ow_xml_get(element, "allow"))
                                 : !lists_cars(ow_xml_get(element, "disallow"));
    else if (element->depth > 2 || self->in_edge)
        return;
    else if (strcmp(element->name, "edge") == 0)
        read_edge(self, element);
    else if (strcmp(element->name, "junction") == 0 &&
             g_strcmp0(ow_xml_get(element, "type"), "internal") != 0)
        read_junction(self, element);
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
    if (!self->admits_cars) {
        g_hash_table_remove(self->import->roads, network->roads[--network->n_roads].id);
        self->n_not_for_cars++;
    }
}

void
ow_sumo_read(OwImport *import)
{
    g_autoptr(GArray) shape = g_array_new(FALSE, FALSE, sizeof(OwPoint));
    Reader self = {.import = import, .shape = shape};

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
