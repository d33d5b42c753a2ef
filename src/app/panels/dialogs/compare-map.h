/* The map of one compared layout: where it differs from the others, or its traffic. */
#pragma once

#include "app/util/template.h"
#include "render/compare/comparison.h"

#define OW_TYPE_COMPARE_MAP (ow_compare_map_get_type())
G_DECLARE_FINAL_TYPE(OwCompareMap, ow_compare_map, OW, COMPARE_MAP, GtkBox)

/* Shows a candidate, or today for the @index after the last. Keeps a reference to @comparison. */
void ow_compare_map_show(OwCompareMap *self, const OwComparison *comparison, guint index);
