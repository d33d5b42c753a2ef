#include "base/json-writer.h"

#include "base/number.h"

#include <math.h>

static GString *
add_name(GString *json, const char *name)
{
    return name ? g_string_append(g_string_append(g_string_append_c(json, '"'), name), "\":")
                : json;
}

static void
add_word(GString *json, const char *name, const char *word)
{
    g_string_append_c(g_string_append(add_name(json, name), word), ',');
}

void
ow_json_add_text(GString *json, const char *name, const char *text)
{
    static const char special[] = "\"\\\b\f\n\r\t", escapes[] = "\"\\bfnrt";

    if (!text) {
        add_word(json, name, "null");
        return;
    }
    g_string_append_c(add_name(json, name), '"');
    for (const char *c = text; *c; c++) {
        const char *found = strchr(special, *c);

        if (found)
            g_string_append_c(g_string_append_c(json, '\\'), escapes[found - special]);
        else if (g_ascii_iscntrl(*c))
            g_string_append_printf(json, "\\u%04x", (guint)*c);
        else
            g_string_append_c(json, *c);
    }
    g_string_append(json, "\",");
}

void
ow_json_add_number(GString *json, const char *name, double number)
{
    add_word(json, name, isfinite(number) ? ow_number_to_text(number).text : "null");
}

void
ow_json_add_flag(GString *json, const char *name, gboolean flag)
{
    add_word(json, name, flag ? "true" : "false");
}

void
ow_json_open(GString *json, const char *name, char bracket)
{
    g_string_append_c(add_name(json, name), bracket);
}

void
ow_json_close(GString *json, char bracket)
{
    if (json->str[json->len - 1] == ',')
        g_string_truncate(json, json->len - 1);
    g_string_append_c(g_string_append_c(json, bracket), ',');
}
