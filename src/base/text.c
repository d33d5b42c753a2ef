#include "base/text.h"

#include <locale.h>

/* Stands before each number that is to be grouped. No name holds it, since XML cannot. */
#define MARK '\x01'

static const char *stand_in_separator;

void
ow_always_group_digits(void)
{
    const struct lconv *locale = localeconv();

    if (!*locale->thousands_sep)
        stand_in_separator = strcmp(locale->decimal_point, ",") == 0 ? "\u00a0" : ",";
}

static char *
mark_grouped_conversions(const char *format)
{
    GString *marked = g_string_new(NULL);

    for (const char *c = format; *c; c++) {
        if (*c == '%' && c[1 + strspn(c + 1, "0123456789$")] == '\'')
            g_string_append_c(marked, MARK);
        else if (c[0] == '%' && c[1] == '%')
            g_string_append_c(marked, *c++);
        g_string_append_c(marked, *c);
    }
    return g_string_free(marked, FALSE);
}

static char *
group_marked_numbers(const char *text)
{
    GString *grouped = g_string_new(NULL);
    gsize n_left = 0; /* digits of the number under way */

    for (const char *c = text; *c; c++) {
        if (*c == MARK) {
            n_left = strspn(c + 1 + (c[1] == '-'), "0123456789");
            continue;
        }
        g_string_append_c(grouped, *c);
        if (n_left > 0 && g_ascii_isdigit(*c) && --n_left > 0 && n_left % 3 == 0)
            g_string_append(grouped, stand_in_separator);
    }
    return g_string_free(grouped, FALSE);
}

char *
ow_text_vprintf(const char *format, va_list arguments)
{
    if (!stand_in_separator)
        return g_strdup_vprintf(format, arguments);

    g_autofree char *marked = mark_grouped_conversions(format);
    g_autofree char *text = g_strdup_vprintf(marked, arguments);
    return group_marked_numbers(text);
}

char *
ow_text_printf(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    char *text = ow_text_vprintf(format, arguments);
    va_end(arguments);
    return text;
}
