#include "optimise/plans/plan-list.h"

#include "traffic/flows.h"

#include <math.h>

struct OwPlanList {
    GMutex lock;
    GArray *by_size; /* OwPlan; without a layout where there is none */
    guint n_proven;  /* sizes, from 0 up */
    guint revision;
};

gboolean
ow_plan_beats(const OwPlan *a, const OwPlan *b)
{
    if (isinf(b->value))
        return a->value < b->value;
    return ow_traffic_totals_beat((OwTrafficTotals){.total_time = a->value, .error = a->error},
                                  (OwTrafficTotals){.total_time = b->value, .error = b->error});
}

static void
clear_plan(gpointer plan)
{
    g_clear_pointer(&((OwPlan *)plan)->layout, ow_layout_unref);
}

static GArray *
plans_new(void)
{
    GArray *plans = g_array_new(FALSE, TRUE, sizeof(OwPlan));

    g_array_set_clear_func(plans, clear_plan);
    return plans;
}

OwPlanList *
ow_plan_list_new(void)
{
    OwPlanList *list = g_atomic_rc_box_new0(OwPlanList);

    g_mutex_init(&list->lock);
    list->by_size = plans_new();
    return list;
}

OwPlanList *
ow_plan_list_ref(OwPlanList *list)
{
    return g_atomic_rc_box_acquire(list);
}

static void
clear_list(gpointer data)
{
    OwPlanList *list = data;

    g_mutex_clear(&list->lock);
    g_array_unref(list->by_size);
}

void
ow_plan_list_unref(OwPlanList *list)
{
    g_atomic_rc_box_release_full(list, clear_list);
}

void
ow_plan_list_offer(OwPlanList *list, const OwPlan *plan)
{
    g_return_if_fail(list && plan && plan->layout);

    g_mutex_lock(&list->lock);
    g_array_set_size(list->by_size, MAX(list->by_size->len, plan->n_changes + 1));

    OwPlan *held = &g_array_index(list->by_size, OwPlan, plan->n_changes);
    if (!held->layout || ow_plan_beats(plan, held) ||
        (!ow_plan_beats(held, plan) && plan->local_trip < held->local_trip)) {
        clear_plan(held);
        *held = *plan;
        held->layout = ow_layout_ref(plan->layout);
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
static OwPlan
get_held(const OwPlanList *list, guint size)
{
    if (size < list->by_size->len && g_array_index(list->by_size, OwPlan, size).layout)
        return g_array_index(list->by_size, OwPlan, size);
    return (OwPlan){NULL, size, INFINITY, INFINITY, FALSE, 0};
}

OwPlan
ow_plan_list_get_figures(OwPlanList *list, guint n_changes)
{
    g_mutex_lock(&list->lock);
    OwPlan plan = get_held(list, n_changes);
    g_mutex_unlock(&list->lock);

    plan.layout = NULL;
    return plan;
}

OwPlan
ow_plan_list_get_leader(OwPlanList *list, guint most_changes)
{
    g_mutex_lock(&list->lock);
    OwPlan leader = get_held(list, 0);
    for (guint size = 1; size <= most_changes; size++) {
        OwPlan plan = get_held(list, size);

        if (ow_plan_beats(&plan, &leader))
            leader = plan;
    }
    g_mutex_unlock(&list->lock);

    leader.layout = NULL;
    return leader;
}

OwLayout *
ow_plan_list_dup_layout(OwPlanList *list, guint n_changes)
{
    g_mutex_lock(&list->lock);
    OwLayout *layout = get_held(list, n_changes).layout;
    if (layout)
        ow_layout_ref(layout);
    g_mutex_unlock(&list->lock);
    return layout;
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
    for (guint size = 0; size < list->by_size->len; size++) {
        OwPlan plan = g_array_index(list->by_size, OwPlan, size);

        if (!plan.layout || (plans->len > 0 &&
                             !ow_plan_beats(&plan, &g_array_index(plans, OwPlan, plans->len - 1))))
            continue;
        plan.layout = ow_layout_ref(plan.layout);
        plan.is_proven = size < list->n_proven || plan.value == 0; /* no measure is negative */
        g_array_append_val(plans, plan);
    }
    g_mutex_unlock(&list->lock);
    return plans;
}
