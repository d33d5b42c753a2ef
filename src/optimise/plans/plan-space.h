/* What a search for plans may change, and the routes that the changes act on. Frozen. */
#pragma once

#include "graph/links.h"
#include "measure/scorer.h"
#include "model/area.h"
#include "model/plan/plan.h"
#include "optimise/plans/suggest-options.h"

typedef struct {
    OwNetwork *network;
    OwLayout *start;
    OwArea *area;
    OwRouting *routing;
    GArray *links;         /* OwLink: the routing graph, in metres, with the arcs of the roads */
    GPtrArray *changes;    /* all that are allowed, by road; each has one road and no ban */
    guint8 *is_changeable; /* for each road */
} OwPlanSpace;

/* Keeps references to @network and @start. The caller frees it. Linear. */
OwPlanSpace *ow_plan_space_new(const OwNetwork *network, const OwLayout *start,
                               const OwSuggestOptions *options);
void ow_plan_space_free(OwPlanSpace *space);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwPlanSpace, ow_plan_space_free)

static inline const OwPlanChange *
ow_plan_space_get_change(const OwPlanSpace *space, guint index)
{
    return space->changes->pdata[index];
}

/* Lends the change that makes a @road run this @way, which must be allowed. Linear. */
const OwPlanChange *ow_plan_space_find_change(const OwPlanSpace *space, guint road, OwWay way);

/* Whether a change opens an arc that the start does not have. No other can shorten a route. */
static inline gboolean
ow_plan_space_is_reversal(const OwPlanSpace *space, const OwPlanChange *change)
{
    OW_FOR_WAYS (change, it)
        if (it->way != OW_CLOSED && space->start->way[it->road] != OW_BOTH)
            return TRUE;
    return FALSE;
}

/* Whether @link is open at the start, or may be after a change. */
static inline gboolean
ow_plan_space_may_open(const OwPlanSpace *space, const OwLink *link)
{
    return ow_link_is_open(link, space->start->way) || space->is_changeable[ow_arc_edge(link->arc)];
}
