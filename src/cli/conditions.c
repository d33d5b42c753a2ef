/* --where, and what is said when conditions are not met. They are quoted as they are typed. */
#include "cli/cli.h"

#include "words/condition-text.h"

static char *
spell(const OwCall *call, guint index)
{
    return ow_condition_to_text(&call->network->properties.conditions[index], call->network);
}

/* The first of its roads that the goal gives no direction, or OW_NONE. */
static guint
find_undirected(const OwCondition *condition, const OwNetwork *network)
{
    for (guint i = 0; i < condition->n_arcs; i++)
        if (!ow_network_directs(network, ow_arc_edge(condition->arcs[i])))
            return ow_arc_edge(condition->arcs[i]);
    return OW_NONE;
}

/* Why a part of @condition means nothing in the network, or NULL. */
static char *
find_misfit(const OwCondition *condition, const OwNetwork *network)
{
    guint road = find_undirected(condition, network);

    if (road != OW_NONE && network->roads[road].kind == OW_ROAD_CLOSED)
        return g_strdup_printf(_("Road “%s” is closed"), network->roads[road].id);
    if (road != OW_NONE)
        return g_strdup_printf(_("Road “%s” is two-way"), network->roads[road].id);
    if (ow_condition_applies(condition, network))
        return NULL;

    const OwMeasureRow *row = ow_measure_get_row(ow_condition_get_measure(condition));

    return g_strdup_printf(_(row->requirement->refusal), row->word);
}

static gboolean
add_condition(OwCall *call, const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *shown = g_utf8_make_valid(text, -1);
    guint index = ow_network_parse_condition(call->network, text, &error);
    g_autofree char *fault =
        error ? g_strdup(error->message)
              : find_misfit(&call->network->properties.conditions[index], call->network);

    /* Translators: the text of a condition, and what is wrong with it. */
    return !fault || ow_call_refuse(call, _("--where “%s”: %s"), shown, fault);
}

/* Refuses a limit on a measure that the network is too large for. */
static gboolean
check_in_force(OwCall *call, const OwCondition *condition)
{
    if (condition->kind != OW_CONDITION_LIMIT)
        return TRUE;

    OwMeasure measure = ow_condition_get_measure(condition);

    if (ow_measure_is_illustrative(measure, call->network))
        ow_call_remark_on_demand(call);
    return ow_measure_check_size(measure, call->network, &call->error);
}

static void
remark_on_idle(const OwCall *call, const OwCondition *condition)
{
    g_autofree char *text = ow_condition_to_text(condition, call->network);
    g_autofree char *misfit = find_misfit(condition, call->network);
    g_autofree char *remark =
        g_strdup_printf(_("The saved condition “%s” does not apply: %s"), text, misfit);

    ow_output_remark(remark);
}

gboolean
ow_call_add_conditions(OwCall *call)
{
    for (char **text = call->options.where; text && *text; text++)
        if (!add_condition(call, *text))
            return FALSE;
    for (guint i = 0; i < call->network->properties.n_conditions; i++) {
        const OwCondition *condition = &call->network->properties.conditions[i];

        if (condition->is_off)
            continue;
        if (!ow_condition_applies(condition, call->network))
            remark_on_idle(call, condition);
        else if (!check_in_force(call, condition))
            return FALSE;
    }
    return TRUE;
}

gboolean
ow_call_is_sifted(const OwCall *call)
{
    return call->options.hide_mirrors || ow_network_has_conditions(call->network);
}

gboolean
ow_call_remark_on_broken(OwCall *call, const OwLayout *layout)
{
    if (!ow_network_has_conditions(call->network))
        return TRUE;

    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(call->network);
    guint broken = ow_condition_checker_find_broken(checker, layout, &call->progress);

    if (broken == OW_NONE)
        return TRUE;

    g_autofree char *text = spell(call, broken);
    g_autofree char *remark = g_strdup_printf(_("This layout breaks the condition “%s”"), text);

    ow_output_remark(remark);
    return FALSE;
}

static char *
spell_eased(const OwCall *call, const OwNearestLimit *nearest)
{
    OwCondition eased = call->network->properties.conditions[nearest->condition];

    eased.limit = nearest->limit;
    return ow_condition_to_text(&eased, call->network);
}

/* In one line, so that --each keeps a line for each graph. */
static char *
explain(const OwCall *call, const OwVerdict *verdict)
{
    if (verdict->kind == OW_VERDICT_UNKNOWN)
        return g_strdup(_("No layout that meets the conditions was found in the time, but there "
                          "may be one; see --seconds."));

    g_autoptr(GString) clash = g_string_new(NULL);
    GString *why = g_string_new(NULL);

    for (guint i = 0; i < verdict->clash->len; i++) {
        g_autofree char *text = spell(call, g_array_index(verdict->clash, guint, i));

        g_string_append_printf(clash, i ? "; %s" : "%s", text);
    }
    g_string_printf(why,
                    verdict->clash->len == 1 ? _("No layout meets the condition “%s”.")
                                             : _("No layout meets these conditions together: %s."),
                    clash->str);
    if (!verdict->is_minimal && verdict->clash->len > 1)
        g_string_append_printf(why, " %s", _("Fewer of them may clash too."));
    for (guint i = 0; verdict->nearest && i < verdict->nearest->len; i++) {
        const OwNearestLimit *nearest = &g_array_index(verdict->nearest, OwNearestLimit, i);
        g_autofree char *text = spell_eased(call, nearest);

        g_string_append_c(why, ' ');
        g_string_append_printf(why,
                               nearest->is_proven
                                   ? _("The nearest limit that leaves a layout is “%s”.")
                                   : _("The nearest limit found to leave a layout is “%s”."),
                               text);
    }
    return g_string_free(why, FALSE);
}

static void
set_clash(JsonObject *answer, const OwCall *call, const OwVerdict *verdict)
{
    JsonArray *conditions = json_array_new(), *limits = json_array_new();

    for (guint i = 0; i < verdict->clash->len; i++) {
        g_autofree char *text = spell(call, g_array_index(verdict->clash, guint, i));

        json_array_add_string_element(conditions, text);
    }
    for (guint i = 0; verdict->nearest && i < verdict->nearest->len; i++) {
        const OwNearestLimit *nearest = &g_array_index(verdict->nearest, OwNearestLimit, i);
        g_autofree char *text = spell(call, nearest->condition);
        JsonObject *limit = json_object_new();

        json_object_set_string_member(limit, "condition", text);
        ow_json_set_number(limit, "limit", nearest->limit);
        json_object_set_boolean_member(limit, "proven", nearest->is_proven);
        json_array_add_object_element(limits, limit);
    }
    json_object_set_boolean_member(answer, "feasible", FALSE);
    json_object_set_string_member(answer, "reason", "conditions");
    json_object_set_array_member(answer, "roads", json_array_new());
    json_object_set_array_member(answer, "nodes", json_array_new());
    json_object_set_array_member(answer, "conditions", conditions);
    json_object_set_boolean_member(answer, "minimal", verdict->is_minimal);
    json_object_set_array_member(answer, "nearest", limits);
}

static OwExit
get_status(const OwVerdict *verdict)
{
    return verdict->kind == OW_VERDICT_CLASH ? OW_EXIT_NO_LAYOUT : OW_EXIT_NONE_FOUND;
}

OwExit
ow_answer_with_verdict(const OwCall *call, const OwVerdict *verdict)
{
    if (call->options.json) {
        g_autoptr(JsonObject) answer = json_object_new();

        if (verdict->kind == OW_VERDICT_CLASH)
            set_clash(answer, call, verdict);
        else
            json_object_set_null_member(answer, "feasible");
        ow_output_json(answer);
    } else {
        g_autofree char *why = explain(call, verdict);

        ow_output_line(why);
    }
    return get_status(verdict);
}

OwExit
ow_output_verdict(const OwCall *call, const OwVerdict *verdict)
{
    g_autofree char *why = explain(call, verdict);

    ow_output_remark(why);
    return get_status(verdict);
}
