/* What the user may say about a file that does not say it itself. */
#pragma once

#include "base/base.h"

/* What a column of a table, or a property of a feature, is for. */
typedef enum {
    OW_COLUMN_FROM,
    OW_COLUMN_TO,
    OW_COLUMN_DIRECTION,
    OW_COLUMN_LENGTH,
    OW_COLUMN_NAME,
    OW_COLUMN_ID,
    OW_COLUMN_GEOMETRY,
    OW_N_COLUMN_ROLES,
} OwColumnRole;

/* All zero is the default: to go by the file. */
typedef struct {
    gboolean service_roads; /* OpenStreetMap: take them too */
    gboolean skip_placing;  /* nothing will be drawn, so nodes need no position */
    gboolean turn_bans;     /* take the map's turn restrictions */
    gboolean open_edges;    /* put gates where the map's edge cuts roads */
    gboolean scenery;       /* take water, buildings and the like, to draw or to save */
    gboolean finds_trips;   /* take the trip table beside a TNTP or GMNS network, if it is sound */
    char *encoding;         /* of text that does not show its own */

    /* Each a name as the header has it, or else a number from 1; "" says that there is none. */
    char *columns[OW_N_COLUMN_ROLES];

    /* What the codes of the direction column mean, as "T=forward,F=both,=both". A meaning is one of
     * ow_way_words. A comma, equals sign or percent sign in a code is escaped as in a URI. */
    char *direction_values;

    char *length_unit; /* of stated lengths: m, km, ft, yd or mi */
    char *crs;         /* of the coordinates, in any form that PROJ takes */
    char *layer;       /* of a GeoPackage, or of an archive of Shapefiles */
    char *trips;       /* the path of a trip table, which replaces any trips of the file */
} OwOpenOptions;

/* A copy with texts of its own, for ow_open_options_clear() to free. */
OwOpenOptions ow_open_options_copy(const OwOpenOptions *options);
void ow_open_options_clear(OwOpenOptions *options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwOpenOptions, ow_open_options_clear)
