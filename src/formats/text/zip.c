#include "formats/text/zip.h"

/* Sizes of the two records, and where their fields are. */
enum { END_SIZE = 22, END_N_ENTRIES = 10, END_TABLE = 16, LONGEST_COMMENT = 0xffff };
enum { ENTRY_SIZE = 46, ENTRY_FLAGS = 8, ENTRY_UNPACKED = 24, ENTRY_LENGTHS = 28 };
enum { NAME_IS_UTF8 = 1 << 11 };

static gsize
number_at(const guint8 *bytes, guint n_bytes)
{
    gsize number = 0;

    while (n_bytes-- > 0)
        number = number << 8 | bytes[n_bytes];
    return number;
}

static const guint8 *
find_end(const guint8 *bytes, gsize length)
{
    for (gsize back = END_SIZE; back <= MIN(length, END_SIZE + LONGEST_COMMENT); back++)
        if (memcmp(bytes + length - back, "PK\5\6", 4) == 0)
            return bytes + length - back;
    return NULL;
}

GStrv
ow_zip_list(GBytes *archive, guint64 *size)
{
    gsize length;
    const guint8 *bytes = g_bytes_get_data(archive, &length), *end = find_end(bytes, length);
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();

    *size = 0;
    if (!end)
        return NULL;
    for (gsize n = number_at(end + END_N_ENTRIES, 2), at = number_at(end + END_TABLE, 4);
         n-- > 0;) {
        if (at > length || length - at < ENTRY_SIZE || memcmp(bytes + at, "PK\1\2", 4) != 0)
            return NULL;

        const guint8 *entry = bytes + at, *lengths = entry + ENTRY_LENGTHS;
        gsize name_length = number_at(lengths, 2);
        at += ENTRY_SIZE + name_length + number_at(lengths + 2, 2) + number_at(lengths + 4, 2);
        if (at > length)
            return NULL;

        g_autofree char *path = g_convert(
            (const char *)entry + ENTRY_SIZE, name_length, "UTF-8",
            number_at(entry + ENTRY_FLAGS, 2) & NAME_IS_UTF8 ? "UTF-8" : "CP437", NULL, NULL, NULL);
        if (path)
            g_strv_builder_add(paths, path);
        *size += number_at(entry + ENTRY_UNPACKED, 4);
    }
    return g_strv_builder_end(paths);
}
