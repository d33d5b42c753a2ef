/* Cutting areas to the frame: cairo's coordinates overflow near eight million, and an export should
 * hold no more than it shows. */
#pragma once

#include "model/point.h"

/* Replaces the OwPoint @corners by those of a ring within @box that, by the even-odd rule, encloses
 * the same part of it. It may run back along itself on the border. Linear. */
void ow_clip_ring(GArray *corners, OwBox box);
