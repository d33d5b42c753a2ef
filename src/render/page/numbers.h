/* The numbers that tie changes on a map to their list. All in pixels. */
#pragma once

#include "model/stretch.h"
#include "render/map/geometry.h"
#include "render/map/symbols.h"
#include "render/paint/viewport.h"

#define OW_NUMBER_RADIUS 9.5 /* at size 1 */

typedef struct {
    guint number;
    OwPoint at;     /* its middle */
    OwPoint target; /* on the change */
} OwNumber;

/* Finds a place on @stretch that lies in @box, near its middle if it can. Both are in the world. */
gboolean ow_locate_stretch(const OwGeometry *geometry, const OwStretch *stretch, OwBox box,
                           OwPlace *place);

/* An OwNumber for each of the @changes in view, as near to it as it can be without covering any
 * change, another number or one of the @taken OwBox, to which it adds its own. One for which the
 * whole view has no room is left out. The caller unrefs the array. */
GArray *ow_place_numbers(const OwGeometry *geometry, const OwStretchList *changes,
                         const OwViewport *view, double size, GArray *taken);

/* Those on a map, each with a line to its change. */
void ow_draw_numbers(const OwStyle *style, const GArray *numbers);

/* One by itself, as in a list. */
void ow_draw_number(const OwStyle *style, guint number, OwPoint centre);
