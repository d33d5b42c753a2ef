#include "render/route.h"

static GArray *
project(const OwGeometry *geometry, const OwViewport *view, const OwRoute *route)
{
    GArray *pixels = g_array_new(FALSE, FALSE, sizeof(OwPoint));
    guint node = route->start;
    OwPoint last = {INFINITY, INFINITY};

    for (guint i = 0; i < route->roads->len; i++) {
        guint r = g_array_index(route->roads, guint, i), n;
        const OwRoad *road = &geometry->network->roads[r];
        const OwPoint *line = ow_geometry_get_line(geometry, r, &n);

        for (guint p = 0; p < n; p++) {
            OwPoint pixel = ow_viewport_to_screen(view, line[road->from == node ? p : n - 1 - p]);

            if (ow_point_distance(pixel, last) > 2) {
                last = pixel;
                g_array_append_val(pixels, pixel);
            }
        }
        node = road->from == node ? road->to : road->from;
    }
    return pixels;
}

void
ow_draw_route(const OwStyle *style, const OwGeometry *geometry, const OwViewport *view,
              const OwRoute *route)
{
    g_autoptr(GArray) pixels = project(geometry, view, route);
    const OwPoint *line = (const OwPoint *)pixels->data;
    g_autofree OwPoint *beside = g_new(OwPoint, pixels->len + 1);
    double aside = 2 + 7 * style->size + (route->is_today ? 4.5 : 0);
    OwPen pen = {style->palette->legs[route->leg], route->is_today ? 2 : 3.5,
                 route->is_today ? 5 : 0, route->is_today ? 4 : 0};

    if (pixels->len < 2)
        return;
    for (guint i = 0; i < pixels->len; i++) {
        guint before = MAX(i, 1) - 1, after = MIN(i, pixels->len - 2);
        OwPoint mean = ow_point_mix(ow_point_heading(line[before], line[before + 1]),
                                    ow_point_heading(line[after], line[after + 1]), 0.5);

        /* A mitre, kept short at a hairpin. */
        beside[i] =
            ow_point_offset(line[i], mean, 0, aside / MAX(mean.x * mean.x + mean.y * mean.y, 0.3));
    }
    ow_draw_line(style, beside, pixels->len, &pen);
}

void
ow_draw_route_start(const OwStyle *style, OwPoint at, OwLeg leg)
{
    OwFont font = {
        .color = style->palette->paper, .size = 13, .align = OW_ALIGN_MIDDLE, .bold = TRUE};

    if (!ow_box_contains(style->clip, at))
        return;
    style->painter->disc(style->painter, at, 11, style->palette->legs[leg]);
    style->painter->text(style->painter, leg == OW_LEG_THERE ? "A" : "B",
                         (OwPoint){at.x, at.y + 4.5}, &font);
}
