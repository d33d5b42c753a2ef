/* The two algorithms of Aamand, Hjuler, Holm and Rotenberg for one layout that keeps the streets.
 * Private to the solver. Each returns NULL if cancelled. */
#pragma once

#include "solve/reduce/reduction.h"

/* Algorithm 1: direct what is forced, and else any street in any direction. Here that is the one in
 * @hint, or forward. Most often a few short searches for each street, and at worst a pass over the
 * network. */
OwLayout *ow_direct_in_turn(const OwReduction *reduction, const OwLayout *hint,
                            OwProgress *progress);

/* Algorithm 2, near linear, for the strong and cyclic goals. NULL too if the reduction has left any
 * lock standing. */
OwLayout *ow_direct_at_once(const OwReduction *reduction, const OwNetwork *network,
                            OwProgress *progress);
