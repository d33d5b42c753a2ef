/* Reads a file, an example or a draft in the background, and puts it in place of the document. It
 * asks nothing, so the caller sees to unsaved work first. It also reads trip tables into the
 * document.
 *
 * Properties: "busy"; and the settings for imports, "service-roads", "turn-bans", "open-edges",
 * "direction-column", "length-unit", "crs", "layer" and "encoding" (see OwOpenOptions). Bans and
 * edges are on at first, and an empty text is not set.
 *
 * Signals: "opened", with the path of a user's file; "failed", with the reason; "asked", with the
 * reason why a file cannot be read without an answer; "summary-changed"; "trips-read", with a
 * line for each thing that there is to say about a table; and "room-wanted", when a
 * network must not displace the work here. Its handler returns a reference to the opener of an
 * empty document. */
#pragma once

#include "app/state/files/bookmarker.h"
#include "app/state/files/saver.h"
#include "formats/read/import/summary.h"

#define OW_TYPE_OPENER (ow_opener_get_type())
G_DECLARE_FINAL_TYPE(OwOpener, ow_opener, OW, OPENER, GObject)

OwOpener *ow_opener_new(OwDocument *document, OwSaver *saver, OwBookmarker *bookmarker);

/* Each of these cancels any reading under way. @path may be one from ow_dup_example_path(). */
void ow_opener_open(OwOpener *self, const char *path);
void ow_opener_start_afresh(OwOpener *self);
void ow_opener_stop(OwOpener *self);

/* Gives the document the trips of a table, as one undo step. It cancels any reading too. */
void ow_opener_open_trips(OwOpener *self, const char *path);

/* Opens a draft, which it takes over: here if there is no work to displace, and else elsewhere. */
void ow_opener_recover(OwOpener *self, OwDraft *draft);

gboolean ow_opener_is_busy(OwOpener *self);
double ow_opener_get_fraction(OwOpener *self);

/* Lends the summary of the import that made the document; NULL if none did. */
const OwSummary *ow_opener_get_summary(OwOpener *self);

/* After "asked", and until the next reading: lends the question. */
const OwSummary *ow_opener_get_question(OwOpener *self);

/* Each reads that file again, with the earlier answers and this one: a column or OW_NONE for each
 * role; or a meaning for each code. The answers hold for that file alone. */
void ow_opener_answer_columns(OwOpener *self, const guint columns[OW_N_COLUMN_ROLES]);
void ow_opener_answer_directions(OwOpener *self, const OwWay *meanings);

/* Whether the document was imported from this file, which must never be overwritten. */
gboolean ow_opener_is_source(OwOpener *self, const char *path);

char *ow_dup_example_path(const char *name);
