/* Why a network has no layout, for people. */
#pragma once

#include "solve/reduce/obstacle.h"
#include "words/describe.h"

/* A translated sentence or two of plain text, by a @describer of the network with the obstacle. */
char *ow_obstacle_explain(const OwObstacle *obstacle, const OwDescriber *describer);

/* The same for a reader who sees the obstacle marked on the map. Linear. */
char *ow_obstacle_describe(const OwObstacle *obstacle, const OwNetwork *network);
