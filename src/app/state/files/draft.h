/* A copy of unsaved work, kept on disk in case the program dies.
 *
 * A draft is a .oneway file and a note beside it. Its owner holds a lock on the note, so a note
 * that can be locked belongs to no running program. */
#pragma once

#include "app/state/document/document.h"

typedef struct {
    char *file;         /* the draft */
    char *title;        /* of the document */
    char *path, *stamp; /* of the document's file, or NULL */
    int lock;
} OwDraft;

/* Lets go of it, and leaves its files for another day. */
void ow_draft_free(OwDraft *draft);
void ow_draft_discard(OwDraft *draft);

/* The drafts that were left behind, now locked by the caller, who frees them. */
GSList *ow_draft_claim_orphans(void);

/* Keeps a draft whenever the document has unsaved changes, and discards it when disposed.
 * Signal: "failed", with a message, once for each run of failures. */
#define OW_TYPE_DRAFTER (ow_drafter_get_type())
G_DECLARE_FINAL_TYPE(OwDrafter, ow_drafter, OW, DRAFTER, GObject)

OwDrafter *ow_drafter_new(OwDocument *document);

/* Takes over the draft from which the document has just been recovered. */
void ow_drafter_adopt(OwDrafter *self, OwDraft *draft);
