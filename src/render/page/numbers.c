#include "render/page/numbers.h"

/* Between a number and the middle of a changed road, at size 1: room for the sign of the change. */
#define CLEARANCE 12.0

enum { N_BEARINGS = 16 };

typedef struct {
    const OwGeometry *geometry;
    const OwStretchList *changes;
    const OwViewport *view;
    const GArray *taken;
    double radius, clearance;
} Site;

gboolean
ow_locate_stretch(const OwGeometry *geometry, const OwStretch *stretch, OwBox box, OwPlace *place)
{
    for (guint i = 0; i < stretch->n_roads; i++) {
        guint middle = stretch->n_roads / 2, n_points;
        guint road = stretch->roads[i % 2 ? middle - (i + 1) / 2 : middle + i / 2];
        const OwPoint *line = ow_geometry_get_line(geometry, road, &n_points);

        *place = ow_line_walk(line, n_points, ow_line_length(line, n_points) / 2);
        if (!ow_box_contains(box, place->at))
            *place = ow_line_nearest(line, n_points, ow_point_mix(box.min, box.max, 0.5));
        if (ow_box_contains(box, place->at))
            return TRUE;
    }
    return FALSE;
}

/* The same in view, as a pixel and a heading on the page. */
static gboolean
find_target(const Site *site, const OwStretch *stretch, OwPlace *target)
{
    if (!ow_locate_stretch(site->geometry, stretch, ow_viewport_get_bounds(site->view, 0), target))
        return FALSE;
    target->at = ow_viewport_to_screen(site->view, target->at);
    target->heading.y = -target->heading.y;
    return TRUE;
}

static gboolean
covers_change(const Site *site, OwPoint pixel)
{
    OwPoint at = ow_viewport_to_world(site->view, pixel);
    double reach = (site->radius + site->clearance) / site->view->scale;

    for (guint i = 0; i < site->changes->n_items; i++) {
        for (guint k = 0; k < site->changes->items[i].n_roads; k++) {
            guint road = site->changes->items[i].roads[k], n_points;
            const OwPoint *line = ow_geometry_get_line(site->geometry, road, &n_points);

            if (ow_box_overlaps(site->geometry->boxes[road], ow_box_around(at, reach)) &&
                ow_point_distance(ow_line_nearest(line, n_points, at).at, at) < reach)
                return TRUE;
        }
    }
    return FALSE;
}

static gboolean
is_free(const Site *site, OwPoint pixel)
{
    OwBox frame = {{0, 0}, {site->view->width, site->view->height}};

    if (!ow_box_contains(ow_box_grow(frame, -site->radius - 2), pixel))
        return FALSE;
    for (guint i = 0; i < site->taken->len; i++)
        if (ow_box_overlaps(g_array_index(site->taken, OwBox, i),
                            ow_box_around(pixel, site->radius + 1)))
            return FALSE;
    return !covers_change(site, pixel);
}

/* Tries ever wider rings, and on each the two sides of the road first. */
static gboolean
find_room(const Site *site, OwPlace target, OwPoint *at)
{
    double nearest = site->radius + 1.5 * site->clearance;
    double n_rings = MAX(site->view->width, site->view->height) / site->radius;

    for (guint ring = 0; ring < n_rings; ring++) {
        for (guint i = 0; i < N_BEARINGS; i++) {
            guint steps = (i + 2) / 4;
            double turn = (i & 2 ? 1.0 : -1.0) * steps * 2 * G_PI / N_BEARINGS + (i & 1) * G_PI;
            double distance = nearest + ring * site->radius;

            *at = ow_point_offset(target.at, target.heading, distance * sin(turn),
                                  distance * cos(turn));
            if (is_free(site, *at))
                return TRUE;
        }
    }
    return FALSE;
}

GArray *
ow_place_numbers(const OwGeometry *geometry, const OwStretchList *changes, const OwViewport *view,
                 double size, GArray *taken)
{
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(OwNumber));
    Site site = {geometry, changes, view, taken, OW_NUMBER_RADIUS * size, CLEARANCE * size};

    for (guint i = 0; i < changes->n_items; i++) {
        OwPlace target;
        OwPoint at;

        if (find_target(&site, &changes->items[i], &target) && find_room(&site, target, &at)) {
            OwNumber number = {i + 1, at, target.at};
            OwBox box = ow_box_around(at, site.radius + 1);

            g_array_append_val(numbers, number);
            g_array_append_val(taken, box);
        }
    }
    return numbers;
}

void
ow_draw_number(const OwStyle *style, guint number, OwPoint centre)
{
    g_autofree char *text = g_strdup_printf("%u", number);
    OwFont font = {.color = style->palette->ink,
                   .size = 11.5 * style->size,
                   .align = OW_ALIGN_MIDDLE,
                   .bold = TRUE};
    double radius = OW_NUMBER_RADIUS * style->size;

    /* Hollow, since a solid disc is the sign of a newly one-way road. */
    style->painter->disc(style->painter, centre, radius, font.color);
    style->painter->disc(style->painter, centre, radius - 1.3 * style->size, style->palette->paper);
    ow_paint_fitted(style->painter, text, (OwPoint){centre.x, centre.y + 0.36 * font.size}, font,
                    1.55 * radius);
}

void
ow_draw_numbers(const OwStyle *style, const GArray *numbers)
{
    const OwNumber *items = (const OwNumber *)numbers->data;
    OwPen pen = {.color = style->palette->ink, .width = style->size};

    /* A line stops short of its change, whose symbol is in the middle. */
    for (guint i = 0; i < numbers->len; i++) {
        OwPoint heading = ow_point_heading(items[i].target, items[i].at);

        ow_paint_segment(
            style->painter, items[i].at,
            ow_point_offset(items[i].target, heading, CLEARANCE * style->size / 1.5, 0), &pen);
    }
    for (guint i = 0; i < numbers->len; i++)
        ow_draw_number(style, items[i].number, items[i].at);
}
