/* The definitions, computed the slow and obvious way, with none of the solver's code. */
#pragma once

#include "model/layout.h"

/* Shortest distances between all nodes, row by row; INFINITY where there is no way. */
double *ow_oracle_distances(const OwNetwork *network, const OwLayout *layout);

gboolean ow_oracle_is_feasible(const OwNetwork *network, const OwLayout *layout);

/* Every feasible layout, as digits, sorted. */
GPtrArray *ow_oracle_list(const OwNetwork *network);

/* Asserts that @listed has each of the texts in @wanted exactly once. */
void ow_assert_same_layouts(const GPtrArray *listed, const GPtrArray *wanted);
