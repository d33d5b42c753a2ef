#include "cli/cli.h"

#include "formats/formats.h"

OwExit
ow_command_export(OwCall *call)
{
    const OwNetwork *network = call->network;
    const char *path = call->options.files[1];
    g_autofree char *stem = ow_formats_dup_stem(call->options.files[0]);
    g_autoptr(OwProblem) problem = NULL;
    g_autoptr(OwLayout) layout = NULL;
    const OwWriter *writer = ow_formats_find_writer(path, &call->error);

    if (!writer)
        return OW_EXIT_BAD_INPUT;

    if (call->options.layout) {
        if (!(layout = ow_layout_from_digits(network, call->options.layout, &call->error)))
            return OW_EXIT_BAD_INPUT;
        if (!ow_layout_is_feasible(layout, network))
            ow_output_remark(_("This layout is not feasible; it is written as given"));
    } else if (writer->needs_layout) {
        problem = ow_problem_new(network, &call->progress);
        if (!(layout = ow_problem_find_layout(problem, &call->progress)))
            return ow_output_obstacle(problem);
    }

    OwExport export = {network, layout, network->plan.name ? network->plan.name : stem, NULL};
    return writer->write(path, &export, &call->error) ? OW_EXIT_DONE : OW_EXIT_BAD_INPUT;
}
