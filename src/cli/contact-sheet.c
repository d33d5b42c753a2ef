/* export --first: many layouts on one sheet. */
#include "cli/cli.h"

#include "formats/write/first-layouts.h"

static gboolean
parse_first(OwCall *call, OwFirstLayouts *first)
{
    const OwOptions *options = &call->options;
    guint64 n;

    if (!g_ascii_string_to_unsigned(options->first, 10, 1, OW_MOST_CONTACTS, &n, NULL))
        return ow_call_refuse(call, _("--first takes a whole number from 1 to %u, not “%s”"),
                              (guint)OW_MOST_CONTACTS, options->first);
    if (options->layout)
        return ow_call_refuse(call, _("Give either --first or --layout, not both"));
    first->n = (guint)n;
    return !options->order_by ||
           ow_call_parse_measure(call, "--order-by", options->order_by, &first->measure);
}

static gboolean
parse_drawing(OwCall *call, const OwGeometry *geometry, OwSheetOptions *drawing)
{
    return ow_call_parse_drawing(call, geometry, NULL, drawing) &&
           (!(drawing->show & OW_SHOW_BANDS) ||
            ow_call_refuse(call, _("A contact sheet shows neither shortcuts nor traffic")));
}

OwExit
ow_call_write_contact_sheet(OwCall *call, const OwWriter *writer)
{
    OwFirstLayouts first = {.seconds = call->seconds, .hides_mirrors = call->options.hide_mirrors};

    if (!ow_writer_check_contact_sheet(writer, &call->error) || !parse_first(call, &first))
        return OW_EXIT_BAD_INPUT;

    g_autoptr(OwGeometry) geometry = ow_geometry_new(call->network);
    OwSheetOptions drawing;
    OwExit status = OW_EXIT_BAD_INPUT;
    g_autoptr(OwLayoutSet) set =
        parse_drawing(call, geometry, &drawing) ? ow_call_need_layouts(call, &status) : NULL;

    if (!set)
        return status;

    g_autoptr(OwMeasureOrder) ranks =
        call->options.order_by ? ow_measure_order_new(set, first.measure, call->seconds) : NULL;
    g_autofree char *title = ow_call_dup_title(call);
    OwExport export = {
        .network = call->network, .title = title, .drawing = &drawing, .geometry = geometry};

    first.set = set;
    first.ranks = ranks;
    return ow_formats_write_contact_sheet(call->options.files[1], writer, &export, &first,
                                          &call->progress, &call->error)
               ? OW_EXIT_DONE
               : OW_EXIT_BAD_INPUT;
}
