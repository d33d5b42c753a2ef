#include "app/state/measures/offer-counts.h"

#include "words/count-words.h"

/* For the diagrams of one offer, and as much again for an estimate, in each round. */
static const double round_seconds[] = {0.08, 2};

struct _OwOfferCounts {
    OwWorker worker;

    GArray *offers;
    GPtrArray *counts; /* OwCount or NULL, for each offer */
    guint turn;        /* goes through the offers once in each round */
    gboolean has_order, has_index;
};

typedef struct {
    OwTrial trial;
    double seconds;
    OwCount *count;
} Counting;

static void
count_free(gpointer count)
{
    if (count)
        ow_count_clear(count);
    g_free(count);
}

static void
counting_clear(gpointer data)
{
    Counting *counting = data;

    ow_trial_clear(&counting->trial);
    count_free(counting->count);
}

static void
counting_work(gpointer data, OwProgress *progress)
{
    Counting *counting = data;
    g_autoptr(OwLayoutSet) set = ow_trial_sift(&counting->trial, counting->seconds, progress);

    if (!set)
        return;

    OwProgress slice = ow_progress_within(progress, counting->seconds);
    OwCount count = ow_layout_set_count(set, &slice);

    counting->count = g_memdup2(&count, sizeof count);
}

static void count_next(OwOfferCounts *self);

static void
counting_done(gpointer owner, gpointer data)
{
    OwOfferCounts *self = owner;
    Counting *counting = data;
    gpointer *slot = &self->counts->pdata[self->turn++ % self->offers->len];

    count_free(*slot);
    *slot = g_steal_pointer(&counting->count);
    count_next(self);
    ow_worker_announce(self);
}

static const OwJobKind counting_kind = {counting_work, counting_done, counting_clear,
                                        sizeof(Counting), OW_JOB_LENGTHY};

static void
count_next(OwOfferCounts *self)
{
    guint n = self->offers && self->has_order ? self->offers->len : 0;

    for (; self->turn < n * G_N_ELEMENTS(round_seconds); self->turn++) {
        const OwOffer *offer = &g_array_index(self->offers, OwOffer, self->turn % n);
        const OwCount *known = ow_offer_counts_get_count(self, self->turn % n);

        if (ow_offer_needs_limit(offer) || (known && known->is_exact))
            continue;

        Counting counting = {.trial = ow_trial_begin(self->worker.browser),
                             .seconds = round_seconds[self->turn / n]};

        if (offer->condition)
            ow_network_put_condition(counting.trial.network, offer->replaces, offer->condition);
        else
            counting.trial.options.hides_mirrors = TRUE;
        ow_job_start(&self->worker.job, &counting_kind, self, &counting);
        return;
    }
}

static void
restart(OwOfferCounts *self)
{
    ow_job_cancel(&self->worker.job);
    self->turn = 0;
    count_next(self);
}

static void
on_analysis_changed(OwOfferCounts *self, OwAnalysis *analysis)
{
    gboolean has_order = ow_analysis_get_order(analysis) != NULL;
    gboolean has_index = ow_analysis_get_index(analysis) != NULL;

    if (has_order == self->has_order && has_index == self->has_index)
        return;
    self->has_order = has_order;
    self->has_index = has_index;
    restart(self);
}

static void
offer_counts_clear(OwOfferCounts *self)
{
    g_clear_pointer(&self->offers, g_array_unref);
    g_clear_pointer(&self->counts, g_ptr_array_unref);
}

void
ow_offer_counts_set_offers(OwOfferCounts *self, GArray *offers)
{
    offer_counts_clear(self);
    if (offers) {
        self->offers = g_array_ref(offers);
        self->counts = g_ptr_array_new_with_free_func(count_free);
        g_ptr_array_set_size(self->counts, (int)offers->len);
    }
    restart(self);
    ow_worker_announce(self);
}

static void
on_edited(OwOfferCounts *self)
{
    ow_offer_counts_set_offers(self, NULL);
}

OW_DEFINE_WORKER(OwOfferCounts, ow_offer_counts, offer_counts_clear, NULL)

OwOfferCounts *
ow_offer_counts_new(OwBrowser *browser)
{
    OwOfferCounts *self = ow_worker_new(OW_TYPE_OFFER_COUNTS, browser, NULL);

    ow_watch(ow_browser_get_document(browser), "changed", on_edited, self);
    ow_watch(ow_browser_get_analysis(browser), "changed", on_analysis_changed, self);
    on_analysis_changed(self, ow_browser_get_analysis(browser));
    return self;
}

const OwCount *
ow_offer_counts_get_count(OwOfferCounts *self, guint offer)
{
    return self->counts && offer < self->counts->len ? self->counts->pdata[offer] : NULL;
}

char *
ow_offer_counts_describe(OwOfferCounts *self, guint offer)
{
    const OwCount *count = ow_offer_counts_get_count(self, offer);

    if (ow_worker_is_busy(self) && (!count || (!count->is_exact && mpz_sgn(count->low.z) == 0)))
        return g_strdup(_("Counting…"));
    if (!count)
        return g_strdup("");
    if (mpz_sgn(count->low.z) == 0)
        return g_strdup(count->is_exact ? _("Leaves none") : _("Not counted in time"));

    guint n_digits = count->is_exact ? 0 : ow_count_get_known_digits(count);
    g_auto(OwCount) shown =
        count->is_exact ? ow_count_copy(count) : ow_count_round(count, MAX(n_digits, 1));
    g_autofree char *number = ow_format_integer(n_digits > 0 ? shown.number.z : shown.low.z);

    /* Translators: %s is a number of layouts. */
    return g_strdup_printf(count->is_exact ? _("Leaves %s")
                           : n_digits > 0  ? _("Leaves about %s")
                                           : _("Leaves at least %s"),
                           number);
}
