/* How many layouts a set has, and in how many of them each road runs forward. */
#include "sift/set-search.h"

#include <math.h>

/* The chance that the truth lies outside an interval. */
#define RISK 0.01

/* The work on an estimate, unless a deadline comes first. So many hits among far more misses give
 * about 1 %. */
#define SEARCH_SECONDS 0.5
#define SAMPLE_SECONDS 2.0
enum { ENOUGH_HITS = 100000, LEAST_DRAWS = 30, MOST_BIASED_DRAWS = 300 };

typedef struct {
    guint64 n_layouts;
    guint64 *forward; /* by road */
} Tally;

static gboolean
add_to_tally(const OwLayout *layout, const OwBranch *branch, const guint8 *values, gpointer data)
{
    Tally *tally = data;

    tally->n_layouts++;
    for (guint r = 0; r < layout->n_roads; r++)
        tally->forward[r] += layout->way[r] == OW_FORWARD;
    return TRUE;
}

/* Stirling's series, since lgamma() writes to a global. It is at most 0.003 too large. */
static double
log_factorial(double n)
{
    return n == 0 ? 0 : n * log(n) - n + log(2 * G_PI * n) / 2 + 1 / (12 * n);
}

/* The share between that of the hits and @far, 0 or 1, at which they become too unlikely. This is
 * Robbins's confidence sequence, which holds whenever and why ever the drawing stops. */
static double
find_interval_end(double n_hits, double n_draws, double far)
{
    double n_misses = n_draws - n_hits, near = n_hits / n_draws;
    double least =
        log(RISK) - log_factorial(n_draws + 1) + log_factorial(n_hits) + log_factorial(n_misses);

    for (guint i = 0; i < 50 && near != far; i++) {
        double share = (near + far) / 2;

        *(n_hits * log(share) + n_misses * log1p(-share) >= least ? &near : &far) = share;
    }
    return far;
}

static void
scale(mpz_ptr integer, double share, void (*round_off)(mpz_ptr, mpz_srcptr, mp_bitcnt_t))
{
    enum { SHARE_BITS = 60 };

    mpz_mul_ui(integer, integer, (gulong)ldexp(share, SHARE_BITS));
    round_off(integer, integer, SHARE_BITS);
}

/* The fewer the misses, the fewer hits it takes. */
static gboolean
is_fine_enough(guint64 n_hits, guint64 n_draws)
{
    return (double)n_hits * (double)n_draws >=
           ENOUGH_HITS * (double)(n_draws - n_hits + LEAST_DRAWS);
}

/* Returns the number of candidates drawn, and tallies the hits. */
static guint64
draw_sample(const OwLayoutSet *set, Tally *hits, OwProgress *progress)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(0);
    guint64 most = MAX(ow_count_checks_within(set->rest, SAMPLE_SECONDS), LEAST_DRAWS), n_draws = 0;

    if (!ow_layout_set_count_candidates(set))
        most = MIN(most, MOST_BIASED_DRAWS);
    for (; n_draws < most && !is_fine_enough(hits->n_layouts, n_draws); n_draws++) {
        g_autoptr(OwLayout) layout = ow_layout_set_draw_candidate(set, rand, progress);
        gboolean is_hit = layout && ow_condition_checker_accepts(set->rest, layout, progress);

        if (!ow_progress_report(progress, (double)n_draws / (double)most))
            break;
        if (is_hit)
            add_to_tally(layout, NULL, NULL, hits);
    }
    return n_draws;
}

/* A bound that needs no count: each open road has two directions. */
static OwCount
bound_candidates(const OwLayoutSet *set, OwProgress *progress)
{
    OwProgress counting = ow_progress_share(progress, 0.5);
    OwCount count = ow_count_layouts(set->order, OW_COUNT_QUICKLY, set->options.budget, &counting);

    if (ow_progress_is_cancelled(&counting)) {
        mpz_ui_pow_ui(count.high.z, 2, ow_network_count_open(set->network));
        mpz_set(count.number.z, count.high.z);
    }
    return count;
}

/* A sample that is not uniform gives only a guess, between what was seen and all the candidates. */
static OwCount
estimate(const OwLayoutSet *set, guint64 n_seen, Tally *hits, OwProgress *progress)
{
    mpz_srcptr n_candidates = ow_layout_set_count_candidates(set);
    OwCount count =
        n_candidates ? ow_count_from_integer(n_candidates) : bound_candidates(set, progress);
    double n_draws = (double)draw_sample(set, hits, progress), n_hits = (double)hits->n_layouts;
    gboolean has_interval = n_candidates && n_draws > 0;

    count.is_exact = FALSE;
    scale(count.number.z, n_hits / MAX(n_draws, 1), mpz_fdiv_q_2exp);
    scale(count.low.z, has_interval ? find_interval_end(n_hits, n_draws, 0) : 0, mpz_fdiv_q_2exp);
    scale(count.high.z, has_interval ? find_interval_end(n_hits, n_draws, 1) : 1, mpz_cdiv_q_2exp);
    n_seen = MAX(n_seen, n_hits > 0);
    if (mpz_cmp_ui(count.low.z, n_seen) < 0)
        mpz_set_ui(count.low.z, n_seen);
    if (mpz_cmp(count.number.z, count.low.z) < 0)
        mpz_set(count.number.z, count.low.z);
    if (mpz_cmp(count.high.z, count.number.z) < 0)
        mpz_set(count.high.z, count.number.z);
    return count;
}

/* Tallies all the layouts if the conditions leave few enough to go through, and else a sample. */
static OwCount
count_by_checking(const OwLayoutSet *set, Tally *tally, OwProgress *progress)
{
    OwProgress searching = ow_progress_share(progress, 0.25);
    OwSetSearch search = {.most_checks = ow_count_checks_within(set->rest, SEARCH_SECONDS),
                          .found = add_to_tally,
                          .data = tally};

    if (ow_layout_set_search(set, &search, &searching))
        return ow_count_exact(tally->n_layouts);

    guint64 n_seen = tally->n_layouts;
    tally->n_layouts = 0;
    memset(tally->forward, 0, set->network->n_roads * sizeof *tally->forward);
    return estimate(set, n_seen, tally, progress);
}

OwCount
ow_layout_set_count(const OwLayoutSet *set, OwProgress *progress)
{
    set = set->locked ? set->locked : set;
    if (ow_layout_set_is_numbered(set))
        return ow_count_from_integer(ow_layout_set_count_candidates(set));
    if (!set->checker) {
        /* This count has nothing to show for a part of its work, so a deadline does not stop it. */
        OwProgress untimed = ow_progress_within(progress, INFINITY);

        untimed.deadline = 0;
        return ow_count_layouts(set->order, OW_COUNT_EXACTLY_OR_ESTIMATE, set->options.budget,
                                &untimed);
    }

    g_autofree guint64 *forward = g_new0(guint64, set->network->n_roads + 1);
    return count_by_checking(set, &(Tally){.forward = forward}, progress);
}

static void
add_forward_paths(const OwLayoutDiagram *held, OwInteger *by_road, OwProgress *progress)
{
    const OwBranch *branch = held->branch;
    const OwLayout *settled = branch->reduction->settled;
    g_autoptr(GArray) by_variable = ow_integers_new(branch->n_variables);
    mpz_t view;

    ow_diagram_count_forward(held->diagram, (OwInteger *)by_variable->data, progress);
    for (guint r = 0; r < settled->n_roads; r++) {
        guint literal = branch->literal[r];

        if (literal == OW_NONE ? settled->way[r] == OW_FORWARD : ow_literal_is_flipped(literal))
            mpz_add(by_road[r].z, by_road[r].z, ow_diagram_count(held->diagram, view));
        if (literal != OW_NONE)
            (ow_literal_is_flipped(literal) ? mpz_sub : mpz_add)(
                by_road[r].z, by_road[r].z,
                g_array_index(by_variable, OwInteger, ow_literal_variable(literal)).z);
    }
}

OwRoadShares *
ow_layout_set_find_shares(const OwLayoutSet *set, OwProgress *progress)
{
    set = set->locked ? set->locked : set;
    if (!set->checker) {
        g_autoptr(OwIndex) index =
            set->index
                ? ow_index_ref(set->index)
                : ow_index_new(set->order, MIN(set->options.budget, OW_SMALL_BUDGET), progress);

        return index ? ow_road_shares_new(index, progress) : NULL;
    }

    g_autoptr(GArray) forward = ow_integers_new(set->network->n_roads);

    if (ow_layout_set_is_numbered(set)) {
        g_auto(OwCount) count = ow_layout_set_count(set, progress);

        for (guint d = 0; d < set->diagrams->len; d++)
            add_forward_paths(set->diagrams->pdata[d], (OwInteger *)forward->data, progress);
        return ow_progress_is_cancelled(progress)
                   ? NULL
                   : ow_road_shares_new_from_tally(&count, forward, count.number.z);
    }

    g_autofree guint64 *tallied = g_new0(guint64, forward->len + 1);
    Tally tally = {.forward = tallied};
    g_auto(OwCount) count = count_by_checking(set, &tally, progress);
    g_auto(OwInteger) whole = ow_integer(tally.n_layouts);

    for (guint r = 0; r < forward->len; r++)
        mpz_set_ui(g_array_index(forward, OwInteger, r).z, tallied[r]);
    return ow_road_shares_new_from_tally(&count, forward, whole.z);
}
