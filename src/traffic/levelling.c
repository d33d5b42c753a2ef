#include "traffic/levelling.h"

enum {
    ROUNDS_IN_A_STRIDE = 5,
    MOST_CORRECTIONS = 60,
    WORK_OF_A_MOVE = 4, /* for each link, where reading its cost is 1 */
};

/* In multiples of the drift that a leap carries on. */
#define SHORTEST_LEAP 0.25
#define LONGEST_LEAP 1e9

/* A pair that is level, or can still move towards that. */
typedef struct {
    guint pair;
    double drift; /* its travel of late */
    double room;  /* how much more could go that way, as far as a leap needs to know */
} Busy;

typedef struct {
    OwSegmentPairs *pairs;
    OwAssignment *assignment;
    double tolerance;
    Busy *busy;
    guint n_busy;
    double *travel; /* for each pair, the net amount that has gone from side 0 to side 1 */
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
            self->travel[busy.pair] += moved;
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

/* By the trapezoid rule. */
static gboolean
goes_downhill(Incline incline)
{
    return incline.start + incline.end < 0;
}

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
 * drift of all pairs since their travel was as @before, for as long as that lowers the objective.
 */
static void
leap(Leveller *self, const double *before)
{
    self->n_busy = 0;
    for (guint pair = 0; pair < self->pairs->pairs->len; pair++)
        if (self->travel[pair] != before[pair])
            self->busy[self->n_busy++] = (Busy){pair, self->travel[pair] - before[pair], INFINITY};

    Incline incline = survey_leap(self, 1);
    if (incline.start >= 0)
        return;

    double length = MIN(-incline.start / incline.bend, LONGEST_LEAP);
    for (Busy *busy = self->busy; busy < self->busy + self->n_busy; busy++)
        busy->room = find_room(self, losing_side(self, busy), length * fabs(busy->drift));
    while (length > SHORTEST_LEAP && !goes_downhill(survey_leap(self, length)))
        length /= 4;
    if (length <= SHORTEST_LEAP)
        return;
    for (const Busy *busy = self->busy; busy < self->busy + self->n_busy; busy++) {
        OwSegment from = losing_side(self, busy), to = gaining_side(self, busy);
        double moved = move_origins(self, from, to, amount_of_leap(busy, length));

        add_flow(self, from, -moved);
        add_flow(self, to, moved);
        self->travel[busy->pair] += copysign(moved, busy->drift);
    }
}

static gboolean
pass_over_all(Leveller *self)
{
    self->n_busy = self->pairs->pairs->len;
    for (guint pair = 0; pair < self->n_busy; pair++)
        self->busy[pair].pair = pair;
    return pass(self);
}

/* A round is a pass that mends what the last leap upset, two that show the drift, and a leap. Leaps
 * can zigzag in their turn, so the last of a stride goes by the drift of the whole stride. */
void
ow_level_pairs(OwSegmentPairs *pairs, OwAssignment *assignment, double tolerance, gsize most_work,
               const OwProgress *progress)
{
    guint n_pairs = pairs->pairs->len;
    g_autofree Busy *busy = g_new0(Busy, n_pairs + 1);
    g_autofree double *travel = g_new0(double, n_pairs + 1);
    g_autofree double *before_round = g_new0(double, n_pairs + 1);
    g_autofree double *before_stride = g_new0(double, n_pairs + 1);
    g_autofree double *change = g_new0(double, assignment->graph->n_links + 1);
    Leveller self = {pairs, assignment, tolerance, busy, .travel = travel, .change = change};

    for (guint round = 0; pass_over_all(&self); round++) {
        if (round > 0 && (self.work > most_work || ow_progress_is_cancelled(progress)))
            return;
        memcpy(before_round, travel, n_pairs * sizeof *travel);
        pass(&self);
        if (!pass(&self))
            return;
        if (round % ROUNDS_IN_A_STRIDE == 0)
            memcpy(before_stride, travel, n_pairs * sizeof *travel);
        leap(&self, (round + 1) % ROUNDS_IN_A_STRIDE == 0 ? before_stride : before_round);
    }
}
