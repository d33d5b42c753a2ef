#include "render/page/legend.h"

#include "render/map/change-symbols.h"
#include "render/map/condition-marks.h"
#include "render/map/rules.h"
#include "render/map/signs.h"

#define ROW_HEIGHT 26.0
#define GAP 10.0     /* between a sample and its words */
#define SPACING 22.0 /* between entries */
#define ROAD_SAMPLE 38.0
#define SIGN_SAMPLE 20.0

typedef enum {
    ON_MAP = 1 << 0, /* whose streets are quiet */
    SHADES = 1 << 1,
    BAN = 1 << 2,
    GATE = 1 << 3,
    BRIDGE = 1 << 4,
    GLOW = 1 << 5,
    AREA = 1 << 6,
    SOURCE = 1 << 7,
    EXIT = 1 << 8,
    TRAFFIC_END = 1 << 9,
    CASINGS = 1 << 10, /* which a map has only from close by */
    ILLUSTRATIVE = 1 << 11,
    ON_PAPER = 1 << 12,
    BEADS = 1 << 13,
} Symbol;

static gboolean
has_bit(guint bits, guint index)
{
    return (bits >> index & 1) != 0;
}

static gboolean
passes_through(const OwGeometry *geometry, guint road, OwBox box)
{
    guint n_points;
    const OwPoint *line = ow_geometry_get_line(geometry, road, &n_points);
    OwInterval inside;

    return ow_box_contains(box, line[0]) || ow_clip_line(box, line, n_points, &inside);
}

static void
collect_road(OwLegend *legend, const OwScene *scene, const OwStyle *style, guint road)
{
    OwLook look = ow_scene_get_look(scene, road);
    OwChange change = ow_scene_get_change(scene, road);
    OwStyle own = ow_scene_get_road_style(scene, style, road);

    if (look == OW_LOOK_CUT_OFF && !ow_style_has_casing(style))
        look = OW_LOOK_TWO_WAY;

    /* Without its sign, it is a street like any other. */
    if (ow_look_is_cased(look) && !ow_look_shows_signs(&own, look))
        look = OW_LOOK_TWO_WAY;
    if (change != OW_CHANGE_NONE) {
        legend->changes |= 1U << change;
    } else {
        legend->looks |= 1U << look;
        if (scene->road_marks[road] & OW_MARK_CHANGED) {
            legend->symbols |= GLOW;
            legend->change_label = scene->change_label;
        }
    }
    if (scene->road_marks[road] & OW_MARK_RECENT)
        legend->symbols |= BEADS;
    if (own.is_main)
        legend->main_looks |= 1U << look;
    if (scene->road_marks[road] & OW_MARK_AREA)
        legend->symbols |= AREA;
    if (scene->bands.amounts && scene->bands.amounts[road] > 0) {
        legend->widest_band = MAX(legend->widest_band, scene->bands.greatest);
        legend->band_size = scene->bands.tones ? style->size : 0;
        legend->format_band = scene->bands.format;
        legend->tones |= 1U << ow_bands_get_tone(&scene->bands, road);
        legend->symbols |= scene->bands.is_illustrative ? ILLUSTRATIVE : 0;
    }
}

static void
collect_nodes(OwLegend *legend, const OwScene *scene, const OwStyle *style, const GArray *nodes)
{
    const OwNetwork *network = scene->geometry->network;
    gboolean has_terminals = ow_scene_has_terminals(scene);

    for (guint i = 0; i < nodes->len; i++) {
        guint node = g_array_index(nodes, guint, i);

        if (ow_shows_gate(scene, style, node))
            legend->symbols |= GATE;
        if (has_terminals && network->nodes[node].terminal)
            legend->symbols |= network->properties.goal.sinks ? EXIT : SOURCE;
        if (has_terminals && ow_scene_traffic_ends_at(scene, node))
            legend->symbols |= TRAFFIC_END;
    }
}

/* All but bridges, in the @box of the world at the scale of @view. */
static void
collect(OwLegend *legend, const OwScene *scene, const OwViewport *view, OwBox box)
{
    const OwGeometry *geometry = scene->geometry;
    OwStyle style = ow_scene_get_style(scene, view, NULL);
    g_autoptr(GArray) roads = ow_geometry_find_roads(geometry, box);
    g_autoptr(GArray) nodes = ow_geometry_find_nodes(geometry, roads, box);

    legend->palette = scene->palette;
    legend->symbols |= (geometry->is_map ? ON_MAP : 0) | (scene->shares ? SHADES : 0) |
                       (ow_style_has_casing(&style) ? CASINGS : 0) |
                       (scene->detail == OW_DETAIL_PAPER ? ON_PAPER : 0);
    for (guint i = 0; i < roads->len; i++) {
        guint road = g_array_index(roads, guint, i);

        if (!passes_through(geometry, road, box))
            continue;
        collect_road(legend, scene, &style, road);
        if (ow_shows_ban_from(scene, view, &style, road, box))
            legend->symbols |= BAN;
    }
    if (scene->culprit_bans && scene->culprit_bans->len > 0)
        legend->symbols |= BAN;
    collect_nodes(legend, scene, &style, nodes);
    legend->conditions |= ow_scene_find_condition_signs(scene);
}

void
ow_legend_collect(OwLegend *legend, const OwScene *scene, const OwViewport *view)
{
    g_return_if_fail(legend && scene && view);

    OwBox box = ow_viewport_get_bounds(view, 0);

    collect(legend, scene, view, box);

    /* On a map they are faint, and explain themselves. */
    if (!scene->geometry->is_map) {
        g_autoptr(GArray) passages = ow_scene_find_passages(scene, view, box);

        legend->symbols |= passages->len > 0 ? BRIDGE : 0;
    }
}

gboolean
ow_legend_equal(const OwLegend *a, const OwLegend *b)
{
    return a->palette == b->palette && a->looks == b->looks && a->main_looks == b->main_looks &&
           a->changes == b->changes && a->symbols == b->symbols && a->tones == b->tones &&
           a->change_label == b->change_label && a->widest_band == b->widest_band &&
           a->band_size == b->band_size && a->format_band == b->format_band &&
           a->conditions == b->conditions;
}

/* A legend as it is being set out. */
typedef struct {
    const OwLegend *legend;
    OwStyle style;
    gboolean draws; /* or only measures */
    OwPoint start, next;
    double room;
    OwPoint sample[2]; /* the ends of the latest entry's */
    OwPoint middle;
} Setter;

/* Writes a label after room for a sample of this @width. Returns whether to draw the sample. */
static gboolean
add_entry(Setter *self, const char *label, double width)
{
    OwPainter *painter = self->style.painter;
    double size = self->style.size;
    OwFont font = {.color = self->style.palette->ink, .size = 13 * size};
    double whole = (5 + width + GAP) * size + ow_painter_measure(painter, label, &font);

    if (self->next.x > self->start.x && self->next.x + whole > self->start.x + self->room)
        self->next = (OwPoint){self->start.x, self->next.y + ROW_HEIGHT * size};
    self->sample[0] = (OwPoint){self->next.x + 5 * size, self->next.y + ROW_HEIGHT / 2 * size};
    self->sample[1] = (OwPoint){self->sample[0].x + (width - 5) * size, self->sample[0].y};
    self->middle = ow_point_mix(self->sample[0], self->sample[1], 0.5);
    self->next.x += whole + (SPACING - 5) * size;
    if (self->draws)
        painter->text(painter, label,
                      (OwPoint){self->sample[1].x + (5 + GAP) * size, self->middle.y + 4.5 * size},
                      &font);
    return self->draws;
}

static void
add_change(Setter *self, OwChange change)
{
    OwStyle style = self->style;

    if (!add_entry(self, ow_change_get_legend(change),
                   ROAD_SAMPLE + (change == OW_CHANGE_REVERSED ? 26 : 0)))
        return;
    style.size *= 0.7;
    ow_draw_change_edge(&style, change, OW_LOOK_ONE_WAY, self->sample, 2);
    ow_draw_glow(&style, OW_LOOK_ONE_WAY, self->sample, 2, style.palette->changed);
    ow_draw_change_sign(&style, change, (OwPlace){.at = self->middle, .heading = {1, 0}});
}

static void
add_beads(Setter *self)
{
    OwStyle style = self->style;

    style.size *= 0.6;
    ow_draw_beads(&style, OW_LOOK_ONE_WAY, self->sample, 2, 0);
}

static void
add_shades(Setter *self)
{
    for (guint percent = 10; percent < 100; percent += 40) {
        g_autofree char *label = g_strdup_printf(_("In %u %% of layouts"), percent);

        if (add_entry(self, label, ROAD_SAMPLE))
            ow_draw_road(&self->style, OW_LOOK_ONE_WAY, self->sample, 2,
                         ow_palette_shade(self->style.palette, percent / 100.0));
    }
}

static void
add_swatch(Setter *self, const char *label, double height, OwColor color)
{
    if (add_entry(self, label, SIGN_SAMPLE + 8))
        ow_paint_box(
            self->style.painter,
            (OwBox){{self->sample[0].x, self->middle.y - height / 2},
                    {self->sample[1].x + 5 * self->style.size, self->middle.y + height / 2}},
            color);
}

/* A plain one is as on a map whose roads are a little crowded, so that the widest fits a row. One
 * that may have any tone is grey, and as wide as on the map. */
static void
add_band(Setter *self, double amount)
{
    g_autofree char *label = self->legend->format_band(amount);
    double share = amount / self->legend->widest_band;
    OwStyle style = self->style;

    if (has_bit(self->legend->tones, OW_TONE_PLAIN)) {
        style.size *= 0.55;
        add_swatch(self, label, ow_band_width(&style, share), style.palette->bands[OW_TONE_PLAIN]);
    } else {
        style.size = self->legend->band_size;
        add_swatch(self, label,
                   MIN(ow_toned_band_width(&style, share), ROW_HEIGHT * self->style.size),
                   ow_color_mix(style.palette->casing, style.palette->paper, 0.4));
    }
}

static void
add_tones(Setter *self)
{
    static const char *const labels[OW_N_TONES] = {
        [OW_TONE_FREE] = N_("Flowing freely"),      [OW_TONE_BUSY] = N_("Busy"),
        [OW_TONE_OVERLOADED] = N_("Over capacity"), [OW_TONE_GAIN] = N_("More traffic"),
        [OW_TONE_LOSS] = N_("Less traffic"),
    };

    for (OwTone tone = 0; tone < OW_N_TONES; tone++)
        if (labels[tone] && has_bit(self->legend->tones, tone))
            add_swatch(self, _(labels[tone]), 10 * self->style.size,
                       self->style.palette->bands[tone]);
}

/* The colours, then a narrow one and a wide one. */
static void
add_bands(Setter *self)
{
    double most = ceil(self->legend->widest_band), few = MAX(ow_round_step(most / 10), 1);

    if (!has_bit(self->legend->tones, OW_TONE_PLAIN))
        most = ow_round_step(most);
    add_tones(self);
    if (few < most)
        add_band(self, few);
    add_band(self, most);
    if (self->legend->symbols & ILLUSTRATIVE)
        add_entry(self, _("Illustrative traffic"), -GAP);
}

static void
add_bridge(Setter *self)
{
    const OwStyle *style = &self->style;

    if (!add_entry(self, _("Bridge"), ROAD_SAMPLE + 6))
        return;

    g_autoptr(OwCourse) upper = ow_course_new(self->sample, 2);

    ow_fit_bridge(style, upper, OW_LOOK_TWO_WAY, style, OW_LOOK_TWO_WAY, self->middle, 1, TRUE);
    ow_draw_course_casing(style, upper);
    ow_draw_course(style, OW_LOOK_TWO_WAY, upper, 0);
}

static void
add_road(Setter *self, const char *label, OwLook look, gboolean is_main)
{
    OwStyle style = self->style;

    if (!add_entry(self, label, ROAD_SAMPLE))
        return;
    style.is_main = is_main;
    style.is_quiet =
        self->legend->symbols & ON_MAP && (look == OW_LOOK_TWO_WAY || look == OW_LOOK_AS_TODAY);
    if (style.is_quiet && !(self->legend->symbols & CASINGS))
        style.size = 0.9 * OW_SMALLEST_CASING;
    if (ow_look_is_cased(look))
        ow_draw_casing(&style, self->sample, 2);
    ow_draw_road(&style, look, self->sample, 2, 0);
}

/* A lock means nothing to a reader who has never seen the program. */
static const char *
label_look(const OwLegend *legend, OwLook look)
{
    if (legend->symbols & ON_PAPER && look == OW_LOOK_LOCKED)
        return _("One-way, direction fixed");
    if (legend->symbols & ON_PAPER && look == OW_LOOK_LOCKED_AS_TODAY)
        return _("One-way, stays as today");
    return ow_look_get_label(look);
}

static void
add_roads(Setter *self)
{
    const OwLegend *legend = self->legend;

    for (OwLook look = 0; look < OW_N_LOOKS; look++) {
        if (!has_bit(legend->looks, look))
            continue;
        if (look == OW_LOOK_ONE_WAY && legend->symbols & SHADES)
            add_shades(self);
        else if (look == OW_LOOK_TWO_WAY && legend->symbols & ON_MAP &&
                 !has_bit(legend->looks, OW_LOOK_AS_TODAY))
            add_road(self, _("Street"), look, FALSE); /* from afar, one-way ones look the same */
        else
            add_road(self, label_look(legend, look), look, FALSE);
    }

    /* In the plainest look that one has. */
    if (legend->main_looks != 0)
        add_road(self, _("Main road"), g_bit_nth_lsf(legend->main_looks, -1), TRUE);
}

static void
add_signs(Setter *self)
{
    guint symbols = self->legend->symbols;
    OwStyle style = self->style;

    if (symbols & BAN && add_entry(self, _("Banned turn"), SIGN_SAMPLE))
        ow_draw_turn_sign(&style, OW_TURN_SIGN_BANNED, self->middle, 10 * style.size,
                          (OwPoint){0, -1}, (OwPoint){-1, 0});
    if (symbols & (SOURCE | EXIT) &&
        add_entry(self, symbols & EXIT ? _("Exit") : _("Starting point"), SIGN_SAMPLE))
        ow_draw_terminal(&style, self->middle, (symbols & EXIT) != 0);
    if (symbols & TRAFFIC_END && add_entry(self, _("Traffic ends here"), SIGN_SAMPLE))
        ow_draw_traffic_end(&style, self->middle);

    style.is_quiet = (symbols & ON_MAP) != 0;
    if (symbols & GATE &&
        add_entry(self, _("Gate to the outside"), style.is_quiet ? 12 : SIGN_SAMPLE)) {
        ow_draw_gate(&style, self->sample[0], (OwPoint){1, 0});
        if (!style.is_quiet)
            ow_draw_node(&style, self->sample[0]);
    }
}

static void
add_conditions(Setter *self)
{
    for (OwConditionSign sign = 0; sign < OW_N_CONDITION_SIGNS; sign++)
        if (has_bit(self->legend->conditions, sign) &&
            add_entry(self, ow_condition_sign_get_label(sign),
                      sign == OW_SIGN_TOGETHER ? ROAD_SAMPLE : SIGN_SAMPLE))
            ow_draw_condition_sample(&self->style, sign, self->sample);
}

static double
set_out(const OwLegend *legend, OwPainter *painter, gboolean draws, OwPoint at, double room,
        double size)
{
    Setter self = {.legend = legend,
                   .style = {.painter = painter,
                             .palette = legend->palette,
                             .size = size,
                             .clip = ow_box_around(at, G_MAXINT)},
                   .draws = draws,
                   .start = at,
                   .next = at,
                   .room = room};

    for (OwChange change = 0; change < OW_CHANGE_UNDECIDED; change++)
        if (has_bit(legend->changes, change))
            add_change(&self, change);
    if (legend->symbols & GLOW && add_entry(&self, legend->change_label, ROAD_SAMPLE))
        ow_draw_glow(&self.style, OW_LOOK_ONE_WAY, self.sample, 2, legend->palette->changed);
    if (legend->symbols & BEADS && add_entry(&self, _("Changed just now"), ROAD_SAMPLE + 4))
        add_beads(&self);
    add_roads(&self);
    add_signs(&self);
    add_conditions(&self);
    if (legend->symbols & BRIDGE)
        add_bridge(&self);
    if (legend->symbols & AREA)
        add_swatch(&self, _("Area"), 16 * size, legend->palette->area);
    if (legend->widest_band > 0)
        add_bands(&self);
    return self.next.y + ROW_HEIGHT * size - at.y;
}

/* A map's legend leaves out the plain streets and the faint marks at its edge, to save a row. */
static OwLegend
shorten(const OwLegend *legend, OwPainter *painter, double room, double size)
{
    OwLegend brief = *legend;
    OwPoint origin = {0, 0};

    if (!(legend->symbols & ON_MAP))
        return brief;
    brief.looks &= ~(1U << OW_LOOK_TWO_WAY | 1U << OW_LOOK_CUT_OFF);
    brief.symbols &= ~(guint)GATE;
    return set_out(&brief, painter, FALSE, origin, room, size) <
                   set_out(legend, painter, FALSE, origin, room, size)
               ? brief
               : *legend;
}

double
ow_legend_draw(const OwLegend *legend, OwPainter *painter, OwPoint at, double room, double size)
{
    g_return_val_if_fail(legend && painter, 0);

    OwLegend shown = shorten(legend, painter, room, size);

    return set_out(&shown, painter, TRUE, at, room, size);
}

double
ow_legend_measure(const OwLegend *legend, OwPainter *painter, double room, double size)
{
    g_return_val_if_fail(legend && painter, 0);

    OwLegend shown = shorten(legend, painter, room, size);

    return set_out(&shown, painter, FALSE, (OwPoint){0, 0}, room, size);
}
