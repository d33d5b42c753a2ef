#include "report/words.h"

#include "base/text.h"
#include "measure/condition-checker.h"
#include "model/plan/changes.h"
#include "words/instructions.h"
#include "words/score-words.h"

enum { MOST_STREETS = 6, MOST_NEAR_NODES = 32 };

/* Takes over @item. */
static void
append(GString *text, const char *separator, char *item)
{
    g_string_append_printf(text, "%s%s", text->len > 0 ? separator : "", item);
    g_free(item);
}

static char *
count_changes(OwChange kind, guint n)
{
    switch (kind) {
    case OW_CHANGE_REVERSED:
        return ow_text_printf(ngettext("%'u stretch reversed", "%'u stretches reversed", n), n);
    case OW_CHANGE_ONE_WAY:
        return ow_text_printf(ngettext("%'u stretch made one-way", "%'u stretches made one-way", n),
                              n);
    case OW_CHANGE_TWO_WAY:
        return ow_text_printf(ngettext("%'u stretch made two-way", "%'u stretches made two-way", n),
                              n);
    case OW_CHANGE_CLOSED:
        return ow_text_printf(ngettext("%'u stretch closed", "%'u stretches closed", n), n);
    case OW_CHANGE_FILTERED:
        return ow_text_printf(ngettext("%'u stretch closed to through traffic by a filter",
                                       "%'u stretches closed to through traffic by filters", n),
                              n);
    case OW_CHANGE_OPENED:
        return ow_text_printf(ngettext("%'u stretch opened", "%'u stretches opened", n), n);
    case OW_CHANGE_UNDECIDED:
    case OW_CHANGE_NONE:
        break;
    }
    return ow_text_printf(ngettext("%'u stretch undecided", "%'u stretches undecided", n), n);
}

/* NULL if none has a name. */
static char *
list_streets(const OwNetwork *network, const OwStretchList *changes)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GString) names = g_string_new(NULL);

    for (guint i = 0; i < changes->n_items; i++) {
        const char *name = ow_road_get_name(&network->roads[changes->items[i].roads[0]]);

        if (name && g_hash_table_add(seen, (gpointer)name) &&
            g_hash_table_size(seen) <= MOST_STREETS)
            append(names, C_("list", ", "), g_strdup(name));
    }

    guint n = g_hash_table_size(seen), n_rest = n - MIN(n, MOST_STREETS);
    if (n_rest > 0)
        return ow_text_printf(
            ngettext("Streets: %s and %'u more.", "Streets: %s and %'u more.", n_rest), names->str,
            n_rest);
    return n > 0 ? g_strdup_printf(ngettext("Street: %s.", "Streets: %s.", n), names->str) : NULL;
}

char *
ow_summarise_changes(const OwReport *report, const OwProposal *proposal,
                     const OwStretchList *changes)
{
    const OwCheckedChosen *chosen = &proposal->chosen;
    guint counts[OW_CHANGE_UNDECIDED + 1] = {0}, n = changes->n_items;
    g_autoptr(GString) kinds = g_string_new(NULL);

    if (!report->comparison->has_today)
        return g_strdup(_("The roads run as the map shows."));
    if (n == 0)
        return g_strdup(_("Every road stays as it is today."));
    for (guint i = 0; i < n; i++) {
        guint road = changes->items[i].roads[0];

        counts[ow_road_get_change(&chosen->network->roads[road], chosen->layout->way[road])]++;
    }
    for (OwChange kind = 0; kind < G_N_ELEMENTS(counts); kind++)
        if (counts[kind] > 0)
            append(kinds, C_("list", ", "), count_changes(kind, counts[kind]));

    /* Translators: %s is a list such as "2 stretches reversed, 1 stretch closed". */
    g_autofree char *count =
        ow_text_printf(ngettext("%'u change: %s.", "%'u changes: %s.", n), n, kinds->str);
    char *streets = list_streets(chosen->network, changes);
    GString *text = g_string_new(count);

    if (chosen->n_changes > n)
        append(text, " ",
               ow_text_printf(ngettext("That is %'u block in all.", "That is %'u blocks in all.",
                                       chosen->n_changes),
                              chosen->n_changes));
    if (streets)
        append(text, " ", streets);
    if (proposal->n_cut_off > 0)
        append(
            text, " ",
            ow_text_printf(
                ngettext(
                    "No car could reach %'u intersection any more, and the figures leave it out.",
                    "No car could reach %'u intersections any more, and the figures leave them "
                    "out.",
                    proposal->n_cut_off),
                proposal->n_cut_off));
    return g_string_free(text, FALSE);
}

/* Lends the first corner met on going outwards from a stretch, or NULL if there is none nearby. */
static const char *
find_near_corner(const OwDescriber *describer, const OwStretch *stretch)
{
    guint nodes[MOST_NEAR_NODES] = {stretch->start, stretch->end}, n_nodes = 2;

    for (guint i = 0; i < n_nodes; i++) {
        const char *corner = ow_describer_find_corner(describer, stretch->roads[0], nodes[i]);

        if (corner)
            return corner;
        OW_FOR_ARCS (describer->graph, nodes[i], arc) {
            guint next = ow_graph_head(describer->graph, arc), k = 0;

            while (k < n_nodes && nodes[k] != next)
                k++;
            if (k == n_nodes && n_nodes < MOST_NEAR_NODES)
                nodes[n_nodes++] = next;
        }
    }
    return NULL;
}

char *
ow_spell_out_change(const OwDescriber *describer, const OwLayout *layout, const OwStretch *change)
{
    g_autofree char *order = ow_describe_instruction(describer, NULL, layout, change);
    const char *start = ow_describer_find_corner(describer, change->roads[0], change->start);
    const char *end = ow_describer_find_corner(describer, change->roads[0], change->end);
    const char *corner = find_near_corner(describer, change);

    if (corner && !start && !end)
        /* Translators: an order such as "Close part of Mill Lane", and a street nearby. */
        return g_strdup_printf(_("%s (near %s)"), order, corner);

    /* An order for a whole street leaves its corners out. */
    if ((!start || strstr(order, start)) && (!end || strstr(order, end)))
        return g_steal_pointer(&order);
    if (start && end && strcmp(start, end) != 0)
        /* Translators: an order such as "Close Mill Lane", and the streets at its two ends. */
        return g_strdup_printf(_("%s (from %s to %s)"), order, start, end);
    /* Translators: an order such as "Close Mill Lane", and the street at one of its ends. */
    return g_strdup_printf(_("%s (off %s)"), order, corner);
}

char *
ow_describe_effect(OwMeasure measure, double value, double today)
{
    g_autofree char *after = ow_format_measure(measure, value);
    g_autofree char *before = ow_format_measure(measure, today);
    double percent = 100 * fabs(value / today - 1);

    if (isinf(value))
        return g_strdup(_("Some trips could not be made at all."));
    if (isinf(today))
        return g_strdup_printf(_("Becomes %s. Today some trips cannot be made at all."), after);
    if (ow_meets_bound(value, today) && ow_meets_bound(today, value))
        return g_strdup_printf(_("Stays at %s."), after);
    if (strcmp(after, before) == 0)
        return g_strdup_printf(_("Stays at about %s."), after);
    if (ow_measure_get_row(measure)->road_cost || MIN(today, value) <= 0 || percent < 0.05)
        return g_strdup_printf(
            value > today ? _("Rises from %s to %s.") : _("Falls from %s to %s."), before, after);
    return ow_text_printf(value > today ? _("Rises from %s to %s, by %'.*f%%.")
                                        : _("Falls from %s to %s, by %'.*f%%."),
                          before, after, percent < 10 || (percent > 99 && percent < 100), percent);
}

char *
ow_describe_detour(const OwReport *report, const OwProposal *proposal)
{
    const OwRoute *detour = &proposal->detour, *direct = &proposal->direct;
    gboolean is_sampled = proposal->score.is_sampled;

    if (!detour->arcs)
        return g_strdup(is_sampled ? _("No trip in the sample becomes longer.")
                                   : _("No trip that can be made becomes longer."));

    g_autoptr(OwDescriber) describer = ow_describer_new(ow_report_get_network(report), OW_IN_LIST);
    g_autofree char *from = ow_describer_name_node(describer, detour->start);
    g_autofree char *to = ow_describer_name_node(describer, detour->end);
    g_autofree char *before = ow_format_trip(direct->length);
    g_autofree char *after = ow_format_trip(detour->length);
    g_autofree char *extra = ow_format_trip(ow_proposal_get_extra(proposal));
    GString *text = g_string_new(NULL);

    /* Translators: two places, which a map marks as A and B, and three distances. */
    g_string_printf(text,
                    _("The drive from %s (A) to %s (B) grows from %s to %s, which is %s more."),
                    from, to, before, after, extra);
    append(text, " ",
           g_strdup(is_sampled ? _("It is the worst in a sample, so another trip may grow by more.")
                               : _("No other trip grows by more.")));
    if (detour->goes_outside || direct->goes_outside)
        append(text, " ",
               g_strdup(_("A route leaves the map at one ring and comes back at the other, and "
                          "that part of its length is a guess.")));
    return g_string_free(text, FALSE);
}

/* NULL if nothing is known. */
static char *
describe_standing(const OwProposal *proposal)
{
    guint n = proposal->chosen.n_changes;

    switch (proposal->standing) {
    case OW_STANDING_BEST:
        if (proposal->score.values[OW_MEASURE_SHORTCUTS] == 0)
            return g_strdup(_("Proven best for shortcuts: it leaves none."));
        return g_strdup_printf(ngettext("Proven best for its size: no plan that changes %u block "
                                        "of the area leaves fewer shortcuts.",
                                        "Proven best for its size: no plan that changes up to %u "
                                        "blocks of the area leaves fewer shortcuts.",
                                        n),
                               n);
    case OW_STANDING_BEST_WITHIN_TRIP:
        return g_strdup_printf(
            ngettext("Proven best for its size and its local trip: no plan that changes %u block "
                     "of the area leaves fewer shortcuts without a longer local trip.",
                     "Proven best for its size and its local trip: no plan that changes up to %u "
                     "blocks of the area leaves fewer shortcuts without a longer local trip.",
                     n),
            n);
    case OW_STANDING_OUTDONE:
        return g_strdup(_("Not the best for shortcuts: another plan leaves fewer, without changing "
                          "more blocks or having a longer local trip."));
    case OW_STANDING_UNPROVEN:
        break;
    }
    return NULL;
}

char *
ow_describe_proof(const OwReport *report, const OwProposal *proposal)
{
    const OwComparison *comparison = report->comparison;
    guint n_open = ow_network_count_open(ow_report_get_network(report));
    g_autoptr(GString) labels = g_string_new(NULL);

    if (!proposal->chosen.is_feasible)
        /* Translators: %s is a sentence that says why. */
        return g_strdup_printf(_("This proposal no longer works. %s"), proposal->chosen.reason);
    if (proposal->chosen.unmet)
        return g_strdup(proposal->chosen.unmet);

    g_autofree char *standing = describe_standing(proposal);
    GString *text = g_string_new(standing);

    for (guint i = 0; i < comparison->n_measures; i++)
        if (proposal->is_best_by[comparison->measures[i]])
            append(labels, C_("list", ", "),
                   g_strdup(ow_measure_get_label(comparison->measures[i])));
    if (labels->len > 0)
        append(text, " ",
               /* Translators: %s is a list of measures. */
               ow_text_printf(ngettext("Proven best among the ways to direct the %'u block that "
                                       "was open to choice, by: %s.",
                                       "Proven best among the ways to direct the %'u blocks that "
                                       "were open to choice, by: %s.",
                                       n_open),
                              n_open, labels->str));
    if (text->len == 0)
        g_string_assign(text, _("Not proven best: a better proposal may exist."));
    else if (ow_network_has_conditions(ow_report_get_network(report)))
        append(text, " ", g_strdup(_("Only what meets the conditions was compared.")));
    return g_string_free(text, FALSE);
}
