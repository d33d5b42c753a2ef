/* The land that roads enclose: the box around them in each row and each column of a grid. Unlike
 * one box, this follows an extract that has the shape of a town or a valley. */
#pragma once

#include "model/network.h"

typedef struct OwOutline OwOutline;

/* Of the roads between nodes that @is_included flags, or of all if that is NULL. Every node must
 * have a position. Linear in the nodes and bends. */
OwOutline *ow_outline_new(const OwNetwork *network, const guint8 *is_included);

/* The diagonal of the box around all nodes. */
double ow_outline_get_size(const OwOutline *outline);

/* Whether roads lie more than @margin to the north, south, east and west. Constant time. */
gboolean ow_outline_encloses(const OwOutline *outline, OwPoint at, double margin);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwOutline, g_free)
