#include "formats/read/osm/osm-scenery.h"

#include "formats/read/osm/osm-nodes.h"
#include "formats/read/osm/osm-objects.h"
#include "formats/read/tags/scenery-tags.h"
#include "model/geometry/globe.h"
#include "model/geometry/shore.h"
#include "model/scenery-builder.h"

/* In metres. */
#define TOLERANCE 0.7
#define BUILDING_TOLERANCE 0.3
#define MARGIN 200.0         /* round the roads, where a file does not say what it covers */
#define WIDEST_MARGIN 2000.0 /* where it does */
#define SAME_NAME 500.0      /* a name that is repeated nearer than this is of the same thing */

enum {
    MOST_DRY_PLACES = 500,
    MOST_FEATURE_POINTS = 500000, /* so that its saved text is within OW_MAX_RECORD_BYTES */
};

typedef struct {
    OwImport *import;
    OwOsmObjects *objects;
    OwSceneryBuilder *builder;
    OwLand land;
    GHashTable *named; /* from a name to the OwPoint at which it was last put */
    guint traits;      /* those that are wanted */
    guint n_broken;
    guint64 n_traced; /* points, which count again for each multipolygon that uses them */

    /* The feature being made. */
    OwParts *lines, *inner_lines, *clipped, *simple;
} Maker;

static OwPoint
flatten(const OwImport *import, OwPoint degrees)
{
    return ow_globe_to_plane(import->network->properties.origin, degrees);
}

/* What the file says that it covers, as the largest upright box between the corners. */
static OwBox
find_stated_box(const OwImport *import)
{
    OwBox all = OW_BOX_EMPTY;

    for (guint i = 0; i < import->bounds->len; i++)
        ow_box_cover(&all, g_array_index(import->bounds, OwBox, i));
    if (ow_box_is_empty(all) || all.max.x - all.min.x > 90)
        return OW_BOX_EMPTY;

    OwPoint south_west = flatten(import, all.min), north_east = flatten(import, all.max),
            north_west = flatten(import, (OwPoint){all.min.x, all.max.y}),
            south_east = flatten(import, (OwPoint){all.max.x, all.min.y});
    return (OwBox){{MAX(south_west.x, north_west.x), MAX(south_west.y, south_east.y)},
                   {MIN(south_east.x, north_east.x), MIN(north_west.y, north_east.y)}};
}

/* Only within its bounds does a file have everything. They count if most of the roads are there. */
static OwBox
find_extent(const OwImport *import)
{
    const OwNetwork *network = import->network;
    OwBox stated = find_stated_box(import), roads = OW_BOX_EMPTY;
    guint n_inside = 0;

    for (guint v = 0; v < network->n_nodes; v++) {
        ow_box_include(&roads, network->nodes[v].at);
        n_inside += ow_box_contains(stated, network->nodes[v].at);
    }
    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
        for (guint i = 0; i < road->n_bends; i++)
            ow_box_include(&roads, road->bends[i]);
    if (n_inside <= network->n_nodes / 2 || stated.min.x >= stated.max.x ||
        stated.min.y >= stated.max.y)
        return ow_box_grow(roads, MARGIN);
    roads = ow_box_grow(roads, WIDEST_MARGIN);
    return (OwBox){{MAX(stated.min.x, roads.min.x), MAX(stated.min.y, roads.min.y)},
                   {MIN(stated.max.x, roads.max.x), MIN(stated.max.y, roads.max.y)}};
}

static guint
sample_intersections(const OwNetwork *network, OwBox box, OwPoint sample[MOST_DRY_PLACES])
{
    guint n = 0;

    for (guint v = 0; v < network->n_nodes; v += network->n_nodes / MOST_DRY_PLACES + 1)
        if (ow_box_contains(box, network->nodes[v].at))
            sample[n++] = network->nodes[v].at;
    return n;
}

/* Adds a way to @lines, in several pieces if nodes are missing. Returns whether it is whole. */
static gboolean
trace(Maker *self, OwOsmSpan span, gboolean is_located, OwParts *lines)
{
    const OwOsmObjects *objects = self->objects;
    const OwOsmNode *node = NULL;
    gboolean is_whole = span.n > 0;

    self->n_traced += span.n;
    if (self->n_traced > OW_MAX_POINTS)
        return FALSE;
    for (guint i = span.first; i < span.first + span.n; i++) {
        if (!is_located)
            node = ow_osm_nodes_find(objects->nodes, g_array_index(objects->references, gint64, i),
                                     node);

        OwPoint at = is_located ? g_array_index(objects->positions, OwPoint, i)
                     : node     ? node->at
                                : (OwPoint){NAN, NAN};
        is_whole &= !isnan(at.x);
        if (isnan(at.x))
            ow_parts_end_line(lines);
        else
            ow_parts_add_point(lines, flatten(self->import, at));
    }
    ow_parts_end_line(lines);
    return is_whole;
}

static gboolean
is_closed(const OwOsmObjects *objects, const OwOsmObject *way)
{
    guint first = way->span.first, last = first + way->span.n - 1;

    if (way->span.n < 4)
        return FALSE;
    if (!way->is_located)
        return g_array_index(objects->references, gint64, first) ==
               g_array_index(objects->references, gint64, last);

    OwPoint start = g_array_index(objects->positions, OwPoint, first),
            end = g_array_index(objects->positions, OwPoint, last);
    return ow_point_equal(start, end) || (isnan(start.x) && isnan(end.x));
}

/* Simplifies the clipped parts into a feature, and empties them. */
static void
add_feature(Maker *self, OwSceneryKind kind)
{
    double tolerance = kind == OW_SCENERY_BUILDING ? BUILDING_TOLERANCE : TOLERANCE;

    do {
        ow_parts_empty(self->simple);
        ow_parts_simplify(self->clipped, ow_scenery_kind_get_fewest_points(kind) > 2, tolerance,
                          self->simple);
        tolerance *= 2;
    } while (self->simple->points->len > MOST_FEATURE_POINTS);
    ow_scenery_builder_add(self->builder, kind, NULL, self->simple);
    ow_parts_empty(self->clipped);
}

static void
add_name(Maker *self, const OwOsmObject *object, OwPoint at)
{
    const OwPoint *before = g_hash_table_lookup(self->named, object->name);
    gboolean is_school = (object->traits & 1 << OW_SCENERY_SCHOOL) != 0;

    if (!ow_box_contains(self->land.box, at) ||
        (before && ow_point_distance(*before, at) < SAME_NAME))
        return;
    g_hash_table_insert(self->named, (gpointer)object->name, g_memdup2(&at, sizeof at));
    ow_parts_empty(self->simple);
    ow_parts_add_point(self->simple, at);
    ow_parts_end(self->simple, 1);
    ow_scenery_builder_add(self->builder, is_school ? OW_SCENERY_SCHOOL : OW_SCENERY_DISTRICT,
                           object->name, self->simple);
}

static void
name_lines(Maker *self, const OwOsmObject *object)
{
    OwBox box = ow_parts_find_box(self->lines);

    if (object->name && !ow_box_is_empty(box))
        add_name(self, object, ow_point_mix(box.min, box.max, 0.5));
}

/* A hole in a part of the area that the map lacks would be drawn as the area itself. Holes may
 * touch the outline or the border, so most of a few points decide. */
static gboolean
is_hole_in(const OwParts *area, const OwPoint *ring, guint n_points)
{
    guint n_inside = 0;

    for (guint i = 0; i < 3; i++) {
        OwPoint middle = ow_point_mix(ring[n_points / 3], ring[2 * n_points / 3], 0.5);

        n_inside += ow_parts_contain(
            area, ow_point_mix(ring[i * n_points / 3], ow_point_mix(ring[0], middle, 0.5), 0.01));
    }
    return n_inside >= 2;
}

static void
cut_holes(Maker *self, gboolean is_whole)
{
    g_autoptr(OwParts) holes = ow_parts_new(), kept = ow_parts_new();

    ow_shore_close_area(&(OwLand){.box = self->land.box}, self->inner_lines, holes);
    for (guint hole = 0; hole < ow_parts_count(holes); hole++) {
        guint n;
        const OwPoint *ring = ow_parts_get(holes, hole, &n);

        if (is_whole || is_hole_in(self->clipped, ring, n))
            ow_parts_add_ring(kept, ring, n);
    }
    ow_parts_add_rings(self->clipped, kept);
}

static void
add_area(Maker *self, guint traits, gboolean is_whole)
{
    OwSceneryKind kind = traits & 1 << OW_SCENERY_BUILDING ? OW_SCENERY_BUILDING
                         : traits & 1 << OW_SCENERY_WATER  ? OW_SCENERY_WATER
                                                           : OW_SCENERY_GREEN;

    if (!(self->traits & 1 << kind))
        return;

    gboolean has_closed = ow_shore_close_area(&self->land, self->lines, self->clipped);
    self->n_broken += !has_closed && kind != OW_SCENERY_BUILDING;
    if (ow_parts_count(self->inner_lines) > 0)
        cut_holes(self, is_whole && has_closed && ow_parts_count(self->lines) > 0);
    add_feature(self, kind);
}

static OwOsmMember *
member_of(const OwOsmObjects *objects, const OwOsmObject *relation, guint i)
{
    return &g_array_index(objects->members, OwOsmMember, relation->span.first + i);
}

/* Older multipolygons have their tags on the outer ways. */
static guint
find_area_traits(const OwOsmObjects *objects, const OwOsmObject *relation)
{
    guint shared = OW_TRAITS_OF_AREAS, n_outer = 0;

    if (relation->traits != OW_TRAIT_MULTIPOLYGON)
        return relation->traits & OW_TRAITS_OF_AREAS;
    for (guint i = 0; i < relation->span.n; i++) {
        const OwOsmMember *member = member_of(objects, relation, i);
        const OwOsmObject *way = ow_osm_objects_find_way(objects, member->way);

        if (way && !member->is_inner) {
            shared &= way->traits;
            n_outer++;
        }
    }
    return n_outer > 0 ? shared : 0;
}

static void
add_multipolygon(Maker *self, const OwOsmObject *relation)
{
    guint traits = find_area_traits(self->objects, relation);
    gboolean is_older = relation->traits == OW_TRAIT_MULTIPOLYGON, is_whole = TRUE;

    for (guint i = 0; (traits || relation->name) && i < relation->span.n; i++) {
        const OwOsmMember *member = member_of(self->objects, relation, i);
        OwOsmObject *way = ow_osm_objects_find_way(self->objects, member->way);
        OwParts *lines = member->is_inner ? self->inner_lines : self->lines;

        if (way && way->span.n > 0)
            is_whole &= trace(self, way->span, way->is_located, lines);
        else
            is_whole &= trace(self, member->positions, TRUE, lines);

        /* An older one repeats its tags on its holes. Otherwise they say what fills the hole. */
        if (way && (is_older || !member->is_inner))
            way->covered |= traits;
    }
    name_lines(self, relation);
    if (traits)
        add_area(self, traits, is_whole);
    ow_parts_empty(self->lines);
    ow_parts_empty(self->inner_lines);
}

static void
add_way(Maker *self, const OwOsmObject *way)
{
    guint traits = way->traits & ~way->covered;

    if (!(traits & self->traits) && !way->name)
        return;
    trace(self, way->span, way->is_located, self->lines);
    name_lines(self, way);
    if (traits & OW_TRAITS_OF_AREAS && is_closed(self->objects, way))
        add_area(self, traits, FALSE);
    if (traits & OW_TRAITS_OF_LINES) {
        ow_parts_clip_lines(self->lines, self->land.box, self->clipped);
        add_feature(self, traits & 1 << OW_SCENERY_RAIL ? OW_SCENERY_RAIL : OW_SCENERY_RIVER);
    }
    ow_parts_empty(self->lines);
}

static void
add_place(Maker *self, const OwOsmObject *place)
{
    const OwOsmNode *node = ow_osm_nodes_find(self->objects->nodes, place->id, NULL);

    if (node && node->rank == place->version + 1)
        add_name(self, place, flatten(self->import, node->at));
}

static int
standing_of(const OwOsmObject *place)
{
    return place->traits & OW_TRAIT_TOWN ? 2 : !(place->traits & OW_TRAIT_SMALL_PLACE);
}

/* The greater places first, since names are given room in this order. */
static gint
compare_standings(gconstpointer a, gconstpointer b)
{
    return standing_of(b) - standing_of(a);
}

static void
add_each(Maker *self, const GArray *objects, void (*add)(Maker *self, const OwOsmObject *object))
{
    for (guint i = 0; i < objects->len && !ow_progress_is_cancelled(self->import->progress); i++)
        add(self, &g_array_index(objects, OwOsmObject, i));
}

static void
trace_coast(Maker *self, const OwOsmObject *way)
{
    if (way->traits & OW_TRAIT_COAST)
        trace(self, way->span, way->is_located, self->lines);
}

static void
add_sea(Maker *self)
{
    add_each(self, self->objects->ways, trace_coast);
    if (!ow_shore_close_sea(&self->land, self->lines, self->clipped))
        ow_import_note(self->import, _("Left out the sea, since its coastline is broken."));
    add_feature(self, OW_SCENERY_WATER);
    ow_parts_empty(self->lines);
}

static guint
count_buildings(const GArray *objects)
{
    guint n = 0;

    for (guint i = 0; i < objects->len; i++)
        n += (g_array_index(objects, OwOsmObject, i).traits & 1 << OW_SCENERY_BUILDING) != 0;
    return n;
}

static void
add_features(Maker *self)
{
    const OwOsmObjects *objects = self->objects;
    guint n = count_buildings(objects->ways) + count_buildings(objects->relations);

    if (n > OW_MAX_BUILDINGS) {
        self->traits &= ~(1U << OW_SCENERY_BUILDING);
        ow_import_note(self->import,
                       _("Left out the buildings: the map has %'u, and the limit is %'d."), n,
                       OW_MAX_BUILDINGS);
    }
    add_sea(self);
    g_array_sort(objects->places, compare_standings); /* stable */
    add_each(self, objects->places, add_place);
    add_each(self, objects->relations, add_multipolygon);
    add_each(self, objects->ways, add_way);
    if ((n = objects->n_faults) > 0)
        ow_import_note(self->import,
                       ngettext("Ignored %'u faulty id or position in the scenery.",
                                "Ignored %'u faulty ids or positions in the scenery.", n),
                       n);
    if ((n = self->n_broken) > 0)
        ow_import_note(
            self->import,
            ngettext("Left out %'u area of water or green, of which the map has too little.",
                     "Left out %'u areas of water or green, of which the map has too little.", n),
            n);
}

void
ow_import_add_scenery(OwImport *import)
{
    g_autoptr(OwSceneryBuilder) builder = ow_scenery_builder_new(import->network);
    g_autoptr(GHashTable) named = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    g_autoptr(OwParts) lines = ow_parts_new(), inner_lines = ow_parts_new();
    g_autoptr(OwParts) clipped = ow_parts_new(), simple = ow_parts_new();
    OwBox extent = find_extent(import);
    OwPoint dry[MOST_DRY_PLACES];
    Maker self = {
        .import = import,
        .objects = import->objects,
        .builder = builder,
        .land = {extent, dry, sample_intersections(import->network, extent, dry)},
        .named = named,
        .traits = OW_TRAITS_OF_AREAS | OW_TRAITS_OF_LINES,
        .lines = lines,
        .inner_lines = inner_lines,
        .clipped = clipped,
        .simple = simple,
    };

    ow_osm_objects_settle(import->objects);
    if (!import->objects->is_too_large)
        add_features(&self);
    if (import->objects->is_too_large || self.n_traced > OW_MAX_POINTS)
        ow_import_note(import, _("Left out the scenery, which has more than %'d points."),
                       OW_MAX_POINTS);
    else
        ow_scenery_builder_finish(builder, extent);
}
