/* What is taken of a picture, so that names and signs can keep off each other. All in pixels. */
#pragma once

#include "model/geometry/point.h"

/* A rectangle at any angle. */
typedef struct {
    OwPoint middle, heading;
    double along, across; /* how far it reaches from the middle, each way */
} OwFootprint;

typedef struct OwLabelSpace OwLabelSpace;

/* For a picture of this size, of which the @reserved boxes are taken already.
 * The caller frees it. */
OwLabelSpace *ow_label_space_new(double width, double height, const OwBox *reserved,
                                 guint n_reserved);
void ow_label_space_free(OwLabelSpace *label_space);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwLabelSpace, ow_label_space_free)

static inline OwFootprint
ow_footprint_around(OwPoint middle, double radius)
{
    return (OwFootprint){middle, {1, 0}, radius, radius};
}

OwBox ow_footprint_get_bounds(OwFootprint footprint);

/* All below cost as much as lies near the footprint. Without a space, there is always room. */
gboolean ow_label_space_is_free(const OwLabelSpace *label_space, OwFootprint footprint);
void ow_label_space_add(OwLabelSpace *label_space, OwFootprint footprint);

/* Adds the footprint if it is free, and returns whether it was. */
gboolean ow_label_space_claim(OwLabelSpace *label_space, OwFootprint footprint);

/* The same for what gives way only to what is reserved. */
gboolean ow_label_space_seize(OwLabelSpace *label_space, OwFootprint footprint);

/* As ow_label_space_seize(), and then the footprint is reserved too. */
gboolean ow_label_space_reserve(OwLabelSpace *label_space, OwFootprint footprint);
