#include "cli/cli.h"

#include "formats/text/files.h"
#include "formats/write/export.h"

OwExit
ow_command_export(OwCall *call)
{
    const OwNetwork *network = call->network;
    const char *path = call->options.files[1];
    gboolean is_piped = strcmp(call->options.files[0], "-") == 0;
    const char *source = is_piped ? "/dev/stdin" : call->options.files[0];
    g_autofree char *stem = ow_formats_dup_stem(is_piped ? path : source);
    g_autoptr(OwProblem) problem = NULL;
    g_autoptr(OwLayout) layout = NULL;
    const OwWriter *writer = ow_formats_find_writer(path, &call->error);

    if (!writer)
        return OW_EXIT_BAD_INPUT;
    if (call->is_imported && ow_formats_is_same_file(path, source)) {
        ow_call_refuse(call, _("An imported file is never overwritten; choose another name"));
        return OW_EXIT_BAD_INPUT;
    }

    if (call->options.layout) {
        if (!(layout = ow_layout_from_digits(network, call->options.layout, &call->error)))
            return OW_EXIT_BAD_INPUT;
        if (!ow_layout_is_feasible(layout, network))
            ow_output_remark(_("This layout is not feasible; it is written as given"));
    } else if (writer->need != OW_LAYOUT_UNUSED) {
        g_autoptr(OwLayout) today = ow_layout_new_today(network);

        problem = ow_problem_new(network, &call->progress);
        layout = ow_problem_find_layout_near(problem, today, &call->progress);
        if (!layout && writer->need == OW_LAYOUT_NEEDED)
            return ow_output_obstacle(problem);
        layout = layout ? layout : ow_layout_new(network);
    }
    if (ow_writer_get_caveat(writer, network))
        ow_output_remark(ow_writer_get_caveat(writer, network));

    OwExport export = {network, layout, network->properties.name ? network->properties.name : stem,
                       NULL};
    return writer->write(path, &export, &call->error) ? OW_EXIT_DONE : OW_EXIT_BAD_INPUT;
}
