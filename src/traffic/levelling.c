#include "traffic/levelling.h"

enum {
    PASSES_BETWEEN_LEAPS = 3,
    MOST_CORRECTIONS = 60,
    WORK_OF_A_MOVE = 4, /* for each link, where reading its cost is 1 */
};

/* In multiples of the drift that a leap carries on. */
#define SHORTEST_LEAP 0.25
#define LONGEST_LEAP 1e9

/* A pair that is level, or can still move towards that. */
typedef struct {
    guint pair;
    double drift; /* the net amount that has lately gone from side 0 to side 1 */
    double room;  /* how much more could go that way, as far as a leap needs to know */
} Busy;

typedef struct {
    OwSegmentPairs *pairs;
    OwAssignment *assignment;
    double tolerance;
    Busy *busy;
    guint n_busy;
    double *change; /* of each link's flow, in a leap; otherwise 0 */
    gsize work;
} Leveller;

/* What an origin's @flows have all along a segment, up to @most. */
static double
find_least(const double *flows, OwSegment segment, double most)
{
    for (guint i = 0; i < segment.length && most > 0; i++)
        most = MIN(most, flows[segment.links[i]]);
    return most;
}

/* Moves up to @most of the origins' flows across, and returns how much that was. Only the sum
 * matters, so one origin gives all it has before the next is asked, and most moves touch just one.
 */
static double
move_origins(const Leveller *self, OwSegment from, OwSegment to, double most)
{
    double moved = 0;

    for (guint word = 0; word < self->pairs->n_words; word++) {
        for (; from.users[word]; from.users[word] &= from.users[word] - 1) {
            guint bit = __builtin_ctzll(from.users[word]);
            double *flows =
                ow_assignment_get_flows(self->assignment, word * OW_USERS_IN_A_WORD + bit);
            double wanted = most - moved, given = find_least(flows, from, wanted);

            if (given > 0) {
                for (guint i = 0; i < from.length; i++)
                    flows[from.links[i]] -= given;
                for (guint i = 0; i < to.length; i++)
                    flows[to.links[i]] += given;
                to.users[word] |= (guint64)1 << bit;
                moved += given;
            }
            if (given >= wanted)
                return moved;
        }
    }
    return moved;
}

/* What move_origins() would return. */
static double
find_room(const Leveller *self, OwSegment from, double most)
{
    double room = 0;

    for (guint word = 0; word < self->pairs->n_words; word++) {
        for (guint64 users = from.users[word]; users && room < most; users &= users - 1) {
            guint origin = word * OW_USERS_IN_A_WORD + __builtin_ctzll(users);

            room += find_least(ow_assignment_get_flows(self->assignment, origin), from, most);
        }
    }
    return room;
}

static double
slope_of(const Leveller *self, OwSegment segment)
{
    double slope = 0;

    for (guint i = 0; i < segment.length; i++)
        slope += self->assignment->links[segment.links[i]].slope;
    return slope;
}

/* Returns the segment's new cost. */
static double
add_flow(const Leveller *self, OwSegment segment, double amount)
{
    double cost = 0;

    for (guint i = 0; i < segment.length; i++)
        cost += ow_assignment_add_flow(self->assignment, segment.links[i], amount);
    return cost;
}

/* Takes a step of Newton's method towards equal costs, where side 0 costs @excess more than side 1.
 * An empty link has no slope, so that can go too far, and is then halved back. Returns the amount
 * that went from side 0 to side 1. */
static double
level_pair(const Leveller *self, const OwSegment *sides, double excess)
{
    double allowed = 0.9 * fabs(excess), most = INFINITY, sum = 0;

    for (guint i = 0; i < MOST_CORRECTIONS; i++) {
        guint dear = excess < 0;
        double step = fabs(excess) / (slope_of(self, sides[0]) + slope_of(self, sides[1]));
        double moved = move_origins(self, sides[dear], sides[!dear], MIN(step, most));
        double amount = dear ? -moved : moved;

        if (moved == 0)
            break;
        sum += amount;
        excess = add_flow(self, sides[0], -amount) - add_flow(self, sides[1], amount);
        if (fabs(excess) <= allowed || (i == 0 && dear == (excess < 0)))
            break;
        most = MIN(most, moved) / 2;
    }
    return sum;
}

/* Levels each busy pair, and drops those that have nothing left on their dearer side. Returns
 * whether anything moved. */
static gboolean
pass(Leveller *self)
{
    guint n_kept = 0;
    gboolean has_moved = FALSE;

    for (guint i = 0; i < self->n_busy; i++) {
        Busy busy = self->busy[i];
        const OwSegment sides[] = {ow_segment_pairs_get_side(self->pairs, busy.pair, 0),
                                   ow_segment_pairs_get_side(self->pairs, busy.pair, 1)};
        guint length = sides[0].length + sides[1].length;
        double excess = ow_segment_get_cost(sides[0], self->assignment) -
                        ow_segment_get_cost(sides[1], self->assignment);

        self->work += length;
        if (fabs(excess) > self->tolerance) {
            double moved = level_pair(self, sides, excess);

            if (moved == 0)
                continue;
            has_moved = TRUE;
            busy.drift += moved;
            ow_segment_pairs_get(self->pairs, busy.pair)->idle = 0;
            self->work += (gsize)WORK_OF_A_MOVE * length;
        }
        self->busy[n_kept++] = busy;
    }
    self->n_busy = n_kept;
    return has_moved;
}

static OwSegment
losing_side(const Leveller *self, const Busy *busy)
{
    return ow_segment_pairs_get_side(self->pairs, busy->pair, busy->drift < 0);
}

static OwSegment
gaining_side(const Leveller *self, const Busy *busy)
{
    return ow_segment_pairs_get_side(self->pairs, busy->pair, busy->drift > 0);
}

static double
amount_of_leap(const Busy *busy, double length)
{
    return MIN(length * fabs(busy->drift), busy->room);
}

/* The derivative of the objective along a leap at its start and at its end, and the second
 * derivative at its start. */
typedef struct {
    double start, end, bend;
} Incline;

static Incline
survey_leap(Leveller *self, double length)
{
    const OwAssignment *assignment = self->assignment;
    Incline incline = {0};

    for (const Busy *busy = self->busy; busy < self->busy + self->n_busy; busy++) {
        OwSegment from = losing_side(self, busy), to = gaining_side(self, busy);
        double amount = amount_of_leap(busy, length);

        for (guint i = 0; i < from.length; i++)
            self->change[from.links[i]] -= amount;
        for (guint i = 0; i < to.length; i++)
            self->change[to.links[i]] += amount;
    }
    for (const Busy *busy = self->busy; busy < self->busy + self->n_busy; busy++) {
        const OwSegmentPair *pair = ow_segment_pairs_get(self->pairs, busy->pair);

        for (guint i = 0; i < pair->length[0] + pair->length[1]; i++) {
            guint link = g_array_index(self->pairs->links, guint, pair->first + i);
            OwTrafficLink after = assignment->links[link];
            double change = self->change[link];

            if (change == 0)
                continue;
            incline.start += change * assignment->cost[link];
            incline.bend += change * change * after.slope;
            incline.end += change * ow_traffic_link_add_flow(&after, change);
            self->change[link] = 0;
        }
        self->work += (gsize)2 * (pair->length[0] + pair->length[1]);
    }
    return incline;
}

/* Pairs that share a steep link undo each other's moves there, and so creep. A leap carries on the
 * drift of all pairs together, for as long as that lowers the objective. */
static void
leap(Leveller *self)
{
    guint n_drifting = 0;

    for (guint i = 0; i < self->n_busy; i++)
        if (self->busy[i].drift != 0)
            self->busy[n_drifting++] = (Busy){self->busy[i].pair, self->busy[i].drift, INFINITY};
    self->n_busy = n_drifting;

    Incline incline = survey_leap(self, 1);
    if (incline.start >= 0)
        return;

    double length = MIN(-incline.start / incline.bend, LONGEST_LEAP);
    for (Busy *busy = self->busy; busy < self->busy + self->n_busy; busy++)
        busy->room = find_room(self, losing_side(self, busy), length * fabs(busy->drift));
    for (; length > SHORTEST_LEAP; length /= 4) {
        incline = survey_leap(self, length);
        if (incline.start + incline.end < 0)
            break;
    }
    for (const Busy *busy = self->busy; length > SHORTEST_LEAP && busy < self->busy + self->n_busy;
         busy++) {
        OwSegment from = losing_side(self, busy), to = gaining_side(self, busy);
        double moved = move_origins(self, from, to, amount_of_leap(busy, length));

        add_flow(self, from, -moved);
        add_flow(self, to, moved);
    }
}

void
ow_level_pairs(OwSegmentPairs *pairs, OwAssignment *assignment, double tolerance, gsize most_work,
               const OwProgress *progress)
{
    g_autofree Busy *busy = g_new(Busy, pairs->pairs->len + 1);
    g_autofree double *change = g_new0(double, assignment->graph->n_links + 1);
    Leveller self = {pairs, assignment, tolerance, busy, 0, change, 0};

    do {
        self.n_busy = pairs->pairs->len;
        for (guint i = 0; i < self.n_busy; i++)
            busy[i] = (Busy){.pair = i};
        for (guint n = 0; n < PASSES_BETWEEN_LEAPS; n++) {
            if (!pass(&self))
                return;

            /* The first pass mostly mends what the last leap upset. */
            for (guint i = 0; n == 0 && i < self.n_busy; i++)
                busy[i].drift = 0;
        }
        leap(&self);
    } while (self.work < most_work && !ow_progress_is_cancelled(progress));
    pass(&self);
}
