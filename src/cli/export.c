#include "cli/cli.h"

#include "formats/text/files.h"

static gboolean
is_piped(const OwCall *call)
{
    return strcmp(call->options.files[0], "-") == 0;
}

const OwWriter *
ow_call_find_writer(OwCall *call)
{
    const char *source = is_piped(call) ? "/dev/stdin" : call->options.files[0];
    const char *path = call->options.files[1];
    const OwWriter *writer = ow_formats_find_writer(path, &call->error);

    if (writer && call->is_imported && ow_formats_is_same_file(path, source)) {
        ow_call_refuse(call, _("An imported file is never overwritten; choose another name"));
        return NULL;
    }
    return writer;
}

gboolean
ow_call_write(OwCall *call, const OwWriter *writer, const OwNetwork *network,
              const OwLayout *layout)
{
    const char *path = call->options.files[1];
    g_autofree char *stem = ow_formats_dup_stem(is_piped(call) ? path : call->options.files[0]);
    OwExport export = {network, layout, network->properties.name ? network->properties.name : stem,
                       NULL};

    if (ow_writer_get_caveat(writer, network))
        ow_output_remark(ow_writer_get_caveat(writer, network));
    return writer->write(path, &export, &call->error);
}

OwExit
ow_command_export(OwCall *call)
{
    const OwNetwork *network = call->network;
    g_autoptr(OwProblem) problem = NULL;
    g_autoptr(OwLayout) layout = NULL;
    const OwWriter *writer = ow_call_find_writer(call);

    if (!writer)
        return OW_EXIT_BAD_INPUT;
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
    return ow_call_write(call, writer, network, layout) ? OW_EXIT_DONE : OW_EXIT_BAD_INPUT;
}
