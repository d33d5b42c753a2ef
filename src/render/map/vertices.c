#include "render/map/vertices.h"

enum { MOST_LETTERS_INSIDE = 3 };

const char *
ow_vertex_get_outer_label(const OwNode *node)
{
    const char *label = ow_vertex_get_label(node);

    return g_utf8_strlen(label, -1) > MOST_LETTERS_INSIDE ? label : NULL;
}

gboolean
ow_has_names_outside_vertices(const OwNetwork *network)
{
    for (guint v = 0; v < network->n_nodes; v++)
        if (ow_vertex_get_outer_label(&network->nodes[v]))
            return TRUE;
    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].name)
            return TRUE;
    return FALSE;
}

void
ow_draw_vertex(const OwStyle *style, const OwNode *node, OwPoint at)
{
    OwPainter *painter = style->painter;
    double radius = ow_vertex_radius(style);
    OwFont font = {.color = style->palette->ink, .size = 1.15 * radius, .align = OW_ALIGN_MIDDLE};
    gboolean is_ring = ow_style_has_numbers(style) && !ow_vertex_get_outer_label(node);

    if (!is_ring)
        radius = fmin(radius, 5 * style->size + 0.8);
    ow_label_space_add(style->label_space, ow_footprint_around(at, 0.8 * radius));
    painter->disc(painter, at, radius, font.color);
    if (!is_ring)
        return;
    painter->disc(painter, at, radius - 0.4 - 0.9 * style->size, style->palette->paper);
    ow_paint_fitted(painter, ow_vertex_get_label(node), (OwPoint){at.x, at.y + 0.35 * font.size},
                    font, 1.55 * radius);
}
