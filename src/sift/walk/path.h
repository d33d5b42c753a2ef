/* A path from the top of a diagram, with the figures of a walk at its end. Each measure is taken in
 * the quickest way there is: as a running sum, from tables of trips, or else by the scorer. */
#pragma once

#include "sift/walk/road-sum.h"
#include "sift/walk/trip-tables.h"
#include "sift/walk/walk.h"

/* What the paths of one walk share. Frozen, so threads may share it too. */
typedef struct {
    const OwWalk *walk;
    const OwLayoutDiagram *diagram;
    OwGroups roads;    /* of each variable */
    OwRoadSum **sums;  /* for each measure of the walk; NULL if it is no sum */
    OwTripPlan *trips; /* NULL if no measure comes from tables */
    gboolean needs_extremes;
} OwPathPlan;

/* Borrows the walk and the diagram. The caller clears the plan. */
void ow_path_plan_init(OwPathPlan *plan, const OwWalk *walk, const OwLayoutDiagram *diagram);
void ow_path_plan_clear(OwPathPlan *plan);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwPathPlan, ow_path_plan_clear)

typedef struct {
    const OwPathPlan *plan;
    OwWaypoint end;
    guint8 *values;
    guint *nodes; /* at each depth */
    OwLayout *layout;
    double *figures, *spent; /* at each depth, for each measure; the second only for sums */
    OwTripTables *tables;
} OwPath;

/* A path of no length, for one thread at a time. Borrows the @plan. The caller clears it. */
void ow_path_init(OwPath *path, const OwPathPlan *plan);
void ow_path_clear(OwPath *path);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwPath, ow_path_clear)

/* The node that a @value of the next variable leads to, or OW_NONE. */
static inline guint
ow_path_get_child(const OwPath *path, OwWay value)
{
    const OwWaypoint *end = &path->end;

    return end->diagram->diagram->levels[end->depth].children[ow_link(end->node, value)];
}

/* These are cheap. If the walk asks for bounds, those of sums are kept up to date, and the other
 * measures keep the bounds that were found further up. */
void ow_path_descend(OwPath *path, OwWay value);
void ow_path_ascend(OwPath *path);

/* Finds those other bounds afresh, or at a whole layout all the values. Returns FALSE if cancelled.
 */
gboolean ow_path_measure(OwPath *path, OwProgress *progress);
