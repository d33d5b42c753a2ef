#include "app/state/best-search.h"

#include "app/util/job.h"
#include "words/score-words.h"

enum { POLL_MILLISECONDS = 400 };

typedef struct {
    OwNetwork *network;
    OwSearchOptions options;
    OwRanking *ranking;
    OwScore today;
} Search;

struct _OwBestSearch {
    GObject parent_instance;
    OwDisplay *display;
    OwBrowser *browser;

    Search search; /* without a network if there is none */
    OwJob *job, *today_job;
    gboolean knows_today;
    guint timer;
    GArray *layouts;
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

static void
today_work(gpointer data, OwProgress *progress)
{
    Search *search = data;
    g_autoptr(OwScorer) scorer = ow_scorer_new(search->network, FALSE);
    g_autoptr(OwLayout) today = ow_layout_new_today(search->network);

    search->today = ow_scorer_score_by(scorer, today, search->options.measure, progress);
}

static void
today_done(gpointer owner, gpointer data)
{
    OwBestSearch *self = owner;

    self->search.today = ((Search *)data)->today;
    self->knows_today = TRUE;
    g_signal_emit(self, changed_signal, 0);
}

static const OwJobKind today_kind = {today_work, today_done, search_clear, sizeof(Search),
                                     OW_JOB_LENGTHY};

const OwRankedLayout *
ow_best_search_get_layout(OwBestSearch *self, guint rank)
{
    return self->layouts && rank < self->layouts->len
               ? &g_array_index(self->layouts, OwRankedLayout, rank)
               : NULL;
}

char *
ow_best_search_dup_change(OwBestSearch *self, guint rank)
{
    const OwRankedLayout *ranked = ow_best_search_get_layout(self, rank);
    OwMeasure measure = self->search.options.measure;
    double today = self->search.today.values[measure], values[OW_BEST_SEARCH_RANKS];
    guint n = 0;

    /* A sample and an exact figure differ by more than layouts do. */
    if (!ranked || !self->knows_today || !isfinite(today) || today == 0 ||
        ranked->is_sampled != self->search.today.is_sampled)
        return NULL;
    for (; n < OW_BEST_SEARCH_RANKS && ow_best_search_get_layout(self, n); n++)
        values[n] = ow_best_search_get_layout(self, n)->value;
    return ow_format_change(measure, ranked->value, today,
                            ow_count_change_decimals(measure, values, n, today));
}

void
ow_best_search_show(OwBestSearch *self, guint rank)
{
    const OwRankedLayout *ranked = ow_best_search_get_layout(self, rank);

    if (!ranked)
        return;
    ow_browser_show(self->browser, ranked->layout);

    /* A sum over the roads is paid for by those that differ from today. */
    if (ow_measure_get_row(self->search.options.measure)->road_cost)
        ow_display_mark_against_today(self->display);
}

static gboolean
collect(gpointer data)
{
    OwBestSearch *self = data;
    const OwLayout *shown = ow_browser_get_layout(self->browser);

    g_clear_pointer(&self->layouts, g_array_unref);
    self->layouts = ow_ranking_dup_layouts(self->search.ranking);

    const OwRankedLayout *leader = ow_best_search_get_layout(self, 0);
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
    ow_job_cancel(&self->today_job);
    self->knows_today = FALSE;
    search_clear(&self->search);
    g_clear_pointer(&self->layouts, g_array_unref);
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
        .network = ow_network_ref(ow_browser_get_network(self->browser)),
        .options = {.measure = measure,
                    .seconds = seconds,
                    .seed = g_random_int(),
                    .budget = ow_analysis_get_budget(ow_browser_get_analysis(self->browser))},
        .ranking = ow_ranking_new(OW_BEST_SEARCH_RANKS),
    };
    ow_job_start(&self->job, &search_kind, self,
                 &(Search){.network = ow_network_ref(self->search.network),
                           .options = self->search.options,
                           .ranking = ow_ranking_ref(self->search.ranking)});
    ow_job_start(&self->today_job, &today_kind, self,
                 &(Search){.network = ow_network_ref(self->search.network),
                           .options = self->search.options});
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
