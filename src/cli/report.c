/* The command that writes a report. */
#include "cli/cli.h"

#include "base/text.h"
#include "formats/text/files.h"
#include "optimise/default-layout.h"
#include "report/pages.h"

static gboolean
check_call(OwCall *call)
{
    if (!ow_report_fits_path(call->options.files[1]))
        return ow_call_refuse(call, _("A report is a PDF file, so its name must end in .pdf"));
    if (call->network->n_roads == 0)
        return ow_call_refuse(call, _("The network has no roads to report on"));
    return ow_call_may_write(call);
}

static void
remark_on_flaws(const OwReport *report)
{
    for (guint i = 0; i < report->n_proposals; i++) {
        const OwCheckedChosen *candidate = &report->proposals[i].chosen;
        g_autofree char *remark =
            g_strdup_printf(candidate->unmet ? _("“%s” breaks a condition, and the report says so")
                                             : _("“%s” does not work, and the report says so"),
                            candidate->name);

        if (!candidate->is_feasible || candidate->unmet)
            ow_output_remark(remark);
    }
}

OwExit
ow_command_report(OwCall *call)
{
    const OwNetwork *network = call->network;
    g_autoptr(OwLayout) layout = NULL;
    double seconds;
    guint32 seed;

    ow_always_group_digits();
    if (!check_call(call) || !ow_call_parse_effort(call, &seconds, &seed))
        return OW_EXIT_BAD_INPUT;
    if (call->options.layout) {
        if (!(layout = ow_layout_from_digits(network, call->options.layout, &call->error)))
            return OW_EXIT_BAD_INPUT;
    } else if (network->properties.n_chosen > 0) {
        layout = ow_network_dup_exported_layout(network);
    } else {
        g_autoptr(OwProblem) problem = ow_problem_new(network, &call->progress);

        if (ow_problem_get_obstacle(problem))
            return ow_output_obstacle(problem);

        g_auto(OwVerdict) verdict =
            ow_default_layout_to_show(problem, call->budget, seconds, &call->progress);

        if (!(layout = g_steal_pointer(&verdict.layout)))
            return ow_output_verdict(call, &verdict);
    }

    g_autofree char *title = ow_call_dup_title(call);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autoptr(OwReport) report =
        ow_report_new(network, layout, title, seconds, NULL, &call->progress);
    g_autoptr(GBytes) pdf = ow_report_to_pdf(report, call->paper, now, NULL);

    if (!ow_formats_write_bytes(call->options.files[1], pdf, &call->error))
        return OW_EXIT_BAD_INPUT;
    ow_call_remark_on_demand(call);
    remark_on_flaws(report);
    return OW_EXIT_DONE;
}
