/* A route between two places, drawn beside the roads that it takes. */
#pragma once

#include "render/scene.h"

typedef enum { OW_LEG_THERE, OW_LEG_BACK, OW_N_LEGS } OwLeg;

typedef struct {
    guint start;
    GArray *roads; /* guint, in order of travel */
    double length; /* INFINITY if there is no way */
    OwLeg leg;
    gboolean is_today;
} OwRoute;

/* Keeps to the right, so that the two legs lie apart. Today's is dashed, and further out. */
void ow_draw_route(const OwStyle *style, const OwGeometry *geometry, const OwViewport *view,
                   const OwRoute *route);

/* A lettered pin where a leg starts. */
void ow_draw_route_start(const OwStyle *style, OwPoint at, OwLeg leg);
