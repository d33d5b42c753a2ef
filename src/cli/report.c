/* The command that writes a report. */
#include "cli/cli.h"

#include "base/text.h"
#include "formats/text/files.h"
#include "report/pages.h"

/* The network's own proposal: as near to today as its locks and filters allow. NULL once it has
 * said why there is none. */
static OwLayout *
find_proposal(OwCall *call)
{
    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);
    g_autoptr(OwLayout) today = ow_layout_new_today(call->network);
    OwLayout *layout = ow_problem_find_layout_near(problem, today, &call->progress);

    if (!layout)
        ow_output_obstacle(problem);
    return layout;
}

/* As --apply leaves it, with a name that would puzzle a reader. */
static gboolean
has_only_exported_star(const OwProperties *properties)
{
    return properties->n_chosen == 1 && !properties->chosen[0].is_plan &&
           g_strcmp0(properties->chosen[0].name, _("Exported layout")) == 0;
}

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
        const OwCheckedChosen *candidate = &report->proposals[i].candidate;
        g_autofree char *remark =
            g_strdup_printf(_("“%s” does not work, and the report says so"), candidate->name);

        if (!candidate->is_feasible)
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
    } else if (has_only_exported_star(&network->properties)) {
        layout = ow_network_dup_chosen(network, 0);
    } else if (network->properties.n_chosen == 0 && !(layout = find_proposal(call))) {
        return OW_EXIT_NO_LAYOUT;
    }

    g_autofree char *title = ow_call_dup_title(call);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autoptr(OwReport) report = ow_report_new(network, layout, title, seconds, &call->progress);
    g_autoptr(GBytes) pdf = ow_report_to_pdf(report, call->paper, now, NULL);

    if (!ow_formats_write_bytes(call->options.files[1], pdf, &call->error))
        return OW_EXIT_BAD_INPUT;
    ow_call_remark_on_demand(call);
    remark_on_flaws(report);
    return OW_EXIT_DONE;
}
