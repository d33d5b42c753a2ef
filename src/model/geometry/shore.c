#include "model/geometry/shore.h"

/* The shares of the dry places that may be covered: there are bridges, piers and tunnels. */
#define MOST_IN_AREA 0.02
#define MOST_IN_SEA 0.05

enum { MOST_LOOSE_ENDS = 1000 }; /* every pair of them is weighed */

/* Two loose ends that might be joined. */
typedef struct {
    double length;
    guint a, b;
} Gap;

/* Where an end of a line meets the border. */
typedef struct {
    double along; /* clockwise from the south-west corner, with 1 for each side */
    OwPoint at;
    guint end;
} Landing;

static Landing
find_landing(OwBox box, const OwParts *lines, guint end)
{
    OwPoint at = ow_parts_get_end(lines, end);

    /* Clipping may round an end to just outside. */
    at = (OwPoint){CLAMP(at.x, box.min.x, box.max.x), CLAMP(at.y, box.min.y, box.max.y)};

    double east = (at.x - box.min.x) / (box.max.x - box.min.x),
           north = (at.y - box.min.y) / (box.max.y - box.min.y);
    const Landing sides[] = {{north, {box.min.x, at.y}, end},
                             {1 + east, {at.x, box.max.y}, end},
                             {3 - north, {box.max.x, at.y}, end},
                             {4 - east, {at.x, box.min.y}, end}};
    guint best = 0;

    for (guint side = 1; side < G_N_ELEMENTS(sides); side++)
        if (ow_point_distance(at, sides[side].at) < ow_point_distance(at, sides[best].at))
            best = side;
    return sides[best];
}

static double
distance_to_border(OwBox box, const OwParts *lines, guint end)
{
    return ow_point_distance(ow_parts_get_end(lines, end), find_landing(box, lines, end).at);
}

static OwPoint
corner_of(OwBox box, guint corner)
{
    const OwPoint clockwise[] = {box.min, {box.min.x, box.max.y}, box.max, {box.max.x, box.min.y}};

    return clockwise[corner % 4];
}

/* Gaps and landings alike begin with what they are sorted by. */
static gint
compare_first_doubles(gconstpointer a, gconstpointer b)
{
    double one = *(const double *)a, other = *(const double *)b;

    return (one > other) - (one < other);
}

/* Joins loose ends that are nearer to each other than by way of the border, the nearest first.
 * Returns the length that is guessed, with the ways to the border of the rest; infinite if there
 * are too many. */
static double
bridge_gaps(OwBox box, const OwParts *lines, gboolean is_directed, OwParts *rings, OwParts *open)
{
    guint n_ends = 2 * ow_parts_count(lines), loose[MOST_LOOSE_ENDS], n_loose = 0;
    double reach[MOST_LOOSE_ENDS], guessed = 0;
    g_autofree guint *partner = ow_indices_new(n_ends, OW_NONE);
    g_autoptr(GArray) gaps = g_array_new(FALSE, FALSE, sizeof(Gap));

    for (guint end = 0; end < n_ends; end++) {
        double distance = distance_to_border(box, lines, end);

        if (distance <= OW_SAME_PLACE)
            continue;
        if (n_loose == MOST_LOOSE_ENDS)
            return INFINITY;
        for (guint i = 0; i < n_loose; i++) {
            Gap gap = {
                ow_point_distance(ow_parts_get_end(lines, loose[i]), ow_parts_get_end(lines, end)),
                loose[i], end};

            if (gap.length < reach[i] + distance && (!is_directed || gap.a % 2 != gap.b % 2))
                g_array_append_val(gaps, gap);
        }
        reach[n_loose] = distance;
        loose[n_loose++] = end;
    }
    g_array_sort(gaps, compare_first_doubles);
    for (guint i = 0; i < gaps->len; i++) {
        Gap gap = g_array_index(gaps, Gap, i);

        if (partner[gap.a] == OW_NONE && partner[gap.b] == OW_NONE) {
            partner[gap.a] = gap.b;
            partner[gap.b] = gap.a;
            guessed += gap.length;
        }
    }
    for (guint i = 0; i < n_loose; i++)
        guessed += partner[loose[i]] == OW_NONE ? reach[i] : 0;
    ow_parts_link(lines, partner, rings, open);
    return guessed;
}

static GArray *
list_landings(OwBox box, const OwParts *lines)
{
    GArray *landings = g_array_new(FALSE, FALSE, sizeof(Landing));

    for (guint end = 0; end < 2 * ow_parts_count(lines); end++) {
        Landing landing = find_landing(box, lines, end);

        g_array_append_val(landings, landing);
    }
    g_array_sort(landings, compare_first_doubles);
    return landings;
}

/* The landing after number @i, counting on past the corner at which the border starts. */
static Landing
next_landing(const GArray *landings, guint i)
{
    Landing next = g_array_index(landings, Landing, i + 1 < landings->len ? i + 1 : 0);

    next.along += i + 1 < landings->len ? 0 : 4;
    return next;
}

/* The stretches of border between landings are wet and dry by turns. This closes @lines along the
 * even ones if @side is 0, and along the odd ones if it is 1. */
static void
close_along_border(OwBox box, const OwParts *lines, const GArray *landings, guint side,
                   OwParts *rings)
{
    g_autofree guint *stretch_at = ow_indices_new(landings->len, 0); /* by end */
    g_autofree guint8 *is_used = ow_bytes_new(landings->len / 2, FALSE);

    for (guint i = side; i < landings->len; i += 2)
        stretch_at[g_array_index(landings, Landing, i).end] =
            stretch_at[next_landing(landings, i).end] = i;
    for (guint first = 0; first < landings->len; first += 2) {
        for (guint end = first; !is_used[end / 2];) {
            guint n, exit = end ^ 1;
            const OwPoint *points = ow_parts_get(lines, end / 2, &n);
            Landing from = g_array_index(landings, Landing, stretch_at[exit]),
                    to = next_landing(landings, stretch_at[exit]);
            gboolean is_clockwise = from.end == exit;
            guint low = (guint)from.along, high = (guint)to.along;

            is_used[end / 2] = TRUE;
            for (guint i = 0; i < n; i++)
                ow_parts_add_point(rings, points[end % 2 ? n - 1 - i : i]);
            ow_parts_add_point(rings, is_clockwise ? from.at : to.at);
            for (guint i = 0; i < high - low; i++)
                ow_parts_add_point(rings, corner_of(box, is_clockwise ? low + 1 + i : high - i));
            ow_parts_add_point(rings, is_clockwise ? to.at : from.at);
            end = is_clockwise ? to.end : from.end;
        }
        ow_parts_end_ring(rings);
    }
}

static guint
count_flooded(const OwLand *land, const OwParts *rings)
{
    OwBox box = ow_parts_find_box(rings);
    guint n = 0;

    for (guint i = 0; i < land->n_dry; i++)
        n += ow_box_contains(box, land->dry[i]) && ow_parts_contain(rings, land->dry[i]);
    return n;
}

static double
sum_areas(const OwParts *rings)
{
    double sum = 0;

    for (guint ring = 0; ring < ow_parts_count(rings); ring++)
        sum += fabs(ow_parts_get_area(rings, ring));
    return sum;
}

static double
sum_lengths(const OwParts *lines)
{
    double sum = 0;

    for (guint line = 0; line < ow_parts_count(lines); line++) {
        guint n;
        const OwPoint *points = ow_parts_get(lines, line, &n);

        sum += ow_line_length(points, n);
    }
    return sum;
}

/* Of the two areas that @lines bound, takes the one with less of the town in it, or else the
 * smaller. */
static gboolean
close_open_lines(const OwLand *land, const OwParts *lines, OwParts *area)
{
    g_autoptr(OwParts) inside = ow_parts_new(), open = ow_parts_new();
    g_autoptr(OwParts) one = ow_parts_new(), other = ow_parts_new();

    ow_parts_clip_lines(lines, land->box, inside);
    if (bridge_gaps(land->box, inside, FALSE, one, open) > sum_lengths(lines))
        return FALSE;

    g_autoptr(GArray) landings = list_landings(land->box, open);
    ow_parts_add_rings(other, one);
    close_along_border(land->box, open, landings, 0, one);
    close_along_border(land->box, open, landings, 1, other);

    guint in_one = count_flooded(land, one), in_other = count_flooded(land, other);
    gboolean takes_one = in_one != in_other ? in_one < in_other : sum_areas(one) < sum_areas(other);
    if (MIN(in_one, in_other) > MOST_IN_AREA * land->n_dry)
        return FALSE;
    ow_parts_add_rings(area, takes_one ? one : other);
    return TRUE;
}

gboolean
ow_shore_close_area(const OwLand *land, const OwParts *lines, OwParts *area)
{
    g_autoptr(OwParts) rings = ow_parts_new(), open = ow_parts_new();

    ow_parts_join(lines, rings, open);
    ow_parts_clip_rings(rings, land->box, area);
    return ow_parts_count(open) == 0 || close_open_lines(land, open, area);
}

/* The sea is clockwise from where a coast leaves, up to where one comes in. Landings that disagree
 * are outvoted by the length of border. */
static guint
find_sea_side(const GArray *landings)
{
    double votes[2] = {0, 0};

    for (guint i = 0; i < landings->len; i++) {
        Landing from = g_array_index(landings, Landing, i), to = next_landing(landings, i);

        votes[i % 2] += (to.along - from.along) * ((int)(from.end % 2) - (int)(to.end % 2));
    }
    return votes[1] > votes[0];
}

/* Where no coast is open, the largest ring says what lies around them all. */
static gboolean
are_islands(const OwParts *rings)
{
    double largest = 0;

    for (guint ring = 0; ring < ow_parts_count(rings); ring++)
        if (fabs(ow_parts_get_area(rings, ring)) > fabs(largest))
            largest = ow_parts_get_area(rings, ring);
    return largest > 0;
}

gboolean
ow_shore_close_sea(const OwLand *land, const OwParts *lines, OwParts *sea)
{
    g_autoptr(OwParts) broken = ow_parts_new(), inside = ow_parts_new();
    g_autoptr(OwParts) rings = ow_parts_new(), open = ow_parts_new(), water = ow_parts_new();

    /* A ring that crosses the border is cut too, so that the sea's outline follows the shore. */
    ow_parts_clip_lines(lines, land->box, inside);
    ow_parts_join(inside, rings, broken);
    if (isinf(bridge_gaps(land->box, broken, TRUE, rings, open)))
        return FALSE;

    g_autoptr(GArray) landings = list_landings(land->box, open);
    close_along_border(land->box, open, landings, find_sea_side(landings), water);
    if (landings->len == 0 && are_islands(rings)) {
        for (guint corner = 0; corner < 4; corner++)
            ow_parts_add_point(water, corner_of(land->box, corner));
        ow_parts_end_ring(water);
    }
    ow_parts_add_rings(water, rings);
    if (count_flooded(land, water) > MOST_IN_SEA * land->n_dry)
        return FALSE;
    ow_parts_add_rings(sea, water);
    return TRUE;
}
