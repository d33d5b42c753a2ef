/* What the stages of the different goals are built with. */
#pragma once

#include "solve/count/stages.h"
#include "solve/reduce/problem-private.h"

/* Appends a copy of the last stage with nothing marked, and lends it. */
OwStage *ow_stages_add(OwStages *self, OwStageKind kind);

/* Takes on the directions of @settled, and marks the roads that are new among them. */
void ow_stage_settle(OwStage *stage, const OwLayout *settled);

/* Works out the figures. Open roads whose entries in @literal have one variable are one choice. */
void ow_stage_sum_up(OwStage *stage, const guint *literal);

/* The knots, with an edge for each road. Sets @way to a new array in which the roads that have gone
 * are closed. The caller frees both. */
OwGraph *ow_stage_to_graph(const OwStage *stage, guint8 **way);

/* For each road the literal of its street's first road. The caller frees the array. */
guint *ow_find_street_literals(const OwNetwork *network);

/* These add the stages between the first and the last, as far as the problem has them. */
void ow_stages_add_strong(OwStages *self, OwProgress *progress);
void ow_stages_add_acyclic(OwStages *self);
