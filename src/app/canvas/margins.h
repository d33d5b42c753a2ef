/* What stays put while the map moves: a scale bar at the top, and a footer with the legend and the
 * map's credit. Names and arrows keep clear of both. Any thread may call these. */
#pragma once

#include "render/page/legend.h"

/* A plain value, which borrows from its scene. */
typedef struct {
    OwLegend legend;
    const char *credit; /* or NULL */
    double width, height;
} OwFooter;

/* For what is in @view. @painter only measures. */
OwFooter ow_footer_lay_out(const OwScene *scene, const OwViewport *view, OwPainter *painter);
gboolean ow_footer_equal(const OwFooter *a, const OwFooter *b);

/* Draws it from 0, 0, without a background. */
void ow_footer_draw(const OwFooter *footer, const OwStyle *style);

void ow_margins_draw_scale_bar(const OwStyle *style, double scale);

enum { OW_N_MARGINS = 2 };

/* The pixels that they cover in a picture which reaches @overscan beyond each edge of @view. */
void ow_margins_find(const OwFooter *footer, const OwViewport *view, double overscan,
                     OwBox boxes[OW_N_MARGINS]);
