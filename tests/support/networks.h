/* Networks for tests and benchmarks. */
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

/* Open one-way roads, 100 m long. */
OwNetwork *ow_test_grid(guint rows, guint columns);
OwNetwork *ow_test_ring(guint n);

/* Cuts all roads into random trails, each of which goes on with the chance @onward. */
void ow_test_cut_into_streets(OwNetwork *network, GRand *rand, double onward);

/* From roads such as "a-b a>c c=d d|a": open, locked, two-way and closed. */
OwNetwork *ow_test_network_from_text(const char *text);

/* The network as a .oneway file. */
char *ow_test_network_to_text(const OwNetwork *network);
