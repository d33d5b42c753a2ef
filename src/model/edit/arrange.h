/* Edits that put things in regular places. */
#pragma once

#include "model/selection.h"

typedef enum { OW_ARRANGE_ROW, OW_ARRANGE_COLUMN, OW_ARRANGE_EVENLY } OwArrangement;

/* NULL-terminated. */
extern const char *const ow_arrangement_words[];

/* Moves the selected nodes, and the ends of the selected roads, onto a level or an upright line
 * through their middle; or spaces them evenly along the line between the outermost two. Costs a
 * pass over the network and a sort of those nodes. */
void ow_edit_arrange(OwNetwork *network, const OwSelection *selection, OwArrangement arrangement);

typedef struct {
    guint columns, rows; /* of blocks, at least one each */
    OwPoint block;       /* the size of one */
    OwRoadKind kind;
} OwStreetGrid;

/* Adds a grid whose south-west corner is the origin. Each line of two roads or more is a street.
 * Its nodes and roads come last, and are not joined to the others. Linear in the grid. */
void ow_edit_add_grid(OwNetwork *network, const OwStreetGrid *grid);
