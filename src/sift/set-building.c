/* Builds the conditions of a set into its diagrams. */
#include "sift/set-search.h"

void
ow_layout_set_build_in(OwLayoutSet *set, OwSiftEffort effort, OwProgress *progress)
{
    set->diagrams = ow_layout_set_dup_diagrams(set, progress);
}
