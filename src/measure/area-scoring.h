/* What the rows of the shortcuts and the local trip need; see OwMeasureRow. Both search from each
 * border of the area, and no further than they must. */
#pragma once

#include "measure/scorer.h"

/* shortcuts.c */
gboolean ow_network_has_shortcuts_to_count(const OwNetwork *network);
void ow_score_shortcuts(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                        OwProgress *progress);
double ow_bound_shortcuts(const OwScorer *scorer, const OwLayout *partial, OwMeasure measure,
                          OwProgress *progress);

/* local-trip.c */
gboolean ow_network_has_local_trips(const OwNetwork *network);
void ow_score_local_trip(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                         OwProgress *progress);

/* area-measures.c */

/* Into how many pieces to divide the searches: one, unless they outweigh starting a thread. */
guint ow_area_count_pieces(const OwArea *area);
