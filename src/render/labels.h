/* Names on the map: beside their roads, at their angle, and never on top of each other. */
#pragma once

#include "render/geometry.h"
#include "render/symbols.h"
#include "render/viewport.h"

/* Labels the named nodes in view and the @roads. If @insist, a name that fits along none of its
 * roads may overhang one. */
void ow_draw_labels(const OwGeometry *geometry, const GArray *roads, const OwViewport *view,
                    const OwStyle *style, gboolean insist);
