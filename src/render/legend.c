#include "render/legend.h"

#include "render/signs.h"

#define SAMPLE_WIDTH 44.0
#define ROW_HEIGHT 26.0

typedef struct {
    OwStyle style;
    OwPoint start, next;
    double room;
} Legend;

/* Writes a label, and gives the ends of the sample that goes before it. */
static void
add_entry(Legend *legend, const char *label, OwPoint *sample)
{
    OwPainter *painter = legend->style.painter;
    double size = legend->style.size;
    OwFont font = {.color = legend->style.palette->ink, .size = 13 * size};
    double width = (SAMPLE_WIDTH + 14) * size + ow_painter_measure(painter, label, &font);

    if (legend->next.x > legend->start.x && legend->next.x + width > legend->start.x + legend->room)
        legend->next = (OwPoint){legend->start.x, legend->next.y + ROW_HEIGHT * size};
    sample[0] = (OwPoint){legend->next.x + 5 * size, legend->next.y + ROW_HEIGHT / 2 * size};
    sample[1] = (OwPoint){legend->next.x + SAMPLE_WIDTH * size, sample[0].y};
    painter->text(painter, label, (OwPoint){sample[1].x + 14 * size, sample[1].y + 4.5 * size},
                  &font);
    legend->next.x += width + 26 * size;
}

static void
add_shades(Legend *legend)
{
    OwPoint sample[2];

    for (guint percent = 10; percent < 100; percent += 40) {
        g_autofree char *label = g_strdup_printf(_("In %u %% of layouts"), percent);

        add_entry(legend, label, sample);
        ow_draw_road(&legend->style, OW_LOOK_ONE_WAY, sample, 2,
                     ow_palette_shade(legend->style.palette, percent / 100.0));
    }
}

static void
add_swatch(Legend *legend, const char *label, double height, OwColor color)
{
    OwPoint sample[2];

    add_entry(legend, label, sample);
    sample[0].y -= height / 2;
    sample[1].y += height / 2;
    ow_paint_box(legend->style.painter, (OwBox){sample[0], sample[1]}, color);
}

/* As on a map whose roads are a little crowded, so that the widest fits a row. */
static void
add_band(Legend *legend, const OwBands *bands, double amount)
{
    g_autofree char *label = bands->format(amount);
    OwStyle style = legend->style;

    style.size *= 0.55;
    add_swatch(legend, label, ow_band_width(&style, amount / bands->greatest), style.palette->band);
}

/* A narrow one and the widest. */
static void
add_bands(Legend *legend, const OwBands *bands)
{
    double most = ceil(bands->greatest), few = MAX(ow_round_step(most / 10), 1);

    if (few < most)
        add_band(legend, bands, few);
    add_band(legend, bands, most);
}

static void
add_bridge(Legend *legend)
{
    const OwStyle *style = &legend->style;
    OwPoint sample[2];

    add_entry(legend, _("Bridge"), sample);

    OwPoint middle = ow_point_mix(sample[0], sample[1], 0.5);
    g_autoptr(OwCourse) upper = ow_course_new(sample, 2);

    ow_fit_bridge(style, upper, OW_LOOK_TWO_WAY, style, OW_LOOK_TWO_WAY, middle, 1, TRUE);
    ow_draw_course_casing(style, upper);
    ow_draw_course(style, OW_LOOK_TWO_WAY, upper, 0);
}

static void
add_road(Legend *legend, const char *label, OwLook look, gboolean is_main)
{
    OwStyle style = legend->style;
    OwPoint sample[2];

    style.is_main = is_main;
    add_entry(legend, label, sample);
    if (ow_look_is_cased(look))
        ow_draw_casing(&style, sample, 2);
    ow_draw_road(&style, look, sample, 2, 0);
}

static void
add_rules(Legend *legend, const OwGeometry *geometry)
{
    const OwStyle *style = &legend->style;
    OwPoint sample[2];

    if (ow_network_has_bans(geometry->network) && geometry->bans->len > 0) {
        add_entry(legend, _("Banned turn"), sample);
        ow_draw_turn_sign(style, OW_TURN_SIGN_BANNED, ow_point_mix(sample[0], sample[1], 0.7),
                          10 * style->size, (OwPoint){0, -1}, (OwPoint){-1, 0});
    }
    if (ow_network_has_gates(geometry->network)) {
        add_entry(legend, _("Gate to the outside"), sample);
        ow_draw_gate(style, ow_point_mix(sample[0], sample[1], 0.55), (OwPoint){1, 0});
        ow_draw_node(style, ow_point_mix(sample[0], sample[1], 0.55));
    }
}

static void
add_evacuation(Legend *legend, const OwScene *scene)
{
    const OwNetwork *network = scene->geometry->network;
    gboolean has_exits = network->properties.goal.sinks, has_ends = FALSE;
    OwPoint sample[2];

    add_entry(legend, has_exits ? _("Exit") : _("Starting point"), sample);
    ow_draw_terminal(&legend->style, ow_point_mix(sample[0], sample[1], 0.7), has_exits);
    for (guint v = 0; v < network->n_nodes && !has_ends; v++)
        has_ends = ow_scene_traffic_ends_at(scene, v);
    if (has_ends) {
        add_entry(legend, _("Traffic ends here"), sample);
        ow_draw_traffic_end(&legend->style, ow_point_mix(sample[0], sample[1], 0.7));
    }
}

double
ow_draw_legend(const OwScene *scene, gboolean has_bridges, OwPainter *painter, OwPoint at,
               double room, double size)
{
    const OwNetwork *network = scene->geometry->network;
    Legend legend = {
        {painter, scene->palette, size, {{-G_MAXINT, -G_MAXINT}, {G_MAXINT, G_MAXINT}}, FALSE},
        at,
        at,
        room};
    gboolean is_used[OW_N_LOOKS] = {FALSE};
    OwLook main_look = OW_N_LOOKS; /* the plainest that a main road has */
    OwMark marks = 0;
    OwPoint sample[2];

    for (guint r = 0; r < network->n_roads; r++) {
        OwLook look = ow_scene_get_look(scene, r);

        is_used[look] = TRUE;
        if (network->roads[r].is_main)
            main_look = MIN(main_look, look);
        marks |= scene->road_marks[r];
    }

    for (OwLook look = 0; look < OW_N_LOOKS; look++) {
        if (is_used[look] && look == OW_LOOK_ONE_WAY && scene->shares)
            add_shades(&legend);
        else if (is_used[look])
            add_road(&legend, ow_look_get_label(look), look, FALSE);
    }
    if (main_look != OW_N_LOOKS)
        add_road(&legend, _("Main road"), main_look, TRUE);
    add_rules(&legend, scene->geometry);
    if (has_bridges)
        add_bridge(&legend);
    if (marks & OW_MARK_CHANGED) {
        add_entry(&legend, scene->change_label, sample);
        ow_draw_glow(&legend.style, OW_LOOK_ONE_WAY, sample, 2, scene->palette->changed);
    }
    if (marks & OW_MARK_AREA)
        add_swatch(&legend, _("Area"), 16 * size, scene->palette->area);
    if (scene->bands.greatest > 0)
        add_bands(&legend, &scene->bands);
    if (ow_scene_has_terminals(scene))
        add_evacuation(&legend, scene);
    return legend.next.y + ROW_HEIGHT * size - at.y;
}
