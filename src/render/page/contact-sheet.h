/* Many layouts of one network side by side, numbered from 1, at one scale. */
#pragma once

#include "render/page/sheet.h"

typedef struct OwContactSheet OwContactSheet;

/* What it shows. The sheet keeps references or copies. */
typedef struct {
    const OwGeometry *geometry;
    GPtrArray *layouts; /* at least one */
    GPtrArray *values;  /* a text for each layout, or empty */
    const char *title;
    const char *statement; /* under the title of every page */
    gboolean is_paged;     /* otherwise the one page is as long as it needs to be */
} OwContacts;

/* Of the @options, bands do not count, and OW_EXTENT_CHANGES is where the layouts differ from each
 * other. The caller frees the sheet. Linear in the network for each layout. */
OwContactSheet *ow_contact_sheet_new(const OwContacts *contacts, const OwSheetOptions *options,
                                     OwProgress *progress);
void ow_contact_sheet_free(OwContactSheet *sheet);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwContactSheet, ow_contact_sheet_free)

/* Lends a page, counting from 0, until the next call. Drawing it reports to @progress, and leaves
 * it unfinished if that is cancelled. */
const OwPage *ow_contact_sheet_turn_to(OwContactSheet *sheet, guint page, OwProgress *progress);

/* All its pages, for the caller to unref. Likewise unfinished if cancelled. */
GBytes *ow_contact_sheet_to_pdf(OwContactSheet *sheet, OwProgress *progress);
