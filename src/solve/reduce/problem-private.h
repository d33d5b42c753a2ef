/* The inside of a problem, for the code that works on its reductions. */
#pragma once

#include "solve/reduce/problem.h"
#include "solve/reduce/reduction.h"

struct OwProblem {
    OwNetwork *network;
    OwObstacle *obstacle;

    /* The layouts are those of each reduction in turn. There is one, unless there is an obstacle
     * or the goal leaves a choice of single sources. */
    GPtrArray *reductions;
};
