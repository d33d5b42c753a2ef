#include "words/score-words.h"

#include "base/text.h"
#include "measure/meaning.h"
#include "model/bans.h"
#include "words/traffic-words.h"

#define MOST_DECIMALS 6
#define TOTAL_TIME_PRECISION 1e-7 /* as a share */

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
    case OW_UNIT_VEHICLE_TIME:
        return ow_text_printf("%'.8g", value + 0.0); /* the sum turns -0 into 0 */
    }
    g_return_val_if_reached(NULL);
}

char *
ow_format_value(const OwNetwork *network, OwMeasure measure, double value)
{
    return ow_measure_get_row(measure)->unit == OW_UNIT_VEHICLE_TIME
               ? ow_format_total_time(network, value)
               : ow_format_measure(measure, value);
}

gboolean
ow_are_same_total_time(double a, double b)
{
    return a == b || fabs(a - b) <= TOTAL_TIME_PRECISION * MIN(a, b);
}

/* Sums of the same lengths in another order differ by this little. */
static gboolean
are_equal(double a, double b)
{
    return fabs(a - b) <= 1e-11 * MAX(fabs(a), fabs(b));
}

static int
decimals_between(double a, double b, double today, int decimals)
{
    if (!isfinite(a) || !isfinite(b) || are_equal(a, b))
        return decimals;
    while (decimals < MOST_DECIMALS &&
           rint((a - today) * pow(10, decimals)) == rint((b - today) * pow(10, decimals)))
        decimals++;
    return decimals;
}

int
ow_count_telling_decimals(const double *values, guint n_values, double today)
{
    double origin = isfinite(today) ? today : 0;
    int decimals = 0, before;

    /* One more decimal can round together two values that were apart. */
    do {
        before = decimals;
        for (guint i = 0; i < n_values; i++) {
            decimals = decimals_between(values[i], today, origin, decimals);
            for (guint j = 0; j < i; j++)
                decimals = decimals_between(values[i], values[j], origin, decimals);
        }
    } while (decimals != before);
    return decimals;
}

int
ow_count_change_decimals(OwMeasure measure, const double *values, guint n_values, double today)
{
    if (ow_measure_get_row(measure)->unit != OW_UNIT_VEHICLE_TIME || !isfinite(today) || today == 0)
        return ow_count_telling_decimals(values, n_values, today);

    g_autofree double *percents = g_new(double, n_values + 1);

    for (guint i = 0; i < n_values; i++)
        percents[i] = 100 * TOTAL_TIME_PRECISION * round(values[i] / today / TOTAL_TIME_PRECISION);
    return ow_count_telling_decimals(percents, n_values, 100);
}

static char *
format_total_time_change(double value, double today, int decimals)
{
    if (isinf(value))
        return g_strdup(_("No route"));
    return ow_are_same_total_time(value, today) ? g_strdup(_("as today"))
                                                : ow_format_percent_change(value, today, decimals);
}

char *
ow_format_change(OwMeasure measure, double value, double today, int decimals)
{
    OwUnit unit = ow_measure_get_row(measure)->unit;

    if (unit == OW_UNIT_VEHICLE_TIME)
        return format_total_time_change(value, today, decimals);
    if (isfinite(value) && !isfinite(today) && unit == OW_UNIT_METRES && decimals > 0)
        return ow_text_printf(_("%'.*f m"), decimals, value);
    if (!isfinite(value) || !isfinite(today))
        return ow_format_measure(measure, value);
    if (are_equal(value, today))
        return g_strdup(_("as today"));

    double size = fabs(value - today);
    g_autofree char *amount =
        unit == OW_UNIT_METRES
            ? ow_text_printf(_("%'.*f m"), decimals_between(value, today, today, decimals), size)
            : ow_format_measure(measure, size);

    return g_strconcat(value > today ? "+" : "−", amount, NULL);
}

const char *
ow_get_sample_note(void)
{
    return _("Trips are measured from a sample of the places.");
}

char *
ow_describe_outside_trips(const OwNetwork *network)
{
    if (!ow_site_has_outside_trips(network))
        return NULL;

    g_autofree char *length = ow_format_trip(2 * ow_network_gate_length(network));

    /* Translators: %s is a distance. */
    return g_strdup_printf(_("Trips may go round outside, from an exit to an entrance. That way is "
                             "a guess, and counts as %s."),
                           length);
}
