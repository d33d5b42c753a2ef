#include "render/sheet.h"

#include "render/legend.h"

/* Lengths on a page of the least width. A crowded map gets a wider page, on which all that
 * surrounds the map grows in proportion. */
#define LEAST_WIDTH 1000.0
#define MARGIN 40.0
#define HEADER 96.0
#define FOOTER 112.0

struct OwSheet {
    OwPage page;
    OwScene *scene;
    OwViewport view;
    double size;
    char *title, *subtitle;
};

static void
draw(const OwPage *page, OwPainter *painter)
{
    const OwSheet *sheet = (const OwSheet *)page;
    const OwPalette *palette = sheet->scene->palette;
    double size = sheet->size, left = MARGIN * size, room = page->width - 2 * left;
    double foot = page->height - FOOTER * size;
    OwStyle style = {.painter = painter, .palette = palette, .size = size};

    ow_paint_fitted(painter, sheet->title, (OwPoint){left, 56 * size},
                    (OwFont){.color = palette->ink, .size = 26 * size, .bold = TRUE}, room);
    if (sheet->subtitle)
        ow_paint_fitted(painter, sheet->subtitle, (OwPoint){left, 82 * size},
                        (OwFont){.color = palette->faint_ink, .size = 15 * size}, room);

    painter->begin_group(painter, (OwPoint){0, HEADER * size}, NULL);
    ow_scene_draw(sheet->scene, &sheet->view, painter);
    painter->end_group(painter);

    ow_paint_segment(painter, (OwPoint){left, foot}, (OwPoint){left + room, foot},
                     &(OwPen){.color = palette->closed, .width = 0.6 * size});
    ow_draw_legend(sheet->scene, painter, (OwPoint){left, foot + 14 * size}, room - 170 * size,
                   size);
    ow_draw_scale_bar(&style, (OwPoint){left + room - 150 * size, foot + 36 * size},
                      sheet->view.scale, 150 * size);
}

OwSheet *
ow_sheet_new(const OwNetwork *network, const OwLayout *layout, const char *title,
             const char *subtitle)
{
    OwSheet *sheet = g_new0(OwSheet, 1);
    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
    OwPoint span = ow_point_sub(geometry->bounds.max, geometry->bounds.min);
    double shape = span.x + span.y > 0 ? CLAMP(span.y / span.x, 0.4, 1.2) : 0.4;
    double roads_across = MAX(MAX(span.x, span.y / shape), 0) / geometry->typical_length;
    double width = round(CLAMP(roads_across * 40, LEAST_WIDTH, 2.4 * LEAST_WIDTH));

    sheet->scene = ow_scene_new(geometry, layout, ow_palette_for_paper(), OW_DETAIL_PAPER);
    sheet->size = width / LEAST_WIDTH;
    sheet->view = (OwViewport){.width = width, .height = round(width * shape)};
    ow_viewport_fit(&sheet->view, geometry->bounds, MARGIN * (sheet->size + 0.5));
    sheet->title = g_strdup(title);
    sheet->subtitle = g_strdup(subtitle);
    sheet->page = (OwPage){sheet->title, width,
                           sheet->view.height + round((HEADER + FOOTER) * sheet->size), draw};
    return sheet;
}

void
ow_sheet_free(OwSheet *sheet)
{
    ow_scene_unref(sheet->scene);
    g_free(sheet->title);
    g_free(sheet->subtitle);
    g_free(sheet);
}

const OwPage *
ow_sheet_get_page(const OwSheet *sheet)
{
    return &sheet->page;
}
