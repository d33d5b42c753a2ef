/* One layout as a figure for a paper: title, map, scale bar and legend, and a plan's instructions.
 */
#pragma once

#include "render/scene.h"

typedef struct OwSheet OwSheet;

/* What a figure shows: all of a small network, and of a large one the picked area or else the roads
 * being decided. */
OwBox ow_sheet_frame(const OwGeometry *geometry);

/* @layout and @subtitle may be NULL. The caller frees the sheet. Linear. */
OwSheet *ow_sheet_new(const OwNetwork *network, const OwLayout *layout, const char *title,
                      const char *subtitle);
void ow_sheet_free(OwSheet *sheet);

/* Lends the page, for as long as the sheet lasts. */
const OwPage *ow_sheet_get_page(const OwSheet *sheet);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwSheet, ow_sheet_free)
