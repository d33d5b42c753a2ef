#include "app/panels/layouts/scorecard.h"

#include "app/util/job.h"
#include "measure/routes.h"
#include "measure/trips.h"
#include "words/score-words.h"
#include "words/traffic-words.h"

/* Layouts that only flash by are not measured, and the solver has the processors first. */
#define SETTLE_MILLISECONDS 80

typedef enum { THIS, TODAY, CHANGE, TWO_WAY, N_COLUMNS } Column;

typedef struct {
    OwNetwork *network;
    OwLayout *layout;
    OwScore scores[N_COLUMNS]; /* but for CHANGE */
    gboolean knows_yardsticks; /* the scores that do not depend on the layout */
    OwDetour detour;
} Scoring;

struct _OwScorecard {
    OwPanel parent_instance;

    OwBrowser *browser;
    OwAreaMeasures *area_measures;
    OwTraffic *traffic;
    Scoring shown; /* its network and layout are those being measured */
    OwJob *job;
    guint timer;

    GtkGrid *grid;
    GtkWidget *names[OW_N_MEASURES], *cells[OW_N_MEASURES][N_COLUMNS];
    GtkButton *detour;
    GtkLabel *note, *illustrative;
};

G_DEFINE_FINAL_TYPE(OwScorecard, ow_scorecard, OW_TYPE_PANEL)

static void
scoring_clear(gpointer data)
{
    Scoring *scoring = data;

    g_clear_pointer(&scoring->network, ow_network_unref);
    g_clear_pointer(&scoring->layout, ow_layout_unref);
}

/* The area's measures come from the survey and the total time from the traffic, so that none waits
 * for another. */
static gboolean
is_scored_here(OwMeasure measure)
{
    return !ow_measure_get_row(measure)->is_of_area && measure != OW_MEASURE_TOTAL_TIME;
}

static gboolean
has_two_way_value(OwMeasure measure)
{
    return ow_measure_get_row(measure)->has_two_way_value;
}

static OwScore
score_some(const OwScorer *scorer, const OwLayout *layout, gboolean (*is_wanted)(OwMeasure measure),
           OwProgress *progress)
{
    OwScore score = {.is_sampled = FALSE};

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        score.values[measure] = NAN;
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        const OwMeasureRow *row = ow_measure_get_row(measure);

        if (is_wanted(measure) && isnan(score.values[measure]) &&
            ow_measure_applies(measure, scorer->network))
            row->score(scorer, layout, &score, progress);
    }
    return score;
}

static void
scoring_work(gpointer data, OwProgress *progress)
{
    Scoring *scoring = data;
    g_autoptr(OwScorer) scorer = ow_scorer_new(scoring->network, FALSE);
    g_autoptr(OwLayout) today = ow_layout_new_today(scoring->network);
    g_autoptr(OwLayout) two_way = ow_layout_copy(scoring->layout);

    scoring->scores[THIS] = score_some(scorer, scoring->layout, is_scored_here, progress);
    scoring->detour = ow_network_goal_is_strong(scoring->network)
                          ? ow_scorer_find_worst_detour(scorer, scoring->layout, today, progress)
                          : (OwDetour){0};
    if (scoring->knows_yardsticks)
        return;
    for (guint r = 0; r < two_way->n_roads; r++)
        two_way->way[r] = two_way->way[r] == OW_CLOSED ? OW_CLOSED : OW_BOTH;
    scoring->scores[TODAY] = score_some(scorer, today, is_scored_here, progress);
    scoring->scores[TWO_WAY] = score_some(scorer, two_way, has_two_way_value, progress);
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        if (!has_two_way_value(measure))
            scoring->scores[TWO_WAY].values[measure] = NAN;
    scoring->knows_yardsticks = TRUE;
}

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

static void
scoring_done(gpointer owner, gpointer data)
{
    OwScorecard *self = owner;

    OW_SWAP(Scoring, self->shown, *(Scoring *)data);
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        const OwScore *scores = self->shown.scores;

        if (is_scored_here(measure))
            show_values(self, measure, scores[THIS].values[measure], scores[TODAY].values[measure]);
        fill(self, measure, TWO_WAY, ow_format_measure(measure, scores[TWO_WAY].values[measure]));
    }
    show_detour(self, self->shown.detour);
    gtk_widget_set_visible(GTK_WIDGET(self->note), self->shown.scores[THIS].is_sampled);
}

static const OwJobKind scoring_kind = {scoring_work, scoring_done, scoring_clear, sizeof(Scoring),
                                       OW_JOB_LENGTHY};

static void
on_settled(gpointer data)
{
    OwScorecard *self = data;
    Scoring wanted = self->shown;

    self->timer = 0;
    ow_network_ref(wanted.network);
    ow_layout_ref(wanted.layout);
    ow_job_start(&self->job, &scoring_kind, self, &wanted);
}

static void
stop(OwScorecard *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    ow_job_cancel(&self->job);
    scoring_clear(&self->shown);
}

static void
show_rows_that_apply(OwScorecard *self, const OwNetwork *network)
{
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        gboolean applies = ow_measure_applies(measure, network);

        gtk_widget_set_visible(self->names[measure], applies);
        for (Column column = 0; column < N_COLUMNS; column++)
            gtk_widget_set_visible(self->cells[measure][column], applies);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->detour), ow_network_goal_is_strong(network));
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
on_surveyed(OwScorecard *self)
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
follow(OwScorecard *self)
{
    const OwNetwork *network = ow_browser_get_network(self->browser);
    const OwLayout *layout =
        ow_browser_has_layout(self->browser) ? ow_browser_get_layout(self->browser) : NULL;

    if (network == self->shown.network && layout == self->shown.layout)
        return;
    if (network != self->shown.network)
        show_rows_that_apply(self, network);
    self->shown.knows_yardsticks &= network == self->shown.network;
    stop(self);
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        gtk_widget_set_sensitive(self->cells[measure][TWO_WAY], self->shown.knows_yardsticks);
        if (!is_scored_here(measure))
            continue;
        gtk_widget_set_sensitive(self->cells[measure][TODAY], self->shown.knows_yardsticks);
        grey_out(self, measure);
    }
    gtk_widget_set_sensitive(GTK_WIDGET(self->detour), FALSE);
    if (!layout)
        return;
    self->shown.network = ow_network_ref(network);
    self->shown.layout = ow_layout_ref(layout);
    self->timer = g_timeout_add_once(SETTLE_MILLISECONDS, on_settled, self);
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
ow_scorecard_dispose(GObject *object)
{
    stop(OW_SCORECARD(object));
    G_OBJECT_CLASS(ow_scorecard_parent_class)->dispose(object);
}

static void
ow_scorecard_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwScorecard *self = OW_SCORECARD(panel);

    self->browser = workspace->browser;
    self->area_measures = ow_display_get_area_measures(workspace->display);
    ow_watch(self->area_measures, "changed", on_surveyed, self);
    self->traffic = ow_display_get_traffic(workspace->display);
    ow_watch(self->traffic, "changed", on_traffic_changed, self);
    blank(self);
    show_rows_that_apply(self, ow_document_get_network(workspace->document));
    ow_watch(workspace->document, "replaced", blank, self);
    ow_watch(workspace->browser, "changed", follow, self);
    ow_watch(workspace->document, "changed", follow, self);
}

static void
ow_scorecard_class_init(OwScorecardClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_scorecard_attach;
    G_OBJECT_CLASS(klass)->dispose = ow_scorecard_dispose;
    OW_SET_TEMPLATE(klass, "scorecard.ui");
    OW_BIND_CHILD(klass, OwScorecard, grid);
    OW_BIND_CHILD(klass, OwScorecard, detour);
    OW_BIND_CHILD(klass, OwScorecard, note);
    OW_BIND_CHILD(klass, OwScorecard, illustrative);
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
name_new(const char *text)
{
    GtkWidget *name = cell_new(text, 0);

    g_object_set(name, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, "tooltip-text", text, NULL);
    return name;
}

static void
add_row(OwScorecard *self, OwMeasure measure, int row)
{
    self->names[measure] = name_new(ow_measure_get_label(measure));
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
        if (!is_scored_here(measure))
            add_row(self, measure, row++);
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        if (is_scored_here(measure))
            add_row(self, measure, row++);
}
