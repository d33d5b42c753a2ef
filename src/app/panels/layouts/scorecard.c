#include "app/panels/layouts/scorecard.h"

#include "measure/trips.h"
#include "model/plan/changes.h"
#include "words/score-words.h"
#include "words/traffic-words.h"

typedef enum { THIS, TODAY, CHANGE, TWO_WAY, N_COLUMNS } Column;

struct _OwScorecard {
    OwPanel parent_instance;

    OwDocument *document;
    OwOrdering *ordering;
    OwScores *scores;
    OwAreaMeasures *area_measures;
    OwTraffic *traffic;

    GtkGrid *grid;
    GtkWidget *names[OW_N_MEASURES], *cells[OW_N_MEASURES][N_COLUMNS];
    GtkToggleButton *more;
    GtkButton *detour;
    GtkLabel *note, *illustrative, *outside;
};

G_DEFINE_FINAL_TYPE(OwScorecard, ow_scorecard, OW_TYPE_PANEL)

static void
label_detour(OwScorecard *self, const char *label)
{
    gtk_label_set_text(GTK_LABEL(gtk_button_get_child(self->detour)), label);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->detour), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   label, -1);
}

static void
show_detour(OwScorecard *self, OwDetour detour)
{
    g_autofree char *extra = ow_format_trip(detour.extra);
    /* Translators: %s is a distance. */
    g_autofree char *label = detour.extra > 0
                                 ? g_strdup_printf(_("Worst detour: %s more than today"), extra)
                                 : g_strdup(_("No detour found"));

    label_detour(self, label);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->detour), "(uu)", detour.from, detour.to);
    gtk_widget_set_sensitive(GTK_WIDGET(self->detour), detour.extra > 0);
}

/* Takes over @text. */
static void
fill(OwScorecard *self, OwMeasure measure, Column column, char *text)
{
    gtk_label_set_text(GTK_LABEL(self->cells[measure][column]), text);
    gtk_widget_set_sensitive(self->cells[measure][column], TRUE);
    g_free(text);
}

static void
show_values(OwScorecard *self, OwMeasure measure, double value, double today)
{
    int decimals = fabs(value - today) < 100 ? 1 : 0;

    fill(self, measure, THIS, ow_format_measure(measure, value));
    fill(self, measure, TODAY, ow_format_measure(measure, today));
    fill(self, measure, CHANGE,
         isfinite(value - today) ? ow_format_change(measure, value, today, decimals)
                                 : ow_format_measure(measure, NAN));
}

static void
grey_out(OwScorecard *self, OwMeasure measure)
{
    gtk_widget_set_sensitive(self->cells[measure][THIS], FALSE);
    gtk_widget_set_sensitive(self->cells[measure][CHANGE], FALSE);
}

/* A bit for each that matters to the network, or by which the user orders or limits layouts. */
static guint
find_wanted_measures(OwScorecard *self, const OwNetwork *network)
{
    guint wanted = ow_find_key_measures(network) | 1u << ow_ordering_get_measure(self->ordering);

    for (guint i = 0; i < network->properties.n_conditions; i++) {
        const OwCondition *condition = &network->properties.conditions[i];

        if (condition->kind == OW_CONDITION_LIMIT && !condition->is_off)
            wanted |= 1u << ow_condition_get_measure(condition);
    }
    return wanted;
}

/* Without a today, the two-way network is the yardstick. */
static gboolean
shows_column(Column column, gboolean has_today, gboolean shows_all)
{
    return column == THIS || (column == TWO_WAY ? shows_all || !has_today : has_today);
}

static void
show_rows(OwScorecard *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    gboolean shows_all = gtk_toggle_button_get_active(self->more);
    guint wanted = shows_all ? G_MAXUINT : find_wanted_measures(self, network);
    gboolean has_today = ow_network_has_today(network);
    g_autofree char *outside = ow_describe_outside_trips(network);

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        gboolean is_shown = wanted >> measure & 1 && ow_measure_applies(measure, network);

        gtk_widget_set_visible(self->names[measure], is_shown);
        for (Column column = 0; column < N_COLUMNS; column++)
            gtk_widget_set_visible(self->cells[measure][column],
                                   is_shown && shows_column(column, has_today, shows_all));
    }
    for (Column column = 0; column < N_COLUMNS; column++)
        gtk_widget_set_visible(gtk_grid_get_child_at(self->grid, 1 + (int)column, 0),
                               shows_column(column, has_today, shows_all));
    gtk_button_set_icon_name(GTK_BUTTON(self->more),
                             shows_all ? "pan-up-symbolic" : "pan-down-symbolic");
    gtk_widget_set_visible(GTK_WIDGET(self->detour),
                           has_today && ow_network_goal_is_strong(network));
    gtk_label_set_text(self->outside, outside ? outside : "");
    gtk_widget_set_visible(GTK_WIDGET(self->outside), outside != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->illustrative), ow_network_has_made_up_demand(network));
}

static double
value_of(const OwFindings *findings, OwMeasure measure)
{
    if (measure == OW_MEASURE_LOCAL_TRIP)
        return findings->local_trip;
    return findings->shortcuts ? (double)findings->shortcuts->list->len : NAN;
}

static void
on_area_measured(OwScorecard *self)
{
    const OwFindings *now = ow_area_measures_get_findings(self->area_measures, OW_SUBJECT_LAYOUT);
    const OwFindings *today = ow_area_measures_get_findings(self->area_measures, OW_SUBJECT_TODAY);

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        if (!ow_measure_get_row(measure)->is_of_area)
            continue;
        show_values(self, measure, value_of(now, measure), value_of(today, measure));
        if (measure == OW_MEASURE_LOCAL_TRIP
                ? !now->has_fresh_trip || !today->has_fresh_trip
                : !now->has_fresh_shortcuts || !today->has_fresh_shortcuts)
            grey_out(self, measure);
    }
}

static char *
word_total_time(const OwFlows *flows)
{
    return flows ? ow_format_total_time(flows->network, flows->totals.total_time) : g_strdup("…");
}

static void
on_traffic_changed(OwScorecard *self)
{
    const OwMeasure measure = OW_MEASURE_TOTAL_TIME;
    const OwFlows *now = ow_traffic_get_flows(self->traffic, OW_SUBJECT_LAYOUT);
    const OwFlows *today = ow_traffic_get_baseline(self->traffic, OW_SUBJECT_LAYOUT);

    if (ow_traffic_get_refusal(self->traffic)) {
        show_values(self, measure, NAN, NAN);
        return;
    }
    fill(self, measure, THIS, word_total_time(now));
    fill(self, measure, TODAY,
         word_total_time(ow_traffic_get_flows(self->traffic, OW_SUBJECT_TODAY)));
    fill(self, measure, CHANGE,
         today ? ow_format_totals_change(now->totals, today->totals) : g_strdup("…"));
    if (!ow_traffic_is_settled(self->traffic, OW_SUBJECT_TODAY))
        gtk_widget_set_sensitive(self->cells[measure][TODAY], FALSE);
    if (!ow_traffic_is_settled(self->traffic, OW_SUBJECT_TODAY) ||
        !ow_traffic_is_settled(self->traffic, OW_SUBJECT_LAYOUT))
        grey_out(self, measure);
}

/* The figures stay, greyed, until the new ones come, so that the pane does not jump. */
static void
on_scores_changed(OwScorecard *self)
{
    const OwScoring *scoring = ow_scores_get(self->scores);

    for (OwMeasure m = 0; m < OW_N_MEASURES; m++) {
        if (scoring->is_fresh)
            fill(self, m, TWO_WAY, ow_format_measure(m, scoring->two_way.values[m]));
        gtk_widget_set_sensitive(self->cells[m][TWO_WAY], scoring->knows_yardsticks);
        if (!ow_scores_include(m))
            continue;
        if (scoring->is_fresh)
            show_values(self, m, scoring->score.values[m], scoring->today.values[m]);
        else
            grey_out(self, m);
        gtk_widget_set_sensitive(self->cells[m][TODAY], scoring->knows_yardsticks);
    }
    if (scoring->is_fresh) {
        show_detour(self, scoring->detour);
        gtk_widget_set_visible(GTK_WIDGET(self->note), scoring->score.is_sampled);
    } else {
        gtk_widget_set_sensitive(GTK_WIDGET(self->detour), FALSE);
    }
}

static void
blank(OwScorecard *self)
{
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        for (Column column = 0; column < N_COLUMNS; column++)
            gtk_label_set_text(GTK_LABEL(self->cells[measure][column]), "…");
    label_detour(self, "…");
}

static void
ow_scorecard_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwScorecard *self = OW_SCORECARD(panel);

    self->document = workspace->document;
    self->ordering = workspace->ordering;
    self->scores = workspace->scores;
    ow_watch(self->scores, "changed", on_scores_changed, self);
    self->area_measures = ow_display_get_area_measures(workspace->display);
    ow_watch(self->area_measures, "changed", on_area_measured, self);
    self->traffic = ow_display_get_traffic(workspace->display);
    ow_watch(self->traffic, "changed", on_traffic_changed, self);
    blank(self);
    show_rows(self);
    ow_watch(workspace->document, "replaced", blank, self);
    ow_watch(workspace->document, "changed", show_rows, self);
    ow_watch(self->ordering, "restarted", show_rows, self);
    ow_watch(self->more, "toggled", show_rows, self);
}

static void
ow_scorecard_class_init(OwScorecardClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_scorecard_attach;
    OW_SET_TEMPLATE(klass, "scorecard.ui");
    OW_BIND_CHILDREN(klass, OwScorecard, grid, more, detour, note, illustrative, outside);
}

/* It wraps, within a word if need be, so that no language or figure makes the pane wider. */
static GtkWidget *
cell_new(const char *text, float xalign)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", xalign, "hexpand", TRUE, "wrap",
                        TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "css-classes",
                        (const char *[]){"caption", "numeric", NULL}, NULL);
}

/* A long word is better cut short than broken. */
static GtkWidget *
name_new(OwMeasure measure)
{
    GtkWidget *name = cell_new(ow_measure_get_label(measure), 0);
    g_autofree char *text = g_strconcat(ow_measure_get_label(measure), "\n",
                                        _(ow_measure_get_row(measure)->meaning), NULL);

    g_object_set(name, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, "tooltip-text", text, NULL);
    return name;
}

static void
add_row(OwScorecard *self, OwMeasure measure, int row)
{
    self->names[measure] = name_new(measure);
    gtk_grid_attach(self->grid, self->names[measure], 0, row, 1, 1);
    for (int column = 0; column < N_COLUMNS; column++) {
        self->cells[measure][column] = cell_new("", 1);
        gtk_grid_attach(self->grid, self->cells[measure][column], 1 + column, row, 1, 1);
    }
}

static void
ow_scorecard_init(OwScorecard *self)
{
    int row = 1;

    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_label_set_text(self->note, ow_get_sample_note());
    gtk_label_set_text(self->illustrative, ow_get_illustrative_note());
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        if (!ow_scores_include(measure))
            add_row(self, measure, row++);
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        if (ow_scores_include(measure))
            add_row(self, measure, row++);
}
