/* The bar over the canvas that shows and edits the selection. Its buttons are window actions. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_INSPECTOR (ow_inspector_get_type())
G_DECLARE_FINAL_TYPE(OwInspector, ow_inspector, OW, INSPECTOR, OwPanel)

void ow_inspector_show_details(OwInspector *self);
void ow_inspector_show_turns(OwInspector *self);
void ow_inspector_start_naming(OwInspector *self);

/* Commits a name that is still being typed. */
void ow_inspector_flush(OwInspector *self);
