/* The edits that change a network's shape. Each works in place on a network that is not yet shared,
 * and leaves the streets, bans, conditions and area valid. A selection must fit the network, and no
 * longer does once nodes or roads have come or gone. An edit costs a few passes over the network,
 * unless it says otherwise. */
#pragma once

#include "model/selection.h"

/* Moves the selected nodes and roads. A road whose ends both move takes its bends along. */
void ow_edit_move(OwNetwork *network, const OwSelection *selection, OwPoint by);

/* Bends count from 0 at the road's start. A new one goes before number @bend, or last if that is
 * the number of bends. Linear in the road's bends. */
void ow_edit_insert_bend(OwNetwork *network, guint road, guint bend, OwPoint at);
void ow_edit_move_bend(OwNetwork *network, guint road, guint bend, OwPoint to);
void ow_edit_remove_bend(OwNetwork *network, guint road, guint bend);

/* A road is to pass through a node, this many metres from its start as it is drawn. */
typedef struct {
    guint road, node;
    double along;
} OwCut;

/* Sorts the OwCuts, drops repeats, and adds a road for each in turn: the part that follows it. The
 * parts stay in the street and in the chosen layouts, and share a stated length, times, tolls
 * and the road's own costs; without any, each has the usual ones. A ban passes to the part at its
 * node, and one on turning round in a two-way road holds at the cuts too. The parts of a filter are
 * all closed, and one keeps it.
 */
void ow_edit_cut_roads(OwNetwork *network, GArray *cuts);

/* Cuts a road at a new node, which it returns. The second half is the network's last road. */
guint ow_edit_split_road(OwNetwork *network, guint road, OwPoint at);

/* Hands the roads, bans, zones and marks of @node to @target, another node, and removes it. A
 * straight road between the two goes too. Later nodes and roads move down to fill the gaps. */
void ow_edit_merge_nodes(OwNetwork *network, guint node, guint target);

/* The same for every node at once. @into has for each a node that stays, which may be itself. */
void ow_edit_merge_many_nodes(OwNetwork *network, const guint *into);

/* Removes the selection, the roads of its nodes, and the nodes that lose their last road. The rest
 * keep their order, but not their indices. */
void ow_edit_delete(OwNetwork *network, const OwSelection *selection);

/* Copies the selected part of @source, any other network, to the end of @network, under new ids and
 * moved by @by. A road comes along if both its ends are selected, and a ban if both its roads do.
 * Zones and trips stay behind.
 */
void ow_edit_append(OwNetwork *network, const OwNetwork *source, const OwSelection *selection,
                    OwPoint by);

/* Whether its costs are other than the usual ones, which only count a reversal. Constant time. */
gboolean ow_road_has_own_costs(const OwRoad *road);

/* A road that stops being one-way loses its lock, and one that opens its filter. Constant time, as
 * is the next. */
void ow_road_set_kind(OwRoad *road, OwRoadKind kind);

/* States how the road runs in the real town. Costs that only counted a reversal, or a part's share
 * of one, go on doing so. */
void ow_road_set_today(OwRoad *road, OwWay today);

/* Scales a road about its start to @drawn_length metres, which moves its end. Returns FALSE, and
 * does nothing, if it has no length to scale or could leave the world. Linear in its bends. */
gboolean ow_edit_stretch_road(OwNetwork *network, guint road, double drawn_length);
