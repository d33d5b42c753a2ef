#include "optimise/shortcuts/through-graphs.h"

#include "measure/shortcuts.h"

typedef struct {
    const OwPlanSpace *space;
    OwGroups inner_links; /* of the space, by neighbourhood */
    OwLinkGraph main_roads;
    OwLinkSearch round, back;
    guint *number; /* in the graph at hand, of each node of the routing graph; or OW_NONE */
} Builder;

static guint
find_arc_end(const OwNetwork *network, guint arc)
{
    return ow_road_start(&network->roads[ow_arc_edge(arc)], ow_arc_direction(ow_arc_reverse(arc)));
}

/* Sorts the links into those of each neighbourhood and those of the main roads. */
static void
sort_links(Builder *self)
{
    const OwPlanSpace *space = self->space;
    g_autofree guint *part = ow_indices_new(space->links->len, OW_NONE);
    g_autoptr(GArray) main_links = g_array_new(FALSE, FALSE, sizeof(OwLink));

    for (guint i = 0; i < space->links->len; i++) {
        OwLink link = g_array_index(space->links, OwLink, i);

        if (link.arc == OW_NONE || !ow_plan_space_may_open(space, &link))
            continue;
        part[i] = space->area->neighbourhood[ow_arc_edge(link.arc)];
        if (space->network->roads[ow_arc_edge(link.arc)].is_main) {
            link.length = ow_network_road_time(space->network, ow_arc_edge(link.arc));
            g_array_append_val(main_links, link);
        }
    }
    ow_groups_init(&self->inner_links, part, space->links->len, space->area->n_neighbourhoods);
    ow_link_graph_init(&self->main_roads, space->routing->graph->n_nodes, main_links, FALSE);
}

/* The links of a neighbourhood under its own numbers, which the borders have already. */
static GArray *
cut_out(Builder *self, guint part, guint n_borders, guint *n_nodes)
{
    const OwNetwork *network = self->space->network;
    GArray *links = g_array_new(FALSE, FALSE, sizeof(OwLink));
    guint *number = self->number;

    *n_nodes = 2 * n_borders;
    for (guint i = self->inner_links.first[part]; i < self->inner_links.first[part + 1]; i++) {
        OwLink link = g_array_index(self->space->links, OwLink, self->inner_links.items[i]);
        guint from = find_arc_end(network, ow_arc_reverse(link.arc));
        guint to = find_arc_end(network, link.arc);

        /* A route starts at a border with no road behind it, so no ban there binds it. */
        if (number[from] < n_borders && link.tail != from)
            continue;
        if (number[to] < n_borders)
            link.head = to;
        if (number[link.tail] == OW_NONE)
            number[link.tail] = (*n_nodes)++;
        if (number[link.head] == OW_NONE)
            number[link.head] = (*n_nodes)++;
        link = (OwLink){number[link.tail] + (number[from] < n_borders ? n_borders : 0),
                        number[link.head], link.arc,
                        ow_network_road_time(network, ow_arc_edge(link.arc))};
        g_array_append_val(links, link);
    }
    return links;
}

/* Sets the times that routes from @border must beat to each border, itself included. */
static void
find_limits(Builder *self, guint border, guint n_borders, double *limits)
{
    guint n_left = n_borders;

    for (guint i = 0; i < n_borders; i++)
        limits[i] = INFINITY;
    ow_link_search_reset(&self->round);
    ow_link_search_reach(&self->round, border, 0, NULL);
    for (guint v; n_left > 0 &&
                  (v = ow_link_search_next(&self->round, &self->main_roads, NULL)) != OW_NONE;) {
        const OwLink *via = self->round.via[v];
        guint number = self->number[via ? find_arc_end(self->space->network, via->arc) : v];

        if (number < n_borders && limits[number] == INFINITY) {
            limits[number] = ow_shortcut_limit(self->round.distance[v]);
            n_left--;
        }
    }
}

/* From the limits at the borders, backwards over every link that a plan could open. */
static void
spread_ceilings(Builder *self, const OwLinkGraph *reversed, guint n_borders, double *ceilings)
{
    ow_link_search_reset(&self->back);
    for (guint i = 0; i < n_borders; i++)
        ow_link_search_reach(&self->back, i, -ceilings[i], NULL);
    while (ow_link_search_next(&self->back, reversed, NULL) != OW_NONE)
        continue;
    for (guint v = n_borders; v < reversed->n_nodes; v++)
        ceilings[v] = -self->back.distance[v];
}

static void
build_graph(Builder *self, guint part, OwThroughGraph *through, const OwProgress *progress)
{
    const OwGroups *groups = &self->space->area->borders;
    const guint *borders = groups->items + groups->first[part];
    guint n_borders = ow_groups_size(groups, part), n_nodes;
    g_auto(OwLinkGraph) reversed = {0};

    for (guint i = 0; i < n_borders; i++)
        self->number[borders[i]] = i;

    g_autoptr(GArray) links = cut_out(self, part, n_borders, &n_nodes);
    *through = (OwThroughGraph){.n_borders = n_borders,
                                .first_border = groups->first[part],
                                .ceilings = g_new0(double, (gsize)n_borders *n_nodes + 1)};
    ow_link_graph_init(&through->graph, n_nodes, links, FALSE);
    ow_link_graph_init(&reversed, n_nodes, links, TRUE);
    for (guint i = 0; i < n_borders && !ow_progress_is_cancelled(progress); i++) {
        double *ceilings = through->ceilings + (gsize)i * n_nodes;

        find_limits(self, borders[i], n_borders, ceilings);
        spread_ceilings(self, &reversed, n_borders, ceilings);
    }

    /* Only borders are shared with other neighbourhoods. */
    for (guint i = 0; i < n_borders; i++)
        self->number[borders[i]] = OW_NONE;
}

static void
group_road_links(OwThroughGraphs *self)
{
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint part = 0; part < self->space->area->n_neighbourhoods; part++) {
        for (guint i = 0; i < self->graphs[part].graph.n_links; i++) {
            guint road = ow_arc_edge(self->graphs[part].graph.links[i].arc);

            g_array_append_val(roads, road);
            g_array_append_val(links, i);
        }
    }
    ow_groups_init(&self->road_links, (gconstpointer)roads->data, roads->len,
                   self->space->network->n_roads);
    for (guint i = 0; i < roads->len; i++)
        self->road_links.items[i] = g_array_index(links, guint, self->road_links.items[i]);
}

OwThroughGraphs *
ow_through_graphs_new(const OwPlanSpace *space, const OwProgress *progress)
{
    OwThroughGraphs *self = g_new0(OwThroughGraphs, 1);
    guint n_nodes = space->routing->graph->n_nodes, n_parts = space->area->n_neighbourhoods;
    g_autofree guint *number = ow_indices_new(n_nodes, OW_NONE);
    Builder builder = {.space = space, .number = number};

    self->space = space;
    self->graphs = g_new0(OwThroughGraph, n_parts + 1);
    self->n_borders = space->area->borders.first[n_parts];
    sort_links(&builder);
    ow_link_search_init(&builder.round, n_nodes);
    ow_link_search_init(&builder.back, n_nodes + self->n_borders);
    for (guint part = 0; part < n_parts; part++)
        build_graph(&builder, part, &self->graphs[part], progress);
    group_road_links(self);
    ow_link_search_clear(&builder.round);
    ow_link_search_clear(&builder.back);
    ow_link_graph_clear(&builder.main_roads);
    ow_groups_clear(&builder.inner_links);
    return self;
}

void
ow_through_graphs_free(OwThroughGraphs *graphs)
{
    for (guint part = 0; part < graphs->space->area->n_neighbourhoods; part++) {
        ow_link_graph_clear(&graphs->graphs[part].graph);
        g_free(graphs->graphs[part].ceilings);
    }
    ow_groups_clear(&graphs->road_links);
    g_free(graphs->graphs);
    g_free(graphs);
}
