/* From a word or an id to its index. */
#pragma once

#include "base/base.h"

/* The index of @word among the NULL-terminated @words, ASCII letter case aside, or OW_NONE. */
guint ow_find_word(const char *const *words, const char *word);

/* An empty hash table from ids to indices. */
GHashTable *ow_id_table_new(void);

/* The index stored under @id, or OW_NONE. */
guint ow_id_table_find(GHashTable *table, const char *id);

/* Stores @index under @id, which must outlive the table. Returns FALSE if the id was taken; the new
 * index then replaces the old. */
gboolean ow_id_table_add(GHashTable *table, const char *id, guint index);
