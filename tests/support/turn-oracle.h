/* Bans and gates by their definitions, for oracle.c. For networks of at most 64 arcs. */
#pragma once

#include "model/layout.h"

/* Whether every road that the goal asks about can be driven after every other, or after itself. */
gboolean ow_oracle_keeps_bans(const OwNetwork *network, const OwLayout *layout);

/* As ow_oracle_distances(). */
double *ow_oracle_legal_distances(const OwNetwork *network, const OwLayout *layout);
