#include "measure/measure.h"

#include "measure/area-scoring.h"
#include "measure/evacuation-distances.h"
#include "measure/sums.h"
#include "measure/total-time.h"
#include "measure/trips.h"
#include "model/demand.h"
#include "traffic/equilibrium.h"

static const OwRequirement all_places_connect = {
    ow_network_goal_is_strong,
    N_("%s has no meaning unless every place reaches every other, as under --goal strong"),
};

static const OwRequirement evacuates_marked_places = {
    ow_network_has_terminals,
    N_("%s has no meaning without --goal acyclic and either --sources or --sinks"),
};

static const OwRequirement has_through_traffic = {
    ow_network_has_shortcuts_to_count,
    N_("%s has no meaning without a main road, nor under --goal acyclic"),
};

static const OwRequirement residents_reach_main_roads = {
    ow_network_has_local_trips,
    N_("%s has no meaning without a main road and --goal strong"),
};

static const OwRequirement has_demand = {
    ow_network_has_demand,
    N_("%s has no meaning without trips: give a table with --trips, or make some up with --demand"),
};

static const OwMeasureRow rows[OW_N_MEASURES] = {
    [OW_MEASURE_COST] =
        {
            .word = "cost",
            .label = N_("Cost"),
            .command = N_("Lowest _cost first"),
            .meaning = N_("What the directions cost, in the planner’s own units."),
            .method = N_("The sum, over the one-way blocks, of the cost that the planner gave to "
                         "the direction in which each runs."),
            .unit = OW_UNIT_AMOUNT,
            .score = ow_score_cost,
            .reads = OW_ASPECT_COSTS,
            .search = OW_SEARCH_BY_ROAD_COST,
            .road_cost = ow_cost_of_direction,
        },
    [OW_MEASURE_MEAN_TRIP] =
        {
            .word = "mean-trip",
            .label = N_("Mean trip"),
            .command = N_("Shortest _mean trip first"),
            .meaning = N_("The average drive between two intersections, over the whole map."),
            .method =
                N_("The length of the shortest legal route from each intersection to each other, "
                   "averaged. Every pair counts alike, however many people make that trip."),
            .unit = OW_UNIT_METRES,
            .requirement = &all_places_connect,
            .score = ow_score_trips,
            .reads = OW_ASPECT_LENGTHS | OW_ASPECT_OUTSIDE,
            .lower_bound = ow_bound_by_two_way,
            .mirrors_alike = TRUE,
            .has_two_way_value = TRUE,
            .may_be_sampled = TRUE,
            .search = OW_SEARCH_BY_DISTANCE_TABLE,
        },
    [OW_MEASURE_LONGEST_TRIP] =
        {
            .word = "longest-trip",
            .label = N_("Longest trip"),
            .command = N_("Shortest _longest trip first"),
            .meaning = N_("The drive between the two intersections that are farthest apart."),
            .method =
                N_("The longest of the shortest legal routes from one intersection to another."),
            .unit = OW_UNIT_METRES,
            .requirement = &all_places_connect,
            .score = ow_score_trips,
            .reads = OW_ASPECT_LENGTHS | OW_ASPECT_OUTSIDE,
            .lower_bound = ow_bound_by_two_way,
            .mirrors_alike = TRUE,
            .has_two_way_value = TRUE,
            .may_be_sampled = TRUE,
            .search = OW_SEARCH_BY_DISTANCE_TABLE,
        },
    [OW_MEASURE_RADIUS] =
        {
            .word = "radius",
            .label = N_("Radius"),
            .command = N_("Smallest ra_dius first"),
            .meaning = N_("The longest drive to or from the best placed intersection."),
            .method = N_(
                "For each intersection, the longest of its shortest routes to and from the others. "
                "The radius is the least of these, as for the best site for a fire station."),
            .unit = OW_UNIT_METRES,
            .requirement = &all_places_connect,
            .score = ow_score_trips,
            .reads = OW_ASPECT_LENGTHS | OW_ASPECT_OUTSIDE,
            .lower_bound = ow_bound_by_two_way,
            .mirrors_alike = TRUE,
            .has_two_way_value = TRUE,
            .may_be_sampled = TRUE,
            .search = OW_SEARCH_BY_DISTANCE_TABLE,
        },
    [OW_MEASURE_REVERSALS] =
        {
            .word = "reversals",
            .label = N_("Reversals"),
            .command = N_("Fewest _reversals first"),
            .meaning = N_("Blocks that are one-way today and would run the other way."),
            .method = N_("A count of blocks. One that becomes one-way or gets a filter is a "
                         "change, but not a reversal."),
            .unit = OW_UNIT_COUNT,
            .score = ow_score_reversals,
            .reads = OW_ASPECT_TODAY,
            .search = OW_SEARCH_BY_ROAD_COST,
            .road_cost = ow_reversals_of_direction,
        },
    [OW_MEASURE_MEAN_DISTANCE] =
        {
            .word = "mean-distance",
            .label = N_("Mean distance"),
            .command = N_("Shortest _mean distance first"),
            .meaning = N_("The average drive in an evacuation."),
            .method = N_("The length of the shortest route from each intersection to its nearest "
                         "exit, or from the nearest starting point, averaged."),
            .unit = OW_UNIT_METRES,
            .requirement = &evacuates_marked_places,
            .score = ow_score_evacuation,
            .reads = OW_ASPECT_LENGTHS,
            .lower_bound = ow_bound_by_two_way,
            .has_two_way_value = TRUE,
            .search = OW_SEARCH_BY_FOREST,
        },
    [OW_MEASURE_LONGEST_DISTANCE] =
        {
            .word = "longest-distance",
            .label = N_("Longest distance"),
            .command = N_("Shortest _longest distance first"),
            .meaning = N_("The longest drive in an evacuation."),
            .method = N_("The longest of the shortest routes from an intersection to its nearest "
                         "exit, or from the nearest starting point."),
            .unit = OW_UNIT_METRES,
            .requirement = &evacuates_marked_places,
            .score = ow_score_evacuation,
            .reads = OW_ASPECT_LENGTHS,
            .lower_bound = ow_bound_by_two_way,
            .has_two_way_value = TRUE,
            .search = OW_SEARCH_BY_FOREST,
        },
    [OW_MEASURE_SHORTCUTS] =
        {
            .word = "shortcuts",
            .label = N_("Shortcuts"),
            .command = N_("Fewest s_hortcuts first"),
            .meaning =
                N_("Ways through the side streets that beat the main roads in the rush hour."),
            .method =
                N_("A count of the pairs of points on the main roads round a neighbourhood between "
                   "which the quickest route through it takes less than twice as long as the "
                   "quickest along main roads. Twice stands for the rush hour. Times follow from "
                   "lengths and speed limits, each direction counts separately, and where main "
                   "roads offer no route, any way through counts."),
            .unit = OW_UNIT_COUNT,
            .requirement = &has_through_traffic,
            .score = ow_score_shortcuts,
            .reads = OW_ASPECT_LENGTHS | OW_ASPECT_OUTSIDE | OW_ASPECT_SPEEDS | OW_ASPECT_AREA,
            .lower_bound = ow_bound_shortcuts,
            .mirrors_alike = TRUE,
            .is_of_area = TRUE,
        },
    [OW_MEASURE_LOCAL_TRIP] =
        {
            .word = "local-trip",
            .label = N_("Local trip"),
            .command = N_("Shortest local _trip first"),
            .meaning = N_("The average drive between the area’s streets and the main roads round "
                          "them: what residents pay."),
            .method =
                N_("The length of the shortest legal route from each intersection inside a "
                   "neighbourhood to each point where that meets a main road, and back, averaged."),
            .unit = OW_UNIT_METRES,
            .requirement = &residents_reach_main_roads,
            .score = ow_score_local_trip,
            .reads = OW_ASPECT_LENGTHS | OW_ASPECT_OUTSIDE | OW_ASPECT_SPEEDS | OW_ASPECT_AREA,
            .lower_bound = ow_bound_by_two_way,
            .mirrors_alike = TRUE,
            .has_two_way_value = TRUE,
            .is_of_area = TRUE,
        },
    [OW_MEASURE_TOTAL_TIME] =
        {
            .word = "total-time",
            .label = N_("Total time"),
            .command = N_("Least t_otal time first"),
            .meaning = N_("The time that all drivers together spend on the road."),
            .method = N_("Every trip takes its quickest legal route, and a road gets slower as it "
                         "fills, until no driver can gain by changing route. The times of all "
                         "trips are then added up. A one-way road has the capacity of both its "
                         "directions."),
            .unit = OW_UNIT_VEHICLE_TIME,
            .requirement = &has_demand,
            .score = ow_score_total_time,
            .reads = OW_ASPECTS_OF_TRAFFIC,
            .is_of_traffic = TRUE,
            .search = OW_SEARCH_BY_TRAFFIC,
        },
};

const OwMeasureRow *
ow_measure_get_row(OwMeasure measure)
{
    g_assert(measure < OW_N_MEASURES);

    return &rows[measure];
}

const char *
ow_measure_get_label(OwMeasure measure)
{
    return _(ow_measure_get_row(measure)->label);
}

const char *const *
ow_measure_get_words(void)
{
    static const char *words[OW_N_MEASURES + 1];
    static gsize is_filled;

    if (g_once_init_enter(&is_filled)) {
        for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
            words[measure] = rows[measure].word;
        g_once_init_leave(&is_filled, TRUE);
    }
    return words;
}

gboolean
ow_measure_applies(OwMeasure measure, const OwNetwork *network)
{
    g_return_val_if_fail(measure < OW_N_MEASURES && network, FALSE);

    return !rows[measure].requirement || rows[measure].requirement->holds(network);
}

gboolean
ow_measure_check_size(OwMeasure measure, const OwNetwork *network, GError **error)
{
    return !ow_measure_get_row(measure)->is_of_traffic || ow_equilibrium_check_size(network, error);
}

gboolean
ow_measure_is_illustrative(OwMeasure measure, const OwNetwork *network)
{
    return ow_measure_get_row(measure)->is_of_traffic && ow_network_has_made_up_demand(network);
}

gboolean
ow_score_is_sampled(const OwScore *score, OwMeasure measure)
{
    return score->is_sampled && ow_measure_get_row(measure)->may_be_sampled;
}

gboolean
ow_networks_measure_alike(const OwNetwork *a, const OwNetwork *b)
{
    OwAspects read = 0;

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        if (ow_measure_applies(measure, a) || ow_measure_applies(measure, b))
            read |= rows[measure].reads;
    return !ow_networks_differ(a, b, read);
}
