#include "measure/area-measures.h"

#include "base/parallel.h"
#include "graph/frontier.h"
#include "measure/trips.h"

gboolean
ow_network_has_local_trips(const OwNetwork *network)
{
    return ow_network_has_trips(network) && ow_network_has_main_roads(network);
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

typedef struct {
    const OwScorer *scorer;
    const guint8 *ways;
    OwProgress *progress;
    guint n_pieces;
    double *totals; /* for each of the area's borders, so that the sum is the same on any machine */
} Team;

/* The trips from a @border or, if @reversed, to it. One search serves all its neighbourhoods. */
static double
add_up_trips(const Team *team, OwFrontier *frontier, guint border, gboolean reversed)
{
    const OwRouting *routing = team->scorer->routing;
    const OwGroups *beside = &team->scorer->area->beside;
    const OwGroups *places = &team->scorer->area->inner_places;
    Travel travel = {routing->length, team->ways, reversed};
    double total = 0;

    ow_frontier_start(frontier, reversed ? routing->arrival[border] : border);
    for (guint i = beside->first[border]; i < beside->first[border + 1]; i++) {
        guint part = beside->items[i];

        for (guint k = places->first[part]; k < places->first[part + 1]; k++) {
            guint end = reversed ? places->items[k] : routing->arrival[places->items[k]];

            total += ow_frontier_reach(frontier, end, INFINITY, length_of_arc, &travel);
        }
    }
    return total;
}

static void
measure_piece(guint piece, gpointer data)
{
    const Team *team = data;
    const OwArea *area = team->scorer->area;
    g_auto(OwFrontier) frontier;
    guint turn = 0;

    ow_frontier_init(&frontier, team->scorer->routing->graph);
    for (guint part = 0; part < area->n_neighbourhoods; part++) {
        for (guint i = area->borders.first[part]; i < area->borders.first[part + 1]; i++) {
            guint border = area->borders.items[i];

            if (area->beside.items[area->beside.first[border]] != part ||
                turn++ % team->n_pieces != piece)
                continue;
            team->totals[i] = add_up_trips(team, &frontier, border, FALSE) +
                              add_up_trips(team, &frontier, border, TRUE);

            /* A trip that cannot be made may cost a search of the whole city, and settles it. */
            if (isinf(team->totals[i]) || ow_progress_is_cancelled(team->progress))
                return;
        }
    }
}

void
ow_score_local_trip(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                    OwProgress *progress)
{
    const OwArea *area = scorer->area;
    guint n_borders = area->borders.first[area->n_neighbourhoods];
    g_autofree guint8 *ways = ow_routing_dup_ways(scorer->routing, layout);
    g_autofree double *totals = g_new0(double, n_borders + 1);
    Team team = {scorer, ways, progress, ow_area_count_pieces(area), totals};
    double total = 0, n_trips = 0;

    ow_run_in_parallel(team.n_pieces, measure_piece, &team);
    for (guint i = 0; i < n_borders; i++)
        total += totals[i];
    for (guint part = 0; part < area->n_neighbourhoods; part++)
        n_trips +=
            2.0 * ow_groups_size(&area->borders, part) * ow_groups_size(&area->inner_places, part);
    score->values[OW_MEASURE_LOCAL_TRIP] = n_trips > 0 ? total / n_trips : 0;
}
