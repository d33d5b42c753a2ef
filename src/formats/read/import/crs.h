/* Coordinate reference systems, through PROJ. */
#pragma once

#include "model/geometry/point.h"

typedef struct OwCrs OwCrs;

/* The system that @text names: by an authority's code, a URN, a URI, WKT (ESRI's too), PROJJSON,
 * its exact name, or PROJ parameters, perhaps as a Python dictionary. NULL if it is not known, has
 * no place on the globe, or would have PROJ open a file. PROJ is loaded only if it is needed. */
OwCrs *ow_crs_new(const char *text);
void ow_crs_free(OwCrs *crs);

/* Lends the name to show; NULL for plain longitude and latitude. */
const char *ow_crs_get_name(const OwCrs *crs);

/* Gives longitude and latitude, or a place off the globe if there are none. As in every format that
 * is read, x is east and y north, whatever order the system's authority gives its axes. */
OwPoint ow_crs_to_degrees(const OwCrs *crs, OwPoint point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwCrs, ow_crs_free)
