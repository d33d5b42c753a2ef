/* Stretches: consecutive blocks of one street, which a planner speaks of as one thing. */
#pragma once

#include "model/network.h"

typedef struct {
    const guint *roads; /* from the start to the end */
    guint n_roads;
    guint start, end; /* nodes */
} OwStretch;

typedef struct {
    OwStretch *items;
    guint n_items;
    guint *roads; /* what the items point into */
} OwStretchList;

/* A road's own name, or else its street's, or NULL. */
static inline const char *
ow_road_get_name(const OwRoad *road)
{
    return road->name || !road->street ? road->name : road->street->name;
}

/* Gathers the roads whose @sort is not 0 into stretches of one sort, ordered by name with the
 * unnamed last. Each road of the @lone_sort is a stretch by itself. With a @way for each road,
 * which may be NULL, a stretch of directed roads runs in their direction throughout. @graph is the
 * network's. Linear, but for the sorting. */
void ow_stretch_list_init(OwStretchList *list, const OwNetwork *network, const OwGraph *graph,
                          const guint8 *sort, guint8 lone_sort, const guint8 *way);
void ow_stretch_list_clear(OwStretchList *list);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwStretchList, ow_stretch_list_clear)
