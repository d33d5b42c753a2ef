#include "render/sheet.h"

#include "model/area.h"
#include "model/changes.h"
#include "model/instructions.h"
#include "model/plan.h"
#include "render/legend.h"

/* Lengths on a page of the least width. A crowded map gets a wider page, on which all that
 * surrounds the map grows in proportion. */
#define LEAST_WIDTH 1000.0
#define MARGIN 40.0
#define HEADER 96.0
#define FOOTER 112.0
#define LINE 22.0 /* of an instruction */

/* More would dwarf the map, and are better read in the table of changes. */
enum { MOST_INSTRUCTIONS = 24 };

struct OwSheet {
    OwPage page;
    OwScene *scene;
    OwViewport view;
    double size;
    char *title, *subtitle;
    GPtrArray *instructions;
};

static void
draw_instructions(const OwSheet *sheet, OwPainter *painter)
{
    OwFont font = {.color = sheet->scene->palette->ink, .size = 14 * sheet->size};

    for (guint i = 0; i < sheet->instructions->len; i++) {
        OwPoint at = {MARGIN * sheet->size,
                      sheet->view.height + (HEADER + (i + 1) * LINE) * sheet->size};

        ow_paint_fitted(painter, sheet->instructions->pdata[i], at, font, sheet->view.width);
    }
}

static void
draw(const OwPage *page, OwPainter *painter)
{
    const OwSheet *sheet = (const OwSheet *)page;
    const OwPalette *palette = sheet->scene->palette;
    double size = sheet->size, left = MARGIN * size, room = page->width - 2 * left;
    const char *credit = sheet->scene->geometry->network->properties.credit;
    double foot = page->height - FOOTER * size;
    OwStyle style = {.painter = painter, .palette = palette, .size = size};

    ow_paint_fitted(painter, sheet->title, (OwPoint){left, 56 * size},
                    (OwFont){.color = palette->ink, .size = 26 * size, .bold = TRUE}, room);
    if (sheet->subtitle)
        ow_paint_fitted(painter, sheet->subtitle, (OwPoint){left, 82 * size},
                        (OwFont){.color = palette->faint_ink, .size = 15 * size}, room);

    painter->begin_group(painter, (OwPoint){left, HEADER * size}, NULL);
    gboolean has_bridges = ow_scene_draw(sheet->scene, &sheet->view, painter);
    painter->end_group(painter);
    draw_instructions(sheet, painter);

    ow_paint_segment(painter, (OwPoint){left, foot}, (OwPoint){left + room, foot},
                     &(OwPen){.color = palette->closed, .width = 0.6 * size});
    ow_draw_legend(sheet->scene, has_bridges, painter, (OwPoint){left, foot + 14 * size},
                   room - 170 * size, size);
    ow_draw_scale_bar(&style, (OwPoint){left + room - 150 * size, foot + 36 * size},
                      sheet->view.scale, 150 * size);
    if (credit)
        ow_paint_fitted(
            painter, credit, (OwPoint){left + room, page->height - 20 * size},
            (OwFont){.color = palette->faint_ink, .size = 11 * size, .align = OW_ALIGN_END}, room);
}

static double
shape_of(OwBox frame)
{
    OwPoint span = ow_point_sub(frame.max, frame.min);

    return span.x + span.y > 0 ? CLAMP(span.y / span.x, 0.4, 1.2) : 0.4;
}

/* The width at which the roads in @frame would have enough room. */
static double
width_for(const OwGeometry *geometry, OwBox frame)
{
    OwPoint span = ow_point_sub(frame.max, frame.min);

    return MAX(span.x, span.y / shape_of(frame)) / geometry->typical_length * 40;
}

OwBox
ow_sheet_frame(const OwGeometry *geometry)
{
    const OwNetwork *network = geometry->network;
    g_autoptr(OwArea) area = ow_network_has_picked_area(network) ? ow_area_new(network) : NULL;
    OwBox frame = OW_BOX_EMPTY;

    for (guint r = 0; r < network->n_roads; r++) {
        if (area ? area->neighbourhood[r] != OW_NONE
                 : ow_network_directs(network, r) && network->roads[r].lock == OW_OPEN)
            ow_box_cover(&frame, geometry->boxes[r]);
    }
    if (ow_box_is_empty(frame) || width_for(geometry, geometry->frame) <= LEAST_WIDTH)
        return geometry->frame;
    return ow_box_grow(frame, geometry->typical_length);
}

/* Highlights a plan's changes, filters too, and spells them out if they are few. */
static void
explain_plan(OwSheet *sheet, const OwNetwork *network, const OwLayout *plan)
{
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_IN_LIST);
    g_auto(OwStretchList) changes;

    for (guint r = 0; r < network->n_roads; r++)
        if (ow_road_get_change(&network->roads[r], plan->way[r]) != OW_CHANGE_NONE)
            sheet->scene->road_marks[r] |= OW_MARK_CHANGED;
    ow_list_changes(&changes, describer, plan);
    for (guint i = 0; changes.n_items <= MOST_INSTRUCTIONS && i < changes.n_items; i++)
        g_ptr_array_add(sheet->instructions,
                        ow_describe_instruction(describer, NULL, plan, &changes.items[i]));
}

OwSheet *
ow_sheet_new(const OwNetwork *network, const OwLayout *layout, const char *title,
             const char *subtitle)
{
    g_return_val_if_fail(network, NULL);
    g_return_val_if_fail(!layout || layout->n_roads == network->n_roads, NULL);

    OwSheet *sheet = g_new0(OwSheet, 1);
    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
    OwBox frame = ow_sheet_frame(geometry);
    double width = round(CLAMP(width_for(geometry, frame), LEAST_WIDTH, 2.4 * LEAST_WIDTH));

    sheet->scene = ow_scene_new(geometry, layout, ow_palette_for_paper(), OW_DETAIL_PAPER);
    if (ow_network_knows_today(network)) {
        g_autoptr(OwLayout) today = ow_layout_new_today(network);
        ow_scene_mark_changes(sheet->scene, today);
    }
    sheet->instructions = g_ptr_array_new_with_free_func(g_free);
    if (layout && ow_network_holds_plan(network))
        explain_plan(sheet, network, layout);

    double list = sheet->instructions->len > 0 ? (sheet->instructions->len + 1) * LINE : 0;
    sheet->size = width / LEAST_WIDTH;
    sheet->view = (OwViewport){.width = width - round(2 * MARGIN * sheet->size),
                               .height = round(width * shape_of(frame))};
    ow_viewport_fit(&sheet->view, frame, MARGIN);
    sheet->title = g_strdup(title);
    sheet->subtitle = g_strdup(subtitle);
    sheet->page =
        (OwPage){sheet->title, width,
                 sheet->view.height + round((HEADER + list + FOOTER) * sheet->size), draw};
    return sheet;
}

void
ow_sheet_free(OwSheet *sheet)
{
    ow_scene_unref(sheet->scene);
    g_free(sheet->title);
    g_free(sheet->subtitle);
    g_ptr_array_unref(sheet->instructions);
    g_free(sheet);
}

const OwPage *
ow_sheet_get_page(const OwSheet *sheet)
{
    return &sheet->page;
}
