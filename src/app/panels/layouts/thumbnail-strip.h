/* Thumbnails of the layouts around the one on show. Only those in sight are ever found or drawn. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_THUMBNAIL_STRIP (ow_thumbnail_strip_get_type())
G_DECLARE_FINAL_TYPE(OwThumbnailStrip, ow_thumbnail_strip, OW, THUMBNAIL_STRIP, OwPanel)
