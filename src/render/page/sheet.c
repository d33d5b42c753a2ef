#include "render/page/sheet.h"

#include "base/text.h"
#include "model/area.h"
#include "model/plan/changes.h"
#include "model/plan/plan.h"
#include "render/map/vertices.h"
#include "render/page/legend.h"
#include "render/page/numbered-list.h"
#include "render/paint/paragraph.h"
#include "words/condition-words.h"

/* Pixels at size 1. A crowded map gets more of them to the inch, so that its names and symbols are
 * finer, and all that surrounds it grows in proportion. */
#define MARGIN 42.0
#define GAP 12.0
#define TITLE_SIZE 24.0
#define SUBTITLE_SIZE 15.0
#define NOTE_SIZE 13.0
#define CREDIT_SIZE 10.5
#define LEADING 1.3
#define GREATEST_SIZE 1.5 /* at which names are still legible in print */

#define ROOMY_ROAD 40.0          /* pixels for a road of typical length */
#define SMALL_ACROSS 25.0        /* such roads across a network that a page shows well */
#define GREATEST_LIST_SHARE 0.42 /* of the page's height */

/* Pixels on the page of a plain graph. */
#define PLAIN_ROAD 90.0
#define SMALLEST_PLAIN 240.0 /* the longer side of the graph */
#define LARGEST_PLAIN 2400.0
#define PLAIN_MARGIN 4.0
#define VERTEX_MARGIN 20.0
#define NAME_MARGIN 36.0
#define LEAST_TEXT_WIDTH 260.0
#define CAPTION_SIZE 11.0

enum { MOST_HEADING_LINES = 3, MOST_NOTE_LINES = 8 };

/* Where things go on a page that is turned one way. */
typedef struct {
    OwPoint page;
    double size;
    OwBox map;
    OwViewport view;
    OwNumberedList list;
    gboolean list_fits;
    OwLegend legend;
    double legend_height;
} Arrangement;

struct OwSheet {
    OwPage page;
    OwFigure *figure;
    OwBox extent;
    char *title, *subtitle;
    char *note;               /* on the changes that are not listed, or NULL */
    char *conditions, *unmet; /* or NULL */
    gboolean is_cropped;
    Arrangement places;
};

/* How many roads of typical length span a page that shows @frame. */
static double
roads_across(const OwGeometry *geometry, OwBox frame)
{
    OwPoint span = ow_point_sub(frame.max, frame.min);

    return MAX(span.x, span.y / 1.2) / geometry->typical_length;
}

static gboolean
is_small(const OwGeometry *geometry)
{
    return ow_box_is_empty(geometry->frame) ||
           roads_across(geometry, geometry->frame) <= SMALL_ACROSS;
}

OwBox
ow_frame_area(const OwGeometry *geometry)
{
    const OwNetwork *network = geometry->network;
    g_autoptr(OwArea) area = ow_network_has_picked_area(network) ? ow_area_new(network) : NULL;
    OwBox frame = OW_BOX_EMPTY;

    for (guint r = 0; r < network->n_roads; r++) {
        if (area ? area->neighbourhood[r] != OW_NONE
                 : ow_network_directs(network, r) && network->roads[r].lock == OW_OPEN)
            ow_box_cover(&frame, geometry->boxes[r]);
    }
    return ow_box_grow(frame, geometry->typical_length);
}

OwBox
ow_sheet_frame(const OwGeometry *geometry)
{
    OwBox frame = is_small(geometry) ? OW_BOX_EMPTY : ow_frame_area(geometry);

    return ow_box_is_empty(frame) ? geometry->frame : frame;
}

OwSheetOptions
ow_sheet_get_defaults(const OwGeometry *geometry, const OwLayout *layout)
{
    const OwNetwork *network = geometry->network;
    OwSheetOptions options = {
        .extent = OW_EXTENT_EVERYTHING, .paper = ow_paper_get_default(), .show = OW_SHOW_SCENERY};

    if (ow_network_knows_today(network) || ow_network_holds_plan(network))
        options.show |= OW_SHOW_CHANGES;
    if (is_small(geometry))
        return options;
    if (options.show & OW_SHOW_CHANGES && layout && ow_count_changes(network, layout) > 0)
        options.extent = OW_EXTENT_CHANGES;
    else if (!ow_box_is_empty(ow_frame_area(geometry)))
        options.extent = OW_EXTENT_AREA;
    return options;
}

static OwBox
find_extent(const OwGeometry *geometry, const OwLayout *layout, const OwSheetOptions *options)
{
    OwBox box = options->extent == OW_EXTENT_VIEW ? options->view : OW_BOX_EMPTY;

    if (options->extent == OW_EXTENT_CHANGES)
        box = ow_frame_changes(geometry, layout);
    if (options->extent <= OW_EXTENT_AREA && ow_box_is_empty(box))
        box = ow_frame_area(geometry);
    return ow_box_is_empty(box) ? geometry->frame : box;
}

/* Returns the height of @text, which may be NULL, and draws it unless @at is NULL. */
static double
set_paragraph(OwPainter *painter, const char *text, OwFont font, double room, guint most_lines,
              const OwPoint *at)
{
    if (!text || !*text)
        return 0;

    g_auto(GStrv) lines = ow_wrap_text(painter, text, &font, room - font.size);
    guint n_lines = MIN(g_strv_length(lines), most_lines);

    for (guint i = 0; at && i < n_lines; i++) {
        gboolean is_cut = i + 1 == n_lines && lines[n_lines];
        g_autofree char *line = g_strconcat(lines[i], is_cut ? "…" : "", NULL);

        painter->text(painter, line, (OwPoint){at->x, at->y + (0.9 + i * LEADING) * font.size},
                      &font);
    }
    return n_lines * LEADING * font.size;
}

static double
set_heading(const OwSheet *sheet, const OwStyle *style, double room, const OwPoint *at)
{
    OwFont title = {.color = style->palette->ink, .size = TITLE_SIZE * style->size, .bold = TRUE};
    OwFont subtitle = {.color = style->palette->faint_ink, .size = SUBTITLE_SIZE * style->size};
    double height =
        set_paragraph(style->painter, sheet->title, title, room, MOST_HEADING_LINES, at);

    height += set_paragraph(style->painter, sheet->subtitle, subtitle, room, MOST_HEADING_LINES,
                            at ? &(OwPoint){at->x, at->y + height} : NULL);
    return height > 0 ? height + GAP * style->size / 2 : 0;
}

static double
set_notes(const OwSheet *sheet, const OwStyle *style, double room, const OwPoint *at)
{
    OwFont font = {.color = style->palette->ink, .size = NOTE_SIZE * style->size};
    const char *notes[] = {sheet->note, sheet->conditions, sheet->unmet};
    double height = 0;

    for (guint i = 0; i < G_N_ELEMENTS(notes); i++) {
        font.bold = notes[i] == sheet->unmet;
        height += set_paragraph(style->painter, notes[i], font, room, MOST_NOTE_LINES,
                                at ? &(OwPoint){at->x, at->y + height} : NULL);
    }
    return height;
}

static double
set_caption(const OwSheet *sheet, const OwStyle *style, double room, const OwPoint *at)
{
    OwFont font = {
        .color = style->palette->faint_ink, .size = CAPTION_SIZE, .align = OW_ALIGN_MIDDLE};
    const char *lines[] = {sheet->title, *sheet->title ? sheet->subtitle : NULL,
                           sheet->figure->scene->geometry->network->properties.credit};
    double height = 0;

    for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
        font.bold = i == 0;
        height += set_paragraph(style->painter, lines[i], font, room, MOST_HEADING_LINES,
                                at ? &(OwPoint){at->x + room / 2, at->y + height} : NULL);
    }
    return height;
}

static void
draw_plain(const OwPage *page, OwPainter *painter)
{
    const OwSheet *sheet = (const OwSheet *)page;
    const Arrangement *places = &sheet->places;
    OwStyle style = {.painter = painter, .palette = sheet->figure->scene->palette, .size = 1};
    OwPoint at = {PLAIN_MARGIN, places->map.max.y};
    double room = page->width - 2 * PLAIN_MARGIN;

    ow_figure_draw(sheet->figure, painter, places->map.min, &places->view, 1);
    at.y += set_caption(sheet, &style, room, &at);
    if (places->legend_height > 0)
        at.y += ow_legend_draw(&places->legend, painter, at, room, 1);
    if (sheet->figure->is_numbered) {
        ow_numbered_list_draw(&places->list, &style, at);
        at.y += places->list.height;
    }
    set_notes(sheet, &style, room, &at);
}

static void
draw(const OwPage *page, OwPainter *painter)
{
    const OwSheet *sheet = (const OwSheet *)page;
    const Arrangement *places = &sheet->places;
    const OwScene *scene = sheet->figure->scene;
    const char *credit = scene->geometry->network->properties.credit;
    double size = places->size, room = places->view.width;
    OwStyle style = {.painter = painter, .palette = scene->palette, .size = size};
    OwPoint at = {places->map.min.x, places->map.max.y + GAP * size};
    OwFont small = {
        .color = scene->palette->faint_ink, .size = CREDIT_SIZE * size, .align = OW_ALIGN_END};

    set_heading(sheet, &style, room, &(OwPoint){at.x, MARGIN * size});
    ow_figure_draw(sheet->figure, painter, places->map.min, &places->view, size);
    ow_legend_draw(&places->legend, painter, at, room, size);
    at.y += places->legend_height + GAP * size;
    if (sheet->figure->is_numbered) {
        ow_numbered_list_draw(&places->list, &style, at);
        at.y += places->list.height;
    }
    set_notes(sheet, &style, room, &at);
    if (credit)
        ow_paint_fitted(painter, credit,
                        (OwPoint){places->map.max.x, page->height - (MARGIN - GAP) * size}, small,
                        room);
}

/* @paper is in points. The map gets the room that the rest leaves. */
static Arrangement
arrange(const OwSheet *sheet, OwPainter *painter, OwPoint paper)
{
    const OwScene *scene = sheet->figure->scene;
    double needed = ow_box_is_empty(sheet->extent)
                        ? 0
                        : roads_across(scene->geometry, sheet->extent) * ROOMY_ROAD;
    double size = CLAMP(needed * OW_POINTS_PER_PIXEL / MAX(paper.x, paper.y), 1, GREATEST_SIZE);
    Arrangement places = {
        .page = {paper.x * size / OW_POINTS_PER_PIXEL, paper.y * size / OW_POINTS_PER_PIXEL},
        .size = size};
    OwStyle style = {.painter = painter, .palette = scene->palette, .size = size};
    double margin = MARGIN * size, room = places.page.x - 2 * margin;
    OwPoint list_room = {room, GREATEST_LIST_SHARE * places.page.y};

    if (sheet->figure->is_numbered)
        places.list = ow_numbered_list_fit(sheet->figure->instructions, &style, list_room);
    places.list_fits = places.list.height <= list_room.y;

    double top = margin + set_heading(sheet, &style, room, NULL);
    double foot = places.page.y - margin - 2 * GAP * size - MIN(places.list.height, list_room.y) -
                  set_notes(sheet, &style, room, NULL);

    /* The legend explains what is in view, and takes room from the view. */
    for (OwLegend before;;
         places.legend_height = ow_legend_measure(&places.legend, painter, room, size)) {
        before = places.legend;
        places.map = (OwBox){{margin, top}, {margin + room, foot - places.legend_height}};
        places.view = ow_figure_fit(places.map, sheet->extent);
        ow_legend_collect(&places.legend, scene, &places.view);
        if (ow_legend_equal(&before, &places.legend))
            return places;
    }
}

/* A view just large enough for the sheet's extent, with its vertices and their names. */
static OwViewport
crop(const OwSheet *sheet)
{
    const OwGeometry *geometry = sheet->figure->scene->geometry;
    OwBox extent = ow_box_is_empty(sheet->extent) ? (OwBox){{0, 0}, {0, 0}} : sheet->extent;
    OwPoint span = ow_point_sub(extent.max, extent.min);
    double longer = fmax(fmax(span.x, span.y), OW_SAME_PLACE);
    double scale = fmin(fmax(PLAIN_ROAD / geometry->typical_length, SMALLEST_PLAIN / longer),
                        LARGEST_PLAIN / longer);
    double margin = ow_has_names_outside_vertices(geometry->network) ? NAME_MARGIN : VERTEX_MARGIN;

    return (OwViewport){ow_point_mix(extent.min, extent.max, 0.5), scale,
                        ceil(span.x * scale + 2 * margin), ceil(span.y * scale + 2 * margin)};
}

/* Edges that all look alike explain themselves. */
static gboolean
needs_legend(const OwLegend *legend, const OwScene *scene)
{
    return (legend->looks & (legend->looks - 1)) != 0 || legend->changes || legend->tones ||
           legend->change_label || ow_scene_has_terminals(scene) || scene->geometry->bans->len > 0;
}

/* The page gets the room that the graph and the text below it take. */
static Arrangement
arrange_plain(const OwSheet *sheet, OwPainter *painter)
{
    const OwScene *scene = sheet->figure->scene;
    Arrangement places = {.size = 1, .view = crop(sheet)};
    OwStyle style = {.painter = painter, .palette = scene->palette, .size = 1};
    double room = fmax(places.view.width - 2 * PLAIN_MARGIN, LEAST_TEXT_WIDTH);

    ow_legend_collect(&places.legend, scene, &places.view);
    if (needs_legend(&places.legend, scene))
        places.legend_height = ow_legend_measure(&places.legend, painter, room, 1);
    if (sheet->figure->is_numbered)
        places.list = ow_numbered_list_fit(sheet->figure->instructions, &style,
                                           (OwPoint){room, LARGEST_PLAIN});
    places.list_fits = places.list.height <= LARGEST_PLAIN;

    double below = set_caption(sheet, &style, room, NULL) + places.legend_height +
                   places.list.height + set_notes(sheet, &style, room, NULL);

    places.page = below > 0 ? (OwPoint){room + 2 * PLAIN_MARGIN,
                                        ceil(places.view.height + below + PLAIN_MARGIN)}
                            : (OwPoint){places.view.width, places.view.height};
    places.map = (OwBox){{(places.page.x - places.view.width) / 2, 0},
                         {(places.page.x + places.view.width) / 2, places.view.height}};
    return places;
}

static Arrangement
arrange_best(const OwSheet *sheet, OwPainter *painter, OwPoint paper)
{
    if (sheet->is_cropped)
        return arrange_plain(sheet, painter);

    Arrangement upright = arrange(sheet, painter, paper);
    Arrangement turned = arrange(sheet, painter, (OwPoint){paper.y, paper.x});

    if (upright.list_fits != turned.list_fits)
        return upright.list_fits ? upright : turned;
    return turned.view.scale > upright.view.scale ? turned : upright;
}

static char *
note_unlisted(guint n, gboolean lie_elsewhere)
{
    if (n == 0)
        return NULL;
    return ow_text_printf(
        lie_elsewhere ? ngettext("%'u change elsewhere is not listed.",
                                 "%'u changes elsewhere are not listed.", n)
                      : ngettext("There is %'u change, too long to list on this page.",
                                 "There are %'u changes, too many to list on this page.", n),
        n);
}

static void
lay_out(OwSheet *sheet, OwPaper paper)
{
    OwFigure *figure = sheet->figure;
    OwPainter ruler = {0};
    guint n_changes = figure->changes.n_items;

    ow_painter_init_text(&ruler);
    ow_figure_number_within(figure, sheet->extent);
    sheet->note = note_unlisted(n_changes - figure->changes.n_items, TRUE);
    sheet->places = arrange_best(sheet, &ruler, ow_paper_get_size(paper));
    if (figure->changes.n_items > 0 && !(figure->is_numbered && sheet->places.list_fits)) {
        figure->is_numbered = FALSE;
        g_free(sheet->note);
        sheet->note = note_unlisted(n_changes, FALSE);
        sheet->places = arrange_best(sheet, &ruler, ow_paper_get_size(paper));
    }
    ow_painter_clear_text(&ruler);
}

OwSheet *
ow_sheet_new_for_figure(OwFigure *figure, const char *title, const char *subtitle,
                        const OwSheetOptions *options)
{
    g_return_val_if_fail(figure && title && options, NULL);

    OwSheet *sheet = g_new0(OwSheet, 1);
    const OwNetwork *network = figure->scene->geometry->network;

    sheet->figure = figure;
    sheet->is_cropped = network->properties.is_plain && !options->keeps_paper;
    sheet->figure->scene->omits_unseen = options->omits_unseen;
    sheet->extent = find_extent(figure->scene->geometry, figure->scene->layout, options);
    sheet->title = g_strdup(title);
    sheet->subtitle = g_strdup(subtitle);
    sheet->conditions = ow_state_conditions(network);
    if (figure->scene->layout)
        sheet->unmet = ow_describe_unmet(network, figure->scene->layout, options->progress);
    lay_out(sheet, options->paper);
    sheet->page = (OwPage){.title = sheet->title,
                           .width = sheet->places.page.x,
                           .height = sheet->places.page.y,
                           .draw = sheet->is_cropped ? draw_plain : draw,
                           .unit = OW_POINTS_PER_PIXEL / sheet->places.size};
    return sheet;
}

OwSheet *
ow_sheet_new_full(const OwGeometry *geometry, const OwLayout *layout, const char *title,
                  const char *subtitle, const OwSheetOptions *options)
{
    g_return_val_if_fail(geometry && title && options, NULL);

    return ow_sheet_new_for_figure(ow_figure_new(geometry, layout, options->show), title, subtitle,
                                   options);
}

OwSheet *
ow_sheet_new(const OwNetwork *network, const OwLayout *layout, const char *title,
             const char *subtitle)
{
    g_return_val_if_fail(network, NULL);

    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
    OwSheetOptions options = ow_sheet_get_defaults(geometry, layout);

    return ow_sheet_new_full(geometry, layout, title, subtitle, &options);
}

void
ow_sheet_free(OwSheet *sheet)
{
    ow_figure_free(sheet->figure);
    g_free(sheet->title);
    g_free(sheet->subtitle);
    g_free(sheet->note);
    g_free(sheet->conditions);
    g_free(sheet->unmet);
    g_free(sheet);
}

const OwPage *
ow_sheet_get_page(const OwSheet *sheet)
{
    return &sheet->page;
}
