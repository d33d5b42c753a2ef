/* The command that prints the trade-off between two measures: front. */
#include "rank/front.h"
#include "cli/figures.h"
#include "cli/score.h"

static void
print_json(const OwCall *call, OwFront *front, const GArray *points, gboolean is_sampled)
{
    g_autoptr(JsonObject) answer = json_object_new();
    JsonArray *layouts = json_array_new();

    for (guint i = 0; i < points->len; i++) {
        const OwPlotPoint *point = &g_array_index(points, OwPlotPoint, i);
        g_autofree char *digits = ow_layout_to_digits(point->layout, call->network);
        JsonObject *entry = json_object_new();

        json_object_set_string_member(entry, "layout", digits);
        for (guint axis = 0; axis < 2; axis++)
            ow_json_set_measure(entry, ow_front_get_measure(front, axis), point->values[axis]);
        json_array_add_object_element(layouts, entry);
    }
    json_object_set_array_member(answer, "layouts", layouts);
    json_object_set_boolean_member(answer, "proven", ow_front_is_proven(front));
    json_object_set_boolean_member(answer, "sampled", is_sampled);
    if (ow_measure_get_row(ow_front_get_measure(front, 0))->is_of_traffic ||
        ow_measure_get_row(ow_front_get_measure(front, 1))->is_of_traffic)
        ow_json_mark_made_up_demand(answer, call->network);
    ow_output_json(answer);
}

static void
print_lines(const OwFigures *figures, OwFront *front, const GArray *points)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < points->len; i++) {
        const OwPlotPoint *point = &g_array_index(points, OwPlotPoint, i);

        ow_figures_append_values(figures, point->layout, point->values, text);
    }
    ow_output_remark(ow_front_is_proven(front)
                         ? _("These are proven to be the best trade-offs")
                         : _("These are the best trade-offs found; there may be better ones"));
    ow_output_write(text->str, text->len, NULL);
}

static gboolean
parse_pair(OwCall *call, OwMeasure pair[2])
{
    const char *text = call->options.by;
    g_autoptr(GArray) measures = text ? ow_call_parse_measures(call, "--by", text) : NULL;

    if (text && !measures)
        return FALSE;
    if (measures && measures->len == 2) {
        memcpy(pair, measures->data, 2 * sizeof *pair);
        if (pair[0] != pair[1])
            return TRUE;
    }
    ow_call_refuse(call, _("front needs two different measures, as in --by reversals,mean-trip"));
    return FALSE;
}

OwExit
ow_command_front(OwCall *call)
{
    OwExit status = OW_EXIT_BAD_INPUT;
    OwMeasure pair[2];
    double seconds;
    guint32 seed;

    if (!parse_pair(call, pair) || !ow_call_parse_effort(call, &seconds, &seed))
        return status;

    OwProgress timed = ow_progress_within(&call->progress, seconds);
    g_autoptr(OwLayoutSet) set = ow_call_need_layouts(call, &status);
    if (!set)
        return status;

    g_autoptr(OwFront) front = ow_front_new(pair[0], pair[1]);
    OwProgress finding =
        ow_progress_within(&call->progress, MAX(ow_progress_get_seconds_left(&timed), seconds / 2));
    ow_find_front(set, front, seed, &finding);

    g_autoptr(GArray) points = ow_front_dup_points(front);
    if (points->len == 0)
        return ow_output_verdict(call, &(OwVerdict){.kind = OW_VERDICT_UNKNOWN});

    g_autoptr(OwFigures) figures = ow_figures_new(call->network, pair, 2);
    gboolean is_sampled = ow_figures_remark_on_sample(figures);

    if (call->options.json)
        print_json(call, front, points, is_sampled);
    else
        print_lines(figures, front, points);
    return OW_EXIT_DONE;
}
