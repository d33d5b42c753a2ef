/* Keeps the bookmark of the document's file up to date, and returns to it when the file is opened.
 * It never changes the document.
 *
 * Signal: "view-recalled", when the canvas should take up ow_bookmarker_get_view(). */
#pragma once

#include "app/state/files/bookmark.h"
#include "app/state/files/saver.h"
#include "app/state/layouts/browser.h"

#define OW_TYPE_BOOKMARKER (ow_bookmarker_get_type())
G_DECLARE_FINAL_TYPE(OwBookmarker, ow_bookmarker, OW, BOOKMARKER, GObject)

OwBookmarker *ow_bookmarker_new(OwBrowser *browser, OwSaver *saver);

/* Call once the document has been replaced by the file at @path, whose @bookmark this is. */
void ow_bookmarker_resume(OwBookmarker *self, const char *path, const OwBookmark *bookmark);

/* Call before the document is replaced. It happens by itself after each save. */
void ow_bookmarker_store(OwBookmarker *self);

/* NULL stands for a view that fits the whole network. The setter copies and the getter lends. */
void ow_bookmarker_set_view(OwBookmarker *self, const OwViewport *view);
const OwViewport *ow_bookmarker_get_view(OwBookmarker *self);
