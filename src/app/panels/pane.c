#include "app/panels/pane.h"

#include "app/panels/base/activity.h"
#include "app/panels/improve/area-panel.h"
#include "app/panels/improve/demand-panel.h"
#include "app/panels/improve/gain-list.h"
#include "app/panels/improve/suggest-panel.h"
#include "app/panels/improve/traffic-panel.h"
#include "app/panels/layouts/change-list.h"
#include "app/panels/layouts/chosen-list.h"
#include "app/panels/layouts/goal-panel.h"
#include "app/panels/layouts/import-summary.h"
#include "app/panels/layouts/navigator.h"
#include "app/panels/layouts/obstacle-panel.h"
#include "app/panels/layouts/scorecard.h"
#include "base/text.h"

/* Most answers come sooner than this, and the pane should not flicker while it waits. */
#define PATIENCE_MILLISECONDS 120

struct _OwPane {
    OwPanel parent_instance;

    OwDocument *document;
    OwAnalysis *analysis;
    OwBrowser *browser;
    OwDisplay *display;
    OwOrdering *ordering;
    guint patience_timer;

    GtkStack *pages;
    GtkStackPage *chosen_page;
    GtkWidget *work, *decide_button, *traffic_button;
    GtkCheckButton *by_shortcuts, *by_traffic;
    GtkLabel *decide_hint, *recent;

    OwNavigator *navigator;
    GtkWidget *figures, *obstacle_panel;

    /* At the foot, where coming and going moves no control. */
    OwActivity *solving, *searching, *settling;
};

G_DEFINE_FINAL_TYPE(OwPane, ow_pane, OW_TYPE_PANEL)

static const char *
describe_task(OwPane *self)
{
    if (ow_browser_is_moving(self->browser))
        return _("Finding the layout…");
    return ow_analysis_is_busy(self->analysis) ? _("Counting…") : NULL;
}

static double
get_solving_fraction(OwPane *self)
{
    return ow_browser_is_moving(self->browser) ? ow_browser_get_fraction(self->browser)
                                               : ow_analysis_get_fraction(self->analysis);
}

/* They are of the browser's layout, and would pass for those of a broken one that stands in. */
static void
show_figures(OwPane *self)
{
    gtk_widget_set_visible(self->figures, !ow_analysis_lacks_layouts(self->analysis) &&
                                              !ow_display_is_faulty(self->display));
}

static void
show(OwPane *self)
{
    const OwObstacle *obstacle = ow_analysis_get_obstacle(self->analysis);

    g_clear_handle_id(&self->patience_timer, g_source_remove);
    gtk_widget_set_visible(self->obstacle_panel, obstacle != NULL);
    show_figures(self);
    ow_navigator_refresh(self->navigator);
    ow_activity_set_task(self->solving, describe_task(self));
    ow_activity_set_task(self->searching,
                         ow_ordering_is_seeking(self->ordering) ? _("Searching…") : NULL);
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

static double
get_search_fraction(OwPane *self)
{
    return ow_ordering_get_fraction(self->ordering);
}

static void
on_traffic_changed(OwPane *self)
{
    ow_activity_set_task(self->settling, ow_traffic_is_busy(ow_display_get_traffic(self->display))
                                             ? _("Working out the traffic…")
                                             : NULL);
}

static double
get_traffic_fraction(OwPane *self)
{
    return ow_traffic_get_fraction(ow_display_get_traffic(self->display));
}

/* A map with nothing open has one layout, which is today's until the user changes a road. */
static void
show_decide_hint(OwPane *self, const OwNetwork *network)
{
    gboolean is_wanted = ow_network_knows_today(network) && ow_network_count_open(network) == 0;
    gboolean is_picked = ow_network_has_picked_area(network);

    gtk_widget_set_visible(self->decide_button, is_wanted && is_picked);
    gtk_widget_set_visible(GTK_WIDGET(self->decide_hint), is_wanted && !is_picked);
    if (!is_wanted)
        return;

    g_autoptr(OwLayout) only = ow_layout_new(network), today = ow_layout_new_today(network);
    gboolean is_today = ow_layout_equal(only, today);
    const char *hint = is_today
                           ? _("These are today’s directions. Draw around a neighbourhood with the "
                               "lasso, then press “Decide These Roads”.")
                           : _("For other layouts, draw around a neighbourhood with the lasso, "
                               "then press “Decide These Roads”.");

    if (is_today && ow_measure_applies(OW_MEASURE_SHORTCUTS, network))
        hint = _("These are today’s directions. Pick a neighbourhood (Shift+A) or lasso some "
                 "roads, then press “Decide These Roads”.");
    gtk_label_set_text(self->decide_hint, hint);
}

static void
on_edited(OwPane *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    guint n_chosen = network->properties.n_chosen;

    /* Translators: the title of a page; %u is the number of starred layouts. */
    g_autofree char *title =
        n_chosen > 0 ? g_strdup_printf(_("Chosen (%u)"), n_chosen) : g_strdup(_("Chosen"));

    gtk_stack_page_set_title(self->chosen_page, title);
    show_decide_hint(self, network);
    gtk_widget_set_visible(self->traffic_button, ow_network_has_trip_table(network));
}

/* The reason why a chosen layout is broken, and the offer to mend it, are on its page. */
static void
on_chosen_inspected(OwPane *self)
{
    ow_pane_show_page(self, "chosen");
}

static void
on_page_turned(OwPane *self)
{
    const char *page = gtk_stack_get_visible_child_name(self->pages);

    g_object_set(self->display, "is-improving", g_strcmp0(page, "improve") == 0, NULL);

    /* The other pages speak of the browser's layout. */
    if (ow_display_is_faulty(self->display) && g_strcmp0(page, "chosen") != 0)
        ow_display_show_faulty(self->display, NULL, NULL, NULL, NULL);
}

static void
on_display_changed(OwPane *self)
{
    guint n = ow_display_count_recent(self->display);
    g_autofree char *recent =
        ow_text_printf(ngettext("Dots mark the %'u road changed just now",
                                "Dots mark the %'u roads changed just now", n),
                       n);

    gtk_label_set_text(self->recent, recent);
    gtk_widget_set_visible(GTK_WIDGET(self->recent), n > 0);
    if (ow_display_is_faulty(self->display) || !self->patience_timer)
        show_figures(self);
}

/* Only the button that lights up is heeded. The other goes out first, and to set either at that
 * moment would leave both dark. */
static void
on_judge_toggled(OwPane *self, GtkCheckButton *button)
{
    if (gtk_check_button_get_active(button))
        g_object_set(self->display, "shows-traffic", button == self->by_traffic, NULL);
}

static void
show_judge(OwPane *self)
{
    gboolean shows_traffic;

    g_object_get(self->display, "shows-traffic", &shows_traffic, NULL);
    gtk_check_button_set_active(shows_traffic ? self->by_traffic : self->by_shortcuts, TRUE);
}

static void
on_replaced(OwPane *self)
{
    ow_pane_show_page(self, "layouts");
}

static void
on_restarted(OwPane *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);

    gtk_widget_set_visible(self->work, network->n_roads > 0);
    if (!self->patience_timer)
        self->patience_timer = g_timeout_add_once(PATIENCE_MILLISECONDS, on_patience_lost, self);
}

static void
ow_pane_dispose(GObject *object)
{
    g_clear_handle_id(&OW_PANE(object)->patience_timer, g_source_remove);
    G_OBJECT_CLASS(ow_pane_parent_class)->dispose(object);
}

static void
ow_pane_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwPane *self = OW_PANE(panel);

    self->browser = workspace->browser;
    self->document = workspace->document;
    self->analysis = workspace->analysis;
    self->display = workspace->display;
    self->ordering = workspace->ordering;
    ow_watch(self->pages, "notify::visible-child", on_page_turned, self);
    ow_watch(workspace->analysis, "restarted", on_restarted, self);
    ow_watch(workspace->analysis, "resifted", on_restarted, self);
    ow_watch(workspace->document, "changed", on_edited, self);
    ow_watch(workspace->document, "replaced", on_replaced, self);
    ow_watch(workspace->browser, "changed", refresh, self);
    ow_watch(workspace->chosen_layouts, "changed", refresh, self);
    ow_watch(workspace->chosen_layouts, "inspected", on_chosen_inspected, self);
    ow_watch(ow_display_get_traffic(self->display), "changed", on_traffic_changed, self);
    ow_watch(self->display, "changed", on_display_changed, self);
    ow_watch(self->display, "notify::shows-traffic", show_judge, self);
    ow_watch(self->by_shortcuts, "toggled", on_judge_toggled, self);
    ow_watch(self->by_traffic, "toggled", on_judge_toggled, self);
    on_restarted(self);
}

static void
ow_pane_class_init(OwPaneClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_pane_attach;
    G_OBJECT_CLASS(klass)->dispose = ow_pane_dispose;
    g_type_ensure(OW_TYPE_ACTIVITY);
    g_type_ensure(OW_TYPE_AREA_PANEL);
    g_type_ensure(OW_TYPE_GOAL_PANEL);
    g_type_ensure(OW_TYPE_IMPORT_SUMMARY);
    g_type_ensure(OW_TYPE_NAVIGATOR);
    g_type_ensure(OW_TYPE_CHOSEN_LIST);
    g_type_ensure(OW_TYPE_OBSTACLE_PANEL);
    g_type_ensure(OW_TYPE_CHANGE_LIST);
    g_type_ensure(OW_TYPE_SCORECARD);
    g_type_ensure(OW_TYPE_SUGGEST_PANEL);
    g_type_ensure(OW_TYPE_DEMAND_PANEL);
    g_type_ensure(OW_TYPE_TRAFFIC_PANEL);
    g_type_ensure(OW_TYPE_GAIN_LIST);
    OW_SET_TEMPLATE(klass, "pane.ui");

    OW_BIND_CHILDREN(klass, OwPane, work);

    OW_BIND_CHILDREN(klass, OwPane, navigator, pages, chosen_page, figures, recent, obstacle_panel);

    OW_BIND_CHILDREN(klass, OwPane, decide_hint, decide_button, solving, searching, settling);
    OW_BIND_CHILDREN(klass, OwPane, traffic_button, by_shortcuts, by_traffic);
    OW_BIND_CALLBACKS(klass, get_traffic_fraction, get_solving_fraction, get_search_fraction);
}

static void
ow_pane_init(OwPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void
ow_pane_show_page(OwPane *self, const char *name)
{
    gtk_stack_set_visible_child_name(self->pages, name);
}

void
ow_pane_focus_position(OwPane *self)
{
    ow_pane_show_page(self, "layouts");
    ow_navigator_focus_position(self->navigator);
}

void
ow_pane_open_order_menu(OwPane *self)
{
    ow_pane_show_page(self, "layouts");
    ow_navigator_open_order_menu(self->navigator);
}

void
ow_pane_offer_conditions(OwPane *self)
{
    ow_pane_show_page(self, "layouts");
    ow_navigator_offer_conditions(self->navigator);
}
