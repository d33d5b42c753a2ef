/* The network being edited, with its history, its selection and its file.
 *
 * Signals: "replaced" when another network is loaded, then "changed" as after any edit;
 * "selection-changed"; and "file-changed" when it is saved or loses its file. */
#pragma once

#include "app/util/signals.h"
#include "model/bans.h"
#include "model/selection.h"
#include "render/map/geometry.h"

#define OW_TYPE_DOCUMENT (ow_document_get_type())
G_DECLARE_FINAL_TYPE(OwDocument, ow_document, OW, DOCUMENT, GObject)

OwDocument *ow_document_new(void);

/* Starts afresh, with the network of @geometry or else an empty one. @path is where saving goes,
 * or NULL to ask; @name is shown meanwhile. @stamp is that of the file when it was read. */
void ow_document_replace(OwDocument *self, const OwGeometry *geometry, const char *path,
                         const char *stamp, const char *name);

const OwNetwork *ow_document_get_network(OwDocument *self);
const OwGeometry *ow_document_get_geometry(OwDocument *self);

/* An edit is made on a copy, and committed as one undo step. */
OwNetwork *ow_document_begin_edit(OwDocument *self);
void ow_document_commit(OwDocument *self, const OwNetwork *edited);

gboolean ow_document_can_undo(OwDocument *self);
gboolean ow_document_can_redo(OwDocument *self);
void ow_document_undo(OwDocument *self);
void ow_document_redo(OwDocument *self);

/* The selection is changed in place, and the change then announced. */
OwSelection *ow_document_get_selection(OwDocument *self);
void ow_document_announce_selection(OwDocument *self);

/* The turn at a selected node that the user attends to, or NULL. It is part of the selection, and
 * setting it announces that. An edit drops it. */
const OwTurn *ow_document_get_turn_in_focus(OwDocument *self);
void ow_document_set_turn_in_focus(OwDocument *self, const OwTurn *turn);

const char *ow_document_get_path(OwDocument *self);
const char *ow_document_get_stamp(OwDocument *self);
const char *ow_document_get_title(OwDocument *self);
gboolean ow_document_is_modified(OwDocument *self);

/* A save is of the state at its start, and edits may go on while it is written. */
guint64 ow_document_get_state(OwDocument *self);
void ow_document_mark_saved(OwDocument *self, const char *path, const char *stamp, guint64 state);

/* For a recovered draft, no state of which is in any file. */
void ow_document_mark_unsaved(OwDocument *self);

/* While its file is gone the document is the only copy, and so counts as modified. */
void ow_document_set_file_gone(OwDocument *self, gboolean is_gone);
