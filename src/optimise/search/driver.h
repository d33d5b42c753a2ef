/* The course of every search that measures layouts one by one: from a start, try them all if they
 * are few, or else search; drop idle reversals; finish. A method supplies the steps. */
#pragma once

#include "optimise/search/ranking.h"
#include "optimise/search/search-options.h"
#include "optimise/search/sifting.h"
#include "optimise/search/tour.h"

enum { OW_MOST_TO_TRY = 2000000 }; /* layouts, one by one */

/* A method keeps this as the first member of its own state. */
typedef struct {
    const OwProblem *problem;
    const OwSearchOptions *options;
    OwRanking *ranking;
    OwProgress *progress; /* the caller's, for what must be done however late it is */
    OwProgress timed;     /* which also stops when the time for searching is up */

    /* All NULL where no condition is in force. */
    const OwLayoutSet *set;
    const GPtrArray *diagrams; /* of the set, if it has them */
    const OwLayout *met;       /* a layout of the set, once one is known */
    gboolean is_met_good;      /* it comes from a search by the measure */

    double n_affordable; /* how many layouts there is time to measure */
    gboolean keeps_time_to_tidy;
} OwSearch;

typedef struct {
    /* Offers those layouts of the @tour that the set allows. Returns whether it came through. */
    gboolean (*try_all)(OwSearch *search, OwTour *tour);

    /* Returns whether it proved the leader best. NULL if the start is good enough. */
    gboolean (*improve)(OwSearch *search);

    /* Drops the idle reversals of each ranked layout in turn, until @timed stops. May be NULL. */
    void (*tidy)(OwSearch *search, OwRankedLayout *ranked, OwProgress *timed);

    /* Puts the @tidied layouts back in the ranking. */
    void (*finish)(OwSearch *search, GArray *tidied, gboolean is_proven);
} OwSearchSteps;

/* Whether there is time to search, and more than one layout. */
gboolean ow_search_has_work(const OwSearch *search);

/* A layout of the set to start from, like a feasible @near, which may be NULL. To find the first
 * may take all the search's time. The caller clears the verdict. */
OwVerdict ow_search_judge(const OwSearch *search, const OwLayout *near);

/* The ranking must hold the start. */
void ow_search_run(OwSearch *search, const OwSearchSteps *steps);
