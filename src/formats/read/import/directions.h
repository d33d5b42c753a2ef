/* The codes in a column of directions. One value says little: T is "true" beside F, "towards the
 * start" beside F and B, and "two-way" beside W and A. So a reader adds the value of every road,
 * decides once, and only then asks what each means. */
#pragma once

#include "formats/read/import/import.h"

typedef struct OwDirections OwDirections;

/* The usual names of such a column, best first, spelled as for ow_table_find(). */
#define OW_DIRECTION_COLUMNS                                                                       \
    "oneway isoneway onewaydir onewaycode trafdir trafficdir trafficdirection dirtravel "          \
    "traveldir traveldirection directionoftravel direction dir"

/* The place of @name among those, letter case and punctuation aside, or OW_NONE. */
guint ow_direction_column_rank(const char *name);

/* @column is the name as the file has it, which is evidence too. The caller frees the result. */
OwDirections *ow_directions_new(const char *column);
void ow_directions_free(OwDirections *directions);

/* Says that the file is pgRouting's, where 2 means "not one-way". */
void ow_directions_expect_pgrouting(OwDirections *directions);

/* Says that the column tells a graph's arcs from its edges, which are open and not two-way. */
void ow_directions_expect_graph(OwDirections *directions);

/* Counts one road's value, NULL or "" if it has none, and returns the number of its code. @line is
 * for errors. One hash lookup. */
guint ow_directions_add(OwDirections *directions, const char *text, guint line);

/* Settles on one reading, or takes the user's, and notes it in the summary. If there is none, or
 * more than one, puts the question in the summary, fails the input and returns FALSE. */
gboolean ow_directions_decide(OwDirections *directions, OwImport *import);

/* What a code means, once decided. OW_OPEN if it says nothing, as a missing value mostly does. */
OwWay ow_directions_get(const OwDirections *directions, guint code);

/* Gives a road that is already added the direction that ow_import_link() would have. */
void ow_directions_apply(OwRoad *road, OwWay way);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwDirections, ow_directions_free)
