/* The edits that change a network's shape. Each leaves the streets valid. */
#pragma once

#include "model/selection.h"

/* Moves the selected nodes and roads. A road whose ends both move takes its bends along. */
void ow_edit_move(OwNetwork *network, const OwSelection *selection, OwPoint by);

void ow_edit_insert_bend(OwNetwork *network, guint road, guint bend, OwPoint at);
void ow_edit_move_bend(OwNetwork *network, guint road, guint bend, OwPoint to);
void ow_edit_remove_bend(OwNetwork *network, guint road, guint bend);

/* Cuts a road at a new node, which it returns. The second half is the network's last road. Both
 * halves stay in the street and in the chosen layouts, and share a stated length and costs. */
guint ow_edit_split_road(OwNetwork *network, guint road, OwPoint at);

/* Hands the roads of @node to @target and removes it. A straight road between the two goes too. */
void ow_edit_merge_nodes(OwNetwork *network, guint node, guint target);

/* Removes the selection, the roads of its nodes, and the nodes that lose their last road. */
void ow_edit_delete(OwNetwork *network, const OwSelection *selection);

/* Adds the selected part of @source, any other network, under new ids, moved by @by. */
void ow_edit_append(OwNetwork *network, const OwNetwork *source, const OwSelection *selection,
                    OwPoint by);

/* A road that stops being one-way loses its lock. */
void ow_road_set_kind(OwRoad *road, OwRoadKind kind);

/* Costs that only counted a reversal go on doing so. */
void ow_road_set_today(OwRoad *road, OwWay today);

/* Scales a road about its start, which moves its end. FALSE if it has no length to scale, or would
 * leave the world. */
gboolean ow_edit_stretch_road(OwNetwork *network, guint road, double drawn_length);
