/* A sum of road costs, as what each variable of a branch adds to it. */
#pragma once

#include "base/fixed.h"
#include "measure/measure.h"
#include "solve/list/layout-order-private.h"

typedef struct {
    OwFixed base;   /* the sum when every variable is forward */
    OwFixed *extra; /* what each costs more backward */
} OwBranchPrices;

/* A scale with room for every sum of @road_cost. */
OwFixedScale ow_choose_price_scale(const OwNetwork *network, OwRoadCostFunc road_cost);

/* In the units of @scale. The caller clears the prices. Linear. */
OwBranchPrices ow_branch_price(const OwBranch *branch, const OwNetwork *network,
                               OwRoadCostFunc road_cost, OwFixedScale *scale);

/* The same for the number of reversals, in units of one. */
OwBranchPrices ow_branch_price_reversals(const OwBranch *branch, const OwNetwork *network);

void ow_branch_prices_clear(OwBranchPrices *prices);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwBranchPrices, ow_branch_prices_clear)
