/* The distances from every place to a set of targets, kept up to date as roads are reversed.
 *
 * The targets go in blocks of sixteen near neighbours, whose distances from a node make one vector.
 * Within a block, a change first voids the distances that used a lost arc, and then relaxes arcs
 * until nothing improves. Both spread only as far as the change is felt. Distances are integers,
 * so that "used this arc" is an exact test. */
#pragma once

#include "measure/scorer.h"

typedef struct OwDistanceTable OwDistanceTable;

/* How many targets a search can afford: all the scorer's places, unless they are very many. */
guint ow_count_table_targets(const OwScorer *scorer);

/* To the first @n_targets of the scorer's places, under a feasible strong layout, which it copies.
 * Borrows the scorer; the caller frees the table. A shortest-path search for each target, and
 * memory for a distance from each node to each. */
OwDistanceTable *ow_distance_table_new(const OwScorer *scorer, guint n_targets,
                                       const OwLayout *layout);
void ow_distance_table_free(OwDistanceTable *table);

/* Lends the way of each edge of the routing graph, roads first, which follows the reversals. */
guint8 *ow_distance_table_get_ways(OwDistanceTable *table);

/* Reverses the roads, which must leave the layout feasible. Gives up and returns FALSE once the
 * mean trip looks sure to grow by more than @tolerance metres. Either way, keep or undo must
 * follow. */
gboolean ow_distance_table_reverse(OwDistanceTable *table, const guint *roads, guint n_roads,
                                   double tolerance);
void ow_distance_table_keep(OwDistanceTable *table);
void ow_distance_table_undo(OwDistanceTable *table);

/* Returns the mean trip, the longest or the radius, in metres. @energy receives a smoother figure
 * that falls with it, since a maximum alone gives a search no hint of progress. The mean takes
 * constant time, and the others a pass over the table. */
double ow_distance_table_measure(const OwDistanceTable *table, OwMeasure measure, double *energy);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwDistanceTable, ow_distance_table_free)
