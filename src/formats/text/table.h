/* Rows of a table, as people and spreadsheets save them: with commas, semicolons, tabs, bars or
 * spaces between fields, quotes, comments, blank rows, titles above the header, and decimal
 * commas.
 *
 * A column is named by its spellings, with spaces between, in lower case and without punctuation:
 * "from source fromnodeid". A heading of ten characters, as shapefiles cut them, stands for any
 * spelling that it starts. */
#pragma once

#include "formats/text/input.h"

typedef struct OwTable OwTable;

/* In order of preference. A space stands for any run of white space. */
#define OW_ANY_DELIMITER "\t;,| "

/* Works out the delimiter, among @delimiters, and the header from the first rows of @input, and
 * stands before the first row of data. Both are borrowed until the caller frees the table.
 * @key_columns, NULL-terminated, are those that mark the header row. Failing those, a row of words
 * above a column of numbers is a header too. */
OwTable *ow_table_new(OwInput *input, const char *delimiters, const char *const *key_columns);
void ow_table_free(OwTable *table);

/* Whether @input starts with a header that has all the NULL-terminated @columns. Uses up nothing.
 */
gboolean ow_table_has_columns(OwInput *input, const char *const *columns);

gboolean ow_table_has_header(const OwTable *table);

/* Lends the header as it is written, NULL-terminated; NULL if there is none. */
const char *const *ow_table_get_headings(const OwTable *table);

/* The spelling of a heading, less anything in brackets, for the caller to free. */
char *ow_table_spell(const char *heading);

/* The index of the column with the first spelling that the header has, or OW_NONE. */
guint ow_table_find(const OwTable *table, const char *column);

/* Moves to the next row that is not blank, in time linear in its length. FALSE if there is none. */
gboolean ow_table_next(OwTable *table);

/* Of the current row, for errors; before the first, of the header. */
guint ow_table_get_line(const OwTable *table);

/* Lends a trimmed field until the next row; "" if the row has no such column. */
const char *ow_table_get(const OwTable *table, guint column);

/* The fields of the current row, for the caller to free. */
GStrv ow_table_copy_row(const OwTable *table);

/* A field as a number in a range; NAN if it is empty. Fails the input, calling the field @what, if
 * it is no such number or could be two. */
double ow_table_number(OwTable *table, guint column, const char *what, double least, double most);

/* The same for a field that may be done without. How it is written casts no doubt on other fields.
 */
double ow_table_number_aside(const OwTable *table, guint column, const char *what, double least,
                             double most);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwTable, ow_table_free)
