/* How much traffic a road carries, and how quickly. */
#pragma once

#include "model/network.h"

#define OW_USUAL_B 0.15
#define OW_USUAL_POWER 4.0
#define OW_MOST_POWER 20.0

/* In vehicles an hour each way, for a road that states none. */
#define OW_MAIN_CAPACITY 1200.0
#define OW_LOCAL_CAPACITY 400.0

static inline double
ow_usual_capacity(gboolean is_main)
{
    return is_main ? OW_MAIN_CAPACITY : OW_LOCAL_CAPACITY;
}

/* With this @capacity, and all else as usual. */
static inline OwSupply
ow_supply_of_capacity(double capacity)
{
    return (OwSupply){capacity, NAN, OW_USUAL_B, OW_USUAL_POWER, 0, NAN};
}

/* What a @direction of a road offers while the other direction is open too, with no NAN left in it.
 * A direction that has no values takes those of the other. */
OwSupply ow_network_get_supply(const OwNetwork *network, guint road, OwWay direction);

/* Fills the two in @supply with what the road states, or else with the usual ones. */
void ow_road_copy_supply(const OwRoad *road, OwSupply *supply);

/* The capacity that a road has when it is one-way: that of each direction that has values. */
double ow_road_get_one_way_capacity(const OwRoad *road);

/* Gives a road a copy of the two in @supply, of which one at least has a capacity. NULL restores
 * the usual ones. */
void ow_network_set_supply(OwNetwork *network, guint road, const OwSupply *supply);

gboolean ow_supply_equal(const OwSupply *a, const OwSupply *b);

/* Whether the two in @supply are what a road of this class has anyway. */
gboolean ow_supply_is_usual(const OwSupply *supply, gboolean is_main);

/* Leaves a road that is a part of a longer one its @share of the stated times, tolls and distances.
 */
void ow_network_scale_supply(OwNetwork *network, guint road, double share);

/* A hash table for the caller to unref, by which the roads of one network share equal supplies. */
GHashTable *ow_supply_pool_new(void);

/* Lends a copy of the two in @supply that any road of the network may point to. */
const OwSupply *ow_network_pool_supply(OwNetwork *network, GHashTable *pool,
                                       const OwSupply *supply);
