/* Keeps a document safe: writes its file in the background, watches the file for other programs'
 * changes, and has a draft kept meanwhile. It asks nothing; the window does that.
 *
 * Properties: "busy", and "file-status" (OwFileStatus).
 * Signals, each with a text: "saved" (the path), "failed" and "draft-failed" (the reason). */
#pragma once

#include "app/state/files/draft.h"

#define OW_TYPE_SAVER (ow_saver_get_type())
G_DECLARE_FINAL_TYPE(OwSaver, ow_saver, OW, SAVER, GObject)

typedef enum {
    OW_FILE_AS_LEFT, /* as it was opened or saved; also if the document has no file */
    OW_FILE_CHANGED, /* by another program */
    OW_FILE_GONE,
} OwFileStatus;

OwSaver *ow_saver_new(OwDocument *document);

/* Writes the document as it is now, and makes @path its file. Edits may go on meanwhile. Two
 * writers must not race for one file, so the saver must not be busy. */
void ow_saver_save(OwSaver *self, const char *path);
gboolean ow_saver_is_busy(OwSaver *self);

/* Looks at the disk now, since not every file system reports changes, and none reports the move of
 * a folder above the file. A document whose file is gone counts as modified. */
OwFileStatus ow_saver_check_file(OwSaver *self);

/* Takes over the draft from which the document has just been recovered. */
void ow_saver_adopt_draft(OwSaver *self, OwDraft *draft);
