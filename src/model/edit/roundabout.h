/* Roundabouts, in a network that is not yet shared. One is a round circuit of locked, fixed roads,
 * and nothing else marks it. Each function is linear in the network, but for sorting. */
#pragma once

#include "model/network.h"

/* Adds one that turns the way the network drives. Roads that reach the circle end on it, and what
 * lay inside goes, leaving its names, marks and zones to a node of the ring. The ring is a street,
 * and its roads come last. Returns how many they are: two at the least. */
guint ow_edit_add_roundabout(OwNetwork *network, OwPoint centre, double radius);

/* The greatest radius up to @wanted that leaves most of each road at @node outside. */
double ow_network_fit_roundabout(const OwNetwork *network, guint node, double wanted);

/* Sets the side on which the network drives, and turns the roundabouts that run against it. Returns
 * how many those were. */
guint ow_edit_set_driving_side(OwNetwork *network, gboolean drives_on_left);
