/* Measures the chosen layouts as they are now, and then draws and exports their comparison.
 * Signals: "measured", "drawn" and "exported". */
#pragma once

#include "app/state/layouts/chosen-layouts.h"
#include "app/state/measures/traffic.h"
#include "app/util/texture.h"
#include "render/compare/comparison.h"
#include "render/page/legend.h"

#define OW_TYPE_COMPARER (ow_comparer_get_type())
G_DECLARE_FINAL_TYPE(OwComparer, ow_comparer, OW, COMPARER, OwWorker)

typedef struct {
    guint index;    /* of a layout, or the one after the last for today */
    OwShow traffic; /* 0 for the layout */
    const OwPalette *palette;
    OwViewport view; /* of which only the size is asked for */
    int pixel_ratio;

    GdkTexture *texture;
    OwLegend legend;
} OwComparedMap;

/* Starts to measure. There must be checked layouts. */
OwComparer *ow_comparer_new(OwChosenLayouts *chosen_layouts, OwTraffic *traffic);

/* NULL until it is measured, which the rest needs. */
const OwComparison *ow_comparer_get_comparison(OwComparer *self);

/* Draws the map that is @wanted, which has no texture. The last one drawn is lent. */
void ow_comparer_draw(OwComparer *self, OwComparedMap wanted);
const OwComparedMap *ow_comparer_get_map(OwComparer *self);

/* Writes SVG or PDF. The reason why the last export failed is lent, or NULL. */
void ow_comparer_export(OwComparer *self, const char *path);
const char *ow_comparer_get_failure(OwComparer *self);
