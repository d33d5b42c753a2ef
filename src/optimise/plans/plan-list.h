/* The best plan so far of each size. A search offers plans from any thread while another reads. */
#pragma once

#include "model/layout.h"

typedef struct {
    OwLayout *layout; /* that it leads to; see model/plan/plan.h */
    guint n_changes;
    double value;       /* of the measure searched by */
    double local_trip;  /* metres; exact */
    gboolean is_proven; /* no plan of at most this size, within the options, has a lower value */
    double error;       /* of the value, if that comes from an equilibrium; otherwise 0 */
} OwPlan;

/* Whether @a has the lower value, by more than the errors. If neither has, they tie. */
gboolean ow_plan_beats(const OwPlan *a, const OwPlan *b);

typedef struct OwPlanList OwPlanList;

/* An empty list, for the caller to unref. */
OwPlanList *ow_plan_list_new(void);
OwPlanList *ow_plan_list_ref(OwPlanList *list);
void ow_plan_list_unref(OwPlanList *list);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwPlanList, ow_plan_list_unref)

/* Takes the plan, with a reference to its layout, if it beats the one of its size: by its value, or
 * in a tie by its local trip. Its is_proven is ignored. */
void ow_plan_list_offer(OwPlanList *list, const OwPlan *plan);

/* Records that no plan of at most @n_changes has a lower value than those offered. */
void ow_plan_list_prove(OwPlanList *list, guint n_changes);

/* The plan held of a size, without its layout. If there is none, its figures are INFINITY. */
OwPlan ow_plan_list_get_figures(OwPlanList *list, guint n_changes);

/* The same for the best of at most this size, which in a tie is the smaller. */
OwPlan ow_plan_list_get_leader(OwPlanList *list, guint most_changes);

/* The layout of the plan held of a size, for the caller to unref, or NULL. */
OwLayout *ow_plan_list_dup_layout(OwPlanList *list, guint n_changes);

/* A number that rises whenever the list changes, so that a reader can poll cheaply. */
guint ow_plan_list_get_revision(OwPlanList *list);

/* The OwPlans worth showing: each has more changes than the one before, and a lower value. The
 * caller unrefs the array, which owns its layouts. */
GArray *ow_plan_list_dup_plans(OwPlanList *list);
