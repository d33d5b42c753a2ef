/* What a report says of traffic, where the network has demand. */
#include "report/chapters.h"

#include "base/text.h"
#include "report/maps.h"
#include "traffic/equilibrium.h"
#include "words/forecast-words.h"
#include "words/traffic-words.h"

enum { MOST_SHIFTS = 5, MOST_STRANDED = 12 };

#define NUMBER_SHARE 0.13
#define MAP_SHARE 0.65 /* of a page, for a proposal's map with its heading and legend */
#define ROW_HEIGHT 24.0

/* A row of a table that has a name, and then figures. */
static void
add_figures(const OwDesk *desk, OwVoice voice, const char *const *texts)
{
    OwCell cells[4];
    guint n = g_strv_length((char **)texts);

    g_assert(n <= G_N_ELEMENTS(cells));
    for (guint i = 0; i < n; i++) {
        cells[i] = (OwCell){texts[i], i > 0 ? NUMBER_SHARE : 1 - (n - 1) * NUMBER_SHARE,
                            ow_voice_get_font(voice)};
        if (i > 0)
            cells[i].font.align = OW_ALIGN_END;
    }
    ow_typesetter_add_row(desk->setter, cells, n);
    ow_typesetter_add_rule(desk->setter, voice == OW_STRONG ? 1.2 : 0.4);
}

static void
start_table(const OwDesk *desk, guint n_rows, const char *const *headings)
{
    ow_typesetter_skip(desk->setter, 10);
    ow_typesetter_need(desk->setter, (n_rows + 2) * ROW_HEIGHT);
    add_figures(desk, OW_STRONG, headings);
}

static void
list_stranded(const OwDesk *desk, const OwFlows *flows)
{
    guint n = MIN(flows->n_stranded, MOST_STRANDED), n_rest = flows->n_stranded - n;
    g_autofree char *rest =
        ow_text_printf(ngettext("%'u more pair of zones has no route.",
                                "%'u more pairs of zones have no route.", n_rest),
                       n_rest);

    if (n == 0)
        return;
    start_table(desk, n, (const char *[]){_("Trips that have no route"), _("Trips"), NULL});
    for (const OwStrandedTrips *trips = flows->stranded; trips < flows->stranded + n; trips++) {
        g_autofree char *pair =
            g_strdup_printf(_("From zone %s to zone %s"), trips->from, trips->to);
        g_autofree char *count = ow_text_printf("%'.*f", trips->count < 10, trips->count);

        add_figures(desk, OW_BODY, (const char *[]){pair, count, NULL});
    }
    ow_typesetter_skip(desk->setter, 4);
    if (n_rest > 0)
        ow_say(desk, OW_NOTE, rest);
    ow_say(desk, OW_NOTE,
           _("These trips are on no road, so streets look emptier than they would be."));
}

static void
list_shifts(const OwDesk *desk, const OwForecast *forecast, OwShiftKind kind)
{
    g_autoptr(GArray) shifts = ow_list_shifts(forecast, kind, MOST_SHIFTS);

    if (shifts->len > 0)
        start_table(desk, shifts->len,
                    (const char *[]){ow_get_shift_heading(kind), _("Today"), _("Proposal"),
                                     C_("of traffic", "Change"), NULL});
    for (guint i = 0; i < shifts->len; i++) {
        const OwShift *shift = &g_array_index(shifts, OwShift, i);
        g_autofree char *today = ow_text_printf("%'.0f", shift->today);
        g_autofree char *flow = ow_text_printf("%'.0f", shift->flow);
        g_autofree char *change = ow_format_shift(shift);

        add_figures(desk, OW_BODY, (const char *[]){shift->name, today, flow, change, NULL});
    }
}

static void
say_total(const OwDesk *desk, const OwForecast *forecast, const char *about_map)
{
    gboolean is_made_up = ow_network_has_made_up_demand(forecast->flows->network);
    g_autofree char *total = ow_describe_total_time(forecast);
    g_autofree char *text =
        g_strjoin(" ", total, about_map, is_made_up ? ow_get_illustrative_note() : NULL, NULL);

    ow_say(desk, OW_BODY, text);
}

void
ow_write_traffic_today(const OwDesk *desk)
{
    OwForecast forecast = ow_comparison_get_forecast(desk->report->comparison, OW_NONE);

    ow_typesetter_need(desk->setter, INFINITY);
    ow_say(desk, OW_CHAPTER, _("Traffic today"));
    say_total(desk, &forecast,
              _("The wider the band along a street, the more vehicles use it. Its colour tells "
                "how full the street is."));
    ow_typesetter_add_traffic(desk->setter, desk->report, OW_NONE);
    list_stranded(desk, forecast.flows);
}

void
ow_write_traffic(const OwDesk *desk, guint index)
{
    OwForecast forecast = ow_comparison_get_forecast(desk->report->comparison, index);
    g_autoptr(GArray) gainers = ow_list_gains(forecast.flows, forecast.today, 1);
    g_autoptr(GArray) losers = ow_list_gains(forecast.today, forecast.flows, 1);
    gboolean has_shifts = gainers->len + losers->len > 0;

    if (has_shifts)
        ow_typesetter_need(desk->setter,
                           MAP_SHARE * (desk->setter->body.max.y - desk->setter->body.min.y));
    ow_say(desk, OW_HEADING, _("Where the traffic goes"));
    say_total(desk, &forecast,
              has_shifts ? _("The map shows which streets gain traffic and which lose it.")
                         : _("No street gains or loses a noticeable amount of traffic."));
    if (has_shifts) {
        ow_typesetter_add_traffic(desk->setter, desk->report, index);
        list_shifts(desk, &forecast, OW_GAINERS);
        list_shifts(desk, &forecast, OW_LOSERS);
        ow_typesetter_skip(desk->setter, 4);
        ow_say(desk, OW_NOTE,
               ow_network_has_made_up_demand(forecast.flows->network)
                   ? _("Illustrative vehicles an hour, both ways together, on the block of each "
                       "street that changes most.")
                   : _("Vehicles in the period of the trip table, both ways together, on the "
                       "block of each street that changes most."));
    }
    list_stranded(desk, forecast.flows);
}

static char *
describe_trips(const OwFlows *today)
{
    const OwNetwork *network = today->network;

    if (ow_network_has_made_up_demand(network))
        return ow_text_printf(
            _("There is no table of real trips, so they are made up: %'.0f an hour, between the "
              "edges of the map and a spread of its places, at %'.0f%% of a usual rush hour. They "
              "show how traffic would shift, not how much of it there is. Every figure for traffic "
              "is therefore illustrative."),
            today->n_trips, 100 * network->properties.demand_scale);
    return ow_text_printf(_("They come from a table, which holds %'.0f in all. The figures for "
                            "traffic are only as good as that table and the roads’ capacities."),
                          today->n_trips);
}

static char *
describe_accuracy(const OwComparison *comparison)
{
    double gap = comparison->today_flows->totals.gap;

    for (guint i = 0; i < comparison->layouts->len; i++)
        gap = fmax(gap, ow_comparison_get(comparison, i)->forecast.flows->totals.gap);
    return g_strdup_printf(
        _("The routes are found step by step, and end at a relative gap of at most %.0e: the share "
          "of their time that drivers could still save. A difference in total time that this "
          "leaves in doubt is not counted. The same trips are made under every proposal; in life, "
          "some people would travel otherwise, or not at all."),
        pow(10, ceil(log10(fmax(gap, OW_FINE_GAP)))));
}

void
ow_explain_traffic(const OwDesk *desk)
{
    const OwComparison *comparison = desk->report->comparison;
    const OwProperties *properties = &comparison->geometry->network->properties;
    g_autofree char *trips = describe_trips(comparison->today_flows);
    g_autofree char *accuracy = describe_accuracy(comparison);
    g_autofree char *costs = g_strdup_printf(
        _("In choosing a route, a driver counts a unit of toll as %g of time, and a unit of "
          "distance as %g. The total time leaves both out."),
        properties->toll_factor, properties->distance_factor);

    ow_add_entry(desk, _("Trips"), trips);
    if (properties->has_own_time_unit)
        ow_add_entry(desk, _("Unit of time"),
                     _("Times are in the unit of the network’s file, which does not name it."));
    if (properties->toll_factor > 0 || properties->distance_factor > 0)
        ow_add_entry(desk, _("Tolls and distance"), costs);
    ow_add_entry(desk, _("Accuracy"), accuracy);
}
