#include "render/map/bridges.h"

#define PATCH_PIXELS 32.0
#define SAME_PLACE 0.01 /* pixels */
#define LEAST_SINE 1e-6 /* below which two segments are parallel */

enum { MOST_SEGMENTS_IN_PATCH = 160, MOST_BRIDGES_IN_PATCH = 9 };

typedef struct {
    OwPoint from, to;
    guint road;
} Segment;

/* The area is cut into square patches. They lie fixed in the world, so that panning does not change
 * which are crowded. */
typedef struct {
    const OwGeometry *geometry;
    OwBox area;
    double pixel, side; /* of a patch; both in metres */
    OwPoint corner;
    guint n_columns, n_rows;
    GArray *segments;
    GArray *visitors, *visited; /* guint, in step: a segment, and a patch that it runs through */
    GArray *passages;
} Search;

/* The column or row that lies @offset from the corner, or the nearest of the @n. */
static guint
strip_at(const Search *search, double offset, guint n)
{
    return (guint)CLAMP(offset / search->side, 0, n - 1);
}

static void
add_segment(Search *search, Segment segment)
{
    gboolean runs_east = segment.from.x <= segment.to.x;
    OwPoint west = ow_point_sub(runs_east ? segment.from : segment.to, search->corner);
    OwPoint east = ow_point_sub(runs_east ? segment.to : segment.from, search->corner);
    double run = east.x - west.x, slack = SAME_PLACE * search->pixel;
    guint last_column = strip_at(search, east.x + slack, search->n_columns);

    if (east.x < 0 || west.x > search->n_columns * search->side)
        return;
    for (guint c = strip_at(search, west.x - slack, search->n_columns); c <= last_column; c++) {
        double enters = run > 0 ? (c * search->side - slack - west.x) / run : 0;
        double leaves = run > 0 ? ((c + 1) * search->side + slack - west.x) / run : 1;
        double a = ow_point_mix(west, east, MAX(enters, 0)).y;
        double b = ow_point_mix(west, east, MIN(leaves, 1)).y;
        guint last_row = strip_at(search, MAX(a, b) + slack, search->n_rows);

        if (MAX(a, b) < 0 || MIN(a, b) > search->n_rows * search->side)
            continue;
        for (guint r = strip_at(search, MIN(a, b) - slack, search->n_rows); r <= last_row; r++) {
            guint patch = r * search->n_columns + c;

            g_array_append_val(search->visitors, search->segments->len);
            g_array_append_val(search->visited, patch);
        }
    }
    g_array_append_val(search->segments, segment);
}

/* Bends that cannot be seen are passed over, lest one finely traced road crowd a patch. */
static void
add_road(Search *search, guint road)
{
    guint n_points, start = 0;
    const OwPoint *line = ow_geometry_get_line(search->geometry, road, &n_points);

    for (guint i = 1; i < n_points; i++) {
        if (i + 1 == n_points || ow_point_distance(line[start], line[i]) > search->pixel) {
            add_segment(search, (Segment){line[start], line[i], road});
            start = i;
        }
    }
}

static double
cross_product(OwPoint a, OwPoint b)
{
    return a.x * b.y - a.y * b.x;
}

static gboolean
is_same_place(const Search *search, OwPoint a, OwPoint b)
{
    return ow_point_distance(a, b) <= SAME_PLACE * search->pixel;
}

static gboolean
ends_at(const Search *search, guint road, OwPoint at)
{
    guint n_points;
    const OwPoint *line = ow_geometry_get_line(search->geometry, road, &n_points);

    return is_same_place(search, line[0], at) || is_same_place(search, line[n_points - 1], at);
}

/* Whether the segments make a bridge; if so, gives the passage of the upper road. */
static gboolean
find_bridge(const Search *search, const Segment *a, const Segment *b, OwPassage *upper)
{
    const double slack = 1e-9; /* so that none slips between two segments of a road */
    OwPoint along_a = ow_point_sub(a->to, a->from), along_b = ow_point_sub(b->to, b->from);
    OwPoint between = ow_point_sub(b->from, a->from);
    double area = cross_product(along_a, along_b);

    if (a->road == b->road || area == 0)
        return FALSE;

    double s = cross_product(between, along_b) / area, t = cross_product(between, along_a) / area;
    if (s < -slack || s > 1 + slack || t < -slack || t > 1 + slack)
        return FALSE;

    OwPoint at = ow_point_mix(a->from, a->to, s);
    gboolean a_ends = ends_at(search, a->road, at), b_ends = ends_at(search, b->road, at);
    gboolean a_is_over = b_ends || (!a_ends && a->road > b->road);
    double sine =
        fabs(area) / ow_point_distance(a->from, a->to) / ow_point_distance(b->from, b->to);

    *upper = (OwPassage){a_is_over ? a->road : b->road, a_is_over ? b->road : a->road, TRUE, at,
                         MIN(sine, 1)};
    return !(a_ends && b_ends) && sine > LEAST_SINE;
}

/* A bridge at a bend, or on the border of a patch, is found more than once. */
static gboolean
is_among(const Search *search, const OwPassage *passage, const OwPassage *others, guint n_others)
{
    for (guint i = n_others; i-- > 0 && others[i].road >= passage->road;)
        if (others[i].road == passage->road && others[i].other == passage->other &&
            is_same_place(search, others[i].at, passage->at))
            return TRUE;
    return FALSE;
}

static void
search_patch(Search *search, guint patch, const guint *visits, guint n_visits)
{
    const Segment *segments = (const Segment *)search->segments->data;
    const guint *visitors = (const guint *)search->visitors->data;
    guint column = patch % search->n_columns, row = patch / search->n_columns;
    OwPoint middle = {(column + 0.5) * search->side, (row + 0.5) * search->side};
    OwBox box = ow_box_around(ow_point_add(search->corner, middle),
                              search->side / 2 + SAME_PLACE * search->pixel);
    OwPassage found[MOST_BRIDGES_IN_PATCH], upper;
    guint n_found = 0;

    for (guint i = 0; i < n_visits; i++) {
        for (guint j = 0; j < i; j++) {
            if (!find_bridge(search, &segments[visitors[visits[i]]], &segments[visitors[visits[j]]],
                             &upper) ||
                !ow_box_contains(box, upper.at))
                continue;
            if (n_found == MOST_BRIDGES_IN_PATCH)
                return;
            found[n_found++] = upper;
        }
    }
    for (guint i = 0; i < n_found; i++) {
        OwPassage lower = {found[i].other, found[i].road, FALSE, found[i].at, found[i].sine};

        if (ow_box_contains(search->area, lower.at))
            g_array_append_vals(search->passages, (OwPassage[]){found[i], lower}, 2);
    }
}

static int
compare_passages(const void *first, const void *second)
{
    const OwPassage *a = first, *b = second;

    return a->road != b->road ? (a->road > b->road) - (a->road < b->road)
                              : (a->other > b->other) - (a->other < b->other);
}

static void
sort_without_repeats(Search *search)
{
    OwPassage *passages = (OwPassage *)search->passages->data;
    guint n_kept = 0;

    g_array_sort(search->passages, compare_passages);
    for (guint i = 0; i < search->passages->len; i++)
        if (!is_among(search, &passages[i], passages, n_kept))
            passages[n_kept++] = passages[i];
    g_array_set_size(search->passages, n_kept);
}

GArray *
ow_find_passages(const OwGeometry *geometry, OwBox area, double scale)
{
    g_return_val_if_fail(geometry && !ow_box_is_empty(area) && scale > 0, NULL);

    double side = PATCH_PIXELS / scale;
    OwPoint corner = {floor(area.min.x / side) * side, floor(area.min.y / side) * side};
    g_autoptr(GArray) roads = ow_geometry_find_roads(geometry, ow_box_grow(area, side));
    g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(Segment));
    g_autoptr(GArray) visitors = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) visited = g_array_new(FALSE, FALSE, sizeof(guint));
    Search search = {.geometry = geometry,
                     .area = area,
                     .pixel = 1 / scale,
                     .side = side,
                     .corner = corner,
                     .n_columns = (guint)((area.max.x - corner.x) / side) + 1,
                     .n_rows = (guint)((area.max.y - corner.y) / side) + 1,
                     .segments = segments,
                     .visitors = visitors,
                     .visited = visited,
                     .passages = g_array_new(FALSE, FALSE, sizeof(OwPassage))};
    guint n_patches = search.n_columns * search.n_rows;
    OwGroups visits;

    for (guint i = 0; i < roads->len; i++)
        add_road(&search, g_array_index(roads, guint, i));
    ow_groups_init(&visits, (const guint *)visited->data, visited->len, n_patches);
    for (guint patch = 0; patch < n_patches; patch++) {
        guint n_visits = ow_groups_size(&visits, patch);

        if (n_visits > 1 && n_visits <= MOST_SEGMENTS_IN_PATCH)
            search_patch(&search, patch, visits.items + visits.first[patch], n_visits);
    }
    ow_groups_clear(&visits);
    sort_without_repeats(&search);
    return search.passages;
}

static guint
count_before_road(const GArray *passages, guint road)
{
    guint low = 0, high = passages->len;

    while (low < high) {
        guint middle = low + (high - low) / 2;

        if (g_array_index(passages, OwPassage, middle).road < road)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const OwPassage *
ow_passages_of_road(const GArray *passages, guint road, guint *n_passages)
{
    guint first = count_before_road(passages, road);

    *n_passages = count_before_road(passages, road + 1) - first;
    return *n_passages > 0 ? &g_array_index(passages, OwPassage, first) : NULL;
}
