/* In what two networks differ, so that whatever was worked out for one can be kept for the other.
 * A new field of a network joins an aspect in differences.c, and nothing else needs to know. */
#pragma once

#include "model/network.h"

typedef enum {
    OW_ASPECT_ROAD_IDS = 1 << 0, /* so findings for each road of one network fit the other */
    OW_ASPECT_NODE_IDS = 1 << 1,
    OW_ASPECT_ENDS = 1 << 2,      /* which nodes each road joins */
    OW_ASPECT_GOAL_KIND = 1 << 3, /* strong, cyclic or acyclic */
    OW_ASPECT_CHOICES = 1 << 4,   /* kinds, locks, streets, terminals and the rest of the goal */
    OW_ASPECT_TURNS = 1 << 5,     /* bans and gates */
    OW_ASPECT_LENGTHS = 1 << 6,
    OW_ASPECT_OUTSIDE = 1 << 7, /* the length of a gate's link */
    OW_ASPECT_COSTS = 1 << 8,
    OW_ASPECT_TODAY = 1 << 9,
    OW_ASPECT_SPEEDS = 1 << 10, /* and classes */
    OW_ASPECT_AREA = 1 << 11,
    OW_ASPECT_SUPPLY = 1 << 12,
    OW_ASPECT_DEMAND = 1 << 13,     /* the trips, or all that made-up ones follow from */
    OW_ASPECT_KEPT_ROADS = 1 << 14, /* which are fixed, and which are filters */
    OW_ASPECT_CONDITIONS = 1 << 15,

    /* All that decides which layouts there are, before conditions narrow them. */
    OW_ASPECTS_OF_LAYOUTS =
        OW_ASPECT_ENDS | OW_ASPECT_GOAL_KIND | OW_ASPECT_CHOICES | OW_ASPECT_TURNS,

    /* All that an equilibrium reads. A layout overrides kinds, locks and filters. */
    OW_ASPECTS_OF_TRAFFIC = OW_ASPECT_ROAD_IDS | OW_ASPECT_NODE_IDS | OW_ASPECT_ENDS |
                            OW_ASPECT_GOAL_KIND | OW_ASPECT_TURNS | OW_ASPECT_LENGTHS |
                            OW_ASPECT_SPEEDS | OW_ASPECT_SUPPLY | OW_ASPECT_DEMAND,
} OwAspects;

/* Those of the @asked aspects in which the networks differ. They differ in all unless they are
 * edits of one original with as many roads, and in all but the road ids without as many nodes.
 * Linear. */
OwAspects ow_networks_differ(const OwNetwork *a, const OwNetwork *b, OwAspects asked);
