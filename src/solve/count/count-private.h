/* The steps that the count and the road shares have in common. */
#pragma once

#include "solve/count/count.h"
#include "solve/diagram/diagram.h"

/* These change their first argument. The ends are multiplied or added too. For independent
 * estimates that errs on the safe side, since their errors partly cancel. */
void ow_count_multiply(OwCount *product, const OwCount *factor);
void ow_count_add(OwCount *sum, const OwCount *term);

/* The orientations of part @p of branch @b, read from its @diagram. If that is NULL, they are
 * estimated, and @shares is as for ow_estimate(). The caller clears the count. */
OwCount ow_count_part(const OwLayoutOrder *order, guint b, guint p, const OwDiagram *diagram,
                      double *shares, OwProgress *progress);

/* As ow_count_layouts(). Unless NULL, @factors receives an OwCount for each part of the first
 * branch. */
OwCount ow_count_branches(const OwLayoutOrder *order, OwCountEffort effort, gsize budget,
                          GArray *factors, OwProgress *progress);
