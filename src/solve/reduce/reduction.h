/* The reduction of a network to independent cores, and the way back. Private to the solver. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/core.h"
#include "solve/reduce/obstacle.h"

/* Every combination of one orientation from each part is one layout, and every layout is one. */
typedef struct {
    GPtrArray *parts; /* OwCore, each with at least one orientation; smallest first */
    guint n_variables;
    guint *literal;    /* that gives each road its direction; OW_NONE if it is settled */
    OwLayout *settled; /* the ways of those other roads */
    OwLayout *witness; /* a layout, if deciding feasibility gave one for free */
} OwReduction;

/* A reduction in which only the locks are settled, with no parts yet. The caller unrefs it. */
OwReduction *ow_reduction_new(const OwNetwork *network);
OwReduction *ow_reduction_ref(const OwReduction *reduction);
void ow_reduction_unref(OwReduction *reduction);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwReduction, ow_reduction_unref)

/* The layout for these @values of the variables that @literal, one entry a road, refers to. The
 * caller unrefs it. O(m). */
OwLayout *ow_reduction_expand(const OwReduction *reduction, const guint *literal,
                              const guint8 *values);

/* The reduction for the strong and cyclic goals. Returns NULL if the work is cancelled, or if there
 * is no layout, and then sets @obstacle. The caller frees either. Near linear without streets; with
 * them, one pass for each wave of streets that force others. */
OwReduction *ow_reduce_strong(const OwNetwork *network, OwObstacle **obstacle,
                              OwProgress *progress);

/* That reduction pays no heed to bans. This narrows it, as @plain, to the layouts that obey @bans,
 * which are OwTurns. NULL if there are none, or if cancelled. The caller unrefs the result, which
 * is
 * @plain itself if no ban matters. A few passes on a town, and exponential at worst. */
OwReduction *ow_reduce_turns(const OwNetwork *network, const OwReduction *plain, const GArray *bans,
                             OwProgress *progress);

/* The obstacle where that found no layout, which the caller frees; NULL if cancelled. None of its
 * bans could stay, unless the network is too large to try each. For each, it costs about as many
 * such reductions as the number of @bans has bits. */
OwObstacle *ow_blame_bans(const OwNetwork *network, const OwReduction *plain, const GArray *bans,
                          OwProgress *progress);

/* Whether any part has turns. */
gboolean ow_reduction_has_turns(const OwReduction *reduction);

/* The reduction for evacuations, in linear time. @only_source is OW_NONE unless the rule is to pick
 * just one. */
OwReduction *ow_reduce_acyclic(const OwNetwork *network, guint only_source, OwObstacle **obstacle);
