#include "base/number.h"

#include <math.h>

double
ow_round_to(double value, double per_unit)
{
    return round(value * per_unit) / per_unit + 0.0;
}

OwNumberText
ow_number_to_text(double value)
{
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    OwNumberText number;

    for (guint i = 0; i < G_N_ELEMENTS(formats); i++)
        if (g_ascii_strtod(g_ascii_formatd(number.text, sizeof number.text, formats[i], value),
                           NULL) == value)
            break;
    return number;
}

gboolean
ow_number_parse(const char *text, double *value)
{
    g_return_val_if_fail(text && value, FALSE);

    char *end;

    *value = g_ascii_strtod(text, &end);
    if (end == text || strpbrk(text, "xX"))
        return FALSE;
    while (g_ascii_isspace(*end))
        end++;
    return *end == '\0' && isfinite(*value);
}

gboolean
ow_parse_typed_number(const char *text, double *value)
{
    g_autofree char *pointed = g_strdelimit(g_strdup(text), ",", '.');

    return ow_number_parse(pointed, value);
}
