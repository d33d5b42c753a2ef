#include "render/map/symbols.h"

#include "render/paint/viewport.h"

#define ARROW_SPACING 130.0
#define PLAIN_ARROW_SPACING 500.0
#define SMALLEST_ARROW 2.2
#define SMALLEST_QUIET_SIGN 0.38 /* the size of symbols below which there are none */
#define FLATTEST_BRIDGE 0.35     /* the sine below which a bridge grows no longer */

const char *
ow_look_get_label(OwLook look)
{
    static const char *const labels[] = {N_("Two-way"),
                                         N_("One-way"),
                                         N_("One-way, locked"),
                                         N_("Same in every layout"),
                                         N_("One-way, undecided"),
                                         N_("Closed"),
                                         N_("Filter"),
                                         N_("One-way today"),
                                         N_("Locked as today"),
                                         N_("Cut off")};

    return _(labels[look]);
}

void
ow_draw_line(const OwStyle *style, const OwPoint *points, guint n_points, const OwPen *pen)
{
    guint start = 0;

    /* Runs of points inside go whole; a segment with an end outside goes by itself. */
    for (guint i = 1; i <= n_points; i++) {
        OwInterval inside;

        if (i < n_points && ow_box_contains(style->clip, points[i - 1]) &&
            ow_box_contains(style->clip, points[i]))
            continue;
        if (i - start > 1)
            style->painter->line(style->painter, points + start, i - start, pen);
        if (i < n_points && ow_clip_segment(style->clip, points[i - 1], points[i], &inside))
            ow_paint_segment(style->painter, ow_point_mix(points[i - 1], points[i], inside.from),
                             ow_point_mix(points[i - 1], points[i], inside.to), pen);
        start = i;
    }
}

double
ow_road_width(const OwStyle *style, OwLook look)
{
    static const double widths[] = {10, 3.2, 3.2, 3.2, 2.6, 2.2, 10, 10, 10, 3.2};

    double width = MAX(widths[look] * style->size * (style->is_plain ? 0.55 : 1), 0.9);

    return style->is_main ? width * (ow_look_is_cased(look) ? 1.55 : 1.65) : width;
}

double
ow_glow_width(const OwStyle *style, OwLook look)
{
    return ow_road_width(style, look) + 3 + 8 * style->size;
}

static gboolean
has_small_signs(const OwStyle *style, OwLook look)
{
    return style->is_quiet || look == OW_LOOK_AS_TODAY || look == OW_LOOK_LOCKED_AS_TODAY;
}

gboolean
ow_look_shows_signs(const OwStyle *style, OwLook look)
{
    if (look == OW_LOOK_TWO_WAY || look == OW_LOOK_UNDECIDED || look == OW_LOOK_CUT_OFF)
        return FALSE;
    return !has_small_signs(style, look) || style->size >= SMALLEST_QUIET_SIGN;
}

static OwColor
casing_of(const OwStyle *style)
{
    const OwPalette *palette = style->palette;

    if (!style->is_quiet)
        return palette->casing;
    return style->is_main ? palette->quiet_main_casing : palette->quiet_casing;
}

void
ow_draw_glow(const OwStyle *style, OwLook look, const OwPoint *points, guint n_points,
             OwColor color)
{
    ow_draw_line(style, points, n_points,
                 &(OwPen){.color = color, .width = ow_glow_width(style, look)});
}

double
ow_band_width(const OwStyle *style, double share)
{
    return ow_road_width(style, OW_LOOK_TWO_WAY) + 2 + 2 * style->size +
           share * (7 + 9 * style->size);
}

double
ow_toned_band_width(const OwStyle *style, double share)
{
    return 1.5 + share * (8.5 + 15 * style->size);
}

void
ow_draw_area_tint(const OwStyle *style, const OwPoint *points, guint n_points,
                  const gboolean is_border[2])
{
    double width = 8 + 72 * style->size, length = ow_line_length(points, n_points);
    double from = is_border[0] ? width / 2 : 0, to = length - (is_border[1] ? width / 2 : 0);

    /* A road too short for that gets a narrow tint from end to end. */
    if (from >= to) {
        ow_draw_glow(style, OW_LOOK_TWO_WAY, points, n_points, style->palette->area);
        return;
    }

    OwPlace first = ow_line_walk(points, n_points, from), last = ow_line_walk(points, n_points, to);
    guint n_kept = last.segment - first.segment + 2;
    g_autofree OwPoint *kept = g_memdup2(points + first.segment, n_kept * sizeof *points);

    kept[0] = first.at;
    kept[n_kept - 1] = last.at;
    ow_draw_line(style, kept, n_kept, &(OwPen){.color = style->palette->area, .width = width});
}

void
ow_draw_casing(const OwStyle *style, const OwPoint *points, guint n_points)
{
    g_autoptr(OwCourse) course = ow_course_new(points, n_points);

    ow_draw_course_casing(style, course);
}

/* Leaves out the gaps, less @overshoot at either end of each. */
static void
draw_between_gaps(const OwStyle *style, const OwCourse *course, const OwPen *pen, double overshoot)
{
    const OwInterval *gaps = (const OwInterval *)course->gaps->data;
    guint n_gaps = course->gaps->len;

    if (n_gaps == 0) {
        ow_draw_line(style, (const OwPoint *)course->points->data, course->points->len, pen);
        return;
    }
    for (guint i = 0; i <= n_gaps; i++) {
        double from = i > 0 ? gaps[i - 1].to : 0;
        double to = i < n_gaps ? gaps[i].from : ow_course_get_length(course);

        if (from < to) {
            g_autoptr(GArray) line =
                ow_course_cut(course, (OwInterval){MAX(from - overshoot, 0), to + overshoot});

            ow_draw_line(style, (const OwPoint *)line->data, line->len, pen);
        }
    }
}

void
ow_draw_course_casing(const OwStyle *style, const OwCourse *course)
{
    OwPen pen = {.color = casing_of(style), .width = ow_road_width(style, OW_LOOK_TWO_WAY)};

    if (ow_style_has_casing(style))
        draw_between_gaps(style, course, &pen, 0);
}

/* From the middle of a road to each of its parapets. */
static double
parapet_offset(const OwStyle *style, OwLook look)
{
    return ow_road_width(style, look) / 2 + 0.6 + 2.8 * style->size;
}

void
ow_fit_bridge(const OwStyle *style, OwCourse *course, OwLook look, const OwStyle *other_style,
              OwLook other_look, OwPoint pixel, double sine, gboolean is_over)
{
    double upper = is_over ? parapet_offset(style, look) : parapet_offset(other_style, other_look);
    double lower =
        (is_over ? ow_road_width(other_style, other_look) : ow_road_width(style, look)) / 2;
    double clearance = 0.5 + 3 * style->size;

    sine = MAX(sine, FLATTEST_BRIDGE);
    if (style->is_plain) {
        ow_course_add_crossing(course, pixel, (lower + clearance) / sine);
        return;
    }
    /* The lower road's round end reaches past its last point by half its width. */
    ow_course_add_bridge(course, pixel,
                         is_over ? (lower + clearance + upper * sqrt(1 - sine * sine)) / sine
                                 : (upper + lower + 0.7 * clearance) / sine,
                         is_over);
}

/* A rail on each side of the deck, with its ends turned outwards, as on a survey map. */
static void
draw_parapets(const OwStyle *style, OwLook look, const OwCourse *course, OwInterval deck)
{
    OwPen pen = {.color = style->is_quiet ? casing_of(style) : style->palette->ink,
                 .width = 0.4 + 1.1 * style->size};
    OwPlace start = ow_course_walk(course, deck.from), end = ow_course_walk(course, deck.to);
    double wing = 0.5 + 3 * style->size;

    for (int side = -1; side <= 1; side += 2) {
        g_autoptr(GArray) rail = ow_course_cut(course, deck);
        OwPoint *points = (OwPoint *)rail->data;
        double aside = side * parapet_offset(style, look);
        OwPoint wings[] = {ow_point_offset(start.at, start.heading, -wing, aside + side * wing),
                           ow_point_offset(end.at, end.heading, wing, aside + side * wing)};

        for (guint i = 0; i < rail->len; i++) {
            const OwPoint *segment =
                &g_array_index(course->points, OwPoint, MIN(start.segment + i, end.segment));

            points[i] =
                ow_point_offset(points[i], ow_point_heading(segment[0], segment[1]), 0, aside);
        }
        g_array_prepend_val(rail, wings[0]);
        g_array_append_val(rail, wings[1]);
        ow_draw_line(style, (const OwPoint *)rail->data, rail->len, &pen);
    }
}

/* A course is cut into equal parts, each with a sign in its middle unless something is there. */
typedef struct {
    double length, spacing, size;
    double leeway; /* by which a sign may move */
} Signage;

static Signage
plan_signs(const OwStyle *style, const OwCourse *course)
{
    double length = ow_course_get_length(course);
    double n_parts = round(length / (style->is_plain ? PLAIN_ARROW_SPACING : ARROW_SPACING));
    double spacing = length / CLAMP(n_parts, 1, 1e9);
    double growth = style->is_plain ? 4.2 : style->is_main ? 7.2 : 6.4;
    double size = MIN(1.6 + growth * style->size, length / 4);

    return (Signage){length, spacing, size,
                     spacing / 2 - size - (style->is_plain ? ow_vertex_radius(style) + size : 0)};
}

/* Of the part that has this @middle. */
static OwPlace
place_sign(const OwCourse *course, Signage signage, double middle)
{
    return ow_course_place_sign(course, middle, signage.leeway, signage.size);
}

OwPoint
ow_find_arrow(const OwStyle *style, const OwCourse *course, OwPoint pixel)
{
    Signage signage = plan_signs(style, course);
    double middle =
        MIN((floor(ow_course_locate(course, pixel) / signage.spacing) + 0.5) * signage.spacing,
            signage.length - signage.spacing / 2);

    return place_sign(course, signage, middle).at;
}

/* With a shaft, to be read as an arrow though it fits between the kerbs. */
static void
draw_small_arrow(OwPainter *painter, OwPoint at, OwPoint heading, double size, OwColor color)
{
    static const OwPoint outline[] = {{1.1, 0},      {0.1, 0.45},  {0.1, 0.11}, {-1.1, 0.11},
                                      {-1.1, -0.11}, {0.1, -0.11}, {0.1, -0.45}};
    OwPoint corners[G_N_ELEMENTS(outline)];

    for (guint i = 0; i < G_N_ELEMENTS(outline); i++)
        corners[i] = ow_point_offset(at, heading, outline[i].x * size, outline[i].y * size);
    painter->polygon(painter, corners, G_N_ELEMENTS(corners), color);
}

/* A quiet sign gives way to all else, and keeps its distance. */
static gboolean
find_room(const OwStyle *style, OwLook look, OwPoint at, OwPoint heading, double size)
{
    if (style->is_quiet)
        return ow_label_space_claim(style->label_space,
                                    (OwFootprint){at, heading, 1.8 * size, 0.6 * size});

    if (look == OW_LOOK_AS_TODAY)
        return ow_label_space_seize(style->label_space,
                                    (OwFootprint){at, heading, 1.1 * size, 0.45 * size});

    double tail = look == OW_LOOK_FORCED ? 1.9 : 1.35;

    return ow_label_space_seize(
        style->label_space, (OwFootprint){ow_point_offset(at, heading, (1.15 - tail) / 2 * size, 0),
                                          heading, (1.15 + tail) / 2 * size, 0.9 * size});
}

static void
draw_sign(const OwStyle *style, OwLook look, OwPoint at, OwPoint heading, double size,
          OwColor color)
{
    OwPainter *painter = style->painter;
    OwPen pen = {.color = color, .width = size * 0.3};

    if (!find_room(style, look, at, heading, size))
        return;
    if (look == OW_LOOK_AS_TODAY) {
        draw_small_arrow(painter, at, heading, size, color);
        return;
    }
    if (look == OW_LOOK_CLOSED) {
        for (int side = -1; side <= 1; side += 2)
            ow_paint_segment(painter, ow_point_offset(at, heading, -0.6 * size, side * 0.6 * size),
                             ow_point_offset(at, heading, 0.6 * size, -side * 0.6 * size), &pen);
        return;
    }

    gboolean is_locked = look == OW_LOOK_LOCKED || look == OW_LOOK_LOCKED_AS_TODAY;
    double notch = is_locked ? -0.7 : -0.35;
    double wing = style->is_plain ? 0.7 : 0.85;
    OwPoint head[] = {
        ow_point_offset(at, heading, 1.15 * size, 0),
        ow_point_offset(at, heading, -0.7 * size, wing * size),
        ow_point_offset(at, heading, notch * size, 0),
        ow_point_offset(at, heading, -0.7 * size, -wing * size),
    };

    if (style->is_on_colour)
        painter->line(painter, (OwPoint[]){head[2], head[3], head[0], head[1], head[2]}, 5,
                      &(OwPen){.color = style->palette->paper, .width = 1 + 0.2 * size});
    painter->polygon(painter, head, G_N_ELEMENTS(head), color);
    for (guint i = 0; look == OW_LOOK_FORCED && i < G_N_ELEMENTS(head); i++)
        head[i] = ow_point_offset(head[i], heading, -1.2 * size, 0);
    if (look == OW_LOOK_FORCED)
        painter->polygon(painter, head, G_N_ELEMENTS(head), color);
    if (is_locked)
        ow_paint_segment(painter, ow_point_offset(at, heading, -1.2 * size, 0.75 * size),
                         ow_point_offset(at, heading, -1.2 * size, -0.75 * size), &pen);
}

static void
draw_signs(const OwStyle *style, OwLook look, const OwCourse *course, OwColor color)
{
    const OwPoint *points = (const OwPoint *)course->points->data;
    Signage signage = plan_signs(style, course);
    double spacing = signage.spacing, passed = 0;
    gboolean is_small = has_small_signs(style, look);
    double size =
        is_small ? 1.6 + (look == OW_LOOK_AS_TODAY ? 4.8 : 3.4) * style->size : signage.size;

    if (is_small && signage.length < 4 * size)
        return;
    for (guint i = 1; i < course->points->len && signage.size >= SMALLEST_ARROW; i++) {
        OwPoint a = points[i - 1], b = points[i];
        double stretch = ow_point_distance(a, b);
        OwInterval inside;

        /* Only the visible signs are visited, however long the road is at this zoom. */
        if (ow_clip_segment(style->clip, a, b, &inside)) {
            for (gint64 k = (gint64)ceil((passed + inside.from * stretch) / spacing - 0.5);
                 (k + 0.5) * spacing < passed + inside.to * stretch; k++) {
                OwPlace place = place_sign(course, signage, (k + 0.5) * spacing);

                draw_sign(style, look, place.at, place.heading, size, color);
            }
        }
        passed += stretch;
    }
}

/* A post on a bar across the road. */
static void
draw_bollard(const OwStyle *style, const OwCourse *course)
{
    OwPainter *painter = style->painter;
    double length = ow_course_get_length(course),
           radius = 1.1 + (style->is_quiet ? 2.4 : 3.9) * style->size;
    OwColor ink = style->is_quiet ? style->palette->quiet_ink : style->palette->ink;
    double reach = ow_road_width(style, OW_LOOK_FILTER) / 2 + 0.8 * radius;
    OwPlace place = ow_course_place_sign(course, length / 2, length / 4, radius);

    if (!ow_box_contains(style->clip, place.at))
        return;
    ow_label_space_add(style->label_space, (OwFootprint){place.at, place.heading, radius, reach});
    ow_paint_segment(painter, ow_point_offset(place.at, place.heading, 0, -reach),
                     ow_point_offset(place.at, place.heading, 0, reach),
                     &(OwPen){.color = ink, .width = 0.6 * radius});
    painter->disc(painter, place.at, radius, ink);
    painter->disc(painter, place.at, 0.55 * radius, style->palette->terminal);
}

void
ow_draw_road(const OwStyle *style, OwLook look, const OwPoint *points, guint n_points, OwColor tint)
{
    g_autoptr(OwCourse) course = ow_course_new(points, n_points);

    ow_draw_course(style, look, course, tint);
}

static OwColor
color_of(const OwStyle *style, OwLook look)
{
    const OwPalette *palette = style->palette;

    if (ow_look_is_cased(look))
        return casing_of(style);
    if (look == OW_LOOK_CUT_OFF)
        return palette->quiet_casing;
    if (look == OW_LOOK_CLOSED)
        return style->is_quiet ? casing_of(style) : palette->closed;
    return look == OW_LOOK_LOCKED   ? palette->locked
           : look == OW_LOOK_FORCED ? palette->terminal
                                    : palette->open;
}

void
ow_draw_course_line(const OwStyle *style, OwLook look, const OwCourse *course, OwColor tint)
{
    const OwPalette *palette = style->palette;
    OwPen pen = {.color = tint ? tint : color_of(style, look), .width = ow_road_width(style, look)};
    double overshoot = 0;

    if (ow_look_is_cased(look) && ow_style_has_casing(style)) {
        overshoot = pen.width * 0.3; /* opens the casing at a gap, which is no dead end */
        pen.color = style->is_main ? palette->main_carriageway : palette->carriageway;
        pen.width -= 1.2 + (style->is_quiet ? 0.8 : 1.4) * style->size;
    } else if (ow_look_is_cased(look)) {
        pen.width = MAX(pen.width * 0.6, style->is_main ? 1.5 : 0.9);
    } else if (look == OW_LOOK_UNDECIDED || look == OW_LOOK_CLOSED) {
        pen.dash = pen.width * (look == OW_LOOK_CLOSED ? 0.7 : 3);
        pen.gap = pen.width * 2.4;
    }
    draw_between_gaps(style, course, &pen, overshoot);
    for (guint i = 0; i < course->decks->len; i++)
        draw_parapets(style, look, course, g_array_index(course->decks, OwInterval, i));
}

void
ow_draw_course_signs(const OwStyle *style, OwLook look, const OwCourse *course, OwColor tint)
{
    if (!ow_look_shows_signs(style, look))
        return;
    if (look == OW_LOOK_FILTER)
        draw_bollard(style, course);
    else if (look == OW_LOOK_AS_TODAY)
        draw_signs(style, look, course,
                   style->is_quiet && !style->is_on_colour ? style->palette->quiet_ink
                                                           : style->palette->ink);
    else if (look == OW_LOOK_LOCKED_AS_TODAY)
        draw_signs(style, look, course, style->palette->faint_ink);
    else
        draw_signs(style, look, course, tint ? tint : color_of(style, look));
}

void
ow_draw_course(const OwStyle *style, OwLook look, const OwCourse *course, OwColor tint)
{
    ow_draw_course_line(style, look, course, tint);
    ow_draw_course_signs(style, look, course, tint);
}

void
ow_draw_node(const OwStyle *style, OwPoint at)
{
    const OwPalette *palette = style->palette;
    double radius = 1 + (style->is_quiet ? 2.6 : 4.5) * style->size;

    style->painter->disc(style->painter, at, radius,
                         style->is_quiet ? palette->quiet_ink : palette->faint_ink);
    style->painter->disc(style->painter, at,
                         radius - 0.5 - (style->is_quiet ? 0.5 : 1) * style->size,
                         palette->carriageway);
}

/* A source is a disc with a dot, an exit a square with a dot. */
void
ow_draw_terminal(const OwStyle *style, OwPoint at, gboolean is_exit)
{
    OwPainter *painter = style->painter;
    double radius = 4 + 7 * style->size;

    ow_label_space_add(style->label_space, ow_footprint_around(at, 0.8 * radius));
    if (is_exit)
        ow_paint_box(painter, ow_box_around(at, 0.9 * radius), style->palette->terminal);
    else
        painter->disc(painter, at, radius, style->palette->terminal);
    painter->disc(painter, at, 0.4 * radius, style->palette->paper);
}

static void
draw_diamond(OwPainter *painter, OwPoint at, double radius, OwColor color)
{
    OwPoint corners[] = {
        {at.x - radius, at.y}, {at.x, at.y - radius}, {at.x + radius, at.y}, {at.x, at.y + radius}};

    painter->polygon(painter, corners, G_N_ELEMENTS(corners), color);
}

/* A hollow diamond. */
void
ow_draw_traffic_end(const OwStyle *style, OwPoint at)
{
    double radius = 1.5 + 10 * style->size;

    draw_diamond(style->painter, at, radius, style->palette->terminal);
    draw_diamond(style->painter, at, 0.6 * radius, style->palette->paper);
}

void
ow_draw_scale_bar(const OwStyle *style, OwPoint at, double scale, double room)
{
    double metres = ow_round_step(room / scale), end = at.x + metres * scale,
           tick = 5 * style->size;
    OwPoint bar[] = {{at.x, at.y - tick}, at, {end, at.y}, {end, at.y - tick}};
    OwFont font = {.color = style->palette->faint_ink,
                   .size = 12 * style->size,
                   .align = OW_ALIGN_MIDDLE,
                   .halo = style->palette->paper};
    g_autofree char *label = ow_format_distance(metres);

    style->painter->text(style->painter, label, (OwPoint){(at.x + end) / 2, at.y - tick}, &font);
    style->painter->line(style->painter, bar, G_N_ELEMENTS(bar),
                         &(OwPen){.color = font.color, .width = 1.4 * style->size});
}
