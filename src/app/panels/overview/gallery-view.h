/* The very different layouts of an overview, as small maps with their figures and stars. */
#pragma once

#include "app/panels/base/panel.h"
#include "app/state/overview.h"

#define OW_TYPE_GALLERY_VIEW (ow_gallery_view_get_type())
G_DECLARE_FINAL_TYPE(OwGalleryView, ow_gallery_view, OW, GALLERY_VIEW, OwPanel)

GtkWidget *ow_gallery_view_new(OwWorkspace *workspace, OwOverview *overview);
