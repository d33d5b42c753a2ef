/* Networks for tests and benchmarks. The caller owns each, and may change it. */
#pragma once

#include "model/layout.h"

typedef struct {
    guint most_nodes, most_roads;
    double locked, two_way, closed; /* the chance for each road */
    gboolean streets;
} OwRecipe;

#define OW_SMALL_RECIPE                                                                            \
    ((OwRecipe){.most_nodes = 7, .most_roads = 11, .locked = 0.15, .two_way = 0.12, .closed = 0.04})

/* A multigraph with loops and parallel roads, most often built round a ring. */
OwNetwork *ow_test_random_network(GRand *rand, OwRecipe recipe);

/* Open one-way roads between nodes 100 m apart. A ring is one row, and a road back to its start. */
OwNetwork *ow_test_grid(guint rows, guint columns);
OwNetwork *ow_test_ring(guint n);

/* Cuts the roads that are in no street into random trails, which go on with the chance @onward. */
void ow_test_cut_into_streets(OwNetwork *network, GRand *rand, double onward);

/* Bans each turn with the chance @banned, and makes each node a gate with the chance @gated. */
void ow_test_add_rules(OwNetwork *network, GRand *rand, double banned, double gated);

/* Gives most roads values of their own, and the network a table of trips, enough to congest it,
 * between a few zones: nodes, and some that hang by connectors. Not every trip need have a route.
 */
void ow_test_add_demand(OwNetwork *network, GRand *rand);

/* From roads such as "a-b a>c c=d d|a": open, locked, two-way and closed. */
OwNetwork *ow_test_network_from_text(const char *text);

/* The network as a .oneway file. */
char *ow_test_network_to_text(const OwNetwork *network);
