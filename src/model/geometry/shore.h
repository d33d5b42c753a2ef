/* Areas from outlines of which a map has only a part.
 *
 * An outline that leaves the map is closed along the border. One that stops short of it goes on to
 * another loose end or straight to the border, whichever is less of a guess. The town's own
 * intersections show which side is dry, and an area that would flood them is refused. */
#pragma once

#include "model/geometry/parts.h"

typedef struct {
    OwBox box;
    const OwPoint *dry; /* places in the box, nearly all on land; each costs a pass over an area */
    guint n_dry;
} OwLand;

/* Appends to @area the rings, within the land's box, of what @lines enclose. They may come in any
 * order and direction. Returns FALSE if some did not close and were left out. */
gboolean ow_shore_close_area(const OwLand *land, const OwParts *lines, OwParts *area);

/* The same for coastlines, which have the sea on their right. */
gboolean ow_shore_close_sea(const OwLand *land, const OwParts *lines, OwParts *sea);
