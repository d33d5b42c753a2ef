/* Pairs of alternative segments: two routes between the same two nodes, with no link in common.
 *
 * Moving an origin's traffic from the dearer to the cheaper keeps every trip on a route, and one
 * pair serves all the origins that have the same choice. The equilibrium is reached when no pair
 * that can be found has traffic on its dearer side. */
#pragma once

#include "traffic/assignment.h"

/* How a finder hands over a pair: this, as guints, and then the links of one side and the other. */
typedef struct {
    guint origin; /* whose traffic is on the first side */
    guint length[2];
} OwFoundPair;

typedef struct OwSegmentPairs OwSegmentPairs;

/* An empty set, for the caller to free. */
OwSegmentPairs *ow_segment_pairs_new(guint n_origins);
void ow_segment_pairs_free(OwSegmentPairs *pairs);

/* Copies a @source that has as many origins. */
void ow_segment_pairs_copy_from(OwSegmentPairs *pairs, const OwSegmentPairs *source);

/* Takes in the pairs that stand one after another in @found, an array of guint. */
void ow_segment_pairs_add(OwSegmentPairs *pairs, const GArray *found);

/* Forgets the pairs that have a closed link, and those that have long been of no use. */
void ow_segment_pairs_prune(OwSegmentPairs *pairs, const OwAssignment *assignment);

/* Levels one pair after another, until none differs by more than @tolerance where traffic could
 * move, or it has visited about @most_work links. Returns the number visited. */
gsize ow_segment_pairs_level(OwSegmentPairs *pairs, OwAssignment *assignment, double tolerance,
                             gsize most_work);
