/* An estimate for cores of any width, by sequential Monte Carlo. */
#pragma once

#include "base/progress.h"
#include "solve/count/run.h"
#include "solve/reduce/core.h"

/* What all runs over one core have in common. Frozen, and may be shared between threads. */
typedef struct OwGuide OwGuide;

/* Borrows @core, which is a swept part of a reduction without needs_cycle. The caller frees the
 * guide. Near linear. */
OwGuide *ow_guide_new(const OwCore *core);
void ow_guide_free(OwGuide *guide);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwGuide, ow_guide_free)

/* Fills in @run, which means nothing if cancelled. Each particle takes a byte for each variable,
 * and up to two searches for each edge, most of which end within a few blocks. */
void ow_run_particles(const OwGuide *guide, guint n_particles, GRand *rand, OwEstimateRun *run,
                      OwProgress *progress);
