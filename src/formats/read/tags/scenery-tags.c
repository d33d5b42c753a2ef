#include "formats/read/tags/scenery-tags.h"

#define VALUES(...) ((const char *const[]){__VA_ARGS__, NULL})

static const struct {
    const char *key;
    const char *const *values; /* NULL for any but "no" */
    guint traits;
} rules[] = {
    {"building", NULL, 1 << OW_SCENERY_BUILDING},
    {"natural", VALUES("water"), 1 << OW_SCENERY_WATER},
    {"natural", VALUES("coastline"), OW_TRAIT_COAST},
    {"natural", VALUES("wood", "scrub", "grassland", "heath"), 1 << OW_SCENERY_GREEN},
    {"waterway", VALUES("riverbank", "dock"), 1 << OW_SCENERY_WATER},
    {"waterway", VALUES("river", "canal"), 1 << OW_SCENERY_RIVER},
    {"landuse", VALUES("reservoir", "basin"), 1 << OW_SCENERY_WATER},
    {"landuse",
     VALUES("forest", "grass", "meadow", "cemetery", "allotments", "recreation_ground",
            "village_green"),
     1 << OW_SCENERY_GREEN},
    {"leisure", VALUES("park", "garden", "pitch", "playground", "golf_course", "common"),
     1 << OW_SCENERY_GREEN},
    {"amenity", VALUES("grave_yard"), 1 << OW_SCENERY_GREEN},
    {"amenity", VALUES("school"), 1 << OW_SCENERY_SCHOOL},
    {"railway", VALUES("rail", "light_rail", "narrow_gauge", "funicular", "monorail", "preserved"),
     1 << OW_SCENERY_RAIL},
    {"place", VALUES("town", "borough"), 1 << OW_SCENERY_DISTRICT | OW_TRAIT_TOWN},
    {"place", VALUES("suburb", "village"), 1 << OW_SCENERY_DISTRICT},
    {"place", VALUES("quarter", "neighbourhood", "hamlet"),
     1 << OW_SCENERY_DISTRICT | OW_TRAIT_SMALL_PLACE},
    {"type", VALUES("multipolygon"), OW_TRAIT_MULTIPOLYGON},
    {"tunnel", NULL, OW_TRAIT_UNDERGROUND},
    {"location", VALUES("underground"), OW_TRAIT_UNDERGROUND},
};

gboolean
ow_scenery_key_matters(const char *key)
{
    for (guint i = 0; i < G_N_ELEMENTS(rules); i++)
        if (strcmp(key, rules[i].key) == 0)
            return TRUE;
    return strcmp(key, "name") == 0;
}

guint
ow_scenery_judge_tag(const char *key, const char *value)
{
    for (guint i = 0; i < G_N_ELEMENTS(rules); i++)
        if (*key == *rules[i].key && strcmp(key, rules[i].key) == 0 &&
            (rules[i].values ? g_strv_contains(rules[i].values, value) : strcmp(value, "no") != 0))
            return rules[i].traits;
    return 0;
}
