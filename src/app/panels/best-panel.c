#include "app/panels/best-panel.h"

#include "app/util/job.h"
#include "render/score-words.h"
#include "optimise/best.h"

enum { N_FINALISTS = 4, POLL_MILLISECONDS = 400 };

typedef struct {
    OwNetwork *network;
    OwQuest quest;
    OwPodium *podium;
} Search;

struct _OwFinder {
    GtkBox parent_instance;

    OwDisplay *display;
    OwBrowser *browser;
    Search search; /* without a network if there is none */
    OwJob *job;
    guint timer;
    GArray *finalists;
    OwLayout *followed; /* while this stays on show, a better layout takes its place */

    GtkMenuButton *button;
    GMenuModel *every_measure, *sums_only;
    OwActivity *activity;
    GtkWidget *results, *clear_button;
    GtkLabel *note;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(OwFinder, ow_finder, GTK_TYPE_BOX)

static void
search_clear(gpointer data)
{
    Search *search = data;

    g_clear_pointer(&search->network, ow_network_unref);
    g_clear_pointer(&search->podium, ow_podium_unref);
}

static void
search_work(gpointer data, OwProgress *progress)
{
    Search *search = data;
    g_autoptr(OwProblem) problem = ow_problem_new(search->network, progress);

    if (problem)
        ow_find_best(problem, &search->quest, search->podium, progress);
}

static const OwFinalist *
finalist_at(OwFinder *self, guint index)
{
    return self->finalists && index < self->finalists->len
               ? &g_array_index(self->finalists, OwFinalist, index)
               : NULL;
}

static void
show_on_map(OwFinder *self, const OwFinalist *finalist)
{
    ow_browser_show(self->browser, finalist->layout);
    if (!ow_measure_is_of_trips(self->search.quest.measure))
        ow_display_mark_against_today(self->display);
}

static void
show_finalist(OwFinder *self, guint index, GtkWidget *row)
{
    const OwFinalist *finalist = finalist_at(self, index);

    gtk_widget_set_visible(row, finalist != NULL);
    if (!finalist)
        return;

    g_autofree char *value = ow_format_measure(self->search.quest.measure, finalist->value);
    /* Translators: a rank, the name of a measure, and its value. */
    const char *format = index > 0             ? _("%u.  %s %s")
                         : finalist->is_proven ? _("%u.  %s %s, proven best")
                                               : _("%u.  %s %s, best found");
    g_autofree char *text =
        g_strdup_printf(format, index + 1, ow_measure_get_label(self->search.quest.measure), value);

    gtk_label_set_text(GTK_LABEL(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row))), text);
    ow_widget_set_class(row, "current",
                        ow_layout_equal(finalist->layout, ow_browser_get_layout(self->browser)));
}

static void
refresh(OwFinder *self)
{
    for (guint i = 0; i < N_FINALISTS; i++)
        show_finalist(self, i, GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, i)));
    gtk_widget_set_visible(self->clear_button, finalist_at(self, 0) != NULL);
    gtk_widget_set_visible(self->results, finalist_at(self, 0) != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->note),
                           finalist_at(self, 0) && finalist_at(self, 0)->is_sampled);
}

static gboolean
collect(gpointer data)
{
    OwFinder *self = data;
    const OwLayout *shown = ow_browser_get_layout(self->browser);

    g_clear_pointer(&self->finalists, g_array_unref);
    self->finalists = ow_podium_dup_finalists(self->search.podium);
    if (finalist_at(self, 0) && ow_layout_equal(shown, self->followed)) {
        ow_layout_unref(self->followed);
        self->followed = ow_layout_ref(finalist_at(self, 0)->layout);
        if (!ow_layout_equal(shown, self->followed) || !self->timer)
            show_on_map(self, finalist_at(self, 0));
    }
    refresh(self);
    return G_SOURCE_CONTINUE;
}

static void
halt(OwFinder *self)
{
    ow_job_cancel(&self->job);
    g_clear_handle_id(&self->timer, g_source_remove);
}

void
ow_finder_stop(OwFinder *self)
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
    ow_finder_stop(self);
}

static const OwJobKind search_kind = {search_work, search_done, search_clear, sizeof(Search),
                                      OW_JOB_LENGTHY};

static void
drop_search(OwFinder *self)
{
    halt(self);
    search_clear(&self->search);
    g_clear_pointer(&self->finalists, g_array_unref);
    g_clear_pointer(&self->followed, ow_layout_unref);
}

static void
forget(OwFinder *self)
{
    drop_search(self);
    ow_activity_set_task(self->activity, NULL);
    refresh(self);
}

void
ow_finder_start(OwFinder *self, OwMeasure measure, double seconds)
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
         ow_solution_get_budget(ow_browser_get_solution(self->browser))},
        ow_podium_new(N_FINALISTS),
    };
    ow_job_start(&self->job, &search_kind, self,
                 &(Search){ow_network_ref(self->search.network), self->search.quest,
                           ow_podium_ref(self->search.podium)});
    self->timer = g_timeout_add(POLL_MILLISECONDS, collect, self);

    ow_activity_set_task(self->activity, _("Searching…"));
}

static void
on_edited(OwFinder *self)
{
    const OwNetwork *network = ow_browser_get_network(self->browser);
    gboolean has_trips = ow_measure_applies(OW_MEASURE_MEAN_TRIP, network);

    if (self->search.network && !ow_networks_measure_alike(self->search.network, network))
        forget(self);
    gtk_menu_button_set_menu_model(self->button, has_trips ? self->every_measure : self->sums_only);
}

static void
on_row_activated(OwFinder *self, GtkListBoxRow *row)
{
    const OwFinalist *finalist = finalist_at(self, gtk_list_box_row_get_index(row));

    if (finalist)
        show_on_map(self, finalist);
}

static double
get_fraction(gpointer self)
{
    return ow_job_get_fraction(OW_FINDER(self)->job);
}

static void
ow_finder_dispose(GObject *object)
{
    drop_search(OW_FINDER(object));
    G_OBJECT_CLASS(ow_finder_parent_class)->dispose(object);
}

static void
ow_finder_class_init(OwFinderClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_finder_dispose;
    OW_SET_TEMPLATE(klass, "best-panel.ui");
    OW_BIND_CHILD(klass, OwFinder, button);
    OW_BIND_CHILD(klass, OwFinder, every_measure);
    OW_BIND_CHILD(klass, OwFinder, sums_only);
    OW_BIND_CHILD(klass, OwFinder, results);
    OW_BIND_CHILD(klass, OwFinder, note);
    OW_BIND_CHILD(klass, OwFinder, list);
    OW_BIND_CHILD(klass, OwFinder, clear_button);
    OW_BIND_CALLBACK(klass, on_row_activated);
    OW_BIND_CALLBACK(klass, forget);
}

static void
ow_finder_init(OwFinder *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_label_set_text(self->note, ow_get_sample_note());
    for (guint i = 0; i < N_FINALISTS; i++)
        gtk_list_box_append(self->list, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE,
                                                     "max-width-chars", 20, NULL));
}

void
ow_finder_bind(OwFinder *self, OwDisplay *display, OwActivity *activity)
{
    self->activity = activity;
    ow_activity_bind(activity, get_fraction, self, "win.stop-search");
    self->display = display;
    self->browser = ow_display_get_browser(display);
    ow_watch(ow_browser_get_solution(self->browser), "restarted", forget, self);
    ow_watch(ow_browser_get_document(self->browser), "changed", on_edited, self);
    ow_watch(self->browser, "changed", refresh, self);
}
