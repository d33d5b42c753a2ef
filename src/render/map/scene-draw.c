/* Draws a scene in the order of what matters. The plan's lines lie on top; and where there is no
 * room for all, its signs come first, then names, then the small arrows of the rest. */
#include "render/map/bridges.h"
#include "render/map/change-symbols.h"
#include "render/map/condition-marks.h"
#include "render/map/labels.h"
#include "render/map/landscape.h"
#include "render/map/rules.h"
#include "render/map/vertices.h"

#define ARROW_SURROUNDINGS 250.0  /* pixels, beyond which no bridge moves an arrow */
#define SHORTEST_WITH_HANDLE 24.0 /* pixels; an arrow would leave nothing to select the road by */

/* The pixels of a typical road from which intersections show on a map. */
#define ROOM_FOR_NODES_IN_AREA 70.0
#define ROOM_FOR_QUIET_NODES 200.0

#define BEHIND_VERTEX 1.7 /* so many times its size, the sign of a node shows round a vertex */

enum { FEW_CHANGES = 24 }; /* each of which has a sign, however far off the view */

typedef enum {
    TINTS,
    CHANGE_EDGES,
    GLOWS,
    BANDS,
    CASINGS,
    FAINT_LINES,
    STREETS,
    MAIN_STREETS,
    TONED_BANDS,
    LOUD_BANDS, /* of gains and overloads, which others must not cover at a junction */
    LINES,
    CHANGE_SIGNS,
    SIGNS,
    QUIET_SIGNS,
    N_LAYERS
} Layer;

typedef struct {
    const OwScene *scene;
    const OwViewport *view;
    OwStyle style;
    const GArray *roads, *nodes, *passages; /* in view */
    const guint16 *layers;                  /* for each of those roads, a bit for each Layer */
    OwCourse *course;
} Picture;

/* Fills @points with the road's pixels, in the direction of travel. */
static void
project(const OwScene *scene, const OwViewport *view, guint road, GArray *points)
{
    guint n_points, n_kept = 0;
    const OwPoint *line = ow_geometry_get_line(scene->geometry, road, &n_points);
    gboolean backward = scene->layout->way[road] == OW_BACKWARD;
    OwPoint *kept = (OwPoint *)g_array_set_size(points, n_points)->data;

    for (guint i = 0; i < n_points; i++) {
        OwPoint pixel = ow_viewport_to_screen(view, line[backward ? n_points - 1 - i : i]);

        /* A bend within a pixel of the last point cannot be seen. */
        if (i == 0 || i + 1 == n_points ||
            fabs(pixel.x - kept[n_kept - 1].x) + fabs(pixel.y - kept[n_kept - 1].y) > 1)
            kept[n_kept++] = pixel;
    }
    g_array_set_size(points, n_kept);
}

/* The passages that arrows keep off: the bridges, or the crossings of a plain graph. */
static GArray *
find_obstacles(const OwScene *scene, const OwViewport *view, const OwStyle *style, OwBox box)
{
    return style->is_plain && ow_style_has_casing(style)
               ? ow_find_passages(scene->geometry, box, view->scale)
               : ow_scene_find_passages(scene, view, box);
}

/* Makes @course that of @road, whose own @style this is. */
static void
trace(const OwScene *scene, const OwViewport *view, const OwStyle *style, const GArray *passages,
      guint road, OwCourse *course)
{
    guint n_own;
    const OwPassage *own = ow_passages_of_road(passages, road, &n_own);

    project(scene, view, road, course->points);
    g_array_set_size(course->gaps, 0);
    g_array_set_size(course->decks, 0);
    g_array_set_size(course->crossings, 0);
    for (guint i = 0; i < n_own; i++) {
        OwStyle other_style = ow_scene_get_road_style(scene, style, own[i].other);

        ow_fit_bridge(style, course, ow_scene_get_look(scene, road), &other_style,
                      ow_scene_get_look(scene, own[i].other),
                      ow_viewport_to_screen(view, own[i].at), own[i].sine, own[i].is_over);
    }
}

static OwColor
glow_of(const OwScene *scene, OwMark marks)
{
    if (marks & OW_MARK_SELECTED)
        return scene->palette->selected;
    if (marks & OW_MARK_CULPRIT)
        return scene->palette->culprit;
    return marks & OW_MARK_CHANGED
               ? scene->palette->changed
               : ow_color_mix(scene->palette->selected, scene->palette->paper, 0.6);
}

static double
band_share_of(const OwScene *scene, guint road)
{
    const OwBands *bands = &scene->bands;

    return bands->amounts && bands->amounts[road] > 0 ? bands->amounts[road] / bands->greatest : 0;
}

static Layer
band_layer_of(const OwScene *scene, guint road)
{
    OwTone tone = ow_bands_get_tone(&scene->bands, road);

    if (tone == OW_TONE_PLAIN)
        return BANDS;
    return tone == OW_TONE_OVERLOADED || tone == OW_TONE_GAIN ? LOUD_BANDS : TONED_BANDS;
}

/* The line of a one-way road lies on top, and must leave some of a narrow band to be seen. */
static double
band_width_of(const OwScene *scene, const OwStyle *style, guint road)
{
    OwLook look = ow_scene_get_look(scene, road);
    double share = band_share_of(scene, road);

    if (!scene->bands.tones)
        return ow_band_width(style, share);
    return fmax(ow_toned_band_width(style, share),
                ow_look_is_cased(look) ? 0 : ow_road_width(style, look) + 2);
}

static gboolean
touches_main_road(const OwGeometry *geometry, guint node)
{
    OW_FOR_ARCS (geometry->graph, node, arc)
        if (geometry->network->roads[ow_arc_edge(arc)].is_main)
            return TRUE;
    return FALSE;
}

static void
draw_tint(const OwScene *scene, const OwStyle *style, guint road, const GArray *pixels)
{
    const OwGeometry *geometry = scene->geometry;
    guint arc =
        ow_edge_arc(road, scene->layout->way[road] == OW_BACKWARD ? OW_BACKWARD : OW_FORWARD);
    const gboolean is_border[] = {touches_main_road(geometry, geometry->graph->tail[arc]),
                                  touches_main_road(geometry, ow_graph_head(geometry->graph, arc))};

    ow_draw_area_tint(style, (const OwPoint *)pixels->data, pixels->len, is_border);
}

/* A glow goes round the band, if there is one. */
static void
draw_underlay(const OwScene *scene, const OwStyle *style, guint road, Layer layer,
              const GArray *pixels)
{
    const OwPoint *points = (const OwPoint *)pixels->data;
    double share = band_share_of(scene, road);
    OwPen pen = {.color = scene->palette->bands[ow_bands_get_tone(&scene->bands, road)],
                 .width = band_width_of(scene, style, road)};

    if (layer == GLOWS && (scene->road_marks[road] & ~OW_MARK_AREA) == OW_MARK_RECENT) {
        ow_draw_beads(style, ow_scene_get_look(scene, road), points, pixels->len,
                      share > 0 ? pen.width : 0);
        return;
    }
    if (layer == GLOWS) {
        pen.color = glow_of(scene, scene->road_marks[road]);
        pen.width = fmax(pen.width + 3 + 4 * style->size,
                         ow_glow_width(style, ow_scene_get_look(scene, road)));
    }
    if (share > 0)
        ow_draw_line(style, points, pixels->len, &pen);
    else
        ow_draw_glow(style, ow_scene_get_look(scene, road), points, pixels->len, pen.color);
}

/* In a drawing, a road's element holds its signs too, unless they must give way to a change's or
 * lie on a band. */
static gboolean
has_signs_apart(const OwScene *scene, guint road)
{
    return scene->geometry->is_map || ow_bands_cover(&scene->bands, road) ||
           ow_scene_get_change(scene, road) != OW_CHANGE_NONE;
}

static guint16
find_layers(const OwScene *scene, const OwStyle *style, guint road)
{
    OwStyle own = ow_scene_get_road_style(scene, style, road);
    OwLook look = ow_scene_get_look(scene, road);
    OwMark marks = scene->road_marks[road];
    guint layers = 0;

    if (marks & OW_MARK_AREA)
        layers |= 1 << TINTS;
    if (marks & ~OW_MARK_AREA)
        layers |= 1 << GLOWS;
    if (band_share_of(scene, road) > 0)
        layers |= 1 << band_layer_of(scene, road);
    if (ow_look_is_cased(look))
        layers |= (ow_style_has_casing(style) ? 1 << CASINGS : 0) |
                  1 << (own.is_main ? MAIN_STREETS : STREETS);
    else
        layers |= 1 << ((own.is_quiet && !own.is_on_colour) || look == OW_LOOK_CUT_OFF ? FAINT_LINES
                                                                                       : LINES);

    if (ow_scene_get_change(scene, road) != OW_CHANGE_NONE)
        layers |= 1 << CHANGE_EDGES | 1 << CHANGE_SIGNS;
    if (has_signs_apart(scene, road) && ow_look_shows_signs(&own, look) &&
        ow_scene_get_change(scene, road) != OW_CHANGE_FILTERED)
        layers |= 1 << (own.is_quiet && look != OW_LOOK_FILTER ? QUIET_SIGNS : SIGNS);
    return layers;
}

static OwColor
tint_of(const OwScene *scene, guint road, OwLook look)
{
    return scene->shares && look == OW_LOOK_ONE_WAY
               ? ow_palette_shade(scene->palette, scene->shares[road])
               : 0;
}

static void
draw_road(const OwScene *scene, const OwStyle *style, guint road, const OwCourse *course)
{
    OwLook look = ow_scene_get_look(scene, road);

    if (scene->detail == OW_DETAIL_PAPER)
        style->painter->begin_group(
            style->painter, (OwPoint){0, 0},
            (const char *[]){"data-road", scene->geometry->network->roads[road].id, "data-runs",
                             ow_way_words[scene->layout->way[road]], NULL});
    ow_draw_course_line(style, look, course, tint_of(scene, road, look));
    if (!has_signs_apart(scene, road))
        ow_draw_course_signs(style, look, course, tint_of(scene, road, look));
    if (scene->detail == OW_DETAIL_PAPER)
        style->painter->end_group(style->painter);
}

/* It takes the place of the arrow nearest to the middle of what is seen of the road. The signs keep
 * off each other, but for filters, which nothing else shows. */
static void
draw_change_sign(const Picture *picture, const OwStyle *style, guint road)
{
    const OwCourse *course = picture->course;
    const OwPoint *points = (const OwPoint *)course->points->data;
    OwChange change = ow_scene_get_change(picture->scene, road);
    double radius = ow_change_sign_radius(style);
    gboolean is_one_of_many =
        picture->scene->n_changes > FEW_CHANGES && change != OW_CHANGE_FILTERED;
    OwInterval seen;

    if (!ow_clip_line(style->clip, points, course->points->len, &seen) ||
        (is_one_of_many && !ow_style_has_casing(style) &&
         ow_course_get_length(course) < 3.5 * radius))
        return;

    OwPlace place =
        ow_course_walk(course, change == OW_CHANGE_FILTERED ? ow_course_get_length(course) / 2
                                                            : (seen.from + seen.to) / 2);

    if (ow_way_is_directed(picture->scene->layout->way[road]))
        place =
            ow_line_nearest(points, course->points->len, ow_find_arrow(style, course, place.at));

    OwFootprint footprint = {place.at, place.heading, radius, radius};

    if (!ow_box_contains(style->clip, place.at) ||
        (is_one_of_many &&
         !ow_label_space_is_free(style->label_space, ow_footprint_around(place.at, 1.3 * radius))))
        return;
    if (ow_label_space_reserve(style->label_space, footprint)) {
        ow_draw_change_sign(style, change, place);
    } else if (change == OW_CHANGE_FILTERED) {
        ow_label_space_add(style->label_space, footprint);
        ow_draw_change_sign(style, change, place);
    }
}

static void
draw_in_layer(const Picture *picture, guint road, Layer layer)
{
    const OwScene *scene = picture->scene;
    const OwCourse *course = picture->course;
    OwStyle style = ow_scene_get_road_style(scene, &picture->style, road);
    OwLook look = ow_scene_get_look(scene, road);

    trace(scene, picture->view, &style, picture->passages, road, picture->course);
    if (layer == TINTS)
        draw_tint(scene, &style, road, course->points);
    else if (layer == CHANGE_EDGES)
        ow_draw_change_edge(&style, ow_scene_get_change(scene, road), look,
                            (const OwPoint *)course->points->data, course->points->len);
    else if (layer == GLOWS || layer == BANDS || layer == TONED_BANDS || layer == LOUD_BANDS)
        draw_underlay(scene, &style, road, layer, course->points);
    else if (layer == CASINGS)
        ow_draw_course_casing(&style, course);
    else if (layer == CHANGE_SIGNS)
        draw_change_sign(picture, &style, road);
    else if (layer == SIGNS || layer == QUIET_SIGNS)
        ow_draw_course_signs(&style, look, course, tint_of(scene, road, look));
    else
        draw_road(scene, &style, road, course);
}

static void
draw_layer(const Picture *picture, Layer layer)
{
    for (guint i = 0; i < picture->roads->len; i++)
        if (picture->layers[i] >> layer & 1)
            draw_in_layer(picture, g_array_index(picture->roads, guint, i), layer);
}

static void
draw_node_glows(const Picture *picture)
{
    const OwScene *scene = picture->scene;
    const OwStyle *style = &picture->style;

    for (guint i = 0; i < picture->nodes->len; i++) {
        guint node = g_array_index(picture->nodes, guint, i);

        if (scene->node_marks[node])
            style->painter->disc(
                style->painter,
                ow_viewport_to_screen(picture->view, scene->geometry->network->nodes[node].at),
                2 + (style->is_plain ? 15 : 10) * style->size,
                glow_of(scene, scene->node_marks[node]));
    }
}

static gboolean
is_node_quiet(const OwScene *scene, guint node)
{
    OW_FOR_ARCS (scene->geometry->graph, node, arc)
        if (!ow_scene_is_quiet(scene, ow_arc_edge(arc)))
            return FALSE;
    return TRUE;
}

/* On a map, an intersection is only a handle to edit it by. */
static gboolean
shows_node(const Picture *picture, guint node)
{
    const OwScene *scene = picture->scene;
    double room = scene->geometry->typical_length * picture->view->scale;

    if (ow_groups_size(&scene->geometry->graph->out, node) == 0)
        return TRUE;
    if (picture->style.size <= 0.55)
        return FALSE;
    if (!scene->geometry->is_map || scene->shows_all_nodes || scene->node_marks[node])
        return TRUE;
    return scene->detail == OW_DETAIL_SCREEN &&
           room >= (is_node_quiet(scene, node) ? ROOM_FOR_QUIET_NODES : ROOM_FOR_NODES_IN_AREA);
}

static void
draw_nodes(const Picture *picture)
{
    const OwScene *scene = picture->scene;
    const OwNetwork *network = scene->geometry->network;
    gboolean has_terminals = ow_scene_has_terminals(scene);
    OwStyle style = picture->style, behind = style;
    const OwStyle *sign_style = style.is_plain ? &behind : &style;

    behind.size *= BEHIND_VERTEX;
    for (guint i = 0; i < picture->nodes->len; i++) {
        guint node = g_array_index(picture->nodes, guint, i);
        OwPoint at = ow_viewport_to_screen(picture->view, network->nodes[node].at);

        style.is_quiet = scene->geometry->is_map && !scene->node_marks[node];
        if (ow_shows_gate(scene, &style, node))
            ow_draw_gate_at(scene, node, at, &style);
        if (has_terminals && network->nodes[node].terminal)
            ow_draw_terminal(sign_style, at, network->properties.goal.sinks);
        else if (has_terminals && ow_scene_traffic_ends_at(scene, node))
            ow_draw_traffic_end(sign_style, at);
        else if (!style.is_plain && shows_node(picture, node))
            ow_draw_node(&style, at);
        if (style.is_plain)
            ow_draw_vertex(&style, &network->nodes[node], at);
    }
}

static void
draw_picture(const Picture *picture, double overscan)
{
    const OwScene *scene = picture->scene;

    ow_draw_greenery(ow_scene_get_scenery(scene), picture->view, &picture->style);
    draw_layer(picture, TINTS);
    ow_draw_landscape(ow_scene_get_scenery(scene), picture->view, &picture->style);
    draw_layer(picture, CHANGE_EDGES);
    draw_node_glows(picture);
    for (Layer layer = GLOWS; layer <= LINES; layer++)
        draw_layer(picture, layer);
    draw_nodes(picture);
    draw_layer(picture, CHANGE_SIGNS);
    draw_layer(picture, SIGNS);
    if (scene->detail == OW_DETAIL_THUMBNAIL)
        return;
    if (scene->overlay.draw)
        scene->overlay.draw(&picture->style, scene->geometry, picture->view, scene->overlay.data);
    ow_draw_conditions(scene, picture->view, &picture->style);
    ow_draw_bans(scene, picture->roads, picture->view, &picture->style);
    ow_draw_labels(scene, picture->roads, picture->nodes, picture->view, &picture->style, overscan);
    draw_layer(picture, QUIET_SIGNS);
}

gboolean
ow_scene_draw_around(const OwScene *scene, const OwViewport *view, OwPainter *painter,
                     const OwClearance *clearance)
{
    g_return_val_if_fail(scene && view && painter && clearance, FALSE);

    const OwGeometry *geometry = scene->geometry;
    OwStyle style = ow_scene_get_style(scene, view, painter);
    OwBox seen = ow_viewport_get_bounds(view, -style.clip.min.x);
    /* On paper every road gets its element, even if that is empty. */
    gboolean wants_all = scene->detail == OW_DETAIL_PAPER && !scene->omits_unseen;
    g_autoptr(GArray) roads = ow_geometry_find_roads(geometry, wants_all ? geometry->bounds : seen);
    g_autoptr(GArray) nodes = ow_geometry_find_nodes(geometry, roads, seen);
    g_autoptr(GArray) passages = find_obstacles(scene, view, &style, seen);
    g_autoptr(OwCourse) course = ow_course_new(NULL, 0);
    g_autoptr(OwLabelSpace) label_space =
        ow_label_space_new(view->width, view->height, clearance->taken, clearance->n_taken);
    g_autofree guint16 *layers = g_new(guint16, roads->len + 1);

    style.label_space = label_space;
    for (guint i = 0; i < roads->len; i++)
        layers[i] = find_layers(scene, &style, g_array_index(roads, guint, i));
    draw_picture(&(Picture){scene, view, style, roads, nodes, passages, layers, course},
                 clearance->overscan);
    return !style.is_plain && passages->len > 0;
}

gboolean
ow_scene_draw(const OwScene *scene, const OwViewport *view, OwPainter *painter)
{
    return ow_scene_draw_around(scene, view, painter, &(OwClearance){0});
}

gboolean
ow_scene_find_arrow(const OwScene *scene, const OwViewport *view, guint road, OwPoint pixel,
                    OwPoint *arrow)
{
    OwStyle common = ow_scene_get_style(scene, view, NULL);
    OwStyle style = ow_scene_get_road_style(scene, &common, road);
    OwBox near = ow_box_around(ow_viewport_to_world(view, pixel), ARROW_SURROUNDINGS / view->scale);
    g_autoptr(GArray) passages = find_obstacles(scene, view, &common, near);
    g_autoptr(OwCourse) course = ow_course_new(NULL, 0);

    trace(scene, view, &style, passages, road, course);
    if (!ow_way_is_directed(scene->layout->way[road]) ||
        !ow_look_shows_signs(&style, ow_scene_get_look(scene, road)) ||
        ow_course_get_length(course) < SHORTEST_WITH_HANDLE)
        return FALSE;
    *arrow = ow_find_arrow(&style, course, pixel);
    return TRUE;
}
