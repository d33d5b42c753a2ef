#include "cli/cli.h"

#include "optimise/judge.h"
#include "words/obstacle-words.h"

OwExit
ow_answer_with_obstacle(const OwCall *call, const OwObstacle *obstacle)
{
    if (!call->options.json) {
        g_autoptr(OwDescriber) describer = ow_describer_new(call->network, OW_WITHOUT_MAP);
        g_autofree char *why = ow_obstacle_explain(obstacle, describer);

        ow_output_line(why);
        return OW_EXIT_NO_LAYOUT;
    }

    g_autoptr(JsonObject) answer = json_object_new();
    JsonArray *nodes = json_array_new();

    for (guint i = 0; i < obstacle->nodes->len; i++)
        json_array_add_string_element(
            nodes, call->network->nodes[g_array_index(obstacle->nodes, guint, i)].id);
    json_object_set_boolean_member(answer, "feasible", FALSE);
    json_object_set_string_member(answer, "reason", ow_obstacle_get_word(obstacle));
    json_object_set_array_member(answer, "roads", ow_json_road_ids(call->network, obstacle->roads));
    json_object_set_array_member(answer, "nodes", nodes);
    ow_output_json(answer);
    return OW_EXIT_NO_LAYOUT;
}

static OwExit
answer_with_layout(const OwCall *call, const OwLayout *layout)
{
    g_autofree char *digits = ow_layout_to_digits(layout, call->network);
    g_autoptr(JsonObject) answer = json_object_new();

    json_object_set_boolean_member(answer, "feasible", TRUE);
    json_object_set_string_member(answer, "layout", digits);
    if (call->options.json)
        ow_output_json(answer);
    else
        ow_output_line(digits);
    return OW_EXIT_DONE;
}

/* The first layout that comes to hand may do, which saves building a set. */
static gboolean
will_do(OwCall *call, const OwLayout *layout)
{
    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(call->network);

    return !call->options.hide_mirrors &&
           ow_condition_checker_accepts(checker, layout, &call->progress);
}

OwExit
ow_command_check(OwCall *call)
{
    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);
    g_autoptr(OwLayout) layout = ow_problem_find_layout(problem, &call->progress);

    if (!layout)
        return ow_answer_with_obstacle(call, ow_problem_get_obstacle(problem));
    if (!ow_call_is_sifted(call) || will_do(call, layout))
        return answer_with_layout(call, layout);

    g_autoptr(OwLayoutSet) set = ow_call_sift(call, problem);
    OwProgress limited = ow_progress_within(&call->progress, call->seconds);
    g_auto(OwVerdict) verdict = ow_judge_conditions(set, &limited);

    return verdict.layout ? answer_with_layout(call, verdict.layout)
                          : ow_answer_with_verdict(call, &verdict);
}
