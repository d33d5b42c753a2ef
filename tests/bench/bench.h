/* What the benchmarks share. */
#pragma once

#include "solve/list/layout-order.h"
#include "support/networks.h"

/* Seconds on a steady clock, and on one that runs only while this thread does. */
double ow_bench_now(void);
double ow_bench_thread_time(void);

/* The most memory that the process has held, in MB. */
double ow_bench_peak_memory(void);

/* The order of a network's layouts, which the caller unrefs. Exits if it has none. */
OwLayoutOrder *ow_bench_order(const OwNetwork *network);

/* "8x8" is a grid; anything else is a file. The caller unrefs the network. Exits if it cannot be
 * read. */
OwNetwork *ow_bench_network(const char *name);
