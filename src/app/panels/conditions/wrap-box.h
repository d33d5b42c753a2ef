/* Sets its children out like words, in rows. Add them with gtk_widget_insert_before(). */
#pragma once

#include <gtk/gtk.h>

#define OW_TYPE_WRAP_BOX (ow_wrap_box_get_type())
G_DECLARE_FINAL_TYPE(OwWrapBox, ow_wrap_box, OW, WRAP_BOX, GtkWidget)
