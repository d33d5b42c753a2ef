#include "app/state/measures/histogram.h"

#include "rank/overview.h"
#include "render/paint/viewport.h"

enum { MOST_LAYOUTS = 2000, SEED = 1 };

/* A first look is quick. If that saw few layouts, a second takes longer. */
#define QUICK_SECONDS 0.1
#define PATIENT_SECONDS 3.0
#define ENOUGH_LAYOUTS 300

typedef struct {
    double figure, weight;
} Reading;

typedef struct {
    OwTrial trial;
    OwCondition *condition;
    double seconds;
    guint n_read;
    OwBars bars;
} Findings;

struct _OwHistogram {
    OwWorker worker;

    OwOffer offer;
    OwBars *bars;
};

/* The numbers may be too large for a double, so they are weighed against the greatest. */
static gboolean
read_reversals(const OwLayoutSet *set, GArray *readings, OwProgress *progress)
{
    g_autoptr(GArray) counts = ow_count_by_reversals(set, progress);
    long greatest = 0, exponent;

    if (!counts)
        return FALSE;
    for (guint k = 0; k < counts->len; k++)
        greatest = MAX(greatest, (long)mpz_sizeinbase(g_array_index(counts, OwInteger, k).z, 2));
    for (guint k = 0; k < counts->len; k++) {
        double leading = mpz_get_d_2exp(&exponent, g_array_index(counts, OwInteger, k).z);
        Reading reading = {k, fmax(ldexp(leading, (int)(exponent - greatest)), DBL_MIN)};

        if (leading > 0)
            g_array_append_val(readings, reading);
    }
    return TRUE;
}

/* Returns whether it read every layout. */
static gboolean
read_spread(const OwLayoutSet *set, const Findings *findings, GArray *readings,
            OwProgress *progress)
{
    gboolean is_of_measure = findings->condition->kind == OW_CONDITION_LIMIT;
    OwMeasure by = is_of_measure ? ow_condition_get_measure(findings->condition) : OW_MEASURE_COST;
    OwSpreadKind kind = OW_SPREAD_VARIED;
    OwProgress slice = ow_progress_within(progress, findings->seconds);
    g_autoptr(GArray) points =
        ow_find_spread(set, (OwMeasure[]){by, by}, MOST_LAYOUTS, SEED, &kind, &slice);
    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(findings->trial.network);

    slice = ow_progress_within(progress, findings->seconds);
    for (guint i = 0; points && i < points->len; i++) {
        const OwPlotPoint *point = &g_array_index(points, OwPlotPoint, i);
        Reading reading = {point->values[0], 1};

        if (ow_progress_is_cancelled(&slice))
            return FALSE;
        if (!is_of_measure)
            reading.figure =
                ow_condition_checker_measure(checker, findings->condition, point->layout, progress);
        if (isfinite(reading.figure))
            g_array_append_val(readings, reading);
    }
    return kind == OW_SPREAD_WHOLE;
}

/* In steps, the least round limit that @figure is within. */
static double
count_steps(double figure, double step)
{
    double steps = ceil(figure / step);

    return ow_is_within(figure, (steps - 1) * step) ? steps - 1 : steps;
}

static void
fill_bars(OwBars *bars, const Reading *readings, guint n)
{
    double least = INFINITY, most = -INFINITY, total = 0, tallest = 0, so_far = 0;
    gboolean are_whole = TRUE;

    for (guint i = 0; i < n; i++) {
        least = fmin(least, readings[i].figure);
        most = fmax(most, readings[i].figure);
        total += readings[i].weight;
        are_whole &= readings[i].figure == round(readings[i].figure);
    }

    /* Rounding makes a step up to 2.5 times smaller, and each end may take one more bar. */
    bars->step = ow_round_step(
        fmax(2.5 * (most - least) / (OW_MOST_BARS - 2), are_whole || least >= 100 ? 1 : 0.1));
    bars->first = count_steps(least, bars->step) * bars->step;
    for (guint i = 0; i < n; i++) {
        double steps = count_steps(readings[i].figure, bars->step) - count_steps(least, bars->step);
        guint bar = (guint)fmin(steps, OW_MOST_BARS - 1);

        bars->heights[bar] += readings[i].weight;
        bars->n = MAX(bars->n, bar + 1);
        tallest = fmax(tallest, bars->heights[bar]);
    }
    for (guint bar = 0; bar < bars->n; bar++) {
        if (so_far < total / 2)
            bars->median = bar;
        so_far += bars->heights[bar];
        bars->heights[bar] /= tallest;
    }
}

static void
findings_work(gpointer data, OwProgress *progress)
{
    Findings *findings = data;
    g_autoptr(OwLayoutSet) set = ow_trial_sift(&findings->trial, findings->seconds, progress);
    g_autoptr(GArray) readings = g_array_new(FALSE, FALSE, sizeof(Reading));
    OwProgress slice = ow_progress_within(progress, PATIENT_SECONDS);
    gboolean is_of_reversals =
        findings->condition->kind == OW_CONDITION_LIMIT &&
        ow_condition_get_measure(findings->condition) == OW_MEASURE_REVERSALS;

    if (!set)
        return;
    if (!is_of_reversals || !read_reversals(set, readings, &slice))
        findings->bars.is_sample = !read_spread(set, findings, readings, progress);
    findings->n_read = readings->len;
    if (readings->len > 0)
        fill_bars(&findings->bars, (const Reading *)readings->data, readings->len);
}

static void
findings_clear(gpointer data)
{
    Findings *findings = data;

    ow_trial_clear(&findings->trial);
    g_free(findings->condition);
}

static void start_findings(OwHistogram *self, double seconds);

static void
findings_done(gpointer owner, gpointer data)
{
    OwHistogram *self = owner;
    const Findings *findings = data;

    g_free(self->bars);
    self->bars = g_memdup2(&findings->bars, sizeof findings->bars);
    if (findings->bars.is_sample && findings->n_read < ENOUGH_LAYOUTS &&
        findings->seconds < PATIENT_SECONDS)
        start_findings(self, PATIENT_SECONDS);
    ow_worker_announce(self);
}

static const OwJobKind findings_kind = {findings_work, findings_done, findings_clear,
                                        sizeof(Findings), OW_JOB_LENGTHY};

static void
start_findings(OwHistogram *self, double seconds)
{
    if (!ow_analysis_get_order(ow_browser_get_analysis(self->worker.browser)))
        return;

    Findings findings = {.trial = ow_trial_begin(self->worker.browser),
                         .condition = ow_condition_dup(self->offer.condition),
                         .seconds = seconds};

    /* A figure may tell a layout from its mirror image, and its limit then shows both again. */
    findings.trial.options.hides_mirrors = FALSE;
    if (self->offer.replaces != OW_NONE)
        ow_network_remove_condition(findings.trial.network, self->offer.replaces);
    ow_job_start(&self->worker.job, &findings_kind, self, &findings);
}

static void
histogram_clear(OwHistogram *self)
{
    ow_job_cancel(&self->worker.job);
    g_clear_pointer(&self->offer.condition, g_free);
    g_clear_pointer(&self->bars, g_free);
}

static void
start_if_wanted(OwHistogram *self)
{
    if (self->offer.condition && !self->bars && !self->worker.job)
        start_findings(self, QUICK_SECONDS);
}

OW_DEFINE_WORKER(OwHistogram, ow_histogram, histogram_clear, NULL)

OwHistogram *
ow_histogram_new(OwBrowser *browser)
{
    OwHistogram *self = ow_worker_new(OW_TYPE_HISTOGRAM, browser, NULL);

    ow_watch(ow_browser_get_document(browser), "changed", histogram_clear, self);
    ow_watch(ow_browser_get_analysis(browser), "changed", start_if_wanted, self);
    return self;
}

void
ow_histogram_set_offer(OwHistogram *self, const OwOffer *offer)
{
    histogram_clear(self);
    if (offer)
        self->offer = (OwOffer){ow_condition_dup(offer->condition), offer->replaces};
    start_if_wanted(self);
    ow_worker_announce(self);
}

const OwBars *
ow_histogram_get_bars(OwHistogram *self)
{
    return self->bars;
}
