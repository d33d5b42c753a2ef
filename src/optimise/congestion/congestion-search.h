/* The search for the few changes that cut congestion most. */
#pragma once

#include "optimise/plans/plan-trial.h"

/* What ow_suggest() does by total time. The start is solved however little time there is. */
void ow_cut_congestion(const OwPlanSearch *search);
