#include "app/panels/pane.h"

#include "app/panels/chosen-list.h"
#include "app/panels/goal-panel.h"
#include "app/panels/navigator.h"
#include "app/panels/repair-panel.h"
#include "app/panels/scorecard.h"

/* Most answers come sooner than this, and the pane should not flicker while it waits. */
#define PATIENCE_MILLISECONDS 120

struct _OwPane {
    AdwBin parent_instance;

    OwDocument *document;
    OwAnalysis *analysis;
    OwBrowser *browser;
    OwShortlist *shortlist;
    guint patience_timer;

    GtkWidget *work, *import_card, *decide_hint;
    GtkLabel *summary;
    OwGoalPanel *goal;
    OwNavigator *navigator;
    GtkLabel *why, *fix_label;
    OwBestPanel *best_panel;
    OwScorecard *scorecard;
    OwRepairPanel *repair_panel;
    OwChosenList *chosen;
    OwActivity *solving, *searching; /* at the foot, where coming and going moves no control */
};

G_DEFINE_FINAL_TYPE(OwPane, ow_pane, ADW_TYPE_BIN)

static const char *
describe_task(OwPane *self)
{
    if (ow_browser_is_moving(self->browser))
        return _("Finding the layout…");
    return ow_analysis_is_busy(self->analysis) ? _("Counting…") : NULL;
}

static double
get_fraction(gpointer data)
{
    OwPane *self = data;

    return ow_browser_is_moving(self->browser) ? ow_browser_get_fraction(self->browser)
                                               : ow_analysis_get_fraction(self->analysis);
}

static void
show(OwPane *self)
{
    const OwObstacle *obstacle = ow_analysis_get_obstacle(self->analysis);

    g_clear_handle_id(&self->patience_timer, g_source_remove);
    gtk_widget_set_visible(GTK_WIDGET(self->navigator), !obstacle);
    ow_navigator_refresh(self->navigator);
    ow_activity_set_task(self->solving, describe_task(self));
    if (obstacle) {
        g_autofree char *why =
            ow_obstacle_describe(obstacle, ow_document_get_network(self->document));

        gtk_label_set_text(self->why, why);
        gtk_label_set_text(self->fix_label, ow_fix_get_label(ow_analysis_get_fix(self->analysis)));
    }
}

static void
on_patience_lost(gpointer self)
{
    OW_PANE(self)->patience_timer = 0;
    show(self);
}

static void
refresh(OwPane *self)
{
    if (!self->patience_timer || ow_analysis_get_obstacle(self->analysis) ||
        ow_analysis_get_count(self->analysis))
        show(self);
}

static void
on_summary_dismissed(OwPane *self)
{
    ow_pane_show_summary(self, NULL);
}

static void
on_restarted(OwPane *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);

    gtk_widget_set_visible(self->decide_hint,
                           ow_network_knows_today(network) && ow_network_count_open(network) == 0);
    if (ow_document_can_undo(self->document))
        on_summary_dismissed(self);
    gtk_widget_set_visible(self->work, network->n_roads > 0);
    if (!self->patience_timer)
        self->patience_timer = g_timeout_add_once(PATIENCE_MILLISECONDS, on_patience_lost, self);
}

static void
ow_pane_dispose(GObject *object)
{
    g_clear_handle_id(&OW_PANE(object)->patience_timer, g_source_remove);
    g_clear_object(&OW_PANE(object)->shortlist);
    G_OBJECT_CLASS(ow_pane_parent_class)->dispose(object);
}

static void
ow_pane_class_init(OwPaneClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_pane_dispose;
    g_type_ensure(OW_TYPE_ACTIVITY);
    g_type_ensure(OW_TYPE_GOAL_PANEL);
    g_type_ensure(OW_TYPE_NAVIGATOR);
    g_type_ensure(OW_TYPE_CHOSEN_LIST);
    g_type_ensure(OW_TYPE_BEST_PANEL);
    g_type_ensure(OW_TYPE_REPAIR_PANEL);
    g_type_ensure(OW_TYPE_SCORECARD);
    OW_SET_TEMPLATE(klass, "pane.ui");
    OW_BIND_CHILD(klass, OwPane, best_panel);
    OW_BIND_CHILD(klass, OwPane, repair_panel);
    OW_BIND_CHILD(klass, OwPane, scorecard);
    OW_BIND_CHILD(klass, OwPane, work);
    OW_BIND_CHILD(klass, OwPane, goal);
    OW_BIND_CHILD(klass, OwPane, navigator);
    OW_BIND_CHILD(klass, OwPane, why);
    OW_BIND_CHILD(klass, OwPane, fix_label);
    OW_BIND_CHILD(klass, OwPane, chosen);
    OW_BIND_CHILD(klass, OwPane, import_card);
    OW_BIND_CHILD(klass, OwPane, decide_hint);
    OW_BIND_CHILD(klass, OwPane, summary);
    OW_BIND_CHILD(klass, OwPane, solving);
    OW_BIND_CHILD(klass, OwPane, searching);
    OW_BIND_CALLBACK(klass, on_summary_dismissed);
}

static void
ow_pane_init(OwPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void
ow_pane_bind(OwPane *self, OwShortlist *shortlist, OwDisplay *display)
{
    OwBrowser *browser = ow_shortlist_get_browser(shortlist);

    self->shortlist = g_object_ref(shortlist);
    self->browser = browser;
    self->document = ow_browser_get_document(browser);
    self->analysis = ow_browser_get_analysis(browser);
    ow_goal_panel_bind(self->goal, self->document);
    ow_navigator_bind(self->navigator, shortlist);
    ow_activity_bind(self->solving, get_fraction, self, "win.stop");
    ow_best_panel_bind(self->best_panel, display, self->searching);
    ow_scorecard_bind(self->scorecard, browser);
    ow_repair_panel_bind(self->repair_panel, display);
    ow_chosen_list_bind(self->chosen, shortlist);
    ow_watch(self->analysis, "restarted", on_restarted, self);
    ow_watch(browser, "changed", refresh, self);
    ow_watch(shortlist, "changed", refresh, self);
    on_restarted(self);
}

void
ow_pane_show_summary(OwPane *self, const char *summary)
{
    gtk_label_set_text(self->summary, summary);
    gtk_widget_set_visible(self->import_card, summary != NULL);
}

OwBestPanel *
ow_pane_get_best_panel(OwPane *self)
{
    return self->best_panel;
}

void
ow_pane_focus_position(OwPane *self)
{
    ow_navigator_focus_position(self->navigator);
}
