#include "render/page/numbered-list.h"

#include "render/page/numbers.h"
#include "render/paint/paragraph.h"

/* At size 1. */
#define FONT_SIZE 13.0
#define LINE 16.5
#define SPACING 6.0 /* between items */
#define INDENT 26.0
#define GUTTER 18.0
#define NARROWEST_COLUMN 270.0

/* No lines for an item that is left out. */
static char **
wrap_item(const OwNumberedList *list, OwPainter *painter, guint index)
{
    double column = (list->width + GUTTER * list->size) / list->n_columns;

    if (!list->texts->pdata[index])
        return g_new0(char *, 1);
    return ow_wrap_text(painter, list->texts->pdata[index],
                        &(OwFont){.size = FONT_SIZE * list->size},
                        column - (GUTTER + INDENT) * list->size);
}

static double
height_of(const OwNumberedList *list, char **lines)
{
    return *lines ? (g_strv_length(lines) * LINE + SPACING) * list->size : 0;
}

/* Whether an item that would start @depth down its column starts the next one. */
static gboolean
overflows(const OwNumberedList *list, double depth, double item_height)
{
    return depth > 0 && depth + item_height > list->height + 0.01;
}

/* Finds the least height, to a pixel, at which the columns hold every item whole. */
static void
balance(OwNumberedList *list, OwPainter *painter)
{
    g_autofree double *heights = g_new(double, list->texts->len);
    double total = 0, tallest = 0;

    for (guint i = 0; i < list->texts->len; i++) {
        g_auto(GStrv) lines = wrap_item(list, painter, i);

        heights[i] = height_of(list, lines);
        total += heights[i];
        tallest = MAX(tallest, heights[i]);
    }
    for (list->height = MAX(total / list->n_columns, tallest);; list->height++) {
        guint n_used = 1;
        double depth = 0;

        for (guint i = 0; i < list->texts->len; i++) {
            if (overflows(list, depth, heights[i])) {
                n_used++;
                depth = 0;
            }
            depth += heights[i];
        }
        if (n_used <= list->n_columns)
            return;
    }
}

OwNumberedList
ow_numbered_list_fit(const GPtrArray *texts, const OwStyle *style, OwPoint room)
{
    static const double shrinkings[] = {1, 0.88, 0.76};
    OwNumberedList best = {.height = INFINITY};

    for (guint i = 0; i < G_N_ELEMENTS(shrinkings) && best.height > room.y; i++) {
        OwNumberedList list = {texts, room.x, shrinkings[i] * style->size, 0, 0};
        guint most_columns = MAX((guint)(room.x / (NARROWEST_COLUMN * list.size)), 1);

        while (list.n_columns++ < most_columns && best.height > room.y / 4) {
            balance(&list, style->painter);
            if (list.height < best.height)
                best = list;
        }
    }
    return best;
}

void
ow_numbered_list_draw(const OwNumberedList *list, const OwStyle *style, OwPoint at)
{
    double size = list->size, depth = 0;
    OwStyle own = {.painter = style->painter, .palette = style->palette, .size = size};
    OwFont font = {.color = style->palette->ink, .size = FONT_SIZE * size};

    for (guint i = 0; i < list->texts->len; i++) {
        g_auto(GStrv) lines = wrap_item(list, style->painter, i);

        if (!*lines)
            continue;
        if (overflows(list, depth, height_of(list, lines))) {
            at.x += (list->width + GUTTER * size) / list->n_columns;
            depth = 0;
        }

        OwPoint centre = {at.x + OW_NUMBER_RADIUS * size, at.y + depth + OW_NUMBER_RADIUS * size};
        ow_draw_number(&own, i + 1, centre);
        for (guint k = 0; lines[k]; k++)
            style->painter->text(
                style->painter, lines[k],
                (OwPoint){at.x + INDENT * size, centre.y + 0.36 * font.size + k * LINE * size},
                &font);
        depth += height_of(list, lines);
    }
}
