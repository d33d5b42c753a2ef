/* A stage of the reduction, or a moment on the way to it, over a faint copy of the network. In the
 * last, the cores leave the map and each takes a tile. */
#pragma once

#include "render/map/geometry.h"
#include "render/paint/palette.h"
#include "solve/count/stages.h"

/* The last tile holds all the cores that have none of their own. */
enum { OW_MOST_TILES = 5 };

typedef struct {
    const OwStages *stages;
    const OwGeometry *geometry; /* of their network */
    const OwPalette *palette;
    double width, height;
    double moment;      /* the index of a stage, or between two */
    char *const *notes; /* two lines for under each tile */
} OwStagePicture;

static inline guint
ow_stages_count_tiles(const OwStages *stages)
{
    return MIN(stages->n_cores, OW_MOST_TILES);
}

/* A tile's first core has its number. This is the core after its last. */
static inline guint
ow_stages_get_tile_end(const OwStages *stages, guint tile)
{
    return tile + 1 < OW_MOST_TILES ? tile + 1 : stages->n_cores;
}

/* O(m log m). */
void ow_stage_picture_draw(const OwStagePicture *picture, OwPainter *painter);
