/* Counts the shortcuts while roads change one at a time, and can take changes back.
 *
 * Each border has a tree of its quickest routes. That is grown again only if a change cuts one of
 * its shortcuts or opens a quicker way. Other closings leave its times too low, which is safe: what
 * was no shortcut then is none now, and the routes of the others are still there. */
#pragma once

#include "optimise/shortcuts/through-graphs.h"

typedef struct OwShortcutTree OwShortcutTree;

/* For one thread. */
typedef struct {
    guint count;
    guint *load; /* for each arc of a road, the shortcuts whose present routes use it */

    /* Private. */
    const OwThroughGraphs *graphs;
    const guint8 *way;
    OwShortcutTree **trees; /* by border */
    GPtrArray *replaced;    /* the trees to go back to, oldest first */
    OwHeap heap;
    guint *order;
} OwShortcutTally;

/* Borrows @graphs, and @way, which has one for each road. A search from each border. */
void ow_shortcut_tally_init(OwShortcutTally *tally, const OwThroughGraphs *graphs,
                            const guint8 *way);
void ow_shortcut_tally_clear(OwShortcutTally *tally);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwShortcutTally, ow_shortcut_tally_clear)

/* Takes in that a @change of the space has been made, or taken back. */
void ow_shortcut_tally_update(OwShortcutTally *tally, const OwPlanChange *change);

/* A point to go back to, when the ways are again as they are now. */
static inline guint
ow_shortcut_tally_mark(const OwShortcutTally *tally)
{
    return tally->replaced->len;
}

void ow_shortcut_tally_undo(OwShortcutTally *tally, guint mark);

/* Forgets all marks. */
void ow_shortcut_tally_keep(OwShortcutTally *tally);

/* How many of the present routes a change would cut. It can remove no more shortcuts than that. */
static inline guint
ow_shortcut_tally_count_cuts(const OwShortcutTally *tally, const OwPlanChange *change)
{
    guint cuts = 0;

    OW_FOR_WAYS (change, it) {
        const guint *load = tally->load + ow_edge_arc(it->road, OW_FORWARD);

        cuts += (it->way != OW_FORWARD && it->way != OW_BOTH ? load[OW_FORWARD] : 0) +
                (it->way != OW_BACKWARD && it->way != OW_BOTH ? load[OW_BACKWARD] : 0);
    }
    return cuts;
}

/* A change that a search may make, with that count. */
typedef struct {
    const OwPlanChange *change;
    guint cuts;
} OwShortcutMove;
