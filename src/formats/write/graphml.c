#include "formats/text/own-formats.h"
#include "formats/write/export.h"
#include "formats/write/oneway.h"
#include "formats/write/writers.h"

#include "base/number.h"
#include "base/xml-writer.h"
#include "model/geometry/globe.h"

typedef struct {
    OwXmlWriter *xml; /* NULL in the first pass, which only collects the keys */
    GPtrArray *keys;  /* such as "edge.name", which is also the key's id */
    GHashTable *known;
    const char *domain;
    guint version; /* of the .oneway file that it carries */
} Writer;

static void
put(Writer *self, const char *name, const char *value)
{
    g_autofree char *key = g_strconcat(self->domain, ".", name, NULL);

    if (self->xml) {
        ow_xml_open(self->xml, "data");
        ow_xml_set(self->xml, "key", key);
        ow_xml_text(self->xml, value);
        ow_xml_close(self->xml);
    } else if (!g_hash_table_contains(self->known, key)) {
        g_hash_table_add(self->known, key);
        g_ptr_array_add(self->keys, g_steal_pointer(&key));
    }
}

static void
put_number(Writer *self, const char *name, double value)
{
    OwNumberText number = self->xml ? ow_number_to_text(value) : (OwNumberText){""};

    put(self, name, number.text);
}

static void
put_attribute(gpointer self, const char *name, const char *value)
{
    g_autofree char *prefixed = g_strv_contains(OW_GRAPHML_RESERVED, name)
                                    ? g_strconcat(OW_GRAPHML_PREFIX, name, NULL)
                                    : NULL;

    put(self, prefixed ? prefixed : name, value);
}

static void
begin(Writer *self, const char *domain)
{
    self->domain = domain;
    if (self->xml)
        ow_xml_open(self->xml, domain);
}

static void
write_node(Writer *self, const OwNetwork *network, const OwNode *node)
{
    begin(self, "node");
    if (self->xml)
        ow_xml_set(self->xml, "id", node->id);
    ow_oneway_describe_node(node, self->version, put_attribute, self);
    if (network->properties.has_origin) {
        OwPoint degrees = ow_plane_to_globe(network->properties.origin, node->at);

        put_number(self, "lon", ow_round_to(degrees.x, 1e7));
        put_number(self, "lat", ow_round_to(degrees.y, 1e7));
    }
    if (self->xml)
        ow_xml_close(self->xml);
}

static void
write_arc(Writer *self, const OwNetwork *network, guint index, OwWay runs, gboolean is_twin)
{
    const OwRoad *road = &network->roads[index];
    OwWay direction = is_twin || runs == OW_BACKWARD ? OW_BACKWARD : OW_FORWARD;
    g_autoptr(GString) bends = g_string_new(NULL);

    begin(self, "edge");
    if (self->xml) {
        ow_xml_set(self->xml, "source", network->nodes[ow_road_start(road, direction)].id);
        ow_xml_set(self->xml, "target",
                   network->nodes[ow_road_start(road, ow_direction_reverse(direction))].id);
        ow_append_points(bends, road->bends, road->n_bends);
    }
    put(self, OW_GRAPHML_ROAD, road->id);
    put(self, OW_GRAPHML_RUNS, ow_way_words[runs]);
    put_number(self, "metres", ow_network_road_length(network, index));
    ow_oneway_describe_road(road, self->version, put_attribute, self);
    if (road->n_bends > 0)
        put(self, OW_GRAPHML_BENDS, bends->str);
    if (is_twin)
        put(self, OW_GRAPHML_TWIN, "true");
    if (self->xml)
        ow_xml_close(self->xml);
}

static void
put_properties(Writer *self, const char *text)
{
    enum { PIECE_BYTES = 1 << 20 };

    for (guint number = 1; *text; number++) {
        const char *tag = strchr(text + strnlen(text, PIECE_BYTES), '<');
        gsize length = tag ? (gsize)(tag - text) : strlen(text);
        g_autofree char *name = g_strdup_printf(OW_GRAPHML_PIECE, number);
        g_autofree char *piece = g_strndup(text, length);

        put(self, number == 1 ? OW_GRAPHML_PROPERTIES : name, piece);
        text += length;
    }
}

static void
put_gaps(Writer *self, const OwExport *export)
{
    g_autoptr(GString) gaps = g_string_new(NULL);

    for (guint r = 0, start = 0; r < export->network->n_roads; r++) {
        if (export->layout->way[r] == OW_CLOSED) {
            g_string_append_printf(gaps, "%s%u", gaps->len > 0 ? " " : "", r - start);
            start = r + 1;
        }
    }
    if (gaps->len > 0)
        put(self, OW_GRAPHML_GAPS, gaps->str);
}

static void
write_graph(Writer *self, const OwExport *export)
{
    const OwNetwork *network = export->network;
    g_autoptr(GBytes) properties = ow_oneway_write_properties(network, export->layout);

    begin(self, "graph");
    if (self->xml)
        ow_xml_set(self->xml, "edgedefault", "directed");
    put(self, "name", export->title);
    if (network->properties.credit)
        put(self, "credit", network->properties.credit);
    put_properties(self, g_bytes_get_data(properties, NULL));
    put_gaps(self, export);

    for (guint v = 0; v < network->n_nodes; v++)
        write_node(self, network, &network->nodes[v]);
    for (guint r = 0; r < network->n_roads; r++) {
        OwWay runs = export->layout->way[r];

        if (runs != OW_CLOSED)
            write_arc(self, network, r, runs, FALSE);
        if (runs == OW_BOTH)
            write_arc(self, network, r, runs, TRUE);
    }
}

static void
declare_key(OwXmlWriter *xml, const char *key, guint version)
{
    static const char *const numbers[] = {
        "node.x",      "node.y",      "node.lon",          "node.lat",
        "edge.metres", "edge.length", "edge.cost-forward", "edge.cost-backward",
        NULL};
    g_auto(GStrv) parts = g_strsplit(key, ".", 2);
    gboolean is_number =
        g_strv_contains(numbers, key) || (version >= 2 && strcmp(key, "edge.speed") == 0);

    ow_xml_open(xml, "key");
    ow_xml_set(xml, "id", key);
    ow_xml_set(xml, "for", parts[0]);
    ow_xml_set(xml, "attr.name", parts[1]);
    ow_xml_set(xml, "attr.type", is_number ? "double" : "string");
    ow_xml_close(xml);
}

GBytes *
ow_graphml_write(const OwExport *export)
{
    g_autoptr(GPtrArray) keys = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) known = ow_id_table_new();
    Writer self = {
        .keys = keys, .known = known, .version = ow_oneway_find_version(export->network)};

    write_graph(&self, export);
    self.xml = ow_xml_writer_new();
    ow_xml_open(self.xml, "graphml");
    ow_xml_set(self.xml, "xmlns", "http://graphml.graphdrawing.org/xmlns");
    for (guint i = 0; i < keys->len; i++)
        declare_key(self.xml, keys->pdata[i], self.version);
    write_graph(&self, export);
    return ow_xml_writer_finish(self.xml);
}
