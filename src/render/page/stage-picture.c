#include "render/page/stage-picture.h"

#include "render/page/sheet.h"
#include "render/page/stage-poses.h"

#define MAP_MARGIN 26.0
#define KEY_HEIGHT 26.0
#define TILE_GAP 8.0
#define NOTES_HEIGHT 44.0
#define TEXT_SIZE 13.0
#define SHORTEST_WITH_ARROW 18.0

enum {
    LEAST_PIECES = 20,  /* of a road, so that it can bend */
    MOST_IN_SMALL = 30, /* roads; a larger first core gets half the picture */
    MOST_BOLD = 250,    /* roads in view; more are drawn thinner */
};

typedef struct {
    const OwStagePicture *picture;
    const OwPalette *palette;
    OwPainter *painter;
    OwViewport map;
    const OwStage *before, *after;
    double share;       /* of the way from one to the other */
    double map_opacity; /* the map gives way to the tiles */
    GArray *line;       /* OwPoint */
} Drawing;

static OwColor
fade(OwColor color, double opacity)
{
    return ow_color_with_alpha(color, opacity);
}

/* Cell @i of @n in @box, in the grid whose cells are nearest to square. */
static OwBox
find_cell(OwBox box, guint i, guint n)
{
    OwPoint size = ow_point_sub(box.max, box.min);
    guint n_rows = CLAMP((guint)lround(sqrt(n * size.y / size.x)), 1, n);
    guint n_columns = (n + n_rows - 1) / n_rows, row = i / n_columns;
    guint n_filled = (n + n_columns - 1) / n_columns;
    OwPoint step = {size.x / n_columns, size.y / n_filled};
    OwPoint min = {box.min.x + i % n_columns * step.x, box.min.y + row * step.y};

    return (OwBox){min, ow_point_add(min, step)};
}

static OwBox
find_tile(const OwStagePicture *picture, guint tile)
{
    guint n = ow_stages_count_tiles(picture->stages);
    OwBox box =
        ow_box_grow((OwBox){{0, 0}, {picture->width, picture->height - KEY_HEIGHT}}, -TILE_GAP / 2);

    if (n > 1 && picture->stages->cores[0].n_roads > MOST_IN_SMALL) {
        *(tile == 0 ? &box.max.x : &box.min.x) = picture->width * 0.55;
        box = tile == 0 ? box : find_cell(box, tile - 1, n - 1);
    } else {
        box = find_cell(box, tile, n);
    }
    return ow_box_grow(box, -TILE_GAP / 2);
}

static OwBox *
find_rooms(const OwStagePicture *picture)
{
    OwBox *rooms = g_new0(OwBox, picture->stages->n_cores + 1);

    for (guint c = 0; c < picture->stages->n_cores; c++) {
        guint tile = MIN(c, OW_MOST_TILES - 1);
        OwBox box = find_tile(picture, tile);

        box.max.y = MAX(box.max.y - NOTES_HEIGHT, box.min.y + 1);
        rooms[c] = find_cell(box, c - tile, ow_stages_get_tile_end(picture->stages, tile) - tile);
    }
    return rooms;
}

static void
draw_tiles(const Drawing *self)
{
    double opacity = 1 - self->map_opacity;

    for (guint tile = 0; tile < ow_stages_count_tiles(self->picture->stages); tile++) {
        OwBox box = find_tile(self->picture, tile);
        char *const *notes = self->picture->notes + (gsize)2 * tile;
        double middle = (box.min.x + box.max.x) / 2, room = box.max.x - box.min.x - TILE_GAP;

        ow_paint_box(self->painter, box, fade(self->palette->grid, opacity));
        ow_paint_fitted(self->painter, notes[0], (OwPoint){middle, box.max.y - 26},
                        (OwFont){.color = fade(self->palette->ink, opacity),
                                 .size = TEXT_SIZE + 2,
                                 .align = OW_ALIGN_MIDDLE,
                                 .bold = TRUE},
                        room);
        ow_paint_fitted(self->painter, notes[1], (OwPoint){middle, box.max.y - 9},
                        (OwFont){.color = fade(self->palette->faint_ink, opacity),
                                 .size = TEXT_SIZE,
                                 .align = OW_ALIGN_MIDDLE},
                        room);
    }
}

/* Sets the line to @road on its way between two poses. Its own bends are among the points. */
static void
trace(Drawing *self, guint road, const OwPose *before, const OwPose *after)
{
    guint n_points;
    const OwPoint *points = ow_geometry_get_line(self->picture->geometry, road, &n_points);
    gboolean bends = !before->is_as_drawn || !after->is_as_drawn;
    guint n_cuts = bends ? LEAST_PIECES / (n_points - 1) + 1 : 1, last = n_cuts * (n_points - 1);

    g_array_set_size(self->line, last + 1);
    for (guint i = 0; i <= last; i++) {
        guint p = i / n_cuts;
        OwPoint drawn = ow_viewport_to_screen(
            &self->map, ow_point_mix(points[p], points[MIN(p + 1, n_points - 1)],
                                     (double)(i % n_cuts) / n_cuts));
        double along = (double)i / last;

        g_array_index(self->line, OwPoint, i) =
            ow_point_mix(before->is_as_drawn ? drawn : ow_pose_walk(before, along),
                         after->is_as_drawn ? drawn : ow_pose_walk(after, along), self->share);
    }
}

static void
stroke(const Drawing *self, OwColor color, double width, OwWay way)
{
    const OwPoint *points = &g_array_index(self->line, OwPoint, 0);
    double length = ow_line_length(points, self->line->len);

    self->painter->line(self->painter, points, self->line->len,
                        &(OwPen){.color = color, .width = width});
    if (!ow_way_is_directed(way) || length < SHORTEST_WITH_ARROW)
        return;

    OwPlace middle = ow_line_walk(points, self->line->len, length / 2);
    double size = (way == OW_FORWARD ? 1 : -1) * (3 + width);
    OwPoint corners[] = {ow_point_offset(middle.at, middle.heading, size, 0),
                         ow_point_offset(middle.at, middle.heading, -size, 0.8 * size),
                         ow_point_offset(middle.at, middle.heading, -size, -0.8 * size)};

    self->painter->polygon(self->painter, corners, G_N_ELEMENTS(corners), color);
}

static OwColor
get_mark_color(const Drawing *self, const OwStage *stage)
{
    return stage->kind == OW_STAGE_STUCK
               ? self->palette->culprit
               : ow_color_mix(self->palette->paper, self->palette->rare, 0.42);
}

static void
draw_faint_network(Drawing *self, const GArray *roads)
{
    const OwPose as_drawn = {.is_as_drawn = TRUE};
    OwColor faint = ow_color_mix(self->palette->paper, self->palette->casing, 0.3);

    for (guint i = 0; i < roads->len; i++) {
        guint r = g_array_index(roads, guint, i);

        if (!self->picture->stages->stages[0].is_left[r])
            continue;
        trace(self, r, &as_drawn, &as_drawn);
        stroke(self, fade(faint, self->map_opacity), 1.5, OW_OPEN);
        if (self->after->is_marked[r])
            stroke(self, fade(get_mark_color(self, self->after), self->share),
                   self->after->kind == OW_STAGE_STUCK ? 10
                   : roads->len > MOST_BOLD            ? 2
                                                       : 5,
                   self->after->settled->way[r]);
    }
}

static void
draw_marked_nodes(const Drawing *self)
{
    const OwNetwork *network = self->picture->geometry->network;
    const OwStages *stages = self->picture->stages;
    const OwObstacle *obstacle = ow_problem_get_obstacle(stages->problem);

    for (guint i = 0; self->after->kind == OW_STAGE_STUCK && i < obstacle->nodes->len; i++) {
        OwPoint at = network->nodes[g_array_index(obstacle->nodes, guint, i)].at;

        self->painter->disc(self->painter, ow_viewport_to_screen(&self->map, at), 11,
                            fade(self->palette->culprit, self->share));
    }
    for (guint v = 0; network->properties.goal.kind == OW_GOAL_ACYCLIC && v < network->n_nodes; v++)
        if (stages->source == OW_NONE ? network->nodes[v].terminal : v == stages->source)
            self->painter->disc(self->painter,
                                ow_viewport_to_screen(&self->map, network->nodes[v].at), 8,
                                fade(self->palette->terminal, self->map_opacity));
}

static double
mix(const Drawing *self, double before, double after)
{
    return before + (after - before) * self->share;
}

static double
get_opacity(const Drawing *self, guint road)
{
    return mix(self, self->before->is_left[road], self->after->is_left[road]);
}

static void
draw_roads(Drawing *self, const OwPose *before, const OwPose *after, double width)
{
    for (guint r = 0; r < self->after->settled->n_roads; r++) {
        OwWay way = (self->share > 0 ? self->after : self->before)->settled->way[r];
        OwColor color = way == OW_OPEN   ? self->palette->open
                        : way == OW_BOTH ? self->palette->casing
                                         : self->palette->locked;

        if (get_opacity(self, r) > 0) {
            trace(self, r, &before[r], &after[r]);
            stroke(self, fade(color, get_opacity(self, r)), way == OW_BOTH ? 1.6 * width : width,
                   way);
        }
    }
}

/* A knot grows with its nodes. One that has just swallowed its last road is still shown. */
static void
draw_knots(const Drawing *self, const OwPose *before, const OwPose *after, double width)
{
    g_autofree guint8 *is_drawn = ow_bytes_new(self->after->n_knots, FALSE);

    for (guint arc = 0; arc < 2 * self->after->settled->n_roads; arc++) {
        guint r = ow_arc_edge(arc), end = ow_arc_direction(arc), k = self->after->knot[arc];
        guint n_before = ow_stage_get_knot(self->before, r, end)->n_nodes;
        guint n_after = self->after->knots[k].n_nodes;
        double opacity = n_after > n_before && self->before->is_left[r] ? 1 : get_opacity(self, r);

        if (opacity == 0 || is_drawn[k])
            continue;
        is_drawn[k] = self->share == 1 && self->after->kind != OW_STAGE_CORES;
        self->painter->disc(
            self->painter, ow_point_mix(before[r].ends[end], after[r].ends[end], self->share),
            MIN(1.7 * width + MIN(1.5 * mix(self, log2(n_before), log2(n_after)), 8),
                mix(self, before[r].most_radius, after[r].most_radius)),
            fade(self->palette->ink, opacity));
    }
}

static void
draw_key(const Drawing *self)
{
    const OwStagePicture *picture = self->picture;
    const struct {
        const char *text;
        OwColor color;
        gboolean is_shown;
    } entries[] = {
        {C_("road", "Open"), self->palette->open, TRUE},
        {C_("road", "Settled"), self->palette->locked, TRUE},
        {_("Two-way"), self->palette->casing,
         self->after->kind == OW_STAGE_NETWORK &&
             memchr(self->after->settled->way, OW_BOTH, self->after->settled->n_roads)},
        {self->after->kind == OW_STAGE_STUCK ? _("In the way") : _("Dealt with in this step"),
         get_mark_color(self, self->after),
         memchr(self->after->is_marked, TRUE, self->after->settled->n_roads) != NULL},
    };
    OwFont font = {.color = self->palette->faint_ink, .size = TEXT_SIZE};
    OwPoint at = {12, picture->height - KEY_HEIGHT / 2};

    ow_paint_box(self->painter,
                 (OwBox){{0, picture->height - KEY_HEIGHT}, {picture->width, picture->height}},
                 self->palette->paper);
    for (guint i = 0; i < G_N_ELEMENTS(entries); i++) {
        if (!entries[i].is_shown)
            continue;
        ow_paint_segment(self->painter, at, (OwPoint){at.x + 20, at.y},
                         &(OwPen){.color = entries[i].color, .width = 3});
        self->painter->text(self->painter, entries[i].text, (OwPoint){at.x + 27, at.y + 4}, &font);
        at.x += 47 + ow_painter_measure(self->painter, entries[i].text, &font);
    }
}

void
ow_stage_picture_draw(const OwStagePicture *picture, OwPainter *painter)
{
    const OwStages *stages = picture->stages;
    guint index = (guint)ceil(picture->moment);
    g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(OwPoint));
    Drawing self = {.picture = picture,
                    .palette = picture->palette,
                    .painter = painter,
                    .map = {.width = picture->width, .height = picture->height - KEY_HEIGHT},
                    .before = &stages->stages[MAX(index, 1) - 1],
                    .after = &stages->stages[index],
                    .share = 1 - (index - picture->moment),
                    .line = line};

    self.map_opacity = self.after->kind == OW_STAGE_CORES && stages->n_cores ? 1 - self.share : 1;
    ow_viewport_fit(&self.map, ow_sheet_frame(picture->geometry), MAP_MARGIN);

    g_autofree OwBox *rooms = find_rooms(picture);
    g_autofree OwPose *before = ow_stage_pose(stages, self.before, &self.map, rooms);
    g_autofree OwPose *after = ow_stage_pose(stages, self.after, &self.map, rooms);
    g_autoptr(GArray) in_view =
        ow_geometry_find_roads(picture->geometry, ow_viewport_get_bounds(&self.map, 0));
    double width = mix(&self, MIN(in_view->len, self.before->n_roads) > MOST_BOLD ? 1.1 : 2.2,
                       MIN(in_view->len, self.after->n_roads) > MOST_BOLD ? 1.1 : 2.2);

    ow_paint_box(painter, (OwBox){{0, 0}, {picture->width, picture->height}}, self.palette->paper);
    draw_faint_network(&self, in_view);
    draw_marked_nodes(&self);
    if (self.map_opacity < 1)
        draw_tiles(&self);
    draw_roads(&self, before, after, width);
    draw_knots(&self, before, after, width);
    draw_key(&self);
}
