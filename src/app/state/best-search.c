#include "app/state/best-search.h"

#include "app/util/job.h"

enum { POLL_MILLISECONDS = 400 };

typedef struct {
    OwNetwork *network;
    OwSearchOptions options;
    OwRanking *ranking;
} Search;

struct _OwBestSearch {
    GObject parent_instance;
    OwDisplay *display;
    OwBrowser *browser;

    Search search; /* without a network if there is none */
    OwJob *job;
    guint timer;
    GArray *candidates;
    OwLayout *followed; /* while this stays on show, a better layout takes its place */
};

G_DEFINE_FINAL_TYPE(OwBestSearch, ow_best_search, G_TYPE_OBJECT)

static guint changed_signal;

static void
search_clear(gpointer data)
{
    Search *search = data;

    g_clear_pointer(&search->network, ow_network_unref);
    g_clear_pointer(&search->ranking, ow_ranking_unref);
}

static void
search_work(gpointer data, OwProgress *progress)
{
    Search *search = data;
    g_autoptr(OwProblem) problem = ow_problem_new(search->network, progress);

    if (problem)
        ow_find_best(problem, &search->options, search->ranking, progress);
}

static void
search_done(gpointer self, gpointer data)
{
    ow_best_search_stop(self);
}

static const OwJobKind search_kind = {search_work, search_done, search_clear, sizeof(Search),
                                      OW_JOB_LENGTHY};

const OwRankedCandidate *
ow_best_search_get_candidate(OwBestSearch *self, guint rank)
{
    return self->candidates && rank < self->candidates->len
               ? &g_array_index(self->candidates, OwRankedCandidate, rank)
               : NULL;
}

void
ow_best_search_show(OwBestSearch *self, guint rank)
{
    const OwRankedCandidate *candidate = ow_best_search_get_candidate(self, rank);

    if (!candidate)
        return;
    ow_browser_show(self->browser, candidate->layout);

    /* A sum over the roads is paid for by those that differ from today. */
    if (ow_measure_get_row(self->search.options.measure)->road_cost)
        ow_display_mark_against_today(self->display);
}

static gboolean
collect(gpointer data)
{
    OwBestSearch *self = data;
    const OwLayout *shown = ow_browser_get_layout(self->browser);

    g_clear_pointer(&self->candidates, g_array_unref);
    self->candidates = ow_ranking_dup_candidates(self->search.ranking);

    const OwRankedCandidate *leader = ow_best_search_get_candidate(self, 0);
    if (leader && ow_layout_equal(shown, self->followed)) {
        ow_layout_unref(self->followed);
        self->followed = ow_layout_ref(leader->layout);
        if (!ow_layout_equal(shown, self->followed) || !self->timer)
            ow_best_search_show(self, 0);
    }
    g_signal_emit(self, changed_signal, 0);
    return G_SOURCE_CONTINUE;
}

static void
halt(OwBestSearch *self)
{
    ow_job_cancel(&self->job);
    g_clear_handle_id(&self->timer, g_source_remove);
}

void
ow_best_search_stop(OwBestSearch *self)
{
    if (!ow_best_search_is_running(self))
        return;
    halt(self);
    collect(self);
}

void
ow_best_search_clear(OwBestSearch *self)
{
    halt(self);
    search_clear(&self->search);
    g_clear_pointer(&self->candidates, g_array_unref);
    g_clear_pointer(&self->followed, ow_layout_unref);
    g_signal_emit(self, changed_signal, 0);
}

void
ow_best_search_start(OwBestSearch *self, OwMeasure measure, double seconds)
{
    g_return_if_fail(ow_browser_has_layout(self->browser));

    if (!ow_measure_applies(measure, ow_browser_get_network(self->browser)))
        return;
    ow_best_search_clear(self);
    ow_browser_set_playing(self->browser, FALSE);
    self->followed = ow_layout_ref(ow_browser_get_layout(self->browser));

    /* This ends any move under way, whose layout would pass for the user's choice. */
    ow_browser_show(self->browser, self->followed);
    self->search = (Search){
        ow_network_ref(ow_browser_get_network(self->browser)),
        {.measure = measure,
         .seconds = seconds,
         .seed = g_random_int(),
         .budget = ow_analysis_get_budget(ow_browser_get_analysis(self->browser))},
        ow_ranking_new(OW_BEST_SEARCH_RANKS),
    };
    ow_job_start(&self->job, &search_kind, self,
                 &(Search){ow_network_ref(self->search.network), self->search.options,
                           ow_ranking_ref(self->search.ranking)});
    self->timer = g_timeout_add(POLL_MILLISECONDS, collect, self);
    g_signal_emit(self, changed_signal, 0);
}

gboolean
ow_best_search_is_running(OwBestSearch *self)
{
    return self->timer != 0;
}

double
ow_best_search_get_fraction(OwBestSearch *self)
{
    return ow_job_get_fraction(self->job);
}

OwMeasure
ow_best_search_get_measure(OwBestSearch *self)
{
    return self->search.options.measure;
}

static void
on_edited(OwBestSearch *self)
{
    if (self->search.network &&
        !ow_networks_measure_alike(self->search.network, ow_browser_get_network(self->browser)))
        ow_best_search_clear(self);
}

static void
ow_best_search_dispose(GObject *object)
{
    ow_best_search_clear(OW_BEST_SEARCH(object));
    g_clear_object(&OW_BEST_SEARCH(object)->display);
    G_OBJECT_CLASS(ow_best_search_parent_class)->dispose(object);
}

static void
ow_best_search_class_init(OwBestSearchClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_best_search_dispose;
    changed_signal = ow_signal_new(klass, "changed");
}

static void
ow_best_search_init(OwBestSearch *self)
{
}

OwBestSearch *
ow_best_search_new(OwDisplay *display)
{
    OwBestSearch *self = g_object_new(OW_TYPE_BEST_SEARCH, NULL);

    self->display = g_object_ref(display);
    self->browser = ow_display_get_browser(display);
    ow_watch(ow_browser_get_analysis(self->browser), "restarted", ow_best_search_clear, self);
    ow_watch(ow_browser_get_document(self->browser), "changed", on_edited, self);
    return self;
}
