#include "formats/read/osm/osm.h"

#include "formats/read/osm/osm-nodes.h"
#include "formats/read/osm/osm-objects.h"
#include "formats/read/tags/osm-tags.h"
#include "formats/read/tags/scenery-tags.h"

/* References to no node, and to one that is known only by its position. */
#define GAP G_MAXINT64
#define UNKNOWN G_MININT64

/* Ranks are made from versions, and must not overflow. */
enum { MOST_VERSION = 1 << 28 };

/* Any way is remembered, since it may be a newer version of a road. */
typedef struct {
    gint64 id;
    guint rank;    /* of the ways with one id the highest holds, and the first of equals */
    guint highway; /* its index among those, or OW_NONE */
} Way;

typedef struct {
    gint64 id;
    OwOsmVerdict verdict;
    guint first, n_references; /* it has none unless it is a road */
    gboolean is_outdated;
} Highway;

struct OwOsm {
    OwImport *import;
    GArray *nodes, *ways, *highways;
    GArray *references; /* the node ids of the roads, and then of the way being read */
    GArray *positions;  /* OwWayPoint: of the references that are UNKNOWN, in their order */
    guint n_references_kept, n_positions_kept;
    OwOsmRelations *relations;
    OwOsmObjects *objects; /* the import's; NULL unless scenery is wanted */

    /* The object being read. */
    OwOsmTags *tags;
    guint version;
    gboolean is_deleted, has_tags;
};

OwOsm *
ow_osm_new(OwImport *import)
{
    OwOsm *self = g_new0(OwOsm, 1);

    self->import = import;
    self->nodes = g_array_new(FALSE, FALSE, sizeof(OwOsmNode));
    self->ways = g_array_new(FALSE, FALSE, sizeof(Way));
    self->highways = g_array_new(FALSE, FALSE, sizeof(Highway));
    self->references = g_array_new(FALSE, FALSE, sizeof(gint64));
    self->positions = g_array_new(FALSE, FALSE, sizeof(OwWayPoint));
    self->relations = ow_osm_relations_new();
    self->tags = ow_osm_tags_new();
    if (import->options->scenery && !import->options->crs) {
        self->objects = import->objects = ow_osm_objects_new(self->nodes);
        import->free_objects = (GDestroyNotify)ow_osm_objects_free;
    }
    return self;
}

static void
append(OwOsm *self, guint line, GArray *array, gconstpointer element)
{
    if (array->len < OW_MAX_POINTS)
        g_array_append_vals(array, element, 1);
    else
        ow_input_fail(self->import->input, line, _("there are more points than the limit of %d"),
                      OW_MAX_POINTS);
}

gboolean
ow_osm_wants_key(const OwOsm *osm, const char *key)
{
    return ow_osm_key_matters(key) || (osm->objects && ow_scenery_key_matters(key));
}

void
ow_osm_add_tag(OwOsm *osm, const char *key, const char *value)
{
    ow_osm_tags_add(osm->tags, key, value);
    osm->has_tags = TRUE;
    if (osm->objects)
        ow_osm_objects_add_tag(osm->objects, key, value);
}

void
ow_osm_set_version(OwOsm *osm, guint version, gboolean is_visible)
{
    osm->version = MIN(version, MOST_VERSION);
    osm->is_deleted = !is_visible;
}

void
ow_osm_add_reference(OwOsm *osm, guint line, gint64 node)
{
    append(osm, line, osm->references, &node);
}

void
ow_osm_add_located_reference(OwOsm *osm, guint line, gint64 node, OwPoint degrees)
{
    append(osm, line, osm->nodes, &(OwOsmNode){.id = node, .at = degrees, .point = OW_NONE});
    ow_osm_add_reference(osm, line, node);
}

void
ow_osm_add_position(OwOsm *osm, guint line, OwPoint degrees)
{
    if (!isnan(degrees.x))
        append(osm, line, osm->positions, &(OwWayPoint){.at = degrees});
    if (osm->objects)
        ow_osm_objects_add_position(osm->objects, degrees);
    ow_osm_add_reference(osm, line, isnan(degrees.x) ? GAP : UNKNOWN);
}

void
ow_osm_add_member(OwOsm *osm, OwOsmType type, gint64 id, const char *role)
{
    ow_osm_relations_add_member(osm->relations, type, id, role);
    if (osm->objects && type == OW_OSM_WAY)
        ow_osm_objects_add_member(osm->objects, id, role);
}

void
ow_osm_add_member_position(OwOsm *osm, OwPoint degrees)
{
    if (osm->objects)
        ow_osm_objects_add_position(osm->objects, degrees);
}

OwOsmType
ow_osm_type_from_word(const char *word)
{
    return g_strcmp0(word, "node") == 0  ? OW_OSM_NODE
           : g_strcmp0(word, "way") == 0 ? OW_OSM_WAY
                                         : OW_OSM_RELATION;
}

static void
end_object(OwOsm *self)
{
    if (self->has_tags)
        ow_osm_tags_clear(self->tags);
    self->version = 0;
    self->is_deleted = self->has_tags = FALSE;
}

void
ow_osm_add_node(OwOsm *osm, guint line, gint64 id, OwPoint degrees)
{
    OwOsmNode node = {
        .id = id,
        .at = osm->is_deleted ? (OwPoint){NAN, NAN} : degrees,
        .rank = osm->version + 1, /* above a position that a way gives */
        .is_barrier = osm->has_tags && ow_osm_tags_block_cars(osm->tags),
        .point = OW_NONE,
    };

    append(osm, line, osm->nodes, &node);
    if (osm->has_tags && osm->objects)
        ow_osm_objects_end_node(osm->objects, id, osm->version);
    end_object(osm);
}

void
ow_osm_end_way(OwOsm *osm, guint line, gint64 id)
{
    Highway highway = {.id = id, .first = osm->n_references_kept};
    Way way = {.id = id, .highway = OW_NONE};

    if (osm->objects) {
        guint n = osm->references->len - highway.first;

        ow_osm_objects_end_way(
            osm->objects, id, osm->version, osm->is_deleted,
            n > 0 ? &g_array_index(osm->references, gint64, highway.first) : NULL, n);
    }
    if (!osm->is_deleted)
        highway.verdict = ow_import_weigh_way(osm->import, osm->tags);
    if (highway.verdict.is_road) {
        highway.n_references = osm->references->len - highway.first;
        osm->n_references_kept = osm->references->len;
        osm->n_positions_kept = osm->positions->len;
    }
    if (highway.verdict.use != OW_OSM_NO_HIGHWAY) {
        way.highway = osm->highways->len;
        append(osm, line, osm->highways, &highway);
    }

    /* Overpass repeats a way that answers two parts of a query, perhaps without tags or nodes. */
    way.rank = 3 * osm->version + (way.highway != OW_NONE) + (highway.n_references > 0);
    append(osm, line, osm->ways, &way);
    g_array_set_size(osm->references, osm->n_references_kept);
    g_array_set_size(osm->positions, osm->n_positions_kept);
    end_object(osm);
}

void
ow_osm_end_relation(OwOsm *osm, gint64 id)
{
    ow_osm_relations_end(osm->relations, id, osm->version, osm->is_deleted ? NULL : osm->tags);
    if (osm->objects)
        ow_osm_objects_end_relation(osm->objects, id, osm->version, osm->is_deleted);
    end_object(osm);
}

static gint
compare_ways(gconstpointer a, gconstpointer b)
{
    const Way *one = a, *other = b;

    if (one->id != other->id)
        return one->id < other->id ? -1 : 1;
    return (one->rank < other->rank) - (one->rank > other->rank);
}

/* Marks the highways that do not hold. Returns how many have a newer version. */
static guint
outdate_highways(OwOsm *self)
{
    const Way *way = (const Way *)self->ways->data;
    guint n_sorted = 1, n_older = 0;

    while (n_sorted < self->ways->len && way[n_sorted - 1].id < way[n_sorted].id)
        n_sorted++;
    if (n_sorted >= self->ways->len)
        return 0;

    g_array_sort(self->ways, compare_ways); /* stable */
    for (guint i = 1, newest = 0; i < self->ways->len; i++) {
        if (way[i].id != way[newest].id) {
            newest = i;
        } else if (way[i].highway != OW_NONE) {
            g_array_index(self->highways, Highway, way[i].highway).is_outdated = TRUE;
            n_older += way[i].rank / 3 > 0 && way[i].rank / 3 < way[newest].rank / 3;
        }
    }
    return n_older;
}

static void
identify_positions(OwOsm *self)
{
    OwWayPoint *points = (OwWayPoint *)self->positions->data;
    gint64 *references = (gint64 *)self->references->data;

    ow_osm_nodes_identify(self->nodes, points, self->n_positions_kept);
    for (guint i = 0, n = 0; n < self->n_positions_kept; i++)
        if (references[i] == UNKNOWN)
            references[i] = points[n++].id;
}

/* The index of a node among the points of the roads, to which it is added if it is new. */
static guint
point_of(OwOsm *self, OwWays *roads, OwOsmNode *node)
{
    if (node->point != OW_NONE)
        return node->point;
    node->point = roads->points->len;
    g_array_append_vals(roads->points, &(OwWayPoint){.id = node->id, .at = node->at}, 1);
    if (node->is_barrier) {
        char id[24];

        g_snprintf(id, sizeof id, "%" G_GINT64_FORMAT, node->id);

        OwBarrier barrier = {ow_network_keep_text(self->import->network, id), node->at};
        g_array_append_val(self->import->barriers, barrier);
    }
    return node->point;
}

static void
add_road(OwOsm *self, OwWays *roads, const Highway *highway)
{
    char id[24];
    OwOsmNode *node = NULL;
    guint n_absent = 0;

    g_snprintf(id, sizeof id, "%" G_GINT64_FORMAT, highway->id);
    ow_import_count_way(self->import, &highway->verdict, id);

    OwLine line = {
        .id = ow_network_keep_text(self->import->network, id),
        .name = highway->verdict.name,
        .first = roads->stops->len,
        .way = highway->verdict.way,
        .is_fixed = highway->verdict.is_fixed,
        .is_main = highway->verdict.is_main,
        .speed = highway->verdict.speed,
        .supply = highway->verdict.supply,
    };
    g_array_append_val(roads->lines, line);
    ow_input_check_size(self->import->input, 0, 0, roads->lines->len);

    g_array_set_size(roads->stops, line.first + highway->n_references);
    for (guint i = 0; i < highway->n_references; i++) {
        node = ow_osm_nodes_find(self->nodes,
                                 g_array_index(self->references, gint64, highway->first + i), node);
        g_array_index(roads->stops, guint, line.first + i) =
            node ? point_of(self, roads, node) : OW_NONE;
        n_absent += node == NULL;
    }
    self->import->osm.n_absent += n_absent;
    if (n_absent > 0)
        g_hash_table_add(self->import->osm.cut_ids, g_strdup(id));
}

static void
add_notes(OwOsm *self, guint n_older)
{
    OwImport *import = self->import;
    guint n;

    if ((n = n_older) > 0)
        ow_import_note(
            import,
            ngettext(
                "Took the newest version of everything, and ignored %'u older version of a way.",
                "Took the newest version of everything, and ignored %'u older versions of ways.",
                n),
            n);
    if (self->n_positions_kept > 0)
        ow_import_note(import,
                       _("Some points have no ids, so roads meet where they share a position."));
}

static void
add_roads(OwOsm *self)
{
    OwImport *import = self->import;
    g_auto(OwWays) roads;
    gboolean has_roads = FALSE;

    ow_ways_init(&roads);
    add_notes(self, outdate_highways(self));
    identify_positions(self);
    ow_osm_nodes_settle(self->nodes);
    for (guint i = 0; i < self->highways->len && !ow_input_has_failed(import->input); i++) {
        const Highway *highway = &g_array_index(self->highways, Highway, i);

        if (highway->is_outdated)
            continue;
        has_roads |= highway->verdict.is_road;
        if (highway->n_references > 0)
            add_road(self, &roads, highway);
        else if (!highway->verdict.is_road)
            ow_import_count_way(import, &highway->verdict, NULL);
    }

    if (has_roads && roads.points->len == 0)
        ow_input_fail(
            import->input, 0,
            _("this OpenStreetMap file has ways without their nodes, so the roads have no "
              "positions; in Overpass, end the query with “out geom;”"));
    else if (self->ways->len == 0 && self->nodes->len > 0)
        ow_input_fail(import->input, 0,
                      _("there are no roads in this file, which has nodes but no ways"));
    else
        ow_ways_cut(&roads, import);
    if (!ow_input_has_failed(import->input))
        ow_osm_relations_apply(self->relations, &roads, import);
}

void
ow_osm_finish(OwOsm *osm)
{
    OwImport *import = osm->import;

    if (!ow_input_has_failed(import->input))
        add_roads(osm);
    import->is_in_degrees = TRUE;
    import->network->properties.credit = OW_OSM_CREDIT;
    g_array_unref(osm->nodes);
    g_array_unref(osm->ways);
    g_array_unref(osm->highways);
    g_array_unref(osm->references);
    g_array_unref(osm->positions);
    ow_osm_relations_free(osm->relations);
    ow_osm_tags_free(osm->tags);
    g_free(osm);
}
