#include "app/canvas/margins.h"

#define LEGEND_SIZE 0.85
#define PADDING 8.0
#define CREDIT_HEIGHT 11.0
#define SCALE_BAR_ROOM 130.0

static const OwPoint scale_bar_start = {16, 30};

OwFooter
ow_footer_lay_out(const OwScene *scene, const OwViewport *view, OwPainter *painter)
{
    OwFooter footer = {.credit = scene->geometry->network->properties.credit, .width = view->width};

    ow_legend_collect(&footer.legend, scene, view);
    footer.height =
        ceil(ow_legend_measure(&footer.legend, painter, view->width - 2 * PADDING, LEGEND_SIZE)) +
        4 + (footer.credit ? CREDIT_HEIGHT : 0);
    return footer;
}

gboolean
ow_footer_equal(const OwFooter *a, const OwFooter *b)
{
    return a->width == b->width && a->credit == b->credit &&
           ow_legend_equal(&a->legend, &b->legend);
}

void
ow_footer_draw(const OwFooter *footer, const OwStyle *style)
{
    OwFont font = {.color = style->palette->faint_ink, .size = 10, .align = OW_ALIGN_END};
    double room = footer->width - 2 * PADDING;

    ow_legend_draw(&footer->legend, style->painter, (OwPoint){PADDING, 2}, room, LEGEND_SIZE);
    if (footer->credit)
        ow_paint_fitted(style->painter, footer->credit,
                        (OwPoint){footer->width - PADDING, footer->height - 5}, font, room);
}

/* With its label, and a little room all round. */
static OwBox
scale_bar_box(double scale)
{
    double length = ow_round_step(SCALE_BAR_ROOM / scale) * scale;

    return (OwBox){{scale_bar_start.x - PADDING, PADDING},
                   {scale_bar_start.x + length + PADDING, scale_bar_start.y + PADDING}};
}

void
ow_margins_draw_scale_bar(const OwStyle *style, double scale)
{
    OwStyle full_size = *style;

    full_size.size = 1;
    ow_paint_box(style->painter, scale_bar_box(scale),
                 ow_color_with_alpha(style->palette->paper, 0.85));
    ow_draw_scale_bar(&full_size, scale_bar_start, scale, SCALE_BAR_ROOM);
}

void
ow_margins_find(const OwFooter *footer, const OwViewport *view, double overscan,
                OwBox boxes[OW_N_MARGINS])
{
    OwPoint corner = {overscan, overscan};

    boxes[0] = (OwBox){corner, ow_point_add(corner, scale_bar_box(view->scale).max)};
    boxes[1] = (OwBox){ow_point_add(corner, (OwPoint){0, view->height - footer->height}),
                       ow_point_add(corner, (OwPoint){view->width, view->height})};
}
