#include "render/labels.h"

#define CELL 5.0              /* pixels, in the grid that records what is covered */
#define REPEAT_DISTANCE 420.0 /* between two labels with one name */
#define MOST_BOW 4.5          /* how far a road may stray from its straight label */
enum { MOST_ROADS_TO_LABEL = 2500, MOST_ROADS_FOLLOWED = 12 };

typedef struct {
    double width;
    GArray *places; /* OwPoint: where it stands already */
} Name;

typedef struct {
    const OwGeometry *geometry;
    const OwViewport *view;
    const OwStyle *style;
    OwFont font;
    GHashTable *names;
    guint8 *covered;
    guint n_columns, n_rows;
} Labeller;

static void
name_free(gpointer data)
{
    g_array_unref(((Name *)data)->places);
    g_free(data);
}

static Name *
look_up(Labeller *self, const char *text)
{
    Name *name = g_hash_table_lookup(self->names, text);

    if (!name) {
        name = g_new(Name, 1);
        name->width = ow_painter_measure(self->style->painter, text, &self->font);
        name->places = g_array_new(FALSE, FALSE, sizeof(OwPoint));
        g_hash_table_insert(self->names, (gpointer)text, name);
    }
    return name;
}

typedef enum { CHECK_CELLS, COVER_CELLS } CellVisit;

/* Returns whether a label's cells are all in view and, when checking, free. */
static gboolean
visit_cells(Labeller *self, OwPoint middle, OwPoint heading, double width, CellVisit visit)
{
    int n_along = (int)MIN((width / 2 + 3) / (CELL / 2), 1000),
        n_across = (int)(self->font.size / CELL);

    for (int i = -n_along; i <= n_along; i++) {
        for (int j = -n_across; j <= n_across; j++) {
            OwPoint at = ow_point_offset(middle, heading, i * CELL / 2, j * CELL / 2);

            if (at.x < 0 || at.y < 0 || at.x >= self->view->width || at.y >= self->view->height)
                return FALSE;

            guint8 *cell =
                &self->covered[(gsize)(at.y / CELL) * self->n_columns + (gsize)(at.x / CELL)];
            if (visit == COVER_CELLS)
                *cell = TRUE;
            else if (*cell)
                return FALSE;
        }
    }
    return TRUE;
}

/* Covers a label's cells, unless one is covered already or out of view. */
static gboolean
claim(Labeller *self, OwPoint middle, OwPoint heading, double width)
{
    return visit_cells(self, middle, heading, width, CHECK_CELLS) &&
           visit_cells(self, middle, heading, width, COVER_CELLS);
}

/* Tries above and then below the line through @at, @clearance away from it. */
static gboolean
place(Labeller *self, const char *text, double width, OwPoint at, OwPoint heading, double clearance,
      OwFont font)
{
    if (heading.x < -0.01 || (heading.x <= 0.01 && heading.y > 0))
        heading = (OwPoint){-heading.x, -heading.y};
    font.angle = atan2(heading.y, heading.x);

    for (int side = -1; side <= 1; side += 2) {
        OwPoint middle = ow_point_offset(at, heading, 0, side * (clearance + font.size / 2));

        if (claim(self, middle, heading, width)) {
            self->style->painter->text(self->style->painter, text,
                                       ow_point_offset(middle, heading, 0, 0.35 * font.size),
                                       &font);
            return TRUE;
        }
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
        const OwPoint *line = ow_geometry_get_line(self->geometry, ow_arc_edge(arc), &n);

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
        arc = continuation(self->geometry, arc);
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

static gboolean
stands_near(const Name *name, OwPoint at)
{
    for (guint i = 0; i < name->places->len; i++)
        if (ow_point_distance(g_array_index(name->places, OwPoint, i), at) < REPEAT_DISTANCE)
            return TRUE;
    return FALSE;
}

static void
label_road(Labeller *self, guint road, gboolean may_overhang)
{
    static const double fractions[] = {0.5, 0.25, 0.75};
    const char *text = self->geometry->network->roads[road].name;
    Name *name = look_up(self, text);
    guint n_points;
    const OwPoint *line = ow_geometry_get_line(self->geometry, road, &n_points);
    double length = ow_line_length(line, n_points) * self->view->scale;

    if (may_overhang && name->places->len > 0)
        return;
    for (guint i = 0; i < G_N_ELEMENTS(fractions); i++) {
        OwPlace spot = ow_line_walk(line, n_points, fractions[i] * length / self->view->scale);
        double bow = 0;

        spot.at = ow_viewport_to_screen(self->view, spot.at);
        spot.heading.y = -spot.heading.y;
        if (stands_near(name, spot.at) ||
            (!may_overhang &&
             !find_straight(self, road, fractions[i] * length, (1 - fractions[i]) * length,
                            name->width, &spot, &bow)))
            continue;
        if (place(self, text, name->width, spot.at, spot.heading,
                  3 + (self->geometry->network->roads[road].is_main ? 8.5 : 6) * self->style->size +
                      bow / 2,
                  self->font))
            g_array_append_val(name->places, spot.at);
    }
}

static void
label_nodes(Labeller *self)
{
    const OwNetwork *network = self->geometry->network;
    OwFont font = self->font;
    guint n_tried = 0;

    font.bold = TRUE;
    font.color = self->style->palette->ink;
    for (guint v = 0; v < network->n_nodes && n_tried < MOST_ROADS_TO_LABEL; v++) {
        const char *text = network->nodes[v].name;
        OwPoint at = ow_viewport_to_screen(self->view, network->nodes[v].at);

        if (!text || !ow_box_contains(self->style->clip, at))
            continue;
        n_tried++;

        /* Off to one side, since roads most often leave straight up and down. */
        double width = ow_painter_measure(self->style->painter, text, &font),
               gap = 4 + 7 * self->style->size;
        for (int side = 1; side >= -1; side -= 2)
            if (place(self, text, width, (OwPoint){at.x + side * (width / 2 + gap), at.y},
                      (OwPoint){1, 0}, gap, font))
                break;
    }
}

static gint
compare_spans(gconstpointer a, gconstpointer b, gpointer boxes)
{
    const OwBox *one = (const OwBox *)boxes + *(const guint *)a,
                *other = (const OwBox *)boxes + *(const guint *)b;
    double difference =
        ow_point_distance(other->min, other->max) - ow_point_distance(one->min, one->max);

    return (difference > 0) - (difference < 0);
}

static void
label_roads(Labeller *self, const GArray *roads, gboolean may_overhang)
{
    for (guint i = 0; i < MIN(roads->len, MOST_ROADS_TO_LABEL); i++)
        label_road(self, g_array_index(roads, guint, i), may_overhang);
}

void
ow_draw_labels(const OwGeometry *geometry, const GArray *roads, const OwViewport *view,
               const OwStyle *style, gboolean insist)
{
    g_autoptr(GArray) named = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, name_free);
    guint n_columns = (guint)(view->width / CELL) + 1, n_rows = (guint)(view->height / CELL) + 1;
    g_autofree guint8 *covered = ow_bytes_new((gsize)n_columns * n_rows, FALSE);
    OwFont font = {.color = style->palette->faint_ink,
                   .size = style->size > 0.6 ? 13 : 11,
                   .align = OW_ALIGN_MIDDLE,
                   .halo = style->palette->paper};
    Labeller self = {geometry, view, style, font, names, covered, n_columns, n_rows};

    for (guint i = 0; i < roads->len; i++) {
        guint road = g_array_index(roads, guint, i);
        OwBox box = geometry->boxes[road];

        if (geometry->network->roads[road].name &&
            ow_box_overlaps(box, ow_viewport_get_bounds(view, 0)) &&
            (insist ||
             ow_point_distance(box.min, box.max) * view->scale > (style->size > 0.35 ? 14 : 70)))
            g_array_append_val(named, road);
    }
    g_array_sort_with_data(named, compare_spans, geometry->boxes);

    label_nodes(&self);
    label_roads(&self, named, FALSE);
    if (insist)
        label_roads(&self, named, TRUE);
}
