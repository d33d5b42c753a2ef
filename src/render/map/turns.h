/* The turns at one intersection, as round signs to click. Those that leave a road stand together
 * on that road, and each has an arrow that bends as the turn does on the map. */
#pragma once

#include "render/map/scene.h"

#define OW_TURN_ARROW_RADIUS 13.0 /* pixels */
#define OW_MAX_TURN_ROADS 12      /* where more meet, the arrows would fill the screen */

typedef struct {
    OwTurn turn;
    gboolean is_banned;
    gboolean is_possible; /* as the roads run in the scene */
    OwPoint at;           /* the pixel in its middle */
    OwPoint junction;     /* the pixel of the intersection */
    OwPoint in, out;      /* headings on the screen, before and after the turn */
} OwTurnArrow;

/* An OwTurnArrow for each turn at @node that the scene's layout allows, turning round included, and
 * for each ban there, so that it can always be lifted. No two overlap. Their order does not depend
 * on the view: road by road clockwise, and from left to right. Empty if more than OW_MAX_TURN_ROADS
 * meet. The caller unrefs it. Cheap enough for every frame. */
GArray *ow_lay_out_turns(const OwScene *scene, const OwViewport *view, guint node);

/* The arrow with the index @emphasised, which may be OW_NONE, stands out, and its way through the
 * intersection is shown. */
void ow_draw_turns(const OwStyle *style, const GArray *arrows, guint emphasised);

/* The index of the arrow at @pixel, or OW_NONE. */
guint ow_pick_turn(const GArray *arrows, OwPoint pixel);
