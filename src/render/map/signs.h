/* The signs for turns and gates. All in pixels, and headings are unit vectors on the screen. */
#pragma once

#include "render/map/symbols.h"

typedef enum {
    OW_TURN_SIGN_ALLOWED,  /* an arrow in a thin ring */
    OW_TURN_SIGN_BANNED,   /* in a thick ring, and struck through */
    OW_TURN_SIGN_IDLE_BAN, /* the same but faint: the roads' directions rule the turn out anyway */
} OwTurnSign;

/* An arrow that heads @in to @at and then @out, for @reach each way. */
void ow_draw_turn_arrow(OwPainter *painter, OwPoint at, double reach, OwPoint in, OwPoint out,
                        const OwPen *pen);

void ow_draw_turn_sign(const OwStyle *style, OwTurnSign sign, OwPoint at, double radius, OwPoint in,
                       OwPoint out);

/* Two posts, and chevrons that point @outwards; a quiet one is just the chevrons. */
void ow_draw_gate(const OwStyle *style, OwPoint at, OwPoint outwards);

/* The same, but the chevrons point in. */
void ow_draw_entrance(const OwStyle *style, OwPoint at, OwPoint outwards);
