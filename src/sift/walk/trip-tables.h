/* The trips between all places along a path of a diagram. The table at each depth has the distances
 * over the roads decided so far, and is that of the depth above with a few arcs more. One arc costs
 * one pass over the table. Distances are in the routing graph, so they obey bans and gates. */
#pragma once

#include "measure/scorer.h"
#include "solve/list/layout-order-private.h"

/* What all paths of a branch share. Frozen, so threads may share it too. */
typedef struct OwTripPlan OwTripPlan;

/* Whether tables give this @measure, and the network is small enough for them. */
gboolean ow_trip_tables_can_measure(const OwScorer *scorer, OwMeasure measure);

/* Borrows the scorer and the branch. The caller frees it. */
OwTripPlan *ow_trip_plan_new(const OwScorer *scorer, const OwBranch *branch, gboolean with_bounds);
void ow_trip_plan_free(OwTripPlan *plan);

/* Tables are kept only from this depth down, which on a small network is 0. */
guint ow_trip_plan_get_top(const OwTripPlan *plan);

typedef struct OwTripTables OwTripTables;

/* For one thread. Borrows the @plan and the @values of the path. The caller frees it. */
OwTripTables *ow_trip_tables_new(const OwTripPlan *plan, const guint8 *values);
void ow_trip_tables_free(OwTripTables *self);

/* Notes that the value of this @variable is about to change. Tables are made only when needed. */
void ow_trip_tables_forget(OwTripTables *self, guint variable);

/* Sets the mean trip in @score, and if asked the longest and the radius, with the roads from this
 * @depth down two-way. Unless there are none, that needs a plan with bounds, and costs a pass for
 * each node where they meet the other roads. */
void ow_trip_tables_score(OwTripTables *self, guint depth, gboolean with_extremes, OwScore *score);
