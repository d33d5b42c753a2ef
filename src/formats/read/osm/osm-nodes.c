#include "formats/read/osm/osm-nodes.h"

static gint
compare_nodes(gconstpointer a, gconstpointer b)
{
    const OwOsmNode *one = a, *other = b;

    return (one->id > other->id) - (one->id < other->id);
}

void
ow_osm_nodes_settle(GArray *nodes)
{
    OwOsmNode *node = (OwOsmNode *)nodes->data;
    guint n = 1;

    while (n < nodes->len && node[n - 1].id < node[n].id)
        n++;
    if (n >= nodes->len)
        return;

    g_array_sort(nodes, compare_nodes); /* stable */
    n = 1;
    for (guint i = 1; i < nodes->len; i++) {
        OwOsmNode *last = &node[n - 1];

        if (node[i].id != last->id)
            node[n++] = node[i];
        else if (node[i].rank > last->rank)
            *last = node[i];
        else if (node[i].rank == last->rank)
            last->is_barrier |= node[i].is_barrier; /* Overpass repeats a node without its tags */
    }
    g_array_set_size(nodes, n);
}

OwOsmNode *
ow_osm_nodes_find(GArray *nodes, gint64 id, const OwOsmNode *near)
{
    OwOsmNode *node = (OwOsmNode *)nodes->data;
    guint low = 0, high = nodes->len;

    /* The nodes of a way were mostly drawn together, and so have neighbouring ids. */
    if (near) {
        low = (guint)(near - node);
        high = low + 1;
        for (guint step = 1; low > 0 && node[low].id > id; step *= 8) {
            high = low;
            low -= MIN(step, low);
        }
        for (guint step = 1; high < nodes->len && node[high - 1].id < id; step *= 8) {
            low = high;
            high += MIN(step, nodes->len - high);
        }
    }
    while (low < high) {
        guint middle = low + (high - low) / 2;

        if (node[middle].id < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low < nodes->len && node[low].id == id && !isnan(node[low].at.x) ? &node[low] : NULL;
}

void
ow_osm_nodes_identify(GArray *nodes, OwWayPoint *points, guint n_points)
{
    if (n_points == 0)
        return;

    /* The table points into the array, which therefore must not move. */
    guint n = nodes->len;
    OwOsmNode *node = (OwOsmNode *)g_array_set_size(nodes, n + n_points)->data;
    g_autoptr(GHashTable) by_position = ow_position_table_new();
    gint64 lowest = 0;

    for (guint i = 0; i < n; i++) {
        lowest = MIN(lowest, node[i].id);
        if (!isnan(node[i].at.x))
            g_hash_table_insert(by_position, &node[i].at, &node[i]);
    }
    for (OwWayPoint *point = points; point < points + n_points; point++) {
        OwOsmNode *found = g_hash_table_lookup(by_position, &point->at);

        if (!found) {
            lowest = (gint64)((guint64)lowest - 1);
            found = &node[n++];
            *found = (OwOsmNode){.id = lowest, .at = point->at, .point = OW_NONE};
            g_hash_table_insert(by_position, &found->at, found);
        }
        point->id = found->id;
    }
    g_array_set_size(nodes, n);
}
