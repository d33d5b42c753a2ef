/* What OpenStreetMap's tags mean for the scenery. */
#pragma once

#include "model/scenery.h"

/* What an object is: a bit for each OwSceneryKind, and these. */
enum {
    OW_TRAIT_COAST = 1 << OW_N_SCENERY_KINDS,
    OW_TRAIT_MULTIPOLYGON = OW_TRAIT_COAST << 1,
    OW_TRAIT_UNDERGROUND = OW_TRAIT_COAST << 2,
    OW_TRAIT_TOWN = OW_TRAIT_COAST << 3,        /* a district that outranks the others */
    OW_TRAIT_SMALL_PLACE = OW_TRAIT_COAST << 4, /* one that gives way to them */

    OW_TRAITS_OF_AREAS = 1 << OW_SCENERY_GREEN | 1 << OW_SCENERY_WATER | 1 << OW_SCENERY_BUILDING,
    OW_TRAITS_OF_LINES = 1 << OW_SCENERY_RIVER | 1 << OW_SCENERY_RAIL,
    OW_TRAITS_OF_NAMES = 1 << OW_SCENERY_DISTRICT | 1 << OW_SCENERY_SCHOOL,
};

/* Whether a tag with this key can give an object a trait or its name. */
gboolean ow_scenery_key_matters(const char *key);

/* The traits that one tag gives. */
guint ow_scenery_judge_tag(const char *key, const char *value);
