/* Bridges: the places where one road passes another without a node in common. No file lists them;
 * they follow from the drawing, and are looked for only where they can be seen. */
#pragma once

#include "render/map/geometry.h"

/* A bridge as one of its two roads meets it. */
typedef struct {
    guint road, other;
    gboolean is_over; /* the later road is, unless it ends there */
    OwPoint at;       /* in the world */
    double sine;      /* of the angle between the two */
} OwPassage;

/* Both passages of each bridge in @area, sorted by road, for the caller to unref. Leaves out the
 * patches in which, at @scale pixels to the metre, bridges would be too crowded to tell apart. The
 * cost is thus linear in the pixels of @area and of the roads in it, however many cross. */
GArray *ow_find_passages(const OwGeometry *geometry, OwBox area, double scale);

/* Lends those of one road. Logarithmic. */
const OwPassage *ow_passages_of_road(const GArray *passages, guint road, guint *n_passages);
