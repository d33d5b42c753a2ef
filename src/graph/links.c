#include "graph/links.h"

void
ow_link_graph_init(OwLinkGraph *graph, guint n_nodes, const GArray *links, gboolean reversed)
{
    const OwLink *given = (gconstpointer)links->data;
    g_autofree guint *tails = ow_indices_new(links->len, 0);
    g_auto(OwGroups) by_tail = {0};

    for (guint i = 0; i < links->len; i++)
        tails[i] = reversed ? given[i].head : given[i].tail;
    ow_groups_init(&by_tail, tails, links->len, n_nodes);
    *graph = (OwLinkGraph){n_nodes, links->len, g_new(OwLink, links->len + 1),
                           g_steal_pointer(&by_tail.first)};
    for (guint i = 0; i < links->len; i++) {
        graph->links[i] = given[by_tail.items[i]];
        if (reversed)
            OW_SWAP(guint, graph->links[i].tail, graph->links[i].head);
    }
}

void
ow_link_graph_clear(OwLinkGraph *graph)
{
    g_free(graph->links);
    g_free(graph->first);
}

void
ow_link_search_init(OwLinkSearch *search, guint n_nodes)
{
    *search = (OwLinkSearch){.distance = g_new(double, n_nodes + 1),
                             .via = g_new0(const OwLink *, n_nodes + 1),
                             .reached = ow_indices_new(n_nodes, 0)};
    for (guint v = 0; v < n_nodes; v++)
        search->distance[v] = INFINITY;
}

void
ow_link_search_clear(OwLinkSearch *search)
{
    g_free(search->distance);
    g_free(search->via);
    g_free(search->reached);
    ow_heap_clear(&search->heap);
}

void
ow_link_search_reset(OwLinkSearch *search)
{
    while (search->n_reached > 0)
        search->distance[search->reached[--search->n_reached]] = INFINITY;
    search->heap.size = 0;
}
