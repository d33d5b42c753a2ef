/* Three steps, from the surest to the least sure: points that coincide, ends beside a point, and
 * ends beside a segment. Points that meet are put in one set. */
#include "formats/read/import/meeting.h"

#include "formats/read/import/point-tree.h"
#include "graph/sets.h"

#include <stdlib.h>

/* In metres. */
#define REACH 1.0       /* of an end that meets nothing else */
#define ROUNDING 0.1    /* what six decimals of a degree may be out by */
#define OWN_STRETCH 3.0 /* how far a line must have run before it can meet its own end */

#define STRAIGHT_ON (-0.7) /* the cosine of the angle between two ends that carry each other on */
enum { MOST_NEIGHBOURS = 32, N_LEVELS = 256 };

typedef struct {
    guint line;
    gint8 level;
    guint8 is_stated; /* the level is a z-level, and meets no other */
    guint8 is_firm;   /* stated, or a road passes through the point on that level */
    guint8 is_met;    /* of the root of a set: more than a dead end is there */
} Vertex;

/* An end that lies on the segment from one point to the next. */
typedef struct {
    guint end, segment;
    double share, distance;
} Tee;

typedef struct {
    OwLines *lines;
    const OwMeetings *meetings;
    const OwPoint *plane;
    guint n;
    Vertex *vertices;
    guint *same;
    double *along; /* of each point, the metres from the start of its line */

    /* Of the search in hand. */
    guint point, nearest;
    double least;
    double *least_of; /* for each end */
    guint8 *n_tees;   /* for each end */
    GArray *tees;
} Joiner;

static guint
first_of(const Joiner *self, guint line)
{
    const GArray *lines = self->lines->ways.lines;

    return line < lines->len ? g_array_index(lines, OwLine, line).first : self->n;
}

static gboolean
is_first(const Joiner *self, guint p)
{
    return p == 0 || self->vertices[p - 1].line != self->vertices[p].line;
}

static gboolean
is_last(const Joiner *self, guint p)
{
    return p + 1 == self->n || is_first(self, p + 1);
}

static gboolean
is_end(const Joiner *self, guint p)
{
    return is_first(self, p) || is_last(self, p);
}

static gboolean
are_joined(const Joiner *self, guint p, guint q)
{
    return ow_sets_find(self->same, p) == ow_sets_find(self->same, q);
}

/* The unit vector in which a line leaves its @end; zero if it goes nowhere. */
static OwPoint
heading_from(const Joiner *self, guint end)
{
    guint next = is_last(self, end) ? end - !is_first(self, end) : end + 1;
    OwPoint a = self->plane[end], b = self->plane[next];
    double length = ow_point_distance(a, b);

    return length > 0 ? (OwPoint){(b.x - a.x) / length, (b.y - a.y) / length} : (OwPoint){0, 0};
}

static double
cosine_between(const Joiner *self, guint end, guint other_end)
{
    OwPoint a = heading_from(self, end), b = heading_from(self, other_end);

    return a.x * b.x + a.y * b.y;
}

/* The level of a line between its ends. */
static gint8
level_of_line(const Joiner *self, guint line)
{
    OwLevels levels = g_array_index(self->lines->levels, OwLevels, line);
    gint8 furthest = levels.ends[ABS(levels.ends[1]) > ABS(levels.ends[0])];

    return furthest != 0 ? furthest : levels.layer;
}

static void
describe_line(Joiner *self, guint line)
{
    OwLevels levels = g_array_index(self->lines->levels, OwLevels, line);
    guint first = first_of(self, line), stop = first_of(self, line + 1);
    gboolean has_z_levels = levels.ends[0] != 0 || levels.ends[1] != 0;

    for (guint p = first; p < stop; p++) {
        gboolean is_inner = p > first && p + 1 < stop;
        gint8 level =
            has_z_levels && !is_inner ? levels.ends[p > first] : level_of_line(self, line);
        gboolean is_stated = has_z_levels && level != 0;

        self->vertices[p] = (Vertex){line, level, is_stated, is_stated || is_inner, FALSE};
        self->along[p] =
            p > first ? self->along[p - 1] + ow_point_distance(self->plane[p - 1], self->plane[p])
                      : 0;
    }
}

/* Joins the @n points at one place. Each level that a road passes through stays apart; an end that
 * nothing carries on comes down, or up, to the nearest of them. */
static void
join_at_place(Joiner *self, const OwTreePoint *points, guint n)
{
    guint leaders[N_LEVELS], n_leaders = 0; /* a point on each level */
    Vertex *vertices = self->vertices;

    for (const OwTreePoint *point = points; point < points + n; point++) {
        guint p = point->index, i = 0;

        while (i < n_leaders && vertices[leaders[i]].level != vertices[p].level)
            i++;
        if (i == n_leaders)
            leaders[n_leaders++] = p;

        Vertex *leader = &vertices[leaders[i]];
        ow_sets_join(self->same, leaders[i], p);
        leader->is_stated |= vertices[p].is_stated;
        leader->is_firm |= vertices[p].is_firm;
        for (const OwTreePoint *other = points;
             !leader->is_firm && other < point && other < points + MOST_NEIGHBOURS; other++)
            leader->is_firm = vertices[other->index].level == leader->level &&
                              cosine_between(self, p, other->index) < STRAIGHT_ON;
        leader->is_firm |= leader->is_stated;
    }
    for (guint i = 0; i < n_leaders; i++) {
        guint p = leaders[i], best = p, least = G_MAXUINT;

        for (guint j = 0; j < n_leaders && !vertices[p].is_firm; j++) {
            const Vertex *other = &vertices[leaders[j]];
            guint cost = other->is_firm ? ABS(other->level - vertices[p].level) : N_LEVELS;

            if (!other->is_stated && cost < least) {
                least = cost;
                best = leaders[j];
            }
        }
        ow_sets_join(self->same, p, best);
        for (const OwTreePoint *point = points; point < points + n; point++)
            if (vertices[point->index].level == vertices[p].level)
                vertices[point->index].is_firm = vertices[p].is_firm;
    }
    for (guint i = 1; i < n_leaders; i++) {
        guint upper = vertices[leaders[i]].level != 0 ? leaders[i] : leaders[0];

        if (!are_joined(self, leaders[0], leaders[i])) {
            g_array_append_val(self->meetings->kept_apart, vertices[upper].line);
            break;
        }
    }
}

static int
compare_places(const void *a, const void *b)
{
    const OwTreePoint *one = a, *other = b;

    if (one->at.x != other->at.x)
        return one->at.x < other->at.x ? -1 : 1;
    if (one->at.y != other->at.y)
        return one->at.y < other->at.y ? -1 : 1;
    return (one->index > other->index) - (one->index < other->index);
}

static void
join_coinciding(Joiner *self)
{
    g_autofree OwTreePoint *points = g_new(OwTreePoint, self->n);

    for (guint p = 0; p < self->n; p++)
        points[p] = (OwTreePoint){self->plane[p], p};
    qsort(points, self->n, sizeof *points, compare_places);
    for (guint start = 0, stop = 1; start < self->n; start = stop++) {
        while (stop < self->n && ow_point_distance(points[start].at, points[stop].at) == 0)
            stop++;
        if (stop - start > 1)
            join_at_place(self, points + start, stop - start);
    }
}

/* Whether an end may join a line on @level that it does not share a point with. */
static gboolean
reaches(const Joiner *self, guint end, gint8 level)
{
    return self->vertices[end].level == level || (level == 0 && !self->vertices[end].is_firm);
}

static void
consider_point(guint q, gpointer data)
{
    Joiner *self = data;
    guint p = self->point;
    const Vertex *end = &self->vertices[p], *other = &self->vertices[q];
    double distance = ow_point_distance(self->plane[p], self->plane[q]);

    if (distance < self->least && other->line != end->line &&
        (reaches(self, p, other->level) || (!end->is_firm && !other->is_firm))) {
        self->least = distance;
        self->nearest = q;
    }
}

/* Joins each end that touches no other line to the nearest point of one within reach. */
static void
join_to_points(Joiner *self)
{
    g_autofree OwTreePoint *tree = g_new(OwTreePoint, self->n);
    g_autofree guint8 *is_shared = ow_bytes_new(self->n, FALSE);
    guint n_places = 0;

    for (guint p = 0; p < self->n; p++) {
        guint root = ow_sets_find(self->same, p);

        is_shared[root] |= self->vertices[root].line != self->vertices[p].line;
        if (root == p)
            tree[n_places++] = (OwTreePoint){self->plane[p], p};
    }
    for (guint p = 0; p < self->n; p++)
        is_shared[p] = is_shared[ow_sets_find(self->same, p)];
    ow_point_tree_build(tree, n_places);
    for (guint p = 0; p < self->n && !ow_progress_is_cancelled(self->lines->import->progress);
         p++) {
        if (!is_end(self, p) || is_shared[p])
            continue;
        self->point = p;
        self->nearest = OW_NONE;
        self->least = REACH;
        ow_point_tree_search(tree, n_places, self->plane[p], self->plane[p], REACH, consider_point,
                             self);
        if (self->nearest != OW_NONE && ow_sets_join(self->same, p, self->nearest))
            g_array_append_val(self->meetings->nearly_met, self->vertices[p].line);
    }
}

/* Whether the place @share along the segment is where the line of @end has only just set out. */
static gboolean
is_own_stretch(const Joiner *self, guint end, guint segment, double share)
{
    guint line = self->vertices[segment].line;
    guint first = first_of(self, line), last = first_of(self, line + 1) - 1;
    double along = self->along[segment] + share * (self->along[segment + 1] - self->along[segment]);

    return are_joined(self, end, segment) || are_joined(self, end, segment + 1) ||
           (along < OWN_STRETCH && are_joined(self, end, first)) ||
           (self->along[last] - along < OWN_STRETCH && are_joined(self, end, last));
}

static void
consider_end(guint end, gpointer data)
{
    Joiner *self = data;
    guint segment = self->point;
    OwPoint a = self->plane[segment], b = self->plane[segment + 1], at = self->plane[end];
    double dx = b.x - a.x, dy = b.y - a.y;
    double share = CLAMP(((at.x - a.x) * dx + (at.y - a.y) * dy) / (dx * dx + dy * dy), 0, 1);
    Tee tee = {end, segment, share, ow_point_distance(at, ow_point_mix(a, b, share))};
    gboolean is_met = self->vertices[ow_sets_find(self->same, end)].is_met;

    if (tee.distance < (is_met ? ROUNDING : REACH) && self->n_tees[end] < MOST_NEIGHBOURS &&
        reaches(self, end, level_of_line(self, self->vertices[segment].line)) &&
        !is_own_stretch(self, end, segment, share)) {
        self->least_of[end] =
            self->n_tees[end]++ > 0 ? MIN(self->least_of[end], tee.distance) : tee.distance;
        g_array_append_val(self->tees, tee);
    }
}

/* One end for each set that has any. A road listed in both directions is still a dead end. */
static GArray *
list_ends(Joiner *self)
{
    GArray *ends = g_array_new(FALSE, FALSE, sizeof(OwTreePoint));
    g_autofree guint *end_of = ow_indices_new(self->n, OW_NONE);

    for (guint p = 0; p < self->n; p++) {
        guint root = ow_sets_find(self->same, p);

        if (is_end(self, p) && end_of[root] == OW_NONE) {
            end_of[root] = p;
            g_array_append_val(ends, ((OwTreePoint){self->plane[p], p}));
        } else if (!is_end(self, p) || cosine_between(self, p, end_of[root]) < 1 - 1e-9) {
            self->vertices[root].is_met = TRUE;
        }
    }
    return ends;
}

static int
compare_tees(const void *a, const void *b)
{
    const Tee *one = a, *other = b;

    if (one->segment != other->segment)
        return one->segment < other->segment ? -1 : 1;
    return (one->share > other->share) - (one->share < other->share);
}

/* Leaves in `tees`, in the order of the lines, each end with its nearest segment, and with any that
 * is as near: the same road in the other direction. */
static void
find_tees(Joiner *self)
{
    g_autoptr(GArray) ends = list_ends(self);
    g_autofree double *least_of = self->least_of = g_new(double, self->n);
    g_autofree guint8 *n_tees = self->n_tees = ow_bytes_new(self->n, 0);
    guint n_kept = 0;

    ow_point_tree_build((OwTreePoint *)ends->data, ends->len);
    for (guint p = 0; p < self->n && !ow_progress_is_cancelled(self->lines->import->progress);
         p++) {
        self->point = p;
        if (!is_last(self, p) && self->along[p + 1] > self->along[p])
            ow_point_tree_search((OwTreePoint *)ends->data, ends->len, self->plane[p],
                                 self->plane[p + 1], REACH, consider_end, self);
    }
    for (guint i = 0; i < self->tees->len; i++) {
        Tee tee = g_array_index(self->tees, Tee, i);

        if (tee.distance > least_of[tee.end] + ROUNDING / 10)
            continue;
        g_array_index(self->tees, Tee, n_kept++) = tee;
        if (n_tees[tee.end] > 0)
            g_array_append_val(self->meetings->on_middles, self->vertices[tee.end].line);
        n_tees[tee.end] = 0;
    }
    g_array_sort(g_array_set_size(self->tees, n_kept), compare_tees);
}

/* Moves the end onto the segment. Returns whether that needs a new stop: it may land on the one
 * @before it, or on a point. */
static gboolean
land(Joiner *self, const Tee *tee, const Tee *before)
{
    OwWayPoint *points = (OwWayPoint *)self->lines->ways.points->data;
    guint p = tee->segment, stop = OW_NONE;
    double length = self->along[p + 1] - self->along[p];

    if ((tee->share - (before ? before->share : 0)) * length < ROUNDING)
        stop = before ? before->end : p;
    else if ((1 - tee->share) * length < ROUNDING)
        stop = p + 1;
    if (tee->distance > ROUNDING)
        points[ow_sets_find(self->same, tee->end)].at =
            ow_point_mix(points[p].at, points[p + 1].at, tee->share);
    if (stop != OW_NONE)
        ow_sets_join(self->same, tee->end, stop);
    return stop == OW_NONE;
}

static void
write_stops(Joiner *self)
{
    OwWays *ways = &self->lines->ways;
    guint next = 0;

    g_array_set_size(ways->stops, 0);
    for (guint line = 0; line < ways->lines->len; line++) {
        guint first = first_of(self, line), stop = first_of(self, line + 1);

        g_array_index(ways->lines, OwLine, line).first = ways->stops->len;
        for (guint p = first; p < stop; p++) {
            g_array_append_val(ways->stops, p);
            for (const Tee *before = NULL;
                 next < self->tees->len && g_array_index(self->tees, Tee, next).segment == p;
                 next++) {
                const Tee *tee = &g_array_index(self->tees, Tee, next);

                if (land(self, tee, before))
                    g_array_append_val(ways->stops, tee->end);
                before = tee;
            }
        }
    }
    for (guint i = 0; i < ways->stops->len; i++)
        g_array_index(ways->stops, guint, i) =
            ow_sets_find(self->same, g_array_index(ways->stops, guint, i));
}

void
ow_lines_meet(OwLines *lines, const OwPoint *plane, const OwMeetings *meetings)
{
    guint n = lines->ways.points->len;
    g_autofree Vertex *vertices = g_new0(Vertex, n);
    g_autofree guint *same = ow_sets_new(n);
    g_autofree double *along = g_new0(double, n);
    g_autoptr(GArray) tees = g_array_new(FALSE, FALSE, sizeof(Tee));
    Joiner self = {lines, meetings, plane, n, vertices, same, along, .tees = tees};

    for (guint line = 0; line < lines->ways.lines->len; line++)
        describe_line(&self, line);
    join_coinciding(&self);
    join_to_points(&self);
    find_tees(&self);
    write_stops(&self);
}
