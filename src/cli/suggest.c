/* The command that looks for the few changes that do most good. */
#include "cli/cli.h"

#include "base/number.h"
#include "model/area.h"
#include "optimise/default-layout.h"
#include "optimise/suggest.h"
#include "words/instructions.h"
#include "words/traffic-words.h"

const char *const ow_suggest_words[] = {"shortcuts", "total-time", NULL};

static gboolean
parse_measure(OwCall *call, OwMeasure *measure)
{
    guint index = 0;

    if (!ow_call_parse_word(call, "--by", call->options.by, ow_suggest_words, &index))
        return FALSE;
    *measure = ow_find_word(ow_measure_get_words(), ow_suggest_words[index]);
    return TRUE;
}

static gboolean
parse_allowed(OwCall *call, OwSuggestOptions *options)
{
    const char *const words[] = {"one-way", "filter", NULL};
    gboolean *flags[] = {&options->allows_one_way, &options->allows_filters};
    g_auto(GStrv) allowed =
        g_strsplit(call->options.allow ? call->options.allow : "one-way,filter", ",", -1);

    if (!*allowed)
        return ow_call_refuse(call, _("--allow takes one-way, filter or one-way,filter"));
    for (char **word = allowed; *word; word++) {
        guint index = 0;

        if (!ow_call_parse_word(call, "--allow", g_strstrip(*word), words, &index))
            return FALSE;
        *flags[index] = TRUE;
    }
    return TRUE;
}

static gboolean
parse_detour(OwCall *call, double *most_detour)
{
    const char *text = call->options.max_detour;
    double percent = INFINITY;
    g_autofree char *number =
        text ? g_strndup(text, strlen(text) - g_str_has_suffix(text, "%")) : NULL;

    if (text && (!ow_number_parse(number, &percent) || percent < 0))
        return ow_call_refuse(call, _("--max-detour takes a percentage from 0 up, not “%s”"), text);
    *most_detour = percent / 100;
    return TRUE;
}

/* Unless told otherwise, the search goes as far as the plan to apply. */
static gboolean
parse_sizes(OwCall *call, guint *most_changes, guint64 *n_to_apply)
{
    if (!ow_call_parse_count(call, "--apply", call->options.apply, n_to_apply))
        return FALSE;

    guint64 most = CLAMP(*n_to_apply, OW_DEFAULT_CHANGES, OW_MOST_CHANGES);

    if (!ow_call_parse_count(call, "--changes", call->options.changes, &most))
        return FALSE;
    if (most > OW_MOST_CHANGES)
        return ow_call_refuse(call, _("--changes takes a number up to %d, not “%s”"),
                              OW_MOST_CHANGES, call->options.changes);
    *most_changes = most;
    return TRUE;
}

static gboolean
check_network(OwCall *call, OwMeasure measure)
{
    OwHindrance hindrance = ow_suggest_find_hindrance(call->network, measure);
    gboolean is_of_traffic = ow_measure_get_row(measure)->is_of_traffic;

    if (hindrance == OW_HINDRANCE_GOAL)
        return ow_call_refuse(call,
                              _("suggest keeps every place reachable, so it needs --goal strong"));
    if (hindrance == OW_HINDRANCE_MEASURE && !is_of_traffic)
        return ow_call_refuse(call, _("The network has no main road, so it has no shortcuts to "
                                      "remove; give some roads the class “main”"));
    if (is_of_traffic && !ow_call_need_demand(call))
        return FALSE;
    if (call->options.max_detour && !ow_network_has_main_roads(call->network))
        ow_output_remark(
            _("The network has no main road, so it has no local trip for --max-detour to limit"));
    return ow_suggest_check_size(call->network, measure, &call->error);
}

static OwLayout *
parse_start(OwCall *call)
{
    g_autoptr(OwLayout) layout =
        ow_layout_from_digits(call->network, call->options.layout, &call->error);

    if (layout && !ow_layout_is_feasible(layout, call->network)) {
        ow_call_refuse(call, _("This layout is not feasible, so no plan can start from it"));
        return NULL;
    }
    if (layout && !ow_suggest_check_start(call->network, layout, &call->progress, &call->error)) {
        ow_call_remark_on_broken(call, layout);
        return NULL;
    }
    return g_steal_pointer(&layout);
}

/* NULL, with the @status, once it has said why there is none. */
static OwLayout *
find_start(OwCall *call, OwSuggestOptions *options, OwExit *status)
{
    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);

    if (ow_problem_get_obstacle(problem)) {
        *status = ow_output_obstacle(problem);
        return NULL;
    }

    g_auto(OwVerdict) verdict =
        ow_default_layout_for_plans(problem, call->budget, &options->seconds, &call->progress);

    if (!verdict.layout)
        *status = ow_output_verdict(call, &verdict);
    return g_steal_pointer(&verdict.layout);
}

static JsonObject *
plan_to_json(const OwScoredPlan *scored, const OwNetwork *network, OwMeasure measure)
{
    JsonObject *object = json_object_new();
    JsonArray *changes = json_array_new();

    for (guint i = 0; i < scored->plan->n_changes; i++) {
        const OwPlanChange *made = scored->plan->changes[i];
        JsonObject *change = json_object_new();

        json_object_set_string_member(change, "road", network->roads[made->ways[0].road].id);
        json_object_set_string_member(
            change, "becomes",
            made->kind == OW_PLAN_FILTER ? "filter" : ow_way_words[made->ways[0].way]);
        json_array_add_object_element(changes, change);
    }
    json_object_set_array_member(object, "changes", changes);
    ow_json_set_measure(object, measure, scored->score.values[measure]);
    ow_json_set_measure(object, OW_MEASURE_LOCAL_TRIP, scored->score.values[OW_MEASURE_LOCAL_TRIP]);
    json_object_set_boolean_member(object, "proven", scored->is_proven);
    return object;
}

static void
print_json(const GArray *plans, const OwNetwork *network, OwMeasure measure)
{
    g_autoptr(JsonObject) answer = json_object_new();
    JsonArray *list = json_array_new();

    for (guint i = 0; i < plans->len; i++)
        json_array_add_object_element(
            list, plan_to_json(&g_array_index(plans, OwScoredPlan, i), network, measure));
    json_object_set_array_member(answer, "plans", list);
    if (ow_measure_get_row(measure)->is_of_traffic)
        json_object_set_boolean_member(answer, "illustrative",
                                       ow_measure_is_illustrative(measure, network));
    ow_output_json(answer);
}

/* Appends a figure in this @format, and how it differs from @before unless that is NAN. */
static void
append_figure(GString *text, OwMeasure measure, const char *format, double value, double before,
              const char *percent_format)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE];

    g_string_append_printf(text, "%s%s %s", text->len > 0 ? ", " : "",
                           ow_measure_get_row(measure)->word,
                           g_ascii_formatd(number, sizeof number, format, value));
    if (isfinite(before))
        g_string_append_printf(text, " (%s%%)",
                               g_ascii_formatd(number, sizeof number, percent_format,
                                               before > 0 ? 100 * (value / before - 1) : 0));
}

static char *
describe_plan(const OwScoredPlan *scored, const OwScore *start, const OwNetwork *network,
              OwMeasure measure)
{
    g_autoptr(GString) figures = g_string_new(NULL);
    const double *values = scored->score.values;
    guint n = scored->plan->n_changes;
    gboolean is_timed = ow_measure_get_row(measure)->unit == OW_UNIT_VEHICLE_TIME;

    append_figure(figures, measure, "%.10g", values[measure],
                  is_timed && n > 0 ? start->values[measure] : NAN, "%+.2f");
    if (ow_network_has_main_roads(network))
        append_figure(figures, OW_MEASURE_LOCAL_TRIP, "%.1f", values[OW_MEASURE_LOCAL_TRIP],
                      n == 0 ? NAN : start->values[OW_MEASURE_LOCAL_TRIP], "%+.1f");
    if (n == 0)
        return g_strdup_printf(_("No change: %s"), figures->str);
    return g_strdup_printf(
        scored->is_proven
            ? ngettext("%u change: %s, proven best", "%u changes: %s, proven best", n)
            : ngettext("%u change: %s, the best found", "%u changes: %s, the best found", n),
        n, figures->str);
}

static void
print_words(const GArray *plans, const OwNetwork *network, OwMeasure measure)
{
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_WITHOUT_MAP);
    const OwScoredPlan *scored = (gconstpointer)plans->data;

    for (guint i = 0; i < plans->len; i++) {
        g_autofree char *title = describe_plan(&scored[i], &scored[0].score, network, measure);
        g_autoptr(GArray) instructions = ow_list_instructions(describer, scored[i].plan);

        ow_output_line(title);
        for (guint k = 0; k < instructions->len; k++) {
            g_autofree char *line =
                g_strconcat("  ", g_array_index(instructions, OwInstruction, k).text, NULL);

            ow_output_line(line);
        }
    }
    if (ow_measure_is_illustrative(measure, network))
        ow_output_line(ow_get_illustrative_note());
    if (plans->len == 1 && scored[0].score.values[measure] > 0)
        ow_output_remark(_("No plan was found that does better within these limits"));
}

static gboolean
apply(OwCall *call, const OwWriter *writer, const GArray *plans, guint64 most_changes)
{
    const OwScoredPlan *scored = &g_array_index(plans, OwScoredPlan, plans->len - 1);

    while (scored->plan->n_changes > most_changes)
        scored--;

    g_autoptr(OwNetwork) after = ow_plan_carry_out(scored->plan, call->network);

    return ow_call_write(call, writer, after, scored->plan->layout);
}

OwExit
ow_command_suggest(OwCall *call)
{
    OwSuggestOptions options = {0};
    guint64 n_to_apply = 0;
    const OwWriter *writer = NULL;

    if (!parse_measure(call, &options.measure) || !parse_allowed(call, &options) ||
        !parse_detour(call, &options.most_detour) ||
        !parse_sizes(call, &options.most_changes, &n_to_apply) ||
        !ow_call_parse_effort(call, &options.seconds, &options.seed) ||
        !check_network(call, options.measure) ||
        (call->options.apply && !(writer = ow_call_find_writer(call))))
        return OW_EXIT_BAD_INPUT;

    OwExit failure = OW_EXIT_BAD_INPUT;
    g_autoptr(OwLayout) start =
        call->options.layout ? parse_start(call) : find_start(call, &options, &failure);
    g_autoptr(OwPlanList) list = ow_plan_list_new(options.measure);

    if (!start)
        return failure;
    ow_suggest(call->network, start, &options, list, &call->progress);

    g_autoptr(GArray) plans = ow_plan_list_dup_plans(list);

    if (isinf(g_array_index(plans, OwScoredPlan, 0).score.values[options.measure]))
        ow_output_remark(_("Some trips have no route at the start; the command flows names them"));
    (call->options.json ? print_json : print_words)(plans, call->network, options.measure);
    return !writer || apply(call, writer, plans, n_to_apply) ? OW_EXIT_DONE : OW_EXIT_BAD_INPUT;
}
