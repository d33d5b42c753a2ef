#include "traffic/segment-pairs.h"

enum { WORD_BITS = 64, MOST_IDLE = 2, MOST_CORRECTIONS = 60 };

typedef struct {
    guint first; /* among the links: one side, and then the other */
    guint length[2];
    guint hash;
    guint idle; /* prunings since it was last of use */
} Pair;

struct OwSegmentPairs {
    GArray *pairs, *links;
    GArray
        *users; /* for each side of each pair, a bit for each origin that may have traffic on it */
    guint n_words; /* in such a set */
    GArray *table; /* of pairs by their hash, with open addressing; at most half full */
    GArray *busy;  /* scratch: the pairs that are being levelled */
};

/* A pair as it is worked on. */
typedef struct {
    const guint *links;
    guint length;
    guint64 *users;
} Side;

OwSegmentPairs *
ow_segment_pairs_new(guint n_origins)
{
    OwSegmentPairs *self = g_new(OwSegmentPairs, 1);

    *self = (OwSegmentPairs){.pairs = g_array_new(FALSE, FALSE, sizeof(Pair)),
                             .links = g_array_new(FALSE, FALSE, sizeof(guint)),
                             .users = g_array_new(FALSE, TRUE, sizeof(guint64)),
                             .n_words = n_origins / WORD_BITS + 1,
                             .table = g_array_new(FALSE, FALSE, sizeof(guint)),
                             .busy = g_array_new(FALSE, FALSE, sizeof(guint))};
    return self;
}

void
ow_segment_pairs_free(OwSegmentPairs *self)
{
    g_array_unref(self->pairs);
    g_array_unref(self->links);
    g_array_unref(self->users);
    g_array_unref(self->table);
    g_array_unref(self->busy);
    g_free(self);
}

static void
copy_array(GArray *array, const GArray *source)
{
    g_array_append_vals(g_array_set_size(array, 0), source->data, source->len);
}

void
ow_segment_pairs_copy_from(OwSegmentPairs *self, const OwSegmentPairs *source)
{
    copy_array(self->pairs, source->pairs);
    copy_array(self->links, source->links);
    copy_array(self->users, source->users);
    copy_array(self->table, source->table);
}

static Pair *
get_pair(const OwSegmentPairs *self, guint index)
{
    return &g_array_index(self->pairs, Pair, index);
}

static Side
get_side(const OwSegmentPairs *self, guint index, guint side)
{
    const Pair *pair = get_pair(self, index);

    return (Side){&g_array_index(self->links, guint, pair->first + side * pair->length[0]),
                  pair->length[side],
                  &g_array_index(self->users, guint64, (gsize)(2 * index + side) * self->n_words)};
}

static void
add_user(Side side, guint origin)
{
    side.users[origin / WORD_BITS] |= (guint64)1 << origin % WORD_BITS;
}

static gboolean
has_users(const OwSegmentPairs *self, Side side)
{
    for (guint word = 0; word < self->n_words; word++)
        if (side.users[word])
            return TRUE;
    return FALSE;
}

/* Keeping the pairs. */

static guint
hash_sides(const Side *sides)
{
    guint64 hash = 0;

    for (guint side = 0; side < 2; side++)
        for (guint i = 0; i < sides[side].length; i++)
            hash = (hash + sides[side].links[i] + 1) * 0x9e3779b97f4a7c15;
    return (guint)(hash >> 32);
}

static gboolean
are_same(Side a, Side b)
{
    return a.length == b.length && memcmp(a.links, b.links, a.length * sizeof(guint)) == 0;
}

/* The slot that holds the pair with these @sides, or else a free one. NULL sides are no pair's. */
static guint *
find_slot(const OwSegmentPairs *self, guint hash, const Side *sides)
{
    for (guint at = hash;; at++) {
        guint *slot = &g_array_index(self->table, guint, at & (self->table->len - 1));

        if (*slot == OW_NONE || (sides && get_pair(self, *slot)->hash == hash &&
                                 are_same(get_side(self, *slot, 0), sides[0]) &&
                                 are_same(get_side(self, *slot, 1), sides[1])))
            return slot;
    }
}

static void
rebuild_table(OwSegmentPairs *self)
{
    g_array_set_size(self->table, 4u << g_bit_storage(self->pairs->len));
    memset(self->table->data, 0xff, self->table->len * sizeof(guint));
    for (guint i = 0; i < self->pairs->len; i++)
        *find_slot(self, get_pair(self, i)->hash, NULL) = i;
}

static guint
find_or_add(OwSegmentPairs *self, const Side *sides)
{
    if (2 * self->pairs->len >= self->table->len)
        rebuild_table(self);

    Pair pair = {self->links->len, {sides[0].length, sides[1].length}, hash_sides(sides), 0};
    guint *slot = find_slot(self, pair.hash, sides);

    if (*slot == OW_NONE) {
        *slot = self->pairs->len;
        g_array_append_val(self->pairs, pair);
        g_array_append_vals(self->links, sides[0].links, sides[0].length);
        g_array_append_vals(self->links, sides[1].links, sides[1].length);
        g_array_set_size(self->users, self->users->len + 2 * self->n_words);
    }
    return *slot;
}

void
ow_segment_pairs_add(OwSegmentPairs *self, const GArray *found)
{
    for (guint at = 0; at < found->len;) {
        const OwFoundPair *pair = (const OwFoundPair *)&g_array_index(found, guint, at);
        const guint *used = (const guint *)(pair + 1), *other = used + pair->length[0];
        guint side = used[0] > other[0]; /* so that a pair is the same whichever side is dearer */
        Side sides[2];

        sides[side] = (Side){used, pair->length[0], NULL};
        sides[!side] = (Side){other, pair->length[1], NULL};

        guint index = find_or_add(self, sides);
        add_user(get_side(self, index, side), pair->origin);
        get_pair(self, index)->idle = 0;
        at += sizeof *pair / sizeof(guint) + pair->length[0] + pair->length[1];
    }
}

static double
cost_of(Side side, const OwAssignment *assignment)
{
    double cost = 0;

    for (guint i = 0; i < side.length; i++)
        cost += assignment->cost[side.links[i]];
    return cost;
}

void
ow_segment_pairs_prune(OwSegmentPairs *self, const OwAssignment *assignment)
{
    guint n_kept = 0, n_links = 0, most_idle = MOST_IDLE;

    for (guint i = 0; i < self->pairs->len; i++) {
        Pair pair = *get_pair(self, i);
        Side a = get_side(self, i, 0), b = get_side(self, i, 1);

        pair.idle = has_users(self, a) && has_users(self, b) ? 0 : pair.idle + 1;
        if (pair.idle > most_idle || isinf(cost_of(a, assignment) + cost_of(b, assignment)))
            continue;
        pair.first = n_links;
        n_links += a.length + b.length;
        *get_pair(self, n_kept) = pair;

        Side kept = get_side(self, n_kept++, 0);
        memmove((guint *)kept.links, a.links, (a.length + b.length) * sizeof(guint));
        memmove(kept.users, a.users, sizeof(guint64) * 2 * self->n_words);
    }
    g_array_set_size(self->pairs, n_kept);
    g_array_set_size(self->links, n_links);
    g_array_set_size(self->users, 2 * n_kept * self->n_words);
    rebuild_table(self);
}

/* Moving traffic. */

/* Moves up to @most of one origin's @flows across, and returns how much that was. */
static double
move_origin(double *flows, Side from, Side to, double most)
{
    for (guint i = 0; i < from.length && most > 0; i++)
        most = MIN(most, flows[from.links[i]]);
    if (most == 0)
        return 0;
    for (guint i = 0; i < from.length; i++)
        flows[from.links[i]] -= most;
    for (guint i = 0; i < to.length; i++)
        flows[to.links[i]] += most;
    return most;
}

/* Only the sum matters, so one origin gives all it has before the next is asked. Most moves then
 * touch a single origin. */
static double
move_origins(const OwSegmentPairs *self, const OwAssignment *assignment, Side from, Side to,
             double most)
{
    double moved = 0;

    for (guint word = 0; word < self->n_words; word++) {
        for (; from.users[word]; from.users[word] &= from.users[word] - 1) {
            guint origin = word * WORD_BITS + __builtin_ctzll(from.users[word]);
            double wanted = most - moved;
            double given =
                move_origin(ow_assignment_get_flows(assignment, origin), from, to, wanted);

            if (given > 0)
                add_user(to, origin);
            moved += given;
            if (given == wanted)
                return moved;
        }
    }
    return moved;
}

static double
slope_of(Side side, const OwAssignment *assignment)
{
    double slope = 0;

    for (guint i = 0; i < side.length; i++)
        slope += assignment->links[side.links[i]].slope;
    return slope;
}

/* Returns the side's new cost. */
static double
add_flow(Side side, OwAssignment *assignment, double amount)
{
    double cost = 0;

    for (guint i = 0; i < side.length; i++)
        cost += ow_assignment_add_flow(assignment, side.links[i], amount);
    return cost;
}

/* Takes a step of Newton's method towards equal costs. An empty link has no slope, so that can go
 * too far; it is then halved back. Returns whether any traffic moved. */
static gboolean
level(const OwSegmentPairs *self, OwAssignment *assignment, Side dear, Side cheap, double excess)
{
    double allowed = 0.9 * excess, most = INFINITY;

    for (guint i = 0; i < MOST_CORRECTIONS; i++) {
        double step = excess / (slope_of(dear, assignment) + slope_of(cheap, assignment));
        double moved = move_origins(self, assignment, dear, cheap, MIN(step, most));

        if (moved == 0)
            return i > 0;
        excess = add_flow(dear, assignment, -moved) - add_flow(cheap, assignment, moved);
        if (fabs(excess) <= allowed || (i == 0 && excess > 0))
            break;
        if (excess < 0) {
            OW_SWAP(Side, dear, cheap);
            excess = -excess;
        }
        most = MIN(most, moved) / 2;
    }
    return TRUE;
}

gsize
ow_segment_pairs_level(OwSegmentPairs *self, OwAssignment *assignment, double tolerance,
                       gsize most_work)
{
    guint *busy = (guint *)g_array_set_size(self->busy, self->pairs->len + 1)->data;
    guint n_busy = 0, n_moved = 1, period = 5;
    gsize work = 0;

    for (guint pass = 0; n_moved > 0 && work < most_work; pass++) {
        gboolean takes_all = pass % period == 0;
        guint n_due = takes_all ? self->pairs->len : n_busy;

        n_busy = n_moved = 0;
        for (guint i = 0; i < n_due; i++) {
            guint index = takes_all ? i : busy[i];
            Side dear = get_side(self, index, 0), cheap = get_side(self, index, 1);
            double excess = cost_of(dear, assignment) - cost_of(cheap, assignment);

            work += dear.length + cheap.length;
            if (excess < 0) {
                OW_SWAP(Side, dear, cheap);
                excess = -excess;
            }
            if (excess > tolerance) {
                if (!level(self, assignment, dear, cheap, excess))
                    continue;
                n_moved++;
                work += 4 * (dear.length + cheap.length);
                get_pair(self, index)->idle = 0;
            }
            busy[n_busy++] = index;
        }
    }
    return work;
}
