#include "base/base.h"

#include <locale.h>

G_DEFINE_QUARK(ow - error - quark, ow_error)

void
ow_init_locale(void)
{
    /* A program run from its build folder is told where the catalogues are. */
    const char *folder = g_getenv("ONEWAY_LOCALEDIR");

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, folder ? folder : OW_LOCALEDIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

guint *
ow_indices_new(gsize n, guint value)
{
    guint *indices = g_new(guint, n + 1);

    for (gsize i = 0; i <= n; i++)
        indices[i] = value;
    return indices;
}

guint8 *
ow_bytes_new(gsize n, guint8 value)
{
    return memset(g_malloc(n + 1), value, n + 1);
}

void
ow_groups_init(OwGroups *groups, const guint *key, guint n_items, guint n_keys)
{
    guint *first = ow_indices_new((gsize)n_keys + 1, 0);

    for (guint i = 0; i < n_items; i++)
        if (key[i] != OW_NONE)
            first[key[i]]++;
    for (guint k = 0; k < n_keys; k++)
        first[k + 1] += first[k];

    /* Filling each group from its end leaves first[] at the groups' starts. */
    groups->first = first;
    groups->items = ow_indices_new(first[n_keys], 0);
    for (guint i = n_items; i-- > 0;)
        if (key[i] != OW_NONE)
            groups->items[--first[key[i]]] = i;
}

void
ow_groups_clear(OwGroups *groups)
{
    g_clear_pointer(&groups->first, g_free);
    g_clear_pointer(&groups->items, g_free);
}

gint
ow_compare_doubles(gconstpointer a, gconstpointer b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}
