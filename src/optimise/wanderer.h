/* A layout that takes small random steps, each feasible, and keeps its values of two measures up to
 * date in the quickest way that each allows. For one thread. */
#pragma once

#include "measure/scorer.h"
#include "solve/reduce/problem.h"

typedef struct {
    double values[2];   /* those of trips are close to the scorer's, but not exactly */
    double energies[2]; /* smoother figures that fall with them */
} OwFigurePair;

/* About what a step changes a @measure by, near a layout with this @value. Linear. */
double ow_guess_step_size(const OwNetwork *network, OwMeasure measure, double value);

typedef struct OwWanderer OwWanderer;

/* Starts at a @layout that has these @values. Borrows the rest; the @problem, which is of the
 * scorer's network, must have several layouts. The caller frees it. Costs about one scoring. */
OwWanderer *ow_wanderer_new(const OwProblem *problem, const OwScorer *scorer,
                            const OwMeasure measures[2], const OwLayout *layout,
                            const double values[2], GRand *rand);
void ow_wanderer_free(OwWanderer *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwWanderer, ow_wanderer_free)

/* Lends the layout, which follows the steps. */
const OwLayout *ow_wanderer_get_layout(const OwWanderer *self);
OwFigurePair ow_wanderer_get_figures(const OwWanderer *self);

/* Tries a step, and returns whether it took one. It does not if the energies, by these @weights,
 * would rise by more than @tolerance, or if cancelled. One that it took must be kept or undone. */
gboolean ow_wanderer_step(OwWanderer *self, const double weights[2], double tolerance,
                          OwProgress *progress);
void ow_wanderer_keep(OwWanderer *self);
void ow_wanderer_undo(OwWanderer *self);
