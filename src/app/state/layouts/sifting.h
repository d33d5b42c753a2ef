/* The analysis's work on a narrowed set of layouts: a quick pass that answers within a quarter of a
 * second, and then thorough ones for whatever that left open. */
#pragma once

#include "app/util/job.h"
#include "sift/verdict.h"

/* What a set is made of. The index may be NULL. */
typedef struct {
    OwNetwork *network;
    OwLayoutOrder *order;
    OwIndex *index;
    gsize budget;
    gboolean hides_mirrors;
} OwSiftInput;

/* Each is NULL until it is known. */
typedef struct {
    OwLayoutSet *set;
    OwVerdict *verdict;
    OwCount *count;
    OwRoadShares *road_shares;
} OwSifted;

/* Starts as zeros, but for the function that it calls whenever more is known. */
typedef struct {
    void (*announce)(gpointer owner);
    gpointer owner;

    OwSiftInput input;
    OwSifted found;
    OwJob *job;
} OwSifting;

/* Takes references to what @input holds. What was found before stays until it is bettered, so clear
 * the sifting first unless the same layouts meet the conditions. */
void ow_sifting_start(OwSifting *self, const OwSiftInput *input);
void ow_sifting_clear(OwSifting *self);

/* A count on the heap, which takes over @count. */
OwCount *ow_count_box(OwCount count);
void ow_count_free(OwCount *count);
