/* Frees a layout from relying on the outside. A layout is feasible even if a place can only be
 * reached by leaving at one gate and coming back at another, but no trip may go that way. All such
 * layouts have the same infinite total time, so that cannot lead a search out from among them. */
#pragma once

#include "base/progress.h"
#include "measure/routing.h"
#include "solve/reduce/reduction.h"

/* A feasible layout near @layout, with as many roads as it can manage that all reach each other
 * without the outside. The reduction must have a variable. It goes on until random reversals have
 * long gained nothing, or it is cancelled. Each costs a few passes over the network. */
OwLayout *ow_connect_inside(const OwRouting *routing, const OwReduction *reduction,
                            const OwLayout *layout, guint32 seed, const OwProgress *progress);
