/* The command that measures layouts: score. */
#include "cli/score.h"

#include "measure/scorer.h"
#include "model/demand.h"
#include "traffic/equilibrium.h"

#include <float.h>

int
ow_count_digits(double value)
{
    return value == trunc(value) ? DBL_DECIMAL_DIG : 10;
}

static void
print_pair(const char *name, const char *value)
{
    g_autofree char *line = g_strconcat(name, "\t", value, NULL);

    ow_output_line(line);
}

static void
print_number(const char *name, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    char format[8];

    g_snprintf(format, sizeof format, "%%.%dg", ow_count_digits(value));
    print_pair(name, g_ascii_formatd(text, sizeof text, format, value));
}

void
ow_remark_on_sample(gboolean is_sampled)
{
    if (is_sampled)
        ow_output_remark(
            _("The network is large, so trips were measured from a sample of its places"));
}

void
ow_json_mark_made_up_demand(JsonObject *answer, const OwNetwork *network)
{
    json_object_set_boolean_member(answer, "illustrative", ow_network_has_made_up_demand(network));
}

OwExit
ow_command_score(OwCall *call)
{
    if (!call->options.layout) {
        ow_call_refuse(call, _("score needs --layout DIGITS"));
        return OW_EXIT_BAD_INPUT;
    }

    g_autoptr(OwLayout) layout =
        ow_layout_from_digits(call->network, call->options.layout, &call->error);
    if (!layout || !ow_equilibrium_check_size(call->network, &call->error))
        return OW_EXIT_BAD_INPUT;

    g_autoptr(OwScorer) scorer = ow_scorer_new(call->network, call->options.exact);
    g_autoptr(JsonObject) answer = json_object_new();
    OwScore score = ow_scorer_score(scorer, layout, &call->progress);
    gboolean is_feasible = ow_layout_is_feasible(layout, call->network);

    /* Without a main road there is no border, so nothing to count and no trip to make. */
    if (!ow_network_has_main_roads(call->network) &&
        ow_measure_applies(OW_MEASURE_MEAN_TRIP, call->network))
        score.values[OW_MEASURE_SHORTCUTS] = score.values[OW_MEASURE_LOCAL_TRIP] = 0;
    ow_remark_on_sample(score.is_sampled);
    ow_call_remark_on_demand(call);
    json_object_set_boolean_member(answer, "feasible", is_feasible);
    if (!call->options.json)
        print_pair("feasible", is_feasible ? "yes" : "no");
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        const OwMeasureRow *row = ow_measure_get_row(measure);

        if (row->is_of_traffic && !ow_network_has_demand(call->network))
            continue;
        ow_json_set_measure(answer, measure, score.values[measure]);
        if (!call->options.json && !isnan(score.values[measure]))
            print_number(row->word, score.values[measure]);
    }
    json_object_set_boolean_member(answer, "sampled", score.is_sampled);
    if (ow_network_has_demand(call->network))
        ow_json_mark_made_up_demand(answer, call->network);
    if (call->options.json)
        ow_output_json(answer);
    else if (ow_network_has_made_up_demand(call->network))
        print_pair("illustrative", "yes");
    return OW_EXIT_DONE;
}
