/* The chosen layouts in a sortable table, a plot and a map. It is modal, so they cannot change. */
#pragma once

#include "app/state/workspace.h"
#include "app/util/template.h"

#define OW_TYPE_COMPARE (ow_compare_get_type())
G_DECLARE_FINAL_TYPE(OwCompare, ow_compare, OW, COMPARE, AdwWindow)

/* There must be chosen layouts, and they must have been checked. */
void ow_compare_present(GtkWindow *parent, OwWorkspace *workspace);
