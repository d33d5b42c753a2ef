#include "measure/large-trips.h"

#include "graph/distances.h"

enum { FEWEST_STARTS = 128, N_STANDARD_ERRORS = 8 };

/* A place's reach is its longest trip, out or back. The reaches of two places differ by no more
 * than the longer trip between them, so finding that of the place @start narrows them all. */
static void
narrow_reaches(const OwScorer *scorer, const OwLayout *layout, guint start, OwDistances *search,
               OwBracket *reaches)
{
    g_autofree double *apart = g_new0(double, scorer->n_places);
    double reach = 0;

    for (gboolean reversed = FALSE; reversed <= TRUE; reversed++) {
        ow_distances_find(search, layout->way, scorer->places[start], reversed);
        for (guint k = 0; k < scorer->n_places; k++) {
            apart[k] = MAX(apart[k], search->distance[scorer->places[k]]);
            reach = MAX(reach, apart[k]);
        }
    }
    for (guint k = 0; k < scorer->n_places; k++) {
        if (reaches[k].low < reaches[k].high) {
            reaches[k].low = MAX(reaches[k].low, MAX(apart[k], reach - apart[k]));
            reaches[k].high = MIN(reaches[k].high, reach + apart[k]);
        }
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
    g_auto(OwDistances) search;

    ow_distances_init(&search, scorer->graph, scorer->length);
    for (guint k = 0; k < scorer->n_places; k++)
        reaches[k] = result;
    for (guint i = 0, next = 0; i < most_starts && result.low < result.high; i++) {
        narrow_reaches(scorer, layout, next, &search, reaches);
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
add_trips_from(const OwScorer *scorer, const OwLayout *layout, guint start, OwDistances *search)
{
    double total = 0;

    ow_distances_find(search, layout->way, start, FALSE);
    for (guint k = 0; k < scorer->n_places; k++)
        total += search->distance[scorer->places[k]];
    return total;
}

gboolean
ow_mean_trip_is_shorter(const OwScorer *scorer, const OwLayout *layout, const OwLayout *rival,
                        guint most_starts)
{
    double sum = 0, sum_of_squares = 0;
    g_auto(OwDistances) search;

    ow_distances_init(&search, scorer->graph, scorer->length);
    for (guint n = 1; n <= MIN(scorer->n_places, most_starts); n++) {
        guint start = scorer->places[scorer->n_places - n];
        double gain = add_trips_from(scorer, rival, start, &search) -
                      add_trips_from(scorer, layout, start, &search);

        sum += gain;
        sum_of_squares += gain * gain;

        double error = sqrt(MAX(sum_of_squares - sum * sum / n, 0));
        if (n == scorer->n_places || (n >= FEWEST_STARTS && fabs(sum) > N_STANDARD_ERRORS * error))
            return sum > 0;
    }
    return FALSE;
}
