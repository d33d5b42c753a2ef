/* The shortest legal trips between one node of a network and all the others, under one layout. */
#pragma once

#include "graph/distances.h"
#include "measure/routing.h"

typedef struct {
    const OwRouting *routing;
    guint8 *ways;
    OwDistances paths; /* in the routing graph */
    gboolean is_reversed;
} OwTripSearch;

/* Borrows @routing, and keeps nothing of @layout. The caller clears the search. Linear. */
static inline void
ow_trip_search_init(OwTripSearch *search, const OwRouting *routing, const OwLayout *layout)
{
    *search = (OwTripSearch){.routing = routing, .ways = ow_routing_dup_ways(routing, layout)};
    ow_distances_init(&search->paths, routing->graph, routing->length);
}

static inline void
ow_trip_search_clear(OwTripSearch *search)
{
    g_free(search->ways);
    ow_distances_clear(&search->paths);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwTripSearch, ow_trip_search_clear)

/* Finds the trips from @node or, if @reversed, those to it. One shortest-path search. */
static inline void
ow_trip_search_run(OwTripSearch *search, guint node, gboolean reversed)
{
    search->is_reversed = reversed;
    ow_distances_find(&search->paths, search->ways,
                      reversed ? search->routing->arrival[node] : node, reversed);
}

/* The length of the trip just found whose other end is @node; INFINITY if there is none. */
static inline double
ow_trip_search_get(const OwTripSearch *search, guint node)
{
    return search->paths.distance[search->is_reversed ? node : search->routing->arrival[node]];
}
