/* A corner in the plot of the findings: a limit on each of its measures, which keeps all that lies
 * below and to the left. */
#pragma once

#include "app/state/overview.h"

typedef struct {
    OwCondition conditions[2]; /* the limits that leave out a layout which has been seen */
    guint n_conditions;
    guint n_kept;       /* of the spread */
    gboolean keeps_any; /* of the spread or the front */
} OwCorner;

/* Linear in the points of the @findings. */
OwCorner ow_corner_new(const OwOverviewFindings *findings, const double limits[2]);

/* How many layouts it leaves, in a sentence for the caller to free. @count is of the findings' set,
 * or NULL if that is not known. */
char *ow_corner_describe_rest(const OwCorner *corner, const OwOverviewFindings *findings,
                              const OwCount *count);

/* Adds its conditions as one undo step, unless they would leave nothing that has been seen. */
void ow_corner_apply(const OwCorner *corner, OwDocument *document);
