#include "optimise/trips/short-trips.h"

#include "measure/round-trips.h"
#include "optimise/cost/sifted-cost.h"
#include "optimise/trips/anneal-trips.h"
#include "optimise/trips/branch-and-bound.h"
#include "solve/reduce/problem-private.h"

/* For guessing whether every layout can be measured in the time. */
#define SECONDS_AN_ARC 2.5e-8

/* Shares of the time: the most for a bound, for a layout to seed a proof, and for the proof. */
#define BOUND_SHARE 0.4
#define SEED_SHARE 0.1
#define PROOF_SHARE 0.85
#define LATE_BOUND_SHARE 0.15 /* for the branch and bound, where it has no hope of a proof */
#define TODAY_SHARE 0.05      /* for the fewest reversals */
#define SECONDS_TO_SEED_A_VARIABLE 0.01
enum { MOST_VARIABLES_TO_PROVE = 64 };

static double
guess_seconds_for_trips(const OwScorer *scorer)
{
    return SECONDS_AN_ARC * (scorer->n_places + 4.0) *
           (scorer->routing->graph->n_edges + scorer->routing->graph->n_nodes);
}

/* Returns the leader's value. */
static double
anneal(OwScoredSearch *self, double seconds)
{
    OwSearch *search = &self->search;
    OwProgress timed = ow_progress_within(&search->timed, seconds);

    ow_anneal_trips(&(OwTripAnnealing){self->scorer, search->problem->first, self->start.layout,
                                       self->start.value, search->options->measure,
                                       ow_scored_search_get_goal(self), search->options->seed,
                                       search->set},
                    search->ranking, &timed);
    return ow_scored_search_correct_ranking(self);
}

/* The branch and bound knows nothing of bans and gates. */
static gboolean
may_branch(const OwScoredSearch *self)
{
    return self->scorer->n_places <= OW_MOST_PLACES_TO_PROVE &&
           !ow_routing_has_rules(self->scorer->routing);
}

static gboolean
may_prove(const OwScoredSearch *self)
{
    return self->search.problem->first->n_variables <= MOST_VARIABLES_TO_PROVE && may_branch(self);
}

/* Returns whether the leader, whose value is @incumbent, or a better one is proven best. */
static gboolean
branch(OwScoredSearch *self, double incumbent, double seconds)
{
    OwSearch *search = &self->search;
    OwProgress timed = ow_progress_within(&search->timed, seconds);
    double bound;

    if (incumbent <= ow_scored_search_get_goal(self) ||
        ow_branch_and_bound(&(OwBranchAndBound){self->scorer, search->problem->first,
                                                search->options->measure, incumbent, search->set},
                            search->ranking, &bound, &timed))
        return TRUE;
    ow_scored_search_raise_bound(self, bound);
    return FALSE;
}

/* Bounds, then tries for a proof if there is hope of one, and anneals for the time that is left. */
static gboolean
improve(OwSearch *search)
{
    OwScoredSearch *self = (OwScoredSearch *)search;
    const OwReduction *reduction = search->problem->first;
    double seconds = search->options->seconds;
    OwProgress bounding = ow_progress_within(&search->timed, seconds * BOUND_SHARE);

    ow_scored_search_raise_bound(self,
                                 ow_bound_by_round_trips(self->scorer, reduction->settled,
                                                         search->options->measure, &bounding));
    if (may_prove(self)) {
        double seconds_to_seed =
            MIN(seconds * SEED_SHARE, reduction->n_variables * SECONDS_TO_SEED_A_VARIABLE);

        if (branch(self, anneal(self, seconds_to_seed), seconds * PROOF_SHARE))
            return TRUE;
    } else if (may_branch(self)) {
        /* The bound rises fastest against a good layout, so it comes last. */
        double incumbent =
            anneal(self, ow_progress_get_seconds_left(&search->timed) - seconds * LATE_BOUND_SHARE);

        return !ow_progress_is_cancelled(search->progress) && branch(self, incumbent, INFINITY);
    }
    if (!ow_progress_is_cancelled(search->progress))
        anneal(self, INFINITY);
    return FALSE;
}

void
ow_search_short_trips(OwScoredSearch *self)
{
    OwSearch *search = &self->search;
    double seconds = search->options->seconds;
    g_autoptr(OwLayout) today = NULL;

    /* A real town is often better as it stands than any construction. */
    if (ow_search_has_work(search) && ow_network_knows_today(search->problem->network))
        today = ow_search_find_cheapest(search, OW_MEASURE_REVERSALS, TODAY_SHARE * seconds);
    if (today)
        ow_scored_search_offer_start(self, today);
    search->n_affordable =
        seconds * (may_prove(self) ? SEED_SHARE : 1) / guess_seconds_for_trips(self->scorer);
    self->has_own_proof = may_branch(self);
    ow_scored_search_run(self, improve);
}
