#include "render/score-words.h"

char *
ow_format_trip(double metres)
{
    if (isinf(metres))
        return g_strdup(_("No way"));
    return g_strdup_printf(_("%'.*f m"), metres < 100 && metres != round(metres) ? 1 : 0, metres);
}

char *
ow_format_measure(OwMeasure measure, double value)
{
    if (isnan(value))
        return g_strdup("–");
    return ow_measure_is_of_trips(measure) ? ow_format_trip(value)
                                           : g_strdup_printf("%'.8g", value + 0.0);
}

const char *
ow_get_sample_note(void)
{
    return _("Trips are measured from a sample of the places.");
}
