/* The chosen layouts in a sortable table, a plot and a map. It is modal, so they cannot change. */
#pragma once

#include "app/state/layouts/chosen-layouts.h"
#include "app/util/template.h"

#define OW_TYPE_COMPARE (ow_compare_get_type())
G_DECLARE_FINAL_TYPE(OwCompare, ow_compare, OW, COMPARE, AdwWindow)

/* The shortlist must have candidates. */
void ow_compare_present(GtkWindow *parent, OwChosenLayouts *chosen_layouts);
