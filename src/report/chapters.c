/* The chapters that follow the summary. */
#include "report/chapters.h"

#include "base/text.h"
#include "model/bans.h"
#include "report/maps.h"
#include "report/words.h"
#include "words/forecast-words.h"
#include "words/score-words.h"

#define LABEL_SHARE 0.2

void
ow_add_entry(const OwDesk *desk, const char *label, const char *text)
{
    OwCell cells[] = {{label, LABEL_SHARE, ow_voice_get_font(OW_STRONG)},
                      {text, 1 - LABEL_SHARE, ow_voice_get_font(OW_BODY)}};

    ow_typesetter_add_row(desk->setter, cells, G_N_ELEMENTS(cells));
    ow_typesetter_add_rule(desk->setter, 0.4);
}

void
ow_write_today(const OwDesk *desk)
{
    const OwReport *report = desk->report;

    ow_typesetter_need(desk->setter, INFINITY);
    ow_say(desk, OW_CHAPTER, _("Today"));
    ow_say(desk, OW_BODY,
           report->comparison->shows_changes
               ? _("The roads as they run now. Each proposal’s map shows the same ground at the "
                   "same scale.")
               : _("The roads as they were drawn, which stands for today. Each proposal’s map "
                   "shows the same ground at the same scale."));
    ow_typesetter_add_map(desk->setter, desk->figures->pdata[report->n_proposals], desk->extent);
    if (!report->shortcuts)
        return;

    guint n = report->shortcuts->list->len;
    g_autofree char *count = ow_text_printf(
        ngettext("The area has %'u shortcut today: a way through its side streets that is quicker "
                 "than the main roads in the rush hour. The wider the band along a street, the "
                 "more shortcuts use it. That shows where through traffic is invited, not how many "
                 "vehicles come.",
                 "The area has %'u shortcuts today: ways through its side streets that are quicker "
                 "than the main roads in the rush hour. The wider the band along a street, the "
                 "more shortcuts use it. That shows where through traffic is invited, not how many "
                 "vehicles come.",
                 n),
        n);

    ow_say(desk, OW_HEADING, _("Shortcuts"));
    ow_say(desk, OW_BODY, n > 0 ? count : _("The area has no shortcuts today."));
}

static void
list_changes(const OwDesk *desk, const OwCheckedChosen *chosen, const OwFigure *figure)
{
    g_autoptr(OwDescriber) describer = ow_describer_new(chosen->network, OW_IN_LIST);

    if (figure->changes.n_items == 0)
        return;
    ow_say(desk, OW_HEADING, _("The changes"));
    if (!figure->is_numbered)
        ow_say(desk, OW_NOTE, _("They are too many for their numbers to fit on the map."));
    for (guint i = 0; i < figure->changes.n_items; i++) {
        g_autofree char *number = g_strdup_printf("%u.", i + 1);
        g_autofree char *order =
            ow_spell_out_change(describer, chosen->layout, &figure->changes.items[i]);
        double share = figure->changes.n_items < 1000 ? 0.055 : 0.1;
        OwCell cells[] = {{number, share, ow_voice_get_font(OW_STRONG)},
                          {order, 1 - share, ow_voice_get_font(OW_BODY)}};

        cells[0].font.align = OW_ALIGN_END;
        ow_typesetter_add_row(desk->setter, cells, G_N_ELEMENTS(cells));
        ow_typesetter_skip(desk->setter, 2);
    }
}

static void
list_effects(const OwDesk *desk, guint index)
{
    const OwProposal *proposal = &desk->report->proposals[index];
    const OwComparison *comparison = desk->report->comparison;
    g_autofree char *name = ow_checked_chosen_describe(&proposal->chosen);
    /* Translators: a heading; %s is the name of a proposal. */
    g_autofree char *heading = g_strdup_printf(_("Against today: %s"), name);
    g_autofree char *proof = ow_describe_proof(desk->report, proposal);

    ow_typesetter_need(desk->setter, 28 * (comparison->n_measures + 3));
    ow_say(desk, OW_HEADING, comparison->has_today ? heading : _("Measures"));
    for (guint i = 0; i < comparison->n_measures; i++) {
        OwMeasure m = comparison->measures[i];
        g_autofree char *effect =
            !comparison->has_today ? ow_format_measure(m, proposal->score.values[m])
            : ow_measure_get_row(m)->is_of_traffic
                ? ow_describe_total_time(&ow_comparison_get(comparison, index)->forecast)
                : ow_describe_effect(m, proposal->score.values[m], comparison->today.values[m]);
        g_autofree char *text =
            g_strjoin(" ", effect,
                      ow_score_is_sampled(&proposal->score, m) ? _("From a sample.") : NULL, NULL);

        ow_add_entry(desk, ow_comparison_get_label(comparison, m), text);
    }
    ow_add_entry(desk, _("Is it the best?"), proof);
}

static void
show_detour(const OwDesk *desk, guint index)
{
    const OwProposal *proposal = &desk->report->proposals[index];
    g_autofree char *text = ow_describe_detour(desk->report, proposal);

    if (proposal->detour.arcs)
        ow_typesetter_need(desk->setter, OW_DETOUR_HEIGHT + 100);
    ow_say(desk, OW_HEADING, _("Worst detour"));
    ow_say(desk, OW_BODY, text);
    if (proposal->detour.arcs)
        ow_typesetter_add_detour(desk->setter, desk->report, index);
}

void
ow_write_proposal(const OwDesk *desk, guint index)
{
    const OwProposal *proposal = &desk->report->proposals[index];
    const OwFigure *figure = desk->figures->pdata[index];
    g_autofree char *name = ow_checked_chosen_describe(&proposal->chosen);
    g_autofree char *changes = ow_summarise_changes(desk->report, proposal, &figure->changes);

    ow_typesetter_need(desk->setter, INFINITY);
    desk->setter->footer = proposal->chosen.name;
    desk->first_pages[index] = desk->setter->page;
    ow_say(desk, OW_CHAPTER, name);
    ow_say(desk, OW_BODY, changes);
    ow_typesetter_add_map(desk->setter, figure, desk->extent);
    list_changes(desk, &proposal->chosen, figure);
    ow_typesetter_add_close_ups(desk->setter, figure, desk->extent);
    list_effects(desk, index);
    if (ow_report_has_detours(desk->report))
        show_detour(desk, index);
    if (desk->report->comparison->today_flows)
        ow_write_traffic(desk, index);
}

static void
explain_sample(const OwDesk *desk)
{
    const OwScorer *scorer = desk->report->comparison->scorer;
    g_autofree char *text = ow_text_printf(
        ngettext("The map has %'u intersection, too many to follow every trip. A figure from a "
                 "sample follows the trips of %u of them. A mean or a radius is then an estimate, "
                 "and the longest trip and the worst detour may be longer than stated.",
                 "The map has %'u intersections, too many to follow every trip. A figure from a "
                 "sample follows the trips of %u of them. A mean or a radius is then an estimate, "
                 "and the longest trip and the worst detour may be longer than stated.",
                 scorer->n_places),
        scorer->n_places, scorer->n_starts);

    ow_add_entry(desk, _("Sample"), text);
}

static void
explain_measure(const OwDesk *desk, const char *label, const char *method, gboolean is_sampled)
{
    g_autofree char *text =
        g_strjoin(" ", method, is_sampled ? _("From a sample.") : _("Exact."), NULL);

    ow_add_entry(desk, label, text);
}

void
ow_write_methods(const OwDesk *desk)
{
    const OwComparison *comparison = desk->report->comparison;
    const OwNetwork *network = ow_report_get_network(desk->report);

    ow_typesetter_need(desk->setter, INFINITY);
    desk->setter->footer = comparison->title;
    ow_say(desk, OW_CHAPTER, _("How the figures were worked out"));
    ow_say(desk, OW_BODY,
           _("Everything here follows from the road map: the lengths of its roads, their "
             "directions, and the turns that it bans. “Exact” means that every case on that map "
             "was followed. A mistake in the map is a mistake in the figures. The measures are for "
             "cars; walking, cycling and buses are not measured."));
    if (comparison->today_flows)
        ow_say(desk, OW_BODY,
               _("The figures for traffic also need trips, speeds and capacities. They come from a "
                 "model, not from counts."));
    ow_typesetter_add_rule(desk->setter, 1.2);
    for (guint i = 0; i < comparison->n_measures; i++) {
        OwMeasure m = comparison->measures[i];
        const char *label = ow_comparison_get_label(comparison, m);
        const char *method = _(ow_measure_get_row(m)->method);

        if (ow_measure_get_row(m)->is_of_traffic) {
            ow_add_entry(desk, label, method);
            ow_explain_traffic(desk);
        } else {
            explain_measure(desk, label, method, ow_score_is_sampled(&comparison->today, m));
        }
    }
    if (ow_report_has_detours(desk->report))
        explain_measure(desk, _("Worst detour"),
                        _("The shortest route from one intersection to another is found for today "
                          "and for the proposal. This is the pair for which it grows most."),
                        comparison->today.is_sampled);
    if (comparison->today.is_sampled)
        explain_sample(desk);
    if (network->properties.goal.kind == OW_GOAL_STRONG && ow_network_has_gates(network))
        ow_add_entry(desk, _("Edge of the map"),
                     _("Roads carry on beyond the map. A trip may leave by one and come back by "
                       "another, and that part counts as long as the map’s diagonal."));
    ow_add_entry(
        desk, _("Blocks and filters"),
        _("A block is a road from one intersection to the next, and a stretch is one or more "
          "blocks of a street. A filter is a bollard, a planter or the like that stops cars "
          "from driving through."));
    ow_add_entry(
        desk, _("Proven best"),
        _("When this report was made, a search accounted for every alternative of the kind "
          "stated, and none did better by that measure. Another may do as well, or better by "
          "another measure. A plan’s alternatives put filters in the area’s side streets or "
          "give them one direction, keep every place reachable, and leave roundabouts and "
          "other fixed roads alone. The search has little time, so a proposal that is not "
          "proven best may still be the best."));
}
