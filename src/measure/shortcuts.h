/* Shortcuts, or rat runs: the ordered pairs of a neighbourhood's borders between which the quickest
 * route through it takes less than OW_RUSH_FACTOR times the quickest along main roads alone. */
#pragma once

#include "measure/scorer.h"

/* How much the rush hour slows the main roads. */
#define OW_RUSH_FACTOR 2.0

/* The time that a route through must stay under. A tie, but for rounding, is no shortcut. */
static inline double
ow_shortcut_limit(double time_round)
{
    return OW_RUSH_FACTOR * time_round * (1 - 1e-9);
}

typedef struct {
    guint from, to;      /* borders */
    double time;         /* seconds, through the neighbourhood */
    double time_round;   /* along main roads, outside the rush hour; INFINITY if there is no way */
    guint neighbourhood; /* among those of the scorer's area */
} OwShortcut;

/* The shortcuts of the scorer's area under one layout. */
typedef struct {
    /* OwShortcut, worst first: by the time that each saves in the rush hour. Those with no way
     * round come last. */
    GArray *list;
    guint *by_road; /* for each road of the network, how many of them use it */
    OwNetwork *network;
    OwLayout *layout;
} OwShortcuts;

/* The caller unrefs the result, which is NULL if the work is cancelled. Never a sample. */
OwShortcuts *ow_scorer_find_shortcuts(const OwScorer *scorer, const OwLayout *layout,
                                      OwProgress *progress);

/* The same, but searches only the neighbourhoods in which the layout differs from that of @earlier,
 * unless a main road does. @earlier may be NULL, or of another network, and is then of no use. */
OwShortcuts *ow_scorer_renew_shortcuts(const OwScorer *scorer, const OwLayout *layout,
                                       const OwShortcuts *earlier, OwProgress *progress);
OwShortcuts *ow_shortcuts_ref(const OwShortcuts *shortcuts);
void ow_shortcuts_unref(OwShortcuts *shortcuts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwShortcuts, ow_shortcuts_unref)

/* Fills the caller's empty arrays with the guint arcs (see graph.h) of a shortcut's two routes, in
 * order of travel. @round stays empty if there is no way along main roads. Two searches. */
void ow_scorer_trace_shortcut(const OwScorer *scorer, const OwLayout *layout,
                              const OwShortcut *shortcut, GArray *through, GArray *round);
