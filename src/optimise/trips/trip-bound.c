/* For the mean trip, each variable adds the lesser of its two values' detours to the bound. A trip
 * that two variables lengthen need only grow by the greater detour, so each trip has a level up to
 * which its length is spoken for, and a variable may only claim what lies above. In any layout, the
 * last claim on a trip that comes true shows that it is as long as all such claims together.
 *
 * For the longest trip and the radius, a place's farthest trip is at least the lesser of what a
 * variable's two values make it. */
#include "optimise/trips/trip-bound.h"

/* Detours are kept for the review while there are at most this many. */
enum { MOST_KEPT = 1 << 20 };

typedef struct {
    const OwLongerTrip *first, *end;
} Detours;

#define FOR_DETOURS(detours, detour)                                                               \
    for (const OwLongerTrip *detour = (detours).first; detour < (detours).end; detour++)

struct OwTripBound {
    const OwDistanceBounds *original;
    OwDistanceBounds *trips;
    OwMeasure measure;
    const double *length; /* of each trip */
    guint n_trips, n_places;
    double cutoff;

    OwLongerTrip *store; /* the kept ones, and room for two trials more */
    guint n_stored, most_kept;
    GArray *kept; /* Detours, two for each trial; empty if there was no room */

    double *level; /* of each trip */
    double total;  /* of the lengths and the claims that are sure to come true */
    double n_pairs;

    double *farthest;    /* trip to or from each place */
    double *supposed[2]; /* the same under each value of a variable */
};

OwTripBound *
ow_trip_bound_new(const OwScorer *scorer, const OwDistanceBounds *original, OwMeasure measure)
{
    OwTripBound *self = g_new0(OwTripBound, 1);

    self->original = original;
    self->trips = ow_distance_bounds_copy(original);
    self->measure = measure;
    self->length = ow_distance_bounds_get_lengths(self->trips, &self->n_trips);
    self->n_places = scorer->n_places;
    self->n_pairs = MAX(self->n_places * (self->n_places - 1.0), 1);
    self->most_kept = MIN((guint64)self->n_trips * scorer->graph->n_edges, MOST_KEPT);
    self->store = g_new(OwLongerTrip, self->most_kept + 1 + 2 * (gsize)self->n_trips);
    self->kept = g_array_new(FALSE, FALSE, sizeof(Detours));
    self->level = g_new(double, self->n_trips + 1);
    self->farthest = g_new(double, self->n_places + 1);
    self->supposed[OW_FORWARD] = g_new(double, self->n_places + 1);
    self->supposed[OW_BACKWARD] = g_new(double, self->n_places + 1);
    return self;
}

void
ow_trip_bound_free(OwTripBound *self)
{
    ow_distance_bounds_free(self->trips);
    g_free(self->store);
    g_array_unref(self->kept);
    g_free(self->level);
    g_free(self->farthest);
    g_free(self->supposed[OW_FORWARD]);
    g_free(self->supposed[OW_BACKWARD]);
    g_free(self);
}

/* The mean trip. */

static double
add_up_unclaimed(const OwTripBound *self, Detours detours)
{
    double sum = 0;

    FOR_DETOURS(detours, detour)
    {
        sum += MAX(detour->length, self->level[detour->trip]) - self->level[detour->trip];
    }
    return sum;
}

/* Claims the same @share of what is left of each detour. */
static void
claim(OwTripBound *self, Detours detours, double share)
{
    FOR_DETOURS(detours, detour)
    {
        double *level = &self->level[detour->trip];

        *level += share * (MAX(detour->length, *level) - *level);
    }
}

static double
bound_mean(OwTripBound *self, const Detours detours[2], OwBranchBounds *trial)
{
    double unclaimed[2];

    for (OwWay value = OW_FORWARD; value <= OW_BACKWARD; value++) {
        FOR_DETOURS(detours[value], detour)
        {
            trial->harm += detour->length - self->length[detour->trip];
        }
        unclaimed[value] = add_up_unclaimed(self, detours[value]);
        trial->bound[value] = (self->total + unclaimed[value]) / self->n_pairs;
    }

    OwWay milder = unclaimed[OW_BACKWARD] < unclaimed[OW_FORWARD] ? OW_BACKWARD : OW_FORWARD;
    Detours harsher = detours[ow_direction_reverse(milder)];
    double gain = unclaimed[milder];

    if (gain > 0 && gain < INFINITY) {
        claim(self, detours[milder], 1);

        /* Both values of a street may lengthen one trip, so less may be left than there was. */
        double left = add_up_unclaimed(self, harsher);

        gain = MIN(gain, left);
        if (gain > 0 && left < INFINITY)
            claim(self, harsher, gain / left);
    }
    self->total += gain;
    return self->total / self->n_pairs;
}

/* The longest trip and the radius. */

static double
measure_farthest(const OwTripBound *self, const double *farthest)
{
    double value = self->n_places > 0 ? farthest[0] : 0;

    for (guint place = 1; place < self->n_places; place++)
        value = self->measure == OW_MEASURE_RADIUS ? MIN(value, farthest[place])
                                                   : MAX(value, farthest[place]);
    return value;
}

/* Returns whether either end of the trip could still beat the cutoff. */
static gboolean
reach(const OwTripBound *self, double *farthest, guint trip, double length)
{
    guint ends[2];

    ow_distance_bounds_get_ends(self->trips, trip, ends);
    farthest[ends[0]] = MAX(farthest[ends[0]], length);
    farthest[ends[1]] = MAX(farthest[ends[1]], length);
    return MIN(self->farthest[ends[0]], self->farthest[ends[1]]) < self->cutoff;
}

static double
bound_farthest(OwTripBound *self, const Detours detours[2], OwBranchBounds *trial)
{
    for (OwWay value = OW_FORWARD; value <= OW_BACKWARD; value++) {
        memcpy(self->supposed[value], self->farthest, sizeof(double) * self->n_places);

        /* Long trips count for most, since they are the ones that settle the matter. */
        FOR_DETOURS(detours[value], detour)
        {
            if (reach(self, self->supposed[value], detour->trip, detour->length))
                trial->harm +=
                    (detour->length - self->length[detour->trip]) * detour->length * detour->length;
        }
        trial->bound[value] = measure_farthest(self, self->supposed[value]);
    }
    for (guint place = 0; place < self->n_places; place++)
        self->farthest[place] =
            MIN(self->supposed[OW_FORWARD][place], self->supposed[OW_BACKWARD][place]);
    return measure_farthest(self, self->farthest);
}

/* Any of the three. */

double
ow_trip_bound_start(OwTripBound *self, const guint *literals, guint n_literals, double cutoff)
{
    ow_distance_bounds_decide(self->trips, self->original, literals, n_literals);
    self->cutoff = cutoff;
    self->n_stored = 0;
    g_array_set_size(self->kept, 0);

    if (self->measure == OW_MEASURE_MEAN_TRIP) {
        double total = 0;

        for (guint trip = 0; trip < self->n_trips; trip++)
            total += self->level[trip] = self->length[trip];
        self->total = total;
        return total / self->n_pairs;
    }
    memset(self->farthest, 0, sizeof(double) * self->n_places);
    for (guint trip = 0; trip < self->n_trips; trip++)
        if (self->length[trip] > 0)
            reach(self, self->farthest, trip, self->length[trip]);
    return measure_farthest(self, self->farthest);
}

double
ow_trip_bound_try_variable(OwTripBound *self, OwBranchBounds *trial)
{
    OwLongerTrip *end = self->store + self->n_stored;
    Detours detours[2];

    for (OwWay value = OW_FORWARD; value <= OW_BACKWARD; value++) {
        detours[value].first = end;
        end += ow_distance_bounds_try_literal(
            self->trips, ow_literal(trial->variable, value == OW_BACKWARD), end);
        detours[value].end = end;
    }
    trial->harm = 0;
    if (self->measure != OW_MEASURE_MEAN_TRIP)
        return bound_farthest(self, detours, trial);

    if (end - self->store <= self->most_kept) {
        self->n_stored = end - self->store;
        g_array_append_vals(self->kept, detours, 2);
    } else {
        g_array_append_vals(self->kept, ((Detours[2]){{end, end}, {end, end}}), 2);
    }
    return bound_mean(self, detours, trial);
}

void
ow_trip_bound_review(const OwTripBound *self, OwBranchBounds *trials, guint n_trials)
{
    for (guint i = 0; i < MIN(2 * n_trials, self->kept->len); i++) {
        double unclaimed = add_up_unclaimed(self, g_array_index(self->kept, Detours, i));
        double *bound = &trials[i / 2].bound[i % 2];

        *bound = MAX(*bound, (self->total + unclaimed) / self->n_pairs);
    }
}
