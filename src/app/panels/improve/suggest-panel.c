#include "app/panels/improve/suggest-panel.h"

#include "app/panels/improve/plan-plot.h"
#include "app/panels/improve/plan-words.h"
#include "model/area.h"
#include "words/describe.h"

enum { SEARCH_SECONDS = 10, TICK_MILLISECONDS = 100 };

struct _OwSuggestPanel {
    OwPanel parent_instance;

    OwSuggester *suggester;
    OwChosenLayouts *chosen_layouts;
    OwDisplay *display;
    OwDocument *document;
    guint ticker, idler;
    GArray *instructions; /* in the list */
    OwLayout *listed;     /* the plan that they are of */

    GtkWidget *controls, *detour_row, *plot, *foot, *details;
    GtkCheckButton *allows_filters, *limits_detour;
    GtkAdjustment *detour_percent, *most_changes;
    GtkButton *button, *star;
    GtkProgressBar *bar;
    GtkLabel *note, *size, *figures;
    GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(OwSuggestPanel, ow_suggest_panel, OW_TYPE_PANEL)

/* For the next search. The plans of the last stay, so that one can see them by the other measure.
 */
static OwMeasure
measure_of(OwSuggestPanel *self)
{
    gboolean shows_traffic;

    g_object_get(self->display, "shows-traffic", &shows_traffic, NULL);
    return shows_traffic ? OW_MEASURE_TOTAL_TIME : OW_MEASURE_SHORTCUTS;
}

static const char *
describe_hindrance(OwHindrance hindrance)
{
    switch (hindrance) {
    case OW_HINDRANCE_GOAL:
        return _(
            "To get suggestions, choose the goal “Every place reachable” on the page Layouts.");
    case OW_HINDRANCE_MEASURE:
        return _("To get suggestions against shortcuts, mark the roads that are meant for through "
                 "traffic: select them and press Shift+M to make them main roads.");
    case OW_HINDRANCE_NO_LAYOUT:
        return _("Suggestions start from a layout that works, and there is none yet.");
    default:
        return NULL;
    }
}

static const char *
describe_fruitless_traffic(const OwSuggestOptions *options, const OwScoredPlan *start)
{
    if (isfinite(options->most_detour) && start && start->score.values[OW_MEASURE_LOCAL_TRIP] > 0)
        return _("No plan was found that cuts the total time within this detour. Allow a longer "
                 "one, or lift the limit.");
    return _("No plan was found that cuts the total time and keeps every place reachable.");
}

/* Why a search has ended with nothing but its start. */
static const char *
describe_failure(OwSuggester *suggester)
{
    const OwSuggestOptions *options = ow_suggester_get_options(suggester);
    const OwScoredPlan *start = ow_suggester_get_scored(suggester, 0);

    if (ow_suggester_get_refusal(suggester))
        return ow_suggester_get_refusal(suggester);
    if (options->measure == OW_MEASURE_SHORTCUTS && start &&
        start->score.values[options->measure] == 0)
        return _("There are no shortcuts to remove here.");
    if (ow_suggester_was_stopped(suggester))
        return _("The search was stopped before it found a plan.");
    if (ow_measure_get_row(options->measure)->is_of_traffic)
        return describe_fruitless_traffic(options, start);
    if (isfinite(options->most_detour))
        return _("No plan was found that removes a shortcut within this detour. Allow a longer "
                 "one, or lift the limit.");
    if (!options->allows_filters)
        return _("No plan was found that removes a shortcut by one-way roads alone. Try allowing "
                 "filters.");
    return _("No plan was found that removes a shortcut and keeps every place reachable.");
}

static gboolean
is_area_vague(const OwNetwork *network)
{
    g_autoptr(OwArea) area = ow_network_has_picked_area(network) ? NULL : ow_area_new(network);

    return area && area->n_neighbourhoods > 1;
}

static const char *
choose_note(OwSuggestPanel *self, OwHindrance hindrance)
{
    if (!ow_suggester_get_options(self->suggester)) {
        if (describe_hindrance(hindrance))
            return describe_hindrance(hindrance);
        return measure_of(self) == OW_MEASURE_SHORTCUTS &&
                       is_area_vague(ow_document_get_network(self->document))
                   ? _("The changes will be spread over several neighbourhoods. To plan just one, "
                       "press Pick and click on it.")
                   : NULL;
    }
    if (ow_suggester_count_plans(self->suggester) > 1)
        return ow_suggester_find_current(self->suggester) == OW_NONE
                   ? _("The layout on show is not, or no longer, among these plans. Point at one "
                       "to see it. Click to apply it.")
                   : _("Point at a plan to see it. Click to apply it.");
    return ow_suggester_is_running(self->suggester) ? _("Searching…")
                                                    : describe_failure(self->suggester);
}

/* The plan that is pointed at, or else the one that has been applied, or OW_NONE. */
static guint
find_subject(OwSuggestPanel *self)
{
    guint pointed = ow_suggester_get_pointed(self->suggester);
    guint current = ow_suggester_find_current(self->suggester);

    return pointed != OW_NONE ? pointed : current > 0 ? current : OW_NONE;
}

static void
forget_instructions(OwSuggestPanel *self)
{
    g_clear_pointer(&self->listed, ow_layout_unref);
}

static void
list_instructions(OwSuggestPanel *self, guint index)
{
    const OwLayout *plan = ow_suggester_get_plan(self->suggester, index)->layout;
    GtkListBoxRow *row;

    if (plan == self->listed)
        return;
    forget_instructions(self);
    self->listed = ow_layout_ref(plan);
    g_clear_pointer(&self->instructions, g_array_unref);
    self->instructions = ow_suggester_list_instructions(self->suggester, index);
    while ((row = gtk_list_box_get_row_at_index(self->list, 0)))
        gtk_list_box_remove(self->list, GTK_WIDGET(row));
    for (guint i = 0; i < self->instructions->len; i++)
        gtk_list_box_append(self->list,
                            g_object_new(GTK_TYPE_LABEL, "label",
                                         g_array_index(self->instructions, OwInstruction, i).text,
                                         "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                         PANGO_WRAP_WORD_CHAR, "max-width-chars", 20, NULL));
    gtk_widget_set_visible(GTK_WIDGET(self->list), self->instructions->len > 0);
}

static void
show_details(OwSuggestPanel *self, guint index)
{
    const OwPlan *plan = ow_suggester_get_plan(self->suggester, index);
    g_autofree char *size = ow_describe_plan_size(self->suggester, index);
    g_autofree char *figures = ow_describe_plan_figures(self->suggester, index);
    gboolean is_chosen = ow_chosen_layouts_find_plan(self->chosen_layouts, plan->layout) != OW_NONE;
    const char *deed = is_chosen ? _("Remove the Star") : _("Star This Plan");

    gtk_label_set_text(self->size, size);
    gtk_label_set_text(self->figures, figures);
    gtk_button_set_icon_name(self->star, is_chosen ? "starred-symbolic" : "non-starred-symbolic");
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->star), deed);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->star), GTK_ACCESSIBLE_PROPERTY_LABEL, deed,
                                   -1);

    /* The pointer cannot reach the star of a plan that is only previewed. */
    gtk_widget_set_visible(GTK_WIDGET(self->star),
                           index > 0 && index == ow_suggester_find_current(self->suggester));
    list_instructions(self, index);
}

static gboolean
on_tick(gpointer data)
{
    OwSuggestPanel *self = data;

    gtk_progress_bar_set_fraction(self->bar, ow_suggester_get_fraction(self->suggester));
    return G_SOURCE_CONTINUE;
}

/* The bar keeps its room, so that the plot stays where it is when the search ends. */
static void
show_progress(OwSuggestPanel *self, gboolean is_running)
{
    gtk_button_set_label(self->button, is_running ? _("Stop") : _("Suggest Changes"));
    gtk_widget_set_opacity(GTK_WIDGET(self->bar), is_running);
    gtk_accessible_update_state(GTK_ACCESSIBLE(self->bar), GTK_ACCESSIBLE_STATE_HIDDEN, !is_running,
                                -1);
    on_tick(self);
    if (!is_running)
        g_clear_handle_id(&self->ticker, g_source_remove);
    else if (!self->ticker)
        self->ticker = g_timeout_add(TICK_MILLISECONDS, on_tick, self);
}

static void
show(gpointer data)
{
    OwSuggestPanel *self = data;
    const OwNetwork *network = ow_document_get_network(self->document);
    OwHindrance hindrance = ow_suggester_find_hindrance(self->suggester, measure_of(self));
    gboolean is_running = ow_suggester_is_running(self->suggester);
    gboolean has_plot = is_running || ow_suggester_count_plans(self->suggester) > 1;
    guint subject = find_subject(self);
    /* The panel above asks for them. */
    gboolean lacks_trips =
        measure_of(self) == OW_MEASURE_TOTAL_TIME && !ow_network_has_demand(network);
    const char *note = subject == OW_NONE && !lacks_trips ? choose_note(self, hindrance) : NULL;

    self->idler = 0;
    gtk_widget_set_visible(self->controls, !lacks_trips && !describe_hindrance(hindrance));
    gtk_widget_set_visible(self->detour_row,
                           measure_of(self) == OW_MEASURE_SHORTCUTS ||
                               ow_measure_applies(OW_MEASURE_LOCAL_TRIP, network));
    gtk_widget_set_sensitive(GTK_WIDGET(self->button),
                             is_running || hindrance == OW_HINDRANCE_NONE);
    ow_widget_set_class(GTK_WIDGET(self->button), "suggested-action", !has_plot);
    show_progress(self, is_running);
    gtk_widget_set_visible(self->plot, has_plot);

    /* Were the page to shrink while it is scrolled, the plot would slide from under the pointer. */
    gtk_widget_set_size_request(self->foot, -1,
                                ow_suggester_get_pointed(self->suggester) != OW_NONE
                                    ? gtk_widget_get_height(self->foot)
                                    : -1);
    gtk_label_set_text(self->note, note);
    gtk_widget_set_visible(GTK_WIDGET(self->note), note != NULL);
    ow_widget_set_class(GTK_WIDGET(self->note), "dim-label",
                        has_plot || !ow_suggester_get_options(self->suggester));
    gtk_widget_set_visible(self->details, subject != OW_NONE);
    if (subject != OW_NONE)
        show_details(self, subject);
}

/* One edit sends many signals, and only after the last do all parts speak of the same network. */
static void
refresh(OwSuggestPanel *self)
{
    if (self->idler || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    self->idler = g_idle_add_once(show, self);
    g_source_set_priority(g_main_context_find_source_by_id(NULL, self->idler), G_PRIORITY_HIGH);
}

/* A road may have a new name. */
static void
on_edited(OwSuggestPanel *self)
{
    forget_instructions(self);
    refresh(self);
}

static void
on_button_clicked(OwSuggestPanel *self)
{
    if (ow_suggester_is_running(self->suggester))
        ow_suggester_stop(self->suggester);
    else
        ow_suggester_start(self->suggester, measure_of(self), SEARCH_SECONDS);
}

static void
on_star_clicked(OwSuggestPanel *self)
{
    const OwPlan *plan =
        ow_suggester_get_plan(self->suggester, ow_suggester_find_current(self->suggester));

    if (!plan)
        return;

    /* Translators: the name of a starred plan. */
    g_autofree char *name = g_strdup_printf(
        ngettext("Plan of %u change", "Plan of %u changes", plan->n_changes), plan->n_changes);

    ow_chosen_layouts_toggle_plan(self->chosen_layouts, plan->layout, name);
}

static void
on_row_activated(OwSuggestPanel *self, GtkListBoxRow *row)
{
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));

    g_array_append_val(
        roads,
        g_array_index(self->instructions, OwInstruction, gtk_list_box_row_get_index(row)).road);
    ow_display_point_at(self->display, roads, NULL);
    ow_display_reveal(self->display, roads, NULL);
}

static void
bind_option(OwSuggestPanel *self, const char *option, gpointer control)
{
    g_object_bind_property(self->suggester, option, control,
                           GTK_IS_ADJUSTMENT(control) ? "value" : "active",
                           G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
}

static void
ow_suggest_panel_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwSuggestPanel *self = OW_SUGGEST_PANEL(panel);

    self->suggester = workspace->suggester;
    self->chosen_layouts = workspace->chosen_layouts;
    self->display = workspace->display;
    self->document = workspace->document;
    bind_option(self, "allows-filters", self->allows_filters);
    bind_option(self, "limits-detour", self->limits_detour);
    bind_option(self, "detour-percent", self->detour_percent);
    bind_option(self, "most-changes", self->most_changes);
    ow_watch(workspace->suggester, "changed", refresh, self);
    ow_watch(workspace->chosen_layouts, "changed", refresh, self);
    ow_watch(workspace->document, "changed", on_edited, self);
    ow_watch(workspace->display, "notify::shows-traffic", refresh, self);
    g_signal_connect(self, "map", G_CALLBACK(refresh), NULL);
}

static void
ow_suggest_panel_unmap(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(ow_suggest_panel_parent_class)->unmap(widget);
    g_clear_handle_id(&OW_SUGGEST_PANEL(widget)->ticker, g_source_remove);
    g_clear_handle_id(&OW_SUGGEST_PANEL(widget)->idler, g_source_remove);
}

static void
ow_suggest_panel_finalize(GObject *object)
{
    forget_instructions(OW_SUGGEST_PANEL(object));
    g_clear_pointer(&OW_SUGGEST_PANEL(object)->instructions, g_array_unref);
    G_OBJECT_CLASS(ow_suggest_panel_parent_class)->finalize(object);
}

static void
ow_suggest_panel_class_init(OwSuggestPanelClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_suggest_panel_attach;
    GTK_WIDGET_CLASS(klass)->unmap = ow_suggest_panel_unmap;
    G_OBJECT_CLASS(klass)->finalize = ow_suggest_panel_finalize;
    g_type_ensure(OW_TYPE_PLAN_PLOT);
    OW_SET_TEMPLATE(klass, "suggest-panel.ui");
    OW_BIND_CHILDREN(klass, OwSuggestPanel, controls, detour_row, plot, foot, details);
    OW_BIND_CHILDREN(klass, OwSuggestPanel, allows_filters, limits_detour, detour_percent);
    OW_BIND_CHILDREN(klass, OwSuggestPanel, most_changes, button, star, bar, note, size);
    OW_BIND_CHILDREN(klass, OwSuggestPanel, figures, list);
    OW_BIND_CALLBACKS(klass, on_button_clicked, on_star_clicked, on_row_activated);
}

static void
ow_suggest_panel_init(OwSuggestPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
