/* The inside of a set of layouts. Its candidates are the paths of its diagrams or, if it has none,
 * all the layouts of its order. */
#pragma once

#include "sift/diagram/layout-diagram.h"
#include "sift/layout-set.h"

struct OwLayoutSet {
    OwNetwork *network;
    OwLayoutOrder *order;
    OwIndex *index; /* or NULL */
    OwSiftOptions options;

    /* To these, hiding mirror images is one more condition. */
    OwConditionChecker *checker; /* NULL if nothing is asked */
    OwConditionChecker *rest;    /* for what a candidate may still break; NULL if nothing */

    GPtrArray *diagrams; /* OwLayoutDiagram, or NULL */
    GArray *before;      /* OwInteger: the paths before each diagram, and then all of them */

    /* Without diagrams: the same layouts in another order, that of the network in which the roads
     * that the conditions force are locked. NULL if there are none. */
    OwLayoutSet *locked;
};

typedef enum { OW_SIFT_FULLY, OW_SIFT_BY_DIAGRAMS_ONLY } OwSiftEffort;

/* As ow_layout_set_new(), which may also go through the layouts one by one. */
OwLayoutSet *ow_layout_set_new_with_effort(const OwNetwork *network, const OwLayoutOrder *order,
                                           const OwIndex *index, const OwSiftOptions *options,
                                           OwSiftEffort effort, OwProgress *progress);

/* Lends the number of candidates; NULL if they are not numbered. */
mpz_srcptr ow_layout_set_count_candidates(const OwLayoutSet *set);

/* Uniform if they are numbered. There must be one. Means nothing if cancelled. */
OwLayout *ow_layout_set_draw_candidate(const OwLayoutSet *set, GRand *rand, OwProgress *progress);

/* Takes over @diagrams in place of any that a new set has, and numbers their paths. */
void ow_layout_set_take_diagrams(OwLayoutSet *self, GPtrArray *diagrams);

/* Gives a new set its diagrams and the rest, if it has conditions and its index fits. */
void ow_layout_set_build_in(OwLayoutSet *set, OwSiftEffort effort, OwProgress *progress);

/* How many layouts @checker judges in so many @seconds, by a rule of thumb and not by the clock, so
 * that a limit on work gives the same answer each time. */
guint64 ow_count_checks_within(const OwConditionChecker *checker, double seconds);
