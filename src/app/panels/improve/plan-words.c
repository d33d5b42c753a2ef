#include "app/panels/improve/plan-words.h"

#include "words/score-words.h"
#include "words/traffic-words.h"

char *
ow_describe_plan_size(OwSuggester *suggester, guint index)
{
    guint n = ow_suggester_get_plan(suggester, index)->n_changes;

    if (n == 0)
        return g_strdup(_("No changes"));
    return g_strdup_printf(ow_suggester_get_scored(suggester, index)->is_proven
                               ? ngettext("%u change, proven best", "%u changes, proven best", n)
                               : ngettext("%u change, best found", "%u changes, best found", n),
                           n);
}

gboolean
ow_plans_are_illustrative(OwSuggester *suggester)
{
    return ow_measure_is_illustrative(ow_suggester_get_options(suggester)->measure,
                                      ow_suggester_get_network(suggester));
}

gboolean
ow_plans_show_savings(OwSuggester *suggester)
{
    double start =
        ow_suggester_count_plans(suggester) > 0 ? ow_suggester_get_value(suggester, 0) : 1;

    return ow_measure_get_row(ow_suggester_get_options(suggester)->measure)->unit ==
               OW_UNIT_VEHICLE_TIME &&
           isfinite(start) && start > 0;
}

gboolean
ow_plans_have_detours(OwSuggester *suggester)
{
    const OwNetwork *network = ow_suggester_get_network(suggester);

    return network && ow_measure_applies(OW_MEASURE_LOCAL_TRIP, network);
}

static char *
describe_value(OwSuggester *suggester, guint index)
{
    const OwNetwork *network = ow_suggester_get_network(suggester);
    OwMeasure measure = ow_suggester_get_options(suggester)->measure;
    const char *label = ow_measure_get_label(measure);
    double start = ow_suggester_get_value(suggester, 0);
    double value = ow_suggester_get_value(suggester, index);
    g_autofree char *before = ow_format_value(network, measure, start);
    g_autofree char *after = ow_format_value(network, measure, value);

    if (index == 0)
        return g_strdup_printf(_("%s: %s"), label, before);
    if (!ow_plans_show_savings(suggester))
        /* Translators: the name of a measure, and its value without a plan and with it. */
        return g_strdup_printf(_("%s: %s → %s"), label, before, after);

    g_autofree char *change = ow_format_percent_change(value, start, 0);

    /* Translators: the name of a measure, its value with a plan, and the change in per cent. */
    return g_strdup_printf(_("%s: %s (%s)"), label, after, change);
}

static char *
describe_local_trip(OwSuggester *suggester, guint index)
{
    g_autofree char *trip = ow_format_trip(
        ow_suggester_get_scored(suggester, index)->score.values[OW_MEASURE_LOCAL_TRIP]);

    if (index == 0)
        return g_strdup_printf(_("Local trip: %s"), trip);
    /* Translators: a distance, and by how much it has grown. */
    return g_strdup_printf(_("Local trip: %s (%+.1f%%)"), trip,
                           100 * ow_suggester_get_detour(suggester, index));
}

char *
ow_describe_plan_figures(OwSuggester *suggester, guint index)
{
    g_autofree char *value = describe_value(suggester, index);
    g_autofree char *trip =
        ow_plans_have_detours(suggester) ? describe_local_trip(suggester, index) : NULL;

    return g_strjoin("\n", value, trip, NULL);
}
