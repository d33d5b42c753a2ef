#include "model/street.h"

static gint
compare_legs(gconstpointer a, gconstpointer b, gpointer legs)
{
    guint one = ((const guint *)legs)[*(const guint *)a],
          other = ((const guint *)legs)[*(const guint *)b];

    return (one > other) - (one < other);
}

/* The roads are read in order only, since a region's do not fit the cache. */
void
ow_street_list_init(OwStreetList *list, const OwNetwork *network)
{
    g_autofree guint *number = ow_indices_new(network->next_street_rank, OW_NONE);
    g_autofree guint *key = ow_indices_new(network->n_roads, OW_NONE);
    g_autofree guint *legs = ow_indices_new(network->n_roads, 0);

    for (guint r = 0; r < network->n_roads; r++) {
        if (network->roads[r].street)
            number[key[r] = network->roads[r].street->rank] = 0;
        legs[r] = network->roads[r].leg;
    }
    list->n_streets = 0;
    for (guint rank = 0; rank < network->next_street_rank; rank++)
        if (number[rank] != OW_NONE)
            number[rank] = list->n_streets++;
    for (guint r = 0; r < network->n_roads; r++)
        if (key[r] != OW_NONE)
            key[r] = number[key[r]];

    ow_groups_init(&list->legs, key, network->n_roads, list->n_streets);
    for (guint s = 0; s < list->n_streets; s++)
        g_qsort_with_data(list->legs.items + list->legs.first[s], ow_groups_size(&list->legs, s),
                          sizeof(guint), compare_legs, legs);
}

void
ow_street_list_clear(OwStreetList *list)
{
    ow_groups_clear(&list->legs);
}

const OwStreet *
ow_network_new_street(OwNetwork *network, const char *name)
{
    OwStreet street = {ow_network_keep_text(network, name), network->next_street_rank++};

    return ow_arena_copy(network->arena, &street, sizeof street);
}

void
ow_road_set_street(OwRoad *road, const OwStreet *street, guint leg, OwWay runs)
{
    road->street = street;
    road->leg = leg;
    road->runs = runs;
}

void
ow_network_mend_streets(OwNetwork *network)
{
    g_auto(OwStreetList) list;

    ow_street_list_init(&list, network);
    for (guint s = 0; s < list.n_streets; s++) {
        for (guint i = list.legs.first[s] + 1; i < list.legs.first[s + 1]; i++) {
            const OwRoad *last = &network->roads[list.legs.items[i - 1]];
            OwRoad *road = &network->roads[list.legs.items[i]];
            gboolean follows = ow_road_start(road, road->runs) ==
                               ow_road_start(last, ow_direction_reverse(last->runs));

            road->street =
                follows ? last->street : ow_network_new_street(network, road->street->name);
        }
    }
}

const OwStreet *
ow_network_ensure_street(OwNetwork *network, guint road)
{
    if (!network->roads[road].street)
        ow_road_set_street(&network->roads[road], ow_network_new_street(network, NULL), 0,
                           OW_FORWARD);
    return network->roads[road].street;
}
