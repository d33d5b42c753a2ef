/* How each kind of change from today looks. They differ in shape, for black and white. */
#pragma once

#include "model/plan/changes.h"
#include "render/map/symbols.h"

/* Lends the legend's words for a change, translated; NULL for one that has no symbol. */
const char *ow_change_get_legend(OwChange change);

/* The edge of a changed road's glow, which goes under that: dashed for a reversal, else solid. */
void ow_draw_change_edge(const OwStyle *style, OwChange change, OwLook look, const OwPoint *points,
                         guint n_points);

double ow_change_sign_radius(const OwStyle *style);

/* The sign on a changed road. If that is one-way, @place is headed as it now runs. */
void ow_draw_change_sign(const OwStyle *style, OwChange change, OwPlace place);

/* In place of a glow, for a road that has only just changed, which says nothing of today. They show
 * on either side of a band of this width. */
void ow_draw_beads(const OwStyle *style, OwLook look, const OwPoint *points, guint n_points,
                   double band_width);
