#include "traffic/flow-gains.h"

#include "model/stretch.h"

#define LEAST_GAIN 0.5        /* vehicles; less would read as 0 */
#define LEAST_GAIN_SHARE 0.01 /* of the road's flow */

double
ow_find_road_gain(const OwFlows *flows, const OwFlows *today, guint road)
{
    double before = ow_flows_get_road_flow(today, road);
    double gain = ow_flows_get_road_flow(flows, road) - before;

    return fabs(gain) > MAX(LEAST_GAIN, LEAST_GAIN_SHARE * before) ? gain : 0;
}

static int
compare_gains(gconstpointer a, gconstpointer b)
{
    return ow_compare_doubles(&((const OwGain *)b)->gain, &((const OwGain *)a)->gain);
}

GArray *
ow_list_gains(const OwFlows *flows, const OwFlows *today, guint most)
{
    g_return_val_if_fail(flows && today && flows->layout->n_roads == today->layout->n_roads, NULL);

    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(OwGain));
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    GArray *streets = g_array_new(FALSE, FALSE, sizeof(OwGain));

    for (guint r = 0; r < flows->layout->n_roads; r++) {
        OwGain block = {r, ow_find_road_gain(flows, today, r), ow_flows_get_road_flow(today, r)};

        if (block.gain > 0)
            g_array_append_val(blocks, block);
    }
    g_array_sort(blocks, compare_gains);
    for (guint i = 0; i < blocks->len && streets->len < most; i++) {
        OwGain block = g_array_index(blocks, OwGain, i);
        const char *name = ow_road_get_name(&flows->network->roads[block.road]);

        if (!name || g_hash_table_add(names, (gpointer)name))
            g_array_append_val(streets, block);
    }
    return streets;
}
