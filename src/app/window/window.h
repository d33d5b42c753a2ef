/* One document, with its canvas and its pane. */
#pragma once

#include "app/util/template.h"

#define OW_TYPE_WINDOW (ow_window_get_type())
G_DECLARE_FINAL_TYPE(OwWindow, ow_window, OW, WINDOW, AdwApplicationWindow)

OwWindow *ow_window_new(GtkApplication *application);

/* Opens a file in place of the document, after asking about unsaved work. */
void ow_window_open(OwWindow *self, const char *path);

/* Asks about each draft that a crash has left behind. */
void ow_window_offer_drafts(OwWindow *self);
