#include "render/paint/palette.h"

/* Loads differ in lightness too, and gains from losses along the axis that the colour-blind see. */
#define LIGHT_BANDS                                                                                \
    {                                                                                              \
        0xf59a6bff, 0x8fd2bcff, 0xf7a654ff, 0xe0505aff, 0xf07f3cff, 0x7cc7dcff                     \
    }
#define DARK_BANDS                                                                                 \
    {                                                                                              \
        0xb5532aff, 0x2c6f61ff, 0xb9792aff, 0xe04a5aff, 0xd0662aff, 0x1f6f87ff                     \
    }

#define LIGHT_MARKS                                                                                \
    .selected = 0xa8cdf8ff, .changed = 0xffd766ff, .culprit = 0xff8c85ff, .terminal = 0x1b8553ff,  \
    .gate = 0x813d9cff, .ban = 0xd41c24ff, .rare = 0xe65100ff, .area = 0xebe5f6ff,                 \
    .changed_edge = 0x5c4400ff, .bands = LIGHT_BANDS, .legs = {0x1b8553ff, 0xa347baff}
#define DARK_MARKS                                                                                 \
    .selected = 0x27558fff, .changed = 0x8a6500ff, .culprit = 0xb3202aff, .terminal = 0x57e389ff,  \
    .gate = 0xdc8addff, .ban = 0xff6b63ff, .rare = 0xffa348ff, .area = 0x2e2a40ff,                 \
    .changed_edge = 0xffd766ff, .bands = DARK_BANDS, .legs = {0x57e389ff, 0xdc8addff}
#define LIGHT_ROADS(one_way)                                                                       \
    .ink = 0x2e3436ff, .faint_ink = 0x626669ff, .casing = 0x8f8d89ff, .carriageway = 0xffffffff,   \
    .open = (one_way), .locked = 0x2f2b36ff, .closed = 0x9a9996ff, .main_carriageway = 0xfdf0d8ff

/* White streets on white paper have only their edges. */
#define PAPER                                                                                      \
    .paper = 0xffffffff, .quiet_casing = 0xaba79fff, .quiet_main_casing = 0xb8935fff,              \
    .quiet_ink = 0x73716cff

static const OwPalette paper = {PAPER, LIGHT_ROADS(0x1c71d8ff), LIGHT_MARKS};
static const OwPalette plain_paper = {PAPER, LIGHT_ROADS(0x1a1a1aff), LIGHT_MARKS};
static const OwPalette light = {.paper = 0xf7f6f3ff,
                                .grid = 0xebe9e4ff,
                                .quiet_casing = 0xbebab2ff,
                                .quiet_main_casing = 0xcaa776ff,
                                .quiet_ink = 0x807e79ff,
                                LIGHT_ROADS(0x1c71d8ff),
                                LIGHT_MARKS};

static const OwPalette dark = {
    .paper = 0x1e1f22ff,
    .grid = 0x292a2eff,
    .ink = 0xe8e8e6ff,
    .faint_ink = 0xaeb0b3ff,
    .casing = 0x85888eff,
    .carriageway = 0x393b40ff,
    .main_carriageway = 0x51483aff,
    .quiet_casing = 0x505359ff,
    .quiet_main_casing = 0x86745aff,
    .quiet_ink = 0x9a9da2ff,
    .open = 0x78aeedff,
    .locked = 0xf2f0edff,
    .closed = 0x77767bff,
    DARK_MARKS,
};

static const OwPalette light_contrast = {
    .paper = 0xffffffff,
    .grid = 0xe4e4e4ff,
    .ink = 0x000000ff,
    .faint_ink = 0x000000ff,
    .casing = 0x000000ff,
    .carriageway = 0xffffffff,
    .main_carriageway = 0xffecc8ff,
    .quiet_casing = 0x707070ff,
    .quiet_main_casing = 0x7a5a28ff,
    .quiet_ink = 0x404040ff,
    .open = 0x0040b0ff,
    .locked = 0x000000ff,
    .closed = 0x555555ff,
    LIGHT_MARKS,
};

static const OwPalette dark_contrast = {
    .paper = 0x000000ff,
    .grid = 0x262626ff,
    .ink = 0xffffffff,
    .faint_ink = 0xffffffff,
    .casing = 0xffffffff,
    .carriageway = 0x000000ff,
    .main_carriageway = 0x382c18ff,
    .quiet_casing = 0x909090ff,
    .quiet_main_casing = 0xc0a070ff,
    .quiet_ink = 0xd0d0d0ff,
    .open = 0x99c9ffff,
    .locked = 0xffffffff,
    .closed = 0xb0b0b0ff,
    DARK_MARKS,
};

const OwPalette *
ow_palette_for_screen(gboolean is_dark, gboolean high_contrast)
{
    if (high_contrast)
        return is_dark ? &dark_contrast : &light_contrast;
    return is_dark ? &dark : &light;
}

const OwPalette *
ow_palette_for_plain_paper(void)
{
    return &plain_paper;
}

const OwPalette *
ow_palette_for_paper(void)
{
    return &paper;
}

OwColor
ow_color_mix(OwColor a, OwColor b, double t)
{
    OwColor mixed = 0;

    for (guint shift = 0; shift < 32; shift += 8)
        mixed |= (OwColor)lround((a >> shift & 255) * (1 - t) + (b >> shift & 255) * t) << shift;
    return mixed;
}

OwColor
ow_palette_shade(const OwPalette *palette, double share)
{
    return ow_color_mix(palette->casing, share < 0.5 ? palette->rare : palette->open,
                        MIN(fabs(share - 0.5) / 0.4, 1));
}
