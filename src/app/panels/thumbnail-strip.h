/* Thumbnails of the layouts around the one on show. Only those in sight are ever found or drawn. */
#pragma once

#include "app/state/browser.h"
#include "app/util/template.h"

#define OW_TYPE_STRIP (ow_strip_get_type())
G_DECLARE_FINAL_TYPE(OwStrip, ow_strip, OW, STRIP, GtkBox)

void ow_strip_bind(OwStrip *self, OwBrowser *browser);
