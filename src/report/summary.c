/* The first page, which can be read alone. */
#include "report/chapters.h"

#include "base/text.h"
#include "measure/condition-checker.h"
#include "report/words.h"
#include "words/area-words.h"
#include "words/condition-words.h"
#include "words/score-words.h"
#include "words/traffic-words.h"

/* More proposals than this go into another table. */
enum { MOST_COLUMNS = 3 };

#define COLUMN_SHARE 0.155

/* A table of the proposals from @first up to @end, after a column for today, if any. */
typedef struct {
    const OwDesk *desk;
    guint first, end;
} Table;

/* Gives the text of a cell, for a proposal or for today if @index is OW_NONE; or NULL. */
typedef char *(*CellFunc)(const OwDesk *desk, guint index, OwMeasure measure);

static char *
name_cell(const OwDesk *desk, guint index, OwMeasure measure)
{
    return index == OW_NONE ? g_strdup(_("Today"))
                            : ow_checked_chosen_describe(&desk->report->proposals[index].chosen);
}

static char *
value_cell(const OwDesk *desk, guint index, OwMeasure measure)
{
    const OwReport *report = desk->report;
    const OwScore *score =
        index == OW_NONE ? &report->comparison->today : &report->proposals[index].score;
    g_autofree char *value =
        ow_format_value(ow_report_get_network(report), measure, score->values[measure]);

    return g_strconcat(value, ow_score_is_sampled(score, measure) ? "*" : "", NULL);
}

static char *
change_cell(const OwDesk *desk, guint index, OwMeasure measure)
{
    if (index == OW_NONE || !desk->report->comparison->has_today ||
        ow_measure_get_row(measure)->road_cost)
        return NULL;
    if (ow_measure_get_row(measure)->is_of_traffic)
        return ow_comparison_format_change(desk->report->comparison, index, measure);

    double value = desk->report->proposals[index].score.values[measure];
    double today = desk->report->comparison->today.values[measure];

    /* Between the figures as they are printed, so that the reader's own sum agrees. */
    if (MIN(value, today) >= 100 && round(value) != round(today)) {
        value = round(value);
        today = round(today);
    }
    return isfinite(value - today) ? ow_format_change(measure, value, today, 0) : NULL;
}

static char *
detour_cell(const OwDesk *desk, guint index, OwMeasure measure)
{
    if (index == OW_NONE)
        return ow_format_measure(measure, NAN);

    const OwProposal *proposal = &desk->report->proposals[index];
    g_autofree char *extra = ow_format_trip(ow_proposal_get_extra(proposal));

    return g_strconcat(proposal->detour.arcs ? "+" : "", extra,
                       proposal->score.is_sampled ? "*" : "", NULL);
}

/* @cell may be NULL. */
static void
add_row(const Table *table, const char *label, OwVoice label_voice, CellFunc cell, OwVoice voice,
        OwMeasure measure)
{
    guint n_today = table->desk->report->comparison->has_today;
    guint n = n_today + table->end - table->first;
    OwCell cells[MOST_COLUMNS + 2] = {
        {label, 1 - n * COLUMN_SHARE, ow_voice_get_font(label_voice)}};
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < n; i++) {
        guint index = i < n_today ? OW_NONE : table->first + i - n_today;

        g_ptr_array_add(texts, cell ? cell(table->desk, index, measure) : NULL);
        cells[i + 1] = (OwCell){texts->pdata[i], COLUMN_SHARE, ow_voice_get_font(voice)};
        cells[i + 1].font.align = OW_ALIGN_END;
    }
    ow_typesetter_add_row(table->desk->setter, cells, n + 1);
}

static void
add_headings(const Table *table)
{
    add_row(table, NULL, OW_STRONG, name_cell, OW_STRONG, 0);
    ow_typesetter_add_rule(table->desk->setter, 1.2);
}

static void
add_figure(const Table *table, const char *label, const char *meaning, CellFunc value,
           CellFunc change, OwMeasure measure)
{
    if (ow_typesetter_need(table->desk->setter, 56))
        add_headings(table);
    add_row(table, label, OW_STRONG, value, OW_BODY, measure);
    add_row(table, meaning, OW_NOTE, change, OW_NOTE, measure);
    ow_typesetter_add_rule(table->desk->setter, 0.4);
}

static void
add_table(const Table *table)
{
    const OwComparison *comparison = table->desk->report->comparison;

    ow_typesetter_need(table->desk->setter, 120);
    add_headings(table);
    for (guint i = 0; i < comparison->n_measures; i++) {
        OwMeasure measure = comparison->measures[i];

        add_figure(table, ow_comparison_get_label(comparison, measure),
                   _(ow_measure_get_row(measure)->meaning), value_cell, change_cell, measure);
    }
    if (ow_report_has_detours(table->desk->report))
        add_figure(table, _("Worst detour"), _("The most by which any one drive grows."),
                   detour_cell, NULL, 0);
    ow_typesetter_skip(table->desk->setter, 4);
}

static void
introduce(const OwDesk *desk, guint index)
{
    const OwProposal *proposal = &desk->report->proposals[index];
    const OwFigure *figure = desk->figures->pdata[index];
    g_autofree char *name = ow_checked_chosen_describe(&proposal->chosen);
    g_autofree char *page = g_strdup_printf(_("Page %u"), desk->first_pages[index]);
    g_autofree char *changes = ow_summarise_changes(desk->report, proposal, &figure->changes);
    g_autofree char *proof = ow_describe_proof(desk->report, proposal);
    const OwFlows *flows = ow_comparison_get(desk->report->comparison, index)->forecast.flows;
    g_autofree char *stranded = flows ? ow_describe_stranded_trips(flows) : NULL;
    OwCell cells[] = {{name, 0.85, ow_voice_get_font(OW_STRONG)},
                      {page, 0.15, ow_voice_get_font(OW_NOTE)}};

    cells[1].font.align = OW_ALIGN_END;
    ow_typesetter_need(desk->setter, 72);
    ow_typesetter_add_row(desk->setter, cells, G_N_ELEMENTS(cells));
    ow_typesetter_add_text(desk->setter, changes, ow_voice_get_font(OW_BODY));
    if (stranded)
        ow_typesetter_add_text(desk->setter, stranded, ow_voice_get_font(OW_BODY));
    ow_say(desk, OW_NOTE, proof);
    ow_typesetter_skip(desk->setter, 3);
}

static char *
describe_subject(const OwDesk *desk)
{
    const OwReport *report = desk->report;
    g_autofree char *area = report->shortcuts ? ow_name_area(ow_report_get_network(report),
                                                             report->comparison->scorer->area)
                                              : NULL;

    /* Translators: a date, and a name such as "Around Mill Lane" or "3 neighbourhoods". */
    return area ? g_strdup_printf(_("Proposed changes to traffic, %s. Area: %s."), desk->date, area)
                : g_strdup_printf(_("Proposed changes to traffic, %s."), desk->date);
}

static const char *
get_basis(const OwComparison *comparison)
{
    if (!comparison->today_flows)
        return comparison->today.is_sampled
                   ? _("Lower is better. The figures come from the road map, not from counts of "
                       "traffic. Those with * are from a sample of the trips; the others are exact "
                       "for "
                       "that map.")
                   : _("Lower is better. The figures come from the road map, not from counts of "
                       "traffic. All are exact for that map: none is from a sample.");
    return comparison->today.is_sampled
               ? _("Lower is better. The total time comes from a model of traffic, not from "
                   "counts. "
                   "Figures with * are from a sample of the trips; the others are exact for the "
                   "road map.")
               : _("Lower is better. The total time comes from a model of traffic, not from "
                   "counts. "
                   "The other figures are exact for the road map.");
}

static void
list_conditions(const OwDesk *desk)
{
    const OwNetwork *network = ow_report_get_network(desk->report);

    if (!ow_network_has_conditions(network))
        return;

    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_WITHOUT_MAP);

    ow_say(desk, OW_HEADING, _("Conditions"));
    for (guint i = 0; i < network->properties.n_conditions; i++) {
        const OwCondition *condition = &network->properties.conditions[i];
        g_autofree char *sentence = ow_condition_explain(condition, describer);

        if (ow_condition_is_in_force(condition, network))
            ow_say(desk, OW_BODY, sentence);
    }
}

void
ow_write_summary(const OwDesk *desk)
{
    const OwReport *report = desk->report;
    g_autofree char *subject = describe_subject(desk);
    g_autofree char *outside = ow_describe_outside_trips(ow_report_get_network(report));

    ow_say(desk, OW_TITLE, report->comparison->title);
    ow_say(desk, OW_BODY, subject);
    ow_say(desk, OW_HEADING, _("What is proposed"));
    for (guint i = 0; i < report->n_proposals; i++)
        introduce(desk, i);
    ow_say(desk, OW_HEADING, report->comparison->has_today ? _("Against today") : _("Measures"));
    for (guint i = 0; i < report->n_proposals; i += MOST_COLUMNS)
        add_table(&(Table){desk, i, MIN(i + MOST_COLUMNS, report->n_proposals)});
    ow_say(desk, OW_NOTE, get_basis(report->comparison));
    if (outside)
        ow_say(desk, OW_NOTE, outside);
    if (report->comparison->traffic_refusal)
        ow_say(desk, OW_NOTE, report->comparison->traffic_refusal);
    else if (ow_network_has_made_up_demand(ow_report_get_network(report)))
        ow_say(desk, OW_NOTE, ow_get_illustrative_note());
    list_conditions(desk);
}
