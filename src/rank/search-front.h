/* A front without proof, for any two measures: a chain of short annealings on each processor.
 *
 * Each run starts at a point of the front, and lowers a weighted sum whose level lines lie along
 * the front there; or at an end, that end's measure. Every layout on its way may join the front. */
#pragma once

#include "rank/front.h"

/* Improves the caller's @front, which may have points already, until the deadline of @progress,
 * which must have one. Offers only layouts of the @set, as it goes. Their values are those of a
 * scorer that samples the trips of a very large network. */
void ow_search_front(const OwLayoutSet *set, OwFront *front, guint32 seed, OwProgress *progress);
