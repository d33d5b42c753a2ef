#include "words/condition-words.h"

#include "base/text.h"
#include "measure/condition-checker.h"
#include "words/instructions.h"
#include "words/score-words.h"
#include "words/step-words.h"

/* Takes the @text. */
static char *
capitalise(char *text)
{
    GString *start = g_string_new(NULL);

    g_string_append_unichar(start, g_unichar_totitle(g_utf8_get_char(text)));
    g_string_append(start, g_utf8_next_char(text));
    g_free(text);
    return g_string_free(start, FALSE);
}

static OwStretch
stretch_along(const OwDescriber *describer, guint arc, guint *road)
{
    *road = ow_arc_edge(arc);
    return (OwStretch){road, 1, ow_graph_head(describer->graph, ow_arc_reverse(arc)),
                       ow_graph_head(describer->graph, arc)};
}

static const char *
get_name(const OwDescriber *describer, guint arc)
{
    return ow_road_get_name(&describer->network->roads[ow_arc_edge(arc)]);
}

/* In brief, a road goes by its bare name. */
static char *
name_road(const OwDescriber *describer, const OwCondition *condition, guint i, gboolean is_brief)
{
    const char *name = get_name(describer, condition->arcs[i]);

    return is_brief && name ? g_strdup(name)
                            : ow_describer_name_road(describer, ow_arc_edge(condition->arcs[i]));
}

static char *
name_arc(const OwDescriber *describer, const OwCondition *condition, guint i, gboolean is_brief)
{
    g_autofree char *road = name_road(describer, condition, i, is_brief);
    g_autofree char *heading = ow_describe_heading(describer, condition->arcs[i]);

    /* Translators: a road and its direction, as in “Oak Road runs towards the north”. */
    return is_brief ? g_strdup_printf(C_("road and direction", "%s %s"), road, heading)
                    : g_strdup_printf(_("%s runs %s"), road, heading);
}

static char *
list_alternatives(const OwDescriber *describer, const OwCondition *condition, gboolean is_brief)
{
    char *list = name_arc(describer, condition, 0, is_brief);

    for (guint i = 1; i < condition->n_arcs; i++) {
        g_autofree char *before = list, *next = name_arc(describer, condition, i, is_brief);

        list = g_strdup_printf(_("%s or %s"), before, next);
    }
    return list;
}

/* Beside the map, roads without names are all “the marked road”, and their marks tell them apart.
 */
static char *
describe_either(const OwDescriber *describer, const OwCondition *condition)
{
    guint n = condition->n_arcs, n_unnamed = 0;

    for (guint i = 0; i < n; i++)
        n_unnamed += !get_name(describer, condition->arcs[i]);
    if (describer->setting == OW_BESIDE_MAP && n_unnamed > 1)
        return g_strdup_printf(
            ngettext("at least one of %u road as marked", "at least one of %u roads as marked", n),
            n);
    return list_alternatives(describer, condition, TRUE);
}

/* The cosine of the angle between two stretches; 0 if one leads nowhere. */
static double
find_alignment(const OwNetwork *network, const OwStretch *a, const OwStretch *b)
{
    const OwNode *nodes = network->nodes;
    OwPoint u = ow_point_sub(nodes[a->end].at, nodes[a->start].at);
    OwPoint v = ow_point_sub(nodes[b->end].at, nodes[b->start].at);
    double lengths = hypot(u.x, u.y) * hypot(v.x, v.y);

    return lengths > 0 ? (u.x * v.x + u.y * v.y) / lengths : 0;
}

static char *
name_pair(const OwDescriber *describer, const OwCondition *condition)
{
    gboolean names_differ = g_strcmp0(get_name(describer, condition->arcs[0]),
                                      get_name(describer, condition->arcs[1])) != 0;
    g_autofree char *first = name_road(describer, condition, 0, names_differ);
    g_autofree char *second = name_road(describer, condition, 1, names_differ);

    if (strcmp(first, second) == 0)
        return g_strdup(describer->setting == OW_BESIDE_MAP ? _("the two marked roads")
                                                            : _("two roads"));
    return g_strdup_printf(C_("two roads", "%s and %s"), first, second);
}

static char *
describe_together(const OwDescriber *describer, const OwCondition *condition)
{
    const double parallel = G_SQRT2 / 2; /* within 45° */
    guint roads[2];
    OwStretch a = stretch_along(describer, condition->arcs[0], &roads[0]);
    OwStretch b = stretch_along(describer, condition->arcs[1], &roads[1]);
    double alignment = find_alignment(describer->network, &a, &b);
    gboolean lead_on = a.end == b.start || b.end == a.start;
    gboolean meet = a.end == b.end || a.start == b.start;
    g_autofree char *pair = name_pair(describer, condition);

    if (fabs(alignment) > parallel)
        /* Translators: %s is two roads, such as “Oak Road and Elm Road”. */
        return g_strdup_printf(alignment > 0 ? _("%s the same way") : _("%s opposite"), pair);
    if (lead_on != meet)
        /* Translators: %s is two roads that share a corner. */
        return g_strdup_printf(lead_on ? _("%s one into the other") : _("%s both in or both out"),
                               pair);

    g_autofree char *first = name_arc(describer, condition, 0, TRUE);
    g_autofree char *second = name_arc(describer, condition, 1, TRUE);

    /* Translators: each %s is a road and its direction. */
    return g_strdup_printf(_("%s and %s, or neither"), first, second);
}

static char *
explain_together(const OwDescriber *describer, const OwCondition *condition)
{
    g_autofree char *first = name_arc(describer, condition, 0, FALSE);
    g_autofree char *second = name_arc(describer, condition, 1, FALSE);

    /* Translators: each %s is like “Oak Road runs towards the north”. */
    return g_strdup_printf(_("Either %s and %s, or both run the other way."), first, second);
}

static char *
explain_either(const OwDescriber *describer, const OwCondition *condition)
{
    g_autofree char *list = list_alternatives(describer, condition, FALSE);

    return condition->n_arcs == 1 ? g_strconcat(list, ".", NULL)
                                  : g_strdup_printf(_("At least one of these holds: %s."), list);
}

/* For choosing a plural form. */
static gulong
get_count(const OwCondition *condition)
{
    return (gulong)CLAMP(condition->limit, 0, 1e9);
}

static char *
tell_limit(const OwDescriber *describer, const OwCondition *condition, gboolean is_brief)
{
    OwMeasure measure = ow_condition_get_measure(condition);
    g_autofree char *most =
        ow_format_value(describer->network, measure,
                        ow_measure_get_row(measure)->unit == OW_UNIT_COUNT ? floor(condition->limit)
                                                                           : condition->limit);

    if (!is_brief)
        /* Translators: a measure, its limit, and a sentence that says what the measure is. */
        return g_strdup_printf(_("%s: at most %s. %s"), ow_measure_get_label(measure), most,
                               _(ow_measure_get_row(measure)->meaning));
    if (measure == OW_MEASURE_REVERSALS && condition->limit == 0)
        return g_strdup(_("Nothing reversed"));
    if (measure == OW_MEASURE_REVERSALS)
        /* Translators: %s is a number of roads. */
        return g_strdup_printf(_("At most %s reversed"), most);
    /* Translators: a measure and its limit, as in “Mean trip at most 340 m”. */
    return g_strdup_printf(_("%s at most %s"), ow_measure_get_label(measure), most);
}

static char *
tell_inflow(const OwDescriber *describer, const OwCondition *condition, gboolean is_brief)
{
    g_autofree char *place = condition->n_nodes > 0
                                 ? ow_describer_name_node(describer, condition->nodes[0])
                                 : g_strdup(_("any intersection"));
    gulong n = get_count(condition);

    return ow_text_printf(
        is_brief ? ngettext("At most %'.0f road into %s", "At most %'.0f roads into %s", n)
                 : ngettext("At most %'.0f one-way road runs into %s.",
                            "At most %'.0f one-way roads run into %s.", n),
        floor(condition->limit), place);
}

/* The map marks the ends of a trip with letters, which stand in for names. */
static char *
name_end(const OwDescriber *describer, const OwCondition *trip, guint end)
{
    if (describer->setting == OW_BESIDE_MAP && !describer->network->nodes[trip->nodes[end]].name)
        return g_strdup(end == OW_TRIP_FROM ? "A" : "B");
    return ow_describer_name_node(describer, trip->nodes[end]);
}

static char *
tell_trip(const OwDescriber *describer, const OwCondition *condition, gboolean is_brief)
{
    g_autofree char *from = name_end(describer, condition, OW_TRIP_FROM);
    g_autofree char *to = name_end(describer, condition, OW_TRIP_TO);
    char *text =
        g_strdup_printf(is_brief ? _("From %s to %s") : _("One can drive from %s to %s"), from, to);

    if (isfinite(condition->limit)) {
        g_autofree char *trip = text, *most = ow_format_trip(condition->limit);

        /* Translators: a trip, such as “From the gate to the school”, and a length. */
        text = g_strdup_printf(_("%s within %s"), trip, most);
    }
    if (condition->n_nodes > OW_TRIP_AVOIDED) {
        g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(guint));

        g_array_append_vals(nodes, condition->nodes + OW_TRIP_AVOIDED,
                            condition->n_nodes - OW_TRIP_AVOIDED);

        g_autofree char *trip = text, *avoided = ow_describer_list_nodes(describer, nodes);

        /* Translators: a trip, and the places that it avoids. */
        text = g_strdup_printf(_("%s, not past %s"), trip, avoided);
    }
    return text;
}

char *
ow_condition_describe(const OwCondition *condition, const OwDescriber *describer)
{
    switch (condition->kind) {
    case OW_CONDITION_TOGETHER:
        return capitalise(describe_together(describer, condition));
    case OW_CONDITION_EITHER:
        return capitalise(describe_either(describer, condition));
    case OW_CONDITION_INFLOW:
        return tell_inflow(describer, condition, TRUE);
    case OW_CONDITION_TRIP:
        return tell_trip(describer, condition, TRUE);
    default:
        return tell_limit(describer, condition, TRUE);
    }
}

char *
ow_condition_explain(const OwCondition *condition, const OwDescriber *describer)
{
    g_autofree char *trip = NULL;

    switch (condition->kind) {
    case OW_CONDITION_TOGETHER:
        return explain_together(describer, condition);
    case OW_CONDITION_EITHER:
        return capitalise(explain_either(describer, condition));
    case OW_CONDITION_INFLOW:
        return tell_inflow(describer, condition, FALSE);
    case OW_CONDITION_TRIP:
        trip = tell_trip(describer, condition, FALSE);
        return g_strconcat(trip, ".", NULL);
    default:
        return tell_limit(describer, condition, FALSE);
    }
}

char *
ow_describe_conditions(const OwDescriber *describer)
{
    const OwProperties *properties = &describer->network->properties;
    g_autoptr(GPtrArray) texts = g_ptr_array_new_null_terminated(1, g_free, TRUE);

    for (guint i = 0; i < properties->n_conditions; i++)
        if (ow_condition_is_in_force(&properties->conditions[i], describer->network))
            g_ptr_array_add(texts, ow_condition_describe(&properties->conditions[i], describer));
    return texts->len > 0 ? g_strjoinv("; ", (char **)texts->pdata) : NULL;
}

char *
ow_state_conditions(const OwNetwork *network)
{
    if (!ow_network_has_conditions(network))
        return NULL;

    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_WITHOUT_MAP);
    g_autofree char *list = ow_describe_conditions(describer);

    /* Translators: %s is a list such as “At most 3 reversed; Oak Road and Elm Road opposite”. */
    return g_strdup_printf(_("Conditions: %s."), list);
}

char *
ow_describe_unmet(const OwNetwork *network, const OwLayout *layout, OwProgress *progress)
{
    if (!ow_network_has_conditions(network))
        return NULL;

    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(network);
    guint broken = ow_condition_checker_find_broken(checker, layout, progress);

    if (broken == OW_NONE)
        return NULL;

    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_WITHOUT_MAP);
    g_autofree char *words =
        ow_condition_describe(&network->properties.conditions[broken], describer);

    return g_strdup_printf(_("This layout breaks the condition “%s”."), words);
}
