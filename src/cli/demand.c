/* The options that say who drives, and what they mind. */
#include "cli/cli.h"

#include "base/number.h"
#include "traffic/made-up-demand.h"

static gboolean
parse_factor(OwCall *call, const char *option, const char *text, double *factor)
{
    if (text && (!ow_number_parse(text, factor) || *factor < 0 || *factor > OW_MAX_AMOUNT))
        return ow_call_refuse(call, _("%s takes a number from 0 up, not “%s”"), option, text);
    return TRUE;
}

static gboolean
parse_scale(OwCall *call, double *scale)
{
    const char *text = call->options.demand;

    if (!text)
        return TRUE;
    if (!ow_number_parse(text, scale) ||
        (*scale != 0 && (*scale < OW_LEAST_DEMAND_SCALE || *scale > OW_MOST_DEMAND_SCALE)))
        return ow_call_refuse(call, _("--demand takes 0, or a number from %s to %s, not “%s”"),
                              ow_number_to_text(OW_LEAST_DEMAND_SCALE).text,
                              ow_number_to_text(OW_MOST_DEMAND_SCALE).text, text);
    if (ow_network_has_trip_table(call->network))
        return ow_call_refuse(call,
                              _("--demand makes up trips, but this network has a trip table"));
    return TRUE;
}

gboolean
ow_call_set_demand(OwCall *call)
{
    const OwOptions *options = &call->options;
    OwProperties *properties = &call->network->properties;

    return parse_factor(call, "--toll-factor", options->toll_factor, &properties->toll_factor) &&
           parse_factor(call, "--distance-factor", options->distance_factor,
                        &properties->distance_factor) &&
           parse_scale(call, &properties->demand_scale);
}

gboolean
ow_call_need_demand(OwCall *call)
{
    if (!ow_network_has_demand(call->network) && call->options.demand)
        return ow_call_refuse(call, _("Traffic needs --trips, or a --demand above 0"));
    if (!ow_network_has_demand(call->network))
        call->network->properties.demand_scale = 1;
    ow_call_remark_on_demand(call);
    return TRUE;
}

void
ow_call_remark_on_demand(OwCall *call)
{
    if (!ow_network_has_made_up_demand(call->network) || call->has_remarked_on_demand)
        return;
    call->has_remarked_on_demand = TRUE;
    ow_output_remark(_("There is no trip table, so the trips are made up and the figures for "
                       "traffic are illustrative; see --trips"));
}
