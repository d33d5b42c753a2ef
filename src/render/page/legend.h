/* The key to the symbols of one map, or of several. */
#pragma once

#include "render/map/scene.h"

/* A plain value, which starts as all zeros. It holds nothing of a scene, and may outlive it. */
typedef struct {
    const OwPalette *palette;
    guint looks;      /* a bit for each OwLook */
    guint main_looks; /* likewise, of main roads */
    guint changes;    /* a bit for each OwChange */
    guint symbols;    /* a bit for each of the rest */
    guint conditions; /* a bit for each OwConditionSign */
    guint tones;      /* a bit for each OwTone */
    const char *change_label;
    double widest_band, band_size; /* its amount, and the size of the style that it is drawn in */
    char *(*format_band)(double amount);
} OwLegend;

/* Adds the symbols that @scene shows in @view. The cost follows the roads in view. */
void ow_legend_collect(OwLegend *legend, const OwScene *scene, const OwViewport *view);

gboolean ow_legend_equal(const OwLegend *a, const OwLegend *b);

/* Draws the entries, the plan's first, in rows that start at @at and are at most @room wide. @size
 * scales it all. Returns the height used, which is at least that of a row. */
double ow_legend_draw(const OwLegend *legend, OwPainter *painter, OwPoint at, double room,
                      double size);

/* The same height, without drawing. */
double ow_legend_measure(const OwLegend *legend, OwPainter *painter, double room, double size);
