/* What an import has to tell the user: how it read the file or, if it could not, what it must ask.
 */
#pragma once

#include "formats/read/import/options.h"
#include "model/selection.h"

/* One line of a summary. */
typedef struct {
    char *text;
    GPtrArray *road_ids; /* of the roads that it is about, as the network holds them; or NULL */
} OwNote;

/* A table whose header was not understood. The answer is OwOpenOptions.columns. */
typedef struct {
    GPtrArray *rows;                /* GStrv: the first few, starting with the header */
    guint known[OW_N_COLUMN_ROLES]; /* the column that was recognised for each role, or OW_NONE */
} OwColumnQuestion;

typedef struct {
    char *text; /* "" where the value is missing */
    guint n_roads;
    OwWay likely; /* its likeliest meaning; OW_OPEN if there is none */
} OwDirectionCode;

/* Codes that can be read in more than one way, or in none. The answer is
 * OwOpenOptions.direction_values. */
typedef struct {
    char *column;
    GArray *codes; /* OwDirectionCode */
} OwDirectionQuestion;

/* Owns all that it points to. A question goes with a failure, whose message names the options that
 * would answer it. */
typedef struct {
    GArray *notes;                   /* OwNote */
    OwColumnQuestion *columns;       /* or NULL */
    OwDirectionQuestion *directions; /* or NULL */
    gboolean is_of_own_file;         /* nothing was imported, but a .oneway file got a trip table */
} OwSummary;

OwSummary *ow_summary_new(void);
void ow_summary_free(OwSummary *summary);

/* Takes over @text and @road_ids. */
void ow_summary_add_note(OwSummary *summary, char *text, GPtrArray *road_ids);

/* Adds a sentence that is about no road. */
void ow_summary_note(OwSummary *summary, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Each adds its question, which the summary must not have yet, and lends it to be filled in. The
 * arrays free their elements. */
OwColumnQuestion *ow_summary_ask_for_columns(OwSummary *summary);
OwDirectionQuestion *ow_summary_ask_for_directions(OwSummary *summary, const char *column);

/* Each puts the answer to a question into @options: a column or OW_NONE for each role; or a meaning
 * for each code. */
void ow_open_options_set_columns(OwOpenOptions *options, const OwColumnQuestion *question,
                                 const guint columns[OW_N_COLUMN_ROLES]);
void ow_open_options_set_directions(OwOpenOptions *options, const OwDirectionQuestion *question,
                                    const OwWay *meanings);

/* The notes in one text, for the caller to free. */
char *ow_summary_to_text(const OwSummary *summary, const char *separator);

/* Selects those of a note's roads that are still in @network, the imported one or an edited copy.
 * Returns how many. Linear. */
guint ow_note_select_roads(const OwNote *note, const OwNetwork *network, OwSelection *selection);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwSummary, ow_summary_free)
