/* A plan is a list of changes, each with its effect on roads and turns.
 *
 * Unlike the network's own layouts, the one that a plan leads to may give a direction to a two-way
 * road or against a lock, and it has OW_CLOSED for each new filter. A chosen plan is kept as that
 * layout. All here is linear, for each chosen layout. */
#pragma once

#include "model/bans.h"
#include "model/layout.h"

typedef enum {
    OW_PLAN_ONE_WAY, /* its roads are in the order of travel */
    OW_PLAN_FILTER,  /* which stands in its first road */
    OW_PLAN_BANS,    /* it has no roads */
} OwPlanChangeKind;

typedef struct {
    guint road;
    OwWay way;
} OwRoadWay;

/* Frozen, and shared by the plans that make it. */
typedef struct {
    OwPlanChangeKind kind;
    guint n_ways, n_bans;
    OwTurn *bans;
    OwRoadWay ways[];
} OwPlanChange;

/* Copies the effect, which must not be empty. The caller unrefs the change. */
OwPlanChange *ow_plan_change_new(OwPlanChangeKind kind, const OwRoadWay *ways, guint n_ways,
                                 const OwTurn *bans, guint n_bans);
void ow_plan_change_unref(OwPlanChange *change);

/* Orders two pointers to changes by their first roads, and then by how those run. */
int ow_compare_plan_changes(const void *a, const void *b);

#define OW_FOR_WAYS(change, it)                                                                    \
    for (const OwRoadWay *it = (change)->ways; it < (change)->ways + (change)->n_ways; it++)

/* Frozen. */
typedef struct {
    OwLayout *start, *layout; /* before and after */
    guint n_changes;
    OwPlanChange *changes[]; /* in order */
} OwPlan;

/* Keeps references to @start and the @changes, which share no road. The caller unrefs it. */
OwPlan *ow_plan_new(const OwLayout *start, const OwPlanChange *const *changes, guint n_changes);
OwPlan *ow_plan_ref(const OwPlan *plan);
void ow_plan_unref(OwPlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwPlanChange, ow_plan_change_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwPlan, ow_plan_unref)

/* What ow_network_carry_out() gives for the plan's layout, with its turns banned as well. */
OwNetwork *ow_plan_carry_out(const OwPlan *plan, const OwNetwork *network);

/* A copy of @network, for the caller to change or commit, of which @plan is a layout. Each road
 * that runs otherwise in @plan than in @start becomes a filter, or one-way and locked; and one that
 * an earlier plan changed goes back if @plan has it so. Today stays as it was, and so does what is
 * chosen. A street that the plan does not keep is cut where it must be. */
OwNetwork *ow_network_carry_out(const OwNetwork *network, const OwLayout *start,
                                const OwLayout *plan);

/* Whether one of the network's own layouts should be chosen as a plan: there are main roads, and a
 * filter or a lock makes some road run otherwise than today. */
gboolean ow_network_holds_plan(const OwNetwork *network);

/* Chooses @plan under @name, last in the list. The network copies both. */
void ow_network_add_chosen_plan(OwNetwork *network, const char *name, const OwLayout *plan);

/* Changes kinds, locks and streets as little as lets the chosen plan @index be a layout, which
 * ow_network_dup_chosen() then gives. Returns whether it had to; never for one that is no plan.
 */
gboolean ow_network_take_up_chosen(OwNetwork *network, guint index);

/* Makes a plan of each chosen layout, so that it stays as it is when another is taken up. */
void ow_network_pin_chosen(OwNetwork *network);

/* States that the town runs as in @layout. The chosen plans stay as they are. */
void ow_network_adopt_as_today(OwNetwork *network, const OwLayout *layout);
