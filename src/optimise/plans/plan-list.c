#include "optimise/plans/plan-list.h"

#include "traffic/flows.h"

#include <math.h>

struct OwPlanList {
    GMutex lock;
    OwMeasure measure;
    OwScoredPlan none;
    GArray *by_size; /* OwScoredPlan; without a plan where there is none */
    guint n_proven;  /* sizes, from 0 up */
    guint revision;
};

OwScore
ow_make_plan_score(OwMeasure measure, double value, double local_trip)
{
    OwScore score = {.is_sampled = FALSE};

    for (OwMeasure m = 0; m < OW_N_MEASURES; m++)
        score.values[m] = m == measure ? value : m == OW_MEASURE_LOCAL_TRIP ? local_trip : NAN;
    return score;
}

gboolean
ow_plan_beats(const OwScoredPlan *a, const OwScoredPlan *b, OwMeasure measure)
{
    OwTrafficTotals x = {.total_time = a->score.values[measure], .error = a->error};
    OwTrafficTotals y = {.total_time = b->score.values[measure], .error = b->error};

    return isinf(y.total_time) ? x.total_time < y.total_time : ow_traffic_totals_beat(x, y);
}

static void
clear_plan(gpointer scored)
{
    g_clear_pointer(&((OwScoredPlan *)scored)->plan, ow_plan_unref);
}

static GArray *
plans_new(void)
{
    GArray *plans = g_array_new(FALSE, TRUE, sizeof(OwScoredPlan));

    g_array_set_clear_func(plans, clear_plan);
    return plans;
}

OwPlanList *
ow_plan_list_new(OwMeasure measure)
{
    OwPlanList *list = g_atomic_rc_box_new0(OwPlanList);

    g_mutex_init(&list->lock);
    list->measure = measure;
    list->none.score = ow_make_plan_score(measure, INFINITY, INFINITY);
    list->by_size = plans_new();
    return list;
}

static void
clear_list(gpointer data)
{
    OwPlanList *list = data;

    g_mutex_clear(&list->lock);
    g_array_unref(list->by_size);
}

OW_DEFINE_SHARED(OwPlanList, plan_list, clear_list)

void
ow_plan_list_offer(OwPlanList *list, const OwScoredPlan *offer)
{
    g_return_if_fail(list && offer && offer->plan);

    g_mutex_lock(&list->lock);
    while (list->by_size->len <= offer->plan->n_changes)
        g_array_append_val(list->by_size, list->none);

    OwScoredPlan *held = &g_array_index(list->by_size, OwScoredPlan, offer->plan->n_changes);
    if (!held->plan || ow_plan_beats(offer, held, list->measure) ||
        (!ow_plan_beats(held, offer, list->measure) &&
         offer->score.values[OW_MEASURE_LOCAL_TRIP] < held->score.values[OW_MEASURE_LOCAL_TRIP])) {
        clear_plan(held);
        *held = *offer;
        ow_plan_ref(held->plan);
        list->revision++;
    }
    g_mutex_unlock(&list->lock);
}

void
ow_plan_list_prove(OwPlanList *list, guint n_changes)
{
    g_return_if_fail(list && n_changes < G_MAXUINT);

    g_mutex_lock(&list->lock);
    list->n_proven = MAX(list->n_proven, n_changes + 1);
    list->revision++;
    g_mutex_unlock(&list->lock);
}

/* The list must be locked. */
static const OwScoredPlan *
get_held(const OwPlanList *list, guint size)
{
    return size < list->by_size->len ? &g_array_index(list->by_size, OwScoredPlan, size)
                                     : &list->none;
}

OwScoredPlan
ow_plan_list_get_figures(OwPlanList *list, guint n_changes)
{
    g_mutex_lock(&list->lock);
    OwScoredPlan figures = *get_held(list, n_changes);
    g_mutex_unlock(&list->lock);

    figures.plan = NULL;
    return figures;
}

double
ow_plan_list_get_value(OwPlanList *list, guint n_changes)
{
    return ow_plan_list_get_figures(list, n_changes).score.values[list->measure];
}

guint
ow_plan_list_find_leader(OwPlanList *list, guint most_changes)
{
    guint leader = 0;

    g_mutex_lock(&list->lock);
    for (guint size = 1; size <= most_changes; size++)
        if (ow_plan_beats(get_held(list, size), get_held(list, leader), list->measure))
            leader = size;
    g_mutex_unlock(&list->lock);
    return leader;
}

OwPlan *
ow_plan_list_dup_plan(OwPlanList *list, guint n_changes)
{
    g_mutex_lock(&list->lock);
    OwPlan *plan = get_held(list, n_changes)->plan;
    if (plan)
        ow_plan_ref(plan);
    g_mutex_unlock(&list->lock);
    return plan;
}

guint
ow_plan_list_get_revision(OwPlanList *list)
{
    g_return_val_if_fail(list, 0);

    g_mutex_lock(&list->lock);
    guint revision = list->revision;
    g_mutex_unlock(&list->lock);
    return revision;
}

GArray *
ow_plan_list_dup_plans(OwPlanList *list)
{
    g_return_val_if_fail(list, NULL);

    GArray *plans = plans_new();

    g_mutex_lock(&list->lock);
    for (guint size = 0, last = OW_NONE; size < list->by_size->len; size++) {
        OwScoredPlan held = *get_held(list, size);

        if (!held.plan ||
            (last != OW_NONE && !ow_plan_beats(&held, get_held(list, last), list->measure)))
            continue;
        ow_plan_ref(held.plan);

        /* No measure is negative. */
        held.is_proven = size < list->n_proven || held.score.values[list->measure] == 0;
        g_array_append_val(plans, held);
        last = size;
    }
    g_mutex_unlock(&list->lock);
    return plans;
}
