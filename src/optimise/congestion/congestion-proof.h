/* Proves the plans with the least total time by trying them all. Taking a way from drivers can help
 * them and giving one can harm, so no plan bounds another. */
#pragma once

#include "optimise/congestion/congestion-trial.h"

/* How many sets of @size changes there are, feasible or not. Linear, times the size. */
double ow_count_plans(const OwPlanSpace *space, guint size);

/* Offers the best plan of @size, which is above 0, if it does as well as the smaller ones. Returns
 * whether it came through them all before the deadline. */
gboolean ow_try_all_plans(const OwCongestionSearch *congestion, guint size);
