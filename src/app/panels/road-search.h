/* Finds roads by name, selects them and asks for them to be shown. */
#pragma once

#include "app/state/document.h"
#include "app/util/template.h"

#define OW_TYPE_SEARCH (ow_search_get_type())
G_DECLARE_FINAL_TYPE(OwSearch, ow_search, OW, SEARCH, GtkPopover)

void ow_search_bind(OwSearch *self, OwDocument *document);
