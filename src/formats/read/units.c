#include "formats/read/units.h"

#include "base/lookup.h"

static const struct {
    double metres;
    const char *words[8];
} units[] = {
    {1, {"m", "meter", "meters", "metre", "metres"}},
    {0.3048, {"ft", "foot", "feet"}},
    {1000, {"km", "kms", "kilometer", "kilometers", "kilometre", "kilometres"}},
    {1609.344, {"mi", "mile", "miles"}},
    {0.9144, {"yd", "yard", "yards"}},
};

double
ow_unit_from_word(const char *word)
{
    for (guint i = 0; word && i < G_N_ELEMENTS(units); i++)
        if (ow_find_word(units[i].words, word) != OW_NONE)
            return units[i].metres;
    return 0;
}

double
ow_unit_from_heading(const char *heading)
{
    const char *end = heading + strlen(heading), *start;

    while (end > heading && !g_ascii_isalpha(end[-1]))
        end--;
    for (start = end; start > heading && g_ascii_isalpha(start[-1]); start--)
        if (start < end && g_ascii_isupper(*start) && g_ascii_islower(start[-1]))
            break;

    g_autofree char *word = g_strndup(start, end - start);
    return ow_unit_from_word(word);
}
