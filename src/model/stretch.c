#include "model/stretch.h"

/* No real junction has more roads. Ending stretches at one that has keeps the search linear. */
enum { MOST_ARMS = 16 };

typedef struct {
    const OwNetwork *network;
    const OwGraph *graph;
    const guint8 *sort, *way;
    guint8 lone_sort;
    guint8 *is_taken;
    guint *roads;
    guint n_roads;
} Search;

static gboolean
is_directed(const Search *search, guint road)
{
    return search->way && ow_way_is_directed(search->way[road]);
}

/* Unnamed roads belong together only in a street, or where there is no other way on. */
static gboolean
are_one_street(const OwRoad *a, const OwRoad *b, guint n_arms)
{
    if (ow_road_get_name(a) || ow_road_get_name(b))
        return g_strcmp0(ow_road_get_name(a), ow_road_get_name(b)) == 0;
    return n_arms == 2 || (a->street && a->street == b->street);
}

/* The arc that carries the stretch on after @last, or OW_NONE. */
static guint
find_onward(const Search *search, guint last, gboolean upstream)
{
    const OwRoad *roads = search->network->roads;
    guint node = ow_graph_head(search->graph, last), before = ow_arc_edge(last);
    guint n_arms = ow_groups_size(&search->graph->out, node);

    if (n_arms > MOST_ARMS || search->sort[before] == search->lone_sort)
        return OW_NONE;
    OW_FOR_ARCS (search->graph, node, arc) {
        guint road = ow_arc_edge(arc);

        if (!search->is_taken[road] && search->sort[road] == search->sort[before] &&
            is_directed(search, road) == is_directed(search, before) &&
            (!search->way || !is_directed(search, road) ||
             ow_arc_is_usable(search->way, ow_arc_reverse_if(arc, upstream))) &&
            are_one_street(&roads[before], &roads[road], n_arms))
            return arc;
    }
    return OW_NONE;
}

static void
take(Search *search, guint road)
{
    search->is_taken[road] = TRUE;
    search->roads[search->n_roads++] = road;
}

/* Takes the roads that follow @arc, and returns the node at which they end. */
static guint
follow(Search *search, guint arc, gboolean upstream)
{
    for (guint next; (next = find_onward(search, arc, upstream)) != OW_NONE; arc = next)
        take(search, ow_arc_edge(next));
    return ow_graph_head(search->graph, arc);
}

static OwStretch
grow(Search *search, guint road)
{
    guint arc = ow_edge_arc(road, is_directed(search, road) ? search->way[road] : OW_FORWARD);
    guint first = search->n_roads;
    OwStretch stretch = {.roads = search->roads + first};

    take(search, road);
    stretch.start = follow(search, ow_arc_reverse(arc), TRUE);
    for (guint i = first, j = search->n_roads - 1; i < j; i++, j--)
        OW_SWAP(guint, search->roads[i], search->roads[j]);
    stretch.end = follow(search, arc, FALSE);
    stretch.n_roads = search->n_roads - first;
    return stretch;
}

static int
compare_names(gconstpointer a, gconstpointer b, gpointer data)
{
    const OwRoad *roads = data;
    const char *first = ow_road_get_name(&roads[((const OwStretch *)a)->roads[0]]);
    const char *second = ow_road_get_name(&roads[((const OwStretch *)b)->roads[0]]);

    return first && second ? strcmp(first, second) : !first - !second;
}

void
ow_stretch_list_init(OwStretchList *list, const OwNetwork *network, const OwGraph *graph,
                     const guint8 *sort, guint8 lone_sort, const guint8 *way)
{
    g_autofree guint8 *is_taken = ow_bytes_new(network->n_roads, FALSE);
    GArray *items = g_array_new(FALSE, FALSE, sizeof(OwStretch));
    guint *roads = ow_indices_new(network->n_roads, 0);
    Search search = {network, graph, sort, way, lone_sort, is_taken, roads, 0};

    for (guint r = 0; r < network->n_roads; r++) {
        if (!sort[r] || is_taken[r])
            continue;

        OwStretch stretch = grow(&search, r);
        g_array_append_val(items, stretch);
    }
    g_array_sort_with_data(items, compare_names, network->roads);
    list->roads = search.roads;
    list->n_items = items->len;
    list->items = (OwStretch *)g_array_free(items, FALSE);
}

void
ow_stretch_list_clear(OwStretchList *list)
{
    g_free(list->items);
    g_free(list->roads);
    *list = (OwStretchList){0};
}
