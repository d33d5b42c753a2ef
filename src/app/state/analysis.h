/* What the background tasks have found out so far about the document's network. Each edit that
 * matters to the solver cancels them and starts again on the new snapshot.
 *
 * Signals: "restarted" when all is forgotten, then "changed" each time that more is known. */
#pragma once

#include "app/state/document.h"
#include "solve/count/count.h"
#include "optimise/fix.h"

#define OW_TYPE_SOLUTION (ow_solution_get_type())
G_DECLARE_FINAL_TYPE(OwSolution, ow_solution, OW, SOLUTION, GObject)

OwSolution *ow_solution_new(OwDocument *document);

/* Each of these is NULL until it is known. Their roads and nodes are numbered as the document's. */
const OwProblem *ow_solution_get_problem(OwSolution *self);
const OwObstacle *ow_solution_get_obstacle(OwSolution *self);
const OwFix *ow_solution_get_fix(OwSolution *self);
const OwSpace *ow_solution_get_space(OwSolution *self);

const OwIndex *ow_solution_get_index(OwSolution *self);
const OwCensus *ow_solution_get_census(OwSolution *self);

/* An exact count may replace an estimate. Until there is either, layouts are listed and tallied. */
const OwCount *ow_solution_get_count(OwSolution *self);
guint64 ow_solution_get_tally(OwSolution *self);

/* The memory that counting may take. Changing it starts the count again. */
void ow_solution_set_budget(OwSolution *self, gsize budget);
gsize ow_solution_get_budget(OwSolution *self);

gboolean ow_solution_is_busy(OwSolution *self);
double ow_solution_get_fraction(OwSolution *self);

/* Gives up counting, until the next edit. */
void ow_solution_stop(OwSolution *self);
