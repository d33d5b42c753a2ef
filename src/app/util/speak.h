/* What GTK 4.8 leaves unsaid to a screen reader. */
#pragma once

#include <gtk/gtk.h>

/* Has a screen reader say plain @text. This GTK has no announcements, but readers do say a new
 * description of whatever has the focus in the window of @widget. It lasts until the focus moves.
 */
void ow_speak(GtkWidget *widget, const char *text);

/* The focus goes to a nameless button inside each drop-down and menu button. This names those after
 * their owners, in all windows made from now on. */
void ow_speak_inner_buttons(void);
