/* OpenStreetMap PBF: the nodes, ways and relations in its blocks. */
#include "formats/read/osm.h"
#include "formats/read/pbf-blocks.h"
#include "formats/read/readers.h"
#include "model/globe.h"

typedef struct {
    OwOsm *osm;
    const Ow__Pbf__Data *block;
    gboolean is_damaged;
} Reader;

/* A node's values as the file has them. */
typedef struct {
    gint64 id, lon, lat;
} Node;

/* Wraps round, since a file may hold any steps. */
static gint64
step(gint64 from, gint64 by)
{
    return (gint64)((guint64)from + (guint64)by);
}

/* Nanodegrees on the globe are exact as doubles, so this rounds just as reading decimals does. */
static OwPoint
degrees_of(const Reader *self, Node node)
{
    const Ow__Pbf__Data *block = self->block;
    double granularity = block->granularity;

    return (OwPoint){(block->lon_offset + granularity * node.lon) / 1e9,
                     (block->lat_offset + granularity * node.lat) / 1e9};
}

static void
add_tag(Reader *self, guint32 key, guint32 value)
{
    const Ow__Pbf__Texts *texts = self->block->texts;

    if (key < texts->n_items && value < texts->n_items)
        ow_osm_add_tag(self->osm, texts->items[key], texts->items[value]);
    else
        self->is_damaged = TRUE;
}

static void
add_tags(Reader *self, const guint32 *keys, gsize n_keys, const guint32 *values, gsize n_values)
{
    self->is_damaged |= n_keys != n_values;
    for (gsize i = 0; i < MIN(n_keys, n_values); i++)
        add_tag(self, keys[i], values[i]);
}

/* A position off the globe is how osmium writes that it has none. */
static void
add_position(Reader *self, Node node)
{
    OwPoint degrees = degrees_of(self, node);

    if (ow_is_on_globe(degrees))
        ow_osm_add_node(self->osm, 0, node.id, degrees);
}

static void
read_node(Reader *self, const Ow__Pbf__Node *node)
{
    if (node->has_lon && node->has_lat)
        add_position(self, (Node){node->id, node->lon, node->lat});
}

static void
read_dense_nodes(Reader *self, const Ow__Pbf__DenseNodes *nodes)
{
    gsize n = nodes->n_id_steps;
    Node node = {0};

    self->is_damaged |= nodes->n_lon_steps != n || nodes->n_lat_steps != n;
    for (gsize i = 0; i < n && !self->is_damaged; i++) {
        node = (Node){step(node.id, nodes->id_steps[i]), step(node.lon, nodes->lon_steps[i]),
                      step(node.lat, nodes->lat_steps[i])};
        add_position(self, node);
    }
}

static void
read_way(Reader *self, const Ow__Pbf__Way *way)
{
    gsize n = way->n_node_steps;
    gboolean has_positions = way->n_lon_steps > 0 || way->n_lat_steps > 0;
    Node node = {0};

    self->is_damaged |= has_positions && (way->n_lon_steps != n || way->n_lat_steps != n);
    for (gsize i = 0; i < n && !self->is_damaged; i++) {
        node.id = step(node.id, way->node_steps[i]);
        if (has_positions) {
            node.lon = step(node.lon, way->lon_steps[i]);
            node.lat = step(node.lat, way->lat_steps[i]);
            add_position(self, node);
        }
        ow_osm_add_reference(self->osm, 0, node.id);
    }
    add_tags(self, way->keys, way->n_keys, way->values, way->n_values);
    ow_osm_end_way(self->osm, 0, way->id);
}

static void
read_relation(Reader *self, const Ow__Pbf__Relation *relation)
{
    add_tags(self, relation->keys, relation->n_keys, relation->values, relation->n_values);
    ow_osm_end_relation(self->osm);
}

static void
read_group(Reader *self, const Ow__Pbf__Group *group)
{
    for (gsize i = 0; i < group->n_nodes; i++)
        read_node(self, group->nodes[i]);
    if (group->dense)
        read_dense_nodes(self, group->dense);
    for (gsize i = 0; i < group->n_ways; i++)
        read_way(self, group->ways[i]);
    for (gsize i = 0; i < group->n_relations; i++)
        read_relation(self, group->relations[i]);
}

void
ow_osm_pbf_read(OwImport *import)
{
    g_autoptr(OwPbfBlocks) blocks = ow_pbf_blocks_new(import->input);
    Reader self = {.osm = ow_osm_new(import)};

    while ((self.block = ow_pbf_blocks_next(blocks))) {
        self.is_damaged = self.block->granularity <= 0;
        for (gsize i = 0; i < self.block->n_groups && !self.is_damaged; i++)
            read_group(&self, self.block->groups[i]);
        if (self.is_damaged)
            ow_pbf_blocks_fail_as_damaged(blocks);
    }
    ow_osm_finish(self.osm);
}
