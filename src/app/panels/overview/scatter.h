/* Findings laid out as a plot of some size. Layouts that fall on one spot share a dot, which is the
 * larger and darker the more it holds. */
#pragma once

#include "app/panels/overview/axis.h"
#include "app/state/overview.h"

typedef struct {
    OwPoint at;
    const OwPlotPoint *point;   /* one of those on the spot */
    guint n_layouts;            /* of the spread that lie there */
    const OwLandmark *landmark; /* or NULL */
    gboolean is_on_front;
} OwDot;

/* It borrows from the findings, so it lasts until those change. */
typedef struct {
    const OwOverviewFindings *findings;
    OwAxis axes[2];
    GArray *cloud, *front, *landmarks; /* OwDot */
    guint most_on_a_spot;
} OwScatter;

/* The @findings must have a set. Linear in its points and in the pixels. */
OwScatter *ow_scatter_new(const OwOverviewFindings *findings, double width, double height);
void ow_scatter_free(OwScatter *scatter);

/* Lends the dot that is meant by pointing at a @pixel, or NULL. */
const OwDot *ow_scatter_find(const OwScatter *scatter, OwPoint pixel);

/* The axes, the cloud and the front; and what lies over those. */
void ow_scatter_draw_ground(const OwScatter *scatter, OwPainter *painter, const OwPalette *palette);
void ow_scatter_draw_landmarks(const OwScatter *scatter, OwPainter *painter,
                               const OwPalette *palette);

void ow_dot_encircle(const OwDot *dot, OwPainter *painter, double radius, OwColor color);

/* Veils what the @limits leave out. */
void ow_scatter_draw_limits(const OwScatter *scatter, const double limits[2], OwPainter *painter,
                            const OwPalette *palette);
