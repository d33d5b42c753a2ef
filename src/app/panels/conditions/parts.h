/* Small widgets that the panels of conditions share. Each is floating. */
#pragma once

#include <gtk/gtk.h>

/* A label that wraps and never widens what it is in. @css_class may be NULL. */
GtkWidget *ow_wrapping_label_new(const char *text, const char *css_class);

/* A flat button with an icon, and a @name for its tooltip and for screen readers. */
GtkWidget *ow_icon_button_new(const char *icon, const char *name);

void ow_widget_set_accessible_name(gpointer widget, const char *name);
void ow_box_empty(GtkBox *box);

/* For the handler that one of many like buttons calls. */
void ow_widget_set_number(GtkWidget *widget, guint number);
guint ow_widget_get_number(GtkWidget *widget);
