/* GraphML from OSMnx (a map), from yEd, NetworkX and Gephi (plain graphs), and our own. */
#include "formats/read/oneway.h"
#include "formats/text/own-formats.h"

#include "formats/read/readers.h"

typedef struct {
    OwImport *import;
    GHashTable *names;    /* of each key */
    GHashTable *defaults; /* by name */
    OwOnewayReader *own;  /* NULL unless the file is ours */
    gboolean is_directed;

    /* The node or edge being read: its data, and its own attributes under names that start with
     * a space, which no key's does. */
    GPtrArray *data;
    guint line;
    char *key; /* the name of the data being read, or of the key being declared */
    GArray *shape;
    gboolean in_label;
} Reader;

static void
put(Reader *self, const char *name, const char *value)
{
    if (value) {
        g_ptr_array_add(self->data, g_strdup(name));
        g_ptr_array_add(self->data, g_strdup(value));
    }
}

static const char *
get(const Reader *self, const char *name)
{
    for (guint i = 0; i < self->data->len; i += 2)
        if (g_ascii_strcasecmp(self->data->pdata[i], name) == 0)
            return self->own ? self->data->pdata[i + 1] : g_strstrip(self->data->pdata[i + 1]);
    return g_hash_table_lookup(self->defaults, name);
}

static const char *
get_either(const Reader *self, const char *name, const char *other)
{
    return get(self, name) ? get(self, name) : get(self, other);
}

/* NAN if there is none. */
static double
number_of(const Reader *self, const char *name, double least, double most)
{
    const char *text = get(self, name);

    return text && *text && strcmp(text, "nan") != 0
               ? ow_input_number(self->import->input, self->line, name, text, least, most)
               : NAN;
}

static OwPoint
point_of(const Reader *self, const char *x, const char *y)
{
    OwPoint at = {number_of(self, x, -OW_MAX_COORDINATE, OW_MAX_COORDINATE),
                  number_of(self, y, -OW_MAX_COORDINATE, OW_MAX_COORDINATE)};

    return isnan(at.y) ? (OwPoint){NAN, NAN} : at;
}

static void
end_node(Reader *self)
{
    OwImport *import = self->import;
    guint index = ow_import_node(import, self->line, get(self, " id"));
    OwNode *node = &import->network->nodes[index];

    node->name = import->is_map ? NULL : ow_import_name(import, get_either(self, "name", "label"));
    node->at =
        self->shape->len > 0 ? g_array_index(self->shape, OwPoint, 0) : point_of(self, "x", "y");
    if (isnan(node->at.x) && get_either(self, "lon", "longitude")) {
        node->at = get(self, "lon") ? point_of(self, "lon", "lat")
                                    : point_of(self, "longitude", "latitude");
        import->is_in_degrees = TRUE;
    }
}

static OwWay
way_of(const Reader *self)
{
    const char *directed = get(self, " directed"), *oneway = get(self, "oneway");

    /* A list is of ways that OSMnx merged, and its arc stands as it is. */
    if (self->import->is_map && oneway && *oneway != '[' && strcmp(oneway, "nan") != 0 &&
        ow_parse_direction(oneway) == OW_OPEN)
        ow_input_fail(self->import->input, self->line, _("%s is “%s”, which is not one of: %s"),
                      "oneway", oneway, "True, False");
    if (self->import->is_map)
        return oneway && ow_parse_direction(oneway) == OW_BOTH ? OW_BOTH : OW_FORWARD;
    if (get(self, " arrows"))
        return ow_find_word(ow_way_words, get(self, " arrows"));
    return (directed ? ow_parse_direction(directed) == OW_FORWARD : self->is_directed) ? OW_FORWARD
                                                                                       : OW_OPEN;
}

static void
end_edge(Reader *self)
{
    OwImport *import = self->import;
    const char *osmid = get(self, "osmid"), *junction = get(self, "junction"),
               *geometry = get(self, "geometry");
    g_autofree char *way_id =
        osmid ? g_strndup(osmid + (*osmid == '['), strcspn(osmid + (*osmid == '['), ",]")) : NULL;
    guint from = ow_import_node(import, self->line, get(self, " source")),
          to = ow_import_node(import, self->line, get(self, " target"));
    OwRoad *road = ow_import_link(import, self->line, way_id ? way_id : get(self, " id"), from, to,
                                  way_of(self));

    road->name = ow_import_name(import, get_either(self, "name", "label"));
    road->length = number_of(self, "length", 0, OW_MAX_AMOUNT);
    road->is_fixed =
        (junction && (strstr(junction, "roundabout") || strstr(junction, "circular"))) ||
        g_strcmp0(get(self, "highway"), "motorway") == 0;
    if (geometry && strchr(geometry, '(')) {
        ow_parse_points(import->input, self->line, geometry, ',', self->shape);
        ow_import_shape(import, (OwPoint *)self->shape->data, self->shape->len);
    } else {
        ow_network_set_bends(import->network, import->network->n_roads - 1,
                             (OwPoint *)self->shape->data, self->shape->len);
    }
}

/* Hands one of our own nodes or edges to the reader of .oneway files. */
static void
end_own(Reader *self, gboolean is_node)
{
    g_autoptr(GPtrArray) attributes = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    gboolean is_swapped = g_strcmp0(get(self, OW_GRAPHML_RUNS), "backward") == 0;
    const char *own[] = {"id",
                         get(self, is_node ? " id" : OW_GRAPHML_ROAD),
                         is_swapped ? "to" : "from",
                         get(self, " source"),
                         is_swapped ? "from" : "to",
                         get(self, " target")};

    if (get(self, OW_GRAPHML_TWIN))
        return;
    for (guint i = 0; i < G_N_ELEMENTS(own); i++)
        if (own[i | 1])
            g_ptr_array_add(attributes, (gpointer)own[i]);
    for (guint i = 0; i < self->data->len; i += 2) {
        char *name = self->data->pdata[i];

        if (*name == ' ' || g_strv_contains(OW_GRAPHML_RESERVED, name))
            continue;
        g_ptr_array_add(
            attributes,
            name + (g_str_has_prefix(name, OW_GRAPHML_PREFIX) ? strlen(OW_GRAPHML_PREFIX) : 0));
        g_ptr_array_add(attributes, self->data->pdata[i + 1]);
    }

    OwXmlElement element = {self->import->input,
                            self->line,
                            1,
                            is_node ? "node" : "road",
                            "network",
                            (const char *const *)attributes->pdata,
                            ""};
    if (attributes->len == 0)
        element.attributes = (const char *const[]){NULL};
    ow_oneway_reader_open(&element, self->own);
    if (!is_node && get(self, OW_GRAPHML_BENDS)) {
        ow_parse_points(element.input, self->line, get(self, OW_GRAPHML_BENDS), ' ', self->shape);
        ow_network_set_bends(self->import->network, self->import->network->n_roads - 1,
                             (OwPoint *)self->shape->data, self->shape->len);
    }
}

static void
end_graph_data(Reader *self, const OwXmlElement *element)
{
    if (self->own && strcmp(self->key, OW_GRAPHML_PROPERTIES) == 0) {
        g_autoptr(GBytes) bytes = g_bytes_new_static(element->text, strlen(element->text));
        g_autoptr(OwInput) properties = ow_input_new_for_bytes(OW_GRAPHML_PROPERTIES, bytes);
        g_autoptr(GError) error = NULL;

        ow_xml_read(properties, ow_oneway_reader_open, ow_oneway_reader_close, self->own);
        if (!ow_input_check(properties, &error))
            ow_input_fail(element->input, element->line, "%s", error->message);
    } else if (strcmp(self->key, "crs") == 0 && !self->import->crs) {
        self->import->crs = g_strstrip(g_strdup(element->text));
    }
}

static void
declare_key(Reader *self, const OwXmlElement *element)
{
    OwImport *import = self->import;
    const char *id = ow_xml_require(element, "id"), *name = ow_xml_get(element, "attr.name");

    g_free(self->key);
    self->key = g_strstrip(g_strdup(name ? name : id));
    g_hash_table_insert(self->names, g_strdup(id), g_strdup(self->key));
    if (strcmp(self->key, OW_GRAPHML_PROPERTIES) == 0 && !self->own &&
        import->network->n_nodes == 0)
        self->own = ow_oneway_reader_new(import->input, import->network);
    if (strcmp(self->key, "osmid") == 0 && !self->own) {
        import->is_map = import->doubles_two_way = TRUE;
        import->network->properties.credit = OW_OSM_CREDIT;
    }
}

static void
end_item(Reader *self)
{
    gboolean is_node = get(self, " source") == NULL;

    if (self->data->len > 0 && self->own)
        end_own(self, is_node);
    else if (self->data->len > 0)
        (is_node ? end_node : end_edge)(self);
    g_ptr_array_set_size(self->data, 0);
    g_array_set_size(self->shape, 0);
}

/* yEd keeps positions, labels and arrows in elements of its own, with y downwards. */
static void
open_yed(Reader *self, const OwXmlElement *element)
{
    if (strcmp(element->name, "Geometry") == 0 || ow_xml_is(element, "Path", "Point")) {
        OwPoint at = ow_xml_point(element);

        if (ow_xml_get(element, "width"))
            at = ow_point_mix(at,
                              ow_point_add(at, (OwPoint){ow_xml_number(element, "width", 0, 1e6),
                                                         ow_xml_number(element, "height", 0, 1e6)}),
                              0.5);
        g_array_append_vals(
            self->shape, &(OwPoint){MIN(at.x, OW_MAX_COORDINATE), MAX(-at.y, -OW_MAX_COORDINATE)},
            1);
    } else if (strcmp(element->name, "Arrows") == 0) {
        gboolean onward = g_strcmp0(ow_xml_get(element, "target"), "none") != 0,
                 back = g_strcmp0(ow_xml_get(element, "source"), "none") != 0;

        put(self, " arrows",
            ow_way_words[onward && back ? OW_BOTH
                         : onward       ? OW_FORWARD
                         : back         ? OW_BACKWARD
                                        : OW_OPEN]);
    }
    self->in_label =
        strcmp(element->name, "NodeLabel") == 0 || strcmp(element->name, "EdgeLabel") == 0;
}

static void
take_label(Reader *self, const OwXmlElement *element)
{
    if (self->in_label && self->data->len > 0)
        put(self, "label", element->text);
    self->in_label = FALSE;
}

static void
on_open(const OwXmlElement *element, gpointer data)
{
    Reader *self = data;

    take_label(self, element);
    if (ow_xml_is(element, "graphml", "key")) {
        declare_key(self, element);
    } else if (strcmp(element->name, "graph") == 0) {
        end_item(self); /* a node with a graph inside is a group */
        self->is_directed = g_strcmp0(ow_xml_get(element, "edgedefault"), "directed") == 0;
    } else if (ow_xml_is(element, "graph", "node") || ow_xml_is(element, "graph", "edge")) {
        gboolean is_node = *element->name == 'n';

        end_item(self);
        self->line = element->line;
        put(self, " id", is_node ? ow_xml_require(element, "id") : ow_xml_get(element, "id"));
        put(self, " source", is_node ? NULL : ow_xml_require(element, "source"));
        put(self, " target", is_node ? NULL : ow_xml_require(element, "target"));
        put(self, " directed", ow_xml_get(element, "directed"));
        if (g_strcmp0(ow_xml_get(element, "yfiles.foldertype"), "group") == 0)
            g_ptr_array_set_size(self->data, 0);
    } else if (strcmp(element->name, "data") == 0) {
        const char *id = ow_xml_require(element, "key"),
                   *name = g_hash_table_lookup(self->names, id);

        g_free(self->key);
        self->key = g_strstrip(g_strdup(name ? name : id));
    } else if (strcmp(element->name, "hyperedge") == 0) {
        ow_input_fail(element->input, element->line, _("a hyperedge cannot be a road"));
    } else if (self->data->len > 0 && !self->own) {
        open_yed(self, element);
    }
}

static void
on_close(const OwXmlElement *element, gpointer data)
{
    Reader *self = data;

    take_label(self, element);
    if (ow_xml_is(element, "graph", "data"))
        end_graph_data(self, element);
    else if (ow_xml_is(element, "key", "default") && self->key && *element->text)
        g_hash_table_insert(self->defaults, g_strdup(self->key), g_strdup(element->text));
    else if (strcmp(element->name, "data") == 0 && self->data->len > 0 && self->data->len < 1000)
        put(self, self->key, element->text);
    else if (ow_xml_is(element, "graph", "node") || ow_xml_is(element, "graph", "edge"))
        end_item(self);
}

void
ow_graphml_read(OwImport *import)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GHashTable) defaults = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) data = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GArray) shape = g_array_new(FALSE, FALSE, sizeof(OwPoint));
    Reader self = {
        .import = import, .names = names, .defaults = defaults, .data = data, .shape = shape};

    ow_xml_read(import->input, on_open, on_close, &self);
    import->is_finished = self.own != NULL;
    if (self.own)
        ow_oneway_reader_finish(self.own);
    else if (import->is_map && !import->crs)
        ow_import_guess_degrees(import);
    g_free(self.key);
}
