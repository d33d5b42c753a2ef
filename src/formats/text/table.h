/* Rows of a table, as people and spreadsheets save them: with commas, semicolons, tabs, bars or
 * spaces between fields, quotes, comments, blank rows, titles above the header, and decimal
 * commas. */
#pragma once

#include "formats/text/input.h"

typedef struct OwTable OwTable;

/* In order of preference. A space stands for any run of white space. */
#define OW_ANY_DELIMITER "\t;,| "

/* A column is named by its spellings, with spaces between, in lower case and without punctuation:
 * "from source fromnodeid". @key_columns, NULL-terminated, are those that mark the header row. */
OwTable *ow_table_new(OwInput *input, const char *delimiters, const char *const *key_columns);
void ow_table_free(OwTable *table);

gboolean ow_table_has_header(const OwTable *table);

/* The column of the first spelling that the header has, or OW_NONE. */
guint ow_table_find(const OwTable *table, const char *column);

/* Moves to the next row that is not blank. */
gboolean ow_table_next(OwTable *table);
guint ow_table_get_line(const OwTable *table);

/* A trimmed field; "" if the row has no such column. */
const char *ow_table_get(const OwTable *table, guint column);

/* NAN if the field is empty. Fails the input if it is no such number, or could be two. */
double ow_table_number(OwTable *table, guint column, const char *what, double least, double most);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwTable, ow_table_free)
