/* Names on the map: each once, beside its road and at its angle, and on top of no name or sign. */
#pragma once

#include "render/map/scene.h"

/* Labels the @roads and @nodes in view, and the scenery's districts and schools, where the style's
 * label space has room and no nearer than @margin to the edge. Changed roads come first, then main
 * roads and the area. On paper, a name that fits along none of its roads may overhang one that is
 * being planned. Linear in what is in view. */
void ow_draw_labels(const OwScene *scene, const GArray *roads, const GArray *nodes,
                    const OwViewport *view, const OwStyle *style, double margin);
