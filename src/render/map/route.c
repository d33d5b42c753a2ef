#include "render/map/route.h"

static void
go_outside(OwRoute *route)
{
    guint gap = OW_NONE;

    g_array_append_val(route->arcs, gap);
    route->goes_outside = TRUE;
}

void
ow_route_follow(OwRoute *route, const OwNetwork *network, const GArray *roads)
{
    guint node = route->start;

    route->arcs = g_array_new(FALSE, FALSE, sizeof(guint));
    route->time = 0;
    route->goes_outside = FALSE;
    for (guint i = 0; i < roads->len; i++) {
        guint r = g_array_index(roads, guint, i);
        const OwRoad *road = &network->roads[r];

        /* A shortest route never comes back in by one gate only to drive to another. */
        if (road->from != node && road->to != node) {
            go_outside(route);
            node = network->nodes[road->from].is_gate ? road->from : road->to;
        } else if (i > 0 && network->nodes[node].is_gate && ow_network_has_bans(network) &&
                   ow_network_is_banned(network,
                                        (OwTurn){g_array_index(roads, guint, i - 1), node, r})) {
            go_outside(route); /* and back by the same gate, to get round the ban */
        }

        guint arc = ow_edge_arc(r, road->from == node ? OW_FORWARD : OW_BACKWARD);

        g_array_append_val(route->arcs, arc);
        route->time += ow_network_road_time(network, r);
        node = road->from == node ? road->to : road->from;
    }
    if (node != route->end && isfinite(route->length))
        go_outside(route);
}

/* Appends the pixels of @arc, less those too near the last to give a heading. */
static void
project(const OwGeometry *geometry, const OwViewport *view, guint arc, GArray *pixels)
{
    guint n;
    const OwPoint *line = ow_geometry_get_line(geometry, ow_arc_edge(arc), &n);

    for (guint p = 0; p < n; p++) {
        OwPoint pixel =
            ow_viewport_to_screen(view, line[ow_arc_direction(arc) == OW_FORWARD ? p : n - 1 - p]);

        if (pixels->len == 0 ||
            ow_point_distance(pixel, g_array_index(pixels, OwPoint, pixels->len - 1)) > 2)
            g_array_append_val(pixels, pixel);
    }
}

static OwPen
pen_of(const OwStyle *style, const OwRoute *route)
{
    return (OwPen){style->palette->legs[route->leg], route->is_today ? 2 : 3.5,
                   route->is_today ? 5 : 0, route->is_today ? 4 : 0};
}

static void
draw_stretch(const OwStyle *style, const OwRoute *route, const GArray *pixels)
{
    const OwPoint *line = (const OwPoint *)pixels->data;
    g_autofree OwPoint *beside = g_new(OwPoint, pixels->len + 1);
    double aside = 2 + 7 * style->size + (route->is_today ? 4.5 : 0);
    OwPen pen = pen_of(style, route);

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
ow_draw_ring(const OwStyle *style, OwPoint at, double radius, const OwPen *pen)
{
    OwPoint ring[25];

    for (guint i = 0; i < G_N_ELEMENTS(ring); i++) {
        double angle = 2 * G_PI * i / (G_N_ELEMENTS(ring) - 1.0);

        ring[i] = (OwPoint){at.x + radius * cos(angle), at.y + radius * sin(angle)};
    }
    ow_draw_line(style, ring, G_N_ELEMENTS(ring), pen);
}

static void
ring_gate(const OwStyle *style, const OwRoute *route, OwPoint at)
{
    OwPen pen = pen_of(style, route);

    ow_draw_ring(style, at, route->is_today ? 21 : 16, &pen);
}

void
ow_draw_route(const OwStyle *style, const OwGeometry *geometry, const OwViewport *view,
              const OwRoute *route)
{
    const guint *arcs = (const guint *)route->arcs->data;
    const OwNode *nodes = geometry->network->nodes;
    g_autoptr(GArray) pixels = g_array_new(FALSE, FALSE, sizeof(OwPoint));

    for (guint i = 0; i < route->arcs->len; i++) {
        if (arcs[i] != OW_NONE) {
            project(geometry, view, arcs[i], pixels);
            continue;
        }

        guint left_by = i > 0 ? ow_graph_head(geometry->graph, arcs[i - 1]) : route->start;
        guint back_by = i + 1 < route->arcs->len ? geometry->graph->tail[arcs[i + 1]] : route->end;

        draw_stretch(style, route, pixels);
        g_array_set_size(pixels, 0);
        ring_gate(style, route, ow_viewport_to_screen(view, nodes[left_by].at));
        ring_gate(style, route, ow_viewport_to_screen(view, nodes[back_by].at));
    }
    draw_stretch(style, route, pixels);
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
