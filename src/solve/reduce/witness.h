/* The two algorithms of Aamand, Hjuler, Holm and Rotenberg for one layout that keeps the streets.
 * Private to the solver. Each returns a layout that the caller unrefs, or NULL if cancelled. */
#pragma once

#include "solve/reduce/reduction.h"

/* Algorithm 1: direct what is forced, and else any street in any direction. Here that is the one in
 * @hint, which may be NULL, or else forward. Each street most often takes a few short searches, and
 * at worst a pass over the network. */
OwLayout *ow_direct_in_turn(const OwReduction *reduction, const OwLayout *hint,
                            OwProgress *progress);

/* Algorithm 2, near linear, for a reduction of @network under the strong or cyclic goal. NULL too
 * if the reduction has left any lock standing. */
OwLayout *ow_direct_at_once(const OwReduction *reduction, const OwNetwork *network,
                            OwProgress *progress);
