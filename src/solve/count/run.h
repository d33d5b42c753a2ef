/* One unbiased guess at the number of a core's orientations. */
#pragma once

#include "base/base.h"

typedef struct {
    double log_count; /* to base 2, like every logarithm here; -INFINITY if the run died out */
    double variance;  /* relative, as the run's own weights suggest; 0 if it cannot tell */
    double work;      /* in arcs looked at; 0 if not measured */
    double *shares;   /* to fill in: for each variable, the share in which it is forward */
} OwEstimateRun;
