#include "optimise/plans/surroundings.h"

#include "base/parallel.h"

/* With more ways out than this, shrinking the city costs more than it saves. */
enum { MOST_WAYS_OUT = 400, N_PIECES = 4 };

enum { LEADS_OUT = 1 << 0, LEADS_IN = 1 << 1 };

/* The city on its way to being shrunk. Nodes are still those of the routing graph. */
typedef struct {
    const OwPlanSpace *space;
    const OwProgress *progress;
    guint n_nodes;
    guint8 *is_kept_road, *is_kept_node;
    guint8 *edge_flags; /* of each kept node: how it meets links that are not kept */
    GArray *ways_out;   /* guint nodes */
    guint n_ways_in;
    OwLinkGraph steady; /* the open links that no plan changes */
    GArray *outer_routes[N_PIECES];
} City;

static gboolean
is_kept(const City *city, const OwLink *link)
{
    return link->arc != OW_NONE ? city->is_kept_road[ow_arc_edge(link->arc)]
                                : city->is_kept_node[link->tail] && city->is_kept_node[link->head];
}

static void
choose_kept(City *city)
{
    const OwPlanSpace *space = city->space;
    const OwNetwork *network = space->network;
    g_autofree guint8 *is_planned = ow_bytes_new(city->n_nodes, FALSE);

    for (guint r = 0; r < network->n_roads; r++)
        if (space->is_changeable[r] || space->area->neighbourhood[r] != OW_NONE)
            is_planned[network->roads[r].from] = is_planned[network->roads[r].to] = TRUE;
    for (guint r = 0; r < network->n_roads; r++)
        city->is_kept_road[r] =
            is_planned[network->roads[r].from] || is_planned[network->roads[r].to];

    /* The links that are no roads bring in the arrivals at planned nodes, and the outside. */
    for (guint i = 0; i < space->links->len; i++) {
        const OwLink *link = &g_array_index(space->links, OwLink, i);

        if (link->arc == OW_NONE ? is_planned[link->tail] : is_kept(city, link))
            city->is_kept_node[link->tail] = city->is_kept_node[link->head] = TRUE;
    }
}

static void
find_ways_in_and_out(City *city)
{
    const OwPlanSpace *space = city->space;
    g_autoptr(GArray) steady = g_array_sized_new(FALSE, FALSE, sizeof(OwLink), space->links->len);

    for (guint i = 0; i < space->links->len; i++) {
        const OwLink *link = &g_array_index(space->links, OwLink, i);

        if (!ow_link_is_open(link, space->start->way) ||
            (link->arc != OW_NONE && space->is_changeable[ow_arc_edge(link->arc)]))
            continue;
        g_array_append_val(steady, *link);
        if (!is_kept(city, link)) {
            city->edge_flags[link->tail] |= city->is_kept_node[link->tail] ? LEADS_OUT : 0;
            city->edge_flags[link->head] |= city->is_kept_node[link->head] ? LEADS_IN : 0;
        }
    }
    for (guint v = 0; v < city->n_nodes; v++) {
        if (city->edge_flags[v] & LEADS_OUT)
            g_array_append_val(city->ways_out, v);
        city->n_ways_in += (city->edge_flags[v] & LEADS_IN) != 0;
    }
    ow_link_graph_init(&city->steady, city->n_nodes, steady, FALSE);
}

/* A route needs no link if it passes a kept node: its two parts have theirs. Each part must be
 * shorter than the whole, or routes of no length could rely on each other. @first_kept has, for
 * each node settled, the least distance above zero of a kept node on the way to it. */
static void
add_outer_routes(const City *city, guint start, OwLinkSearch *search, double *first_kept,
                 GArray *routes)
{
    guint n_left = city->n_ways_in;

    ow_link_search_reset(search);
    ow_link_search_reach(search, start, 0, NULL);
    for (guint v;
         n_left > 0 && (v = ow_link_search_next(search, &city->steady, NULL)) != OW_NONE;) {
        const OwLink *via = search->via[v];
        double distance = search->distance[v];

        first_kept[v] = via ? first_kept[via->tail] : INFINITY;
        if (city->is_kept_node[v] && distance > 0)
            first_kept[v] = MIN(first_kept[v], distance);
        if (!(city->edge_flags[v] & LEADS_IN))
            continue;
        n_left--;
        if (via && first_kept[v] >= distance && !(via->tail == start && is_kept(city, via)))
            g_array_append_val(routes, ((OwLink){start, v, OW_NONE, distance}));
    }
}

static void
find_outer_routes(guint piece, gpointer data)
{
    City *city = data;
    g_auto(OwLinkSearch) search = {0};
    g_autofree double *first_kept = g_new(double, city->n_nodes + 1);

    ow_link_search_init(&search, city->n_nodes);
    city->outer_routes[piece] = g_array_new(FALSE, FALSE, sizeof(OwLink));
    for (guint i = piece; i < city->ways_out->len && !ow_progress_is_cancelled(city->progress);
         i += N_PIECES)
        add_outer_routes(city, g_array_index(city->ways_out, guint, i), &search, first_kept,
                         city->outer_routes[piece]);
}

/* The links of the surroundings, for the caller to unref. */
static GArray *
shrink(City *city)
{
    const GArray *all = city->space->links;
    GArray *links = g_array_new(FALSE, FALSE, sizeof(OwLink));

    choose_kept(city);
    find_ways_in_and_out(city);
    if (city->ways_out->len > MOST_WAYS_OUT) {
        memset(city->is_kept_node, TRUE, city->n_nodes);
        return g_array_append_vals(links, all->data, all->len);
    }
    for (guint i = 0; i < all->len; i++)
        if (is_kept(city, &g_array_index(all, OwLink, i)))
            g_array_append_val(links, g_array_index(all, OwLink, i));
    ow_run_in_parallel(N_PIECES, find_outer_routes, city);
    for (guint piece = 0; piece < N_PIECES; piece++) {
        g_autoptr(GArray) routes = city->outer_routes[piece];

        g_array_append_vals(links, routes->data, routes->len);
    }
    return links;
}

static void
group_road_links(OwSurroundings *self)
{
    const OwLinkGraph *graph = &self->graphs[0];
    g_autofree guint *number = ow_indices_new(2 * (gsize)self->space->network->n_roads, OW_NONE);
    g_autofree guint *keys = ow_indices_new(graph->n_links, OW_NONE);

    for (guint i = 0; i < graph->n_links; i++) {
        guint arc = graph->links[i].arc;

        if (arc != OW_NONE && number[arc] == OW_NONE)
            number[arc] = self->n_arcs++;
        keys[i] = arc == OW_NONE ? OW_NONE : number[arc];
    }
    ow_groups_init(&self->road_links, keys, graph->n_links, self->n_arcs);
}

OwSurroundings *
ow_surroundings_new(const OwPlanSpace *space, const OwProgress *progress)
{
    OwSurroundings *self = g_new0(OwSurroundings, 1);
    guint n_nodes = space->routing->graph->n_nodes, n_kept = 0;
    g_autofree guint8 *is_kept_road = ow_bytes_new(space->network->n_roads, FALSE);
    g_autofree guint8 *is_kept_node = ow_bytes_new(n_nodes, FALSE);
    g_autofree guint8 *edge_flags = ow_bytes_new(n_nodes, 0);
    g_autoptr(GArray) ways_out = g_array_new(FALSE, FALSE, sizeof(guint));
    City city = {
        space, progress, n_nodes, is_kept_road, is_kept_node, edge_flags, .ways_out = ways_out};
    g_autoptr(GArray) links = shrink(&city);

    ow_link_graph_clear(&city.steady);
    self->space = space;
    self->node = ow_indices_new(n_nodes, OW_NONE);
    for (guint v = 0; v < n_nodes; v++)
        if (is_kept_node[v])
            self->node[v] = n_kept++;
    for (guint i = 0; i < links->len; i++) {
        OwLink *link = &g_array_index(links, OwLink, i);

        link->tail = self->node[link->tail];
        link->head = self->node[link->head];
    }
    ow_link_graph_init(&self->graphs[0], n_kept, links, FALSE);
    ow_link_graph_init(&self->graphs[1], n_kept, links, TRUE);
    group_road_links(self);
    return self;
}

void
ow_surroundings_free(OwSurroundings *surroundings)
{
    ow_link_graph_clear(&surroundings->graphs[0]);
    ow_link_graph_clear(&surroundings->graphs[1]);
    ow_groups_clear(&surroundings->road_links);
    g_free(surroundings->node);
    g_free(surroundings);
}

/* A node has a link for each of its roads, whichever way that runs. */
static gboolean
has_open_road(const OwSurroundings *self, const guint8 *way, guint node)
{
    OW_FOR_LINKS (&self->graphs[0], self->node[node], link)
        if (link->arc != OW_NONE && way[ow_arc_edge(link->arc)] != OW_CLOSED)
            return TRUE;
    return FALSE;
}

gboolean
ow_surroundings_keep_places(const OwSurroundings *surroundings, const guint8 *way, guint road)
{
    const OwRoad *record = &surroundings->space->network->roads[road];

    return way[road] != OW_CLOSED || (has_open_road(surroundings, way, record->from) &&
                                      has_open_road(surroundings, way, record->to));
}

/* Raises to @round + 1 the mark of each node that @root reaches through nodes marked @round. */
static void
spread(const OwLinkGraph *graph, const guint8 *way, guint root, guint round, guint *mark,
       guint *stack)
{
    guint size = 0;

    mark[stack[size++] = root]++;
    while (size > 0) {
        guint node = stack[--size];

        OW_FOR_LINKS (graph, node, link)
            if (mark[link->head] == round && ow_link_is_open(link, way))
                mark[stack[size++] = link->head]++;
    }
}

gboolean
ow_surroundings_are_drivable(const OwSurroundings *surroundings, const guint8 *way, guint *scratch)
{
    const OwLinkGraph *graph = &surroundings->graphs[0];
    const OwGroups *copies = &surroundings->road_links;
    guint *mark = scratch, *stack = scratch + graph->n_nodes;
    gboolean is_marked = FALSE;

    for (guint arc = 0; arc < surroundings->n_arcs; arc++) {
        guint i = copies->first[arc];
        const OwLink *link = &graph->links[copies->items[i]];

        if (!ow_link_is_open(link, way))
            continue;

        /* The first road's strong component gets the mark 2. All copies share their head. */
        if (!is_marked) {
            memset(mark, 0, graph->n_nodes * sizeof *mark);
            spread(&surroundings->graphs[0], way, link->head, 0, mark, stack);
            spread(&surroundings->graphs[1], way, link->head, 1, mark, stack);
            is_marked = TRUE;
        }
        while (i < copies->first[arc + 1] && mark[graph->links[copies->items[i]].tail] != 2)
            i++;
        if (i == copies->first[arc + 1] || mark[link->head] != 2)
            return FALSE;
    }
    return TRUE;
}
