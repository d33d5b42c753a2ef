#include "words/traffic-words.h"

#include "base/text.h"
#include "words/score-words.h"

enum { MOST_PERCENT_DECIMALS = 6, N_STRANDED_NAMED = 3 };

/* For ngettext(), which needs no more than the last digits of a huge amount. */
static gulong
plural_of(double amount)
{
    return (gulong)(amount < 1e6 ? round(amount) : 1e6 + fmod(round(amount), 1e6));
}

char *
ow_format_vehicles(double flow)
{
    return ow_text_printf(ngettext("%'.0f vehicle", "%'.0f vehicles", plural_of(flow)), flow);
}

char *
ow_format_trips(double count)
{
    return ow_text_printf(ngettext("%'.0f trip", "%'.0f trips", plural_of(count)), count);
}

/* Enough for three or four digits. */
static int
decimals_for(double amount)
{
    return amount == 0 || amount >= 1000 ? 0 : amount >= 10 ? 1 : 2;
}

char *
ow_format_total_time(const OwNetwork *network, double total)
{
    if (!isfinite(total))
        return g_strdup(isnan(total) ? "–" : _("No route"));
    if (network->properties.has_own_time_unit && total >= 1e8)
        return ow_text_printf(_("%'.1f million"), total / 1e6);
    if (network->properties.has_own_time_unit)
        return ow_text_printf("%'.*f", decimals_for(total), total);
    /* Translators: hours. */
    return ow_text_printf(_("%'.*f h"), decimals_for(total / 60), total / 60);
}

char *
ow_spell_total_time(const OwNetwork *network, double total)
{
    if (!isfinite(total) || network->properties.has_own_time_unit)
        return ow_format_total_time(network, total);
    return ow_text_printf(_("%'.*f vehicle-hours"), decimals_for(total / 60), total / 60);
}

char *
ow_format_percent_change(double after, double before, int decimals)
{
    double percent = 100 * fabs(after - before) / before;

    if (!isfinite(percent))
        return g_strdup("–");
    decimals = MAX(decimals, percent < 100);
    while (percent > 0 && decimals < MOST_PERCENT_DECIMALS && percent * pow(10, decimals) < 9.5)
        decimals++;
    /* Translators: a sign, and a percentage. */
    return ow_text_printf(_("%s%'.*f%%"), after < before ? "−" : "+", decimals, percent);
}

char *
ow_format_totals_change(OwTrafficTotals totals, OwTrafficTotals today)
{
    if (!isfinite(totals.total_time - today.total_time))
        return g_strdup("–");
    if (ow_are_same_total_time(totals.total_time, today.total_time) ||
        !ow_traffic_totals_differ(totals, today))
        return g_strdup(_("as today"));
    return ow_format_percent_change(totals.total_time, today.total_time, 0);
}

char *
ow_format_gain(OwGain gain)
{
    if (round(gain.today) == 0)
        return ow_text_printf("+%'.0f", gain.gain);
    /* Translators: a number of vehicles, and the same as a percentage. */
    return ow_text_printf(_("+%'.0f (+%'.0f%%)"), gain.gain, 100 * gain.gain / gain.today);
}

char *
ow_describe_stranded_trips(const OwFlows *flows)
{
    if (flows->n_stranded == 0)
        return NULL;

    g_autoptr(GString) pairs = g_string_new(NULL);
    double count = 0;

    for (guint i = 0; i < flows->n_stranded; i++) {
        const OwStrandedTrips *trips = &flows->stranded[i];

        count += trips->count;
        if (i < N_STRANDED_NAMED)
            g_string_append_printf(pairs, "%s%s → %s", i > 0 ? ", " : "", trips->from, trips->to);
    }
    if (flows->n_stranded > N_STRANDED_NAMED)
        g_string_append(pairs, ", …");
    count = ceil(count);
    /* Translators: %s is a list of pairs of zones, such as "4 → 7, 4 → 9". */
    return ow_text_printf(
        ngettext("%'.0f trip has no route: %s", "%'.0f trips have no route: %s", plural_of(count)),
        count, pairs->str);
}

/* By the corner ahead, or else by the compass. */
static char *
name_heading(const OwDescriber *describer, guint road, OwWay direction)
{
    const OwNetwork *network = describer->network;
    guint start = ow_road_start(&network->roads[road], direction);
    guint end = ow_road_start(&network->roads[road], ow_direction_reverse(direction));
    const char *ahead = ow_describer_find_corner(describer, road, end);
    double east = network->nodes[end].at.x - network->nodes[start].at.x;
    double north = network->nodes[end].at.y - network->nodes[start].at.y;

    if (ahead && g_strcmp0(ahead, ow_describer_find_corner(describer, road, start)) != 0)
        return g_strdup_printf(_("Towards %s"), ahead);
    if (fabs(east) > fabs(north))
        return g_strdup(east > 0 ? _("Eastbound") : _("Westbound"));
    return g_strdup(north > 0 ? _("Northbound") : _("Southbound"));
}

static char *
word_gain(double gain)
{
    gulong n = plural_of(fabs(gain));

    return ow_text_printf(
        gain > 0 ? ngettext("%'.0f vehicle more than today", "%'.0f vehicles more than today", n)
                 : ngettext("%'.0f vehicle fewer than today", "%'.0f vehicles fewer than today", n),
        fabs(gain));
}

char *
ow_describe_road_traffic(const OwDescriber *describer, const OwFlows *flows, const OwFlows *today,
                         guint road)
{
    g_autofree char *name = ow_describer_name_road(describer, road);
    GString *lines = g_string_new(name);
    double gain = today ? ow_find_road_gain(flows, today, road) : 0;

    for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++) {
        OwLinkFlow link = flows->arcs[ow_edge_arc(road, direction)];

        if (link.capacity == 0)
            continue;

        g_autofree char *heading = name_heading(describer, road, direction);
        g_autofree char *flow = ow_format_vehicles(link.flow);
        g_autofree char *time = flows->network->properties.has_own_time_unit
                                    ? ow_text_printf("%'.2f", link.time)
                                    : ow_format_time(60 * link.time);
        /* Translators: "Towards High Street: 420 vehicles, capacity 600, time 45 s". */
        g_autofree char *line = ow_text_printf(_("%s: %s, capacity %'.0f, time %s"), heading, flow,
                                               link.capacity, time);

        g_string_append_printf(lines, "\n%s", line);
    }
    if (flows->layout->way[road] == OW_CLOSED)
        g_string_append_printf(lines, "\n%s", _("Closed to traffic"));
    if (gain != 0) {
        g_autofree char *line = word_gain(gain);

        g_string_append_printf(lines, "\n%s", line);
    }
    if (ow_network_has_made_up_demand(flows->network))
        g_string_append_printf(lines, "\n%s", ow_get_illustrative_note());
    return g_string_free(lines, FALSE);
}

const char *
ow_get_illustrative_note(void)
{
    return _("Traffic figures are illustrative: the trips are made up.");
}
