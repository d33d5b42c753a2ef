/* Whether any layout meets the conditions, and if none does, which of them clash. */
#pragma once

#include "sift/layout-set.h"

typedef enum {
    OW_VERDICT_MET,
    OW_VERDICT_CLASH,   /* there is provably none */
    OW_VERDICT_UNKNOWN, /* none was found in the time */
} OwVerdictKind;

/* The nearest limit of a condition that leaves a layout while all the others stay. */
typedef struct {
    guint condition; /* its index */
    double limit;
    gboolean is_proven; /* that no nearer one does */
} OwNearestLimit;

typedef struct {
    OwVerdictKind kind;
    OwLayout *layout;    /* that meets them, or NULL */
    GArray *clash;       /* guint indices of conditions that no layout meets together, or NULL */
    gboolean is_minimal; /* none of those can be spared; FALSE only if time ran out */
    GArray *nearest;     /* OwNearestLimit, for those of the clash that have one; or NULL */
} OwVerdict;

/* What each road adds to the sum that @condition limits; NULL if it is no limit on a sum. */
OwRoadCostFunc ow_condition_get_road_cost(const OwCondition *condition);

/* Takes at most the time of @progress. Where it is a choice, the layout is like @near, which may be
 * NULL. The caller clears the verdict. */
OwVerdict ow_layout_set_judge(const OwLayoutSet *set, const OwLayout *near, OwProgress *progress);

/* The same for a caller who knows a feasible layout with a low value of the @measure, conditions
 * aside, and perhaps that it is the lowest. That settles many a set without diagrams. */
OwVerdict ow_layout_set_judge_knowing(const OwLayoutSet *set, OwMeasure measure,
                                      const OwLayout *lowest, gboolean is_proven,
                                      OwProgress *progress);
void ow_verdict_clear(OwVerdict *verdict);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwVerdict, ow_verdict_clear)
