#include "cli/cli.h"

#include "formats/text/files.h"
#include "optimise/default-layout.h"
#include "words/traffic-words.h"

static gboolean
is_piped(const OwCall *call)
{
    return strcmp(call->options.files[0], "-") == 0;
}

char *
ow_call_dup_title(const OwCall *call)
{
    if (call->options.title)
        return g_utf8_make_valid(call->options.title, -1);
    if (call->network->properties.name)
        return g_strdup(call->network->properties.name);
    return ow_formats_dup_stem(call->options.files[is_piped(call) ? 1 : 0]);
}

gboolean
ow_call_may_write(OwCall *call)
{
    const char *source = is_piped(call) ? "/dev/stdin" : call->options.files[0];
    const char *path = call->options.files[1], *trips = call->options.open.trips;

    if ((call->is_imported && ow_formats_is_same_file(path, source)) ||
        (trips && ow_formats_is_same_file(path, trips)))
        return ow_call_refuse(call,
                              _("An imported file is never overwritten; choose another name"));
    return TRUE;
}

const OwWriter *
ow_call_find_writer(OwCall *call)
{
    const OwWriter *writer = ow_formats_find_writer(call->options.files[1], &call->error);

    return writer && ow_call_may_write(call) ? writer : NULL;
}

static gboolean
predict(OwCall *call, const OwNetwork *network, const OwLayout *layout, OwForecast *forecast)
{
    g_autoptr(OwFlowCache) flow_cache = ow_flow_cache_new(network);

    if (!ow_flow_cache_find(flow_cache, layout, forecast, &call->progress, &call->error))
        return FALSE;

    g_autofree char *stranded = ow_describe_stranded_trips(forecast->flows);

    ow_call_remark_on_demand(call);
    if (stranded)
        ow_output_remark(stranded);
    return TRUE;
}

gboolean
ow_call_write(OwCall *call, const OwWriter *writer, const OwNetwork *network,
              const OwLayout *layout)
{
    const char *path = call->options.files[1];
    g_autofree char *title = ow_call_dup_title(call);
    g_autoptr(OwGeometry) geometry = writer->draws ? ow_geometry_new(network) : NULL;
    OwSheetOptions drawing = {0};
    g_auto(OwForecast) forecast = {0};
    OwExport export = {network, layout, title, NULL, geometry ? &drawing : NULL, geometry, NULL};

    if (geometry && !ow_call_parse_drawing(call, geometry, layout, &drawing))
        return FALSE;
    if (ow_writer_wants_forecast(writer, network, drawing.show)) {
        if (!predict(call, network, layout, &forecast))
            return FALSE;
        export.forecast = &forecast;
    }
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
    if (!writer->draws && (call->options.extent || call->options.paper || call->options.show)) {
        ow_call_refuse(call,
                       _("--extent, --paper and --show are for drawings: .svg, .pdf or .png"));
        return OW_EXIT_BAD_INPUT;
    }
    if (call->options.first)
        return ow_call_write_contact_sheet(call, writer);
    if (call->options.order_by || call->options.hide_mirrors) {
        ow_call_refuse(call,
                       _("--order-by and --hide-mirrors are for a contact sheet; see --first"));
        return OW_EXIT_BAD_INPUT;
    }
    if (call->options.show && strstr(call->options.show, "flow") && !ow_call_need_demand(call))
        return OW_EXIT_BAD_INPUT;
    if (call->options.layout) {
        if (!(layout = ow_layout_from_digits(network, call->options.layout, &call->error)))
            return OW_EXIT_BAD_INPUT;
        if (!ow_layout_is_feasible(layout, network))
            ow_output_remark(_("This layout is not feasible; it is written as given"));
        ow_call_remark_on_broken(call, layout);
    } else if (writer->need != OW_LAYOUT_UNUSED) {
        problem = ow_problem_new(network, &call->progress);

        gboolean is_needed = writer->need == OW_LAYOUT_NEEDED;

        if (!ow_problem_get_obstacle(problem)) {
            g_auto(OwVerdict) verdict =
                ow_default_layout_to_show(problem, call->budget, call->seconds, &call->progress);

            if (!verdict.layout && is_needed)
                return ow_output_verdict(call, &verdict);
            layout = g_steal_pointer(&verdict.layout);
        } else if (is_needed) {
            return ow_output_obstacle(problem);
        }
        layout = layout ? layout : ow_layout_new(network);
    }
    return ow_call_write(call, writer, network, layout) ? OW_EXIT_DONE : OW_EXIT_BAD_INPUT;
}
