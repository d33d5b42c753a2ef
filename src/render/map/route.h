/* A route between two places, drawn beside the roads that it takes. */
#pragma once

#include "render/map/scene.h"

typedef enum { OW_LEG_THERE, OW_LEG_BACK, OW_N_LEGS } OwLeg;

typedef struct {
    GArray *arcs; /* guint, in order of travel; OW_NONE for a stretch from gate to gate outside */
    guint start, end;
    double length; /* INFINITY if there is no way */
    double time;   /* seconds, on the map's roads only */
    gboolean goes_outside;
    OwLeg leg;
    gboolean is_today;
} OwRoute;

/* Sets the arcs, the time and goes_outside of a @route whose ends and length are set, from the
 * guint indices of its @roads. Where these do not join up, it goes outside. The caller unrefs the
 * arcs. */
void ow_route_follow(OwRoute *route, const OwNetwork *network, const GArray *roads);

/* Keeps to the right, so that the two legs lie apart. Today's is dashed, and further out. A stretch
 * outside is a gap, with a ring round the gate at either end. */
void ow_draw_route(const OwStyle *style, const OwGeometry *geometry, const OwViewport *view,
                   const OwRoute *route);

/* A lettered pin where a leg starts. */
void ow_draw_route_start(const OwStyle *style, OwPoint at, OwLeg leg);

void ow_draw_ring(const OwStyle *style, OwPoint at, double radius, const OwPen *pen);
