#include "optimise/priced-limit.h"

#include "base/parallel.h"
#include "optimise/cost/sifted-cost.h"
#include "optimise/wanderer.h"
#include "solve/reduce/problem-private.h"

/* Temperatures, in units of about what a step changes. */
#define HOT 1.5
#define COLD 0.03

/* Of the price's logarithm: how far it can move in one cooling, and how far from 0. */
#define PRICE_PACE 40.0
#define PRICE_RANGE 5.0

#define START_SHARE 0.2 /* of the time, for the cheapest layout without the limit */
#define MARGIN 1e-6     /* kept from a limit on trips, which a wanderer only nearly knows */

/* With fewer variables there is hope of a proof, which needs the time. */
enum { FEWEST_VARIABLES = 65 };

typedef struct {
    const OwSearch *search;
    const OwScorer *scorer;
    const OwLayoutSet *eased; /* without the limit; NULL if that leaves no condition */
    OwMeasure measures[2];    /* the search's, and the limit's */
    double limit;
    const OwLayout *start;
    double start_values[2];
    OwRanking *ranking;
    OwProgress *progress;
} Team;

static OwSearchMethod
get_method(OwMeasure measure)
{
    return ow_measure_get_row(measure)->search;
}

static gboolean
are_quick_rivals(OwMeasure a, OwMeasure b)
{
    return a != b && get_method(a) == OW_SEARCH_BY_DISTANCE_TABLE &&
           (get_method(b) == OW_SEARCH_BY_DISTANCE_TABLE ||
            get_method(b) == OW_SEARCH_BY_ROAD_COST);
}

/* The index of the limit to price, or OW_NONE. One on trips is the dearest to check. */
static guint
find_limit(const OwNetwork *network, OwMeasure measure)
{
    guint found = OW_NONE;

    for (guint i = 0; i < network->properties.n_conditions; i++) {
        const OwCondition *condition = &network->properties.conditions[i];

        if (condition->kind != OW_CONDITION_LIMIT || !ow_condition_is_in_force(condition, network))
            continue;
        if (are_quick_rivals(ow_condition_get_measure(condition), measure))
            return i;
        if (are_quick_rivals(measure, ow_condition_get_measure(condition)))
            found = i;
    }
    return found;
}

static double
score(const Team *team, const OwLayout *layout, guint axis)
{
    OwProgress unwatched = ow_progress_unwatched(team->search->progress);

    return ow_scorer_score_by(team->scorer, layout, team->measures[axis], &unwatched)
        .values[team->measures[axis]];
}

static void
offer(const Team *team, OwLayout *layout)
{
    if (layout && ow_sifting_allows(team->search->set, layout, team->search->progress))
        ow_ranking_offer(team->ranking,
                         &(OwRankedLayout){.layout = layout, .value = score(team, layout, 0)});
}

/* Takes a @share of the time that is left, and offers the best layout within the limit. */
static void
cool(const Team *team, OwWanderer *wanderer, double share, double *log_price, GRand *rand)
{
    const OwLayout *layout = ow_wanderer_get_layout(wanderer);
    OwProgress timed = ow_progress_share(team->progress, share);
    OwFigurePair figures = ow_wanderer_get_figures(wanderer);
    g_autoptr(OwLayout) best = NULL;
    double units[2], least = INFINITY, before = 0;

    for (guint axis = 0; axis < 2; axis++)
        units[axis] =
            ow_guess_step_size(team->scorer->network, team->measures[axis], figures.values[axis]);
    while (!ow_progress_is_cancelled(&timed)) {
        double done = ow_progress_get_share_spent(&timed), price = exp(*log_price);
        double weights[2] = {1 / (1 + price) / units[0], price / (1 + price) / units[1]};
        double tolerance = -HOT * pow(COLD / HOT, done) * log1p(-g_rand_double(rand));

        if (ow_wanderer_step(wanderer, weights, tolerance, NULL))
            (ow_sifting_allows(team->eased, layout, &timed) ? ow_wanderer_keep
                                                            : ow_wanderer_undo)(wanderer);
        figures = ow_wanderer_get_figures(wanderer);

        gboolean is_within = ow_is_within(figures.values[1], team->limit);

        if (is_within && figures.values[0] < least) {
            least = figures.values[0];
            g_clear_pointer(&best, ow_layout_unref);
            best = ow_layout_copy(layout);
        }
        *log_price += (is_within ? -PRICE_PACE : PRICE_PACE) * (done - before);
        *log_price = CLAMP(*log_price, -PRICE_RANGE, PRICE_RANGE);
        before = done;
    }
    offer(team, best);
}

/* The first cooling is short, to find the price. */
static void
run_chain(guint piece, gpointer data)
{
    static const double shares[] = {0.1, 0.3, 1};
    const Team *team = data;
    g_autoptr(GRand) rand =
        g_rand_new_with_seed_array((guint32[]){team->search->options->seed, piece}, 2);
    g_autoptr(OwWanderer) wanderer = ow_wanderer_new(
        team->search->problem, team->scorer, team->measures, team->start, team->start_values, rand);
    double log_price = 0;

    for (guint i = 0; i < G_N_ELEMENTS(shares); i++)
        cool(team, wanderer, shares[i], &log_price, rand);
}

/* The set without one condition. NULL if that leaves none, or if cancelled. */
static OwLayoutSet *
ease(const OwSearch *search, guint index)
{
    g_autoptr(OwNetwork) network = ow_network_copy(search->problem->network);
    OwProgress unwatched = ow_progress_unwatched(search->progress);

    ow_network_remove_condition(network, index);
    return ow_network_has_conditions(network)
               ? ow_layout_set_new(network, ow_layout_set_get_order(search->set), NULL,
                                   &(OwSiftOptions){0}, &unwatched)
               : NULL;
}

static OwLayout *
find_start(const Team *team, double seconds)
{
    OwSearch eased = *team->search;
    OwMeasure measure = team->measures[get_method(team->measures[0]) != OW_SEARCH_BY_ROAD_COST];

    eased.set = team->eased;
    eased.diagrams = NULL;
    return ow_search_find_cheapest(
        &eased, get_method(measure) == OW_SEARCH_BY_ROAD_COST ? measure : OW_MEASURE_REVERSALS,
        seconds);
}

OwLayout *
ow_search_with_priced_limit(const OwSearch *search, double seconds)
{
    const OwNetwork *network = search->problem->network;
    OwMeasure measure = search->options->measure;
    guint index = find_limit(network, measure);

    if (index == OW_NONE || seconds <= 0 ||
        search->problem->first->n_variables < FEWEST_VARIABLES ||
        (search->diagrams && ow_count_in_diagrams(search->diagrams) < OW_MOST_TO_TRY))
        return NULL;

    const OwCondition *limit = &network->properties.conditions[index];
    OwProgress unwatched = ow_progress_unwatched(search->progress);
    OwProgress timed = ow_progress_within(&unwatched, seconds);
    g_autoptr(OwScorer) scorer = ow_scorer_new(network, FALSE);
    g_autoptr(OwLayoutSet) eased = ease(search, index);
    g_autoptr(OwRanking) ranking = ow_ranking_new(1);
    Team team = {.search = search,
                 .scorer = scorer,
                 .eased = eased,
                 .measures = {measure, ow_condition_get_measure(limit)},
                 .limit = limit->limit,
                 .ranking = ranking,
                 .progress = &timed};
    g_autoptr(OwLayout) start = find_start(&team, START_SHARE * seconds);

    if (!start)
        return NULL;
    if (get_method(team.measures[1]) == OW_SEARCH_BY_DISTANCE_TABLE)
        team.limit *= 1 - MARGIN;
    team.start = start;
    for (guint axis = 0; axis < 2; axis++)
        team.start_values[axis] = score(&team, start, axis);
    offer(&team, start);

    /* If the cheapest layout is within the limit, the limit pulls against nothing. */
    if (get_method(measure) != OW_SEARCH_BY_ROAD_COST || isinf(ow_ranking_get_threshold(ranking)))
        ow_run_in_parallel(ow_count_threads(), run_chain, &team);
    return ow_ranking_dup_leader(ranking);
}
