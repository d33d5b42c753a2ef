#include "measure/local-trip.h"

#include "base/parallel.h"
#include "graph/distances.h"
#include "graph/lazy-search.h"
#include "measure/area-scoring.h"
#include "measure/trips.h"

/* A length added up from its other end differs by less than this share. */
#define ROUNDING 1e-9

gboolean
ow_network_has_local_trips(const OwNetwork *network)
{
    return ow_network_goal_is_strong(network) && ow_network_has_main_roads(network);
}

typedef struct {
    const double *length;
    const guint8 *ways;
    gboolean is_reversed;
} Travel;

static inline double
length_of_arc(guint arc, gconstpointer data)
{
    const Travel *travel = data;

    return ow_arc_is_usable(travel->ways, ow_arc_reverse_if(arc, travel->is_reversed))
               ? travel->length[ow_arc_edge(arc)]
               : INFINITY;
}

/* The trips from one border, or those to it. One search serves all its neighbourhoods. */
typedef struct {
    double total;
    double reach; /* the longest of them; INFINITY while they are not known */
} Fan;

struct OwLocalTrips {
    OwNetwork *network;
    guint8 *ways; /* in the routing graph */
    double mean;
    Fan border_trips[][2]; /* for each of the area's borders in turn, and by is_reversed */
};

typedef struct {
    const OwScorer *scorer;
    OwLocalTrips *trips;
    OwProgress *progress;
    guint n_pieces;
} Team;

static Fan
follow_fan(const Team *team, OwLazySearch *frontier, guint border, gboolean reversed)
{
    const OwRouting *routing = team->scorer->routing;
    const OwGroups *beside = &team->scorer->area->beside;
    const OwGroups *places = &team->scorer->area->inner_places;
    Travel travel = {routing->length, team->trips->ways, reversed};
    Fan fan = {0, 0};

    ow_lazy_search_start(frontier, reversed ? routing->arrival[border] : border);
    for (guint i = beside->first[border]; i < beside->first[border + 1]; i++) {
        guint part = beside->items[i];

        for (guint k = places->first[part]; k < places->first[part + 1]; k++) {
            guint end = reversed ? places->items[k] : routing->arrival[places->items[k]];
            double trip = ow_lazy_search_reach(frontier, end, INFINITY, length_of_arc, &travel);

            fan = (Fan){fan.total + trip, MAX(fan.reach, trip)};
        }
    }
    return fan;
}

/* A border's fans lie with the first of its neighbourhoods. */
static void
measure_piece(guint piece, gpointer data)
{
    const Team *team = data;
    const OwArea *area = team->scorer->area;
    g_auto(OwLazySearch) frontier;
    guint turn = 0;

    ow_lazy_search_init(&frontier, team->scorer->routing->graph);
    for (guint part = 0; part < area->n_neighbourhoods; part++) {
        for (guint i = area->borders.first[part]; i < area->borders.first[part + 1]; i++) {
            guint border = area->borders.items[i];

            if (area->beside.items[area->beside.first[border]] != part ||
                turn++ % team->n_pieces != piece)
                continue;
            for (gboolean reversed = FALSE; reversed <= TRUE; reversed++) {
                Fan *fan = &team->trips->border_trips[i][reversed];

                if (isinf(fan->reach))
                    *fan = follow_fan(team, &frontier, border, reversed);

                /* A trip that cannot be made may cost a search of the whole city, and settles it.
                 */
                if (isinf(fan->total) || ow_progress_is_cancelled(team->progress))
                    return;
            }
        }
    }
}

/* Copies the fans whose searches would not come to any edge that has changed. Two searches of the
 * whole network find them. */
static void
keep_fans(const OwScorer *scorer, const OwLocalTrips *earlier, OwLocalTrips *trips)
{
    const OwRouting *routing = scorer->routing;
    const OwGroups *borders = &scorer->area->borders;
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(guint));
    g_auto(OwDistances) changes;

    for (guint e = 0; e < routing->graph->n_edges; e++)
        if (trips->ways[e] != earlier->ways[e])
            g_array_append_vals(ends, &routing->graph->tail[ow_edge_arc(e, OW_FORWARD)], 2);
    ow_distances_init(&changes, routing->graph, routing->length);
    for (gboolean reversed = FALSE; reversed <= TRUE; reversed++) {
        ow_distances_find_nearest(&changes, earlier->ways, (gconstpointer)ends->data, ends->len,
                                  !reversed);
        for (guint i = 0; i < borders->first[scorer->area->n_neighbourhoods]; i++) {
            guint start = reversed ? routing->arrival[borders->items[i]] : borders->items[i];

            if (changes.distance[start] > earlier->border_trips[i][reversed].reach * (1 + ROUNDING))
                trips->border_trips[i][reversed] = earlier->border_trips[i][reversed];
        }
    }
}

OwLocalTrips *
ow_scorer_find_local_trips(const OwScorer *scorer, const OwLayout *layout,
                           const OwLocalTrips *earlier, OwProgress *progress)
{
    g_return_val_if_fail(scorer && layout && layout->n_roads == scorer->network->n_roads, NULL);

    const OwArea *area = scorer->area;
    guint n_borders = area->borders.first[area->n_neighbourhoods];
    OwLocalTrips *trips =
        g_atomic_rc_box_alloc(sizeof *trips + n_borders * sizeof *trips->border_trips);
    Team team = {scorer, trips, progress, ow_area_count_pieces(area)};
    double total = 0, n_trips = 0;

    trips->network = ow_network_ref(scorer->network);
    trips->ways = ow_routing_dup_ways(scorer->routing, layout);
    for (guint i = 0; i < n_borders; i++)
        trips->border_trips[i][FALSE] = trips->border_trips[i][TRUE] = (Fan){0, INFINITY};

    /* Within one neighbourhood, any change is in the reach of most fans. */
    if (earlier && earlier->network == scorer->network && area->n_neighbourhoods > 1)
        keep_fans(scorer, earlier, trips);
    ow_run_in_parallel(team.n_pieces, measure_piece, &team);

    /* In one order, so that the sum is the same on any machine. */
    for (guint i = 0; i < n_borders; i++)
        total += trips->border_trips[i][FALSE].total + trips->border_trips[i][TRUE].total;
    for (guint part = 0; part < area->n_neighbourhoods; part++)
        n_trips +=
            2.0 * ow_groups_size(&area->borders, part) * ow_groups_size(&area->inner_places, part);
    trips->mean = n_trips > 0 ? total / n_trips : 0;
    return trips;
}

static void
clear_trips(gpointer data)
{
    OwLocalTrips *trips = data;

    ow_network_unref(trips->network);
    g_free(trips->ways);
}

OW_DEFINE_SHARED(OwLocalTrips, local_trips, clear_trips)

double
ow_local_trips_get_mean(const OwLocalTrips *trips)
{
    return trips->mean;
}

void
ow_score_local_trip(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                    OwProgress *progress)
{
    g_autoptr(OwLocalTrips) trips = ow_scorer_find_local_trips(scorer, layout, NULL, progress);

    score->values[OW_MEASURE_LOCAL_TRIP] = trips->mean;
}
