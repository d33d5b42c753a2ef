/* Cutting areas to the frame: cairo's coordinates overflow near eight million, and an export should
 * hold no more than it shows. */
#pragma once

#include "model/geometry/point.h"

/* Replaces the OwPoint @corners by those of a ring within @box that, by the even-odd rule, encloses
 * the same part of it. It may run back along itself on the border. Linear. */
void ow_clip_ring(GArray *corners, OwBox box);

/* The part of @box that lies in @limits, which it must meet. */
static inline OwBox
ow_clip_box(OwBox box, OwBox limits)
{
    return (OwBox){{MAX(box.min.x, limits.min.x), MAX(box.min.y, limits.min.y)},
                   {MIN(box.max.x, limits.max.x), MIN(box.max.y, limits.max.y)}};
}
