/* Work-arounds for GTK 4.8 that keep input from getting lost or misdirected. */
#pragma once

#include <gtk/gtk.h>

/* When a frame falls between a press and its release, GTK may report a motion with the button up
 * already, which cancels the click. This holds such motions back in all windows made from now on.
 */
void ow_quirks_keep_clicks(void);

/* After a choice in a submenu, GTK leaves the focus in the closed menu, where no key works. This
 * gives it to @home, a widget in a window, instead. */
void ow_quirks_keep_focus(GtkWidget *home);

/* A slider takes the wheel even while the page around it is being scrolled. This leaves the wheel
 * to the page. */
void ow_quirks_pass_on_wheel(GtkWidget *widget);
