#include "render/map/signs.h"

#define HAIRPIN (-0.8) /* the cosine beyond which the two halves of an arrow would merge */

static void
draw_head(OwPainter *painter, OwPoint base, OwPoint heading, double reach, const OwPen *pen)
{
    double size = 0.2 * reach + 0.85 * pen->width;
    OwPoint corners[] = {ow_point_offset(base, heading, 1.1 * size, 0),
                         ow_point_offset(base, heading, -0.4 * size, size),
                         ow_point_offset(base, heading, -0.4 * size, -size)};

    painter->polygon(painter, corners, G_N_ELEMENTS(corners), pen->color);
}

void
ow_draw_turn_arrow(OwPainter *painter, OwPoint at, double reach, OwPoint in, OwPoint out,
                   const OwPen *pen)
{
    OwPoint bend[] = {ow_point_offset(at, in, -reach, 0), at,
                      ow_point_offset(at, out, 0.65 * reach, 0)};

    if (in.x * out.x + in.y * out.y > HAIRPIN) {
        painter->line(painter, bend, G_N_ELEMENTS(bend), pen);
        draw_head(painter, bend[2], out, reach, pen);
        return;
    }

    /* Turning round goes to the left, and any other hairpin to its own side. */
    double aside = (in.x * out.y - in.y * out.x > 1e-6 ? 0.42 : -0.42) * reach;
    OwPoint hairpin[] = {ow_point_offset(at, in, -0.7 * reach, -aside),
                         ow_point_offset(at, in, 0.35 * reach, -aside),
                         ow_point_offset(at, in, 0.7 * reach, -0.45 * aside),
                         ow_point_offset(at, in, 0.7 * reach, 0.45 * aside),
                         ow_point_offset(at, in, 0.35 * reach, aside),
                         ow_point_offset(at, in, -0.3 * reach, aside)};

    painter->line(painter, hairpin, G_N_ELEMENTS(hairpin), pen);
    draw_head(painter, hairpin[5], (OwPoint){-in.x, -in.y}, reach, pen);
}

void
ow_draw_turn_sign(const OwStyle *style, OwTurnSign sign, OwPoint at, double radius, OwPoint in,
                  OwPoint out)
{
    OwPainter *painter = style->painter;
    const OwPalette *palette = style->palette;
    double fading = sign == OW_TURN_SIGN_IDLE_BAN ? 0.55 : style->is_quiet ? 0.3 : 0;
    OwColor rim = sign == OW_TURN_SIGN_ALLOWED ? palette->faint_ink
                                               : ow_color_mix(palette->ban, palette->paper, fading);
    OwPen pen = {.color = ow_color_mix(palette->ink, palette->paper, fading),
                 .width = 0.15 * radius};

    painter->disc(painter, at, radius, rim);
    painter->disc(painter, at, radius * (sign == OW_TURN_SIGN_ALLOWED ? 0.92 : 0.79),
                  palette->paper);
    if (sign != OW_TURN_SIGN_ALLOWED) {
        /* Aslant to the arrow and beneath it, so as to hide none of it. */
        double slant = (in.x * out.y - in.y * out.x > 1e-6 ? 0.6 : -0.6) * radius;

        ow_paint_segment(painter, ow_point_offset(at, in, -0.6 * radius, slant),
                         ow_point_offset(at, in, 0.6 * radius, -slant),
                         &(OwPen){.color = rim, .width = pen.width});
    }

    /* A bend lies off the middle, so that the arrow as a whole is centred and can be larger. */
    double cosine = in.x * out.x + in.y * out.y, shift = cosine > HAIRPIN ? 0.26 * radius : 0;
    OwPoint bend = {at.x + (in.x - out.x) * shift, at.y + (in.y - out.y) * shift};

    ow_draw_turn_arrow(painter, bend, (cosine > HAIRPIN ? 0.78 - 0.15 * cosine : 0.62) * radius, in,
                       out, &pen);
}

static void
draw_gate(const OwStyle *style, OwPoint at, OwPoint outwards, gboolean points_in)
{
    OwPainter *painter = style->painter;
    const OwPalette *palette = style->palette;
    double unit = style->is_quiet ? 1.8 + 2.8 * style->size : 2.5 + 5 * style->size;
    OwPen pen = {.color =
                     ow_color_mix(palette->gate, palette->quiet_casing, style->is_quiet ? 0.6 : 0),
                 .width = 0.32 * unit};

    ow_label_space_add(
        style->label_space,
        (OwFootprint){ow_point_offset(at, outwards, 1.6 * unit, 0), outwards, unit, unit});
    for (int side = -1; side <= 1 && !style->is_quiet; side += 2) {
        ow_paint_segment(painter, ow_point_offset(at, outwards, 0, side * 1.15 * unit),
                         ow_point_offset(at, outwards, 0, side * 1.6 * unit),
                         &(OwPen){.color = pen.color, .width = 0.55 * unit});
    }
    for (guint i = 0; i < 2; i++) {
        double near = (0.9 + 0.8 * i) * unit, far = near + 0.7 * unit;
        double tip = points_in ? near : far, wings = points_in ? far : near;
        OwPoint chevron[] = {ow_point_offset(at, outwards, wings, 0.7 * unit),
                             ow_point_offset(at, outwards, tip, 0),
                             ow_point_offset(at, outwards, wings, -0.7 * unit)};

        painter->line(painter, chevron, G_N_ELEMENTS(chevron), &pen);
    }
}

void
ow_draw_gate(const OwStyle *style, OwPoint at, OwPoint outwards)
{
    draw_gate(style, at, outwards, FALSE);
}

void
ow_draw_entrance(const OwStyle *style, OwPoint at, OwPoint outwards)
{
    draw_gate(style, at, outwards, TRUE);
}
