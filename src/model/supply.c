#include "model/supply.h"

void
ow_road_copy_supply(const OwRoad *road, OwSupply *supply)
{
    for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++)
        supply[way] = road->supply ? road->supply[way]
                                   : ow_supply_of_capacity(ow_usual_capacity(road->is_main));
}

OwSupply
ow_network_get_supply(const OwNetwork *network, guint road, OwWay direction)
{
    OwSupply pair[2];

    ow_road_copy_supply(&network->roads[road], pair);

    OwSupply supply =
        pair[pair[direction].capacity > 0 ? direction : ow_direction_reverse(direction)];
    if (isnan(supply.free_time))
        supply.free_time = ow_network_road_time(network, road) / 60;
    if (isnan(supply.distance))
        supply.distance = ow_network_road_length(network, road) / 1000;
    return supply;
}

double
ow_road_get_one_way_capacity(const OwRoad *road)
{
    return road->supply ? road->supply[OW_FORWARD].capacity + road->supply[OW_BACKWARD].capacity
                        : 2 * ow_usual_capacity(road->is_main);
}

void
ow_network_set_supply(OwNetwork *network, guint road, const OwSupply *supply)
{
    g_return_if_fail(road < network->n_roads);
    g_return_if_fail(!supply || supply[OW_FORWARD].capacity + supply[OW_BACKWARD].capacity > 0);

    network->roads[road].supply =
        supply ? ow_arena_copy(network->arena, supply, 2 * sizeof *supply) : NULL;
}

static gboolean
same_amount(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

gboolean
ow_supply_equal(const OwSupply *a, const OwSupply *b)
{
    if (a->capacity == 0 || b->capacity == 0)
        return a->capacity == b->capacity;
    return a->capacity == b->capacity && same_amount(a->free_time, b->free_time) && a->b == b->b &&
           a->power == b->power && a->toll == b->toll && same_amount(a->distance, b->distance);
}

gboolean
ow_supply_is_usual(const OwSupply *supply, gboolean is_main)
{
    OwSupply usual = ow_supply_of_capacity(ow_usual_capacity(is_main));

    return ow_supply_equal(&supply[OW_FORWARD], &usual) &&
           ow_supply_equal(&supply[OW_BACKWARD], &usual);
}

static gboolean
pairs_equal(gconstpointer one, gconstpointer other)
{
    const OwSupply *a = one, *b = other;

    return ow_supply_equal(a, b) && ow_supply_equal(a + 1, b + 1);
}

void
ow_network_scale_supply(OwNetwork *network, guint road, double share)
{
    const OwSupply *whole = network->roads[road].supply;
    OwSupply part[2];

    if (!whole)
        return;
    for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++) {
        part[way] = whole[way];
        part[way].free_time *= share;
        part[way].toll *= share;
        part[way].distance *= share;
    }
    if (!pairs_equal(part, whole))
        ow_network_set_supply(network, road, part);
}

static guint
hash_pair(gconstpointer pair)
{
    guint hash = 0;

    for (const OwSupply *supply = pair; supply < (const OwSupply *)pair + 2; supply++) {
        double sum = supply->capacity + fmax(supply->free_time, 0) + fmax(supply->distance, 0) +
                     supply->b + supply->power + supply->toll;
        guint64 bits = 0;

        if (supply->capacity > 0)
            memcpy(&bits, &sum, sizeof bits);
        hash = 31 * hash + (guint)(bits ^ bits >> 32);
    }
    return hash;
}

GHashTable *
ow_supply_pool_new(void)
{
    return g_hash_table_new(hash_pair, pairs_equal);
}

const OwSupply *
ow_network_pool_supply(OwNetwork *network, GHashTable *pool, const OwSupply *supply)
{
    OwSupply *kept = g_hash_table_lookup(pool, supply);

    if (!kept) {
        kept = ow_arena_copy(network->arena, supply, 2 * sizeof *supply);
        g_hash_table_add(pool, kept);
    }
    return kept;
}
