#include "app/panels/best-panel.h"

#include "app/util/job.h"
#include "optimise/best.h"
#include "render/score-words.h"

enum { N_CANDIDATES = 4, POLL_MILLISECONDS = 400 };

typedef struct {
    OwNetwork *network;
    OwSearchOptions options;
    OwRanking *ranking;
} Search;

struct _OwBestPanel {
    GtkBox parent_instance;

    OwDisplay *display;
    OwBrowser *browser;
    Search search; /* without a network if there is none */
    OwJob *job;
    guint timer;
    GArray *candidates;
    OwLayout *followed; /* while this stays on show, a better layout takes its place */

    GtkMenuButton *button;
    GMenuModel *every_measure, *sums_only;
    OwActivity *activity;
    GtkWidget *results, *clear_button;
    GtkLabel *note;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(OwBestPanel, ow_best_panel, GTK_TYPE_BOX)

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

static const OwRankedCandidate *
candidate_at(OwBestPanel *self, guint index)
{
    return self->candidates && index < self->candidates->len
               ? &g_array_index(self->candidates, OwRankedCandidate, index)
               : NULL;
}

static void
show_on_map(OwBestPanel *self, const OwRankedCandidate *candidate)
{
    ow_browser_show(self->browser, candidate->layout);
    if (!ow_measure_is_of_trips(self->search.options.measure))
        ow_display_mark_against_today(self->display);
}

static void
show_candidate(OwBestPanel *self, guint index, GtkWidget *row)
{
    const OwRankedCandidate *candidate = candidate_at(self, index);

    gtk_widget_set_visible(row, candidate != NULL);
    if (!candidate)
        return;

    g_autofree char *value = ow_format_measure(self->search.options.measure, candidate->value);
    /* Translators: a rank, the name of a measure, and its value. */
    const char *format = index > 0              ? _("%u.  %s %s")
                         : candidate->is_proven ? _("%u.  %s %s, proven best")
                                                : _("%u.  %s %s, best found");
    g_autofree char *text = g_strdup_printf(
        format, index + 1, ow_measure_get_label(self->search.options.measure), value);

    gtk_label_set_text(GTK_LABEL(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row))), text);
    ow_widget_set_class(row, "current",
                        ow_layout_equal(candidate->layout, ow_browser_get_layout(self->browser)));
}

static void
refresh(OwBestPanel *self)
{
    for (guint i = 0; i < N_CANDIDATES; i++)
        show_candidate(self, i, GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, i)));
    gtk_widget_set_visible(self->clear_button, candidate_at(self, 0) != NULL);
    gtk_widget_set_visible(self->results, candidate_at(self, 0) != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->note),
                           candidate_at(self, 0) && candidate_at(self, 0)->is_sampled);
}

static gboolean
collect(gpointer data)
{
    OwBestPanel *self = data;
    const OwLayout *shown = ow_browser_get_layout(self->browser);

    g_clear_pointer(&self->candidates, g_array_unref);
    self->candidates = ow_ranking_dup_candidates(self->search.ranking);
    if (candidate_at(self, 0) && ow_layout_equal(shown, self->followed)) {
        ow_layout_unref(self->followed);
        self->followed = ow_layout_ref(candidate_at(self, 0)->layout);
        if (!ow_layout_equal(shown, self->followed) || !self->timer)
            show_on_map(self, candidate_at(self, 0));
    }
    refresh(self);
    return G_SOURCE_CONTINUE;
}

static void
halt(OwBestPanel *self)
{
    ow_job_cancel(&self->job);
    g_clear_handle_id(&self->timer, g_source_remove);
}

void
ow_best_panel_stop(OwBestPanel *self)
{
    gboolean was_running = self->timer != 0;

    halt(self);
    ow_activity_set_task(self->activity, NULL);
    if (was_running)
        collect(self);
}

static void
search_done(gpointer self, gpointer data)
{
    ow_best_panel_stop(self);
}

static const OwJobKind search_kind = {search_work, search_done, search_clear, sizeof(Search),
                                      OW_JOB_LENGTHY};

static void
drop_search(OwBestPanel *self)
{
    halt(self);
    search_clear(&self->search);
    g_clear_pointer(&self->candidates, g_array_unref);
    g_clear_pointer(&self->followed, ow_layout_unref);
}

static void
forget(OwBestPanel *self)
{
    drop_search(self);
    ow_activity_set_task(self->activity, NULL);
    refresh(self);
}

void
ow_best_panel_start(OwBestPanel *self, OwMeasure measure, double seconds)
{
    if (!ow_measure_applies(measure, ow_browser_get_network(self->browser)))
        return;
    forget(self);
    ow_browser_set_playing(self->browser, FALSE);
    self->followed = ow_layout_ref(ow_browser_get_layout(self->browser));
    /* This ends any move under way, whose layout would pass for the user's choice. */
    ow_browser_show(self->browser, self->followed);
    self->search = (Search){
        ow_network_ref(ow_browser_get_network(self->browser)),
        {measure, seconds, g_random_int(),
         ow_analysis_get_budget(ow_browser_get_analysis(self->browser))},
        ow_ranking_new(N_CANDIDATES),
    };
    ow_job_start(&self->job, &search_kind, self,
                 &(Search){ow_network_ref(self->search.network), self->search.options,
                           ow_ranking_ref(self->search.ranking)});
    self->timer = g_timeout_add(POLL_MILLISECONDS, collect, self);

    ow_activity_set_task(self->activity, _("Searching…"));
}

static void
on_edited(OwBestPanel *self)
{
    const OwNetwork *network = ow_browser_get_network(self->browser);
    gboolean has_trips = ow_measure_applies(OW_MEASURE_MEAN_TRIP, network);

    if (self->search.network && !ow_networks_measure_alike(self->search.network, network))
        forget(self);
    gtk_menu_button_set_menu_model(self->button, has_trips ? self->every_measure : self->sums_only);
}

static void
on_row_activated(OwBestPanel *self, GtkListBoxRow *row)
{
    const OwRankedCandidate *candidate = candidate_at(self, gtk_list_box_row_get_index(row));

    if (candidate)
        show_on_map(self, candidate);
}

static double
get_fraction(gpointer self)
{
    return ow_job_get_fraction(OW_BEST_PANEL(self)->job);
}

static void
ow_best_panel_dispose(GObject *object)
{
    drop_search(OW_BEST_PANEL(object));
    G_OBJECT_CLASS(ow_best_panel_parent_class)->dispose(object);
}

static void
ow_best_panel_class_init(OwBestPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_best_panel_dispose;
    OW_SET_TEMPLATE(klass, "best-panel.ui");
    OW_BIND_CHILD(klass, OwBestPanel, button);
    OW_BIND_CHILD(klass, OwBestPanel, every_measure);
    OW_BIND_CHILD(klass, OwBestPanel, sums_only);
    OW_BIND_CHILD(klass, OwBestPanel, results);
    OW_BIND_CHILD(klass, OwBestPanel, note);
    OW_BIND_CHILD(klass, OwBestPanel, list);
    OW_BIND_CHILD(klass, OwBestPanel, clear_button);
    OW_BIND_CALLBACK(klass, on_row_activated);
    OW_BIND_CALLBACK(klass, forget);
}

static void
ow_best_panel_init(OwBestPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_label_set_text(self->note, ow_get_sample_note());
    for (guint i = 0; i < N_CANDIDATES; i++)
        gtk_list_box_append(self->list, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE,
                                                     "max-width-chars", 20, NULL));
}

void
ow_best_panel_bind(OwBestPanel *self, OwDisplay *display, OwActivity *activity)
{
    self->activity = activity;
    ow_activity_bind(activity, get_fraction, self, "win.stop-search");
    self->display = display;
    self->browser = ow_display_get_browser(display);
    ow_watch(ow_browser_get_analysis(self->browser), "restarted", forget, self);
    ow_watch(ow_browser_get_document(self->browser), "changed", on_edited, self);
    ow_watch(self->browser, "changed", refresh, self);
}
