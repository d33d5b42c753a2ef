/* Where the roads of a stage lie on the screen. Roads between the same two points fan out, and the
 * loops at one point are the petals of a flower. */
#pragma once

#include "render/paint/viewport.h"
#include "solve/count/stages.h"

typedef struct {
    OwPoint ends[2];
    OwPoint bulge;        /* of the middle, from the straight line */
    double petal_width;   /* of a loop, as an angle */
    double most_radius;   /* of a knot at either end */
    gboolean is_as_drawn; /* neither end has moved, so the road keeps its bends instead */
} OwPose;

/* A pose for each road, in an array that the caller frees. The cores of the last stage go to their
 * @rooms, and all else is on the @map. O(m log m). */
OwPose *ow_stage_pose(const OwStages *stages, const OwStage *stage, const OwViewport *map,
                      const OwBox *rooms);

/* The point the fraction @along of the way from the start of a road that is not as drawn. */
OwPoint ow_pose_walk(const OwPose *pose, double along);
