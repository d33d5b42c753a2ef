/* The axes of a plot of layouts by two measures. */
#pragma once

#include "measure/measure.h"
#include "render/paint/palette.h"

typedef struct {
    OwMeasure measure;
    const char *title;
    double least, most; /* of the values on it; the wrong way round while there is none */
    double from, to;    /* pixels */
} OwAxis;

/* Two axes without values, across and up, that fit @box with their ticks and titles. */
void ow_axes_init(OwAxis axes[2], const OwMeasure measures[2], OwBox box);

/* Makes room for a point. Returns FALSE, and does not, if a value is not finite. */
gboolean ow_axes_include(OwAxis axes[2], const double values[2]);

OwPoint ow_axes_place(const OwAxis axes[2], const double values[2]);

/* The value at a @pixel, as round as a pixel or two allow. */
double ow_axis_read(const OwAxis *axis, double pixel);

/* With ticks at round values, in the units of @network. */
void ow_axes_draw(const OwAxis axes[2], const OwNetwork *network, OwPainter *painter,
                  const OwPalette *palette);
