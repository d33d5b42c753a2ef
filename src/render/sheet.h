/* One layout as a figure for a paper: title, map, scale bar and legend. */
#pragma once

#include "render/scene.h"

typedef struct OwSheet OwSheet;

/* @layout and @subtitle may be NULL. */
OwSheet *ow_sheet_new(const OwNetwork *network, const OwLayout *layout, const char *title,
                      const char *subtitle);
void ow_sheet_free(OwSheet *sheet);
const OwPage *ow_sheet_get_page(const OwSheet *sheet);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwSheet, ow_sheet_free)
