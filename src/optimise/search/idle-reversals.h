/* Undoes the reversals that gain nothing. A search wanders, and its best layout is often level with
 * one that is much closer to today. */
#pragma once

#include "measure/routing.h"
#include "solve/reduce/reduction.h"

typedef struct {
    const OwNetwork *network; /* whose goal is strong or cyclic */
    const OwRouting *routing;
    const OwReduction *reduction;
    gboolean (*is_good_enough)(const OwLayout *layout,
                               gpointer data); /* if so, it is kept; it is feasible */
    gpointer data;
} OwReversalTrial;

/* Gives a feasible layout that is @layout, or is good enough and has fewer reversals. It tries to
 * turn back all the reversed roads, those that hang together, each by itself, each two that meet,
 * and short cycles of them; a road takes its street along. It stops when none of these can go, at
 * the deadline, or when cancelled. Each try costs a few passes over the network. */
OwLayout *ow_drop_idle_reversals(const OwReversalTrial *trial, const OwLayout *layout,
                                 OwProgress *progress);
