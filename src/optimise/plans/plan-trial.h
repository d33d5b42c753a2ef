/* What every search for plans shares, whatever its measure: the rules that a plan must keep, and a
 * plan in the making that can be held to them. */
#pragma once

#include "measure/condition-checker.h"
#include "optimise/plans/border-trips.h"
#include "optimise/plans/plan-list.h"

/* Frozen but for the list, so threads may share it. */
typedef struct {
    const OwSuggestOptions *options;
    OwPlanSpace *space;
    OwSurroundings *surroundings;
    OwBorderTrips *border_trips;
    double start_trip, longest_trip; /* local trips; the longest acceptable may be INFINITY */
    OwConditionChecker *checker;     /* NULL if no condition is in force */
    gboolean must_carry_out;         /* a plan may change what the conditions ask */
    OwPlanList *list;
    OwProgress *progress;
    OwProgress timed; /* the same with the deadline, for all but setting up and scoring the start */
} OwPlanSearch;

/* Borrows its arguments, which are those of ow_suggest(). If the work is cancelled meanwhile, the
 * search is only good for clearing. */
void ow_plan_search_init(OwPlanSearch *search, const OwNetwork *network, const OwLayout *start,
                         const OwSuggestOptions *options, OwPlanList *list, OwProgress *progress);
void ow_plan_search_clear(OwPlanSearch *search);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwPlanSearch, ow_plan_search_clear)

/* For a part of the search that begins now, and takes at most these @seconds. */
OwProgress ow_plan_search_begin_phase(const OwPlanSearch *search, double seconds);

/* Reports how far the whole search has come, and returns whether to carry on with this @phase. */
gboolean ow_plan_search_goes_on(const OwPlanSearch *search, const OwProgress *phase);

/* For one thread. */
typedef struct {
    const OwPlanSearch *search;
    OwLayout *layout; /* the start with the changes made */
    const OwPlanChange *changes[OW_MOST_CHANGES];
    guint n_changes;
    double longest_trip; /* the search's, unless the trial is to keep some detour in hand */

    /* Private. */
    OwLinkSearch paths;
    guint *scratch;
} OwPlanTrial;

/* Without changes. Borrows @search. */
void ow_plan_trial_init(OwPlanTrial *trial, const OwPlanSearch *search);
void ow_plan_trial_clear(OwPlanTrial *trial);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwPlanTrial, ow_plan_trial_clear)

/* Whether the roads of a @change are all unchanged so far, as they must be to add it. */
static inline gboolean
ow_plan_trial_may_add(const OwPlanTrial *trial, const OwPlanChange *change)
{
    OW_FOR_WAYS (change, it)
        if (trial->layout->way[it->road] != trial->search->space->start->way[it->road])
            return FALSE;
    return TRUE;
}

static inline void
ow_plan_trial_add(OwPlanTrial *trial, const OwPlanChange *change)
{
    trial->changes[trial->n_changes++] = change;
    OW_FOR_WAYS (change, it)
        trial->layout->way[it->road] = it->way;
}

/* Takes back the change at @index, whose place the last one gets, and returns it. */
static inline const OwPlanChange *
ow_plan_trial_remove(OwPlanTrial *trial, guint index)
{
    const OwPlanChange *change = trial->changes[index];

    trial->changes[index] = trial->changes[--trial->n_changes];
    OW_FOR_WAYS (change, it)
        trial->layout->way[it->road] = trial->search->space->start->way[it->road];
    return change;
}

static inline const OwPlanChange *
ow_plan_trial_remove_last(OwPlanTrial *trial)
{
    return ow_plan_trial_remove(trial, trial->n_changes - 1);
}

/* Whether every place is still a place. No further change brings one back. */
gboolean ow_plan_trial_keeps_places(const OwPlanTrial *trial);

/* Whether it keeps the places, and each reaches every other under the bans. */
gboolean ow_plan_trial_is_feasible(OwPlanTrial *trial);

/* The local trip. If that is above @limit, it may be given as INFINITY. */
double ow_plan_trial_measure_trip(OwPlanTrial *trial, double limit);

/* Whether the local trip is acceptable. Free if any is. */
gboolean ow_plan_trial_keeps_detour(OwPlanTrial *trial);

/* Whether a feasible plan meets the conditions now in force, and also those that are once it is
 * carried out. So it cannot escape one by closing its road. Free if there are none. */
gboolean ow_plan_trial_keeps_conditions(const OwPlanTrial *trial);

/* Both of those. */
gboolean ow_plan_trial_keeps_limits(OwPlanTrial *trial);

/* Offers a feasible plan with its @value and the @error of that, if it keeps the limits.
 * Returns whether the list took it. The local trip is only measured if the value stands a chance.
 */
gboolean ow_plan_trial_offer(OwPlanTrial *trial, double value, double error);
