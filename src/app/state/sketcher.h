/* Small maps of any layouts of the document's network, on which the roads are marked that run
 * otherwise in the layout on show. Signal: "changed". */
#pragma once

#include "app/state/layouts/worker.h"
#include "app/util/texture.h"
#include "rank/front.h"

#define OW_TYPE_SKETCHER (ow_sketcher_get_type())
G_DECLARE_FINAL_TYPE(OwSketcher, ow_sketcher, OW, SKETCHER, OwWorker)

OwSketcher *ow_sketcher_new(OwBrowser *browser, int width, int height);

/* Draws the layouts of the @points. The earlier pictures stay until these are done, or go at once
 * if there is no point. */
void ow_sketcher_draw(OwSketcher *self, const OwPlotPoint *points, guint n_points,
                      const OwPalette *palette, int pixel_ratio);

/* Lends a picture until the next signal, or NULL. */
GdkTexture *ow_sketcher_get(OwSketcher *self, guint index);
