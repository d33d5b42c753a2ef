/* GraphML from OSMnx (a map), from yEd, NetworkX and Gephi (plain graphs), and our own. */
#include "formats/read/graphml/graphml-edges.h"
#include "formats/read/graphml/graphml-own.h"
#include "formats/read/import/readers.h"
#include "formats/text/own-formats.h"
#include "formats/text/xml.h"

/* Of one item, and of the defaults: it bounds the time that a look-up takes. */
enum { MOST_DATA = 500 };

typedef struct {
    OwImport *import;
    GHashTable *names;    /* of each key */
    GPtrArray *edge_keys; /* their names, in order */
    GPtrArray *node_defaults, *edge_defaults;
    gboolean is_for_nodes, is_for_edges; /* the key being declared */
    char *key;                           /* its name, or that of the data being read */

    OwOwnGraphml *own;     /* NULL unless the file is ours */
    OwGraphmlEdges *edges; /* NULL until another program's first edge */
    OwOsmTags *tags;
    OwGraphmlItem item;
    gboolean in_label;
    gboolean is_directed[OW_MAX_NESTING + 1]; /* of the open graph at each depth */
} Reader;

static void
put(const Reader *self, GPtrArray *data, const char *name, const char *value)
{
    if (!value || data->len >= 2 * MOST_DATA)
        return;
    ow_graphml_put(data, name, value);
    if (!self->own)
        g_strstrip(data->pdata[data->len - 1]);
}

static OwPoint
point_of(const OwGraphmlItem *item, const char *x, const char *y)
{
    OwPoint at = {ow_graphml_get_number(item, x, -OW_MAX_COORDINATE, OW_MAX_COORDINATE),
                  ow_graphml_get_number(item, y, -OW_MAX_COORDINATE, OW_MAX_COORDINATE)};

    return isnan(at.y) ? (OwPoint){NAN, NAN} : at;
}

static void
add_node(Reader *self, const OwGraphmlItem *item)
{
    OwImport *import = self->import;
    guint index = ow_import_node(import, item->line, ow_graphml_get(item, " id"));
    OwNode *node = &import->network->nodes[index];

    node->name = import->is_map ? NULL : ow_import_name(import, ow_graphml_get_name(item));
    node->at =
        item->shape->len > 0 ? g_array_index(item->shape, OwPoint, 0) : point_of(item, "x", "y");
    if (isnan(node->at.x) && (ow_graphml_get(item, "lon") || ow_graphml_get(item, "longitude"))) {
        node->at = ow_graphml_get(item, "lon") ? point_of(item, "lon", "lat")
                                               : point_of(item, "longitude", "latitude");
        import->is_in_degrees = TRUE;
    }
    ow_graphml_get_tags(item, self->tags);
    ow_import_add_barrier(import, self->tags, node->id, (OwPoint){NAN, NAN});
}

static void
add_edge(Reader *self, const OwGraphmlItem *item)
{
    static const char *const truths[] = {"true", "1", NULL};

    if (!self->edges)
        self->edges = ow_graphml_edges_new(self->import, self->edge_keys);
    ow_graphml_edges_add(self->edges, item,
                         ow_find_word(truths, ow_graphml_get(item, " directed")) != OW_NONE);
}

static void
end_item(Reader *self)
{
    OwGraphmlItem *item = &self->item;

    if (item->data->len > 0 && self->own)
        ow_own_graphml_add_item(self->own, item);
    else if (item->data->len > 0)
        (item->is_node ? add_node : add_edge)(self, item);
    g_ptr_array_set_size(item->data, 0);
    g_array_set_size(item->shape, 0);
}

static void
start_item(Reader *self, const OwXmlElement *element)
{
    OwGraphmlItem *item = &self->item;
    const char *directed = ow_xml_get(element, "directed");

    item->line = element->line;
    item->is_node = strcmp(element->name, "node") == 0;
    item->defaults = item->is_node ? self->node_defaults : self->edge_defaults;
    if (g_strcmp0(ow_xml_get(element, "yfiles.foldertype"), "group") == 0)
        return;
    if (item->is_node) {
        put(self, item->data, " id", ow_xml_require(element, "id"));
        return;
    }
    if (!directed)
        directed = self->is_directed[element->depth - 1] ? "true" : "false";
    put(self, item->data, " id", ow_xml_get(element, "id"));
    put(self, item->data, " source", ow_xml_require(element, "source"));
    put(self, item->data, " target", ow_xml_require(element, "target"));
    put(self, item->data, " directed", directed);
}

static void
declare_key(Reader *self, const OwXmlElement *element)
{
    OwImport *import = self->import;
    const char *id = ow_xml_require(element, "id"), *name = ow_xml_get(element, "attr.name"),
               *domain = ow_xml_get(element, "for");
    gboolean is_for_all = !domain || strcmp(domain, "all") == 0;

    g_free(self->key);
    self->key = g_strstrip(g_strdup(name ? name : id));
    self->is_for_nodes = is_for_all || strcmp(domain, "node") == 0;
    self->is_for_edges = is_for_all || strcmp(domain, "edge") == 0;
    g_hash_table_insert(self->names, g_strdup(id), g_strdup(self->key));
    if (self->is_for_edges)
        g_ptr_array_add(self->edge_keys, g_strdup(self->key));
    if (strcmp(self->key, OW_GRAPHML_PROPERTIES) == 0 && !self->own && !self->edges &&
        import->network->n_nodes == 0)
        self->own = ow_own_graphml_new(import);
    import->is_map |= strcmp(self->key, "osmid") == 0;
}

static void
take_graph_data(Reader *self, const OwXmlElement *element)
{
    if (self->own) {
        ow_own_graphml_add_data(self->own, element->line, self->key, element->text);
    } else if (g_ascii_strcasecmp(self->key, "crs") == 0) {
        g_free(self->import->crs);
        self->import->crs = g_strstrip(g_strdup(element->text));
    }
}

static void
take_default(Reader *self, const OwXmlElement *element)
{
    if (self->is_for_nodes)
        put(self, self->node_defaults, self->key, element->text);
    if (self->is_for_edges)
        put(self, self->edge_defaults, self->key, element->text);
    if (!self->is_for_nodes && !self->is_for_edges)
        take_graph_data(self, element);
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
            self->item.shape,
            &(OwPoint){MIN(at.x, OW_MAX_COORDINATE), MAX(-at.y, -OW_MAX_COORDINATE)}, 1);
    } else if (strcmp(element->name, "Arrows") == 0) {
        gboolean onward = g_strcmp0(ow_xml_get(element, "target"), "none") != 0,
                 back = g_strcmp0(ow_xml_get(element, "source"), "none") != 0;

        ow_graphml_put(self->item.data, " arrows",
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
    if (self->in_label && self->item.data->len > 0)
        put(self, self->item.data, "label", element->text);
    self->in_label = FALSE;
}

static gboolean
is_item(const OwXmlElement *element)
{
    return ow_xml_is(element, "graph", "node") || ow_xml_is(element, "graph", "edge");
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
        self->is_directed[element->depth] =
            g_strcmp0(ow_xml_get(element, "edgedefault"), "directed") == 0;
    } else if (is_item(element)) {
        end_item(self);
        start_item(self, element);
    } else if (strcmp(element->name, "data") == 0) {
        const char *id = ow_xml_require(element, "key"),
                   *name = g_hash_table_lookup(self->names, id);

        g_free(self->key);
        self->key = g_strstrip(g_strdup(name ? name : id));
    } else if (strcmp(element->name, "hyperedge") == 0) {
        ow_input_fail(element->input, element->line, _("a hyperedge cannot be a road"));
    } else if (self->item.data->len > 0 && !self->own) {
        open_yed(self, element);
    }
}

static void
on_close(const OwXmlElement *element, gpointer data)
{
    Reader *self = data;

    take_label(self, element);
    if (ow_xml_is(element, "graph", "data"))
        take_graph_data(self, element);
    else if (ow_xml_is(element, "key", "default") && self->key && *element->text)
        take_default(self, element);
    else if (strcmp(element->name, "data") == 0 && self->item.data->len > 0)
        put(self, self->item.data, self->key, element->text);
    else if (is_item(element))
        end_item(self);
}

void
ow_graphml_read(OwImport *import)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) edge_keys = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) node_defaults = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) edge_defaults = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) data = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GArray) shape = g_array_new(FALSE, FALSE, sizeof(OwPoint));
    g_autoptr(OwOsmTags) tags = ow_osm_tags_new();
    Reader self = {.import = import,
                   .names = names,
                   .edge_keys = edge_keys,
                   .node_defaults = node_defaults,
                   .edge_defaults = edge_defaults,
                   .tags = tags,
                   .item = {.input = import->input, .data = data, .shape = shape}};

    ow_xml_read(import->input, on_open, on_close, &self);
    g_free(self.key);
    if (self.edges)
        ow_graphml_edges_finish(self.edges);
    if (self.own) {
        import->is_map = FALSE;
        ow_own_graphml_finish(self.own);
    } else if (import->is_map) {
        import->doubles_two_way = TRUE;
        import->network->properties.credit = OW_OSM_CREDIT;
        if (!import->crs && !import->is_in_degrees)
            ow_import_guess_degrees(import);
    }
}
