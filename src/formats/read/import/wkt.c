#include "formats/read/import/wkt.h"

static gboolean
starts_with(const char *text, const char *word)
{
    return g_ascii_strncasecmp(text, word, strlen(word)) == 0;
}

GPtrArray *
ow_wkt_parse(OwImport *import, guint line, const char *text)
{
    GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    const char *semicolon = strchr(text, ';');

    if (semicolon && starts_with(text, "SRID=")) {
        const char *code = text + strlen("SRID=");

        if (!import->crs && *code != '0')
            import->crs = g_strdup_printf("EPSG:%.*s", (int)(semicolon - code), code);
        text = semicolon + 1 + strspn(semicolon + 1, " ");
    }
    if (g_ascii_isalpha(*text) && !strchr(text, '('))
        return parts; /* EMPTY, NULL and their like */
    if (g_ascii_isalpha(*text) && !starts_with(text, "LINESTRING") &&
        !starts_with(text, "MULTILINESTRING"))
        ow_input_fail(import->input, line, _("the shape is not a LINESTRING or a MULTILINESTRING"));
    else if (strchr(text, '(') && !g_str_has_suffix(text, ")"))
        ow_input_fail(import->input, line, _("the shape has been cut short"));

    while (*text && !ow_input_has_failed(import->input)) {
        gsize size = strcspn(text, ")");
        g_autofree char *list = g_strndup(text, size);
        g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(OwPoint));

        ow_parse_points(import->input, line, list, ',', points);
        if (points->len >= 2)
            g_ptr_array_add(parts, g_steal_pointer(&points));
        text += size + strspn(text + size, "), ");
    }
    return parts;
}

void
ow_wkt_reverse(GArray *points)
{
    OwPoint *at = (OwPoint *)points->data;

    for (guint i = 0; i < points->len / 2; i++)
        OW_SWAP(OwPoint, at[i], at[points->len - 1 - i]);
}

GArray *
ow_wkt_join(GPtrArray *parts)
{
    GArray *whole = parts->len > 0 ? parts->pdata[0] : NULL;

    for (guint i = 1; i < parts->len; i++) {
        GArray *part = parts->pdata[i];
        const OwPoint *points = (OwPoint *)part->data;
        OwPoint end = g_array_index(whole, OwPoint, whole->len - 1);

        if (ow_point_distance(end, points[part->len - 1]) < ow_point_distance(end, *points))
            ow_wkt_reverse(part);

        guint n_shared = ow_point_distance(end, *points) == 0;
        g_array_append_vals(whole, points + n_shared, part->len - n_shared);
    }
    return whole;
}
