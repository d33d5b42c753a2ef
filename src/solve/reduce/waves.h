/* A wave is a run of streets, each forced by the one before. Along a thin network one can be as
 * long as the network, and a pass with dominator trees finds only its next street. */
#pragma once

#include "solve/reduce/core.h"

/* Follows the waves that start at @seeds, an array of arcs lately directed in @way, which has a way
 * for each edge of a strong @core. Returns arcs of open edges, one for each street found forced, in
 * an array of guint that the caller unrefs. Every orientation that completes @way uses them all,
 * but there may be more such arcs. O(n + m). */
GArray *ow_follow_waves(const OwCore *core, const guint8 *way, const GArray *seeds);
