/* The smallest changes that give a network a layout, offered with a preview when it has none. */
#pragma once

#include "app/state/display.h"
#include "app/util/template.h"

#define OW_TYPE_REMEDIES (ow_remedies_get_type())
G_DECLARE_FINAL_TYPE(OwRemedies, ow_remedies, OW, REMEDIES, GtkBox)

void ow_remedies_bind(OwRemedies *self, OwDisplay *display);
