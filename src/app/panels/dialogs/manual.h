/* The manual, which is built into the program. It stays open beside the work. */
#pragma once

#include "app/util/template.h"

#define OW_TYPE_MANUAL (ow_manual_get_type())
G_DECLARE_FINAL_TYPE(OwManual, ow_manual, OW, MANUAL, AdwWindow)

/* Raises the one that @parent has, or opens one. */
void ow_manual_present(GtkWindow *parent);
