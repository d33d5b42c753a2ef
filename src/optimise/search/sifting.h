/* How searches keep a network's conditions. Each takes the set of layouts that meet them, which is
 * NULL where none is in force. */
#pragma once

#include "sift/verdict.h"

/* However little time is given, a small network gets its verdict. */
#define OW_LEAST_SECONDS_TO_SIFT 0.5

/* The set of a feasible @problem, built in a share of the @seconds of a search. The caller unrefs
 * it. NULL if cancelled. */
OwLayoutSet *ow_sift_for_search(const OwProblem *problem, gsize budget, double seconds,
                                OwProgress *progress);

/* Whether a search may give this feasible @layout. FALSE if the check is cancelled. */
gboolean ow_sifting_allows(const OwLayoutSet *set, const OwLayout *layout,
                           const OwProgress *progress);

/* How many layouts the OwLayoutDiagrams hold, roughly if they are many. */
double ow_count_in_diagrams(const GPtrArray *diagrams);
