#include "optimise/search/sifting.h"

#include "sift/diagram/layout-diagram.h"
#include "solve/diagram/folds.h"

#include <float.h>

/* Of the time, for the index, and as much again for building the conditions in. */
#define DIAGRAMS_SHARE 0.2

OwLayoutSet *
ow_sift_for_search(const OwProblem *problem, gsize budget, double seconds, OwProgress *progress)
{
    OwProgress unwatched = ow_progress_unwatched(progress);
    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, &unwatched);

    if (!order)
        return NULL;

    OwSiftOptions options = {.budget = budget,
                             .seconds = DIAGRAMS_SHARE * MAX(seconds, OW_LEAST_SECONDS_TO_SIFT)};
    OwProgress timed = ow_progress_within(&unwatched, options.seconds);
    g_autoptr(OwIndex) index = ow_index_new(order, budget, &timed);

    return ow_layout_set_new(ow_problem_get_network(problem), order, index, &options, &unwatched);
}

gboolean
ow_sifting_allows(const OwLayoutSet *set, const OwLayout *layout, const OwProgress *progress)
{
    if (!set)
        return TRUE;

    OwProgress unwatched = ow_progress_unwatched(progress);

    return ow_layout_set_has(set, layout, &unwatched) && !ow_progress_is_cancelled(progress);
}

double
ow_count_in_diagrams(const GPtrArray *diagrams)
{
    double n = 0;

    for (guint i = 0; i < diagrams->len; i++) {
        mpz_t view;
        mpz_srcptr count = ow_diagram_count(((OwLayoutDiagram *)diagrams->pdata[i])->diagram, view);

        n += mpz_sizeinbase(count, 2) < DBL_MAX_EXP ? mpz_get_d(count) : INFINITY;
    }
    return n;
}
