#include "words/forecast-words.h"

#include "base/text.h"
#include "words/score-words.h"
#include "words/traffic-words.h"

#define SAME_SHIFT 0.95

static void
shift_clear(gpointer data)
{
    g_free(((OwShift *)data)->name);
}

/* Whether one of the @shifts is about as great, so that a slip road with this @gain most likely
 * only carries the same traffic on. */
static gboolean
repeats(const GArray *shifts, double gain)
{
    for (guint i = 0; i < shifts->len; i++) {
        const OwShift *shift = &g_array_index(shifts, OwShift, i);

        if (gain > SAME_SHIFT * fabs(shift->flow - shift->today))
            return TRUE;
    }
    return FALSE;
}

GArray *
ow_list_shifts(const OwForecast *forecast, OwShiftKind kind, guint most)
{
    const OwFlows *flows = forecast->flows, *today = forecast->today;
    g_autoptr(GArray) gains = kind == OW_GAINERS ? ow_list_gains(flows, today, G_MAXUINT)
                                                 : ow_list_gains(today, flows, G_MAXUINT);
    g_autoptr(OwDescriber) by_names = ow_describer_new(flows->network, OW_AS_TITLE);
    g_autoptr(OwDescriber) by_ids = ow_describer_new(flows->network, OW_WITHOUT_MAP);
    gboolean has_names = g_hash_table_size(by_names->n_blocks) > 0;
    GArray *shifts = g_array_new(FALSE, FALSE, sizeof(OwShift));

    g_array_set_clear_func(shifts, shift_clear);
    for (guint i = 0; i < gains->len && shifts->len < most; i++) {
        guint road = g_array_index(gains, OwGain, i).road;
        const OwDescriber *describer = ow_describer_can_place(by_names, road) ? by_names : by_ids;

        if (has_names && !ow_road_get_name(&flows->network->roads[road]) &&
            repeats(shifts, g_array_index(gains, OwGain, i).gain))
            continue;

        OwShift shift = {road, ow_describer_name_road(describer, road),
                         round(ow_flows_get_road_flow(today, road)),
                         round(ow_flows_get_road_flow(flows, road))};

        g_array_append_val(shifts, shift);
    }
    return shifts;
}

char *
ow_format_shift(const OwShift *shift)
{
    return ow_text_printf("%s%'.0f", shift->flow < shift->today ? "−" : "+",
                          fabs(shift->flow - shift->today));
}

const char *
ow_get_shift_heading(OwShiftKind kind)
{
    return kind == OW_GAINERS ? _("Gain most traffic") : _("Lose most traffic");
}

char *
ow_describe_total_time(const OwForecast *forecast)
{
    OwTrafficTotals totals = forecast->flows->totals, today = forecast->today->totals;
    g_autofree char *after = ow_spell_total_time(forecast->flows->network, totals.total_time);
    g_autofree char *before = ow_spell_total_time(forecast->flows->network, today.total_time);

    if (isinf(totals.total_time))
        return g_strdup(_("There is no total time, since some trips cannot be made."));
    if (ow_layout_equal(forecast->flows->layout, forecast->today->layout))
        return g_strdup_printf(_("The total time is %s."), after);
    if (isinf(today.total_time))
        return g_strdup_printf(_("The total time is %s. Today some trips cannot be made."), after);
    if (ow_are_same_total_time(totals.total_time, today.total_time) ||
        !ow_forecast_changes_total(forecast))
        return g_strdup_printf(_("The total time stays at %s, as far as the method can tell."),
                               after);

    g_autofree char *change = ow_format_percent_change(totals.total_time, today.total_time, 0);

    if (strcmp(after, before) == 0)
        /* Translators: a time, and a change such as "−0.004 %". */
        return g_strdup_printf(_("The total time stays at about %s (%s)."), after, change);
    /* Translators: two times, and a change such as "−4.2 %". */
    return g_strdup_printf(totals.total_time > today.total_time
                               ? _("The total time rises from %s to %s (%s).")
                               : _("The total time falls from %s to %s (%s)."),
                           before, after, change);
}

char *
ow_caption_forecast(const OwForecast *forecast, const char *name)
{
    g_autofree char *total = ow_describe_total_time(forecast);
    g_autofree char *stranded = ow_describe_stranded_trips(forecast->flows);
    GString *caption = g_string_new(NULL);

    if (name)
        g_string_append_printf(caption, "%s – ", name);
    g_string_append(caption, total);
    if (ow_network_has_made_up_demand(forecast->flows->network))
        g_string_append_printf(caption, " %s", ow_get_illustrative_note());
    if (stranded)
        g_string_append_printf(caption, " %s", stranded);
    return g_string_free(caption, FALSE);
}
