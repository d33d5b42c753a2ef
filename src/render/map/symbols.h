/* How each kind of road and node looks, on a map and in its legend. All in pixels. */
#pragma once

#include "model/layout.h"
#include "render/paint/course.h"
#include "render/paint/label-space.h"
#include "render/paint/palette.h"

typedef enum {
    OW_LOOK_TWO_WAY,   /* wide, with two edges */
    OW_LOOK_ONE_WAY,   /* a line with arrowheads */
    OW_LOOK_LOCKED,    /* the same, with a bar behind each head */
    OW_LOOK_FORCED,    /* the same, with each head doubled */
    OW_LOOK_UNDECIDED, /* dashed */
    OW_LOOK_CLOSED,    /* dotted, and crossed out */
    OW_LOOK_FILTER,    /* as two-way, with a bollard in the middle */
    /* Only a map has these. */
    OW_LOOK_AS_TODAY,        /* as two-way, with small arrows on it */
    OW_LOOK_LOCKED_AS_TODAY, /* the same in the area, with a lock's arrows */
    OW_LOOK_CUT_OFF,         /* a faint line */
    OW_N_LOOKS,
} OwLook;

/* Lends the legend's words for a look, translated. */
const char *ow_look_get_label(OwLook look);

/* Whether it has two edges, which ow_draw_casing() draws. */
static inline gboolean
ow_look_is_cased(OwLook look)
{
    return look == OW_LOOK_TWO_WAY || look == OW_LOOK_FILTER || look == OW_LOOK_AS_TODAY ||
           look == OW_LOOK_LOCKED_AS_TODAY;
}

typedef struct {
    OwPainter *painter;
    const OwPalette *palette;
    double size; /* 1 when roads have room, and less as they crowd */
    OwBox clip;
    gboolean is_main;          /* roads are drawn wider, as main roads */
    gboolean is_quiet;         /* all is paler and signs are smaller, as away from the plan */
    gboolean is_on_colour;     /* a band lies on the road, so its arrows need more contrast */
    gboolean is_plain;         /* of a graph that is no map: thin lines, each with one arrowhead */
    OwLabelSpace *label_space; /* NULL, or where signs note the room that they take */
} OwStyle;

#define OW_SMALLEST_CASING 0.3

/* Too narrow for two edges, a two-way road is one grey line. */
static inline gboolean
ow_style_has_casing(const OwStyle *style)
{
    return style->size >= OW_SMALLEST_CASING;
}

/* Whether the vertices of a plain graph have room for their numbers. */
static inline gboolean
ow_style_has_numbers(const OwStyle *style)
{
    return style->size >= 0.45;
}

static inline double
ow_vertex_radius(const OwStyle *style)
{
    return ow_style_has_numbers(style) ? 2.5 + 8.5 * style->size : 0.8 + 5 * style->size;
}

/* Whether the look's arrows, crosses or bollard are drawn at this size. */
gboolean ow_look_shows_signs(const OwStyle *style, OwLook look);

double ow_road_width(const OwStyle *style, OwLook look);
double ow_glow_width(const OwStyle *style, OwLook look);

/* A line cut to the style's clip, since cairo's coordinates overflow at deep zoom. */
void ow_draw_line(const OwStyle *style, const OwPoint *points, guint n_points, const OwPen *pen);

void ow_draw_glow(const OwStyle *style, OwLook look, const OwPoint *points, guint n_points,
                  OwColor color);

/* Of the band under a road, for an amount that is this @share of the greatest. */
double ow_band_width(const OwStyle *style, double share);

/* Of a band with a tone, which lies on its road and so can be narrower than that. */
double ow_toned_band_width(const OwStyle *style, double share);

/* The ground beside a road of the area. It stops short of each end, first and last, that
 * @is_border, so as not to spill over the main road there. */
void ow_draw_area_tint(const OwStyle *style, const OwPoint *points, guint n_points,
                       const gboolean is_border[2]);

/* The edges of a two-way road. All go down before any road, so that junctions stay open. */
void ow_draw_casing(const OwStyle *style, const OwPoint *points, guint n_points);

/* Arrows follow the order of the points. @tint replaces the look's colour unless it is 0. */
void ow_draw_road(const OwStyle *style, OwLook look, const OwPoint *points, guint n_points,
                  OwColor tint);

/* Makes room on @course, which has the @look, for passing over or under a road that has the
 * @other_look and @other_style. They cross at @pixel, at an angle with this @sine. In a plain graph
 * that only keeps signs away. */
void ow_fit_bridge(const OwStyle *style, OwCourse *course, OwLook look, const OwStyle *other_style,
                   OwLook other_look, OwPoint pixel, double sine, gboolean is_over);

/* As ow_draw_casing() and ow_draw_road(), but broken at the gaps and with parapets on the decks. */
void ow_draw_course_casing(const OwStyle *style, const OwCourse *course);
void ow_draw_course(const OwStyle *style, OwLook look, const OwCourse *course, OwColor tint);

/* The two parts of ow_draw_course(). Quiet signs are left out where the label space is taken. */
void ow_draw_course_line(const OwStyle *style, OwLook look, const OwCourse *course, OwColor tint);
void ow_draw_course_signs(const OwStyle *style, OwLook look, const OwCourse *course, OwColor tint);

void ow_draw_node(const OwStyle *style, OwPoint at);
void ow_draw_terminal(const OwStyle *style, OwPoint at, gboolean is_exit);
void ow_draw_traffic_end(const OwStyle *style, OwPoint at);

/* The middle of the arrow that ow_draw_course() puts nearest to @pixel. */
OwPoint ow_find_arrow(const OwStyle *style, const OwCourse *course, OwPoint pixel);

/* A scale bar of a round length, at most @room wide, that starts at @at. */
void ow_draw_scale_bar(const OwStyle *style, OwPoint at, double scale, double room);
