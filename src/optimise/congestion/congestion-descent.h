/* Looks for the plans with the least total time by greedy descents, one on each processor.
 *
 * A descent starts from a plan of the list less a change or two. At each step it tries a few moves
 * that have gained before and a few changes that promise most, and takes the best known. A change
 * that loses is followed up while it leaves others more promising, as the first half of a
 * contraflow pair does. Nothing is tried twice, so each visit to a plan looks further. */
#pragma once

#include "optimise/congestion/congestion-trial.h"

typedef struct OwCongestionDescent OwCongestionDescent;

/* Borrows @congestion, whose list must have the start. The caller frees the result. Costs a rough
 * equilibrium. NULL if time runs out meanwhile. */
OwCongestionDescent *ow_congestion_descent_new(const OwCongestionSearch *congestion);
void ow_congestion_descent_free(OwCongestionDescent *descent);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwCongestionDescent, ow_congestion_descent_free)

/* Offers plans for at most these @seconds, or until it finds nothing new to try. It can be run
 * again. */
void ow_congestion_descent_run(OwCongestionDescent *descent, double seconds);

/* The seconds that have gone by for each plan tried so far. */
double ow_congestion_descent_get_pace(const OwCongestionDescent *descent);
