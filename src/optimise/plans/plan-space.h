/* What a search for plans may change, and the routes that the changes act on. Frozen. */
#pragma once

#include "graph/links.h"
#include "measure/scorer.h"
#include "model/area.h"
#include "optimise/plans/suggest-options.h"

typedef struct {
    guint road;
    OwWay way; /* a direction, or OW_CLOSED for a filter */
} OwPlanChange;

typedef struct {
    OwNetwork *network;
    OwLayout *start;
    OwArea *area;
    OwRouting *routing;
    GArray *links;         /* OwLink: the routing graph, in metres, with the arcs of the roads */
    GArray *changes;       /* OwPlanChange: all that are allowed, by road */
    guint8 *is_changeable; /* for each road */
} OwPlanSpace;

/* Keeps references to @network and @start. The caller frees it. Linear. */
OwPlanSpace *ow_plan_space_new(const OwNetwork *network, const OwLayout *start,
                               const OwSuggestOptions *options);
void ow_plan_space_free(OwPlanSpace *space);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwPlanSpace, ow_plan_space_free)

static inline OwPlanChange
ow_plan_space_get_change(const OwPlanSpace *space, guint index)
{
    return g_array_index(space->changes, OwPlanChange, index);
}

/* Whether a change opens an arc that the start does not have. No other can shorten a route. */
static inline gboolean
ow_plan_space_is_reversal(const OwPlanSpace *space, OwPlanChange change)
{
    return change.way != OW_CLOSED && space->start->way[change.road] != OW_BOTH;
}

/* Whether @link is open at the start, or may be after a change. */
static inline gboolean
ow_plan_space_may_open(const OwPlanSpace *space, const OwLink *link)
{
    return ow_link_is_open(link, space->start->way) || space->is_changeable[ow_arc_edge(link->arc)];
}
