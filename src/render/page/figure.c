#include "render/page/figure.h"

#include "model/plan/changes.h"
#include "render/map/flow-bands.h"
#include "render/page/numbers.h"
#include "words/instructions.h"

#define FIT_MARGIN 36.0 /* pixels */
#define INSET 10.0      /* of the arrow and the bar from the frame, at size 1 */
#define LONGEST_BAR 130.0

/* What is shown around changes, in roads of typical length: so many on each side, and so many
 * across at least. Real blocks are cut up by every driveway, so a town has a floor in metres. */
#define SURROUNDING_ROADS 1.5
#define LEAST_ROADS_ACROSS 6.0
#define LEAST_METRES_ACROSS 450.0

static void
show_changes(OwFigure *figure, const OwNetwork *network, const OwLayout *layout)
{
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_IN_LIST);

    ow_scene_show_changes(figure->scene);
    ow_list_changes(&figure->changes, describer->network, describer->graph, layout);
    figure->numbers = ow_indices_new(figure->changes.n_items, 0);
    for (guint i = 0; i < figure->changes.n_items; i++) {
        figure->numbers[i] = i + 1;
        g_ptr_array_add(figure->instructions, ow_describe_instruction(describer, NULL, layout,
                                                                      &figure->changes.items[i]));
    }
    figure->is_numbered = figure->changes.n_items <= OW_MOST_NUMBERS;
}

static void
show_shortcuts(OwScene *scene)
{
    g_autoptr(OwScorer) scorer = ow_scorer_new(scene->geometry->network, FALSE);
    g_autoptr(OwShortcuts) shortcuts = ow_scorer_find_shortcuts(scorer, scene->layout, NULL);

    ow_scene_show_shortcuts(scene, shortcuts, NULL);
}

OwFigure *
ow_figure_new(const OwGeometry *geometry, const OwLayout *layout, OwShow show)
{
    g_return_val_if_fail(geometry, NULL);
    g_return_val_if_fail(!layout || layout->n_roads == geometry->network->n_roads, NULL);

    const OwNetwork *network = geometry->network;
    OwFigure *figure = g_new0(OwFigure, 1);

    figure->scene = ow_scene_new(geometry, layout,
                                 network->properties.is_plain ? ow_palette_for_plain_paper()
                                                              : ow_palette_for_paper(),
                                 OW_DETAIL_PAPER);
    figure->scene->shows_scenery = (show & OW_SHOW_SCENERY) != 0;
    figure->instructions = g_ptr_array_new_with_free_func(g_free);
    if (show & OW_SHOW_CHANGES && layout)
        show_changes(figure, network, layout);
    if (show & OW_SHOW_SHORTCUTS && layout && ow_measure_applies(OW_MEASURE_SHORTCUTS, network))
        show_shortcuts(figure->scene);
    return figure;
}

void
ow_figure_free(OwFigure *figure)
{
    ow_scene_unref(figure->scene);
    ow_stretch_list_clear(&figure->changes);
    g_free(figure->numbers);
    g_ptr_array_unref(figure->instructions);
    g_free(figure);
}

void
ow_figure_number_within(OwFigure *figure, OwBox extent)
{
    OwStretchList *changes = &figure->changes;
    char **texts = (char **)figure->instructions->pdata;
    guint n_kept = 0;

    for (guint i = 0; i < changes->n_items; i++) {
        OwPlace place;

        if (ow_locate_stretch(figure->scene->geometry, &changes->items[i], extent, &place)) {
            changes->items[n_kept] = changes->items[i];
            figure->numbers[n_kept++] = figure->numbers[i];
        } else {
            g_clear_pointer(&texts[figure->numbers[i] - 1], g_free);
        }
    }
    changes->n_items = n_kept;
    figure->is_numbered = n_kept <= OW_MOST_NUMBERS;
}

OwBox
ow_frame_changes(const OwGeometry *geometry, const OwLayout *layout)
{
    const OwNetwork *network = geometry->network;
    double least = MAX(LEAST_ROADS_ACROSS * geometry->typical_length,
                       network->properties.has_origin ? LEAST_METRES_ACROSS : 0);
    OwBox frame = OW_BOX_EMPTY;

    for (guint r = 0; layout && r < network->n_roads; r++)
        if (ow_road_get_change(&network->roads[r], layout->way[r]) != OW_CHANGE_NONE)
            ow_box_cover(&frame, geometry->boxes[r]);
    if (ow_box_is_empty(frame))
        return frame;

    frame = ow_box_grow(frame, SURROUNDING_ROADS * geometry->typical_length);
    ow_box_cover(&frame, ow_box_around(ow_point_mix(frame.min, frame.max, 0.5), least / 2));

    /* There is nothing to recognise beyond the network. */
    OwBox all = geometry->bounds;
    return (OwBox){{MAX(frame.min.x, all.min.x), MAX(frame.min.y, all.min.y)},
                   {MIN(frame.max.x, all.max.x), MIN(frame.max.y, all.max.y)}};
}

void
ow_scene_show_forecast(OwScene *scene, const OwForecast *forecast, OwShow show, double scale)
{
    if (show & OW_SHOW_FLOW_CHANGE)
        ow_scene_show_flow_difference(scene, forecast->flows, forecast->today, scale);
    else if (show & OW_SHOW_FLOWS)
        ow_scene_show_flows(scene, forecast->flows, scale);
}

OwViewport
ow_figure_fit(OwBox frame, OwBox extent)
{
    OwViewport view = {.width = frame.max.x - frame.min.x, .height = frame.max.y - frame.min.y};

    ow_viewport_fit(&view, extent, MIN(FIT_MARGIN, MIN(view.width, view.height) / 12));
    return view;
}

static OwBox
place_north_arrow(const OwViewport *view, double size)
{
    return (OwBox){{view->width - (INSET + 28) * size, INSET * size},
                   {view->width - INSET * size, (INSET + 48) * size}};
}

static OwBox
place_scale_bar(const OwViewport *view, double size)
{
    double room = MIN(LONGEST_BAR * size, view->width / 3);
    double length = ow_round_step(room / view->scale) * view->scale;

    return (OwBox){{INSET * size, view->height - (INSET + 28) * size},
                   {(INSET + 20) * size + length, view->height - INSET * size}};
}

static void
draw_north_arrow(const OwStyle *style, OwBox box)
{
    double size = style->size, x = (box.min.x + box.max.x) / 2, foot = box.max.y - 5 * size;
    OwPoint tip = {x, foot - 24 * size}, notch = {x, foot - 6 * size};
    OwPoint outline[] = {tip, {x + 7 * size, foot}, notch, {x - 7 * size, foot}, tip};
    OwFont font = {
        .color = style->palette->ink, .size = 12 * size, .align = OW_ALIGN_MIDDLE, .bold = TRUE};

    ow_paint_box(style->painter, box, style->palette->paper);
    style->painter->polygon(style->painter, outline, 3, font.color);
    style->painter->line(style->painter, outline, G_N_ELEMENTS(outline),
                         &(OwPen){.color = font.color, .width = size});
    /* Translators: the letter for north on a compass. */
    style->painter->text(style->painter, _("N"), (OwPoint){x, tip.y - 4 * size}, &font);
}

static void
draw_scale_bar(const OwStyle *style, OwBox box, const OwViewport *view)
{
    ow_paint_box(style->painter, box, style->palette->paper);
    ow_draw_scale_bar(style, (OwPoint){box.min.x + 10 * style->size, box.max.y - 6 * style->size},
                      view->scale, MIN(LONGEST_BAR * style->size, view->width / 3));
}

static void
draw_frame(const OwStyle *style, OwBox box)
{
    OwPoint corners[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}, box.min};

    style->painter->line(style->painter, corners, G_N_ELEMENTS(corners),
                         &(OwPen){.color = style->palette->faint_ink, .width = 0.8 * style->size});
}

static GArray *
place_numbers(const OwFigure *figure, const OwViewport *view, double size, GArray *taken)
{
    const OwStretchList *changes = figure->is_numbered ? &figure->changes : &(OwStretchList){0};
    GArray *numbers = ow_place_numbers(figure->scene->geometry, changes, view, size, taken);

    for (guint i = 0; i < numbers->len; i++) {
        OwNumber *placed = &g_array_index(numbers, OwNumber, i);

        placed->number = figure->numbers[placed->number - 1];
    }
    return numbers;
}

void
ow_figure_draw(const OwFigure *figure, OwPainter *painter, OwPoint at, const OwViewport *view,
               double size)
{
    g_return_if_fail(figure && painter && view);

    const OwGeometry *geometry = figure->scene->geometry;
    OwBox frame = {{0, 0}, {view->width, view->height}};
    OwBox bar = place_scale_bar(view, size), arrow = place_north_arrow(view, size);
    gboolean is_plain = geometry->network->properties.is_plain;
    gboolean has_north = !is_plain && geometry->network->properties.has_origin;
    OwStyle style = {.painter = painter, .palette = figure->scene->palette, .size = size};
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(OwBox));

    if (!is_plain)
        g_array_append_val(taken, bar);
    if (has_north)
        g_array_append_val(taken, arrow);

    g_autoptr(GArray) numbers = place_numbers(figure, view, size, taken);

    painter->begin_group(painter, at, NULL);
    painter->begin_clip(painter, frame);
    ow_scene_draw_around(
        figure->scene, view, painter,
        &(OwClearance){.taken = (const OwBox *)taken->data, .n_taken = taken->len});
    painter->end_group(painter);
    ow_draw_numbers(&style, numbers);
    if (has_north)
        draw_north_arrow(&style, arrow);
    if (!is_plain) {
        draw_scale_bar(&style, bar, view);
        draw_frame(&style, frame);
    }
    painter->end_group(painter);
}
