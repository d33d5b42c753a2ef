#include "measure/trips.h"

#include "measure/trip-search.h"
#include "model/bans.h"

gboolean
ow_network_goal_is_strong(const OwNetwork *network)
{
    return network->properties.goal.kind == OW_GOAL_STRONG;
}

/* Takes in the trips that @search has found between the place @start and all the others. Returns
 * the new @total. */
static double
add_trips(const OwScorer *scorer, const OwTripSearch *search, guint start, double *farthest,
          double total)
{
    for (guint k = 0; k < scorer->n_places; k++) {
        double trip = ow_trip_search_get(search, scorer->places[k]);

        total += trip;
        farthest[start] = MAX(farthest[start], trip);
        farthest[k] = MAX(farthest[k], trip);
    }
    return total;
}

void
ow_score_trips(const OwScorer *scorer, const OwLayout *layout, OwScore *score, OwProgress *progress)
{
    guint n_places = scorer->n_places, n_starts = scorer->n_starts;
    gboolean is_sampled = n_starts < n_places;
    guint n_searches = is_sampled ? 2 * n_starts : n_starts;
    g_autofree double *farthest = g_new0(double, n_places + 1); /* to or from each place */
    double total = 0, longest = 0, radius = n_places > 0 ? INFINITY : 0;
    g_auto(OwTripSearch) search;

    ow_trip_search_init(&search, scorer->routing, layout);
    for (guint i = 0; i < n_starts && ow_progress_report(progress, (double)i / n_starts); i++) {
        ow_trip_search_run(&search, scorer->places[i], FALSE);
        total = add_trips(scorer, &search, i, farthest, total);

        /* With every start, the trips to a place turn up among those from the others. */
        if (is_sampled) {
            ow_trip_search_run(&search, scorer->places[i], TRUE);
            total = add_trips(scorer, &search, i, farthest, total);
        }
    }
    for (guint k = 0; k < n_places; k++) {
        longest = MAX(longest, farthest[k]);
        radius = MIN(radius, farthest[k]);
    }
    score->values[OW_MEASURE_MEAN_TRIP] = n_places < 2 ? 0 : total / n_searches / (n_places - 1);
    score->values[OW_MEASURE_LONGEST_TRIP] = longest;
    score->values[OW_MEASURE_RADIUS] = radius;
    score->is_sampled |= is_sampled;
}

/* Networks with the same layouts have the same bans and gates, but any node that moves may change
 * the length of the links to the outside. */