#include "render/map/change-symbols.h"

const char *
ow_change_get_legend(OwChange change)
{
    static const char *const labels[OW_CHANGE_UNDECIDED + 1] = {
        [OW_CHANGE_REVERSED] = N_("Reversed"),     [OW_CHANGE_ONE_WAY] = N_("Newly one-way"),
        [OW_CHANGE_TWO_WAY] = N_("Newly two-way"), [OW_CHANGE_CLOSED] = N_("Newly closed"),
        [OW_CHANGE_FILTERED] = N_("New filter"),   [OW_CHANGE_OPENED] = N_("Newly opened"),
    };

    return labels[change] ? _(labels[change]) : NULL;
}

void
ow_draw_change_edge(const OwStyle *style, OwChange change, OwLook look, const OwPoint *points,
                    guint n_points)
{
    OwPen pen = {.color = style->palette->changed_edge,
                 .width = ow_glow_width(style, look) + 1.4 + style->size};

    /* Of a row of discs, only an arc on either side shows past the glow. */
    if (change == OW_CHANGE_REVERSED) {
        double length = ow_line_length(points, n_points);

        pen.dash = 0.01;
        pen.gap = MAX(length / MAX(round(length / (6 + 0.6 * pen.width)), 1) - 2 * pen.dash, 1);
    }
    ow_draw_line(style, points, n_points, &pen);
}

double
ow_change_sign_radius(const OwStyle *style)
{
    return 6 + 4.5 * style->size;
}

/* A sign's own plane: x runs with the road, and its edge is 1 from its middle. */
typedef struct {
    OwPainter *painter;
    OwPlace place;
    double radius;
} Face;

static OwPoint
on_face(const Face *face, double x, double y)
{
    return ow_point_offset(face->place.at, face->place.heading, x * face->radius, y * face->radius);
}

static void
draw_plate(const Face *face, double along, double across, OwColor color)
{
    OwPoint corners[] = {on_face(face, along, across), on_face(face, -along, across),
                         on_face(face, -along, -across), on_face(face, along, -across)};

    face->painter->polygon(face->painter, corners, G_N_ELEMENTS(corners), color);
}

static void
draw_stroke(const Face *face, OwPoint from, OwPoint to, double width, OwColor color)
{
    ow_paint_segment(face->painter, on_face(face, from.x, from.y), on_face(face, to.x, to.y),
                     &(OwPen){.color = color, .width = width * face->radius});
}

/* An arrowhead that points along the road, from @base to @tip. */
static void
draw_head(const Face *face, OwPoint base, double tip, OwColor color)
{
    double spread = 0.72 * fabs(tip - base.x);
    OwPoint corners[] = {on_face(face, tip, base.y), on_face(face, base.x, base.y + spread),
                         on_face(face, base.x, base.y - spread)};

    face->painter->polygon(face->painter, corners, G_N_ELEMENTS(corners), color);
}

/* It sets out as the road ran, and turns round to run as it does now. */
static void
draw_hairpin(const Face *face, OwColor color)
{
    OwPoint bend[] = {on_face(face, 0.1, -0.48),  on_face(face, -0.3, -0.48),
                      on_face(face, -0.55, -0.3), on_face(face, -0.55, 0.02),
                      on_face(face, -0.3, 0.2),   on_face(face, 0.1, 0.2)};

    face->painter->line(face->painter, bend, G_N_ELEMENTS(bend),
                        &(OwPen){.color = color, .width = 0.22 * face->radius});
    draw_head(face, (OwPoint){0.05, 0.2}, 0.72, color);
}

static void
draw_emblem(const Face *face, OwChange change, OwColor color)
{
    if (change == OW_CHANGE_ONE_WAY) {
        draw_stroke(face, (OwPoint){-0.58, 0}, (OwPoint){0.1, 0}, 0.28, color);
        draw_head(face, (OwPoint){0, 0}, 0.76, color);
    } else if (change == OW_CHANGE_REVERSED) {
        draw_hairpin(face, color);
    } else if (change == OW_CHANGE_TWO_WAY) {
        draw_head(face, (OwPoint){0.1, 0}, 0.72, color);
        draw_head(face, (OwPoint){-0.1, 0}, -0.72, color);
    } else if (change == OW_CHANGE_CLOSED) {
        for (int side = -1; side <= 1; side += 2)
            draw_stroke(face, (OwPoint){-0.42, 0.42 * side}, (OwPoint){0.42, -0.42 * side}, 0.24,
                        color);
    } else {
        draw_stroke(face, (OwPoint){-0.48, 0}, (OwPoint){0.48, 0}, 0.24, color);
        draw_stroke(face, (OwPoint){0, -0.48}, (OwPoint){0, 0.48}, 0.24, color);
    }
}

void
ow_draw_change_sign(const OwStyle *style, OwChange change, OwPlace place)
{
    const OwPalette *palette = style->palette;
    Face face = {style->painter, place, ow_change_sign_radius(style)};
    gboolean is_solid = change == OW_CHANGE_ONE_WAY || change == OW_CHANGE_CLOSED;

    if (change == OW_CHANGE_FILTERED) {
        /* A bollard on a bar, as for any filter, but larger and in a ring. */
        draw_stroke(&face, (OwPoint){0, -1.25}, (OwPoint){0, 1.25}, 0.4, palette->ink);
        face.painter->disc(face.painter, place.at, 0.85 * face.radius, palette->ink);
        face.painter->disc(face.painter, place.at, 0.66 * face.radius, palette->paper);
        face.painter->disc(face.painter, place.at, 0.42 * face.radius, palette->terminal);
        return;
    }
    if (change == OW_CHANGE_ONE_WAY) {
        draw_plate(&face, 0.98, 0.74, palette->ink); /* like the sign in the street */
    } else if (change == OW_CHANGE_REVERSED) {
        draw_plate(&face, 0.98, 0.98, palette->ink);
        draw_plate(&face, 0.84, 0.84, palette->paper);
    } else {
        face.painter->disc(face.painter, place.at, face.radius, palette->ink);
        if (!is_solid)
            face.painter->disc(face.painter, place.at, 0.86 * face.radius, palette->paper);
    }
    draw_emblem(&face, change, is_solid ? palette->paper : palette->ink);
}

void
ow_draw_beads(const OwStyle *style, OwLook look, const OwPoint *points, guint n_points,
              double band_width)
{
    double width = fmax(ow_glow_width(style, look), band_width + 3 + 4 * style->size);

    ow_draw_line(
        style, points, n_points,
        &(OwPen){.color = ow_color_mix(style->palette->legs[1], style->palette->paper, 0.5),
                 .width = width,
                 .dash = 0.01,
                 .gap = 1.3 * width});
}
