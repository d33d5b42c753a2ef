/* An area and the routes through it, for people. Each text is translated, for the caller to free.
 */
#pragma once

#include "model/area.h"

/* One neighbourhood of an area by its longest street: "Around Mill Lane". Linear in its roads. */
char *ow_name_neighbourhood(const OwNetwork *network, const OwArea *area, guint neighbourhood);

/* The same if it has just one; otherwise how many it has. */
char *ow_name_area(const OwNetwork *network, const OwArea *area);

/* The names met along these guint @arcs, each once in a row: "Mill Lane, High Street". */
char *ow_name_streets_along(const OwNetwork *network, const GArray *arcs);

/* "49 shortcuts", as a legend has it. */
char *ow_format_shortcuts(double count);
