/* Pairs of alternative segments: two routes between the same two nodes, with no link in common.
 *
 * Moving an origin's traffic from the dearer to the cheaper keeps every trip on a route, and one
 * pair serves all the origins that have the same choice. The equilibrium is reached when no pair
 * that can be found has traffic on its dearer side. */
#pragma once

#include "traffic/assignment.h"

enum { OW_USERS_IN_A_WORD = 64 };

typedef struct {
    const guint *links; /* from its end back to its start */
    guint length;
    guint64 *users; /* a bit for each origin that may have traffic all along it */
} OwSegment;

typedef struct {
    guint first; /* among the links: one side, and then the other */
    guint length[2];
    guint hash;
    guint idle; /* prunings since it was last of use */
} OwSegmentPair;

typedef struct {
    GArray *pairs, *links, *users;
    guint n_origins;
    guint n_words; /* for the users of one segment */
    GArray *table; /* of the pairs by their hash, with open addressing; at most half full */
} OwSegmentPairs;

/* An empty set, for the caller to clear. */
void ow_segment_pairs_init(OwSegmentPairs *self, guint n_origins);
void ow_segment_pairs_clear(OwSegmentPairs *self);

/* Copies a @source that has as many origins. */
void ow_segment_pairs_copy_from(OwSegmentPairs *self, const OwSegmentPairs *source);

/* Takes in the pairs that stand in @found, an array of guint. Each is its two lengths, the links of
 * the dearer side, and those of the other. Any origin may then be a user of the dearer side. */
void ow_segment_pairs_add(OwSegmentPairs *self, const GArray *found);

/* Forgets the pairs that have a closed link, and those that have long been of no use. */
void ow_segment_pairs_prune(OwSegmentPairs *self, const OwAssignment *assignment);

static inline OwSegmentPair *
ow_segment_pairs_get(const OwSegmentPairs *self, guint pair)
{
    return &g_array_index(self->pairs, OwSegmentPair, pair);
}

static inline OwSegment
ow_segment_pairs_get_side(const OwSegmentPairs *self, guint pair, guint side)
{
    const OwSegmentPair *record = ow_segment_pairs_get(self, pair);

    return (OwSegment){
        &g_array_index(self->links, guint, record->first + side * record->length[0]),
        record->length[side],
        &g_array_index(self->users, guint64, (gsize)(2 * pair + side) * self->n_words)};
}

static inline double
ow_segment_get_cost(OwSegment segment, const OwAssignment *assignment)
{
    double cost = 0;

    for (guint i = 0; i < segment.length; i++)
        cost += assignment->cost[segment.links[i]];
    return cost;
}
