/* A list of polylines or of rings, from which scenery is made. A ring's last point leads back to
 * its first. Functions append to their outputs, and are linear unless they say otherwise. */
#pragma once

#include "model/geometry/point.h"

typedef struct {
    GArray *points; /* OwPoint: of each part in turn, and then of the one being added */
    GArray *ends;   /* guint: for each part, the index after its last point */
} OwParts;

OwParts *ow_parts_new(void);
void ow_parts_free(OwParts *parts);
void ow_parts_empty(OwParts *parts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwParts, ow_parts_free)

static inline guint
ow_parts_count(const OwParts *parts)
{
    return parts->ends->len;
}

/* Lends the points of a part until the next is added. */
const OwPoint *ow_parts_get(const OwParts *parts, guint part, guint *n_points);

/* Continues the part being added, unless that is at @point already. */
void ow_parts_add_point(OwParts *parts, OwPoint point);

/* Each ends that part, and drops it if it has too few points: under @fewest, 2 or 3. */
void ow_parts_end(OwParts *parts, guint fewest);
void ow_parts_end_line(OwParts *parts);
void ow_parts_end_ring(OwParts *parts);

void ow_parts_add_ring(OwParts *parts, const OwPoint *points, guint n_points);
void ow_parts_add_rings(OwParts *parts, const OwParts *rings);

/* Line i has the ends 2i, at its first point, and 2i + 1. */
OwPoint ow_parts_get_end(const OwParts *lines, guint end);

/* Strings @lines together, given for each end its @partner or OW_NONE, into @rings and @open lines.
 * Lines that follow each other head to tail keep their direction. */
void ow_parts_link(const OwParts *lines, const guint *partner, OwParts *rings, OwParts *open);

/* The same where ends are at exactly the same point. O(n log n) for n lines. */
void ow_parts_join(const OwParts *lines, OwParts *rings, OwParts *open);

/* What lies in @box. A line that is cut ends exactly on the border, and a ring follows it. */
void ow_parts_clip_lines(const OwParts *lines, OwBox box, OwParts *clipped);
void ow_parts_clip_rings(const OwParts *rings, OwBox box, OwParts *clipped);

/* Leaves out points that are within @tolerance of what remains, and parts that shrink to less. */
void ow_parts_simplify(const OwParts *parts, gboolean are_rings, double tolerance, OwParts *simple);

/* Whether @point is inside an odd number of the rings. */
gboolean ow_parts_contain(const OwParts *rings, OwPoint point);

/* Positive if the ring runs anticlockwise. */
double ow_parts_get_area(const OwParts *rings, guint ring);

OwBox ow_parts_find_box(const OwParts *parts);
