/* How scenery is drawn: pale, under the roads, and only as finely as the zoom can show. */
#pragma once

#include "model/scenery.h"
#include "render/map/symbols.h"
#include "render/paint/viewport.h"

/* Draws the green space, which lies under all else, even the tint of the area. As the next. */
void ow_draw_greenery(const OwScenery *scenery, const OwViewport *view, const OwStyle *style);

/* Draws the other areas and lines that meet the style's clip, cut to it, and fades out the edge.
 * @scenery may be NULL. Looks at the box of each feature, but at no building's until they are large
 * enough to show. */
void ow_draw_landscape(const OwScenery *scenery, const OwViewport *view, const OwStyle *style);

typedef struct {
    const char *text; /* the scenery's own */
    OwPoint at;       /* the pixel that its middle should be at or near */
    OwFont font;
} OwPlaceName;

/* The OwPlaceName of each district or school in view, as @kind says, if this zoom shows them. The
 * greater places come first, and crowd out their neighbours. The caller finds room for them, and
 * unrefs the array. @scenery may be NULL. */
GArray *ow_find_place_names(const OwScenery *scenery, OwSceneryKind kind, const OwViewport *view,
                            const OwPalette *palette);
