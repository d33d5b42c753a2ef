#include "render/score-words.h"

#include "base/text.h"

char *
ow_format_trip(double metres)
{
    if (isinf(metres))
        return g_strdup(_("No way"));
    return ow_text_printf(_("%'.*f m"), metres < 100 && metres != round(metres) ? 1 : 0, metres);
}

char *
ow_format_time(double seconds)
{
    double whole = round(seconds), minutes = round(seconds / 60);

    if (whole < 60)
        return ow_text_printf(_("%.0f s"), whole);
    if (whole < 3600)
        return ow_text_printf(_("%.0f min %.0f s"), floor(whole / 60), fmod(whole, 60));
    return ow_text_printf(_("%'.0f h %.0f min"), floor(minutes / 60), fmod(minutes, 60));
}

char *
ow_format_measure(OwMeasure measure, double value)
{
    if (isnan(value))
        return g_strdup("–");
    switch (ow_measure_get_row(measure)->unit) {
    case OW_UNIT_METRES:
        return ow_format_trip(value);
    case OW_UNIT_COUNT:
        return ow_text_printf("%'.0f", value);
    case OW_UNIT_AMOUNT:
        return ow_text_printf("%'.8g", value + 0.0); /* the sum turns -0 into 0 */
    }
    g_return_val_if_reached(NULL);
}

const char *
ow_get_sample_note(void)
{
    return _("Trips are measured from a sample of the places.");
}
