#include "model/area.h"

static gboolean
makes_borders(const OwRoad *road)
{
    return road->is_main && road->kind != OW_ROAD_CLOSED;
}

gboolean
ow_network_has_main_roads(const OwNetwork *network)
{
    g_return_val_if_fail(network, FALSE);

    for (guint r = 0; r < network->n_roads; r++)
        if (makes_borders(&network->roads[r]))
            return TRUE;
    return FALSE;
}

/* A network cut along its main roads. */
typedef struct {
    const OwNetwork *network;
    guint8 *is_border;
    guint *leader; /* for each local road, the first road of its neighbourhood */
} Cut;

static guint
find_leader(guint *leader, guint road)
{
    while (leader[road] != road)
        road = leader[road] = leader[leader[road]];
    return road;
}

static void
cut_init(Cut *cut, const OwNetwork *network)
{
    g_autofree guint *first_road = ow_indices_new(network->n_nodes, OW_NONE);

    *cut = (Cut){network, ow_bytes_new(network->n_nodes, FALSE),
                 ow_indices_new(network->n_roads, OW_NONE)};
    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
        if (makes_borders(road))
            cut->is_border[road->from] = cut->is_border[road->to] = TRUE;
    for (guint r = 0; r < network->n_roads; r++) {
        if (network->roads[r].is_main)
            continue;
        cut->leader[r] = r;
        for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++) {
            guint node = ow_road_start(&network->roads[r], direction);

            if (cut->is_border[node])
                continue;
            if (first_road[node] == OW_NONE)
                first_road[node] = r;

            guint a = find_leader(cut->leader, r), b = find_leader(cut->leader, first_road[node]);
            cut->leader[MAX(a, b)] = MIN(a, b);
        }
    }
    for (guint r = 0; r < network->n_roads; r++)
        if (cut->leader[r] != OW_NONE)
            cut->leader[r] = cut->leader[cut->leader[r]];
}

static void
cut_clear(Cut *cut)
{
    g_free(cut->is_border);
    g_free(cut->leader);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cut, cut_clear)

/* Groups the ends of the area's roads that @is_wanted flags, each once for a neighbourhood. */
static void
group_nodes(OwGroups *groups, const OwArea *area, const OwNetwork *network, const guint8 *is_wanted)
{
    g_autofree guint *seen_in = ow_indices_new(network->n_nodes, OW_NONE);
    guint n = 0;

    groups->first = ow_indices_new(area->n_neighbourhoods + 1, 0);
    groups->items = ow_indices_new(2 * (gsize)area->roads.first[area->n_neighbourhoods], 0);
    for (guint part = 0; part < area->n_neighbourhoods; part++) {
        for (guint i = area->roads.first[part]; i < area->roads.first[part + 1]; i++) {
            for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++) {
                guint node = ow_road_start(&network->roads[area->roads.items[i]], direction);

                if (is_wanted[node] && seen_in[node] != part) {
                    seen_in[node] = part;
                    groups->items[n++] = node;
                }
            }
        }
        groups->first[part + 1] = n;
    }
}

static void
group_by_border(OwArea *area, guint n_nodes)
{
    guint n_borders = area->borders.first[area->n_neighbourhoods];
    g_autofree guint *owner = ow_indices_new(n_borders, 0);

    for (guint part = 0; part < area->n_neighbourhoods; part++)
        for (guint i = area->borders.first[part]; i < area->borders.first[part + 1]; i++)
            owner[i] = part;
    ow_groups_init(&area->beside, area->borders.items, n_borders, n_nodes);
    for (guint i = 0; i < n_borders; i++)
        area->beside.items[i] = owner[area->beside.items[i]];
}

/* Of the neighbourhoods whose leaders @is_wanted flags, or of all if it is NULL. */
static OwArea *
area_from_cut(const Cut *cut, const guint8 *is_wanted)
{
    const OwNetwork *network = cut->network;
    OwArea *area = g_new0(OwArea, 1);
    g_autofree guint8 *is_inner = ow_network_find_places(network);

    area->neighbourhood = ow_indices_new(network->n_roads, OW_NONE);
    for (guint r = 0; r < network->n_roads; r++) {
        guint leader = cut->leader[r];

        if (leader != OW_NONE && (!is_wanted || is_wanted[leader]))
            area->neighbourhood[r] =
                leader == r ? area->n_neighbourhoods++ : area->neighbourhood[leader];
    }
    for (guint v = 0; v < network->n_nodes; v++)
        is_inner[v] &= !cut->is_border[v];
    ow_groups_init(&area->roads, area->neighbourhood, network->n_roads, area->n_neighbourhoods);
    group_nodes(&area->borders, area, network, cut->is_border);
    group_nodes(&area->inner_places, area, network, is_inner);
    group_by_border(area, network->n_nodes);
    return area;
}

OwArea *
ow_area_new_whole(const OwNetwork *network)
{
    g_return_val_if_fail(network, NULL);

    g_auto(Cut) cut = {0};

    cut_init(&cut, network);
    return area_from_cut(&cut, NULL);
}

/* The indices of the picked roads that are still there, and local. */
static GArray *
find_picked(const OwNetwork *network)
{
    GArray *roads = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GHashTable) ids = g_hash_table_new(NULL, NULL);

    for (const char *const *id = network->properties.area; id && *id; id++)
        g_hash_table_add(ids, (gpointer)*id);
    for (guint r = 0; network->properties.area && r < network->n_roads; r++)
        if (!network->roads[r].is_main && g_hash_table_contains(ids, network->roads[r].id))
            g_array_append_val(roads, r);
    return roads;
}

void
ow_network_pick_same_area(OwNetwork *network, const OwArea *area)
{
    g_autofree guint *roads = ow_indices_new(area->n_neighbourhoods, 0);

    for (guint n = 0; n < area->n_neighbourhoods; n++)
        roads[n] = area->roads.items[area->roads.first[n]];
    ow_network_pick_area(network, roads, area->n_neighbourhoods);
}

gboolean
ow_network_has_picked_area(const OwNetwork *network)
{
    g_return_val_if_fail(network, FALSE);

    g_autoptr(GArray) picked = find_picked(network);

    return picked->len > 0;
}

OwArea *
ow_area_new(const OwNetwork *network)
{
    g_return_val_if_fail(network, NULL);

    g_auto(Cut) cut = {0};
    g_autoptr(GArray) roads = find_picked(network);
    g_autofree guint8 *is_wanted = ow_bytes_new(network->n_roads, FALSE);
    gboolean is_picked = roads->len > 0;

    cut_init(&cut, network);
    for (guint r = 0; !is_picked && r < network->n_roads; r++)
        if (!network->roads[r].is_main && network->roads[r].kind == OW_ROAD_ONE_WAY &&
            network->roads[r].lock == OW_OPEN)
            g_array_append_val(roads, r);
    for (guint i = 0; i < roads->len; i++)
        is_wanted[cut.leader[g_array_index(roads, guint, i)]] = TRUE;
    return area_from_cut(&cut, roads->len > 0 ? is_wanted : NULL);
}

void
ow_area_free(OwArea *area)
{
    ow_groups_clear(&area->roads);
    ow_groups_clear(&area->borders);
    ow_groups_clear(&area->inner_places);
    ow_groups_clear(&area->beside);
    g_free(area->neighbourhood);
    g_free(area);
}

void
ow_network_pick_area(OwNetwork *network, const guint *roads, guint n_roads)
{
    g_return_if_fail(network && (roads || n_roads == 0));

    g_autoptr(GPtrArray) ids = g_ptr_array_new();

    for (guint i = 0; i < n_roads; i++)
        if (!network->roads[roads[i]].is_main)
            g_ptr_array_add(ids, (gpointer)network->roads[roads[i]].id);
    g_ptr_array_add(ids, NULL);
    network->properties.area =
        ids->len > 1 ? ow_arena_copy(network->arena, ids->pdata, ids->len * sizeof(char *)) : NULL;
}
