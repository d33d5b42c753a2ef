#include "render/map/labels.h"

#include "render/map/change-symbols.h"
#include "render/map/landscape.h"
#include "render/map/vertices.h"
#include "render/paint/paragraph.h"

#define MOST_BOW 4.5 /* how far a road may stray from its straight label */
#define STEP 22.0    /* pixels between the places that are tried along a road */
#define LETTER 4.0   /* pixels that no letter of a name is narrower than, on average */

#define WIDEST_PLACE 12.0 /* letters' heights, past which the name of a place wraps */
#define ROOMY_DRAWING 0.6 /* the size of symbols from which a drawing has all its names */
#define OVERVIEW 0.5      /* the size of symbols below which districts say more than main roads */

enum { MOST_TRIED = 1200 /* of each rank */, MOST_ROADS_FOLLOWED = 24, MOST_STEPS = 9 };
enum { MOST_PLACE_LINES = 2, MOST_NODE_GAPS = 3 };

/* The order in which roads get their names. */
typedef enum { CHANGED, MAIN, PLANNED, OTHER } Rank;

typedef struct {
    guint road;
    double span; /* pixels */
} Candidate;

typedef struct {
    double width; /* 0 until it is needed */
    gboolean is_placed;
} Name;

typedef struct {
    const OwScene *scene;
    const OwViewport *view;
    const OwStyle *style;
    OwBox page;  /* the pixels that may have names */
    OwBox world; /* the same in metres */
    OwFont font;
    GHashTable *names;
} Labeller;

static Name *
look_up(Labeller *self, const char *text)
{
    Name *name = g_hash_table_lookup(self->names, text);

    if (!name) {
        name = g_new0(Name, 1);
        g_hash_table_insert(self->names, (gpointer)text, name);
    }
    return name;
}

/* As it would beside one half of a dual carriageway. */
static gboolean
lies_on_namesake(const Labeller *self, const char *text, OwPoint pixel, double reach)
{
    const OwGeometry *geometry = self->scene->geometry;
    OwPlace place;
    guint road = ow_geometry_pick_road(geometry, ow_viewport_to_world(self->view, pixel),
                                       reach / self->view->scale, &place);

    return road != OW_NONE && g_strcmp0(geometry->network->roads[road].name, text) == 0;
}

/* Whether a name would be on the page, with @elbow_room all round. */
static gboolean
has_room(const Labeller *self, OwFootprint footprint, double elbow_room)
{
    OwBox bounds = ow_footprint_get_bounds(footprint);

    footprint.along += elbow_room;
    footprint.across += elbow_room;
    return ow_box_contains(self->page, bounds.min) && ow_box_contains(self->page, bounds.max) &&
           ow_label_space_is_free(self->style->label_space, footprint);
}

/* The shortest move that brings @footprint onto the page, if it fits there. */
static OwPoint
find_way_in(const Labeller *self, OwFootprint footprint)
{
    OwBox box = ow_box_grow(ow_footprint_get_bounds(footprint), 0.5), page = self->page;

    return (OwPoint){fmax(page.min.x - box.min.x, 0) + fmin(page.max.x - box.max.x, 0),
                     fmax(page.min.y - box.min.y, 0) + fmin(page.max.y - box.max.y, 0)};
}

static OwFootprint
footprint_of(double width, OwPoint middle, OwPoint heading, const OwFont *font)
{
    return (OwFootprint){middle, heading, width / 2 + 3, 0.55 * font->size};
}

/* Moves the @middle of a name that juts over the edge along its own line, by no more than leaves it
 * beside the same spot. */
static OwPoint
slide_in(const Labeller *self, double width, OwPoint middle, OwPoint heading, const OwFont *font)
{
    OwFootprint footprint = footprint_of(width, middle, heading, font);
    OwPoint way = find_way_in(self, footprint);
    double by_x = heading.x != 0 ? way.x / heading.x : 0;
    double by_y = heading.y != 0 ? way.y / heading.y : 0;
    double slide = fabs(by_x) > fabs(by_y) ? by_x : by_y;

    return fabs(slide) <= footprint.along ? ow_point_offset(middle, heading, slide, 0) : middle;
}

/* Writes a text about its @middle, if it has room and @elbow_room all round. */
static gboolean
write_at(Labeller *self, const char *text, double width, OwPoint middle, OwPoint heading,
         double elbow_room, OwFont font)
{
    OwFootprint footprint = footprint_of(width, middle, heading, &font);

    if (!has_room(self, footprint, elbow_room) ||
        lies_on_namesake(self, text, middle, footprint.across))
        return FALSE;
    ow_label_space_add(self->style->label_space, footprint);
    font.align = OW_ALIGN_MIDDLE;
    font.angle = atan2(heading.y, heading.x);
    self->style->painter->text(self->style->painter, text,
                               ow_point_offset(middle, heading, 0, 0.35 * font.size), &font);
    return TRUE;
}

/* Tries above and then below the line through @spot, @clearance away from it. */
static gboolean
write_beside(Labeller *self, const char *text, double width, OwPlace spot, double clearance,
             double elbow_room, gboolean may_slide, OwFont font)
{
    OwPoint heading = spot.heading;

    if (heading.x < -0.01 || (heading.x <= 0.01 && heading.y > 0))
        heading = (OwPoint){-heading.x, -heading.y};
    for (int side = -1; side <= 1; side += 2) {
        OwPoint middle =
            ow_point_offset(spot.at, heading, 0, side * (clearance + 0.55 * font.size));

        if (may_slide)
            middle = slide_in(self, width, middle, heading, &font);
        if (write_at(self, text, width, middle, heading, elbow_room, font))
            return TRUE;
    }
    return FALSE;
}

/* The arc that carries the same name on from the end of @arc, or OW_NONE. */
static guint
continuation(const OwGeometry *geometry, guint arc)
{
    const OwRoad *roads = geometry->network->roads;

    OW_FOR_ARCS (geometry->graph, ow_graph_head(geometry->graph, arc), next)
        if (ow_arc_edge(next) != ow_arc_edge(arc) &&
            g_strcmp0(roads[ow_arc_edge(next)].name, roads[ow_arc_edge(arc)].name) == 0)
            return next;
    return OW_NONE;
}

/* Appends the pixels along @arc and its namesakes, from @skip pixels in, for @length pixels.
 * Returns FALSE if the street ends sooner. */
static gboolean
follow(Labeller *self, guint arc, double skip, double length, GArray *pixels)
{
    length += skip;
    for (guint n_followed = 0; arc != OW_NONE && n_followed < MOST_ROADS_FOLLOWED; n_followed++) {
        guint n;
        const OwPoint *line = ow_geometry_get_line(self->scene->geometry, ow_arc_edge(arc), &n);

        for (guint i = 1; i < n; i++) {
            OwPoint a = ow_viewport_to_screen(
                self->view, line[ow_arc_direction(arc) == OW_BACKWARD ? n - i : i - 1]);
            OwPoint b = ow_viewport_to_screen(
                self->view, line[ow_arc_direction(arc) == OW_BACKWARD ? n - i - 1 : i]);
            double stretch = ow_point_distance(a, b);

            if (stretch >= length)
                b = ow_point_mix(a, b, length / stretch);
            if ((skip -= stretch) < 0)
                g_array_append_val(pixels, b);
            if ((length -= stretch) <= 0)
                return TRUE;
        }
        arc = continuation(self->scene->geometry, arc);
    }
    return FALSE;
}

/* Finds the straight line that the street follows for @width pixels about a place on @road. */
static gboolean
find_straight(Labeller *self, guint road, double before, double after, double width,
              OwPlace *straight, double *bow)
{
    g_autoptr(GArray) pixels = g_array_new(FALSE, FALSE, sizeof(OwPoint));

    if (!follow(self, ow_edge_arc(road, OW_FORWARD), before, width / 2, pixels) || pixels->len == 0)
        return FALSE;

    OwPoint end = g_array_index(pixels, OwPoint, pixels->len - 1);
    if (!follow(self, ow_edge_arc(road, OW_BACKWARD), after, width / 2, pixels))
        return FALSE;

    OwPoint chord[] = {g_array_index(pixels, OwPoint, pixels->len - 1), end};
    *straight = ow_line_walk(chord, 2, ow_line_length(chord, 2) / 2);
    *bow = 0;
    for (guint i = 0; i < pixels->len; i++) {
        OwPoint pixel = g_array_index(pixels, OwPoint, i);
        *bow = MAX(*bow, ow_point_distance(ow_line_nearest(chord, 2, pixel).at, pixel));
    }
    return *bow <= MOST_BOW && ow_line_length(chord, 2) > 0.9 * width;
}

/* From the middle of a road to its name, past its arrows or the sign of its change. */
static double
clearance_of(const Labeller *self, guint road)
{
    OwStyle style = ow_scene_get_road_style(self->scene, self->style, road);

    if (ow_scene_get_change(self->scene, road) != OW_CHANGE_NONE)
        return 1 + ow_change_sign_radius(&style);
    if (style.is_quiet)
        return 1 + ow_road_width(&style, OW_LOOK_TWO_WAY) / 2;
    return 2.5 + (style.is_main ? 8.5 : 6) * style.size;
}

/* Tries places along what is seen of the road, from the middle outwards. */
static void
label_road(Labeller *self, guint road, gboolean may_overhang)
{
    const char *text = self->scene->geometry->network->roads[road].name;
    Name *name = look_up(self, text);
    guint n_points;
    const OwPoint *line = ow_geometry_get_line(self->scene->geometry, road, &n_points);
    OwInterval seen;

    if (name->is_placed || !ow_clip_line(self->world, line, n_points, &seen))
        return;

    double scale = self->view->scale, length = ow_line_length(line, n_points);
    int n_steps =
        (int)MIN((seen.to - seen.from) * scale / STEP / 2, (MOST_STEPS - 1) / 2.0) * 2 + 1;
    gboolean is_quiet = ow_scene_is_quiet(self->scene, road);
    OwFont font = self->font;

    if (self->scene->geometry->is_map && !is_quiet)
        font.color = self->style->palette->ink;
    for (int i = 0; i < n_steps && !name->is_placed; i++) {
        int step = i % 2 ? (i + 1) / 2 : -i / 2;
        double along = (seen.from + seen.to) / 2 + step * (seen.to - seen.from) / n_steps;
        double before = along * scale, after = (length - along) * scale, bow = 0;
        OwPlace spot = ow_line_walk(line, n_points, along);

        /* Measuring is dear, and most names in a wide view are far too long for their streets. */
        if (name->width == 0 && !may_overhang &&
            !find_straight(self, road, before, after, LETTER * (double)g_utf8_strlen(text, -1),
                           &(OwPlace){0}, &(double){0}))
            continue;
        if (name->width == 0)
            name->width = ow_painter_measure(self->style->painter, text, &font);
        spot.at = ow_viewport_to_screen(self->view, spot.at);
        spot.heading.y = -spot.heading.y;
        if (may_overhang || find_straight(self, road, before, after, name->width, &spot, &bow))
            name->is_placed =
                write_beside(self, text, name->width, spot, clearance_of(self, road) + bow / 2,
                             is_quiet ? 9 * (1 - self->style->size) : 0, may_overhang, font);
    }
}

static gboolean
covers_road(const Labeller *self, OwFootprint footprint)
{
    OwBox pixels = ow_footprint_get_bounds(footprint), box = OW_BOX_EMPTY;

    ow_box_include(&box, ow_viewport_to_world(self->view, pixels.min));
    ow_box_include(&box, ow_viewport_to_world(self->view, pixels.max));

    g_autoptr(GArray) roads = ow_geometry_find_roads(self->scene->geometry, box);

    for (guint i = 0; i < roads->len; i++) {
        guint n_points;
        const OwPoint *line =
            ow_geometry_get_line(self->scene->geometry, g_array_index(roads, guint, i), &n_points);

        if (ow_clip_line(box, line, n_points, &(OwInterval){0}))
            return TRUE;
    }
    return FALSE;
}

/* Tries all round the node @at, a @gap away. The corners come first, since roads most often leave
 * straight up, down or sideways. */
static gboolean
write_around(Labeller *self, const char *text, double width, OwPoint at, double gap,
             gboolean spares_roads, const OwFont *font)
{
    static const OwPoint sides[] = {{1, -1}, {1, 1}, {-1, -1}, {-1, 1},
                                    {0, -1}, {0, 1}, {1, 0},   {-1, 0}};
    const OwPoint level = {1, 0};

    for (guint i = 0; i < G_N_ELEMENTS(sides); i++) {
        OwPoint middle = {at.x + sides[i].x * (width / 2 + gap),
                          at.y + sides[i].y * (0.55 * font->size + gap)};
        OwPoint way_in = find_way_in(self, footprint_of(width, middle, level, font));

        /* It may move along the side that it is on, but not onto the node. */
        middle.x += sides[i].x == 0 ? way_in.x : 0;
        middle.y += sides[i].y == 0 ? way_in.y : 0;
        if (!(spares_roads && covers_road(self, footprint_of(width, middle, level, font))) &&
            write_at(self, text, width, middle, level, 0, *font))
            return TRUE;
    }
    return FALSE;
}

/* In a crowd, all places lie on some road, and a name farther off would seem to be another's. */
static void
label_node(Labeller *self, const char *text, OwPoint at, const OwFont *font)
{
    double width = ow_painter_measure(self->style->painter, text, font);
    double gap = 4 + 7 * self->style->size;
    gboolean is_roomy = self->style->size >= ROOMY_DRAWING;

    if (is_roomy && write_around(self, text, width, at, gap, TRUE, font))
        return;
    for (guint n_gaps = 1; n_gaps <= (is_roomy ? MOST_NODE_GAPS : 1); n_gaps++)
        if (write_around(self, text, width, at, n_gaps * gap, FALSE, font))
            return;
}

/* What is written beside a node, or NULL. */
static const char *
name_of_node(const Labeller *self, const OwNode *node)
{
    if (!self->style->is_plain)
        return node->name;
    return ow_style_has_numbers(self->style) ? ow_vertex_get_outer_label(node) : NULL;
}

static void
label_nodes(Labeller *self, const GArray *nodes)
{
    OwFont font = self->font;
    guint n_tried = 0;

    font.bold = TRUE;
    font.color = self->style->palette->ink;
    for (guint i = 0; i < nodes->len && n_tried < MOST_TRIED; i++) {
        const OwNode *node = &self->scene->geometry->network->nodes[g_array_index(nodes, guint, i)];
        const char *text = name_of_node(self, node);
        OwPoint at = ow_viewport_to_screen(self->view, node->at);

        if (text && ow_box_contains(ow_box_grow(self->page, font.size), at)) {
            n_tried++;
            label_node(self, text, at, &font);
        }
    }
}

/* Centres the @lines of a name on @middle, or as near as the edge allows, if it has room there. */
static gboolean
write_lines(Labeller *self, GStrv lines, double width, OwPoint middle, const OwFont *font)
{
    guint n_lines = MIN(g_strv_length(lines), MOST_PLACE_LINES);
    double leading = 1.15 * font->size;
    OwFootprint footprint = {middle, {1, 0}, width / 2 + 3, n_lines * leading / 2};

    footprint.middle = middle = ow_point_add(middle, find_way_in(self, footprint));
    if (!has_room(self, footprint, 4))
        return FALSE;
    ow_label_space_add(self->style->label_space, footprint);
    for (guint i = 0; i < n_lines; i++) {
        g_autofree char *line =
            g_strconcat(lines[i], i + 1 == n_lines && lines[n_lines] ? "…" : "", NULL);

        self->style->painter->text(
            self->style->painter, line,
            (OwPoint){middle.x, middle.y + (i + 0.8 - n_lines / 2.0) * leading}, font);
    }
    return TRUE;
}

/* At the place itself, or else a little above, below or aside. */
static gboolean
label_place(Labeller *self, const OwPlaceName *place)
{
    static const OwPoint shifts[] = {
        {0, 0},   {0, -1.2}, {0, 1.2}, {-3, 0}, {3, 0}, {0, -2.4},
        {0, 2.4}, {-3, -2},  {3, -2},  {-3, 2}, {3, 2}}; /* in letters' heights */
    OwPainter *painter = self->style->painter;
    const OwFont *font = &place->font;
    g_auto(GStrv) lines = ow_wrap_text(painter, place->text, font, WIDEST_PLACE * font->size);
    double width = 0;

    for (guint i = 0; i < MOST_PLACE_LINES && lines[i]; i++)
        width = fmax(width, ow_painter_measure(painter, lines[i], font));
    for (guint i = 0; i < G_N_ELEMENTS(shifts); i++)
        if (write_lines(self, lines, width,
                        (OwPoint){place->at.x + shifts[i].x * font->size,
                                  place->at.y + shifts[i].y * font->size},
                        font))
            return TRUE;
    return FALSE;
}

static void
label_places(Labeller *self, OwSceneryKind kind)
{
    g_autoptr(GArray) places = ow_find_place_names(ow_scene_get_scenery(self->scene), kind,
                                                   self->view, self->style->palette);

    for (guint p = 0; p < MIN(places->len, MOST_TRIED); p++) {
        const OwPlaceName *place = &g_array_index(places, OwPlaceName, p);
        Name *name = look_up(self, place->text);

        if (!name->is_placed && ow_box_contains(self->page, place->at))
            name->is_placed = label_place(self, place);
    }
}

static Rank
rank_of(const OwScene *scene, guint road)
{
    if (ow_scene_get_change(scene, road) != OW_CHANGE_NONE)
        return CHANGED;
    if (scene->geometry->network->roads[road].is_main)
        return MAIN;
    return ow_scene_is_quiet(scene, road) ? OTHER : PLANNED;
}

static gboolean
may_overhang(const Labeller *self, Rank rank)
{
    gboolean is_on_paper = self->scene->detail == OW_DETAIL_PAPER;

    if (self->scene->geometry->is_map)
        return is_on_paper && rank == CHANGED;
    return is_on_paper || self->style->size >= ROOMY_DRAWING;
}

/* The pixels that a road must span to be worth a try. */
static double
least_span(const Labeller *self, Rank rank)
{
    if (may_overhang(self, rank))
        return 0;
    return rank == MAIN || self->style->size > 0.35 ? 14 : rank == OTHER ? 70 : 30;
}

static gint
compare_spans(gconstpointer a, gconstpointer b)
{
    return ow_compare_doubles(&((const Candidate *)b)->span, &((const Candidate *)a)->span);
}

/* The longest first. */
static GArray *
find_candidates(const Labeller *self, const GArray *roads, Rank rank)
{
    const OwGeometry *geometry = self->scene->geometry;
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    double least = least_span(self, rank);

    for (guint i = 0; i < roads->len; i++) {
        guint road = g_array_index(roads, guint, i);
        OwBox box = geometry->boxes[road];
        Candidate candidate = {road, ow_point_distance(box.min, box.max) * self->view->scale};

        if (candidate.span >= least && geometry->network->roads[road].name &&
            ow_box_overlaps(box, self->world) && rank_of(self->scene, road) == rank)
            g_array_append_val(candidates, candidate);
    }
    g_array_sort(candidates, compare_spans);
    return g_array_set_size(candidates, MIN(candidates->len, MOST_TRIED));
}

static void
label_roads(Labeller *self, const GArray *roads, Rank rank)
{
    g_autoptr(GArray) candidates = find_candidates(self, roads, rank);

    for (gboolean overhangs = FALSE; overhangs <= may_overhang(self, rank); overhangs++)
        for (guint i = 0; i < candidates->len; i++)
            label_road(self, g_array_index(candidates, Candidate, i).road, overhangs);
}

/* No name may hide a change. */
static void
reserve_changes(const Labeller *self, const GArray *roads)
{
    for (guint i = 0; self->scene->changes && i < roads->len; i++) {
        guint road = g_array_index(roads, guint, i), n_points;
        const OwPoint *line = ow_geometry_get_line(self->scene->geometry, road, &n_points);

        for (guint p = 1; self->scene->changes[road] != OW_CHANGE_NONE && p < n_points; p++) {
            OwPoint a = ow_viewport_to_screen(self->view, line[p - 1]);
            OwPoint b = ow_viewport_to_screen(self->view, line[p]);
            OwInterval inside;

            if (ow_clip_segment(self->page, a, b, &inside))
                ow_label_space_add(
                    self->style->label_space,
                    (OwFootprint){ow_point_mix(a, b, (inside.from + inside.to) / 2),
                                  ow_point_heading(a, b),
                                  ow_point_distance(a, b) * (inside.to - inside.from) / 2,
                                  1 + 3 * self->style->size});
        }
    }
}

void
ow_draw_labels(const OwScene *scene, const GArray *roads, const GArray *nodes,
               const OwViewport *view, const OwStyle *style, double margin)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    gboolean is_roomy = style->size > (scene->geometry->is_map ? 0.9 : ROOMY_DRAWING);
    Labeller self = {.scene = scene,
                     .view = view,
                     .style = style,
                     .page = ow_box_grow((OwBox){{0, 0}, {view->width, view->height}}, -margin),
                     .world = ow_viewport_get_bounds(view, -margin),
                     .font = {.color = style->palette->faint_ink,
                              .size = is_roomy ? 13 : 11,
                              .halo = style->palette->paper},
                     .names = names};

    reserve_changes(&self, roads);
    label_nodes(&self, nodes);
    label_roads(&self, roads, CHANGED);
    if (style->size < OVERVIEW)
        label_places(&self, OW_SCENERY_DISTRICT);
    label_roads(&self, roads, MAIN);
    label_roads(&self, roads, PLANNED);
    if (style->size >= OVERVIEW)
        label_places(&self, OW_SCENERY_DISTRICT);
    label_places(&self, OW_SCENERY_SCHOOL);
    label_roads(&self, roads, OTHER);
}
