#include "formats/read/import/units.h"

#include "base/lookup.h"

#define YARD 0.9144

static const struct {
    double metres;
    const char *words[8];
    const char *note;
} units[] = {
    {1, {"m", "meter", "meters", "metre", "metres"}, N_("Read the lengths as metres.")},
    {0.3048, {"ft", "foot", "feet"}, N_("Read the lengths as feet.")},
    {1000,
     {"km", "kms", "kilometer", "kilometers", "kilometre", "kilometres"},
     N_("Read the lengths as kilometres.")},
    {1609.344, {"mi", "mile", "miles"}, N_("Read the lengths as miles.")},
    {YARD, {"yd", "yard", "yards"}, N_("Read the lengths as yards.")},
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

double
ow_unit_from_ratio(double ratio)
{
    /* Roads are seldom drawn longer than they are. Yards are too like metres to tell. */
    for (guint i = 0; i < G_N_ELEMENTS(units); i++)
        if (ratio > 0.8 * units[i].metres && ratio < 1.05 * units[i].metres &&
            units[i].metres != YARD)
            return units[i].metres;
    return 0;
}

const char *
ow_unit_get_note(double metres)
{
    for (guint i = 0; i < G_N_ELEMENTS(units); i++)
        if (units[i].metres == metres)
            return _(units[i].note);
    return NULL;
}
