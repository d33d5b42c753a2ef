/* The map of one compared layout: where it differs from the others, or its traffic. */
#pragma once

#include "app/state/comparer.h"
#include "app/util/template.h"

#define OW_TYPE_COMPARE_MAP (ow_compare_map_get_type())
G_DECLARE_FINAL_TYPE(OwCompareMap, ow_compare_map, OW, COMPARE_MAP, GtkBox)

/* Shows a layout, or today for the @index after the last. The @comparer is always the same. */
void ow_compare_map_show(OwCompareMap *self, OwComparer *comparer, guint index);
