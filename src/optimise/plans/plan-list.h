/* The best plan so far of each size. A search offers plans from any thread while another reads. */
#pragma once

#include "measure/measure.h"
#include "model/plan/plan.h"

typedef struct {
    OwPlan *plan;
    OwScore score;      /* by the measure searched by, and the local trip */
    double error;       /* of the first, if it comes from an equilibrium; otherwise 0 */
    gboolean is_proven; /* no plan of at most this size, within the options, has a lower value */
} OwScoredPlan;

/* A score with just those two values. */
OwScore ow_make_plan_score(OwMeasure measure, double value, double local_trip);

/* Whether @a has the lower value, by more than the errors. If neither has, they tie. */
gboolean ow_plan_beats(const OwScoredPlan *a, const OwScoredPlan *b, OwMeasure measure);

typedef struct OwPlanList OwPlanList;

/* An empty list of plans by this @measure, for the caller to unref. */
OwPlanList *ow_plan_list_new(OwMeasure measure);
OwPlanList *ow_plan_list_ref(const OwPlanList *list);
void ow_plan_list_unref(OwPlanList *list);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwPlanList, ow_plan_list_unref)

/* Takes a reference to the plan if it beats the one of its size: by its value, or
 * in a tie by its local trip. Its is_proven is ignored. */
void ow_plan_list_offer(OwPlanList *list, const OwScoredPlan *offer);

/* Records that no plan of at most @n_changes has a lower value than those offered. */
void ow_plan_list_prove(OwPlanList *list, guint n_changes);

/* What is held of a size, without the plan itself. If there is none, its values are INFINITY. */
OwScoredPlan ow_plan_list_get_figures(OwPlanList *list, guint n_changes);
double ow_plan_list_get_value(OwPlanList *list, guint n_changes);

/* The size of the best plan of at most @most_changes, which in a tie is the smaller. */
guint ow_plan_list_find_leader(OwPlanList *list, guint most_changes);

/* The plan held of a size, for the caller to unref, or NULL. */
OwPlan *ow_plan_list_dup_plan(OwPlanList *list, guint n_changes);

/* A number that rises whenever the list changes, so that a reader can poll cheaply. */
guint ow_plan_list_get_revision(OwPlanList *list);

/* The OwScoredPlans worth showing: each has more changes than the one before, and a lower value.
 * The caller unrefs the array, which owns its plans. */
GArray *ow_plan_list_dup_plans(OwPlanList *list);
