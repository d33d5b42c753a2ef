#include "formats/write/flow-columns.h"

#include "base/number.h"

#define FLOW_PRECISION 100 /* steps in a unit, as are the next */
#define TIME_PRECISION 1e4
#define LOAD_PRECISION 1e3

const char *const ow_flow_column_names[] = {
    "flow",        "flow_today", "flow_change", "flow_along", "time_along", "load_along",
    "today_along", "flow_back",  "time_back",   "load_back",  "today_back",
};

static double
round_if_open(OwLinkFlow link, double value, double precision)
{
    return link.capacity > 0 ? ow_round_to(value, precision) : NAN;
}

/* Returns where the next value goes. */
static double *
put_arc(double *value, const OwForecast *forecast, guint arc)
{
    OwLinkFlow link = forecast->flows->arcs[arc], today = forecast->today->arcs[arc];

    *value++ = round_if_open(link, link.flow, FLOW_PRECISION);
    *value++ = round_if_open(link, link.time, TIME_PRECISION);
    *value++ = round_if_open(link, ow_link_flow_get_load(link), LOAD_PRECISION);
    *value++ = round_if_open(today, today.flow, FLOW_PRECISION);
    return value;
}

OwFlowColumns
ow_forecast_get_columns(const OwForecast *forecast, guint road, OwWay direction)
{
    double flow = ow_round_to(ow_flows_get_road_flow(forecast->flows, road), FLOW_PRECISION);
    double today = ow_round_to(ow_flows_get_road_flow(forecast->today, road), FLOW_PRECISION);
    OwFlowColumns columns;
    double *value = columns.values;

    *value++ = flow;
    *value++ = today;
    *value++ = ow_round_to(flow - today, FLOW_PRECISION);
    value = put_arc(value, forecast, ow_edge_arc(road, direction));
    put_arc(value, forecast, ow_edge_arc(road, ow_direction_reverse(direction)));
    return columns;
}
