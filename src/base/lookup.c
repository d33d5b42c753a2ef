#include "base/lookup.h"

guint
ow_find_word(const char *const *words, const char *word)
{
    g_return_val_if_fail(words && word, OW_NONE);

    for (guint i = 0; words[i]; i++)
        if (g_ascii_strcasecmp(words[i], word) == 0)
            return i;
    return OW_NONE;
}

GHashTable *
ow_id_table_new(void)
{
    return g_hash_table_new(g_str_hash, g_str_equal);
}

/* Values are one above the index, so that a missing one, NULL, comes out as OW_NONE. */
guint
ow_id_table_find(GHashTable *table, const char *id)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(table, id)) - 1;
}

gboolean
ow_id_table_add(GHashTable *table, const char *id, guint index)
{
    return g_hash_table_insert(table, (gpointer)id, GUINT_TO_POINTER(index + 1));
}
