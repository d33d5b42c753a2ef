/* What each column of a table of roads is for: as the user says, by its usual names, or in a table
 * with no header by position. */
#pragma once

#include "formats/read/import/import.h"
#include "formats/text/table.h"

/* Opens the import's input as a table, for the caller to free. Fails the input if it is one of
 * those that only go with a table of roads. */
OwTable *ow_columns_open_table(OwImport *import);

/* Sets an index, or OW_NONE, for each role: both ends, or else a geometry. @table is on its first
 * row. If the columns are not clear, this reads on to put a question in the summary, fails the
 * input and returns FALSE. */
gboolean ow_columns_choose(OwImport *import, OwTable *table, guint columns[OW_N_COLUMN_ROLES]);

/* The heading of a column, or else its number, for the caller to free. */
char *ow_columns_get_title(const OwTable *table, guint column);

/* Says in the summary where the roads' ends came from. */
void ow_columns_note(OwImport *import, const OwTable *table,
                     const guint columns[OW_N_COLUMN_ROLES]);
