/* Finds the stages by which the network, as it is now, is reduced; then counts its cores, and draws
 * any moment on the way. Signals: "changed" for the stages and again for the counts, and "drawn".
 */
#pragma once

#include "app/state/layouts/analysis.h"
#include "app/state/layouts/worker.h"
#include "app/util/texture.h"
#include "render/page/stage-picture.h"
#include "solve/count/factors.h"

#define OW_TYPE_EXPLAINER (ow_explainer_get_type())
G_DECLARE_FINAL_TYPE(OwExplainer, ow_explainer, OW, EXPLAINER, OwWorker)

/* Starts at once. Counting may take @budget bytes. */
OwExplainer *ow_explainer_new(OwBrowser *browser, gsize budget);

/* Each is lent, and NULL until it is known. A network with no layout gets no factors. */
const OwStages *ow_explainer_get_stages(OwExplainer *self);
const OwFactors *ow_explainer_get_factors(OwExplainer *self);

/* Draws a picture, of which only the palette, size and moment are given. The stages must be known.
 * A drawing that has begun is finished first, so that a slow one still moves. */
void ow_explainer_draw(OwExplainer *self, OwStagePicture wanted, int pixel_ratio);

/* Lends the last one drawn. */
GdkTexture *ow_explainer_get_texture(OwExplainer *self);

/* The counts of the tiles, and their product. Needs the factors. The caller frees it. */
char *ow_explainer_dup_product(OwExplainer *self);
