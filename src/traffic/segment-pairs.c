#include "traffic/segment-pairs.h"

enum { MOST_IDLE = 2 };

void
ow_segment_pairs_init(OwSegmentPairs *self, guint n_origins)
{
    *self = (OwSegmentPairs){.pairs = g_array_new(FALSE, FALSE, sizeof(OwSegmentPair)),
                             .links = g_array_new(FALSE, FALSE, sizeof(guint)),
                             .users = g_array_new(FALSE, TRUE, sizeof(guint64)),
                             .n_origins = n_origins,
                             .n_words = n_origins / OW_USERS_IN_A_WORD + 1,
                             .table = g_array_new(FALSE, FALSE, sizeof(guint))};
}

void
ow_segment_pairs_clear(OwSegmentPairs *self)
{
    g_array_unref(self->pairs);
    g_array_unref(self->links);
    g_array_unref(self->users);
    g_array_unref(self->table);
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

static guint
hash_sides(const OwSegment *sides)
{
    guint64 hash = 0;

    for (guint side = 0; side < 2; side++)
        for (guint i = 0; i < sides[side].length; i++)
            hash = (hash + sides[side].links[i] + 1) * 0x9e3779b97f4a7c15;
    return (guint)(hash >> 32);
}

static gboolean
are_same(OwSegment a, OwSegment b)
{
    return a.length == b.length && memcmp(a.links, b.links, a.length * sizeof(guint)) == 0;
}

/* The slot that holds the pair with these @sides, or else a free one. NULL sides are no pair's. */
static guint *
find_slot(const OwSegmentPairs *self, guint hash, const OwSegment *sides)
{
    for (guint at = hash;; at++) {
        guint *slot = &g_array_index(self->table, guint, at & (self->table->len - 1));

        if (*slot == OW_NONE || (sides && ow_segment_pairs_get(self, *slot)->hash == hash &&
                                 are_same(ow_segment_pairs_get_side(self, *slot, 0), sides[0]) &&
                                 are_same(ow_segment_pairs_get_side(self, *slot, 1), sides[1])))
            return slot;
    }
}

static void
rebuild_table(OwSegmentPairs *self)
{
    g_array_set_size(self->table, 4U << g_bit_storage(self->pairs->len));
    memset(self->table->data, 0xff, self->table->len * sizeof(guint));
    for (guint i = 0; i < self->pairs->len; i++)
        *find_slot(self, ow_segment_pairs_get(self, i)->hash, NULL) = i;
}

static guint
find_or_add(OwSegmentPairs *self, const OwSegment *sides)
{
    if (2 * self->pairs->len >= self->table->len)
        rebuild_table(self);

    OwSegmentPair pair = {
        self->links->len, {sides[0].length, sides[1].length}, hash_sides(sides), 0};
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

/* Asking each origin once is cheaper than the sweeps in which they would find the pair themselves.
 */
static void
admit_all(const OwSegmentPairs *self, OwSegment segment)
{
    memset(segment.users, 0xff, self->n_words * sizeof(guint64));
    segment.users[self->n_words - 1] = ((guint64)1 << self->n_origins % OW_USERS_IN_A_WORD) - 1;
}

void
ow_segment_pairs_add(OwSegmentPairs *self, const GArray *found)
{
    for (guint at = 0; at < found->len;) {
        const guint *length = &g_array_index(found, guint, at);
        const guint *dear = length + 2, *cheap = dear + length[0];
        guint side = dear[0] > cheap[0]; /* so that a pair is the same whichever side is dearer */
        OwSegment sides[2];

        sides[side] = (OwSegment){dear, length[0], NULL};
        sides[!side] = (OwSegment){cheap, length[1], NULL};

        guint pair = find_or_add(self, sides);
        admit_all(self, ow_segment_pairs_get_side(self, pair, side));
        ow_segment_pairs_get(self, pair)->idle = 0;
        at += 2 + length[0] + length[1];
    }
}

static gboolean
has_users(const OwSegmentPairs *self, OwSegment segment)
{
    for (guint word = 0; word < self->n_words; word++)
        if (segment.users[word])
            return TRUE;
    return FALSE;
}

void
ow_segment_pairs_prune(OwSegmentPairs *self, const OwAssignment *assignment)
{
    guint n_kept = 0, n_links = 0;

    for (guint i = 0; i < self->pairs->len; i++) {
        OwSegmentPair pair = *ow_segment_pairs_get(self, i);
        OwSegment a = ow_segment_pairs_get_side(self, i, 0),
                  b = ow_segment_pairs_get_side(self, i, 1);

        pair.idle = has_users(self, a) && has_users(self, b) ? 0 : pair.idle + 1;
        if (pair.idle > MOST_IDLE ||
            isinf(ow_segment_get_cost(a, assignment) + ow_segment_get_cost(b, assignment)))
            continue;
        pair.first = n_links;
        n_links += a.length + b.length;
        *ow_segment_pairs_get(self, n_kept) = pair;
        memmove(&g_array_index(self->links, guint, pair.first), a.links,
                (a.length + b.length) * sizeof(guint));
        memmove(ow_segment_pairs_get_side(self, n_kept++, 0).users, a.users,
                sizeof(guint64) * 2 * self->n_words);
    }
    g_array_set_size(self->pairs, n_kept);
    g_array_set_size(self->links, n_links);
    g_array_set_size(self->users, 2 * n_kept * self->n_words);
    rebuild_table(self);
}
