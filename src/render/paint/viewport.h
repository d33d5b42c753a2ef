/* The window onto the world: metres with y north, to pixels with y down. */
#pragma once

#include "model/geometry/point.h"

typedef struct {
    OwPoint centre; /* in the world */
    double scale;   /* pixels to the metre */
    double width, height;
} OwViewport;

static inline OwPoint
ow_viewport_to_screen(const OwViewport *view, OwPoint world)
{
    return (OwPoint){view->width / 2 + (world.x - view->centre.x) * view->scale,
                     view->height / 2 - (world.y - view->centre.y) * view->scale};
}

static inline OwPoint
ow_viewport_to_world(const OwViewport *view, OwPoint screen)
{
    return (OwPoint){view->centre.x + (screen.x - view->width / 2) / view->scale,
                     view->centre.y - (screen.y - view->height / 2) / view->scale};
}

/* Whether panning and zooming could have led to it. For a view that was read from a file. */
gboolean ow_viewport_is_valid(const OwViewport *view);

/* What is in view, and @margin pixels more. */
OwBox ow_viewport_get_bounds(const OwViewport *view, double margin);

/* Centres @bounds and shows all of them, with @margin pixels to spare on each side. */
void ow_viewport_fit(OwViewport *view, OwBox bounds, double margin);
void ow_viewport_pan(OwViewport *view, OwPoint pixels);

/* Keeps the place under the pixel @anchor where it is. */
void ow_viewport_zoom(OwViewport *view, double factor, OwPoint anchor);

/* The greatest of 1, 2 or 5 times a power of ten that is at most @limit. */
double ow_round_step(double limit);

/* "350 m" or "1.2 km". The caller frees it. */
char *ow_format_distance(double metres);
