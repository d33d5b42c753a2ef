/* An estimate is the mean of a round of independent, unbiased runs. Their spread gives an interval
 * only if they agree closely: runs that scatter widely nearly all fall short, by more than their
 * spread shows. Then the interval is from what Markov's inequality allows to a proven ceiling. */
#include "solve/count/estimate.h"

#include "base/parallel.h"
#include "solve/count/ceiling.h"
#include "solve/count/particles.h"
#include "solve/count/thin-sweep.h"
#include "solve/reduce/partial-layout.h"

#include <math.h>

enum {
    N_RUNS = 16,
    N_SCOUTS = 2, /* the runs of a round that only finds the cost, or a lower bound */
    MOST_ROUNDS = 3,
    MOST_THIN_SLOTS = 12,
    FEWEST_PARTICLES = 16,
    MOST_PARTICLES = 4096,
    MOST_BYTES_A_RUN = 8 << 20,
};

/* Student's t for 15 degrees of freedom at 999 in 1,000. The promise is only 99 in 100; the rest
 * allows for skew, and for stopping at a round that looks good. */
#define STANDARD_ERRORS 4.07

/* For rare, heavy particles that no run came upon. */
#define LEAST_MARGIN 0.005

/* An unbiased estimate is this many times too large at most once in so many. */
#define MARKOV_FACTOR 1000

/* Of the natural logarithms of runs that can be trusted. */
#define MOST_VARIANCE 1.0

/* Runs that scatter this much more than their weights explain owe their worth to a few early
 * particles, as in the evacuation of a large grid. Their spread is then likely to be too small. */
#define MOST_UNEXPLAINED 5
#define CAUTION 3

/* The relative standard errors to aim for, and the work in arcs that each is worth. */
#define FINE_ERROR 0.01
#define FINE_WORK 1.5e8
#define FAIR_ERROR 0.11
#define FAIR_WORK 6e9

/* Thin sweeps come in one size, which takes about this much effort. */
#define THIN_EFFORT 0.25

typedef struct {
    const OwCore *core;
    const OwFrontier *frontier; /* for thin sweeps */
    const OwGuide *guide;       /* for particles */
    guint n_particles;
    guint32 seed, round;
    OwProgress *progress;
    guint n_runs;
    gint n_finished;
    OwEstimateRun runs[N_RUNS];
} Estimator;

typedef struct {
    double log_mean;
    double variance; /* of one run: the worst of what their spread and their weights suggest */
    double work;     /* of one run */
    gboolean is_trusted;
} Summary;

/* Knuth's estimate: toss a coin at each real choice, and count 2 for each toss. */
static void
descend_at_random(const OwCore *core, GRand *rand, OwEstimateRun *run, OwProgress *progress)
{
    g_autoptr(OwPartialLayout) partial = ow_partial_layout_new(core, progress);

    run->log_count = ow_partial_layout_toss(partial, rand);
    for (guint x = 0; x < core->n_variables; x++)
        run->shares[x] = ow_partial_layout_get(partial, x) == OW_FORWARD;
}

static void
do_run(guint piece, gpointer data)
{
    Estimator *self = data;
    OwEstimateRun *run = &self->runs[piece];
    g_autoptr(GRand) rand =
        g_rand_new_with_seed_array((guint32[]){self->seed, self->round, piece}, 3);

    *run = (OwEstimateRun){.shares = run->shares};
    if (self->frontier)
        ow_sweep_thinly(self->frontier, rand, run, self->progress);
    else if (self->guide)
        ow_run_particles(self->guide, self->n_particles, rand, run, self->progress);
    else
        descend_at_random(self->core, rand, run, self->progress);
    ow_progress_report(self->progress,
                       (g_atomic_int_add(&self->n_finished, 1) + 1.0) / self->n_runs);
}

static Summary
summarise(const OwEstimateRun *runs, guint n)
{
    double greatest = -INFINITY, mean = 0, mean_log = 0, work = 0;
    double of_weights = 0, of_values = 0, of_logs = 0;
    guint n_alive = 0;

    for (guint i = 0; i < n; i++) {
        greatest = MAX(greatest, runs[i].log_count);
        work = MAX(work, runs[i].work);
        of_weights += runs[i].variance / n;
        mean_log += runs[i].log_count / n;
        n_alive += runs[i].log_count > -INFINITY;
    }
    if (n_alive == 0)
        return (Summary){-INFINITY, MAX(of_weights, 2 * MOST_VARIANCE), work, FALSE};
    for (guint i = 0; i < n; i++)
        mean += exp2(runs[i].log_count - greatest) / n;
    for (guint i = 0; i < n; i++) {
        of_values += pow(exp2(runs[i].log_count - greatest) / mean - 1, 2) / (n - 1);
        of_logs += pow(G_LN2 * (runs[i].log_count - mean_log), 2) / (n - 1);
    }

    double variance = fmax(fmax(of_weights, of_values), n_alive == n ? of_logs : 2 * MOST_VARIANCE);
    if (n < N_RUNS && n_alive == n)
        variance = of_weights; /* so few runs have no spread to speak of */
    else if (of_weights > 0 && variance > MOST_UNEXPLAINED * of_weights)
        variance *= CAUTION;
    return (Summary){greatest + log2(mean), variance, work,
                     n == N_RUNS && variance <= MOST_VARIANCE};
}

static Summary
do_round(Estimator *self, guint n_runs)
{
    self->round++;
    self->n_runs = n_runs;
    self->n_finished = 0;
    ow_run_in_parallel(n_runs, do_run, self);
    return summarise(self->runs, n_runs);
}

static gboolean
is_within(Summary summary, double error)
{
    return summary.is_trusted && summary.variance <= N_RUNS * error * error;
}

/* Each round sizes the next: the variance falls, and the work grows, as the particles do. */
static Summary
do_particle_rounds(Estimator *self, double effort)
{
    double most =
        CLAMP(MOST_BYTES_A_RUN / (self->core->n_variables + 1), FEWEST_PARTICLES, MOST_PARTICLES);

    self->n_particles = FEWEST_PARTICLES;

    Summary summary = do_round(self, N_SCOUTS);
    for (guint round = 0; round < MOST_ROUNDS && !is_within(summary, FAIR_ERROR) &&
                          !ow_progress_is_cancelled(self->progress);
         round++) {
        /* So few particles as the scouts have miss about half of the variance. */
        double variance = summary.variance * self->n_particles * (round == 0 ? 2 : 1.3);
        double work = summary.work / self->n_particles / effort;
        double affordable = fmin(most, FAIR_WORK / N_RUNS / work);
        double fine = fmin(variance / (FINE_ERROR * FINE_ERROR), FINE_WORK / work) / N_RUNS;
        double fair = variance / (FAIR_ERROR * FAIR_ERROR) / N_RUNS;
        double wanted = fmin(affordable, fmax(fmax(fine, fair), 4 * FEWEST_PARTICLES));

        if (variance / affordable > MOST_VARIANCE || wanted < FEWEST_PARTICLES) {
            /* No round would be trusted. Few large runs give the best lower bound. */
            wanted = fmin(most, FINE_WORK / N_SCOUTS / work);
            if (round > 0 || wanted < 2 * self->n_particles)
                return summary;
            self->n_particles = (guint)wanted;
            return do_round(self, N_SCOUTS);
        }
        if (round > 0 && wanted < 1.5 * self->n_particles)
            break;
        self->n_particles = (guint)wanted;
        summary = do_round(self, N_RUNS);
        if (is_within(summary, 1.3 * FAIR_ERROR))
            break;
    }
    return summary;
}

static Summary
do_rounds(Estimator *self, double effort)
{
    g_autoptr(OwFrontier) frontier = ow_frontier_new(self->core);
    Summary summary;

    /* Particles do not know this goal, and its sweep may overflow. Descents give only bounds. */
    if (self->core->needs_cycle) {
        summary = do_round(self, N_RUNS);
        summary.is_trusted = FALSE;
        return summary;
    }

    /* Where it is narrow, merging equal states beats any number of particles. */
    if (frontier && frontier->n_slots <= MOST_THIN_SLOTS && effort >= THIN_EFFORT) {
        self->frontier = frontier;
        summary = do_round(self, N_RUNS);
        self->frontier = NULL;
        if (is_within(summary, FINE_ERROR))
            return summary;
    }

    g_autoptr(OwGuide) guide = ow_guide_new(self->core);
    self->guide = guide;
    summary = do_particle_rounds(self, effort);
    self->guide = NULL;

    /* Among many streets and locks, all particles may die out. Descents never do. */
    if (summary.log_mean == -INFINITY) {
        summary = do_round(self, N_RUNS);
        summary.is_trusted = FALSE;
    }
    return summary;
}

/* The runs count alike, since among scattered ones a single run would outweigh the rest. */
static void
average_shares(const Estimator *self, double *shares)
{
    gboolean is_reversible = !ow_core_has_locks(self->core) && !ow_core_has_turns(self->core) &&
                             !ow_core_limits_sources(self->core);

    for (guint x = 0; x < self->core->n_variables; x++) {
        double sum = 0, n_alive = 0;

        for (const OwEstimateRun *run = self->runs; run < self->runs + self->n_runs; run++) {
            if (run->log_count > -INFINITY) {
                sum += run->shares[x];
                n_alive++;
            }
        }
        shares[x] = is_reversible || n_alive == 0 ? 0.5 : sum / n_alive;
    }
}

/* Two to the power of @logarithm, rounded, and at least 1: a part always has an orientation. */
static OwInteger
power_of_two(double logarithm)
{
    OwInteger power = ow_integer(1);

    if (logarithm > 0)
        ow_integer_set_scaled(power.z, exp2(logarithm - floor(logarithm)), (gint64)logarithm);
    return power;
}

OwCount
ow_estimate(const OwCore *core, guint32 seed, double effort, double *shares, OwProgress *progress)
{
    g_autofree double *all_shares = g_new0(double, (gsize)N_RUNS * core->n_variables);
    Estimator self = {.core = core, .seed = seed, .progress = progress};

    for (guint i = 0; i < N_RUNS; i++)
        self.runs[i].shares = all_shares + (gsize)i * core->n_variables;

    Summary summary = do_rounds(&self, effort);
    double ceiling = ow_find_ceiling(core) + LEAST_MARGIN, mean = MIN(summary.log_mean, ceiling);
    double margin = hypot(STANDARD_ERRORS * sqrt(summary.variance / N_RUNS), LEAST_MARGIN) / G_LN2;

    if (shares)
        average_shares(&self, shares);
    return (OwCount){
        .number = power_of_two(mean),
        .low = power_of_two(mean - (summary.is_trusted ? margin : log2(MARKOV_FACTOR))),
        .high = power_of_two(summary.is_trusted ? MIN(mean + margin, ceiling) : ceiling),
    };
}
