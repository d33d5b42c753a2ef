/* Measures the layouts of a diagram, on all processors. Their paths form a tree, in which each
 * layout shares most of the work with its neighbours, and whole subtrees can be cut by bounds.
 *
 * The tree is dealt out in pieces, each a stretch of the layout order that one worker goes through
 * in order. Workers call back at the same time, so keep state for each, or lock. */
#pragma once

#include "measure/scorer.h"
#include "sift/diagram/layout-diagram.h"

/* A point of the tree, lent for one call. */
typedef struct {
    const OwLayoutDiagram *diagram;
    const guint8 *values;   /* of the variables above the depth */
    guint depth;            /* the number of variables, at a whole layout */
    guint node;             /* in the level of that depth */
    const OwLayout *layout; /* with the undecided roads open; copy it to keep it */
    const double *figures;  /* one for each measure of the walk */
    guint worker;           /* below ow_count_threads() */
} OwWaypoint;

typedef struct {
    const OwScorer *scorer;
    const OwMeasure *measures; /* which must apply */
    guint n_measures;

    /* Whether to go on below a point. Its figures are lower bounds, to rounding, and -INFINITY
     * where none is known. It is not asked at every point, and may be asked twice with rising
     * bounds, or at a whole layout. NULL cuts nothing, and saves the bounds. */
    gboolean (*is_promising)(const OwWaypoint *point, gpointer data);

    /* Takes a whole layout, whose figures are the scorer's to rounding. Returns whether to carry
     * on. */
    gboolean (*visit)(const OwWaypoint *point, gpointer data);

    /* If not NULL, pieces are small, and this is called after each, one call at a time and in the
     * layout order: the place to pass on what the @worker has gathered. Returns whether to carry
     * on. A piece that was stopped is not handed over, and nor is any after it. */
    gboolean (*hand_over)(guint worker, gpointer data);

    gpointer data;
} OwWalk;

/* Returns whether it came to the end, neither cancelled nor stopped by a callback. */
gboolean ow_walk_run(const OwWalk *walk, const OwLayoutDiagram *diagram, OwProgress *progress);

/* Roughly how many layouts one processor measures in a second if nothing is cut. */
double ow_walk_guess_rate(const OwWalk *walk);
