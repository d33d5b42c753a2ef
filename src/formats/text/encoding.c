#include "formats/text/encoding.h"

gsize
ow_find_xml_declaration(const char *text, gsize *offset)
{
    *offset = strspn(text, " \t\r\n");
    text += *offset;

    const char *end = g_ascii_strncasecmp(text, "<?xml", 5) == 0 && g_ascii_isspace(text[5])
                          ? strstr(text, "?>")
                          : NULL;
    return end ? (gsize)(end + 2 - text) : 0;
}

static char *
find_declared(const char *start, gsize length)
{
    g_autofree char *text = g_ascii_strup(start, MIN(length, 1024));
    gsize offset, size = ow_find_xml_declaration(text, &offset);
    const char *name = g_strstr_len(text + offset, size, "ENCODING");

    if (!name)
        return NULL;
    name += strlen("ENCODING");
    name += strspn(name, " \t\r\n=\"'");

    /* A declaration that can be read in single bytes is not in UTF-16, whatever it says. */
    return g_str_has_prefix(name, "UTF")
               ? NULL
               : g_strndup(name, strspn(name, G_CSET_A_2_Z G_CSET_DIGITS "-_.:"));
}

char *
ow_detect_encoding(const char *start, gsize length)
{
    /* x stands for any byte but zero. */
    static const char *const patterns[][2] = {
        {"\xff\xfe"
         "00",
         "UTF-32LE"},
        {"00\xfe\xff", "UTF-32BE"},
        {"x000", "UTF-32LE"},
        {"000x", "UTF-32BE"},
        {"\xff\xfe", "UTF-16LE"},
        {"\xfe\xff", "UTF-16BE"},
        {"x0x0", "UTF-16LE"},
        {"0x0x", "UTF-16BE"},
    };

    for (guint p = 0; p < G_N_ELEMENTS(patterns); p++) {
        const char *pattern = patterns[p][0];
        gsize i = 0;

        while (pattern[i] && i < length &&
               (pattern[i] == 'x' ? start[i] != '\0'
                                  : start[i] == (pattern[i] == '0' ? '\0' : pattern[i])))
            i++;
        if (!pattern[i])
            return g_strdup(patterns[p][1]);
    }
    return find_declared(start, length);
}
