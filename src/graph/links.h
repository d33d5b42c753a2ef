/* A small directed graph cut from a larger one, for searches that run a great many times. A link
 * may stand for an arc of the larger graph, and is then open only while that arc is usable. */
#pragma once

#include "graph/graph.h"
#include "graph/heap.h"

#include <math.h>

typedef struct {
    guint tail, head;
    guint arc; /* OW_NONE if it is always open */
    double length;
} OwLink;

typedef struct {
    guint n_nodes, n_links;
    OwLink *links; /* by their tails */
    guint *first;  /* the first link of each node, and then the number of links */
} OwLinkGraph;

/* Copies the OwLinks, turning each round if @reversed. Linear. */
void ow_link_graph_init(OwLinkGraph *graph, guint n_nodes, const GArray *links, gboolean reversed);
void ow_link_graph_clear(OwLinkGraph *graph);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwLinkGraph, ow_link_graph_clear)

/* Declares @link and runs through the links leaving @node. */
#define OW_FOR_LINKS(graph, node, link)                                                            \
    for (const OwLink *link = (graph)->links + (graph)->first[node],                               \
                      *link##_end = (graph)->links + (graph)->first[(node) + 1];                   \
         link < link##_end; link++)

static inline gboolean
ow_link_is_open(const OwLink *link, const guint8 *way)
{
    return link->arc == OW_NONE || ow_arc_is_usable(way, link->arc);
}

/* Shortest paths (Dijkstra), a node at a time, so that the caller stops when it knows enough. A
 * search costs only what it reaches. */
typedef struct {
    double *distance;   /* INFINITY where it has not been; final once a node is settled */
    const OwLink **via; /* the last link of the path to each node reached; NULL at a start */
    guint *reached;
    guint n_reached;
    OwHeap heap;
} OwLinkSearch;

/* For graphs of up to @n_nodes. Linear. */
void ow_link_search_init(OwLinkSearch *search, guint n_nodes);
void ow_link_search_clear(OwLinkSearch *search);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwLinkSearch, ow_link_search_clear)

/* Forgets the last search. */
void ow_link_search_reset(OwLinkSearch *search);

/* Records a shorter path to @node, which a search starts with if @via is NULL. */
static inline void
ow_link_search_reach(OwLinkSearch *search, guint node, double distance, const OwLink *via)
{
    if (search->distance[node] == INFINITY)
        search->reached[search->n_reached++] = node;
    search->distance[node] = distance;
    search->via[node] = via;
    ow_heap_push(&search->heap, distance, node);
}

/* Settles the nearest node that is left and returns it, or OW_NONE. Without @way, all is open. */
static inline guint
ow_link_search_next(OwLinkSearch *search, const OwLinkGraph *graph, const guint8 *way)
{
    while (search->heap.size > 0) {
        OwHeapEntry nearest = ow_heap_pop(&search->heap);

        if (nearest.key > search->distance[nearest.item])
            continue;
        OW_FOR_LINKS (graph, nearest.item, link) {
            double further = nearest.key + link->length;

            if (further < search->distance[link->head] && (!way || ow_link_is_open(link, way)))
                ow_link_search_reach(search, link->head, further, link);
        }
        return nearest.item;
    }
    return OW_NONE;
}
