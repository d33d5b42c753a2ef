/* Colours. They only underline: every kind of road has a shape of its own too. */
#pragma once

#include "render/paint/painter.h"

/* What the colour of a band says. */
typedef enum {
    OW_TONE_PLAIN,
    OW_TONE_FREE,
    OW_TONE_BUSY,
    OW_TONE_OVERLOADED,
    OW_TONE_GAIN,
    OW_TONE_LOSS,
    OW_N_TONES,
} OwTone;

typedef struct {
    OwColor paper, grid, ink, faint_ink;
    OwColor casing, carriageway; /* of a two-way road */
    OwColor main_carriageway;
    OwColor quiet_casing, quiet_main_casing, quiet_ink; /* on a map, away from the plan */
    OwColor open, locked, closed;
    OwColor selected, changed, culprit; /* glows */
    OwColor changed_edge;
    OwColor area, bands[OW_N_TONES]; /* under the roads */
    OwColor terminal, gate, ban;
    OwColor legs[2]; /* of a trip: there and back */
    OwColor rare;    /* a direction that few layouts have */
} OwPalette;

/* Each lends a palette that lasts as long as the program. */
const OwPalette *ow_palette_for_screen(gboolean is_dark, gboolean high_contrast);
const OwPalette *ow_palette_for_paper(void);
const OwPalette *ow_palette_for_plain_paper(void); /* whose one-way roads are black */

static inline OwColor
ow_color_with_alpha(OwColor color, double alpha)
{
    return (color & ~255U) | (OwColor)(alpha * 255);
}

/* From @a when @t is 0 to @b when it is 1. */
OwColor ow_color_mix(OwColor a, OwColor b, double t);

/* For a direction that this share of the layouts have: from `rare`, by grey, to `open`. */
OwColor ow_palette_shade(const OwPalette *palette, double share);
