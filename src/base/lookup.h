/* From a word or an id to its index. */
#pragma once

#include "base/base.h"

/* The index of @word among @words, letter case aside, or OW_NONE. */
guint ow_find_word(const char *const *words, const char *word);

/* A table from ids to indices, read with ow_id_table_find(), which gives OW_NONE for a stranger. */
GHashTable *ow_id_table_new(void);
guint ow_id_table_find(GHashTable *table, const char *id);
/* Returns FALSE if the id is taken. The table borrows it. */
gboolean ow_id_table_add(GHashTable *table, const char *id, guint index);
