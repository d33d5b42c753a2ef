/* The distances from every place to a set of targets, kept up to date as roads are reversed.
 *
 * The targets go in blocks of sixteen near neighbours, whose distances from a node make one vector.
 * Within a block, a change first voids the distances that used a lost arc, and then relaxes arcs
 * until nothing improves. Both spread only as far as the change is felt. Distances are integers,
 * so that "used this arc" is an exact test. */
#pragma once

#include "measure/scorer.h"

typedef struct OwTripTable OwTripTable;

/* To the first @n_targets of the scorer's places, under a feasible strong layout, which it copies.
 * Borrows the scorer; the caller frees the table. A shortest-path search for each target, and
 * memory for a distance from each node to each. */
OwTripTable *ow_trip_table_new(const OwScorer *scorer, guint n_targets, const OwLayout *layout);
void ow_trip_table_free(OwTripTable *table);

/* Lends the way of each edge of the routing graph, roads first, which follows the reversals. */
guint8 *ow_trip_table_get_ways(OwTripTable *table);

/* Reverses the roads, which must leave the layout feasible. Gives up and returns FALSE once the
 * mean trip looks sure to grow by more than @tolerance metres. Either way, keep or undo must
 * follow. */
gboolean ow_trip_table_reverse(OwTripTable *table, const guint *roads, guint n_roads,
                               double tolerance);
void ow_trip_table_keep(OwTripTable *table);
void ow_trip_table_undo(OwTripTable *table);

/* Returns the mean trip, the longest or the radius, in metres. @energy receives a smoother figure
 * that falls with it, since a maximum alone gives a search no hint of progress. The mean takes
 * constant time, and the others a pass over the table. */
double ow_trip_table_measure(const OwTripTable *table, OwMeasure measure, double *energy);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwTripTable, ow_trip_table_free)
