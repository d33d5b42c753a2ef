/* From a call to the layouts that it asks for. */
#include "cli/cli.h"

#include "optimise/judge.h"

OwLayoutSet *
ow_call_sift(OwCall *call, const OwProblem *problem)
{
    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, &call->progress);
    g_autoptr(OwIndex) index = ow_index_new(order, call->budget, &call->progress);
    OwSiftOptions options = {.budget = call->budget,
                             .seconds = call->seconds,
                             .hides_mirrors = call->options.hide_mirrors};

    if (options.hides_mirrors && !call->options.each &&
        !ow_network_has_mirror_images(call->network))
        ow_output_remark(_("These layouts do not come in mirror images, so none is hidden"));
    return ow_layout_set_new(call->network, order, index, &options, &call->progress);
}

OwLayoutSet *
ow_call_need_layouts(OwCall *call, OwExit *status)
{
    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);
    const OwObstacle *obstacle = ow_problem_get_obstacle(problem);

    if (obstacle) {
        *status = call->options.each ? ow_answer_with_obstacle(call, obstacle)
                                     : ow_output_obstacle(problem);
        return NULL;
    }

    g_autoptr(OwLayoutSet) set = ow_call_sift(call, problem);

    *status = OW_EXIT_DONE;
    if (ow_network_has_conditions(call->network)) {
        OwProgress limited = ow_progress_within(&call->progress, call->seconds);
        g_auto(OwVerdict) verdict = ow_judge_conditions(set, &limited);

        if (verdict.kind != OW_VERDICT_MET)
            *status =
                (call->options.each ? ow_answer_with_verdict : ow_output_verdict)(call, &verdict);
    }
    return *status == OW_EXIT_DONE ? g_steal_pointer(&set) : NULL;
}
