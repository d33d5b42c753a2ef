#include "model/scenery-builder.h"

#include "base/number.h"

struct OwSceneryBuilder {
    OwNetwork *network;
    GArray *features; /* OwFeature */
};

const char *const ow_scenery_kind_words[] = {"green", "water",    "river",  "building",
                                             "rail",  "district", "school", NULL};

guint
ow_scenery_kind_get_fewest_points(OwSceneryKind kind)
{
    if (kind == OW_SCENERY_DISTRICT || kind == OW_SCENERY_SCHOOL)
        return 1;
    return kind == OW_SCENERY_RIVER || kind == OW_SCENERY_RAIL ? 2 : 3;
}

OwSceneryBuilder *
ow_scenery_builder_new(OwNetwork *network)
{
    OwSceneryBuilder *self = g_new(OwSceneryBuilder, 1);

    *self = (OwSceneryBuilder){network, g_array_new(FALSE, FALSE, sizeof(OwFeature))};
    return self;
}

void
ow_scenery_builder_free(OwSceneryBuilder *builder)
{
    g_array_unref(builder->features);
    g_free(builder);
}

static OwPoint
snap(OwPoint point)
{
    return (OwPoint){ow_round_to(point.x, OW_SCENERY_STEPS),
                     ow_round_to(point.y, OW_SCENERY_STEPS)};
}

void
ow_scenery_builder_add(OwSceneryBuilder *builder, OwSceneryKind kind, const char *name,
                       const OwParts *parts)
{
    guint n_parts = ow_parts_count(parts);

    if (n_parts == 0)
        return;

    OwPoint *points = ow_arena_alloc(builder->network->arena, parts->points->len * sizeof *points);
    guint *sizes = ow_arena_alloc(builder->network->arena, n_parts * sizeof *sizes);
    OwFeature feature = {
        ow_network_keep_text(builder->network, name), points, sizes, n_parts, kind, OW_BOX_EMPTY};

    for (guint part = 0; part < n_parts; part++)
        ow_parts_get(parts, part, &sizes[part]);
    for (guint i = 0; i < parts->points->len; i++) {
        points[i] = snap(g_array_index(parts->points, OwPoint, i));
        ow_box_include(&feature.box, points[i]);
    }
    g_array_append_val(builder->features, feature);
}

static gint
compare_kinds(gconstpointer a, gconstpointer b)
{
    return (int)((const OwFeature *)a)->kind - (int)((const OwFeature *)b)->kind;
}

void
ow_scenery_builder_finish(OwSceneryBuilder *builder, OwBox extent)
{
    OwArena *arena = builder->network->arena;
    GArray *features = builder->features;

    if (features->len == 0)
        return;
    g_array_sort(features, compare_kinds); /* stable */

    OwScenery scenery = {ow_arena_copy(arena, features->data, features->len * sizeof(OwFeature)),
                         features->len,
                         {snap(extent.min), snap(extent.max)}};
    builder->network->properties.scenery = ow_arena_copy(arena, &scenery, sizeof scenery);
}
