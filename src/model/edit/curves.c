#include "model/edit/curves.h"

GArray *
ow_network_trace_road(const OwNetwork *network, guint road)
{
    const OwRoad *record = &network->roads[road];
    GArray *line = g_array_sized_new(FALSE, FALSE, sizeof(OwPoint), record->n_bends + 2);

    g_array_append_val(line, network->nodes[record->from].at);
    g_array_append_vals(line, record->bends, record->n_bends);
    return g_array_append_val(line, network->nodes[record->to].at);
}

void
ow_edit_lay_road(OwNetwork *network, guint road, const GArray *line)
{
    g_autofree OwPoint *bends = g_new(OwPoint, line->len);

    for (guint i = 1; i + 1 < line->len; i++)
        bends[i - 1] = ow_point_confine(g_array_index(line, OwPoint, i));
    ow_network_set_bends(network, road, bends, line->len - 2);
}

gboolean
ow_network_is_curve(const OwNetwork *network, guint road)
{
    g_autoptr(GArray) line = ow_network_trace_road(network, road);

    return ow_line_is_curve((OwPoint *)line->data, line->len);
}

gboolean
ow_edit_smooth_road(OwNetwork *network, guint road)
{
    g_autoptr(GArray) line = ow_network_trace_road(network, road);
    g_autoptr(GArray) curve = ow_curve_round_off((OwPoint *)line->data, line->len);

    if (curve->len == line->len &&
        memcmp(curve->data, line->data, line->len * sizeof(OwPoint)) == 0)
        return FALSE;
    ow_edit_lay_road(network, road, curve);
    return TRUE;
}

void
ow_edit_pull_curve(OwNetwork *network, guint road, OwPoint held, OwPoint to)
{
    g_autoptr(GArray) line = ow_network_trace_road(network, road);
    g_autoptr(GArray) curve = ow_curve_pull((OwPoint *)line->data, line->len, held, to);

    ow_edit_lay_road(network, road, curve);
}

/* Each bend moves by a mix of what the ends do, according to how far along it lies. */
void
ow_edit_fit_curve(OwNetwork *network, guint road, OwPoint start, OwPoint end)
{
    g_autoptr(GArray) line = ow_network_trace_road(network, road);
    OwPoint *points = (OwPoint *)line->data, last = points[0];
    OwPoint by_start = ow_point_sub(start, last), by_end = ow_point_sub(end, points[line->len - 1]);
    double length = ow_line_length(points, line->len), along = 0;

    if (length == 0 || !ow_line_is_curve(points, line->len))
        return;
    for (guint i = 0; i < line->len; i++) {
        along += ow_point_distance(last, points[i]);
        last = points[i];
        points[i] = ow_point_add(last, ow_point_mix(by_start, by_end, along / length));
    }

    g_autoptr(GArray) curve = ow_curve_round_off(points, line->len);
    ow_edit_lay_road(network, road, curve);
}
