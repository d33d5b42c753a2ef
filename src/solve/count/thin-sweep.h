/* An estimate for narrow cores: the diagram's own sweep, keeping only a sample of each level. */
#pragma once

#include "base/progress.h"
#include "solve/count/run.h"
#include "solve/diagram/frontier.h"

/* The core has no needs_cycle.
 * Fills in @run, which means nothing if cancelled. Visits under a million states, unless the core
 * has tens of thousands of variables. */
void ow_sweep_thinly(const OwFrontier *frontier, GRand *rand, OwEstimateRun *run,
                     OwProgress *progress);
