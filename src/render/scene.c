#include "render/scene.h"

#include "render/area-words.h"
#include "render/bridges.h"
#include "render/labels.h"
#include "render/rules.h"

#define ROOMY_LENGTH 90.0 /* a typical road of this many pixels gets symbols at full size */
#define CLIP_MARGIN 30.0
#define SMALLEST_BRIDGE 0.3      /* the size of symbols below which a screen shows none */
#define ARROW_SURROUNDINGS 250.0 /* pixels, beyond which no bridge moves an arrow */

typedef enum { TINTS, GLOWS, BANDS, CASINGS, TWO_WAY_ROADS, OTHER_ROADS, N_LAYERS } Layer;

OwScene *
ow_scene_new(const OwGeometry *geometry, const OwLayout *layout, const OwPalette *palette,
             OwDetail detail)
{
    g_return_val_if_fail(geometry && palette, NULL);

    OwScene *scene = g_atomic_rc_box_new0(OwScene);

    scene->geometry = ow_geometry_ref(geometry);
    scene->layout = layout ? ow_layout_ref(layout) : ow_layout_new(geometry->network);
    scene->palette = palette;
    scene->detail = detail;
    scene->change_label = _("Changed");
    scene->road_marks = ow_bytes_new(geometry->network->n_roads, 0);
    scene->node_marks = ow_bytes_new(geometry->network->n_nodes, 0);
    return scene;
}

OwScene *
ow_scene_ref(const OwScene *scene)
{
    return g_atomic_rc_box_acquire((gpointer)scene);
}

static void
scene_clear(gpointer data)
{
    OwScene *scene = data;

    ow_geometry_unref(scene->geometry);
    ow_layout_unref(scene->layout);
    g_free(scene->road_marks);
    g_free(scene->node_marks);
    g_free(scene->shares);
    g_free(scene->bands.amounts);
    g_clear_pointer(&scene->culprit_bans, g_array_unref);
    g_clear_pointer(&scene->backdrop, cairo_surface_destroy);
}

void
ow_scene_unref(OwScene *scene)
{
    g_atomic_rc_box_release_full(scene, scene_clear);
}

void
ow_scene_mark_changes(OwScene *scene, const OwLayout *other)
{
    g_return_if_fail(scene && other && other->n_roads <= scene->layout->n_roads);

    for (guint r = 0; r < other->n_roads; r++)
        if (ow_way_is_directed(scene->layout->way[r]) && other->way[r] != OW_OPEN &&
            other->way[r] != scene->layout->way[r])
            scene->road_marks[r] |= OW_MARK_CHANGED;
}

void
ow_scene_mark_differences(OwScene *scene, const OwLayout *other)
{
    g_return_if_fail(scene && other && other->n_roads <= scene->layout->n_roads);

    for (guint r = 0; r < other->n_roads; r++)
        if (other->way[r] != scene->layout->way[r])
            scene->road_marks[r] |= OW_MARK_CHANGED;
}

void
ow_scene_show_shortcuts(OwScene *scene, const OwShortcuts *shortcuts, const OwShortcuts *compared)
{
    g_return_if_fail(scene && shortcuts && !scene->bands.amounts);

    OwBands bands = {g_new(double, scene->layout->n_roads + 1), 0, ow_format_shortcuts};

    for (guint r = 0; r < scene->layout->n_roads; r++) {
        bands.amounts[r] = shortcuts->by_road[r];
        bands.greatest = MAX(bands.greatest, bands.amounts[r]);
        if (compared)
            bands.greatest = MAX(bands.greatest, compared->by_road[r]);
    }
    scene->bands = bands;
}

OwLook
ow_scene_get_look(const OwScene *scene, guint road)
{
    const OwRoad *record = &scene->geometry->network->roads[road];
    OwWay way = scene->layout->way[road];

    /* A plan closes a road by putting a filter in it. */
    if (way == OW_CLOSED && (record->is_filter || record->kind != OW_ROAD_CLOSED))
        return OW_LOOK_FILTER;
    if (!ow_way_is_directed(way))
        return way == OW_BOTH     ? OW_LOOK_TWO_WAY
               : way == OW_CLOSED ? OW_LOOK_CLOSED
                                  : OW_LOOK_UNDECIDED;
    if (record->lock == way)
        return OW_LOOK_LOCKED;
    return scene->shares && scene->shares[road] == 1 ? OW_LOOK_FORCED : OW_LOOK_ONE_WAY;
}

gboolean
ow_scene_has_terminals(const OwScene *scene)
{
    const OwNetwork *network = scene->geometry->network;

    if (network->properties.goal.kind != OW_GOAL_ACYCLIC)
        return FALSE;
    for (guint v = 0; v < network->n_nodes; v++)
        if (network->nodes[v].terminal)
            return TRUE;
    return FALSE;
}

gboolean
ow_scene_traffic_ends_at(const OwScene *scene, guint node)
{
    const OwGraph *graph = scene->geometry->graph;
    gboolean is_reached = FALSE;

    OW_FOR_ARCS (graph, node, arc) {
        OwWay way = scene->layout->way[ow_arc_edge(arc)];

        if (way == OW_CLOSED || ow_graph_head(graph, arc) == node)
            continue;
        if (way != ow_direction_reverse(ow_arc_direction(arc)))
            return FALSE;
        is_reached = TRUE;
    }
    return is_reached && !scene->geometry->network->nodes[node].terminal;
}

OwStyle
ow_scene_get_style(const OwScene *scene, const OwViewport *view, OwPainter *painter)
{
    double crowding = scene->geometry->typical_length * view->scale / ROOMY_LENGTH;

    return (OwStyle){
        .painter = painter,
        .palette = scene->palette,
        .size = MIN(pow(crowding, 0.7), scene->detail == OW_DETAIL_THUMBNAIL ? 0.35 : 1),
        .clip = ow_box_grow((OwBox){{0, 0}, {view->width, view->height}},
                            scene->detail == OW_DETAIL_PAPER ? 0 : CLIP_MARGIN),
    };
}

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

/* Those in @area of the world, if they are large enough to see. Paper can be magnified. */
static GArray *
find_passages(const OwScene *scene, const OwViewport *view, const OwStyle *style, OwBox area)
{
    if (style->size < SMALLEST_BRIDGE && scene->detail != OW_DETAIL_PAPER)
        return g_array_new(FALSE, FALSE, sizeof(OwPassage));
    return ow_find_passages(scene->geometry, area, view->scale);
}

static OwStyle
style_for_road(const OwScene *scene, const OwStyle *style, guint road)
{
    OwStyle own = *style;

    own.is_main = scene->geometry->network->roads[road].is_main;
    return own;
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
    for (guint i = 0; i < n_own; i++) {
        OwStyle other_style = style_for_road(scene, style, own[i].other);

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

static gboolean
is_in_layer(const OwScene *scene, guint road, Layer layer)
{
    if (layer == TINTS)
        return (scene->road_marks[road] & OW_MARK_AREA) != 0;
    if (layer == GLOWS)
        return (scene->road_marks[road] & ~OW_MARK_AREA) != 0;
    if (layer == BANDS)
        return band_share_of(scene, road) > 0;

    OwWay way = scene->layout->way[road];
    gboolean is_filter = way == OW_CLOSED && ow_scene_get_look(scene, road) == OW_LOOK_FILTER;

    return (way == OW_BOTH || is_filter) == (layer != OTHER_ROADS);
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
    OwPen pen = {.color = scene->palette->band, .width = ow_band_width(style, share)};

    if (layer == GLOWS) {
        pen.color = glow_of(scene, scene->road_marks[road]);
        pen.width += 3 + 4 * style->size;
    }
    if (share > 0)
        ow_draw_line(style, points, pixels->len, &pen);
    else
        ow_draw_glow(style, ow_scene_get_look(scene, road), points, pixels->len, pen.color);
}

static void
draw_road(const OwScene *scene, const OwStyle *style, guint road, Layer layer,
          const OwCourse *course)
{
    const OwNetwork *network = scene->geometry->network;
    OwLook look = ow_scene_get_look(scene, road);
    OwColor tint = scene->shares && look == OW_LOOK_ONE_WAY
                       ? ow_palette_shade(scene->palette, scene->shares[road])
                       : 0;
    const char *data[] = {"data-road", network->roads[road].id, "data-runs",
                          ow_way_words[scene->layout->way[road]], NULL};

    if (layer == TINTS) {
        draw_tint(scene, style, road, course->points);
    } else if (layer == GLOWS || layer == BANDS) {
        draw_underlay(scene, style, road, layer, course->points);
    } else if (layer == CASINGS) {
        ow_draw_course_casing(style, course);
    } else if (scene->detail == OW_DETAIL_PAPER) {
        style->painter->begin_group(style->painter, (OwPoint){0, 0}, data);
        ow_draw_course(style, look, course, tint);
        style->painter->end_group(style->painter);
    } else {
        ow_draw_course(style, look, course, tint);
    }
}

static void
draw_nodes(const OwScene *scene, const OwViewport *view, const OwStyle *style, gboolean glows)
{
    const OwNetwork *network = scene->geometry->network;
    gboolean has_room = style->size > 0.55 && scene->detail != OW_DETAIL_THUMBNAIL;
    gboolean has_terminals = ow_scene_has_terminals(scene);
    gboolean shows_gates = !glows && scene->detail != OW_DETAIL_THUMBNAIL &&
                           network->properties.goal.kind != OW_GOAL_ACYCLIC;

    for (guint v = 0; v < network->n_nodes; v++) {
        OwPoint at = ow_viewport_to_screen(view, network->nodes[v].at);

        if (!ow_box_contains(style->clip, at))
            continue;
        if (shows_gates && network->nodes[v].is_gate)
            ow_draw_gate_at(scene, v, at, style);
        if (glows && scene->node_marks[v])
            style->painter->disc(style->painter, at, 2 + 10 * style->size,
                                 glow_of(scene, scene->node_marks[v]));
        else if (!glows && has_terminals && network->nodes[v].terminal)
            ow_draw_terminal(style, at, network->properties.goal.sinks);
        else if (!glows && has_terminals && ow_scene_traffic_ends_at(scene, v))
            ow_draw_traffic_end(style, at);
        else if (!glows && (has_room || ow_groups_size(&scene->geometry->graph->out, v) == 0))
            ow_draw_node(style, at);
    }
}

void
ow_scene_paint_backdrop(const OwScene *scene, const OwViewport *view, cairo_t *cr)
{
    const OwBackdrop *place = scene->geometry->network->properties.backdrop;

    if (!place || !scene->backdrop || place->width * view->scale < 1)
        return;

    OwPoint centre = ow_viewport_to_screen(view, place->centre);
    double width = cairo_image_surface_get_width(scene->backdrop);
    double scale = place->width * view->scale / width;

    cairo_save(cr);
    cairo_translate(cr, centre.x, centre.y);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, scene->backdrop, -width / 2,
                             -cairo_image_surface_get_height(scene->backdrop) / 2.0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
    cairo_paint_with_alpha(cr, place->opacity);
    cairo_restore(cr);
}

gboolean
ow_scene_draw(const OwScene *scene, const OwViewport *view, OwPainter *painter)
{
    g_return_val_if_fail(scene && view && painter, FALSE);

    OwStyle style = ow_scene_get_style(scene, view, painter);
    /* On paper every road gets its element, even if that is empty. */
    OwBox wanted = scene->detail == OW_DETAIL_PAPER ? scene->geometry->bounds
                                                    : ow_viewport_get_bounds(view, CLIP_MARGIN);
    g_autoptr(GArray) roads = ow_geometry_find_roads(scene->geometry, wanted);
    g_autoptr(GArray) passages =
        find_passages(scene, view, &style, ow_viewport_get_bounds(view, -style.clip.min.x));
    g_autoptr(OwCourse) course = ow_course_new(NULL, 0);

    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        if (layer == GLOWS)
            draw_nodes(scene, view, &style, TRUE);
        for (guint i = 0; i < roads->len; i++) {
            guint road = g_array_index(roads, guint, i);

            if (is_in_layer(scene, road, layer)) {
                OwStyle own = style_for_road(scene, &style, road);

                trace(scene, view, &own, passages, road, course);
                draw_road(scene, &own, road, layer, course);
            }
        }
    }
    draw_nodes(scene, view, &style, FALSE);
    if (scene->detail != OW_DETAIL_THUMBNAIL) {
        ow_draw_labels(scene->geometry, roads, view, &style, scene->detail == OW_DETAIL_PAPER);
        ow_draw_bans(scene, roads, view, &style);
    }
    return passages->len > 0;
}

gboolean
ow_scene_find_arrow(const OwScene *scene, const OwViewport *view, guint road, OwPoint pixel,
                    OwPoint *arrow)
{
    OwStyle common = ow_scene_get_style(scene, view, NULL);
    OwStyle style = style_for_road(scene, &common, road);
    OwBox near = ow_box_around(ow_viewport_to_world(view, pixel), ARROW_SURROUNDINGS / view->scale);
    g_autoptr(GArray) passages = find_passages(scene, view, &style, near);
    g_autoptr(OwCourse) course = ow_course_new(NULL, 0);

    trace(scene, view, &style, passages, road, course);

    /* On a very short road the arrow would leave nothing to select it by. */
    if (!ow_way_is_directed(scene->layout->way[road]) || ow_course_get_length(course) < 24)
        return FALSE;
    *arrow = ow_find_arrow(&style, course, pixel);
    return TRUE;
}
