/* Bans and gates on the map. An evacuation ignores both, so its map has neither. */
#pragma once

#include "render/map/scene.h"

/* A small sign beside the road for each ban on leaving one of the @roads, unless a screen is too
 * crowded for them (a drawing on paper can be magnified); and, at any zoom, the scene's culprits.
 * Linear in those roads and bans. */
void ow_draw_bans(const OwScene *scene, const GArray *roads, const OwViewport *view,
                  const OwStyle *style);

/* Whether that draws a sign for a ban on leaving @road, at a node in the @box of the world. */
gboolean ow_shows_ban_from(const OwScene *scene, const OwViewport *view, const OwStyle *style,
                           guint road, OwBox box);

/* Whether @node is a gate that is drawn at this size. */
gboolean ow_shows_gate(const OwScene *scene, const OwStyle *style, guint node);

/* The symbol of the gate @node, which lies at the pixel @at, facing away from its roads. */
void ow_draw_gate_at(const OwScene *scene, guint node, OwPoint at, const OwStyle *style);
