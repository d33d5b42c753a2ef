#include "render/map/landscape.h"

#include "render/paint/ring.h"

/* Pixels to the metre. */
#define BUILDINGS_APPEAR 0.4
#define BUILDINGS_ARE_FULL 0.7
#define SCHOOLS_APPEAR 0.45
#define DISTRICTS_VANISH 1.6

#define SMALLEST_FEATURE 2.0 /* pixels across */
#define FINEST_STEP 1.0      /* pixels between two points that are both kept */
#define NAME_SPACING 80.0    /* pixels between places of a kind, lest their names hide the roads */

/* The scenery fades out towards its edge, over this share of its shorter side. */
#define FADING_SHARE 0.07
#define WIDEST_FADING 48.0 /* pixels */
#define OVERHANG 6.0       /* pixels by which the end of a river may pass the edge */

typedef struct {
    OwColor green, water, building, rail, district, school;
} Colors;

static const Colors *
colors_for(const OwPalette *palette)
{
    static const Colors light = {0xdcebd2ff, 0xc9e0eeff, 0xe7e3dcff,
                                 0xc3bfc6ff, 0x77717fff, 0x8a6a3cff};
    static const Colors dark = {0x212d25ff, 0x1b2c3cff, 0x2a2b2fff,
                                0x47464eff, 0xa19cabff, 0xc0a47aff};

    return (palette->paper >> 16 & 255) < 128 ? &dark : &light;
}

/* The first feature of @kind or a later one, or else the end of them all. */
static const OwFeature *
first_of(const OwScenery *scenery, OwSceneryKind kind)
{
    guint low = 0, high = scenery->n_features;

    while (low < high) {
        guint middle = low + (high - low) / 2;

        if (scenery->features[middle].kind < kind)
            low = middle + 1;
        else
            high = middle;
    }
    return scenery->features + low;
}

typedef struct {
    const OwScenery *scenery;
    const OwViewport *view;
    const OwStyle *style;
    GArray *part, *corners; /* OwPoint */
    GArray *ring_sizes;     /* guint */
} Landscape;

static Landscape
landscape_of(const OwScenery *scenery, const OwViewport *view, const OwStyle *style)
{
    return (Landscape){scenery,
                       view,
                       style,
                       g_array_new(FALSE, FALSE, sizeof(OwPoint)),
                       g_array_new(FALSE, FALSE, sizeof(OwPoint)),
                       g_array_new(FALSE, FALSE, sizeof(guint))};
}

static void
landscape_clear(Landscape *self)
{
    g_array_unref(self->part);
    g_array_unref(self->corners);
    g_array_unref(self->ring_sizes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Landscape, landscape_clear)

/* Makes `part` the pixels of @points, less those too close to tell apart. */
static void
project(Landscape *self, const OwPoint *points, guint n_points)
{
    OwPoint *kept = (OwPoint *)g_array_set_size(self->part, n_points)->data;
    guint n_kept = 0;

    for (guint i = 0; i < n_points; i++) {
        OwPoint pixel = ow_viewport_to_screen(self->view, points[i]);

        if (i == 0 || i + 1 == n_points || ow_point_distance(pixel, kept[n_kept - 1]) > FINEST_STEP)
            kept[n_kept++] = pixel;
    }
    g_array_set_size(self->part, n_kept);
}

static void
fill(Landscape *self, const OwFeature *area, OwColor color)
{
    OwPainter *painter = self->style->painter;
    const OwPoint *points = area->points;

    g_array_set_size(self->corners, 0);
    g_array_set_size(self->ring_sizes, 0);
    for (guint i = 0; i < area->n_parts; points += area->part_sizes[i++]) {
        project(self, points, area->part_sizes[i]);
        ow_clip_ring(self->part, self->style->clip);
        if (self->part->len >= 3) {
            g_array_append_vals(self->corners, self->part->data, self->part->len);
            g_array_append_val(self->ring_sizes, self->part->len);
        }
    }
    if (self->ring_sizes->len > 0)
        painter->shape(painter, (const OwPoint *)self->corners->data,
                       (const guint *)self->ring_sizes->data, self->ring_sizes->len, color);
}

static void
stroke(Landscape *self, const OwFeature *line, const OwPen *pen)
{
    project(self, line->points, line->part_sizes[0]);
    ow_draw_line(self->style, (const OwPoint *)self->part->data, self->part->len, pen);
}

/* All of a kind go in one group, if any is in view. A pen without a width fills them. */
static void
draw_kind(Landscape *self, OwSceneryKind kind, const char *word, OwPen pen)
{
    OwPainter *painter = self->style->painter;
    const OwFeature *end = first_of(self->scenery, kind + 1);
    OwBox seen = OW_BOX_EMPTY;
    /* A line may be a short link of a long one, whose loss would leave a gap. */
    double smallest = (pen.width > 0 ? FINEST_STEP / 2 : SMALLEST_FEATURE) / self->view->scale;
    gboolean has_begun = FALSE;

    ow_box_include(&seen, ow_viewport_to_world(self->view, self->style->clip.min));
    ow_box_include(&seen, ow_viewport_to_world(self->view, self->style->clip.max));
    for (const OwFeature *feature = first_of(self->scenery, kind); feature < end; feature++) {
        if (!ow_box_overlaps(feature->box, seen) ||
            ow_point_distance(feature->box.min, feature->box.max) < smallest)
            continue;
        if (!has_begun)
            painter->begin_group(painter, (OwPoint){0, 0},
                                 (const char *[]){"data-scenery", word, NULL});
        has_begun = TRUE;
        if (pen.width > 0)
            stroke(self, feature, &pen);
        else
            fill(self, feature, pen.color);
    }
    if (has_begun)
        painter->end_group(painter);
}

static void
fade_edge(Landscape *self)
{
    const OwStyle *style = self->style;
    OwBox edge = OW_BOX_EMPTY;

    ow_box_include(&edge, ow_viewport_to_screen(self->view, self->scenery->extent.min));
    ow_box_include(&edge, ow_viewport_to_screen(self->view, self->scenery->extent.max));

    OwPoint sides = ow_point_sub(edge.max, edge.min);
    double width = MIN(FADING_SHARE * MIN(sides.x, sides.y), WIDEST_FADING);
    OwBox outer = ow_box_grow(edge, OVERHANG), inner = ow_box_grow(edge, -width);
    const struct {
        OwBox strip;
        OwPoint inwards;
    } borders[] = {
        {{outer.min, {inner.min.x, outer.max.y}}, {1, 0}},
        {{outer.min, {outer.max.x, inner.min.y}}, {0, 1}},
        {{{inner.max.x, outer.min.y}, outer.max}, {-1, 0}},
        {{{outer.min.x, inner.max.y}, outer.max}, {0, -1}},
    };

    for (guint i = 0; i < G_N_ELEMENTS(borders) && width > 0; i++) {
        OwBox seen = ow_clip_box(borders[i].strip, style->clip);
        OwPoint inwards = borders[i].inwards;
        OwPoint corner = inwards.x + inwards.y > 0 ? edge.min : edge.max;
        /* The other coordinate is free, and the corner's may be far out of sight. */
        OwPoint from = {corner.x * fabs(inwards.x), corner.y * fabs(inwards.y)};

        if (ow_box_overlaps(borders[i].strip, style->clip))
            style->painter->veil(style->painter, seen, from,
                                 ow_point_offset(from, inwards, width, 0), style->palette->paper);
    }
}

void
ow_draw_greenery(const OwScenery *scenery, const OwViewport *view, const OwStyle *style)
{
    g_return_if_fail(view && style);

    if (!scenery)
        return;

    g_auto(Landscape) self = landscape_of(scenery, view, style);

    draw_kind(&self, OW_SCENERY_GREEN, "green",
              (OwPen){.color = colors_for(style->palette)->green});
}

void
ow_draw_landscape(const OwScenery *scenery, const OwViewport *view, const OwStyle *style)
{
    g_return_if_fail(view && style);

    if (!scenery)
        return;

    g_auto(Landscape) self = landscape_of(scenery, view, style);
    const Colors *colors = colors_for(style->palette);
    double scale = view->scale;
    double presence = (scale - BUILDINGS_APPEAR) / (BUILDINGS_ARE_FULL - BUILDINGS_APPEAR);
    OwColor building =
        ow_color_mix(style->palette->paper, colors->building, CLAMP(0.5 + presence / 2, 0, 1));

    draw_kind(&self, OW_SCENERY_WATER, "water", (OwPen){.color = colors->water});
    draw_kind(&self, OW_SCENERY_RIVER, "water",
              (OwPen){.color = colors->water, .width = CLAMP(5 * scale, 1.2, 12)});
    if (presence >= 0)
        draw_kind(&self, OW_SCENERY_BUILDING, "building", (OwPen){.color = building});
    draw_kind(&self, OW_SCENERY_RAIL, "rail",
              (OwPen){.color = colors->rail, .width = CLAMP(1.5 * scale, 0.8, 2)});
    fade_edge(&self);
}

static gboolean
is_crowded(const GArray *names, OwPoint at)
{
    for (guint i = 0; i < names->len; i++)
        if (ow_point_distance(g_array_index(names, OwPlaceName, i).at, at) < NAME_SPACING)
            return TRUE;
    return FALSE;
}

GArray *
ow_find_place_names(const OwScenery *scenery, OwSceneryKind kind, const OwViewport *view,
                    const OwPalette *palette)
{
    g_return_val_if_fail(view && palette, NULL);

    GArray *names = g_array_new(FALSE, FALSE, sizeof(OwPlaceName));
    gboolean is_school = kind == OW_SCENERY_SCHOOL;

    if (!scenery || (is_school ? view->scale < SCHOOLS_APPEAR : view->scale >= DISTRICTS_VANISH))
        return names;

    const Colors *colors = colors_for(palette);
    OwFont district = {colors->district, 13, OW_ALIGN_MIDDLE, .bold = TRUE, .halo = palette->paper};
    OwFont school = {colors->school, 11, OW_ALIGN_MIDDLE, .halo = palette->paper};
    const OwFeature *end = first_of(scenery, kind + 1);
    OwBox seen = ow_viewport_get_bounds(view, 0);

    for (const OwFeature *place = first_of(scenery, kind); place < end; place++) {
        OwPlaceName name = {place->name, ow_viewport_to_screen(view, place->points[0]),
                            is_school ? school : district};

        if (place->name && ow_box_contains(seen, place->points[0]) && !is_crowded(names, name.at))
            g_array_append_val(names, name);
    }
    return names;
}
