/* The commands that choose: best and repair. */
#include "cli/score.h"
#include "model/bans.h"
#include "optimise/best.h"
#include "optimise/repair/repair.h"

static gboolean
parse_search_options(OwCall *call, OwSearchOptions *search_options)
{
    const OwOptions *options = &call->options;
    guint measure = OW_NONE;

    *search_options = (OwSearchOptions){.budget = call->budget};
    if (!ow_call_parse_word(call, "--by", options->by ? options->by : "", ow_measure_get_words(),
                            &measure) ||
        !ow_call_parse_effort(call, &search_options->seconds, &search_options->seed))
        return FALSE;
    if ((ow_measure_get_row(measure)->is_of_traffic && !ow_call_need_demand(call)) ||
        !ow_measure_check_size(measure, call->network, &call->error))
        return FALSE;
    if (!ow_measure_applies(measure, call->network))
        return ow_call_refuse(call, _(ow_measure_get_row(measure)->requirement->refusal),
                              options->by);
    search_options->measure = measure;
    return TRUE;
}

static char *
describe_best(const OwRankedLayout *best, OwMeasure measure)
{
    const char *word = ow_measure_get_row(measure)->word;
    double gap = ow_ranked_layout_get_gap(best);

    if (best->is_proven)
        return g_strdup_printf(_("%s %.*g, proven best"), word, ow_count_digits(best->value),
                               best->value);
    if (isnan(gap))
        return g_strdup_printf(_("%s %.*g, the best found"), word, ow_count_digits(best->value),
                               best->value);
    return g_strdup_printf(_("%s %.*g, the best found, at most %g%% above the best possible"), word,
                           ow_count_digits(best->value), best->value, gap);
}

OwExit
ow_command_best(OwCall *call)
{
    OwSearchOptions search_options;

    if (!parse_search_options(call, &search_options))
        return OW_EXIT_BAD_INPUT;

    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);
    if (ow_problem_get_obstacle(problem))
        return call->options.each ? ow_answer_with_obstacle(call, ow_problem_get_obstacle(problem))
                                  : ow_output_obstacle(problem);

    g_autoptr(OwRanking) ranking = ow_ranking_new(1);
    g_auto(OwVerdict) verdict =
        ow_find_best_and_judge(problem, &search_options, ranking, &call->progress);

    if (!verdict.layout)
        return call->options.each || call->options.json ? ow_answer_with_verdict(call, &verdict)
                                                        : ow_output_verdict(call, &verdict);

    g_autoptr(GArray) layouts = ow_ranking_dup_layouts(ranking);
    const OwRankedLayout *best = &g_array_index(layouts, OwRankedLayout, 0);
    g_autofree char *digits = ow_layout_to_digits(best->layout, call->network);
    g_autofree char *standing = describe_best(best, search_options.measure);
    g_autoptr(JsonObject) answer = json_object_new();
    gboolean is_of_traffic = ow_measure_get_row(search_options.measure)->is_of_traffic;

    ow_remark_on_sample(best->is_sampled);
    if (is_of_traffic && isinf(best->value))
        ow_output_remark(_("Some trips have no route in any layout that was tried, as when the "
                           "only road to a gate is one-way; the command flows names them"));
    json_object_set_string_member(answer, "layout", digits);
    ow_json_set_number(answer, "value", best->value);
    json_object_set_boolean_member(answer, "proven", best->is_proven);
    json_object_set_boolean_member(answer, "sampled", best->is_sampled);
    ow_json_set_number(answer, "bound", best->bound);
    if (is_of_traffic)
        ow_json_mark_made_up_demand(answer, call->network);
    if (call->options.json) {
        ow_output_json(answer);
    } else {
        if (!call->options.each)
            ow_output_remark(standing);
        ow_output_line(digits);
    }
    return OW_EXIT_DONE;
}

static const char *
explain_no_repair(OwRepairKind kind, OwRepairOutcome outcome)
{
    if (outcome == OW_REPAIR_IS_BANNED)
        return kind == OW_REPAIR_REVERSE
                   ? _("No reversal of roads gives this network a layout unless a ban is lifted")
                   : _("Making roads two-way gives this network no layout unless a ban is lifted");
    return kind == OW_REPAIR_REVERSE
               ? _("No reversal of roads gives this network a layout")
               : _("The network is in pieces, and no change of direction joins them");
}

OwExit
ow_command_repair(OwCall *call)
{
    if (call->network->properties.goal.kind == OW_GOAL_ACYCLIC) {
        ow_call_refuse(
            call, _("repair has no meaning under --goal acyclic, which directs two-way roads too"));
        return OW_EXIT_BAD_INPUT;
    }

    OwRepairKind kind = call->options.reverse ? OW_REPAIR_REVERSE : OW_REPAIR_WIDEN;
    OwRepairOutcome outcome;
    g_autoptr(GArray) roads = ow_seek_repair(call->network, kind, &outcome, &call->progress);
    g_autoptr(JsonObject) answer = json_object_new();

    if (ow_network_has_conditions(call->network))
        ow_output_remark(_("repair sets the conditions aside: it only looks for changes that give "
                           "the network a layout"));
    if (!roads) {
        ow_output_remark(explain_no_repair(kind, outcome));
        return OW_EXIT_NO_LAYOUT;
    }
    if (outcome == OW_REPAIR_IS_UNPROVEN)
        ow_output_remark(_("These are the fewest roads found; with banned turns, fewer may do"));
    json_object_set_array_member(answer, "roads", ow_json_road_ids(call->network, roads));
    if (ow_network_has_bans(call->network))
        json_object_set_boolean_member(answer, "proven", outcome == OW_REPAIR_IS_LEAST);
    if (call->options.json)
        ow_output_json(answer);
    for (guint i = 0; !call->options.json && i < roads->len; i++)
        ow_output_line(call->network->roads[g_array_index(roads, guint, i)].id);
    return OW_EXIT_DONE;
}
