/* The direction of each row of a table of roads. It may be stated by OpenStreetMap's tags, by
 * pgRouting's costs, by a column of codes, or by a graph's column `directed`, and which of these
 * counts shows only at the end of the table. */
#pragma once

#include "formats/read/import/directions.h"
#include "formats/text/table.h"

typedef struct OwRowDirections OwRowDirections;

/* @table is on its first row, and @column, that of the codes, may be OW_NONE. A row that says
 * nothing is one-way if the import has pairs_links by now, else two-way if it is a map, else open.
 * Borrows both until the caller frees the result. */
OwRowDirections *ow_row_directions_new(OwImport *import, OwTable *table, guint column);
void ow_row_directions_free(OwRowDirections *directions);

/* Adds @n_entries for the current row, whose tags say @tagged, or OW_OPEN if it has none. */
void ow_row_directions_add(OwRowDirections *directions, OwWay tagged, guint n_entries);

/* As ow_directions_decide(). The two calls below need it to have succeeded. */
gboolean ow_row_directions_decide(OwRowDirections *directions);
OwWay ow_row_directions_get(const OwRowDirections *directions, guint entry);

/* Whether any row is two-way. Linear. */
gboolean ow_row_directions_have_two_way(const OwRowDirections *directions);
