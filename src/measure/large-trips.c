#include "measure/large-trips.h"

#include "measure/trip-search.h"

enum { FEWEST_STARTS = 128, N_STANDARD_ERRORS = 8 };

/* A place's reach is its longest trip, out or back. The reaches of two places differ by no more
 * than the longer trip between them, so finding that of the place @start narrows them all.
 * That joins two trips into one, which is only sure to be legal at a place without bans. */
static void
narrow_reaches(const OwScorer *scorer, guint start, OwTripSearch *search, OwBracket *reaches)
{
    g_autofree double *apart = g_new0(double, scorer->n_places);
    double reach = 0;

    for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++) {
        ow_trip_search_run(search, scorer->places[start], way == OW_BACKWARD);
        for (guint k = 0; k < scorer->n_places; k++) {
            apart[k] = MAX(apart[k], ow_trip_search_get(search, scorer->places[k]));
            reach = MAX(reach, apart[k]);
        }
    }
    for (guint k = 0; k < scorer->n_places; k++) {
        if (reaches[k].low >= reaches[k].high)
            continue;
        reaches[k].low = MAX(reaches[k].low, apart[k]);
        if (k == start || ow_routing_is_free_at(scorer->routing, scorer->places[k]))
            reaches[k].low = MAX(reaches[k].low, reach - apart[k]);
        if (k == start || ow_routing_is_free_at(scorer->routing, scorer->places[start]))
            reaches[k].high = MIN(reaches[k].high, reach + apart[k]);
    }
}

OwBracket
ow_bracket_extreme_trip(const OwScorer *scorer, const OwLayout *layout, OwMeasure measure,
                        guint most_starts)
{
    OwBracket result = {0, scorer->n_places > 0 ? INFINITY : 0};

    g_return_val_if_fail(measure == OW_MEASURE_RADIUS || measure == OW_MEASURE_LONGEST_TRIP,
                         result);

    g_autofree OwBracket *reaches = g_new0(OwBracket, scorer->n_places + 1);
    double (*extreme)(double, double) = measure == OW_MEASURE_RADIUS ? fmin : fmax;
    g_auto(OwTripSearch) search;

    ow_trip_search_init(&search, scorer->routing, layout);
    for (guint k = 0; k < scorer->n_places; k++)
        reaches[k] = result;
    for (guint i = 0, next = 0; i < most_starts && result.low < result.high; i++) {
        narrow_reaches(scorer, next, &search, reaches);
        result = reaches[0];
        next = OW_NONE;

        /* Of the places still in doubt, the most central and the most remote take turns. */
        for (guint k = 0; k < scorer->n_places; k++) {
            result.low = extreme(result.low, reaches[k].low);
            result.high = extreme(result.high, reaches[k].high);
            if (reaches[k].low < reaches[k].high &&
                (next == OW_NONE || (i % 2 ? reaches[k].low < reaches[next].low
                                           : reaches[k].high > reaches[next].high)))
                next = k;
        }
    }
    result.low = MIN(result.low, result.high); /* rounding may have crossed them */
    return result;
}

static double
add_trips_from(const OwScorer *scorer, guint start, OwTripSearch *search)
{
    double total = 0;

    ow_trip_search_run(search, start, FALSE);
    for (guint k = 0; k < scorer->n_places; k++)
        total += ow_trip_search_get(search, scorer->places[k]);
    return total;
}

gboolean
ow_mean_trip_is_shorter(const OwScorer *scorer, const OwLayout *layout, const OwLayout *rival,
                        guint most_starts)
{
    double sum = 0, sum_of_squares = 0;
    g_auto(OwTripSearch) search, rival_search;

    ow_trip_search_init(&search, scorer->routing, layout);
    ow_trip_search_init(&rival_search, scorer->routing, rival);
    for (guint n = 1; n <= MIN(scorer->n_places, most_starts); n++) {
        guint start = scorer->places[scorer->n_places - n];
        double gain =
            add_trips_from(scorer, start, &rival_search) - add_trips_from(scorer, start, &search);

        sum += gain;
        sum_of_squares += gain * gain;

        double error = sqrt(MAX(sum_of_squares - sum * sum / n, 0));
        if (n == scorer->n_places || (n >= FEWEST_STARTS && fabs(sum) > N_STANDARD_ERRORS * error))
            return sum > 0;
    }
    return FALSE;
}
