/* OpenStreetMap PBF: the nodes, ways and relations in its blocks. */
#include "formats/read/import/readers.h"
#include "formats/read/osm/osm-objects.h"
#include "formats/read/osm/osm.h"
#include "formats/read/osm/pbf-blocks.h"
#include "formats/read/tags/scenery-tags.h"
#include "model/geometry/globe.h"

/* A block has few keys and uses them often, so each is looked up once. */
typedef enum { KEY_UNSEEN, KEY_IGNORED, KEY_WANTED } KeyKind;

typedef struct {
    OwOsm *osm;
    OwOsmObjects *objects; /* or NULL */
    const Ow__Pbf__Data *block;
    guint8 *key_kinds; /* KeyKind, for each text of the block */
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

    if (key >= texts->n_items || value >= texts->n_items) {
        self->is_damaged = TRUE;
        return;
    }
    if (self->key_kinds[key] == KEY_UNSEEN)
        self->key_kinds[key] =
            ow_osm_wants_key(self->osm, texts->items[key]) ? KEY_WANTED : KEY_IGNORED;
    if (self->key_kinds[key] == KEY_WANTED)
        ow_osm_add_tag(self->osm, texts->items[key], texts->items[value]);
}

static void
add_tags(Reader *self, const guint32 *keys, gsize n_keys, const guint32 *values, gsize n_values)
{
    self->is_damaged |= n_keys != n_values;
    for (gsize i = 0; i < MIN(n_keys, n_values); i++)
        add_tag(self, keys[i], values[i]);
}

/* Adds the tags of a dense node, which start at @at. Returns where the next node's start. */
static gsize
add_dense_tags(Reader *self, const Ow__Pbf__DenseNodes *nodes, gsize at)
{
    for (; at + 1 < nodes->n_tags && nodes->tags[at] != 0; at += 2)
        add_tag(self, nodes->tags[at], nodes->tags[at + 1]);
    self->is_damaged |= at < nodes->n_tags && nodes->tags[at] != 0;
    return at + 1;
}

/* Writers put -1 for a version that is not known. */
static void
set_version(Reader *self, gint32 version, gboolean is_visible)
{
    ow_osm_set_version(self->osm, MAX(version, 0), is_visible);
}

static void
set_info(Reader *self, const Ow__Pbf__Info *info)
{
    if (info)
        set_version(self, info->version, info->visible);
}

/* A position off the globe is how osmium writes that there is none. Such a node is as good as
 * deleted: roads are cut there, and the summary says so. */
static void
end_node(Reader *self, Node node, gint32 version, gboolean is_visible)
{
    OwPoint degrees = degrees_of(self, node);

    set_version(self, version, is_visible && ow_is_on_globe(degrees));
    ow_osm_add_node(self->osm, 0, node.id, degrees);
}

static void
read_node(Reader *self, const Ow__Pbf__Node *node)
{
    gboolean is_visible = !node->info || node->info->visible;

    self->is_damaged |= is_visible && !(node->has_lon && node->has_lat);
    add_tags(self, node->keys, node->n_keys, node->values, node->n_values);
    end_node(self, (Node){node->id, node->lon, node->lat}, node->info ? node->info->version : 0,
             is_visible);
}

static void
read_dense_nodes(Reader *self, const Ow__Pbf__DenseNodes *nodes)
{
    static const Ow__Pbf__DenseInfo no_info = OW__PBF__DENSE_INFO__INIT;
    const Ow__Pbf__DenseInfo *info = nodes->info ? nodes->info : &no_info;
    gsize n = nodes->n_id_steps, next_tag = 0;
    Node node = {0};

    self->is_damaged |= nodes->n_lon_steps != n || nodes->n_lat_steps != n ||
                        (info->n_versions > 0 && info->n_versions != n) ||
                        (info->n_visible > 0 && info->n_visible != n);
    for (gsize i = 0; i < n && !self->is_damaged; i++) {
        node = (Node){step(node.id, nodes->id_steps[i]), step(node.lon, nodes->lon_steps[i]),
                      step(node.lat, nodes->lat_steps[i])};
        next_tag = add_dense_tags(self, nodes, next_tag);
        end_node(self, node, info->n_versions > 0 ? info->versions[i] : 0,
                 info->n_visible == 0 || info->visible[i]);
    }
}

/* Spoils the block, unless one of these tags makes the object scenery and none makes it a road. */
static void
find_fault(Reader *self, const guint32 *keys, gsize n_keys, const guint32 *values, gsize n_values)
{
    const Ow__Pbf__Texts *texts = self->block->texts;
    guint traits = 0;

    for (gsize i = 0; i < MIN(n_keys, n_values); i++) {
        if (MAX(keys[i], values[i]) < texts->n_items) {
            traits |= ow_scenery_judge_tag(texts->items[keys[i]], texts->items[values[i]]);
            self->is_damaged |= strcmp(texts->items[keys[i]], "highway") == 0;
        }
    }
    self->is_damaged |= traits == 0;
    ow_osm_objects_add_fault(self->objects);
}

static void
read_way(Reader *self, const Ow__Pbf__Way *way)
{
    gsize n = way->n_node_steps;
    gboolean has_positions = way->n_lon_steps > 0 || way->n_lat_steps > 0;
    Node node = {0};

    if (has_positions && (way->n_lon_steps != n || way->n_lat_steps != n)) {
        find_fault(self, way->keys, way->n_keys, way->values, way->n_values);
        has_positions = FALSE;
    }
    for (gsize i = 0; i < n && !self->is_damaged; i++) {
        OwPoint degrees = {NAN, NAN};

        node.id = step(node.id, way->node_steps[i]);
        if (has_positions) {
            node.lon = step(node.lon, way->lon_steps[i]);
            node.lat = step(node.lat, way->lat_steps[i]);
            degrees = degrees_of(self, node);
        }
        if (ow_is_on_globe(degrees))
            ow_osm_add_located_reference(self->osm, 0, node.id, degrees);
        else
            ow_osm_add_reference(self->osm, 0, node.id);
    }
    add_tags(self, way->keys, way->n_keys, way->values, way->n_values);
    set_info(self, way->info);
    ow_osm_end_way(self->osm, 0, way->id);
}

static void
read_relation(Reader *self, const Ow__Pbf__Relation *relation)
{
    const Ow__Pbf__Texts *texts = self->block->texts;
    gsize n = relation->n_member_steps;
    gint64 member = 0;
    gboolean is_sound = relation->n_roles == n && relation->n_types == n;

    for (gsize i = 0; i < n && is_sound; i++)
        is_sound = relation->roles[i] < texts->n_items && relation->types[i] <= OW_OSM_RELATION;
    if (!is_sound)
        find_fault(self, relation->keys, relation->n_keys, relation->values, relation->n_values);
    for (gsize i = 0; i < n && is_sound; i++) {
        member = step(member, relation->member_steps[i]);
        ow_osm_add_member(self->osm, (OwOsmType)relation->types[i], member,
                          texts->items[relation->roles[i]]);
    }
    add_tags(self, relation->keys, relation->n_keys, relation->values, relation->n_values);
    set_info(self, relation->info);
    ow_osm_end_relation(self->osm, relation->id);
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

/* Returns whether the block made sense. */
static gboolean
read_block(OwOsm *osm, OwOsmObjects *objects, const Ow__Pbf__Data *block)
{
    g_autofree guint8 *key_kinds = ow_bytes_new(block->texts->n_items, KEY_UNSEEN);
    Reader self = {osm, objects, block, key_kinds, .is_damaged = block->granularity <= 0};

    for (gsize i = 0; i < block->n_groups && !self.is_damaged; i++)
        read_group(&self, block->groups[i]);
    return !self.is_damaged;
}

void
ow_osm_pbf_read(OwImport *import)
{
    g_autoptr(OwPbfBlocks) blocks = ow_pbf_blocks_new(import->input);
    OwOsm *osm = ow_osm_new(import);

    for (const Ow__Pbf__Data *block; (block = ow_pbf_blocks_next(blocks));)
        if (!read_block(osm, import->objects, block))
            ow_pbf_blocks_fail_as_damaged(blocks);
    ow_import_add_bounds(import, ow_pbf_blocks_get_bounds(blocks));
    ow_osm_finish(osm);
}
