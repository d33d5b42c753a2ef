/* The definitions, computed the slow and obvious way, with none of the solver's code. */
#pragma once

#include "model/layout.h"

/* Gives the shortest distances between all nodes, row by row; INFINITY where there is no way. Cubic
 * in the nodes. */
double *ow_oracle_distances(const OwNetwork *network, const OwLayout *layout);

/* Whether @layout directs every road that it should, keeps the locks and meets the goal. Cubic in
 * the nodes. */
gboolean ow_oracle_is_feasible(const OwNetwork *network, const OwLayout *layout);

/* Gives every feasible layout, as digits, sorted. Exponential: it tries them all. */
GPtrArray *ow_oracle_list(const OwNetwork *network);

/* Asserts that @listed has each of the texts in @wanted exactly once. */
void ow_assert_same_layouts(const GPtrArray *listed, const GPtrArray *wanted);
