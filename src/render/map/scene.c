#include "render/map/scene.h"

#include "render/map/bridges.h"
#include "words/area-words.h"

#define ROOMY_LENGTH 90.0 /* a typical road of this many pixels gets symbols at full size */
#define CLIP_MARGIN 30.0
#define SMALLEST_BRIDGE 0.3 /* the size of symbols below which a screen shows none */
#define SMALLEST_BRIDGE_ON_MAP 0.7

/* In metres. Streets look alike at one scale, however finely a map has cut them up. */
#define SHORTEST_BLOCK 65.0
#define LONGEST_BLOCK 130.0

/* Typical roads beyond these are a traffic model's links, and no blocks. */
#define SHORTEST_STREET 25.0
#define LONGEST_STREET 500.0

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
    scene->shows_scenery = detail != OW_DETAIL_THUMBNAIL;
    scene->change_label = _("Changed");
    scene->road_marks = ow_bytes_new(geometry->network->n_roads, 0);
    scene->node_marks = ow_bytes_new(geometry->network->n_nodes, 0);
    return scene;
}

static void
scene_clear(gpointer data)
{
    OwScene *scene = data;

    ow_geometry_unref(scene->geometry);
    ow_layout_unref(scene->layout);
    g_free(scene->road_marks);
    g_free(scene->node_marks);
    g_free(scene->changes);
    g_free(scene->shares);
    g_free(scene->bands.amounts);
    g_free(scene->bands.tones);
    g_clear_pointer(&scene->culprit_bans, g_array_unref);
    g_clear_pointer(&scene->condition_marks, g_array_unref);
    g_clear_pointer(&scene->condition_route, g_array_unref);
    g_clear_pointer(&scene->backdrop, cairo_surface_destroy);
}

OW_DEFINE_SHARED(OwScene, scene, scene_clear)

void
ow_scene_mark_changes(OwScene *scene, const OwLayout *other)
{
    g_return_if_fail(scene && other && other->n_roads <= scene->layout->n_roads);

    for (guint r = 0; r < other->n_roads; r++)
        if (ow_way_is_directed(scene->layout->way[r]) && other->way[r] != OW_OPEN &&
            other->way[r] != scene->layout->way[r])
            scene->road_marks[r] |= OW_MARK_RECENT;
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
ow_scene_show_changes(OwScene *scene)
{
    g_return_if_fail(scene && !scene->changes);

    const OwNetwork *network = scene->geometry->network;

    scene->changes = ow_bytes_new(network->n_roads, OW_CHANGE_NONE);
    for (guint r = 0; r < network->n_roads; r++) {
        OwChange change = ow_road_get_change(&network->roads[r], scene->layout->way[r]);

        if (change != OW_CHANGE_NONE && change != OW_CHANGE_UNDECIDED) {
            scene->changes[r] = change;
            scene->road_marks[r] |= OW_MARK_CHANGED;
            scene->n_changes++;
        }
    }
}

void
ow_scene_show_shortcuts(OwScene *scene, const OwShortcuts *shortcuts, const OwShortcuts *compared)
{
    g_return_if_fail(scene && shortcuts && !scene->bands.amounts);

    OwBands bands = {.amounts = g_new(double, scene->layout->n_roads + 1),
                     .format = ow_format_shortcuts};

    for (guint r = 0; r < scene->layout->n_roads; r++) {
        bands.amounts[r] = shortcuts->by_road[r];
        bands.greatest = MAX(bands.greatest, bands.amounts[r]);
        if (compared)
            bands.greatest = MAX(bands.greatest, compared->by_road[r]);
    }
    scene->bands = bands;
}

gboolean
ow_scene_is_quiet(const OwScene *scene, guint road)
{
    const OwGeometry *geometry = scene->geometry;
    const OwRoad *record = &geometry->network->roads[road];
    OwWay way = scene->layout->way[road];

    return geometry->is_map && !(geometry->in_area && geometry->in_area[road]) &&
           !(scene->road_marks[road] & (OW_MARK_CHANGED | OW_MARK_RECENT | OW_MARK_CULPRIT)) &&
           way == ow_road_get_today(record) &&
           !(record->kind == OW_ROAD_ONE_WAY && record->lock == OW_OPEN);
}

/* A map's one-way roads are locked from the start, and are not what it is about. Nor does
 * the reader of a plan care for locks. */
static OwLook
look_as_today(const OwScene *scene, guint road)
{
    if (ow_scene_is_quiet(scene, road) || (scene->detail == OW_DETAIL_PAPER && scene->changes))
        return OW_LOOK_AS_TODAY;
    return scene->road_marks[road] & OW_MARK_CULPRIT ? OW_LOOK_LOCKED : OW_LOOK_LOCKED_AS_TODAY;
}

OwLook
ow_scene_get_look(const OwScene *scene, guint road)
{
    const OwRoad *record = &scene->geometry->network->roads[road];
    OwWay way = scene->layout->way[road];

    /* A plan closes a road by putting a filter in it. */
    if (way == OW_CLOSED && (record->is_filter || record->kind != OW_ROAD_CLOSED))
        return OW_LOOK_FILTER;
    if (way == OW_CLOSED && record->is_cut_off && scene->geometry->is_map)
        return OW_LOOK_CUT_OFF;
    if (!ow_way_is_directed(way))
        return way == OW_BOTH     ? OW_LOOK_TWO_WAY
               : way == OW_CLOSED ? OW_LOOK_CLOSED
                                  : OW_LOOK_UNDECIDED;
    if (scene->geometry->is_map && way == ow_road_get_today(record) &&
        (record->lock != OW_OPEN || record->kind != OW_ROAD_ONE_WAY))
        return look_as_today(scene, road);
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

static gboolean
is_street_map(const OwGeometry *geometry)
{
    return geometry->is_map && geometry->typical_length < LONGEST_STREET &&
           (geometry->network->properties.has_origin || geometry->typical_length > SHORTEST_STREET);
}

OwStyle
ow_scene_get_style(const OwScene *scene, const OwViewport *view, OwPainter *painter)
{
    double typical = scene->geometry->typical_length;

    if (is_street_map(scene->geometry))
        typical = CLAMP(typical, SHORTEST_BLOCK, LONGEST_BLOCK);

    double crowding = typical * view->scale / ROOMY_LENGTH;

    return (OwStyle){
        .painter = painter,
        .palette = scene->palette,
        .is_plain = scene->geometry->network->properties.is_plain,
        .size = MIN(pow(crowding, 0.7), scene->detail == OW_DETAIL_THUMBNAIL ? 0.35 : 1),
        .clip = ow_box_grow((OwBox){{0, 0}, {view->width, view->height}},
                            scene->detail == OW_DETAIL_PAPER ? 0 : CLIP_MARGIN),
    };
}

OwStyle
ow_scene_get_road_style(const OwScene *scene, const OwStyle *style, guint road)
{
    OwStyle own = *style;

    own.is_main = scene->geometry->network->roads[road].is_main;
    own.is_on_colour = ow_bands_cover(&scene->bands, road);
    own.is_quiet = ow_scene_is_quiet(scene, road);
    return own;
}

GArray *
ow_scene_find_passages(const OwScene *scene, const OwViewport *view, OwBox box)
{
    /* A drawing on paper can be magnified. */
    double least = scene->geometry->is_map            ? SMALLEST_BRIDGE_ON_MAP
                   : scene->detail == OW_DETAIL_PAPER ? 0
                                                      : SMALLEST_BRIDGE;
    OwStyle style = ow_scene_get_style(scene, view, NULL);

    if (style.is_plain || style.size < least)
        return g_array_new(FALSE, FALSE, sizeof(OwPassage));
    return ow_find_passages(scene->geometry, box, view->scale);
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
